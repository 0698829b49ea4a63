// Which file an import names.

import { isBuiltin } from "node:module";
import path from "node:path";
import { parse } from "jsonc-parser";
import type { CodeNode } from "../../analysis/code-node.js";
import { type Module, moduleOf, type Settled, UNSETTLED } from "../../references/meaning.js";
import { stringValue } from "../../references/mentions.js";
import { folderOf, type Project, projectOf } from "../../references/project.js";
import { remembered } from "../../references/remembered.js";
import { packageNameIn, possibleAliasesIn } from "./aliases.js";

const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".js", ".jsx", ".mts", ".cts", ".mjs", ".cjs"];
const COMPILED_FROM: Partial<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx", ".d.ts"],
  ".jsx": [".tsx"],
  ".mjs": [".mts", ".d.mts"],
  ".cjs": [".cts", ".d.cts"],
};

interface Manifest {
  readonly name?: string;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly peerDependencies?: object;
}

interface CompilerConfig {
  readonly extends?: unknown;
  readonly compilerOptions?: { readonly baseUrl?: string; readonly paths?: Record<string, string[]> };
}

/** None for a library. A script and its declaration file are two modules that go together. */
export function modulesNamedBy(source: CodeNode | undefined): Settled<Module> {
  if (source?.type !== "string") return UNSETTLED;
  const project = projectOf(source);
  const specifier = stringValue(source);
  const isRelative = specifier.startsWith(".");
  const bases = isRelative
    ? [path.posix.join(folderOf(source), specifier)]
    : mappedPaths(project, folderOf(source), specifier);
  const files = bases.map((base) => filesAt(project, base)).find(({ length }) => length > 0);
  if (files) return files.map((file) => moduleOf(project, file, project.unit(file)?.root));
  if (isRelative) return project.allFiles.includes(bases[0] ?? "") ? [] : UNSETTLED;
  return isLibrary(project, specifier) ? [] : UNSETTLED;
}

function filesAt(project: Project, base: string): string[] {
  const extension = path.posix.extname(base);
  const stem = base.slice(0, base.length - extension.length);
  const groups = [
    [...(COMPILED_FROM[extension] ?? []).map((other) => stem + other), base],
    EXTENSIONS.map((other) => base + other),
    EXTENSIONS.map((other) => path.posix.join(base, `index${other}`)),
  ];
  return (
    groups.map((group) => group.filter((file) => project.sources.has(file))).find(({ length }) => length > 0) ?? []
  );
}

/** Where `paths` and `baseUrl` of the nearest config lead. */
function mappedPaths(project: Project, folder: string, specifier: string): string[] {
  const config = ["tsconfig.json", "jsconfig.json"]
    .map((name) => path.posix.join(folder, name))
    .find((file) => project.allFiles.includes(file));
  if (config) return mappedBy(project, config, specifier, []);
  return folder === "." ? [] : mappedPaths(project, path.posix.dirname(folder), specifier);
}

function mappedBy(project: Project, config: string, specifier: string, seen: readonly string[]): string[] {
  const { compilerOptions: { baseUrl, paths } = {}, extends: parent }: CompilerConfig =
    parse(project.textOf(config) ?? "") ?? {};
  const from = (relative: string): string => path.posix.join(path.posix.dirname(config), relative);
  if (baseUrl === undefined && !paths) {
    const inherited = project.allFiles.find((file) => [from(`${parent}`), from(`${parent}.json`)].includes(file));
    return inherited && !seen.includes(inherited) ? mappedBy(project, inherited, specifier, [...seen, config]) : [];
  }
  const mapped = Object.entries(paths ?? {}).flatMap(([pattern, targets]) => {
    const [prefix = "", suffix] = pattern.split("*");
    const fits =
      suffix === undefined ? specifier === prefix : specifier.startsWith(prefix) && specifier.endsWith(suffix);
    const middle = specifier.slice(prefix.length, specifier.length - (suffix?.length ?? 0));
    return fits ? [targets].flat().map((target) => String(target).replace("*", middle)) : [];
  });
  return [...mapped, ...(baseUrl === undefined ? [] : [specifier])].map((target) =>
    from(path.posix.join(String(baseUrl ?? "."), target)),
  );
}

const manifestsOf = remembered<Project, Manifest[]>(
  (project) => project.filesCalled("package.json").map((file) => parse(project.textOf(file) ?? "") ?? {}),
  [],
);

/** Anything else may be another package of this repository, or an alias that a bundler knows. */
function isLibrary(project: Project, specifier: string): boolean {
  const name = packageNameIn(specifier);
  if (possibleAliasesIn(project).has(name)) return false;
  if (isBuiltin(specifier)) return true;
  const manifests = manifestsOf(project);
  const lists = manifests.flatMap((manifest) => [
    manifest.dependencies,
    manifest.devDependencies,
    manifest.peerDependencies,
  ]);
  return lists.some((list) => Object.hasOwn(list ?? {}, name)) && !manifests.some((manifest) => manifest.name === name);
}
