// Each fixture is a program whose comments are requests: `STEP OPTIONS => text that the result has`, or
// `STEP OPTIONS !! words of the refusal`. All are run in turn, and then the program must print what it did at first.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, it } from "vitest";
import { RegraftError } from "../../../src/errors.js";
import { packagePath } from "../../../src/package-files.js";
import { splitWords } from "../../../src/recipe/arguments/command-line.js";
import { parseArguments } from "../../../src/recipe/arguments/flags.js";
import { stepFlags } from "../../../src/recipe/arguments/step-flags.js";
import { stepArguments } from "../../../src/recipe/arguments/step-options.js";
import { findStep } from "../../../src/recipe/registry.js";
import { type Folder, folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";
import { describeWith } from "../../support/toolchain.js";
import { withoutServer } from "../support.js";

const REQUEST = /(\/\/|#) ((?:extract|inline)-\w+ .*) (=>|!!) (.*)$/gm;
const TSC = packagePath("node_modules/.bin/tsc");
const PROGRAMS = [
  { file: "main.ts", needs: [], run: `${TSC} --strict --target es2022 --module commonjs main.ts && node main.js` },
  { file: "main.py", needs: ["python3"], run: "python3 main.py" },
  { file: "main.go", needs: ["go"], run: "go run main.go" },
  { file: "main.rs", needs: ["rustc"], run: "rustc --edition 2021 -A warnings main.rs && ./main" },
  { file: "Main.java", needs: ["java"], run: "java -XX:TieredStopAtLevel=1 Main.java" },
  { file: "Program.cs", needs: ["mcs", "mono"], run: "mcs -warn:0 Program.cs && mono Program.exe" },
  { file: "main.rb", needs: ["ruby"], run: "ruby main.rb" },
];

function readFixture(file: string) {
  const requests: { words: string[]; isRefused: boolean; expected: string; marker: string }[] = [];
  const source = fs.readFileSync(new URL(`fixtures/${file}`, import.meta.url), "utf8");
  const text = source.replace(REQUEST, (line: string, opener: string) => {
    // The first arrow after the options ends them.
    const [, command = "", arrow, expected = ""] = /^\S+ ((?:'[^']*'|[^'])*?) (=>|!!) (.*)$/.exec(line) ?? [];
    const marker = `${opener} request ${requests.length + 1}.`;
    requests.push({
      words: splitWords(command),
      isRefused: arrow === "!!",
      expected: expected.replaceAll("\\n", "\n"),
      marker,
    });
    return marker;
  });
  return { text, requests };
}

async function refusalOf(folder: Folder, file: string, [name = "", ...words]: string[], line: number) {
  const step = await findStep(name);
  const { options } = stepArguments(
    step,
    parseArguments([...words, "--file", file, "--lines", String(line)], stepFlags(step)),
  );
  try {
    await runStep(folder, name, { ...options, ...(await withoutServer(name)) });
    return undefined;
  } catch (error) {
    if (error instanceof RegraftError) return error.message;
    throw error;
  }
}

const plainResults = new Map<string, string>();

async function refactored(file: string, lineEnding: string) {
  const { text, requests } = readFixture(file);
  const folder = folderWith({ [file]: text.replaceAll("\n", lineEnding) });
  const surprises: string[] = [];
  for (const { words, isRefused, expected, marker } of requests) {
    const before = folder.read(file);
    const line = before.split("\n").findIndex((each) => each.includes(marker)) + 1;
    const refusal = await refusalOf(folder, file, words, line);
    const after = folder.read(file);
    const isAsExpected = isRefused
      ? refusal?.includes(expected) && after === before
      : !refusal && after.replaceAll("\r", "").includes(expected);
    const changed = after.split("\n").filter((each) => !before.includes(each));
    if (!isAsExpected) surprises.push(`${words.join(" ")}: ${refusal ?? changed.join("\n")}`);
  }
  expect(requests.length).toBeGreaterThan(15);
  if (lineEnding === "\n") plainResults.set(file, folder.read(file));
  return { folder, original: text, surprises };
}

describe.each(PROGRAMS)("$file", ({ file, needs, run }) => {
  describeWith(needs, "with its toolchain", () => {
    it("is refactored as its comments say, and prints what it did before", async () => {
      const { folder, original, surprises } = await refactored(file, "\n");
      expect(surprises).toEqual([]);
      const output = (cwd: string) =>
        execFileSync("sh", ["-c", `exec 2>&1; ${run} || true`], { cwd, encoding: "utf8" });
      const before = output(folderWith({ [file]: original }).root);
      expect(before).not.toMatch(/error|exception/i);
      expect(output(folder.root)).toBe(before);
    }, 120_000);
  });

  it("gives the same result with CRLF line endings", async () => {
    const plain = plainResults.get(file) ?? (await refactored(file, "\n")).folder.read(file);
    const windows = await refactored(file, "\r\n");
    expect(windows.folder.read(file)).toBe(plain.replaceAll("\n", "\r\n"));
  }, 120_000);
});
