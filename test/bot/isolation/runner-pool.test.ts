import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { botHost } from "../../../src/bot/isolation/bot-host.js";
import { isAlive } from "../../../src/bot/isolation/processes.js";
import { allowsCommand, allowsUrl, rulesOf } from "../../../src/bot/isolation/rules.js";
import { RunnerPool } from "../../../src/bot/isolation/runner-pool.js";
import { WorkFolder } from "../../../src/bot/isolation/work-folder.js";
import { Postponed } from "../../../src/bot/queue/queue.js";
import { readSettings } from "../../../src/bot/settings.js";
import { InputError, Refusal } from "../../../src/errors.js";
import { recipeOfStep } from "../../../src/recipe/arguments/step-options.js";
import { findStep } from "../../../src/recipe/registry.js";
import { folderWith } from "../../support/folder.js";
import { describeWith } from "../../support/toolchain.js";

function setUp(variables = {}, files = {}) {
  const data = folderWith();
  const checkout = folderWith({ "a.txt": "old\n", ...files });
  const workFolder = new WorkFolder(data.root);
  const pool = new RunnerPool(
    readSettings({ REGRAFT_DATA_DIR: data.root, REGRAFT_SANDBOX: "off", ...variables }),
    workFolder,
  );
  onTestFinished(async () => {
    await pool.close();
    await workFolder.close();
  });
  const run = async (step, options, place = {}) =>
    pool.run(recipeOfStep(await findStep(step), { options, paths: [] }), {
      folder: checkout.root,
      readRepositoryFile: async () => undefined,
      ...place,
    });
  /** What the script prints. */
  const shell = async (script) =>
    (await run("command", { run: ["sh", "-c", `(${script}) > out.txt 2>&1; true`] })).changes
      .find(({ path }) => path === "out.txt")
      ?.after?.bytes.toString();
  return { pool, workFolder, checkout, run, shell, runners: () => fs.readdirSync(workFolder.path) };
}

/** A server of the test's own, which counts its requests. */
async function localServer(answer = (_request, response) => response.end("spec")) {
  const server = http.createServer(answer).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const seen = { host: `127.0.0.1:${server.address().port}`, requests: 0 };
  server.on("request", () => seen.requests++);
  return seen;
}

const WRITE_FILE = ["create-file", { path: "b.txt", content: "new\n" }] as const;
const SHELL = { REGRAFT_ALLOWED_COMMANDS: "sh *" };

const filling = (file) => ({ run: ["sh", "-c", `head -c 2000000 /dev/zero > ${file}; sleep 60`] });

afterEach(() => void vi.unstubAllEnvs());

