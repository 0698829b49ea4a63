import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { packagePath } from "../../../src/package-files.js";
import { recipeOfStep } from "../../../src/recipe/arguments/step-options.js";
import { findStep } from "../../../src/recipe/registry.js";
import { runRecipe } from "../../../src/recipe/run.js";
import type { Host } from "../../../src/workspace/host.js";
import { localHost } from "../../../src/workspace/local-host.js";
import { folderWith } from "../../support/folder.js";
import { workspaceOf } from "../../support/steps.js";

const FILES = { "a.c": "int rate;\n", "a.py": "class A:\n    def count(self): pass\ndef f(x): return x.count()\n" };
const IN_C = { file: "a.c", name: "rate" };
const IN_PYTHON = { file: "a.py", name: "count" };

async function rename(options: object, host: Partial<Host> = {}) {
  const workspace = workspaceOf(folderWith(FILES));
  const recipe = recipeOfStep(await findStep("rename"), { options: { to: "share", ...options }, paths: [] });
  await runRecipe(recipe, { workspace, host: { ...localHost({ cache: false }), ...host } });
  return workspace;
}

/** A host whose every server is the faulty one. */
function hostWith(fault: string, commandTimeLimitMs = 60_000) {
  vi.stubEnv("PATH", `${folderWith({ clangd: "", "pyright-langserver": "" }).root}:${process.env.PATH}`);
  const started: { group?: number; folder: string }[] = [];
  const argv = [process.execPath, packagePath("test/refactor/servers/fixtures/faulty-server.cjs"), fault];
  const spawn: Host["spawn"] = (request) => {
    const child = localHost().spawn({ ...request, argv });
    started.push({ group: child.pid, folder: request.cwd });
    return child;
  };
  return { spawn, commandTimeLimitMs, started };
}

function livingIn(group: number | undefined) {
  const rows = execFileSync("ps", ["-e", "-o", "pgid=,stat="], { encoding: "utf8" }).split("\n");
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(([id, state]) => Number(id) === group && !state?.startsWith("Z"));
}

afterEach(() => vi.unstubAllEnvs());

describe("a language server", () => {
  it("is not trusted before it has finished indexing", async () => {
    expect((await rename(IN_C, hostWith("none"))).readText("a.c")).toBe("int share;\n");
  });

  it.each([
    ["dies", 60_000, /ended early \(exit status 3\)\.\nout of memory/],
    ["hangs", 500, /did not answer within 0.5 s/],
    ["indexes for ever", 4000, /did not finish indexing within 4 s/],
    ["strays", 60_000, /outside.c, which is outside the project/],
  ])("that %s is refused, and leaves nothing behind", async (fault, limitMs, reason) => {
    const host = hostWith(fault, limitMs);
    await expect(rename(IN_C, host)).rejects.toThrow(reason);
    const [{ group, folder } = { folder: "" }] = host.started;
    await expect.poll(() => livingIn(group)).toEqual([]);
    expect(group).toBeDefined();
    expect(fs.existsSync(folder)).toBe(false);
  });

  it("is not started where syntax is enough, or with `never`", async () => {
    const host = hostWith("dies");
    await rename({ file: "a.py", name: "f" }, host);
    await expect(rename({ ...IN_PYTHON, lsp: "never" }, host)).rejects.toThrow(/cannot be resolved for sure/);
    expect(host.started).toEqual([]);
  });

  it("is not started unless the operator allows it", async () => {
    const host = { ...hostWith("none"), allows: () => false };
    await expect(rename(IN_PYTHON, host)).rejects.toThrow(/resolved for sure.*not allowed to run/s);
    await expect(rename({ ...IN_PYTHON, lsp: "always" }, host)).rejects.toThrow(
      /`pyright-langserver --stdio` to REGRAFT_ALLOWED/,
    );
    expect(host.started).toEqual([]);
  });

  it("is named when it is missing", async () => {
    vi.stubEnv("PATH", folderWith().root);
    await expect(rename(IN_PYTHON)).rejects.toThrow(/resolved for sure.*`pyright-langserver` is not installed/s);
  });
});
