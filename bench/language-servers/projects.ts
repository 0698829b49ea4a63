import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { LIBRARIES } from "../refactor/libraries.js";
import { cachedFolder } from "../support/downloads.js";
import type { Check, Project } from "./check.js";

function libraryIn(language: string): Project {
  const library = LIBRARIES.find((one) => one.language === language);
  if (!library) throw new Error(`The harness has no library in ${language}.`);
  return library;
}

const zodAsBundled = libraryIn("TypeScript");

/** Its tests import it as `zod/v3`. The harness tells only the bundler so, and a server would find an installed zod. */
const zod: Project = {
  ...zodAsBundled,
  copyTo(folder): void {
    zodAsBundled.copyTo(folder);
    const compilerOptions = { strict: true, module: "nodenext", paths: { "zod/v3": ["./index.ts"] } };
    fs.writeFileSync(path.join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  },
};

/** Unlike the harness's crates, it has a trait with implementations in several files. */
const logCrate: Project = {
  name: "log",
  copyTo(folder): void {
    const crates = cachedFolder("crate-log", (cwd) => {
      const manifest = '[package]\nname = "sample"\n[lib]\npath = "lib.rs"\n[dependencies]\nlog = "=0.4.22"\n';
      fs.writeFileSync(path.join(cwd, "Cargo.toml"), manifest);
      execFileSync("cargo", ["vendor", "--quiet"], { cwd, stdio: "ignore" });
    });
    fs.cpSync(path.join(crates, "vendor/log/src"), path.join(folder, "src"), { recursive: true });
    const features = '[features]\ndefault = ["std"]\nstd = []\n';
    fs.writeFileSync(path.join(folder, "Cargo.toml"), `[package]\nname = "log"\nedition = "2021"\n${features}`);
  },
  check: "cargo test --quiet --lib",
};

/** From Debian's googletest. */
const primeTables: Project = {
  name: "GoogleTest's samples",
  copyTo(folder): void {
    for (const name of ["prime_tables.h", "sample1.h", "sample1.cc", "sample7_unittest.cc", "sample8_unittest.cc"]) {
      fs.copyFileSync(path.join("/usr/src/googletest/googletest/samples", name), path.join(folder, name));
    }
  },
  check: "g++ *.cc -lgtest -lgtest_main && ./a.out",
};

function renaming(server: string, project: Project, options: Check["options"]): Check {
  return { server, project, step: "rename", options: { ...options, lsp: "always" } };
}

/** Each is of a method that several files use. */
export const RENAMES: readonly Check[] = [
  renaming("typescript-language-server", zod, {
    name: "parseAsync",
    to: "parseLater",
    file: "types.ts",
  }),
  renaming("pyright-langserver", libraryIn("Python"), { name: "get_token", to: "next_token", file: "shlex.py" }),
  renaming("gopls", libraryIn("Go"), { name: "Next", to: "Following", file: "container/list/list.go" }),
  renaming("rust-analyzer", logCrate, { name: "enabled", to: "accepts", file: "src/lib.rs", lines: 1179 }),
  renaming("jdtls", libraryIn("Java"), {
    name: "parse",
    to: "read",
    file: "src/org/apache/commons/cli/CommandLineParser.java",
    lines: 35,
  }),
  renaming("clangd", primeTables, { name: "GetNextPrime", to: "PrimeAfter", file: "prime_tables.h", lines: 49 }),
];
