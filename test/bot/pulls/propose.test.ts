import { describe, expect, it } from "vitest";
import {
  BRANCH,
  botComments,
  CONFIG,
  only,
  renameConfig,
  replacing,
  startBot,
  withOpenPull,
} from "../../support/in-process-bot.js";

const LINES = "old\n1\n2\n3\n4\n5\n6\n7\n";

/** Acts in the middle of the next job, once it knows where the branch is. */
function afterBranchIsRead({ github: { traffic } }: Awaited<ReturnType<typeof startBot>>, act: () => unknown) {
  traffic.before(
    ({ url }) => decodeURIComponent(url).endsWith(`/git/ref/heads/${BRANCH}`),
    () => setImmediate(act),
  );
}

describe("a recipe's pull request", () => {
  it("opens on a push with its labels and reviewers, and is updated in place", async () => {
    const bot = await startBot();
    const options = { title: "Say new", labels: ["tidy"], reviewers: ["alice", "acme/core"] };
    const repository = bot.github.createRepository("acme/shop", {
      files: { [CONFIG]: renameConfig({ "pull-request": options }) },
    });
    const commit = repository.push({ "src/a.txt": "old\n" });
    await bot.settle();

    const pull = only(repository.pulls);
    expect([pull.branch, pull.title, pull.read("src/a.txt")]).toEqual([BRANCH, "Say new", "new\n"]);
    expect([...pull.labels, ...pull.reviewers, ...pull.teamReviewers]).toEqual(["tidy", "alice", "core"]);
    for (const part of [commit, "Replaced text in 1 file.", "`src/a.txt` (modified)", "/regraft recreate"]) {
      expect(pull.body).toContain(part);
    }

    pull.labels.clear();
    pull.edit({ title: "My title", body: `My note\n\n${pull.body}\n\nMy postscript` });
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect(only(repository.pulls).read("src/b.txt")).toBe("new\n");
    expect(repository.log(`main..${BRANCH}`)).toHaveLength(1);
    expect([pull.title, pull.labels.size]).toEqual(["My title", 0]);
    expect(pull.body).toMatch(/^My note\n[\s\S]*2 files changed[\s\S]*\nMy postscript$/);
    expect(bot.outcomes("recipe")).toEqual(["opened", "updated"]);
  });

  it("keeps what a person writes while its labels are being added", async () => {
    const bot = await startBot();
    const files = { [CONFIG]: renameConfig({ "pull-request": { labels: ["tidy"] } }), "src/a.txt": "old\n" };
    const repository = bot.github.createRepository("acme/shop", { files });
    bot.github.traffic.before(/labels$/, () => {
      const pull = only(repository.pulls);
      pull.edit({ title: "My title", body: `My note\n\n${pull.body}` });
    });
    await bot.sync(repository);
    expect(only(repository.pulls)).toMatchObject({ title: "My title", body: expect.stringMatching(/^My note/) });
  });

  it("is kept up to date again once a person reopens it", async () => {
    const { bot, repository, pull } = await withOpenPull();
    pull.close();
    repository.push({ "src/a.txt": "moved down\nold\n" });
    await bot.settle();
    pull.reopen();
    await bot.settle();
    expect(only(repository.pulls).read("src/a.txt")).toBe("moved down\nnew\n");
  });

  it("gets no push and no edit while the result is the same, even in a file that changed", async () => {
    const { bot, repository } = await withOpenPull({ "src/a.txt": LINES });
    const { all, writes } = await bot.callsAfter(() => repository.push({ "src/a.txt": `${LINES}8\n` }));
    expect([bot.outcomes("recipe"), writes]).toEqual([["opened", "unchanged"], []]);
    // One to see what the push touched, and one for the history between the base and the branch.
    expect(all.filter((route) => route === "git fetch-start")).toHaveLength(2);
  });

  it("no longer shows a part of the change that the base has gained", async () => {
    const { bot, repository, pull } = await withOpenPull({ "src/b.txt": "old\n" });
    repository.push({ "src/a.txt": "new\n" });
    await bot.settle();
    expect(pull.diff("--name-only")).toBe("src/b.txt\n");
  });

  it("is closed with a reason when nothing is left, and the change may then come back", async () => {
    const { bot, repository, pull } = await withOpenPull();
    afterBranchIsRead(bot, () => pull.edit({ body: `Written meanwhile\n\n${pull.body}` }));
    repository.push({ "src/a.txt": "new\n" });
    await bot.settle();
    expect([pull.state, repository.branches]).toEqual(["closed", ["main"]]);
    expect(pull.body).toContain("Written meanwhile");
    expect(only(botComments(pull))).toContain("nothing left to change");

    repository.push({ "src/a.txt": "old\n" });
    await bot.settle();
    expect(repository.openPulls).toHaveLength(1);
  });

  it("does not come back for a change that a person declined, until the change differs", async () => {
    const { bot, repository, pull } = await withOpenPull();
    pull.close();
    repository.deleteBranch(BRANCH);
    await bot.wipe();
    const { writes } = await bot.callsAfter(() => repository.push({ "src/a.txt": "moved down\nold\n" }));
    expect([bot.outcomes("recipe").at(-1), writes]).toEqual(["declined", []]);

    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect(only(repository.openPulls).read("src/b.txt")).toBe("new\n");
  });

  it("knows what was declined even if a person rewrote the body first", async () => {
    const { bot, repository, pull } = await withOpenPull();
    pull.edit({ body: "We do not want this." });
    await bot.settle();
    pull.close();
    await bot.sync(repository);
    expect([repository.openPulls, pull.body]).toEqual([[], expect.stringMatching(/^We do not want this\./)]);
  });

  it("asks its reviewers though GitHub refuses a team, and says so", async () => {
    const bot = await startBot();
    const config = renameConfig({ "pull-request": { reviewers: ["acme/core", "alice"] } });
    const repository = bot.github.createRepository("acme/shop", { files: { [CONFIG]: config, "src/a.txt": "old\n" } });
    const hiddenTeam = { status: 422, message: "Could not resolve to a node with the global id" };
    bot.github.traffic.fail(({ body }) => JSON.stringify(body ?? "").includes('"core"'), hiddenTeam);
    await bot.sync(repository);
    const pull = only(repository.pulls);
    expect([[...pull.reviewers], only(botComments(pull))]).toEqual([
      ["alice"],
      expect.stringContaining("members: read"),
    ]);
  });

  it("starts afresh on a branch that a squash merge left behind", async () => {
    const { bot, repository, pull } = await withOpenPull();
    repository.push({ "notes.txt": "mine\n" }, { branch: BRANCH });
    pull.merge();
    repository.push({ "src/a.txt": "old again\n" });
    await bot.settle();
    expect(only(repository.openPulls).read("src/a.txt")).toBe("new again\n");
    expect(repository.log(`main..${BRANCH}`)).toHaveLength(1);
  });

  it("leaves someone else's branch of the same name alone", async () => {
    const { bot, repository, pull } = await withOpenPull();
    pull.merge({ deleteBranch: true });
    await bot.settle();
    const theirs = repository.push({ "mine.txt": "mine\n" }, { branch: BRANCH });
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect([repository.head(BRANCH), repository.openPulls]).toEqual([theirs, []]);
    expect(only(repository.checkRuns).output.summary).toContain("is someone else's");
  });

  it("is closed when its recipe is removed", async () => {
    const { bot, repository, pull } = await withOpenPull();
    repository.push({ [CONFIG]: "recipes: {}\n" });
    await bot.settle();
    expect([pull.state, only(botComments(pull))]).toEqual(["closed", expect.stringContaining("no longer runs")]);
  });

  it("is refreshed when its base makes it conflict, though no push triggers its recipe", async () => {
    const bot = await startBot();
    const config = renameConfig({ on: { schedule: "0 6 * * 1" } });
    const repository = bot.github.createRepository("acme/shop", { files: { [CONFIG]: config, "src/a.txt": "old\n" } });
    await bot.sync(repository);
    await bot.tick();
    repository.push({ "src/other.txt": "old\n" });
    await bot.settle();
    expect(bot.outcomes("recipe")).toEqual(["opened"]);

    repository.push({ "src/a.txt": "old and more\n" });
    await bot.settle();
    const pull = only(repository.pulls);
    expect([pull.isMergeable, pull.read("src/a.txt")]).toEqual([true, "new and more\n"]);
  });

  it("drops the commits that a force-push took off the base", async () => {
    const { bot, repository } = await withOpenPull();
    repository.push({}, { amend: true, message: "Start, reworded" });
    await bot.settle();
    expect(repository.log(`main..${BRANCH}`)).toHaveLength(1);
  });

  it("follows a rename and a new default branch, but not a base that a person chose", async () => {
    const { bot, repository, pull } = await withOpenPull();
    repository.rename("store");
    repository.changeDefaultBranch("trunk");
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect([only(repository.pulls).base, pull.read("src/b.txt")]).toEqual(["trunk", "new\n"]);

    pull.base = "main";
    repository.push({ "src/c.txt": "old\n" });
    await bot.settle();
    expect([pull.base, pull.read("src/c.txt")]).toEqual(["main", undefined]);
  });
});

