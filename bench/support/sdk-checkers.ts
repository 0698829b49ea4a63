import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { packagePath } from "../../src/package-files.js";

const PYRIGHT_BYTES = 12 * 2 ** 20;

/** Checks the SDKs in the named subfolders of `root`, and returns each one's complaints. */
type Checker = (root: string, folders: readonly string[]) => Map<string, string[]>;

function run(cwd: string, program: string, ...args: string[]): { failed: boolean; lines: string[] } {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (error) throw new Error(`${program} cannot be run: ${error.message}`);
  return { failed: status !== 0, lines: (stdout + stderr).split("\n").filter(Boolean) };
}

/** Sorts the output of one run over many SDKs. A failure that names none of them counts against all. */
function byFolder(folders: readonly string[], { failed, lines }: ReturnType<typeof run>): Map<string, string[]> {
  const own = (folder: string): string[] =>
    lines.filter((line) => line.includes(`${folder}/`) && line.includes("error"));
  const isUnexplained = failed && folders.every((folder) => own(folder).length === 0);
  return new Map(folders.map((folder) => [folder, isUnexplained ? ["The checker failed.", ...lines] : own(folder)]));
}

/** `compiler` is the path of a `tsc`. */
export function typescriptChecker(compiler: string = packagePath("node_modules/.bin/tsc")): Checker {
  return (root, folders) => {
    const config = {
      extends: `./${folders[0]}/tsconfig.json`,
      compilerOptions: { rootDir: ".", noEmit: true, noUnusedLocals: true },
      include: folders.map((folder) => `${folder}/src`),
    };
    fs.writeFileSync(path.join(root, "tsconfig.json"), JSON.stringify(config));
    return byFolder(folders, run(root, compiler, "--strict", "--pretty", "false"));
  };
}

const checkPython: Checker = (root, folders) => {
  const executionEnvironments = folders.map((folder) => ({ root: folder, extraPaths: [`${folder}/src`] }));
  const runs = pythonPortions(root, folders).map((include) => {
    fs.writeFileSync(path.join(root, "pyrightconfig.json"), JSON.stringify({ include, executionEnvironments }));
    return run(root, "pyright", "--project", "pyrightconfig.json");
  });
  return byFolder(folders, { failed: runs.some(({ failed }) => failed), lines: runs.flatMap(({ lines }) => lines) });
};

/** Every file to check, in portions that pyright has the memory for. */
function pythonPortions(root: string, folders: readonly string[]): string[][] {
  const files = folders.flatMap((folder, index) => {
    const names = fs.readdirSync(path.join(root, folder), { recursive: true, encoding: "utf8" });
    // The runtime is the same in each, and is most of the work.
    const wanted = names.filter((name) => name.endsWith(".py") && (index === 0 || !name.includes("/_core/")));
    return wanted.sort().map((name) => `${folder}/${name}`);
  });
  const portions: string[][] = [];
  let size = Number.POSITIVE_INFINITY;
  for (const file of files) {
    if (size > PYRIGHT_BYTES) {
      portions.push([]);
      size = 0;
    }
    portions.at(-1)?.push(file);
    size += fs.statSync(path.join(root, file)).size;
  }
  return portions;
}

const checkGo: Checker = (root, folders) => {
  const complaints = (cwd: string): string[] => {
    const vet = run(cwd, "go", "vet", "-trimpath", "./...");
    const unformatted = run(cwd, "gofmt", "-l", ".").lines.map((file) => `gofmt would change ${file}`);
    return [...(vet.failed ? vet.lines : []), ...unformatted];
  };
  return new Map(folders.map((folder) => [folder, complaints(path.join(root, folder))]));
};

export const CHECKERS = { typescript: typescriptChecker(), python: checkPython, go: checkGo };
