import { describe, expect, it } from "vitest";
import { jobsFor } from "../../../src/bot/events.js";
import { tokenAccess } from "../../../src/bot/github/access.js";
import { rebuildJob } from "../../../src/bot/jobs.js";
import {
  botComments,
  CONFIG,
  only,
  renameConfig,
  replacing,
  startBot,
  withOpenPull,
} from "../../support/in-process-bot.js";

const WEEKLY = { on: { schedule: "0 6 * * 1" } };

describe("a push", () => {
  it("runs a recipe only if it is to the default branch and touches the recipe's paths", async () => {
    const bot = await startBot();
    const repository = bot.github.createRepository("acme/shop", {
      files: { [CONFIG]: renameConfig(), "src/a.txt": "old\n" },
    });
    repository.push({ "README.md": "Shop\n" });
    repository.push({ "src/b.txt": "old\n" }, { branch: "topic" });
    await bot.settle();
    expect(bot.outcomes("recipe")).toEqual([]);

    repository.push({ "src/a.txt": null, "lib/a.txt": "old\n" });
    await bot.settle();
    expect(bot.outcomes("recipe")).toEqual(["nothing-to-change"]);
  });

  it("runs a recipe whose file it changes, and no other", async () => {
    const recipes = {
      rename: { on: { push: ["src/**"] }, uses: "recipes/r.yml" },
      other: { on: { push: ["x"] }, steps: [replacing("x", "y")], files: ["x"] },
    };
    const recipe = (to: string) => JSON.stringify({ files: ["src/**"], steps: [replacing("old", to)] });
    const { bot, repository, pull } = await withOpenPull({
      [CONFIG]: renameConfig({}, { recipes }),
      "recipes/r.yml": recipe("new"),
    });
    bot.finished.length = 0;
    repository.push({ "recipes/r.yml": recipe("newest") });
    await bot.settle();
    expect([pull.read("src/a.txt"), bot.outcomes("recipe")]).toEqual(["newest\n", ["updated"]]);
  });

  it("costs no clone where there is no config", async () => {
    const bot = await startBot();
    const repository = bot.github.createRepository("acme/shop", { files: { a: "1" } });
    const { all } = await bot.callsAfter(() => repository.push({ a: "2" }));
    expect(all.filter((route) => route.startsWith("git"))).toEqual([]);
  });
});

describe("schedules", () => {
  it("follow the config, and outlast a mistake in it", async () => {
    const bot = await startBot();
    const repository = bot.github.createRepository("acme/shop", { files: { "src/a.txt": "old\n" } });
    const cronsAfter = async (config: string | null) => {
      repository.push({ [CONFIG]: config });
      await bot.settle();
      return bot.schedules().map(({ cron }) => cron);
    };
    expect(await cronsAfter(renameConfig(WEEKLY))).toEqual(["0 6 * * 1"]);
    expect(await cronsAfter("recipes: [")).toEqual(["0 6 * * 1"]);
    expect(await cronsAfter(renameConfig({ on: { schedule: "0 7 * * *" } }))).toEqual(["0 7 * * *"]);
    expect(await cronsAfter(null)).toEqual([]);
    expect(repository.pulls).toEqual([]);
  });

  it("follow installs, removals, archiving and suspension, and pass over an empty repository", async () => {
    const bot = await startBot();
    const options = { files: { [CONFIG]: renameConfig(WEEKLY) }, isInstalled: false };
    const [first, second] = ["acme/a", "acme/b"].map((name) => bot.github.createRepository(name, options));
    const empty = bot.github.createRepository("acme/empty", { isInstalled: false });
    const steps = [
      () => first?.install(),
      () => empty.install(),
      () => second?.install(),
      () => second?.archive(),
      () => second?.archive(false),
      () => bot.github.suspend("acme"),
      () => bot.github.suspend("acme", false),
      () => second?.uninstall(),
      () => second?.install(),
      () => second?.delete(),
      () => bot.github.uninstall("acme"),
    ];
    const counts: number[] = [];
    for (const step of steps) {
      step();
      await bot.settle();
      counts.push(bot.schedules().length);
    }
    expect(counts).toEqual([1, 1, 2, 1, 2, 0, 2, 1, 2, 1, 0]);
  });

  it("skip a repository that has not changed, without a clone", async () => {
    const bot = await startBot();
    const repository = bot.github.createRepository("acme/shop", {
      files: { [CONFIG]: renameConfig(WEEKLY), "src/a.txt": "old\n" },
    });
    await bot.sync(repository);
    await bot.tick();
    expect(only(repository.pulls).body).toContain("its schedule");
    const { all } = await bot.callsAfter(() => bot.tick());
    expect([bot.outcomes("recipe"), all.filter((route) => route.startsWith("git"))]).toEqual([
      ["opened", "skipped"],
      [],
    ]);
  });

  it("are rebuilt after a wipe, along with the work that was lost", async () => {
    const config = renameConfig({ on: { ...WEEKLY.on, push: ["src/**"] } });
    const { bot, repository, pull } = await withOpenPull({ [CONFIG]: config });
    bot.github.webhooks.plan = () => [];
    repository.push({ "src/b.txt": "old\n" });
    await bot.wipe();
    await bot.run(rebuildJob());
    expect([bot.schedules().length, pull.read("src/b.txt")]).toEqual([1, "new\n"]);
  });
});

