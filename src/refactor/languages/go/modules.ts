import path from "node:path";
import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { startsWithCapital } from "../../analysis/names.js";
import type { Unit } from "../../analysis/unit.js";
import { gather, type Meaning, type Module, moduleOf, orElse } from "../../references/meaning.js";
import { type LineAround, stringValue } from "../../references/mentions.js";
import { folderOf, type Project, projectOf, type Search } from "../../references/project.js";
import { remembered, rememberedByWord } from "../../references/remembered.js";
import { declaredIn, memberOfModule } from "../../references/resolve.js";
import type { ModuleRules } from "../../references/rules.js";

// A package's id is its folder.

export const goModules: ModuleRules = {
  imported: ({ kind, node }) => (kind === "import" && node.parent ? packagesOf(node.parent) : undefined),
  isAlias: ({ kind }) => kind === "import",
  undeclared(name, at): Meaning {
    const specs = importsOf(at.unit);
    const named = specs.find((spec) => localNameOf(spec) === name);
    if (named) return packagesOf(named);
    const own = atTopLevel(projectOf(at), folderOf(at), name).filter(
      ({ node }) => packageNameOf(node.unit) === packageNameOf(at.unit),
    );
    const dotted = specs.filter((spec) => localNameOf(spec) === ".").flatMap((spec) => packagesOf(spec));
    return orElse(own, () => gather(dotted, (module) => memberOfModule(module, name, at)));
  },
  memberOfModule: ({ project, id }, name) =>
    startsWithCapital(name)
      ? atTopLevel(project, id, name).filter(({ node }) => !packageNameOf(node.unit)?.endsWith("_test"))
      : [],
  audienceOf(declared, name, isMember): Search | undefined {
    const folder = folderOf(declared);
    const isBeside = (file: string): boolean => path.posix.dirname(file) === folder;
    if (!startsWithCapital(name)) return { folder };
    // An object can be had without importing its package.
    if (isMember) return undefined;
    const project = projectOf(declared);
    const paths = importPathsOf(project, folder);
    return { accepts: (file) => isBeside(file) || paths.some((one) => project.textOf(file)?.includes(one)) };
  },
  libraries: (unit) =>
    importsOf(unit)
      .filter((spec) => packagesOf(spec).length === 0)
      .map(importPathOf),
};

/** After its keyword, in a list of names, or first on its line in a group. */
function mayBeDeclared({ before, after }: LineAround): boolean {
  const isInGroup = /^\s*(\w+, *)*$/.test(before) && !/^[.(:]/.test(after);
  return isInGroup || /\b(func|type|var|const)\s+(\(\s*)?(\w+, *)*$|;\s*$/.test(before);
}

function atTopLevel(project: Project, folder: string, name: string): Binding[] {
  return unitsDeclaring(project, path.posix.join(folder, name))
    .flatMap(({ root }) => declaredIn(root, name))
    .filter(({ kind }) => kind !== "import");
}

const unitsDeclaring = rememberedByWord<Project, Unit[]>((project, fullName) => {
  const [folder, name] = [path.posix.dirname(fullName), path.posix.basename(fullName)];
  return project.search(name, { folder, fits: mayBeDeclared });
});

export function packageNameOf({ root }: Unit): string | undefined {
  return root.children.find(({ type }) => type === "package_clause")?.children[0]?.text;
}

export function importsOf({ root }: Unit): CodeNode[] {
  const declarations = root.children.filter(({ type }) => type === "import_declaration");
  return declarations.flatMap((declaration) => declaration.descendants()).filter(({ type }) => type === "import_spec");
}

function importPathOf(spec: CodeNode): string {
  return stringValue(spec.child("path"));
}

/** The name that an import has in its file. That of a library is taken from its path, as is the custom. */
export function localNameOf(spec: CodeNode): string | undefined {
  const written = spec.child("name")?.text;
  if (written) return written;
  const isVersion = (step: string): boolean => step.startsWith("v") && Number(step.slice(1)) > 0;
  const last = importPathOf(spec)
    .split("/")
    .findLast((step) => !isVersion(step));
  const customary = last?.split(".")[0]?.split("-").at(-1);
  const [own] = packagesOf(spec);
  const file = own && foldersOf(own.project).get(own.id);
  if (!own || !file || own.project.hasWord(file, `package ${customary}`)) return customary;
  const unit = own.project.unit(file);
  return unit ? packageNameOf(unit) : customary;
}

interface GoModule {
  /** What the import paths of its packages start with. */
  readonly prefix: string;
  readonly folder: string;
}

const goModulesOf = remembered<Project, GoModule[]>((project) =>
  project.filesCalled("go.mod").flatMap((file) => {
    const name = /^module\s+"?([^\s"]+)/m.exec(project.textOf(file) ?? "")?.[1];
    // The standard library's packages are imported without the name of their module.
    return name ? [{ prefix: name === "std" ? "" : `${name}/`, folder: path.posix.dirname(file) }] : [];
  }),
);

/** Each folder that has code, with one of its files: no test, if there is another. */
const foldersOf = remembered<Project, ReadonlyMap<string, string>>(({ sources }) => {
  const files = [...sources.keys()].reverse();
  const ordered = [...files, ...files.filter((file) => !file.endsWith("_test.go"))];
  return new Map(ordered.map((file) => [path.posix.dirname(file), file]));
});

function importPathsOf(project: Project, folder: string): string[] {
  if (goModulesOf(project).length === 0) return [folder];
  return goModulesOf(project).flatMap((module) => {
    const below = path.posix.relative(module.folder, folder);
    return below.startsWith("..") ? [] : [path.posix.join(module.prefix, below).replace(/\/$/, "")];
  });
}

const packagesOf = remembered<CodeNode, Module[]>((spec) => {
  const project = projectOf(spec);
  if (goModulesOf(project).length === 0) return packagesByEnding(project, importPathOf(spec));
  const wanted = `${importPathOf(spec)}/`;
  return goModulesOf(project)
    .filter(({ prefix }) => wanted.startsWith(prefix))
    .map(({ prefix, folder }) => path.posix.join(folder, wanted.slice(prefix.length), ".").replace(/\/$/, ""))
    .filter((folder) => foldersOf(project).has(folder))
    .map((folder) => moduleOf(project, folder));
});

/** With no `go.mod` in sight, as in a folder inside a module, a path means the folder that most of its end names. */
function packagesByEnding(project: Project, importPath: string): Module[] {
  const steps = importPath.split("/");
  // A path with no host is the standard library's, unless this is its source.
  const endings = steps[0]?.includes(".") ? steps.map((_, skipped) => steps.slice(skipped).join("/")) : [importPath];
  const folder = endings.find((ending) => foldersOf(project).has(ending));
  return folder === undefined ? [] : [moduleOf(project, folder)];
}
