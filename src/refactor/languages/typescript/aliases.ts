// A bundler or a test runner can be told that the name of a package means a file of the project. Their settings are
// programs, so Regraft notices only that a name may be such an alias.

import path from "node:path";
import { parse } from "jsonc-parser";
import type { Project } from "../../references/project.js";
import { remembered } from "../../references/remembered.js";

const SETTINGS_FILE = /\.conf(ig)?\.|^\.babelrc|^(webpack|rollup|esbuild|build)\./;
const ALIAS_OPTION = /alias|moduleNameMapper|extraNodeModules/i;
/** A key or a string, with the anchors that a pattern may have: `utils:`, `"@acme/ui"`, `"^utils/(.*)$"`, `/^utils$/`. */
const NAME = /(?<!(?:from|import|require\()\s*)(?:["'`]\^?|\/\^)(@?[\w-][\w.-]*(?:\/[\w.-]+)?)|([\w$]+)\s*:/g;
const MANIFEST_KEYS = ["alias", "browser", "_moduleAliases"];

/** The `@acme/ui` of `@acme/ui/button`. */
export function packageNameIn(specifier: string): string {
  return specifier
    .split("/")
    .slice(0, specifier.startsWith("@") ? 2 : 1)
    .join("/");
}

export const possibleAliasesIn = remembered<Project, ReadonlySet<string>>((project) => {
  const texts = project.allFiles.flatMap((file) => aliasSettingsIn(project, file));
  const names = texts.flatMap((text) => [...text.matchAll(NAME)].map(([, quoted, key]) => quoted ?? key ?? ""));
  return new Set(names.map(packageNameIn));
}, new Set());

/** The text of each option that lists aliases. */
function aliasSettingsIn(project: Project, file: string): string[] {
  const name = path.posix.basename(file);
  if (name === "package.json") {
    const manifest = parse(project.textOf(file) ?? "") ?? {};
    const tables = [...MANIFEST_KEYS.map((key) => manifest[key]), manifest.jest?.moduleNameMapper];
    return tables.filter((table) => typeof table === "object").map((table) => JSON.stringify(table));
  }
  const text = SETTINGS_FILE.test(name) ? (project.textOf(file) ?? "") : "";
  return ALIAS_OPTION.test(text) ? [text] : [];
}
