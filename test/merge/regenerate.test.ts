import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { unzipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it, vi } from "vitest";
import { remainingConflicts, resolveConflicts } from "../../src/merge/conflicts.js";
import { openOutput, regenerate } from "../../src/merge/regenerate.js";
import { Grammar } from "../../src/syntax/grammar.js";
import { localHost } from "../../src/workspace/local-host.js";
import { type Files, folderWith } from "../support/folder.js";
import { runStep, workspaceOf } from "../support/steps.js";

/** A project whose `sdk` folder was generated from `first`, and then edited. */
async function project(first: Files, edits: Files = {}) {
  const folder = folderWith();
  const under = (prefix: string, files: Files) =>
    Object.fromEntries(Object.entries(files).map(([path, content]) => [`${prefix}/${path}`, content]));
  const sdk = {
    folder,
    edit: (files: Files) => folder.write(under("sdk", files)),
    remove: (path: string) => fs.rmSync(folder.path(`sdk/${path}`), { recursive: true }),
    read: (path: string) => folder.read(`sdk/${path}`),
    has: (path: string) => folder.exists(`sdk/${path}`),
    generate(files: Files, options: Record<string, unknown> = {}) {
      fs.rmSync(folder.path("fresh"), { recursive: true, force: true });
      folder.write(under("fresh", files));
      return runStep(folder, "regenerate", { from: "fresh", output: "sdk", ...options });
    },
    remaining: () => remainingConflicts(workspaceOf(folder), "sdk"),
    resolve(side: "mine" | "generated", only?: string) {
      const workspace = workspaceOf(folder);
      const report = resolveConflicts(workspace, "sdk", side, only);
      workspace.commit();
      return report;
    },
  };
  await sdk.generate(first);
  sdk.edit(edits);
  return sdk;
}

const resource = (name: string, extra = "") => `from .http import send


class ${name[0].toUpperCase()}${name.slice(1)}:
    def list(self):
        return send("GET", "/${name}")

    def delete(self, id):
${extra}        return send("DELETE", "/${name}/" + id)
`;
const GUARD = "        assert id\n";
const binary = (byte: number) => Buffer.from([0, 1, 2, 0, byte]);

