// Whatever a schema allows fits the type that is made of it, and comes back from that type as it went in.

import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, it, onTestFinished } from "vitest";
import { packagePath } from "../../../src/package-files.js";
import type { SdkLanguage } from "../../../src/sdk/languages.js";
import { describeWith } from "../../support/toolchain.js";
import { specOf } from "../generated.js";
import { output, sdkFolder } from "../toolchains.js";
import { hoisted, samples } from "./samples.js";

/** For a longer search, set `ROUND_TRIP=seed,count`. */
const [seed = 2, numRuns = 100] = process.env.ROUND_TRIP?.split(",").map(Number) ?? [];
const NULL_IN_OPTIONAL_UNION = {
  schema: {
    type: "object",
    properties: { a: { anyOf: [{ type: "object", properties: { b: { type: "string" } } }, true] } },
  },
  value: { a: null },
};
const CASES = [...fc.sample(samples(2), { seed, numRuns }), NULL_IN_OPTIONAL_UNION];
const VALUES = CASES.map(({ value }) => ({ value }));

async function sdkWith(language: SdkLanguage, files: Record<string, string>) {
  const root = await sdkFolder(JSON.stringify(specOf({}, hoisted(CASES))), language);
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries({ ...files, "values.json": JSON.stringify(VALUES) })) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  return root;
}

/** `printed` has, for each case, the results of one or more ways there and back. */
function expectUnchanged(printed: string) {
  const results: unknown[][] = JSON.parse(printed);
  expect(results).toHaveLength(CASES.length);
  for (const [index, ways] of results.entries()) {
    for (const result of ways) expect.soft(result, JSON.stringify(CASES[index])).toEqual(VALUES[index]);
  }
}

it("types every allowed value in TypeScript", async () => {
  const lines = VALUES.map((value, index) => `export const c${index}: sdk.Case${index} = ${JSON.stringify(value)};`);
  const root = await sdkWith("typescript", {
    "src/values.ts": `import type * as sdk from "./index.js";${lines.join("\n")}`,
  });
  expect(await output(root, [packagePath("node_modules/.bin/tsc"), "--noEmit"])).toBe("");
});

describeWith(["python3"], "Python", () => {
  it("gives every allowed value back unchanged", async () => {
    const script = fs.readFileSync(new URL("fixtures/round_trip.py", import.meta.url), "utf8");
    expectUnchanged(await output(await sdkWith("python", { "round_trip.py": script }), ["python3", "round_trip.py"]));
  });
});

describeWith(["go"], "Go", () => {
  it("gives every allowed value back unchanged", async () => {
    const root = await sdkWith("go", {
      "check/main.go": fs.readFileSync(new URL("fixtures/main.go", import.meta.url), "utf8"),
      "check/cases.go": `package main

import "example.com/acme"

var cases = []any{${CASES.map((_, index) => `&acme.Case${index}{}`)}}`,
    });
    expectUnchanged(await output(root, ["go", "run", "./check"]));
  });
});