describe("a person's commit", () => {
  it("is kept when added, and what it took back stays taken back", async () => {
    const config = renameConfig({ steps: [replacing("old", "older")] });
    const { bot, repository, pull } = await withOpenPull({ [CONFIG]: config, "src/keep.txt": "old\n" });
    const mine = repository.push({ "src/keep.txt": "old\n" }, { branch: BRANCH });
    await bot.settle();
    expect(pull.head).toBe(mine);

    for (const file of ["src/b.txt", "src/c.txt"]) {
      repository.push({ [file]: "old\n" });
      await bot.settle();
    }
    expect(repository.git.isAncestor(mine, pull.head)).toBe(true);
    expect(repository.log(`${BRANCH}..main`)).toEqual([]);
    const contents = ["a", "b", "c", "keep"].map((name) => pull.read(`src/${name}.txt`));
    expect(contents).toEqual(["older\n", "older\n", "older\n", "old\n"]);
  });

  it.each(["amends", "rebases"])("does not clash when it %s a result that is yet to be noted", async (how) => {
    const { bot, repository, pull } = await withOpenPull();
    const noting = "PATCH /repos/{owner}/{repo}/pulls/{pull_number}";
    bot.github.traffic.fail(noting);
    bot.github.traffic.before(noting, () => {
      repository.push({ "mine.txt": "mine\n" }, { branch: BRANCH, amend: how === "amends" });
      if (how === "rebases") {
        repository.push({ "README.md": "Changed\n" });
        repository.rebase(BRANCH);
      }
      repository.push({ "src/a.txt": "old 3\n" });
    });
    repository.push({ "src/a.txt": "old 2\n" });
    await bot.settle();
    expect(bot.errors.splice(0)).toHaveLength(1);
    expect([pull.read("src/a.txt"), pull.read("mine.txt")]).toEqual(["new 3\n", "mine\n"]);
    expect(pull.comments).toEqual([]);
  });

  it.each(["amended", "reworded", "rebased"])("is kept when the bot's own was %s", async (how) => {
    const { bot, repository, pull } = await withOpenPull();
    if (how === "amended") repository.push({ "src/a.txt": "new, by hand\n" }, { branch: BRANCH, amend: true });
    if (how === "reworded") repository.push({}, { branch: BRANCH, amend: true, message: "My words" });
    if (how === "rebased") {
      repository.push({ "src/a.txt": "new, by hand\n" }, { branch: BRANCH });
      repository.push({ "README.md": "Changed\n" });
      repository.rebase(BRANCH);
    }
    const [mine, text] = [pull.head, pull.read("src/a.txt")];
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect(repository.git.isAncestor(mine, pull.head)).toBe(true);
    expect([pull.read("src/a.txt"), pull.read("src/b.txt")]).toEqual([text, "new\n"]);
  });

  it("is kept when it arrives while the job runs", async () => {
    const { bot, repository, pull } = await withOpenPull();
    bot.github.traffic.before("git push-start", () => repository.push({ "mine.txt": "mine\n" }, { branch: BRANCH }));
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect([pull.read("mine.txt"), pull.read("src/b.txt")]).toEqual(["mine\n", "new\n"]);
    expect(String(only(bot.errors.splice(0)))).toContain("stale info");
  });

  it("keeps the pull request open when it arrives just as nothing is left to change", async () => {
    const { bot, repository, pull } = await withOpenPull();
    afterBranchIsRead(bot, () => repository.push({ "mine.txt": "mine\n" }, { branch: BRANCH }));
    repository.push({ "src/a.txt": "gone\n" });
    await bot.settle();
    expect([pull.state, pull.diff("--name-only"), botComments(pull)]).toEqual(["open", "mine.txt\n", []]);
    expect(String(only(bot.errors.splice(0)))).toContain("The branch moved");
  });

  it("is found however far the base has moved on", async () => {
    const { bot, repository, pull } = await withOpenPull();
    const mine = repository.push({ "mine.txt": "mine\n" }, { branch: BRANCH });
    bot.github.webhooks.plan = () => [];
    for (let count = 0; count < 8; count++) repository.push({ "src/b.txt": `old ${count}\n` });
    await bot.sync(repository);
    expect([repository.git.isAncestor(mine, pull.head), pull.read("src/b.txt")]).toEqual([true, "new 7\n"]);
  });

  it("stops the updates where it conflicts, which is said once, until `recreate`", async () => {
    const { bot, repository, pull } = await withOpenPull();
    repository.push({ "README.md": "Mine\n" }, { branch: BRANCH });
    repository.push({ "README.md": "Theirs\n" });
    await bot.settle();
    const mine = repository.push({ "more.txt": "More\n" }, { branch: BRANCH });
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect(pull.head).toBe(mine);
    expect(only(botComments(pull))).toMatch(/stopped updating[\s\S]*`README.md`/);

    pull.comment("/regraft recreate");
    await bot.settle();
    expect([pull.read("README.md"), pull.read("src/b.txt")]).toEqual(["Theirs\n", "new\n"]);
    expect(botComments(pull)[1]).toContain(`The branch was at ${mine}`);
  });

  it("keeps the pull request open when the recipe has nothing left to do", async () => {
    const { bot, repository, pull } = await withOpenPull();
    repository.push({ "mine.txt": "mine\n" }, { branch: BRANCH });
    repository.push({ "src/a.txt": "gone\n" });
    await bot.settle();
    expect([pull.state, pull.diff("--name-only")]).toEqual(["open", "mine.txt\n"]);
  });
});