describe("a recipe in isolation", () => {
  it("returns its changes, leaves the checkout alone, and finds the runner warm the next time", async () => {
    const { run, checkout, runners } = setUp();
    const { changes, reports } = await run(...WRITE_FILE);
    expect(changes).toEqual([
      { path: "b.txt", before: undefined, after: { bytes: Buffer.from("new\n"), executable: false } },
    ]);
    expect(reports).toMatchObject([{ step: "create-file" }]);
    expect(checkout.exists("b.txt")).toBe(false);

    const [runner] = runners();
    await expect(run("create-file", { path: "../b.txt", content: "" })).rejects.toBeInstanceOf(InputError);
    await expect(run("command", { run: "touch x" })).rejects.toThrow(
      /not allowed to run `touch x`.*\n.*REGRAFT_ALLOWED_COMMANDS/,
    );
    expect(runners()).toEqual([runner]);
  });

  it("is stopped at the time limit with its command, while the next recipe runs as usual", async () => {
    const { run, runners } = setUp({ ...SHELL, REGRAFT_RECIPE_SECONDS: "4" });
    const note = folderWith();
    const stuck = run("command", { run: ["sh", "-c", `echo $$ > ${note.path("pid")}; exec sleep 60`] }).catch(
      (error) => error,
    );
    expect((await run(...WRITE_FILE)).changes).toHaveLength(1);
    expect(await stuck).toBeInstanceOf(Refusal);
    expect((await stuck).message).toContain("time limit of 4 s");
    await vi.waitFor(() => expect(isAlive(Number(note.read("pid")))).toBe(false), 10_000);
    expect(runners()).toHaveLength(1);
  });

  it("is stopped at the memory limit, counting its commands", async () => {
    const { run } = setUp({ REGRAFT_ALLOWED_COMMANDS: "node *", REGRAFT_MAX_MEMORY_MB: "256" });
    const greedy = "globalThis.held = Buffer.alloc(300e6, 1); setTimeout(() => {}, 60e3)";
    await expect(run("command", { run: ["node", "-e", greedy] })).rejects.toThrow(/memory limit of 256 MB/);
  });

  it("is stopped at the disk limit", async () => {
    const { run } = setUp({ ...SHELL, REGRAFT_MAX_DISK_MB: "1" });
    await expect(run("command", filling("big"))).rejects.toThrow(/disk limit of 1 MB/);
  });

  it("is stopped when its job is", async () => {
    const { run } = setUp(SHELL);
    await expect(run("command", { run: "sh -c 'sleep 60'" }, { signal: AbortSignal.timeout(100) })).rejects.toThrow(
      /timeout/,
    );
  });

  it("reads another repository through the worker, whose error comes back as it was thrown", async () => {
    const { run } = setUp();
    const fault = new Postponed(1000, "A rate limit");
    const readRepositoryFile = vi.fn().mockRejectedValue(fault);
    const options = { spec: "acme/api:openapi.yaml", language: "typescript", output: "sdk", name: "acme" };
    await expect(run("sdk", options, { readRepositoryFile })).rejects.toBe(fault);
    expect(readRepositoryFile).toHaveBeenCalledWith("acme/api", "openapi.yaml");
  });

  it("may not write a file or a patch past the limit", async () => {
    const { run } = setUp({ REGRAFT_MAX_FILE_MB: "2", REGRAFT_MAX_PATCH_MB: "1" });
    const write = (megabytes) => run("create-file", { path: "big.txt", content: "x".repeat(megabytes * 2 ** 20) });
    await expect(write(2.5)).rejects.toThrow(/^big.txt: .*limit of 2 MB/);
    await expect(write(1.5)).rejects.toThrow(/add up to more than the limit of 1 MB/);
  });

  it("gives a command none of the worker's environment, and is not used again after one without a sandbox", async () => {
    vi.stubEnv("WEBHOOK_SECRET", "not-for-commands");
    vi.stubEnv("PATH", `.:${process.env.PATH}`);
    const { shell, runners } = setUp(SHELL);
    const environment = await shell("env");
    expect(environment).toMatch(/^PATH=\//m);
    expect(environment).not.toContain("not-for-commands");
    expect(runners()).toEqual([]);
  });
});

describe("the operator's lists", () => {
  const rules = (variables) => rulesOf(readSettings({ REGRAFT_SANDBOX: "off", ...variables }));

  it.each([
    ["gofmt", true],
    ["gofmt -w a b", true],
    ["./gofmt", false],
    ["npm install --ignore-scripts", true],
    ["npm install --ignore-scripts --ignore-scripts=false", false],
    ["npm install", false],
    ["gen /tmp/out --go", true],
    ["gen a b --go", false],
  ])("match `%s` word for word: %s", (command, isAllowed) => {
    const allowed = rules({ REGRAFT_ALLOWED_COMMANDS: "gofmt *, npm install --ignore-scripts, gen * --go" });
    expect(allowsCommand(allowed, command.split(" "))).toBe(isAllowed);
  });

  it.each([
    ["https://SPECS.example.com/a", true],
    ["https://specs.example.com:8443/a", false],
    ["https://specs.example.com@other.test/", false],
    ["https://a.example.org/", true],
    ["https://notexample.org/", false],
  ])("match %s by its host: %s", (url, isAllowed) => {
    expect(allowsUrl(rules({ REGRAFT_ALLOWED_HOSTS: "specs.example.com, *.example.org" }), new URL(url))).toBe(
      isAllowed,
    );
  });

  it("keep a fetch from any other host, through a redirect too", async () => {
    const other = await localServer();
    const allowed = await localServer((request, response) =>
      request.url === "/away"
        ? response.writeHead(302, { location: `http://${other.host}/` }).end()
        : response.end("spec"),
    );
    const host = botHost({ rules: rules({ REGRAFT_ALLOWED_HOSTS: allowed.host }) }, {});
    expect(String(await host.fetch(`http://${allowed.host}/`))).toBe("spec");
    await expect(host.fetch(`http://${other.host}/`)).rejects.toThrow(/not allowed/);
    await expect(host.fetch(`http://${allowed.host}/away`)).rejects.toThrow(/not allowed/);
    expect(other.requests).toBe(0);
  });

  it("refuse to start without the sandbox that they require", () => {
    vi.stubEnv("PATH", folderWith().root);
    expect(rules({ REGRAFT_SANDBOX: "auto" }).sandbox).toBeUndefined();
    expect(() => rules({ REGRAFT_SANDBOX: "required" })).toThrow(/bubblewrap does not run here/);
  });
});

describeWith(["bwrap"], "a command under bubblewrap", () => {
  const SANDBOXED = { ...SHELL, REGRAFT_SANDBOX: "required" };

  it("sees neither the key, nor other folders, nor the worker's processes", async () => {
    const tools = folderWith({ "key.pem": "the key\n", "tool.txt": "a tool\n" });
    const elsewhere = folderWith({ "other.txt": "another repository\n" });
    const variables = { ...SANDBOXED, PRIVATE_KEY_PATH: tools.path("key.pem"), REGRAFT_SANDBOX_PATHS: tools.root };
    const { shell, checkout } = setUp(variables, { ".git/config": "git's own\n" });
    const files = [
      tools.path("tool.txt"),
      tools.path("key.pem"),
      elsewhere.path("other.txt"),
      checkout.path(".git/config"),
    ];
    expect(await shell(`cat a.txt ${files.join(" ")} 2>/dev/null; test -d /proc/${process.pid} && echo worker`)).toBe(
      "old\na tool\n",
    );
  });

  it("can write only in its copy of the workspace", async () => {
    const tools = folderWith({ "tool.txt": "a tool\n" });
    const files = { ".gitignore": "vendor/\n", "vendor/lib.txt": "a library\n" };
    const { shell, checkout } = setUp({ ...SANDBOXED, REGRAFT_SANDBOX_PATHS: tools.root }, files);
    const before = [checkout.snapshot(), tools.snapshot()];
    const output = await shell(
      `cat vendor/lib.txt; for file in vendor/lib.txt ${checkout.path("a.txt")} ${tools.path("tool.txt")}; do echo x > $file; done`,
    );
    expect(output).toMatch(/^a library\n(.*Read-only file system\n){3}$/);
    expect([checkout.snapshot(), tools.snapshot()]).toEqual(before);
  });

  it("has its /tmp count against the disk limit, and no other place to fill", async () => {
    const { run, shell } = setUp({ ...SANDBOXED, REGRAFT_MAX_DISK_MB: "1" });
    expect(await shell("echo x > /big; echo x > /dev/big")).toMatch(/^(.*Read-only file system\n){2}$/);
    await expect(run("command", filling("/tmp/big"))).rejects.toThrow(/disk limit of 1 MB/);
  });

  it("has no network unless the operator gives it", async () => {
    const server = await localServer();
    const script = `node -e 'fetch("http://${server.host}").then(() => console.log("reached"), () => console.log("cut off"))'`;
    expect(await setUp(SANDBOXED).shell(script)).toBe("cut off\n");
    expect(await setUp({ ...SANDBOXED, REGRAFT_SANDBOX_NETWORK: "true" }).shell(script)).toBe("reached\n");
  });
});
