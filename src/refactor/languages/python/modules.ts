import path from "node:path";
import type { CodeNode } from "../../analysis/code-node.js";
import {
  gather,
  known,
  type Meaning,
  type Module,
  moduleOf,
  orElse,
  type Settled,
  UNSETTLED,
} from "../../references/meaning.js";
import { stringValue } from "../../references/mentions.js";
import { folderOf, type Project, projectOf } from "../../references/project.js";
import { declaredIn, meaningOfImports, memberOfModule, throughImports } from "../../references/resolve.js";
import type { ModuleRules } from "../../references/rules.js";

// A module's id is its path without `.py`, or the folder of a package.

export const pythonModules: ModuleRules = {
  imported: (binding) => meaningOfImports(binding, importedAt),
  importedAt,
  isAlias: ({ node }) => node.field === "alias" && originalNameOf(node).text !== node.text,
  undeclared: (name, at) => fromWildcards(at.unit.root, name),
  memberOfModule({ project, id }, name): Meaning {
    const roots = filesOf(project, id).flatMap((file) => project.unit(file)?.root ?? []);
    const own = gather(roots, (root) =>
      orElse(gather(declaredIn(root, name), throughImports), () => fromWildcards(root, name)),
    );
    return orElse(own, () => modulesAt(project, path.posix.join(id, name)));
  },
  libraries({ root }): string[] {
    const statements = root
      .descendants()
      .filter(({ type }) => type === "import_statement" || type === "import_from_statement");
    const names = statements.flatMap(
      (statement) => statement.child("module_name") ?? statement.children.map((entry) => entry.child("name") ?? entry),
    );
    return names
      .filter((name) => known(modulesNamed(name.text, name)).length === 0)
      .map(({ text }) => text.split(".")[0] ?? text);
  },
};

function importedAt(token: CodeNode): Meaning | undefined {
  return token.is("import") ? (meaningInImport(originalNameOf(token)) ?? UNSETTLED) : undefined;
}

function originalNameOf(local: CodeNode): CodeNode {
  return (local.field === "alias" ? local.parent?.child("name")?.children.at(-1) : undefined) ?? local;
}

/** For a name in an import statement, other than an alias. */
export function meaningInImport(token: CodeNode): Meaning | undefined {
  const statement = token.parent?.type === "dotted_name" ? token.enclosing("statement") : undefined;
  if (!statement?.type.includes("import") || !token.parent) return undefined;
  const source = statement.child("module_name");
  if (statement.type === "future_import_statement") return [];
  if (!source || source.contains(token)) {
    return modulesNamed(token.unit.file.text.slice((source ?? token.parent).start, token.end), token);
  }
  return gather(modulesNamed(source.text, token), (module): Meaning => {
    // A package's `from . import cart` means the file, and not itself.
    const isOwnPackage = filesOf(module.project, module.id).includes(token.unit.file.path);
    return isOwnPackage
      ? modulesAt(module.project, path.posix.join(module.id, token.text))
      : memberOfModule(module, token.text, token);
  });
}

function filesOf(project: Project, id: string): string[] {
  const stems = [id, path.posix.join(id, "__init__")];
  return stems.flatMap((stem) => [`${stem}.py`, `${stem}.pyi`]).filter((file) => project.sources.has(file));
}

function modulesAt(project: Project, id: string): Module[] {
  const exists =
    filesOf(project, id).length > 0 || [...project.sources.keys()].some((file) => file.startsWith(`${id}/`));
  return exists || id === "." ? [moduleOf(project, id)] : [];
}

export function modulesNamed(dotted: string, at: CodeNode): Settled<Module> {
  const project = projectOf(at);
  const steps = dotted.split(".").map((step) => step.trim());
  const relative = steps.filter(Boolean).join("/");
  if (dotted.startsWith(".")) {
    const dots = dotted.length - steps.filter(Boolean).join(".").length;
    return orElse(
      modulesAt(project, path.posix.join(folderOf(at), "../".repeat(dots - 1), relative, ".")),
      () => UNSETTLED,
    );
  }
  const isPackage = (folder: string): boolean => folder !== "." && project.sources.has(`${folder}/__init__.py`);
  const above = folderOf(at)
    .split("/")
    .map((_, count, all) => all.slice(0, all.length - count).join("/"));
  const inRoots = (roots: readonly string[]): Module[] =>
    roots.flatMap((root) => modulesAt(project, path.posix.join(root, relative)));
  const [nearest] = inRoots([...above, ".", "src"].filter((folder) => !isPackage(folder)));
  if (nearest) return [nearest];
  // Where the interpreter looks is not in the code, so any folder that is no package may be on its path.
  const folders = new Set([...project.sources.keys()].flatMap((file) => rootsOf(file, relative)));
  const found = inRoots([...folders].filter((folder) => !isPackage(folder)));
  return found.length > 1 || (found.length === 0 && folders.has(folderOf(at))) ? UNSETTLED : found;
}

function rootsOf(file: string, relative: string): string[] {
  const ending = [`/${relative}.py`, `/${relative}/__init__.py`].find((known) => file.endsWith(known));
  return ending ? [file.slice(0, -ending.length)] : [];
}

function fromWildcards(root: CodeNode, name: string): Meaning {
  const statements = root
    .descendants((node) => !node.is("function", "class", "call"))
    .filter(({ type }) => type === "wildcard_import");
  const modules = gather(statements, (star) => modulesNamed(star.parent?.child("module_name")?.text ?? "", star));
  return gather(modules, (module) => (isPublic(module, name) ? memberOfModule(module, name, root) : []));
}

function isPublic({ project, id }: Module, name: string): boolean {
  const statements = filesOf(project, id)
    .flatMap((file) => project.unit(file)?.root.children ?? [])
    .filter(isExportList);
  if (statements.length === 0) return !name.startsWith("_");
  const entries = statements.flatMap((statement) => statement.descendants());
  // A list that is put together from others may hold anything.
  return entries.some((node) => (node.is("template") ? stringValue(node) === name : node.is("member.name")));
}

export function isExportList(statement: CodeNode | undefined): boolean {
  return statement?.text.startsWith("__all__") === true;
}
