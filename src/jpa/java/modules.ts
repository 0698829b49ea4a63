import { posix } from "node:path";
import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import type { Workspace } from "../../workspace/workspace.js";

export type SourceSet = "main" | "test";

/** A Maven or Gradle project, or one module of it. */
export interface Module {
  readonly folder: string;
  readonly buildText: string;
  readonly roots: Readonly<Record<SourceSet, string>>;
}

const BUILD_FILE = /(^|\/)(pom\.xml|build\.gradle(\.kts)?)$/;
const BUILD_OUTPUT = /(^|\/)(target|build|src|buildSrc)\//;
const MAVEN_ROOTS = { main: /<sourceDirectory>\s*([^<]+?)\s*</, test: /<testSourceDirectory>\s*([^<]+?)\s*</ };

export function findModules(workspace: Workspace, files: readonly string[]): Module[] {
  const buildFiles = files.filter((file) => BUILD_FILE.test(file) && !BUILD_OUTPUT.test(file));
  const modules = buildFiles.map((file) => moduleAt(posix.dirname(file), workspace.readInput(file)));
  // A Gradle subproject may be set up wholly by its parent, with no build file of its own.
  const conventional = files.flatMap((file) => /^(.*?)\/?src\/main\/java\//.exec(file)?.[1] ?? []);
  const all = [...modules, ...[...new Set(conventional)].map((folder) => moduleAt(folder || ".", ""))];
  return all.filter((module, index) => all.findIndex(({ folder }) => folder === module.folder) === index);
}

function moduleAt(folder: string, written: string): Module {
  const buildText = written.replace(/<!--.*?-->|^\s*\/\/[^\n]*/gms, "");
  const rootOf = (set: SourceSet): string => posix.join(folder, configuredRoot(buildText, set) ?? `src/${set}/java`);
  return { folder, buildText, roots: { main: rootOf("main"), test: rootOf("test") } };
}

/** The source root that a build file sets, if that is a plain path and not one of generated code. */
function configuredRoot(buildText: string, set: SourceSet): string | undefined {
  // As in `main { java { srcDirs = ["code"]` and `main.java.srcDir("code")`.
  const gradleRoot = new RegExp(`\\b${set}\\b["')]*\\s*[{.]\\s*java\\s*[{.]\\s*(?:setS|s)rcDirs?[^"'\\n]*["']([^"']+)`);
  const written = (MAVEN_ROOTS[set].exec(buildText) ?? gradleRoot.exec(buildText))?.[1];
  const root = written?.replace(/^\$\{?(project\.basedir|basedir|projectDir)\}?\//, "");
  return root === undefined || /\$|generated/.test(root) ? undefined : root;
}

/** The module that a new file of `packageName` belongs in: the one named, or the one with the nearest package. */
export function chooseModule(
  modules: readonly Module[],
  files: readonly string[],
  packageName: string,
  named?: string,
): Module {
  const folders = modules.map(({ folder }) => folder);
  if (named !== undefined) {
    const module = modules.find(({ folder }) => folder === posix.join(named, "."));
    if (module) return module;
    throw new InputError(`There is no module in "${named}".`, { remedy: didYouMean(named, folders) });
  }
  const segments = packageName.split(".");
  for (let length = segments.length; length >= 0; length--) {
    const holds = (root: string): boolean =>
      files.some((file) => file.startsWith(`${posix.join(root, ...segments.slice(0, length))}/`));
    const candidates = modules.filter(({ roots }) => holds(roots.main) || holds(roots.test));
    if (candidates.length > 0) return theOnly(candidates);
  }
  return theOnly(modules.length > 1 ? modules.filter(({ folder }) => folder !== ".") : modules);
}

function theOnly([module, ...others]: readonly Module[]): Module {
  if (!module) {
    throw new InputError("There is no Maven or Gradle project here.", {
      remedy: "Work in the folder that has pom.xml or build.gradle.",
    });
  }
  if (others.length === 0) return module;
  const folders = [module, ...others].map(({ folder }) => folder);
  throw new InputError("Several modules could hold this file.", {
    remedy: `Choose one with --module: ${folders.join(", ")}.`,
  });
}
