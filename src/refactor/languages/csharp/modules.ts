import type { CodeNode } from "../../analysis/code-node.js";
import { gather, impliedBinding, known, type Meaning, moduleOf, orElse } from "../../references/meaning.js";
import { memberIn } from "../../references/members.js";
import { lastNameOf } from "../../references/paths.js";
import { type Project, projectOf } from "../../references/project.js";
import { rememberedByWord } from "../../references/remembered.js";
import { declaredIn } from "../../references/resolve.js";
import type { ModuleRules } from "../../references/rules.js";

// A namespace's id is its dotted name.

export const csharpModules: ModuleRules = {
  imported: ({ kind, declaration }) =>
    kind === "import" ? gather(declaration.children.slice(-1), meaningOfPath) : undefined,
  isAlias: ({ kind }) => kind === "import",
  undeclared(name, at): Meaning {
    const usings = usingsAt(at);
    const alias = usings.find((using) => using.child("name")?.text === name);
    if (alias) return [impliedBinding(alias.child("name") ?? alias, "import", alias)];
    const opened = usings.filter((using) => !using.child("name")).flatMap(({ children }) => children.slice(-1));
    const imported = (): Meaning => gather(opened, (from) => memberIn(meaningOfPath(from), name, at));
    return orElse(inNamespacesAround(at, name), imported);
  },
  memberOfModule: ({ project, id }, name) => inNamespace(project, id, name),
  libraries: ({ root }) =>
    usingsAt(root)
      .flatMap(({ children }) => children.slice(-1))
      .filter((from) => known(meaningOfPath(from)).length === 0)
      .map(({ text }) => text),
};

function usingsAt(node: CodeNode): CodeNode[] {
  const isUsing = ({ type }: CodeNode): boolean => type === "using_directive";
  const global = projectOf(node)
    .mentioning("global using")
    .flatMap(({ root }) => root.children)
    .filter((child) => isUsing(child) && child.has("global"));
  const holders = node.pathTo().filter(({ parent }) => !parent || parent.type === "namespace_declaration");
  const inConditions = (child: CodeNode): CodeNode[] =>
    child.type.startsWith("preproc_") ? child.children.flatMap(inConditions) : [child];
  return [...holders.flatMap(({ children }) => children.flatMap(inConditions).filter(isUsing)), ...global];
}

export function namespaceOf(node: CodeNode): string {
  const forFile = node.unit.root.children.filter(
    ({ type, start }) => type === "file_scoped_namespace_declaration" && start < node.start,
  );
  const around = node
    .pathTo()
    .filter(({ type }) => type === "namespace_declaration")
    .reverse();
  return [...forFile, ...around].map((declaration) => declaration.child("name")?.text).join(".");
}

function inNamespacesAround(at: CodeNode, name: string): Meaning {
  const steps = namespaceOf(at).split(".").filter(Boolean);
  const ids = [...steps.map((_, count) => steps.slice(0, steps.length - count).join(".")), ""];
  return ids.reduce<Meaning>((found, id) => orElse(found, () => inNamespace(projectOf(at), id, name)), []);
}

function inNamespace(project: Project, id: string, name: string): Meaning {
  return meaningOfFullName(project, id ? `${id}.${name}` : name);
}

const meaningOfFullName = rememberedByWord(findByFullName);

function findByFullName(project: Project, fullName: string): Meaning {
  const steps = fullName.split(".");
  const name = steps.pop() ?? "";
  const units = project.mentioning(name);
  const declared = units.flatMap(({ root }) => declaredIn(root, name));
  const types = declared.filter(
    ({ declaration }) => declaration.is("class") && namespaceOf(declaration) === steps.join("."),
  );
  if (types.length > 0) return types;
  const isInside = (type: CodeNode): boolean => `${namespaceOf(type)}.`.startsWith(`${fullName}.`);
  return units.some(({ root, scopes }) => scopes.declaredIn(root).some(({ node }) => isInside(node)))
    ? [moduleOf(project, fullName)]
    : [];
}

/** A name as `using` writes it, which other `using` lines have no say in. */
export function meaningOfPath(node: CodeNode): Meaning {
  const name = lastNameOf(node);
  const qualifier = node.child("qualifier");
  if (!name) return [];
  return qualifier ? memberIn(meaningOfPath(qualifier), name.text, name) : inNamespacesAround(node, name.text);
}
