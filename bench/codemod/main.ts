// Whole processes, side by side with ast-grep. Usage: npm run bench -- codemod [CASE]...

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { npmPackages } from "../support/downloads.js";
import { type Contender, printTable, REGRAFT, race, timeProcess } from "../support/measure.js";
import { type Corpus, goCorpus, pythonCorpus } from "./corpora.js";

interface Case {
  readonly corpus: () => Corpus;
  readonly pattern: string;
  /** Regraft keeps its cache from a run before. */
  readonly isRepeated?: boolean;
  /** With this, both tools work out a rewrite, and write nothing. */
  readonly replace?: string;
}

const RARE = "os.getcwdb($$$ARGS)";
const NO_LITERAL = "$F($A, $B, $C, $D, $E)";
const CASES: Readonly<Record<string, Case>> = {
  rare: { corpus: pythonCorpus, pattern: RARE },
  "rare-rewrite": { corpus: pythonCorpus, pattern: RARE, replace: "current_folder($$$ARGS)" },
  "no-literal": { corpus: pythonCorpus, pattern: NO_LITERAL },
  repeated: { corpus: pythonCorpus, pattern: NO_LITERAL, isRepeated: true },
  selective: { corpus: goCorpus, pattern: "$BUFFER.UnreadRune()" },
};
const ROUNDS = Number(process.env.ROUNDS ?? 3);

const astGrep = path.join(npmPackages("@ast-grep/cli@0.51.3"), "@ast-grep/cli/ast-grep");

const cacheHome = fs.mkdtempSync(path.join(os.tmpdir(), "regraft-bench-"));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);

function regraft({ pattern, isRepeated }: Case, { language, folder }: Corpus): Contender {
  const argv = [...REGRAFT, "search", "-l", language, "-p", pattern, "--vimgrep"];
  // A first run pays for filling the cache too.
  const prepare = isRepeated ? undefined : (): void => fs.rmSync(cacheHome, { recursive: true, force: true });
  return { argv, cwd: folder, env: { XDG_CACHE_HOME: cacheHome }, prepare };
}

function contenders(each: Case, corpus: Corpus): Record<"regraft" | "scan" | "run", Contender> {
  const { pattern, replace } = each;
  const { language, folder: cwd } = corpus;
  const rule = JSON.stringify({ id: "bench", language, rule: { pattern }, fix: replace });
  const rewrite = ["rewrite", "--language", language, "--pattern", pattern, "--replace", replace ?? "", "--dry-run"];
  return {
    regraft: { ...regraft(each, corpus), ...(replace && { argv: [...REGRAFT, ...rewrite] }) },
    scan: { argv: [astGrep, "scan", "--inline-rules", rule, "--json=stream", "."], cwd },
    run: {
      argv: [astGrep, "run", "-l", language, "-p", pattern, ...(replace ? ["-r", replace] : []), "--json=stream", "."],
      cwd,
    },
  };
}

/** Each as `path:line:column`. */
function placesOfAstGrep(stdout: string): string[] {
  const matches = stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  return matches.map(({ file, range: { start } }) => `${path.normalize(file)}:${start.line + 1}:${start.column + 1}`);
}

function measure(name: string): (string | number)[] {
  const each = CASES[name];
  if (!each) throw new Error(`The cases are: ${Object.keys(CASES).join(", ")}.`);
  const corpus = each.corpus();
  // This also warms the page cache, and fills the cache for a repeated run.
  const ours = timeProcess(regraft(each, corpus)).stdout.match(/^[^:]+:\d+:\d+/gm) ?? [];
  const times = race(contenders(each, corpus), ROUNDS);
  const theirs = placesOfAstGrep(times.scan.stdout);
  const agree = String(ours.toSorted()) === String(theirs.toSorted());
  if (!agree) process.exitCode = 1;
  const [own, scan, run] = [times.regraft.seconds, times.scan.seconds, times.run.seconds];
  const results = agree ? `${ours.length}, the same` : `DIFFERENT: ${ours.length} and ${theirs.length}`;
  return [name, corpus.files, corpus.lines, results, own, scan, scan / own, run, run / own];
}

try {
  printTable(
    [
      "Case",
      "Files",
      "Lines",
      "Matches",
      "Regraft, s",
      "`ast-grep scan`, s",
      "Times as fast",
      "`ast-grep run`, s",
      "Times as fast",
    ],
    wanted.map(measure),
  );
} finally {
  fs.rmSync(cacheHome, { recursive: true, force: true });
}