describe("commits", () => {
  it("can be verified ones, with modes and binary files intact", async () => {
    const bot = await startBot();
    const binary = Buffer.from([0, 255, 13, 10, 128]);
    const steps = [replacing("old", "new"), { "move-file": { path: "src/logo.bin", to: "src/new logo.bin" } }];
    const repository = bot.github.createRepository("acme/shop", {
      files: {
        [CONFIG]: renameConfig({ steps }, { "verified-commits": true }),
        "src/run.sh": { content: "old\r\n", mode: "100755" },
        "src/logo.bin": binary,
        ".gitattributes": "* text eol=lf\n",
      },
    });
    await bot.sync(repository);
    const pull = only(repository.pulls);
    expect(repository.verified.has(pull.head)).toBe(true);
    expect(repository.git.object(`${BRANCH}:src/new logo.bin`)?.content).toEqual(binary);
    expect([repository.git.run(["ls-tree", BRANCH, "src/run.sh"]).slice(0, 6), pull.read("src/run.sh")]).toEqual([
      "100755",
      "new\r\n",
    ]);

    repository.push({ "mine.txt": "mine\n" }, { branch: BRANCH });
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    const own = repository.log(`main..${BRANCH}`).filter(({ author }) => author !== "alice");
    expect(own.map(({ sha }) => repository.verified.has(sha))).toEqual([true, true, true]);
    expect(repository.git.refs("refs/regraft/")).toEqual([]);
  });

  it("are verified by way of a passing branch where the API moves no other kind of ref", async () => {
    const bot = await startBot();
    const files = { [CONFIG]: renameConfig({}, { "verified-commits": true }), "src/a.txt": "old\n" };
    const repository = bot.github.createRepository("acme/shop", { files });
    const unknownRef = { status: 422, message: "Reference does not exist" };
    bot.github.traffic.fail("PATCH /repos/{owner}/{repo}/git/refs/{ref}", unknownRef);
    await bot.sync(repository);
    expect(repository.verified.has(only(repository.pulls).head)).toBe(true);
    expect([repository.branches, repository.git.refs("refs/regraft/")]).toEqual([["main", BRANCH], []]);
  });
});