describe("files", () => {
  it("reports custom files and edits, and changes nothing on a second run", async () => {
    const sdk = await project({ "a.txt": "1\n\nx\n", "b.txt": "1\n" }, { "a.txt": "2\n\nx\n", "mine.txt": "m" });
    sdk.remove("b.txt");
    const next = { "a.txt": "1\n\ny\n", "b.txt": "2\n" };
    expect((await sdk.generate(next)).details).toEqual({
      output: "sdk",
      customFiles: ["sdk/mine.txt"],
      editedFiles: ["sdk/a.txt"],
      deletedFiles: ["sdk/b.txt"],
      movedFiles: [],
    });
    expect([sdk.read("a.txt"), sdk.has("b.txt")]).toEqual(["2\n\ny\n", false]);
    const before = sdk.folder.snapshot();
    await sdk.generate(next);
    expect(sdk.folder.snapshot()).toEqual(before);
  });

  it("keeps an edited obsolete file, and merges it if it comes back", async () => {
    const sdk = await project({ "a.txt": "1\n\nx\n", keep: "" }, { "a.txt": "2\n\nx\n" });
    expect((await sdk.generate({ keep: "" })).notes).toMatchObject([
      { level: "warning", where: { path: "sdk/a.txt" } },
    ]);
    expect((await sdk.generate({ keep: "" })).details?.customFiles).toEqual(["sdk/a.txt"]);
    await sdk.generate({ "a.txt": "1\n\ny\n" });
    expect(sdk.read("a.txt")).toBe("2\n\ny\n");
  });

  it("leaves a deleted file deleted when it is dropped and generated again", async () => {
    const sdk = await project({ "a.txt": "1\n", keep: "" });
    sdk.remove("a.txt");
    await sdk.generate({ keep: "1" });
    await sdk.generate({ keep: "2" });
    const { notes } = await sdk.generate({ "a.txt": "2\n", keep: "2" });
    expect(notes).toMatchObject([{ level: "warning", where: { path: "sdk/a.txt" } }]);
    expect((await sdk.generate({ "a.txt": "3\n", keep: "2" })).details?.deletedFiles).toEqual(["sdk/a.txt"]);
    expect(sdk.has("a.txt")).toBe(false);
  });

  it("writes an obsolete file again that I only tidied away", async () => {
    const sdk = await project({ "a.txt": "1\n", keep: "" }, { "a.txt": "2\n" });
    await sdk.generate({ keep: "" });
    sdk.remove("a.txt");
    await sdk.generate({ keep: "" });
    await sdk.generate({ "a.txt": "3\n", keep: "" });
    expect(sdk.read("a.txt")).toBe("3\n");
  });

  it("merges a file again once it stops being ignored", async () => {
    const sdk = await project({ "a.txt": "1\n\nx\n" }, { "a.txt": "2\n\nx\n", ".regraftignore": "\ufeffa.txt\r\n" });
    await sdk.generate({ "a.txt": "1\n\ny\n", ".regraftignore": "" });
    expect(sdk.read("a.txt")).toBe("2\n\nx\n");
    sdk.remove(".regraftignore");
    await sdk.generate({ "a.txt": "1\n\ny\n" });
    expect(sdk.read("a.txt")).toBe("2\n\ny\n");
  });

  it("turns a file into a folder and back", async () => {
    const sdk = await project({ models: "1\n" });
    await sdk.generate({ "models/a": "2\n" });
    expect(sdk.read("models/a")).toBe("2\n");
    await sdk.generate({ models: "3\n" });
    expect(sdk.read("models")).toBe("3\n");
  });

  it.each([
    ["file", { models: "mine" }, "models/a"],
    ["folder", { "models/a": "mine" }, "models"],
  ])("takes my %s in the way for a conflict, until it is moved", async (kind, mine, path) => {
    const sdk = await project({ a: "1" }, mine);
    const next = { a: "2", [path]: "new" };
    expect((await sdk.generate(next)).conflicts?.[0].message).toContain(`your ${kind} \`sdk/models\``);
    expect([sdk.read("a"), sdk.remaining().length]).toEqual(["2", 1]);
    expect(() => sdk.resolve("generated")).toThrow("never deletes");
    sdk.remove("models");
    expect((await sdk.generate(next)).conflicts).toEqual([]);
    expect(sdk.read(path)).toBe("new");
  });

  it("never writes through a symlink", async () => {
    const outside = folderWith({ a: "theirs" });
    const sdk = await project({ a: "1" });
    sdk.remove("a");
    fs.symlinkSync(outside.path("a"), sdk.folder.path("sdk/a"));
    fs.symlinkSync(outside.root, sdk.folder.path("sdk/models"));
    const before = outside.snapshot();
    expect((await sdk.generate({ a: "2", "models/b": "3" })).conflicts).toHaveLength(2);
    expect(outside.snapshot()).toEqual(before);
  });

  it.each([
    ["CRLF", (text: string) => Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR alone", (text: string) => Buffer.from(text.replaceAll("\n", "\r"))],
    ["mixed endings", (text: string) => Buffer.from(text.replace("\n", "\r\n"))],
    ["UTF-16", (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["Latin-1", (text: string) => Buffer.from(text, "latin1")],
    ["no final newline", (text: string) => Buffer.from(text.trimEnd())],
  ])("keeps %s", async (_name, save) => {
    const text = (a: number, b: number) => `# é\na = ${a}\nb = ${b}\n`;
    const sdk = await project(
      { "a.py": text(1, 1), "b.py": text(1, 1) },
      { "a.py": save(text(2, 1)), "b.py": save(text(1, 1)) },
    );
    await sdk.generate({ "a.py": text(1, 3) });
    expect(sdk.folder.bytes("sdk/a.py")).toEqual(save(text(2, 3)));
    expect(sdk.has("b.py")).toBe(false);
  });

  it("keeps the bytes of my comment in an encoding that nothing declares", async () => {
    const comment = Buffer.from("23b2bbd2aad0deb8c4d5e2d2bbd0d00a", "hex");
    const mine = (code: string) => Buffer.concat([comment, Buffer.from(code)]);
    const sdk = await project({ "a.py": "a = 1\n" }, { "a.py": mine("a = 1\n") });
    await sdk.generate({ "a.py": "\ufeffa = 2\n" });
    expect(sdk.folder.bytes("sdk/a.py")).toEqual(mine("a = 2\n"));
    await expect(sdk.generate({ "a.py": 'a = "é"\n' })).rejects.toThrow("encoding is not known");
  });

  describe.each([
    [".editorconfig", "[*.py]\ncharset = shift_jis\n"],
    [".gitattributes", "*.py working-tree-encoding=SHIFT-JIS\n"],
  ])("with an encoding that %s declares", (settings, declaration) => {
    const saved = (text: string) => Buffer.from(iconv.encode(text, "shift_jis"));
    const declaring = async (first: Files, edits: Files) => {
      const sdk = await project(first, edits);
      sdk.folder.write({ [settings]: declaration });
      return sdk;
    };

    it("takes a file that I converted for unedited, and writes new text as I store it", async () => {
      const first = { "a.py": 'a = "表"\n', "b.py": 'b = "表"\n' };
      const sdk = await declaring(first, { "a.py": saved('# 私\na = "表"\n'), "b.py": saved(first["b.py"]) });
      await sdk.generate({ "a.py": 'a = "能"\n' });
      expect(sdk.folder.bytes("sdk/a.py")).toEqual(saved('# 私\na = "能"\n'));
      expect(sdk.has("b.py")).toBe(false);
    });

    it("keeps it where my edit left only ASCII", async () => {
      const sdk = await declaring({ "a.py": saved('a = "表"\nb = 1\n') }, { "a.py": "a = 1\nb = 1\n" });
      await sdk.generate({ "a.py": saved('a = "表"\nb = "能"\n') });
      expect(sdk.folder.bytes("sdk/a.py")).toEqual(saved('a = 1\nb = "能"\n'));
    });

    it("settles a conflict", async () => {
      const sdk = await declaring({ "a.py": "a = 1\n" }, { "a.py": saved('a = "表"\n') });
      await sdk.generate({ "a.py": 'a = "能"\n' });
      sdk.resolve("generated");
      expect(sdk.folder.bytes("sdk/a.py")).toEqual(saved('a = "能"\n'));
    });
  });

  it("parses only the files that both sides changed", async () => {
    const all = (text: string) => ({ "both.py": text, "mine.py": text, "generated.py": text });
    const sdk = await project(all("a = 1\nb = 1\n"), { "both.py": "a = 2\nb = 1\n", "mine.py": "a = 2\n" });
    const parse = vi.spyOn(Grammar.prototype, "parseTree");
    await sdk.generate({ ...all("a = 1\nb = 2\n"), "mine.py": "a = 1\nb = 1\n" });
    expect(new Set(parse.mock.calls.map(([path]) => path))).toEqual(new Set(["sdk/both.py"]));
    parse.mockRestore();
  });
});

describe("moves", () => {
  it.each(["api/users.py", "Users.py", "users_api.py"])("takes my edits to %s", async (to) => {
    const sdk = await project({ "users.py": resource("users") }, { "users.py": resource("users", GUARD) });
    await sdk.generate({ [to]: `# New.\n${resource("users")}`, "teams.py": resource("teams") });
    expect([sdk.read(to), sdk.has("users.py")]).toEqual([`# New.\n${resource("users", GUARD)}`, false]);
  });

  it("follows a module that becomes a package", async () => {
    const sdk = await project({ users: resource("users") }, { users: resource("users", GUARD) });
    await sdk.generate({ "users/init": resource("users") });
    expect(sdk.read("users/init")).toBe(resource("users", GUARD));
  });

  it.each([{}, { "pets.py": resource("pets") }])("does not take a lookalike for a move", async (others) => {
    const sdk = await project({ ...others, "users.py": resource("users") }, { "users.py": resource("users", GUARD) });
    await sdk.generate({ ...others, "teams.py": resource("teams") });
    expect([sdk.read("teams.py"), sdk.read("users.py")]).toEqual([resource("teams"), resource("users", GUARD)]);
  });

  it("does not take one resource's client for another's", async () => {
    const sdk = await project(
      { "users/client.py": resource("users") },
      { "users/client.py": resource("users", GUARD) },
    );
    await sdk.generate({ "teams/client.py": resource("teams") });
    expect([sdk.read("teams/client.py"), sdk.has("users/client.py")]).toEqual([resource("teams"), true]);
  });

  it("follows a file of one line that moves and changes", async () => {
    const sdk = await project(
      { "version.ts": 'export const V = "1";\n' },
      { "version.ts": 'export const V = "1"; // Mine.\n' },
    );
    await sdk.generate({ "src/version.ts": 'export const V = "2";\n' });
    expect(sdk.read("src/version.ts")).toBe('export const V = "2"; // Mine.\n');
  });

  it("takes an index file along with its folder", async () => {
    const packageIn = (folder: string, index: string) => ({
      [`${folder}/__init__.py`]: index,
      [`${folder}/api/users.py`]: resource("users"),
    });
    const sdk = await project(packageIn("acme", ""), { "acme/__init__.py": "MINE = 1\n" });
    await sdk.generate(packageIn("acme_sdk", ""));
    expect(sdk.read("acme_sdk/__init__.py")).toBe("MINE = 1\n");
    expect(sdk.has("acme")).toBe(false);
  });

  it("leaves a deleted file deleted when it moves", async () => {
    const sdk = await project({ "users.py": resource("users") });
    sdk.remove("users.py");
    await sdk.generate({ "api/users.py": resource("users"), a: "" });
    expect(sdk.has("api/users.py")).toBe(false);
  });

  const both = (extra = "") => resource("pets") + resource("users", extra).replace(/^.*/, "");

  it("takes my edit along with a class that moves to another file", async () => {
    const sdk = await project({ "api.py": both() }, { "api.py": both(GUARD) });
    expect((await sdk.generate({ "api.py": resource("pets"), "users.py": resource("users") })).conflicts).toEqual([]);
    expect([sdk.read("api.py"), sdk.read("users.py")]).toEqual([resource("pets"), resource("users", GUARD)]);
  });

  it("takes my edit along when a file is split up", async () => {
    const sdk = await project({ "api.py": both() }, { "api.py": both(GUARD) });
    await sdk.generate({ "pets.py": resource("pets"), "users.py": resource("users") });
    expect([sdk.has("api.py"), sdk.read("users.py")]).toEqual([false, resource("users", GUARD)]);
  });

  it("asks when the edit needs an import that the other file lacks", async () => {
    const sdk = await project({ "api.py": both() }, { "api.py": `import log\n${both("        log.info(id)\n")}` });
    const { conflicts } = await sdk.generate({ "api.py": resource("pets"), "users.py": resource("users") });
    expect(conflicts).toMatchObject([{ path: "sdk/api.py", symbol: "Users" }]);
  });
});

describe("conflicts", () => {
  const code = (a: number, b: number, c: number) => `def f():\n    x = 0\n    return g(${a}, ${b}, ${c})\n`;

  it("marks the fewest lines, refuses to go on, and settles only the conflicting part", async () => {
    const sdk = await project({ "a.py": code(1, 1, 1) }, { "a.py": code(2, 2, 1) });
    const next = { "a.py": code(1, 3, 3) };
    expect((await sdk.generate(next)).conflicts).toMatchObject([
      { path: "sdk/a.py", line: 3, endLine: 7, symbol: "f" },
    ]);
    expect(sdk.read("a.py")).toBe(
      "def f():\n    x = 0\n<<<<<<< mine\n    return g(2, 2, 3)\n=======\n    return g(2, 3, 3)\n>>>>>>> generated\n",
    );
    await expect(sdk.generate(next)).rejects.toThrow("sdk/a.py:3");
    expect(sdk.resolve("generated").conflicts).toEqual([]);
    await sdk.generate(next);
    expect(sdk.read("a.py")).toBe(code(2, 3, 3));
  });

  it("settles one path, and binary files", async () => {
    const sdk = await project({ a: "1", b: binary(1), c: binary(1) }, { a: "2", b: binary(2), c: binary(2) });
    const next = { a: "3", b: binary(3), c: binary(3) };
    expect((await sdk.generate(next)).conflicts).toHaveLength(3);
    expect(sdk.resolve("mine", "sdk/a").conflicts).toHaveLength(2);
    expect((await sdk.generate(next)).conflicts).toHaveLength(2);
    sdk.resolve("generated", "sdk/b");
    sdk.resolve("mine");
    expect((await sdk.generate(next)).conflicts).toEqual([]);
    expect([sdk.read("a"), sdk.folder.bytes("sdk/b"), sdk.folder.bytes("sdk/c")]).toEqual(["2", binary(3), binary(2)]);
  });

  it("does not take text that looks like markers for a conflict", async () => {
    const example = "<<<<<<< mine\na\n=======\nb\n>>>>>>> generated\n\n";
    const git = "<<<<<<< HEAD\na\n=======\nb\n>>>>>>> main\n\n";
    const sdk = await project({ a: `${example}old\n` }, { a: `${git}${example}Heading\n=======\n` });
    await sdk.generate({ a: `${example}new\n` });
    expect(sdk.remaining()).toMatchObject([{ line: 13, endLine: 18 }]);
    sdk.resolve("mine");
    expect(sdk.read("a")).toBe(`${git}${example}Heading\n=======\n`);
  });

  it("sees markers that were half removed", async () => {
    const sdk = await project({ a: "1\n" }, { a: "2\n>>>>>>> generated\n" });
    await expect(sdk.generate({ a: "1\n" })).rejects.toThrow("markers");
    expect(() => sdk.resolve("mine")).toThrow("by hand");
  });
});

describe("state", () => {
  const LOCK = ".regraft/lock.json";
  const BASE = ".regraft/base.zip";
  type Sdk = Awaited<ReturnType<typeof project>>;
  const changeLock = (from: RegExp, to: string) => (sdk: Sdk) => sdk.edit({ [LOCK]: sdk.read(LOCK).replace(from, to) });

  it.each<[string, (sdk: Sdk) => void]>([
    ["lock is missing", (sdk) => sdk.remove(LOCK)],
    ["base is missing", (sdk) => sdk.remove(BASE)],
    ["no .regraft state", (sdk) => sdk.remove(".regraft")],
    ["lock is damaged", changeLock(/\{/, "<<<<<<< HEAD\n{")],
    ["base is damaged", (sdk) => sdk.edit({ [BASE]: sdk.folder.bytes(`sdk/${BASE}`).subarray(0, 40) })],
    ["newer", changeLock(/"version": 1/, '"version": 2')],
    ["does not list", changeLock(/"a":/, '"../a":')],
    ["does not match", changeLock(/"a": "./, '"a": "x')],
  ])("refuses with: %s", async (message, damage) => {
    const sdk = await project({ a: "1\n" }, { a: "2\n" });
    damage(sdk);
    await expect(sdk.generate({ a: "3\n" })).rejects.toMatchObject({
      kind: "refusal",
      message: expect.stringContaining(message),
    });
  });

  it("is a zip that others can read, and the same whatever came before", async () => {
    const files = { "é/a.txt": "one\n", empty: "" };
    const [direct, later] = [await project(files), await project({ old: "x", empty: "" })];
    await later.generate(files);
    expect(later.folder.bytes(`sdk/${BASE}`)).toEqual(direct.folder.bytes(`sdk/${BASE}`));
    const members = Object.entries(unzipSync(direct.folder.bytes(`sdk/${BASE}`)));
    expect(Object.fromEntries(members.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]))).toEqual(files);
  });

  it("is committed though .gitignore names zip files", async () => {
    const { folder } = await project({ ".gitignore": "*.zip\n" });
    execFileSync("git", ["init", "-q"], { cwd: folder.root });
    expect(execFileSync("git", ["add", "--dry-run", "sdk"], { cwd: folder.root }).toString()).toContain(BASE);
  });

  it("opens format version 1", async () => {
    const folder = folderWith({ "fresh/client.py": "TIMEOUT = 30\nVERSION = 2\n" });
    fs.cpSync(new URL("fixtures/state-v1", import.meta.url), folder.path("sdk"), { recursive: true });
    await runStep(folder, "regenerate", { from: "fresh", output: "sdk" });
    expect(folder.read("sdk/client.py")).toBe("TIMEOUT = 60\nVERSION = 2\n");
  });

  it("keeps a generator's memory", async () => {
    const workspace = workspaceOf(folderWith());
    const memory = { name: "sdk", version: 3, id: "x", data: { names: ["a"] } };
    await regenerate(
      openOutput(workspace, "."),
      { files: new Map(), onConflict: "markers", memory },
      { host: localHost(), languages: [] },
    );
    expect(openOutput(workspace, ".").state.memory).toEqual(memory);
  });
});

describe("the step", () => {
  it("runs a generator that can change nothing but its own folder", async () => {
    const folder = folderWith({ "spec.txt": "pets\n" });
    const command = ["sh", "-c", 'cp spec.txt "$0/a.txt"; touch stray', "${{ out }}"];
    await runStep(folder, "regenerate", { command, output: "sdk" });
    expect([folder.read("sdk/a.txt"), folder.exists("stray")]).toEqual(["pets\n", false]);
  });

  it.each([
    ["sh", "upper.sh", "a.txt"],
    ["./upper.sh", "${{ out }}/a.txt"],
    ["sh", "upper.sh", "sdk/a.txt"],
  ])("formats fresh output only, with %s %s", async (...format) => {
    const sdk = await project({ "a.txt": "A\n\nB\n" }, { "a.txt": "mine\n\nB\n" });
    sdk.folder.write({ "upper.sh": '#!/bin/sh\ntr a-z A-Z < "$1" > t && mv t "$1"\n', ".gitignore": "sdk\n" });
    execFileSync("chmod", ["+x", sdk.folder.path("upper.sh")]);
    await sdk.generate({ "a.txt": "a\n\nc\n" }, { format });
    expect([sdk.read("a.txt"), sdk.folder.read("fresh/a.txt")]).toEqual(["mine\n\nC\n", "a\n\nc\n"]);
  });

  it.each([
    [{}, "either"],
    [{ from: "sdk" }, "cannot be the output"],
    [{ from: "nowhere" }, "no such folder"],
    [{ command: ["true"] }, "must tell"],
    [{ command: ["true", "${{ out }}"] }, "wrote no files"],
    [{ command: ["false", "${{ out }}"] }, "exit status 1"],
  ])("refuses %j", async (options, message) => {
    const { folder } = await project({ a: "1" });
    await expect(runStep(folder, "regenerate", { output: "sdk", ...options })).rejects.toThrow(message);
  });
});
