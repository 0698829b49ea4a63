import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { handleWorkflowEvent } from "../../../src/bot/worker/ci.js";
import { packagePath } from "../../../src/package-files.js";
import { startGitHub } from "../../server/in-process-server.js";
import { regraft } from "../../support/cli.js";
import { RENAME_CONFIG } from "../../support/deployment/team.js";
import { folderWith } from "../../support/folder.js";

async function setUp(config = RENAME_CONFIG) {
  const github = await startGitHub();
  const repository = github.createRepository("acme/shop", { files: { ...config, "src/a.txt": "old\n" } });
  /** What Actions gives a step. Its events name no installation. */
  const workflowOf = ({ name, payload }) => ({
    GITHUB_EVENT_NAME: name,
    GITHUB_EVENT_PATH: folderWith({ event: JSON.stringify({ ...payload, installation: undefined }) }).path("event"),
    GITHUB_REPOSITORY: repository.fullName,
    GITHUB_REPOSITORY_ID: String(repository.id),
    GITHUB_API_URL: github.apiUrl,
    REGRAFT_DATA_DIR: folderWith().root,
    REGRAFT_WRITE_INTERVAL_MS: "0",
    REDIS_URL: "the project's own:6379",
  });
  const lastEvent = () => github.webhooks.delivered().then(() => github.webhooks.deliveries.at(-1));
  const lines: string[] = [];
  const handle = (event) =>
    handleWorkflowEvent({ ...workflowOf(event), GITHUB_TOKEN: github.tokenFor(repository) }, (line) =>
      lines.push(line),
    );
  return { github, repository, workflowOf, lastEvent, handle, lines };
}

describe("regraft ci", () => {
  it("opens a pull request for a push, when run as action.yml runs it", async () => {
    const { github, repository, workflowOf, lastEvent } = await setUp();
    repository.push({ "src/b.txt": "old\n" });
    const { inputs, runs } = parse(fs.readFileSync(packagePath("action.yml"), "utf8"));
    const { run, env } = runs.steps.at(-1);
    const fill = (value) =>
      value
        .replace(/\$\{\{ inputs\.(\S+) \}\}/, (_, name) => inputs[name].default)
        .replace("${{ github.token }}", github.tokenFor(repository));
    const given = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, fill(value)]));
    const environment = {
      ...workflowOf(await lastEvent()),
      ...given,
      GITHUB_ACTION_PATH: packagePath(),
      PATH: process.env.PATH,
    };

    const [status] = await once(
      spawn("bash", ["-ec", run], { cwd: folderWith().root, env: environment, stdio: "ignore" }),
      "close",
    );
    expect(status).toBe(0);
    expect(repository.pulls).toMatchObject([{ branch: "regraft/rename", user: { login: "github-actions[bot]" } }]);
    expect(repository.pulls[0].read("src/b.txt")).toBe("new\n");
    expect(fs.readdirSync(`${environment.REGRAFT_DATA_DIR}/work`)).toEqual([]);
  });

  it("runs a scheduled recipe, and then a slash command once though its workflow is run again", async () => {
    const config = RENAME_CONFIG[".github/regraft.yml"].replace('push: ["src/**"]', 'schedule: "0 6 * * 1"');
    const { repository, lastEvent, handle, lines } = await setUp({ ".github/regraft.yml": config });
    const { jobs } = await handle({ name: "schedule", payload: { schedule: "0 6 * * 1" } });
    expect(jobs).toContainEqual({ key: `${repository.id}/branch/regraft/rename`, outcome: "opened" });
    expect(lines.join("\n")).toMatch(/acme\/shop\/pull\/\d\n(.*\n)*branch\/regraft\/rename: opened/);

    const [pull] = repository.pulls;
    pull.comment("/regraft replace-text --find new --replace renewed src");
    const comment = await lastEvent();
    expect([(await handle(comment)).hasFailed, (await handle(comment)).hasFailed]).toEqual([false, false]);
    expect(pull.read("src/a.txt")).toBe("renewed\n");
    expect(pull.comments).toHaveLength(2);
  });

  it("fails on a broken config, and does nothing for an event that it has no use for", async () => {
    const { repository, lastEvent, handle } = await setUp();
    expect(await handle({ name: "watch", payload: {} })).toEqual({ event: "watch", jobs: [], hasFailed: false });
    repository.push({ ".github/regraft.yml": "recipies: {}\n" });
    expect((await handle(await lastEvent())).hasFailed).toBe(true);
  });

  it("explains itself outside Actions", () => {
    const { status, stderr } = regraft(folderWith(), ["ci"], { env: { GITHUB_TOKEN: "", GITHUB_EVENT_NAME: "" } });
    expect([status, stderr]).toEqual([2, expect.stringContaining("runs inside GitHub Actions")]);
  });
});
