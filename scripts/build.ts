import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { packagePath } from "../src/package-files.js";
import { bundledPackages, copyBundledFiles, REQUIRE_SHIM } from "./bundled-packages.js";
import { copyGrammars } from "./copy-grammars.js";

/** Each `*.worker.ts` starts a thread or a process, so it needs a file of its own. `workerPath` finds it. */
function workerEntryPoints(): Record<string, string> {
  const files = fs.readdirSync(packagePath("src"), { recursive: true, encoding: "utf8" });
  const workers = files.filter((file) => file.endsWith(".worker.ts"));
  return Object.fromEntries(workers.map((file) => [path.basename(file, ".ts"), packagePath("src", file)]));
}

copyGrammars();
fs.rmSync(packagePath("dist"), { recursive: true, force: true });
// Split at each dynamic import, so that a command loads only the code it runs.
await build({
  entryPoints: {
    regraft: packagePath("src/cli/regraft.ts"),
    index: packagePath("src/index.ts"),
    ...workerEntryPoints(),
  },
  outdir: packagePath("dist"),
  bundle: true,
  splitting: true,
  plugins: [bundledPackages],
  // The `main` of jsonc-parser is UMD, whose imports a bundler cannot follow.
  mainFields: ["module", "main"],
  banner: { js: REQUIRE_SHIM },
  // Names stay, for stack traces. This takes a tenth off the time that a command needs to start.
  minifyWhitespace: true,
  minifySyntax: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
});
copyBundledFiles();
fs.chmodSync(packagePath("dist/regraft.js"), 0o755);
