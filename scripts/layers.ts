import path from "node:path";

/** Top to bottom. A file may import from its own entry and from lower rows; entries of one row are strangers. */
const LAYERS: readonly (readonly string[])[] = [
  ["index"],
  ["cli", "library"],
  ["server"],
  ["bot"],
  ["recipe"],
  ["sdk", "jpa"],
  ["merge"],
  ["refactor"],
  ["match"],
  ["workspace"],
  ["syntax"],
  ["spelling"],
  ["engine-flags", "errors", "package-files", "wording"],
];

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*"(\.\.?\/[^"$]+)"/g;
const SHAPELESS_FOLDER = /(^|\/)(utils?|common|helpers?)\//;

function entryOf(file: string): string {
  return (file.split("/")[0] ?? file).replace(/\.[jt]s$/, "");
}

function rowOf(entry: string): number {
  return LAYERS.findIndex((row) => row.includes(entry));
}

/** What is wrong with the place or the imports of `file`, a path under `src/`. */
export function layerViolations(file: string, source: string): string[] {
  const own = entryOf(file);
  if (rowOf(own) < 0) return [`src/${file} is in no layer. Add its folder to scripts/layers.ts.`];
  if (SHAPELESS_FOLDER.test(file)) return [`src/${file} is in a folder that names no job.`];

  const violations: string[] = [];
  for (const [, specifier = ""] of source.matchAll(RELATIVE_IMPORT)) {
    const target = entryOf(path.posix.join(path.posix.dirname(file), specifier));
    if (target !== own && rowOf(target) <= rowOf(own)) {
      violations.push(`src/${file} imports ${specifier}, but ${target} is not below ${own}.`);
    }
  }
  return violations;
}
