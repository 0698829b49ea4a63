import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import type { Repository } from "../support/github/model/repository.js";
import { botComments, CONFIG, only, startBot } from "../support/in-process-bot.js";
import { specWith } from "../support/pet-spec.js";

const GENERATOR = createRequire(import.meta.url).resolve("openapi-typescript-codegen/bin/index.js");

function edit(repository: Repository, file: string, from: string, to: string, branch = "main") {
  const text = repository.read(file, branch) ?? "";
  expect(text).toContain(from);
  return repository.push({ [file]: text.replace(from, to) }, { branch });
}

describe("regeneration through the bot", () => {
  it("keeps edits to a third-party generator's output over spec versions, squash merges and shallow clones", async () => {
    const bot = await startBot();
    const command = ["node", GENERATOR, "--input", "api.json", "--output", "${{ out }}"];
    const config = JSON.stringify({
      dashboard: false,
      recipes: { client: { steps: [{ regenerate: { command, output: "client" } }] } },
    });
    const repository = bot.github.createRepository("acme/shop", { files: { [CONFIG]: config } });
    const service = "client/services/PetsService.ts";
    const release = async (...operations: string[]) => {
      repository.push({ "api.json": specWith(...operations) });
      await bot.settle();
      return only(repository.openPulls);
    };

    (await release("list")).merge({ deleteBranch: true });
    edit(repository, service, "    }\n}", "    }\n    public static count() { return 42; }\n}");
    repository.push({ "client/mine.ts": "export const mine = 1;\n" });
    const second = await release("list", "feed");
    expect(second.body).toMatch(/Edits kept[\s\S]*PetsService\.ts[\s\S]*Custom files kept[\s\S]*mine\.ts/);

    // An edit on the pull request itself, which the next version is merged into.
    const mine = edit(repository, service, "url: '/pets/list',", "url: '/v2/pets/list',", second.branch);
    expect(await release("list", "feed", "walk")).toBe(second);
    expect(repository.git.isAncestor(mine, second.head)).toBe(true);
    second.merge();

    const last = await release("list", "walk");
    for (const part of ["count() { return 42; }", "/v2/pets/list", "walkPets("]) {
      expect(last.read(service)).toContain(part);
    }
    expect(last.read(service)).not.toContain("feedPets");
    expect([last.read("client/mine.ts"), last.isDraft]).toEqual(["export const mine = 1;\n", false]);
  });
});

