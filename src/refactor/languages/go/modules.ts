import path from "node:path";
import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { startsWithCapital } from "../../analysis/names.js";
import type { Unit } from "../../analysis/unit.js";
import { gather, type Meaning, type Module, moduleOf, orElse } from "../../references/meaning.js";
import { stringValue } from "../../references/mentions.js";
import { folderOf, type Project, projectOf } from "../../references/project.js";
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
    const dotted = specs.filter((spec) => localNameOf(spec) === ".").flatMap(packagesOf);
    return orElse(own, () => gather(dotted, (module) => memberOfModule(module, name, at)));
  },
  memberOfModule: ({ project, id }, name) =>
    startsWithCapital(name)
      ? atTopLevel(project, id, name).filter(({ node }) => !packageNameOf(node.unit)?.endsWith("_test"))
      : [],
  libraries: (unit) =>
    importsOf(unit)
      .filter((spec) => packagesOf(spec).length === 0)
      .map(importPathOf),
};

function atTopLevel(project: Project, folder: string, name: string): Binding[] {
  return project
    .mentioning(name, folder)
    .flatMap(({ root }) => declaredIn(root, name))
    .filter(({ kind }) => kind !== "import");
}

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
  const [own] = written ? [] : packagesOf(spec);
  const file =
    own &&
    [...own.project.sources.keys()].find(
      (source) => path.posix.dirname(source) === own.id && !source.endsWith("_test.go"),
    );
  const unit = file === undefined ? undefined : own?.project.unit(file);
  const isVersion = (step: string): boolean => step.startsWith("v") && Number(step.slice(1)) > 0;
  const last = importPathOf(spec)
    .split("/")
    .findLast((step) => !isVersion(step));
  return written ?? (unit ? packageNameOf(unit) : last?.split(".")[0]?.split("-").at(-1));
}

function packagesOf(spec: CodeNode): Module[] {
  const project = projectOf(spec);
  const wanted = `${importPathOf(spec)}/`;
  const folders = project.filesCalled("go.mod").flatMap((file) => {
    const prefix = /^module\s+"?([^\s"]+)/m.exec(project.textOf(file) ?? "")?.[1];
    return prefix && wanted.startsWith(`${prefix}/`)
      ? [path.posix.join(path.posix.dirname(file), importPathOf(spec).slice(prefix.length))]
      : [];
  });
  const sources = [...project.sources.keys()];
  return folders
    .filter((folder) => sources.some((file) => path.posix.dirname(file) === folder))
    .map((folder) => moduleOf(project, folder));
}