describe("auto-merge", () => {
  it("is turned on when asked for, and merging does not set the bot off again", async () => {
    const config = renameConfig({ steps: [replacing("old", "older")], "pull-request": { "auto-merge": "squash" } });
    const { bot, repository, pull } = await withOpenPull({ [CONFIG]: config });
    expect(pull.autoMerge).toBe("squash");
    pull.merge({ by: bot.github.bot.login });
    await bot.settle();
    expect([repository.read("src/a.txt"), repository.openPulls]).toEqual(["older\n", []]);
  });

  it("follows the config on a pull request that is open already", async () => {
    const { bot, repository, pull } = await withOpenPull();
    const states = [];
    for (const options of [{ "auto-merge": "rebase" }, {}]) {
      repository.push({ [CONFIG]: renameConfig({ "pull-request": options }) });
      await bot.settle();
      states.push(pull.autoMerge);
    }
    expect(states).toEqual(["rebase", undefined]);
  });

  it("stays off once a person has turned it off", async () => {
    const config = renameConfig({ "pull-request": { "auto-merge": "squash" } });
    const { bot, repository, pull } = await withOpenPull({ [CONFIG]: config });
    pull.autoMerge = undefined;
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect([pull.read("src/b.txt"), pull.autoMerge]).toEqual(["new\n", undefined]);
  });

  it("says once why GitHub refuses it", async () => {
    const bot = await startBot();
    const config = renameConfig({ "pull-request": { "auto-merge": "merge" } });
    const repository = bot.github.createRepository("acme/shop", { files: { [CONFIG]: config, "src/a.txt": "old\n" } });
    repository.allowsAutoMerge = false;
    await bot.sync(repository);
    repository.push({ "src/b.txt": "old\n" });
    await bot.settle();
    expect(only(botComments(only(repository.pulls)))).toContain("Auto merge is not allowed");
  });
});
