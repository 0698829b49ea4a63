import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import { gather, known, type Meaning, moduleOf, orElse } from "../../references/meaning.js";
import { memberIn } from "../../references/members.js";
import { folderOf, type Project, projectOf } from "../../references/project.js";
import { rememberedByWord } from "../../references/remembered.js";
import { declaredIn } from "../../references/resolve.js";
import type { ModuleRules } from "../../references/rules.js";

// A package's id is its dotted name.

export const javaModules: ModuleRules = {
  imported: ({ kind, node }) => (kind === "import" ? meaningOfPath(node.parent ?? node) : undefined),
  undeclared(name, at): Meaning {
    const project = projectOf(at);
    const wildcards = importsOf(at.unit).filter(isWildcard);
    const imported = (): Meaning =>
      gather(wildcards, ({ children: [from] }) => (from ? memberIn(meaningOfPath(from), name, at) : []));
    const own = typesIn(project, packageOf(at.unit), name, at.unit);
    return orElse(own, () => orElse(imported(), () => packagesCalled(project, name)));
  },
  memberOfModule: ({ project, id }, name) =>
    orElse(typesIn(project, id, name), () => packagesCalled(project, `${id}.${name}`)),
  libraries: (unit) =>
    importsOf(unit).flatMap(({ children: [from] }) =>
      from && known(meaningOfPath(from)).length === 0 ? [from.text] : [],
    ),
};

function importsOf({ root }: Unit): CodeNode[] {
  return root.children.filter(({ type }) => type === "import_declaration");
}

export function packageOf({ root }: Unit): string {
  return root.children.find(({ type }) => type === "package_declaration")?.children.at(-1)?.text ?? "";
}

function typesIn(project: Project, id: string, name: string, near?: Unit): Meaning {
  const types = typesCalled(project, name).filter(({ node }) => packageOf(node.unit) === id);
  // Programs with no package, each in its own folder, are strangers.
  const beside = types.filter(({ node }) => near && folderOf(node) === folderOf(near.root));
  return beside.length > 0 ? beside : types;
}

const typesCalled = rememberedByWord<Project, readonly Binding[]>((project, name) =>
  project
    .mentioning(name)
    .flatMap(({ root }) => declaredIn(root, name))
    .filter(({ kind }) => kind !== "import"),
);

const packagesCalled = rememberedByWord<Project, Meaning>((project, id) => {
  const declares = (file: string): boolean =>
    [`package ${id};`, `package ${id}.`].some((line) => project.textOf(file)?.includes(line));
  return [...project.sources.keys()].some(declares) ? [moduleOf(project, id)] : [];
});

/** A name in full, as imports write it. */
export function meaningOfPath(node: CodeNode): Meaning {
  const [scope, name] = [node.child("scope"), node.child("name")];
  return scope && name ? memberIn(meaningOfPath(scope), name.text, name) : packagesCalled(projectOf(node), node.text);
}

/** Whether `name` at a place means the type that a text starts with in full. */
export function isJavaTypeInScope(name: string, text: string, at: CodeNode): boolean {
  const [fullName] = /[\w.$]+/.exec(text) ?? [];
  const imports = importsOf(at.unit);
  const wildcards = imports.filter(isWildcard).map(({ children }) => children[0]?.text);
  const declared = at.unit.scopes.lookup(name, at, "type");
  if (declared) return declared.kind !== "import" || declared.node.parent?.text === fullName;
  const candidates = ["java.lang", packageOf(at.unit), ...wildcards].map((id) => (id ? `${id}.${name}` : name));
  return candidates.some((candidate) => candidate === fullName);
}

function isWildcard({ children }: CodeNode): boolean {
  return children.some(({ type }) => type === "asterisk");
}
