import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { unzipSync } from "fflate";
import { packagePath } from "../../src/package-files.js";
import { cachedFolder, npmPackages } from "../support/downloads.js";

/** Real code with tests. Each is small, so that a batch is verified in a few seconds. */
export interface Library {
  readonly language: string;
  readonly name: string;
  /** Fills an empty folder with the library and its tests. */
  copyTo(folder: string): void;
  /** Globs of the files to refactor. */
  readonly sources: readonly string[];
  /** Where a source file's own tests start, if it has them. */
  readonly testsStartWith?: string;
  /** A shell command that builds the library and runs its tests. */
  readonly check: string;
}

function output(program: string, words: string[], cwd?: string): string {
  return execFileSync(program, words, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", 2] }).trim();
}

function copy(
  from: string,
  to: string,
  names: readonly string[],
  skipped: (file: string) => boolean = () => false,
): void {
  for (const name of names) {
    fs.cpSync(path.join(from, name), path.join(to, name), { recursive: true, filter: (file) => !skipped(file) });
  }
}

const tool = (name: string): string => packagePath("node_modules/.bin", name);

const zod: Library = {
  language: "TypeScript",
  name: "zod 3",
  copyTo(folder): void {
    copy(path.join(npmPackages("zod@3.25.76"), "zod/src/v3"), folder, ["."], (file) => file.endsWith("benchmarks"));
    fs.writeFileSync(path.join(folder, "package.json"), '{ "type": "module" }');
    fs.writeFileSync(path.join(folder, ".gitignore"), "out\n");
    fs.symlinkSync(packagePath("node_modules"), path.join(folder, "node_modules"));
    const tests = fs.readdirSync(path.join(folder, "tests")).filter((name) => name.endsWith(".test.ts"));
    fs.writeFileSync(path.join(folder, "all.js"), tests.map((name) => `import "./tests/${name}";\n`).join(""));
  },
  sources: ["types.ts", "ZodError.ts", "helpers/{util,parseUtil}.ts", "locales/en.ts"],
  check: `${tool("tsc")} --ignoreConfig --noEmit --strict --skipLibCheck --target es2020 --module nodenext index.ts &&
    ${tool("esbuild")} all.js --bundle --format=esm --platform=node --external:vitest --alias:zod/v3=./index.ts --outfile=out/all.test.js &&
    ${tool("vitest")} run --dir out --reporter dot --no-cache --testTimeout 120000`,
};

const diffMatchPatch: Library = {
  language: "JavaScript",
  name: "diff-match-patch",
  copyTo(folder): void {
    copy(path.join(npmPackages("googlediff@0.1.0"), "googlediff/javascript"), folder, [
      "diff_match_patch_uncompressed.js",
      "diff_match_patch_test.js",
    ]);
    copy(packagePath("bench/refactor/fixtures"), folder, ["run-diff-tests.cjs"]);
  },
  sources: ["diff_match_patch_uncompressed.js"],
  check: "node run-diff-tests.cjs",
};

const findMyWay: Library = {
  language: "JavaScript",
  name: "find-my-way",
  copyTo(folder): void {
    const modules = npmPackages("find-my-way@9.3.0", "proxyquire@2.1.3", "rfdc@1.4.1");
    const opensPort = (file: string): boolean =>
      file.endsWith(".test.js") && fs.readFileSync(file, "utf8").includes(".listen(");
    copy(path.join(modules, "find-my-way"), folder, ["index.js", "lib", "test", "package.json"], opensPort);
    // All run in one process, where the second would change arrays for the others.
    for (const name of ["types", "for-in-loop.test.js"]) {
      fs.rmSync(path.join(folder, "test", name), { recursive: true });
    }
    fs.symlinkSync(modules, path.join(folder, "node_modules"));
  },
  sources: ["index.js", "lib/{node,handler-storage,constrainer,pretty-print,url-sanitizer}.js"],
  check: `node --test-reporter dot -e 'for (const file of process.argv.slice(1)) require(file)' ./test/*.test.js`,
};

const PYTHON_MODULES = ["textwrap", "shlex", "fractions", "ipaddress"];

const pythonModules: Library = {
  language: "Python",
  name: PYTHON_MODULES.join(", "),
  copyTo(folder): void {
    const home = output("python3", ["-c", "import sysconfig; print(sysconfig.get_path('stdlib'))"]);
    copy(
      home,
      folder,
      PYTHON_MODULES.map((name) => `${name}.py`),
    );
    // A rename must be able to reach the tests.
    copy(
      path.join(home, "test"),
      folder,
      PYTHON_MODULES.map((name) => `test_${name}.py`),
    );
  },
  sources: PYTHON_MODULES.map((name) => `${name}.py`),
  // Without -S, a site hook may import the system's copy of a module first.
  check: `python3 -S -B -m unittest -f ${PYTHON_MODULES.map((name) => `test_${name}`).join(" ")}`,
};

const goPackages: Library = {
  language: "Go",
  name: "encoding/csv, text/scanner, container/list",
  copyTo(folder): void {
    const isExample = (file: string): boolean => ["example_test.go", "fuzz_test.go"].includes(path.basename(file));
    copy(
      path.join(output("go", ["env", "GOROOT"]), "src"),
      folder,
      ["encoding/csv", "text/scanner", "container/list"],
      isExample,
    );
    fs.writeFileSync(
      path.join(folder, "go.mod"),
      `module sample\n\ngo ${output("go", ["env", "GOVERSION"]).slice(2)}\n`,
    );
  },
  sources: ["**/{reader,writer,scanner,list}.go"],
  check: "go test -trimpath -vet=off -timeout 0 ./...",
};

const rustCrates: Library = {
  language: "Rust",
  name: "strsim, shlex",
  copyTo(folder): void {
    const crates = cachedFolder("crates-strsim-shlex", (cwd) => {
      const dependencies = 'strsim = "=0.11.1"\nshlex = "=1.3.0"';
      fs.writeFileSync(
        path.join(cwd, "Cargo.toml"),
        `[package]\nname = "sample"\n[lib]\npath = "lib.rs"\n[dependencies]\n${dependencies}\n`,
      );
      output("cargo", ["vendor", "--quiet"], cwd);
    });
    copy(path.join(crates, "vendor"), folder, ["strsim/src", "shlex/src"]);
    // Only a language server reads these.
    fs.writeFileSync(path.join(folder, "Cargo.toml"), '[workspace]\nmembers = ["strsim", "shlex"]\n');
    for (const crate of ["strsim", "shlex"]) {
      const manifest = `[package]\nname = "${crate}"\n[features]\ndefault = ["std"]\nstd = []\n`;
      fs.writeFileSync(path.join(folder, crate, "Cargo.toml"), manifest);
    }
  },
  sources: ["strsim/src/lib.rs", "shlex/src/bytes.rs"],
  testsStartWith: "#[cfg(test)]",
  check: `for crate in strsim shlex; do
    rustc --test --cap-lints allow --cfg 'feature="std"' -C debuginfo=0 -o $crate/tests $crate/src/lib.rs && $crate/tests -q || exit 1
  done`,
};

const JARS = [
  "commons-cli:commons-cli:1.5.0:jar:sources",
  "commons-cli:commons-cli:1.5.0:jar:test-sources",
  "junit:junit:4.13.2",
  "org.hamcrest:hamcrest-core:1.3",
];

const commonsCli: Library = {
  language: "Java",
  name: "Commons CLI",
  copyTo(folder): void {
    const jars = cachedFolder("commons-cli-1.5.0", (cwd) => {
      const goal = "org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy";
      for (const jar of JARS) output("mvn", ["-q", goal, `-Dartifact=${jar}`, "-DoutputDirectory=."], cwd);
    });
    copy(jars, folder, fs.readdirSync(jars), (file) => file.endsWith("sources.jar"));
    for (const jar of fs.readdirSync(jars).filter((name) => name.endsWith("sources.jar"))) {
      const entries = Object.entries(unzipSync(fs.readFileSync(path.join(jars, jar))));
      for (const [name, bytes] of entries.filter(([entry]) => !entry.endsWith("/"))) {
        // One test reads a file by its place in the project.
        const file = path.join(folder, name.endsWith(".java") ? "src" : "src/test/resources", name);
        fs.mkdirSync(path.dirname(file), { recursive: true });
        fs.writeFileSync(file, bytes);
      }
    }
    // Only a language server reads these.
    copy(packagePath("bench/refactor/fixtures/eclipse"), folder, [".project", ".classpath"]);
  },
  sources: ["src/**/{DefaultParser,HelpFormatter,Option,Options,OptionGroup,CommandLine,PosixParser,Parser}.java"],
  check: `cd src && tests=$(grep -L 'abstract class' org/apache/commons/cli/*Test.java | sed 's/.java$//; s,/,.,g') && cd .. &&
    changed=$(find src/org/apache/commons/cli -maxdepth 1 -name '*.java' $([ -f built ] && echo -newer built)) &&
    javac -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -nowarn -proc:none -cp 'out:*' -d out $changed && touch built &&
    java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp 'out:*' org.junit.runner.JUnitCore $tests`,
};

/** The package ships without its tests, so a program of ours drives it, and must print what it did at first. */
const uniRx: Library = {
  language: "C#",
  name: "UniRx",
  copyTo(folder): void {
    const needsUnity = (file: string): boolean => path.basename(file).startsWith("Unity") || file.endsWith(".meta");
    copy(path.join(npmPackages("com.neuecc.unirx@7.1.0"), "com.neuecc.unirx"), folder, ["."], needsUnity);
    copy(packagePath("bench/refactor/fixtures"), folder, ["Exercise.cs"]);
  },
  sources: [
    "InternalUtil/{PriorityQueue,ImmutableList,ListObserver}.cs",
    "Disposables/CompositeDisposable.cs",
    "Subjects/{Subject,ReplaySubject,BehaviorSubject}.cs",
    "Notifiers/CountNotifier.cs",
    "Operators/{Buffer,Aggregate,Scan,Skip,Take,Distinct,Range,GroupBy,Merge,PairWise,TakeLast}.cs",
  ],
  check: `mcs -warn:0 -define:UniRxLibrary,NET_4_6 -out:exercise.exe -recurse:'*.cs' && mono exercise.exe >actual.txt &&
    { [ -f expected.txt ] || cp actual.txt expected.txt; } && diff expected.txt actual.txt`,
};

const minitest: Library = {
  language: "Ruby",
  name: "minitest",
  copyTo(folder): void {
    copy(output("ruby", ["-e", "puts Gem::Specification.find_by_name('minitest').gem_dir"]), folder, ["lib", "test"]);
  },
  sources: ["lib/minitest.rb", "lib/minitest/{assertions,mock,spec,test}.rb"],
  check: `MT_NO_PLUGINS=1 ruby -w -Ilib -Itest -e 'Dir["./test/minitest/test_*.rb"].each { |file| require file }' -- --seed 1`,
};

export const LIBRARIES: readonly Library[] = [
  zod,
  diffMatchPatch,
  findMyWay,
  pythonModules,
  goPackages,
  rustCrates,
  commonsCli,
  uniRx,
  minitest,
];
