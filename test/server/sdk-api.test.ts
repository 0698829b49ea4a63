import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { Header } from "tar";
import { describe, expect, it } from "vitest";
import { sdkId } from "../../src/sdk/sdk-id.js";
import { until } from "../support/deployment/serve-process.js";
import { folderWith } from "../support/folder.js";
import { serveFor, startGitHub } from "./in-process-server.js";

const TOKEN = "a-token-for-the-http-api";
const UPDATE = `/sdk/${sdkId({ language: "typescript", name: "acme" })}/update`;

function specWith(operations: Record<string, string>) {
  const paths = Object.entries(operations).map(
    ([id, summary]) =>
      `  /pets/${id}:\n    get: { operationId: ${id}Pets, tags: [pets], summary: ${summary}, responses: { "204": { description: Done } } }\n`,
  );
  return new File([`openapi: 3.0.3\ninfo: { title: Pets, version: "1" }\npaths:\n${paths.join("")}`], "openapi.yaml");
}

async function setUp(variables = {}) {
  const data = folderWith();
  const server = await serveFor(await startGitHub(), {
    REGRAFT_API_TOKEN: TOKEN,
    REGRAFT_DATA_DIR: data.root,
    ...variables,
  });
  const post = (path, parts, token = TOKEN) => {
    const body = new FormData();
    for (const [name, value] of Object.entries(parts)) for (const item of [value].flat()) body.append(name, item);
    return fetch(server.url + path, { method: "POST", body, headers: { authorization: `Bearer ${token}` } });
  };
  const refusal = async (...request) => {
    const response = await post(...request);
    return `${response.status} ${(await response.json()).error}`;
  };
  const stored = () => fs.readdirSync(data.root, { recursive: true }).filter((name) => name.includes("request-"));
  return { server, post, refusal, stored };
}

