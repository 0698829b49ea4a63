import fs from "node:fs";
import type { Plugin } from "esbuild";
import { packagePath } from "../src/package-files.js";

/** What ordinary commands load. Node takes longer to find and link their many files than a small sweep takes to run. */
const BUNDLED = [
  "croner",
  "diff",
  "fastest-levenshtein",
  "ignore",
  "jsonc-parser",
  "picomatch",
  "shlex",
  "web-tree-sitter",
  "yaml",
  "zod",
];

/** Some of those are CommonJS, and `require` Node's own modules. */
export const REQUIRE_SHIM =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

/** Leaves every other package to be loaded from node_modules. */
export const bundledPackages: Plugin = {
  name: "bundled-packages",
  setup(build): void {
    build.onResolve({ filter: /^[^./]/ }, ({ path, kind }) =>
      kind === "entry-point" || BUNDLED.includes(path.split("/")[0] ?? "") ? undefined : { path, external: true },
    );
    // Regraft speaks English, and zod's other languages are half of its size.
    build.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: 'export { default as en } from "./en.js";',
    }));
  },
};

/** Puts beside the bundle what its packages need there: tree-sitter's runtime, and each one's licence. */
export function copyBundledFiles(): void {
  const runtime = "web-tree-sitter.wasm";
  fs.copyFileSync(packagePath("node_modules/web-tree-sitter", runtime), packagePath("dist", runtime));
  const licences = BUNDLED.map((name) => {
    const file = fs.readdirSync(packagePath("node_modules", name)).find((entry) => /^licen[sc]e/i.test(entry));
    if (!file) throw new Error(`${name} has no licence file, so it cannot be bundled.`);
    return `${name}\n\n${fs.readFileSync(packagePath("node_modules", name, file), "utf8").trim()}\n`;
  });
  fs.writeFileSync(packagePath("dist/LICENSES.txt"), licences.join("\n---\n\n"));
}
