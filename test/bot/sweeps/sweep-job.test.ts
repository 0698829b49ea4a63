import { describe, expect, it, vi } from "vitest";
import { rebuildJob } from "../../../src/bot/jobs.js";
import { CONFIG, only, renameConfig, replacing, startBot } from "../../support/in-process-bot.js";

const FILES = { "src/a.txt": "old\n" };
const MINUTE = 60_000;

function sweepConfig(sweep: object, more: object = {}) {
  return renameConfig({ on: { schedule: "0 6 * * 1" }, sweep, ...more }, { dashboard: true });
}

async function withSweep(sweep: object, { isPrivate = true } = {}) {
  const bot = await startBot();
  const home = bot.github.createRepository("acme/.github", { files: { [CONFIG]: sweepConfig(sweep) }, isPrivate });
  await bot.sync(home);
  const dashboard = async () => {
    await bot.wait(MINUTE);
    return only(home.issues).body;
  };
  return { bot, home, dashboard };
}

describe("a sweep", () => {
  it("runs in the repositories chosen by name, topic and language that do not opt out", async () => {
    const { bot, dashboard } = await withSweep({
      repositories: ["svc-*", "!svc-old"],
      topics: ["web"],
      languages: ["go"],
    });
    const make = (name: string, options = {}) =>
      bot.github.createRepository(name, { files: FILES, topics: ["web"], language: "Go", ...options });
    const chosen = make("acme/SVC-pay");
    const others = [
      make("acme/site"),
      make("acme/svc-old"),
      make("acme/svc-cli", { topics: ["cli"] }),
      make("acme/svc-py", { language: "Python" }),
      make("other/svc-pay"),
      make("acme/svc-out", { files: { ...FILES, [CONFIG]: "skip-sweeps: [rename]\n" } }),
      make("acme/svc-own", { files: { ...FILES, [CONFIG]: renameConfig({ on: undefined }) } }),
    ];
    make("acme/svc-done", { files: { "src/a.txt": "new\n" } });
    make("acme/svc-broken", { files: { [CONFIG]: "skip-sweep: true\n" } });
    await bot.tick();

    expect(only(chosen.pulls).read("src/a.txt")).toBe("new\n");
    expect(others.flatMap(({ pulls }) => pulls)).toEqual([]);
    const body = await dashboard();
    expect(body).toContain("### Open: 1\n\n- acme/SVC-pay#1");
    expect(body).toContain("### Opted out: 2\n\n- `svc-out`\n- `svc-own`");
    expect(body).toContain("### Nothing to change: 1\n\n- `svc-done`");
    expect(body).toMatch(/### Failed: 1\n\n- `svc-broken`: .*skip-sweep/);
  });

  it("repeats without a clone until the head or the recipe changes", async () => {
    const { bot, home } = await withSweep({ repositories: ["shop"] });
    const shop = bot.github.createRepository("acme/shop", { files: FILES });
    await bot.tick();
    const { all } = await bot.callsAfter(() => bot.tick());
    expect(all.filter((route) => route.startsWith("git"))).toEqual([]);
    expect(bot.github.traffic.matching(({ repository }) => repository === shop)).toHaveLength(1);

    home.push({ [CONFIG]: sweepConfig({ repositories: ["shop"] }, { steps: [replacing("old", "newest")] }) });
    await bot.settle();
    await bot.tick();
    expect(bot.outcomes("recipe")).toEqual(["opened", "skipped", "updated"]);
  });

  it("keeps to its limit on open pull requests, across a wipe, and goes on when one is merged", async () => {
    const { bot, dashboard } = await withSweep({ repositories: ["r*"], "max-open-prs": 1 });
    const repositories = ["acme/r1", "acme/r2"].map((name) => bot.github.createRepository(name, { files: FILES }));
    const open = () => repositories.flatMap(({ openPulls }) => openPulls);
    await bot.tick();
    expect(await dashboard()).toContain("Waiting for the limits: 1");
    await bot.wipe();
    await bot.run(rebuildJob());
    await bot.wait(10 * MINUTE);
    expect(await dashboard()).toMatch(/Open: 1[\s\S]*Waiting for the limits: 1/);

    // As auto-merge does it, in a repository that deletes merged branches.
    only(open()).merge({ by: bot.github.bot.login, deleteBranch: true });
    await bot.settle();
    expect(repositories.map(({ pulls }) => pulls.map(({ state }) => state))).toEqual([["closed"], ["open"]]);
  });

  it("keeps to its limit an hour, across a wipe, and goes on in the next", async () => {
    const { bot, dashboard } = await withSweep({ repositories: ["r*"], "prs-per-hour": 1 });
    const repositories = ["acme/r1", "acme/r2"].map((name) => bot.github.createRepository(name, { files: FILES }));
    await bot.tick();
    only(repositories.flatMap(({ pulls }) => pulls)).merge({ deleteBranch: true });
    await bot.settle();
    await dashboard();
    await bot.wipe();
    await bot.run(rebuildJob());
    await bot.wait(10 * MINUTE);
    expect(repositories.flatMap(({ pulls }) => pulls)).toHaveLength(1);

    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 61 * MINUTE, shouldAdvanceTime: true });
    await bot.wait(61 * MINUTE).finally(() => vi.useRealTimers());
    expect(repositories.flatMap(({ pulls }) => pulls)).toHaveLength(2);
  });

  it("reports a dry run, started from its box, and names no private repository in public", async () => {
    const { bot, home, dashboard } = await withSweep(
      { repositories: ["shop", "secret"], "dry-run": true },
      { isPrivate: false },
    );
    bot.github.createRepository("acme/shop", { files: FILES, isPrivate: false });
    bot.github.createRepository("acme/secret", { files: FILES });
    const issue = only(home.issues);
    const { writes } = await bot.callsAfter(() => issue.edit({ body: issue.body.replace("[ ]", "[x]") }));
    expect(new Set(writes)).toEqual(new Set(["PATCH /repos/{owner}/{repo}/issues/{issue_number}"]));
    expect(await dashboard()).toContain("### Would change: 2\n\n- `shop`: 1 file\n- 1 private repository");
  });

  it("has its pull request refreshed on a conflict, and closed on an opt-out", async () => {
    const { bot } = await withSweep({ repositories: ["shop"] });
    const shop = bot.github.createRepository("acme/shop", { files: FILES });
    await bot.tick();
    shop.push({ "src/a.txt": "old and more\n" });
    await bot.settle();
    expect(only(shop.pulls).read("src/a.txt")).toBe("new and more\n");
    shop.push({ [CONFIG]: "skip-sweeps: true\n" });
    await bot.settle();
    expect(shop.openPulls).toEqual([]);
  });

  it("cannot be started from any other repository", async () => {
    const bot = await startBot();
    const shop = bot.github.createRepository("acme/shop", { files: { [CONFIG]: sweepConfig({}), ...FILES } });
    await bot.sync(shop);
    expect(bot.schedules()).toEqual([]);
    expect(only(shop.issues).body).toContain("Only the `.github` repository");
  });
});