describe("a conflict", () => {
  /** The pull request is open with auto-merge on when people and the generator change the same lines of two files. */
  async function withConflict() {
    const bot = await startBot();
    const recipe = {
      steps: [{ regenerate: { from: "fresh", output: "out" } }],
      "pull-request": { "auto-merge": "squash" },
    };
    const version = (word: string) => ({ "fresh/a.txt": `first\n${word}\n`, "fresh/b.txt": `${word}\n` });
    const config = JSON.stringify({ dashboard: false, recipes: { generate: recipe } });
    const repository = bot.github.createRepository("acme/shop", { files: { [CONFIG]: config, ...version("one") } });
    await bot.sync(repository);
    only(repository.pulls).merge();
    repository.push(version("two"));
    await bot.settle();
    const pull = only(repository.openPulls);
    expect(pull.autoMerge).toBe("squash");

    const autoMergeAtPush: unknown[] = [];
    bot.github.traffic.before("git push", () => autoMergeAtPush.push(pull.autoMerge));
    repository.push({ "out/a.txt": "first\nmine\n", "out/b.txt": "mine\n" });
    await bot.settle();
    expect(autoMergeAtPush).toEqual([undefined]);
    const check = () => repository.checkRuns.findLast(({ head_sha }) => head_sha === pull.head);
    return { bot, repository, pull, check };
  }

  it("makes a draft with a failing check at the lines, until `resolve` has settled them all", async () => {
    const { bot, pull, check } = await withConflict();
    expect([pull.isDraft, pull.autoMerge, check()?.conclusion]).toEqual([true, undefined, "failure"]);
    expect(check()?.annotations[0]).toMatchObject({ path: "out/a.txt", start_line: 2, end_line: 6 });
    expect(pull.body).toMatch(/### Conflicts[\s\S]*out\/a\.txt:2[\s\S]*\/regraft resolve mine/);
    expect(pull.body).toMatch(/### Edits kept\n\n.*out\/a\.txt\): has conflicts to settle/);

    pull.comment("/regraft resolve generated out/b.txt");
    await bot.settle();
    expect([pull.isDraft, check()?.annotations.map(({ path }) => path)]).toEqual([true, ["out/a.txt"]]);

    pull.comment("/regraft resolve mine\n/regraft resolve mine");
    await bot.settle();
    expect([pull.read("out/a.txt"), pull.read("out/b.txt")]).toEqual(["first\nmine\n", "two\n"]);
    expect([pull.isDraft, check()?.conclusion]).toEqual([false, "success"]);
    expect(pull.body).not.toContain("### Conflicts");
    expect(botComments(pull).at(-1)).toContain("no conflict to settle");
  });

  /** Regenerated once and merged, with no trigger, and then edited on both sides. */
  async function beforeConflict() {
    const bot = await startBot();
    const recipe = { on: { schedule: "0 6 * * 1" }, steps: [{ regenerate: { from: "fresh", output: "out" } }] };
    const config = JSON.stringify({ dashboard: false, recipes: { generate: recipe } });
    const repository = bot.github.createRepository("acme/shop", { files: { [CONFIG]: config, "fresh/a": "one\n" } });
    await bot.sync(repository);
    await bot.tick();
    only(repository.pulls).merge();
    repository.push({ "fresh/a": "two\n", "out/a": "mine\n" });
    await bot.settle();
    return { bot, repository };
  }

  it("turns auto-merge off before a slash command pushes it to a person's pull request", async () => {
    const { bot, repository } = await beforeConflict();
    repository.push({ "notes.txt": "mine\n" }, { branch: "topic" });
    const pull = repository.openPull({ branch: "topic" });
    pull.autoMerge = "squash";
    const autoMergeAtPush: unknown[] = [];
    bot.github.traffic.before("git push", () => autoMergeAtPush.push(pull.autoMerge));
    pull.comment("/regraft run generate");
    await bot.settle();
    expect([pull.read("out/a"), autoMergeAtPush]).toEqual([expect.stringContaining("<<<<<<<"), [undefined]]);
  });

  it("still gets its pull request where GitHub allows neither a draft nor a check", async () => {
    const { bot, repository } = await beforeConflict();
    const noDrafts = { status: 422, message: "Draft pull requests are not supported in this repository." };
    const noChecks = { status: 403, message: "You must authenticate via a GitHub App." };
    bot.github.traffic.fail("POST /repos/{owner}/{repo}/pulls", noDrafts);
    bot.github.traffic.fail("POST /repos/{owner}/{repo}/check-runs", noChecks);
    await bot.tick();
    expect(only(repository.openPulls).body).toContain("### Conflicts");
    expect(bot.logLines.join()).toContain("1 conflict to settle");
  });

  it("is cleared by a person's commit that removes the markers, and by no other", async () => {
    const { bot, repository, pull, check } = await withConflict();
    repository.push({ "notes.txt": "later\n" }, { branch: pull.branch });
    repository.push({ "fresh/c.txt": "new\n" });
    await bot.settle();
    expect([pull.isDraft, check()?.conclusion]).toEqual([true, "failure"]);

    repository.push({ "out/a.txt": "first\nboth\n", "out/b.txt": "both\n" }, { branch: pull.branch });
    await bot.settle();
    expect([pull.isDraft, check()?.conclusion]).toEqual([false, "success"]);
    expect([pull.read("out/b.txt"), pull.read("out/c.txt")]).toEqual(["both\n", "new\n"]);
  });
});