describe("a mistake in the config", () => {
  it("is shown on the dashboard with its line, said once, and cleared when mended", async () => {
    const { bot, repository } = await withOpenPull({ [CONFIG]: renameConfig({}, { dashboard: true }) });
    const dashboard = only(repository.issues);
    dashboard.close();
    repository.push({ [CONFIG]: "recipes:\n  rename:\n    steps:\n      - replace-txt: old\n" });
    await bot.settle();
    await bot.wipe();
    await bot.sync(repository);
    expect(dashboard.body).toMatch(/regraft\.yml:4:9: There is no step "replace-txt"\.\nDid you mean "replace-text"/);
    expect([dashboard.state, repository.openPulls.length]).toEqual(["open", 1]);
    expect(only(botComments(dashboard))).toContain("replace-txt");

    repository.push({ [CONFIG]: renameConfig({}, { dashboard: true }) });
    await bot.settle();
    expect(only(repository.issues).body).not.toContain("replace-txt");
  });

  it("is shown as a check where issues are turned off", async () => {
    const bot = await startBot();
    const repository = bot.github.createRepository("acme/shop", { files: { [CONFIG]: "recipe: {}\n" } });
    repository.hasIssues = false;
    await bot.sync(repository);
    expect(only(repository.checkRuns)).toMatchObject({ conclusion: "failure", head_sha: repository.head() });
    expect(only(bot.logLines)).toContain("regraft.yml:1:1");
  });
});

describe("with a workflow's token", () => {
  it("runs the recipes of the cron that fired, or the one that was asked for", async () => {
    const bot = await startBot();
    const recipe = (schedule: string) => ({ on: { schedule }, files: ["a.txt"], steps: [replacing("old", "new")] });
    const config = JSON.stringify({ recipes: { weekly: recipe("0 6 * * 1"), daily: recipe("0 6 * * *") } });
    const repository = bot.github.createRepository("acme/shop", {
      files: { [CONFIG]: config, "a.txt": "old\n" },
      isInstalled: false,
    });
    bot.services.github = tokenAccess({
      token: bot.github.tokenFor(repository),
      repository: "acme/shop",
      connect: bot.connect,
    });
    const payload = { repository: { id: repository.id } };
    await bot.run(...jobsFor("schedule", { ...payload, schedule: "0 6 * * *" }));
    expect(repository.pulls.map(({ branch }) => branch)).toEqual(["regraft/daily"]);

    await bot.wipe();
    await bot.run(...jobsFor("workflow_dispatch", { ...payload, inputs: { recipe: "weekly" } }));
    expect(only(repository.issues).body).toMatch(/`weekly`: open, #\d[\s\S]*`daily`: open, #\d/);

    await bot.run(...jobsFor("workflow_dispatch", { ...payload, inputs: { recipe: "weekyl" } }));
    expect([bot.outcomes("recipe").at(-1), JSON.parse(bot.logLines.at(-1) ?? "").msg]).toEqual([
      "failed",
      expect.stringContaining('Did you mean "weekly"?'),
    ]);
  });
});
