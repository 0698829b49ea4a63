import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { handleJob } from "../../../src/bot/handle-job.js";
import { queued } from "../../../src/bot/jobs.js";
import { folderWith } from "../../support/folder.js";
import {
  BRANCH,
  botComments,
  CONFIG,
  only,
  refOf,
  renameConfig,
  replacing,
  startBot,
  withOpenPull,
} from "../../support/in-process-bot.js";

/** A person's pull request, in a repository whose recipe takes an input and has no trigger. */
async function withTopicPull() {
  const bot = await startBot();
  const config = renameConfig({
    on: undefined,
    inputs: { to: { default: "new" } },
    steps: [replacing("old", "${{ inputs.to }}")],
  });
  const repository = bot.github.createRepository("acme/shop", { files: { [CONFIG]: config, "src/b.txt": "old\n" } });
  repository.push({ "src/a.txt": "old\n" }, { branch: "topic" });
  const pull = repository.openPull({ branch: "topic" });
  const ask = async (text: string, by?: string) => {
    pull.comment(text, by);
    await bot.settle();
    return botComments(pull).at(-1);
  };
  return { bot, repository, pull, ask };
}

describe("a slash command", () => {
  it("gets a reaction, commits and replies, exactly once however often it is delivered", async () => {
    const { bot, repository, pull, ask } = await withTopicPull();
    const reply = await ask("Thanks!\r\n/regraft run rename to='old and new'");
    await bot.wipe();
    for (const delivery of [...bot.github.webhooks.deliveries]) bot.github.webhooks.send(delivery);
    await bot.settle();

    expect(pull.comments[0]?.reactions.map(({ content }) => content)).toEqual(["eyes"]);
    expect([pull.read("src/a.txt"), repository.log("main..topic").length]).toEqual(["old and new\n", 2]);
    expect(botComments(pull)).toEqual([reply]);
    expect(reply).toContain(`Committed ${pull.head}, which changes 2 files.`);
    expect(bot.outcomes("command")).toEqual(["committed", "already-answered"]);
  });

  it.each([
    ["before it is carried out", "issue", "GET /repos/{owner}/{repo}/pulls/{pull_number}"],
    ["as it is answered", "issue", "POST /repos/{owner}/{repo}/issues/{issue_number}/comments"],
    ["as it is answered in a thread", "review", /replies$/],
  ] as const)("is answered once when a workflow run that shares no queue overtakes it %s", async (_when, kind, at) => {
    const { bot, repository, pull } = await withTopicPull();
    bot.github.webhooks.plan = () => [];
    await bot.settle();
    const { id } =
      kind === "issue" ? pull.comment("/regraft help") : pull.reviewComment("/regraft help", { path: "src/a.txt" });
    const comment = { kind, id };
    const job = queued({ kind: "command", repository: refOf(repository), pull: pull.number, comment, branch: "topic" });
    const run = {
      id: "other",
      attempt: 1,
      isLastAttempt: true,
      signal: new AbortController().signal,
      async assertHeld() {},
    };
    bot.github.traffic.before(at, () => handleJob(job.data, run, { ...bot.services, queue: bot.queue }));
    await bot.run(job);
    expect(botComments({ comments: [...pull.comments, ...pull.reviewComments] })).toHaveLength(1);
  });

  it("needs write permission", async () => {
    const { repository, pull, ask } = await withTopicPull();
    const { head } = pull;
    repository.roles.set("tom", "triage").set("mia", "maintain");
    expect(await ask("/regraft run rename", "tom")).toContain("need write access");
    expect(await ask("/regraft run rename", "stranger")).toContain("`stranger` lacks");
    expect(pull.head).toBe(head);
    expect(await ask("/regraft run rename", "mia")).toContain("Committed");
  });

  it("takes its recipe from the default branch, never from the pull request", async () => {
    const { repository, pull, ask } = await withTopicPull();
    const planted = JSON.stringify({ steps: [replacing("old", "planted")] });
    repository.push(
      { [CONFIG]: renameConfig({ steps: [replacing("old", "planted")] }), "r.yml": planted },
      { branch: "topic" },
    );
    expect(await ask("/regraft run r.yml")).toContain('There is no recipe "r.yml"');
    await ask("/regraft run rename");
    expect(pull.read("src/a.txt")).toBe("new\n");
  });

  it("answers typos, help and a failed step", async () => {
    const { pull, ask } = await withTopicPull();
    await ask(
      [
        "rnu rename",
        "run renam",
        "replace-text a --replac b",
        "help",
        "help replace-text",
        "delete-file ../x",
        "recreate",
        "resolve mien",
        "extract-variable a --text “b + c”",
        "replace-text zzz --replace y",
      ]
        .map((line) => `/regraft ${line}`)
        .join("\n"),
    );
    const expected = [
      'Did you mean "run"?',
      'Did you mean "rename"?',
      'Did you mean "--replace"?',
      "Recipes here: `rename`",
      "`--regex`",
      "outside the working folder",
      "this is not one",
      'Did you mean "mine"?',
      "a value together. To select lines, write the command in a review comment on them. `/regraft help extract-variable`",
      "Nothing to change.",
    ];
    expect(botComments(pull)).toEqual(expected.map((part) => expect.stringContaining(part)));
  });

  it("shows the diff of a dry run, and commits nothing", async () => {
    const { pull, ask } = await withTopicPull();
    const { head } = pull;
    expect(await ask("/regraft replace-text old --replace new src/a.txt --dry-run")).toMatch(
      /```diff\n[\s\S]*-old\n\+new\n```/,
    );
    expect(pull.head).toBe(head);
  });

  it("replies with a patch that applies, on a fork", async () => {
    const { bot, repository } = await withTopicPull();
    const fork = repository.fork("eve");
    const files = { "doc.md": "```\nold @alice\n```\n" };
    fork.push(files, { branch: "topic", by: "eve" });
    const pull = repository.openPull({ branch: "topic", from: fork, by: "eve" });
    const { writes } = await bot.callsAfter(() => pull.comment("/regraft replace-text old --replace new doc.md"));

    const folder = folderWith(files);
    const patch = /^````diff\n([\s\S]*?\n)````$/m.exec(only(botComments(pull)))?.[1];
    spawnSync("git", ["apply"], { cwd: folder.root, input: patch });
    expect(folder.read("doc.md")).toBe("```\nnew @alice\n```\n");
    expect(writes).not.toContain("git push");
  });

  it("never pushes to the default branch or a closed pull request", async () => {
    const { bot, repository, pull, ask } = await withTopicPull();
    const head = repository.push({ "c.txt": "old\n" });
    const backward = repository.openPull({ branch: "main", base: "topic" });
    backward.comment("/regraft run rename");
    pull.close();
    expect(await ask("/regraft run rename")).toContain("is closed");
    expect(only(botComments(backward))).toContain("never pushes to the default branch");
    expect([repository.head(), bot.github.traffic.matching("git push")]).toEqual([head, []]);
  });

  it("is undone one at a time, keeping what people pushed since", async () => {
    const { repository, pull, ask } = await withTopicPull();
    await ask("/regraft run rename\n/regraft create-file made.txt --content x");
    repository.push({ "mine.txt": "mine\n" }, { branch: "topic" });
    const state = () => ["made.txt", "src/a.txt", "mine.txt"].map((file) => pull.read(file));
    await ask("/regraft undo");
    expect(state()).toEqual([undefined, "new\n", "mine\n"]);
    await ask("/regraft undo");
    expect(state()).toEqual([undefined, "old\n", "mine\n"]);
    expect(await ask("/regraft undo")).toContain("No command has made a commit");
  });

  it("is not undone where that would lose a person's edit", async () => {
    const { repository, ask } = await withTopicPull();
    await ask("/regraft run rename");
    repository.push({ "mine.txt": "mine\n" }, { branch: "topic", amend: true });
    expect(await ask("/regraft undo")).toContain("was amended or rebased");
    await ask("/regraft replace-text new --replace newer src/a.txt");
    repository.push({ "src/a.txt": "newer, by hand\n" }, { branch: "topic" });
    expect(await ask("/regraft undo")).toContain("Later commits changed the same lines of src/a.txt");
  });

  it("is kept on the bot's own branch, as a person's commit is", async () => {
    const { bot, repository, pull } = await withOpenPull();
    pull.comment("/regraft create-file made.txt --content x");
    await bot.settle();
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect([pull.read("made.txt"), pull.read("src/b.txt")]).toEqual([expect.stringContaining("x"), "new\n"]);
  });

  it("does not let `recreate` drop a commit that was pushed after it was asked for", async () => {
    const { bot, repository, pull } = await withOpenPull();
    repository.push({ "unwanted.txt": "x\n" }, { branch: BRANCH });
    bot.github.traffic.before("git push-start", () => repository.push({ "mine.txt": "mine\n" }, { branch: BRANCH }));
    pull.comment("/regraft recreate");
    await bot.settle();
    expect(bot.errors.splice(0)).toHaveLength(1);
    expect([pull.read("mine.txt"), only(botComments(pull))]).toEqual([
      "mine\n",
      expect.stringContaining("pushed after"),
    ]);
  });

  it("does not let a `recreate` that is delivered late drop what was committed meanwhile", async () => {
    const { bot, repository, pull } = await withOpenPull();
    const mine = repository.push({ "mine.txt": "mine\n" }, { branch: BRANCH });
    Object.assign(pull.comment("/regraft recreate"), { createdAt: new Date(Date.now() - 3_600_000).toISOString() });
    await bot.settle();
    expect([pull.head, only(botComments(pull))]).toEqual([mine, expect.stringContaining(`${mine} was pushed after`)]);
  });

  it("scaffolds a JPA field", async () => {
    const { repository, pull, ask } = await withTopicPull();
    const file = "src/main/java/shop/Item.java";
    const entity = "package shop;\n\nimport jakarta.persistence.Entity;\n\n@Entity\npublic class Item {\n}\n";
    repository.push({ "pom.xml": "<project/>\n", [file]: entity }, { branch: "topic" });
    expect(await ask("/regraft jpa-field name --entity Item --type String --length 40")).toContain("Committed");
    expect(pull.read(file)).toMatch(/@Column\(.*length = 40.*\)\n\s+private String name;/);
  });

  it("is found in a submitted review, in its comments and its summary", async () => {
    const { bot, pull } = await withTopicPull();
    pull.review("/regraft create-file made.txt", [{ path: "src/a.txt", line: 1, body: "/regraft run rename" }]);
    await bot.settle();
    expect([pull.read("src/a.txt"), pull.read("made.txt")]).toEqual(["new\n", ""]);
    expect([botComments(pull).length, botComments({ comments: pull.reviewComments }).length]).toEqual([1, 1]);
  });

  it("brings back a declined change with `recreate`", async () => {
    const { bot, repository, pull } = await withOpenPull();
    pull.close();
    pull.comment("/regraft recreate");
    await bot.settle();
    expect(only(repository.openPulls).branch).toBe(BRANCH);
    expect(only(botComments(pull))).toContain("Started over in #2");
  });

  it("works on the commented file in a review, and replies in that thread", async () => {
    const { bot, pull } = await withTopicPull();
    const root = pull.reviewComment("Hm.", { path: "src/a.txt", line: 1 });
    pull.reply(root, "/regraft replace-text old --replace new");
    await bot.settle();
    expect([pull.read("src/a.txt"), pull.read("src/b.txt")]).toEqual(["new\n", "old\n"]);
    expect(pull.reviewComments.at(-1)).toMatchObject({ user: { type: "Bot" }, review: { inReplyTo: root.id } });
  });
});
