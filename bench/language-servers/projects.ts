import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { LIBRARIES, type Library } from "../refactor/libraries.js";
import { cachedFolder } from "../support/downloads.js";

type Project = Pick<Library, "name" | "copyTo" | "check">;

/** A real project, and a method of it that several files use. */
export interface Subject {
  readonly server: string;
  readonly project: Project;
  readonly file: string;
  /** The text of the line that declares the method. */
  readonly declaration: string;
  readonly name: string;
  readonly to: string;
}

function libraryIn(language: string): Project {
  const library = LIBRARIES.find((one) => one.language === language);
  if (!library) throw new Error(`The harness has no library in ${language}.`);
  return library;
}

/** Unlike the harness's crates, it has a trait with implementations in several files. */
const logCrate: Project = {
  name: "log",
  copyTo(folder): void {
    const crates = cachedFolder("crate-log", (cwd) => {
      const manifest = '[package]\nname = "sample"\n[lib]\npath = "lib.rs"\n[dependencies]\nlog = "=0.4.22"\n';
      fs.writeFileSync(path.join(cwd, "Cargo.toml"), manifest);
      execFileSync("cargo", ["vendor", "--quiet"], { cwd, stdio: "ignore" });
    });
    const isBuilt = (file: string): boolean => !["kv", "serde.rs"].includes(path.basename(file));
    fs.cpSync(path.join(crates, "vendor/log/src"), path.join(folder, "src"), { recursive: true, filter: isBuilt });
    const features = '[features]\ndefault = ["std"]\nstd = []\n';
    fs.writeFileSync(path.join(folder, "Cargo.toml"), `[package]\nname = "log"\nedition = "2021"\n${features}`);
  },
  check: "cargo test --quiet --lib",
};

/** From Debian's googletest. */
const primeTables: Project = {
  name: "GoogleTest's samples",
  copyTo(folder): void {
    for (const name of ["prime_tables.h", "sample1.h", "sample1.cc", "sample7_unittest.cc", "sample8_unittest.cc"])
      fs.copyFileSync(path.join("/usr/src/googletest/googletest/samples", name), path.join(folder, name));
  },
  check: "g++ *.cc -lgtest -lgtest_main && ./a.out",
};

export const SUBJECTS: readonly Subject[] = [
  {
    server: "typescript-language-server",
    project: libraryIn("TypeScript"),
    file: "types.ts",
    declaration: "isOptional(): boolean",
    name: "isOptional",
    to: "acceptsUndefined",
  },
  {
    server: "pyright-langserver",
    project: libraryIn("Python"),
    file: "shlex.py",
    declaration: "def get_token(",
    name: "get_token",
    to: "next_token",
  },
  {
    server: "gopls",
    project: libraryIn("Go"),
    file: "container/list/list.go",
    declaration: ") Next()",
    name: "Next",
    to: "Following",
  },
  {
    server: "rust-analyzer",
    project: logCrate,
    file: "src/lib.rs",
    declaration: "fn enabled(&self, metadata: &Metadata) -> bool;",
    name: "enabled",
    to: "accepts",
  },
  {
    server: "jdtls",
    project: libraryIn("Java"),
    file: "src/org/apache/commons/cli/CommandLineParser.java",
    declaration: "CommandLine parse(Options options, String[] arguments) ",
    name: "parse",
    to: "read",
  },
  {
    server: "clangd",
    project: primeTables,
    file: "prime_tables.h",
    declaration: "virtual int GetNextPrime(",
    name: "GetNextPrime",
    to: "PrimeAfter",
  },
];