function tarOf(...entries) {
  const blocks = entries.flatMap(({ content = "", ...fields }) => {
    const header = new Header({ type: "File", mode: 0o644, size: content.length, ...fields });
    header.encode();
    return [header.block, Buffer.concat([Buffer.from(content)], Math.ceil(content.length / 512) * 512)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

describe("the HTTP API", () => {
  it("generates a tar, and then patches that keep custom code, report a conflict, and apply with git", async () => {
    const { post, stored } = await setUp();
    const generated = await post("/sdk", {
      spec: specWith({ list: "Lists them" }),
      language: "typescript",
      name: "acme",
    });
    expect([generated.status, `/sdk/${generated.headers.get("regraft-sdk-id")}/update`]).toEqual([200, UPDATE]);
    const project = folderWith({ "sdk/custom.ts": "export const mine = 1;\n" });
    const run = (command, input?) => execFileSync("sh", ["-c", command], { cwd: project.root, input });
    run("git init -q && tar -xC sdk", Buffer.from(await generated.arrayBuffer()));
    const resource = String(run("grep -rl 'Lists them' sdk/src")).trim();
    project.write({
      [resource]: `${project.read(resource).replace("Lists them", "Lists them all")}\nexport const added = 2;\n`,
    });
    const update = async (spec, packing = "tar -cz sdk") =>
      post(UPDATE, { spec, sdk: new File([run(packing)], "sdk.tar") });

    const second = specWith({ list: "Lists them", count: "Counts them" });
    const patch = await (await update(second)).arrayBuffer();
    expect(Buffer.from(patch).toString()).toMatch(/^# .*count.*\ndiff --git a\/sdk\//s);
    run("git apply", Buffer.from(patch));
    for (const text of ["Counts them", "Lists them all", "export const added"]) {
      expect(project.read(resource)).toContain(text);
    }
    expect(project.exists("sdk/custom.ts")).toBe(true);
    expect((await update(second, "tar -cC sdk .")).status).toBe(204);

    const conflicted = await update(specWith({ list: "Finds pets", count: "Counts them" }));
    expect(conflicted.headers.get("regraft-conflicts")).toBe("1");
    run("git apply", Buffer.from(await conflicted.arrayBuffer()));
    expect(project.read(resource)).toContain("<<<<<<<");
    expect((await update(second)).status).toBe(422);
    expect(stored()).toEqual([]);
  });

  it("keeps the options that an SDK was given, until a request changes them", async () => {
    const { post } = await setUp();
    const spec = specWith({ list: "Lists them" });
    const generated = await post("/sdk", { spec, language: "typescript", name: "acme", package: "@acme/pets" });
    const project = folderWith();
    const run = (command, input?) => execFileSync("sh", ["-c", command], { cwd: project.root, input });
    run("tar -x", Buffer.from(await generated.arrayBuffer()));
    expect(project.read(".regraft/options.json")).toBe('{"version":1,"options":{"package":"@acme/pets"}}\n');
    const update = (parts = {}) => post(UPDATE, { spec, sdk: new File([run("tar -c .")], "sdk.tar"), ...parts });
    expect((await update()).status).toBe(204);

    run("git apply", Buffer.from(await (await update({ package: "" })).arrayBuffer()));
    expect(project.read("package.json")).not.toContain("@acme/pets");
    expect((await update()).status).toBe(204);
  });

  it("takes a spec in several files and the step's options, and says what is wrong with either", async () => {
    const { post, refusal } = await setUp();
    const main = new File(
      ['{"openapi":"3.1.0","info":{"title":"P","version":"1"},"paths":{"/pets":{"$ref":"paths/pets.yaml"}}}'],
      "api.json",
    );
    const pets = new File(
      ['get: { operationId: listPets, responses: { "204": { description: Done } } }'],
      "paths/pets.yaml",
    );
    const parts = { spec: [main, pets], language: "typescript", name: "acme" };
    expect(await (await post("/sdk", { ...parts, methods: "{ listPets: animals.fetchAll }" })).text()).toContain(
      "animals.fetchAll",
    );

    expect(await refusal("/sdk", { ...parts, spec: new File(["openapi: 3.0.3\npaths: [\n"], "broken.yaml") })).toMatch(
      /^400 broken.yaml:\d/,
    );
    expect(await refusal("/sdk", { ...parts, language: "typscript" })).toMatch(/^400 .*typescript/s);
    expect(await refusal("/sdk", { ...parts, format: "prettier" })).toMatch(/^400 There is no part "format"/);
    expect(await refusal("/sdk", { language: "go", name: "acme" })).toMatch(/^400 The part "spec" is missing/);
    expect(await refusal("/sdk", { ...parts, spec: "api.json" })).toMatch(/^400 .* holds the name of a file/);
    expect(await refusal("/sdk", parts, "a guess")).toMatch(/^401/);
    expect(await refusal(UPDATE, parts, "")).toMatch(/^401/);
    expect(await refusal("/sdk/17/update", {})).toMatch(/^404/);
  });

  it("refuses an archive that escapes, is too large, or is none", async () => {
    const { refusal, stored } = await setUp({ REGRAFT_MAX_UPLOAD_MB: "1", REGRAFT_MAX_UNPACKED_MB: "2" });
    const send = (archive) => refusal(UPDATE, { spec: specWith({}), sdk: new File([archive], "sdk.tar") });
    const elsewhere = folderWith();
    for (const entry of [
      { path: "../up.txt" },
      { path: "a/../../up.txt" },
      { path: elsewhere.path("absolute.txt") },
      { path: "link", type: "SymbolicLink", linkpath: elsewhere.root },
      { path: "a/link", type: "SymbolicLink", linkpath: "../.." },
      { path: "hard", type: "Link", linkpath: "../up.txt" },
    ]) {
      expect(await send(tarOf(entry))).toContain(`400 ${entry.path}: This entry leads outside`);
    }
    const large = tarOf({ path: "zeros", content: "0".repeat(3 * 2 ** 20) });
    expect(await send(large)).toMatch(/^413 The request is larger than the limit of 1 MB/);
    expect(await send(gzipSync(large))).toMatch(/^413 The unpacked archive is larger than the limit of 2 MB/);
    expect(await send(large.subarray(0, 4096))).toMatch(/^413/);
    expect(await send(tarOf({ path: "cut", content: "x".repeat(9000) }).subarray(0, 4096))).toMatch(
      /^400 The archive cannot be read/,
    );
    expect(await send("not a tar ".repeat(100))).toMatch(/^400 The archive cannot be read/);
    expect(await send(tarOf({ path: "README.md" }))).toMatch(/^400 The archive has no .regraft\/lock.json/);
    expect([stored(), elsewhere.snapshot()]).toEqual([[], {}]);
  });

  it("turns callers away when it is busy, and has room again once one has given up", async () => {
    const { server, refusal, stored } = await setUp({ REGRAFT_CONCURRENCY: "1" });
    const givingUp = new AbortController();
    const body = new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from("--cut\r\n")) });
    const headers = { authorization: `Bearer ${TOKEN}`, "content-type": "multipart/form-data; boundary=cut" };
    const slow = fetch(`${server.url}/sdk`, { method: "POST", headers, body, duplex: "half", signal: givingUp.signal });
    await until("the upload to begin", () => stored().length > 0);
    expect(await refusal("/sdk", {})).toMatch(/^503/);
    givingUp.abort();
    await expect(slow).rejects.toThrow(/abort/);
    await until("the upload to be dropped", () => stored().length === 0);
    expect(await refusal("/sdk", { name: "acme" })).toMatch(/^400/);
  });
});
