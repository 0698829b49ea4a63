import type { Binding } from "../../../analysis/bindings.js";
import { isDeclaredWith } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { quoted } from "../../../analysis/expressions.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { ModuleCrossing, Spelling } from "../../../inline-function/language.js";
import { areInOnePackage, statementFor } from "../../../inline-function/modules/imports.js";
import { homeOf, missingWildcards } from "../../../inline-function/modules/wildcards.js";
import { refusalAt } from "../../../outcome.js";
import { canonicalType, lineageOf, membersCalled } from "../../../references/hierarchy.js";
import { bindingsIn } from "../../../references/meaning.js";
import { projectOf } from "../../../references/project.js";
import { meaningOf } from "../../../references/resolve.js";
import { rulesOf } from "../../../references/rules.js";
import { wordsOf } from "../../../references/words.js";
import { namespaceOf } from "../modules.js";

export const csharpCrossing: ModuleCrossing = {
  boundToFile: [],
  areApart: (definition, call) => namespaceOf(definition) !== namespaceOf(call),
  carried: (imported) => imported,
  reach({ name, node }): Spelling | undefined {
    const namespace = namespaceOf(node);
    return namespace ? { text: `${namespace}.${name}` } : undefined;
  },
  unnamedImports: (site) =>
    site.callee.body
      .descendants()
      .filter((node) => node.is("call", "opaque"))
      .flatMap((node) => usingsForExtensions(node, site)),
};

/** An extension method is in sight only with a `using` of its namespace. A query calls those of LINQ. */
function usingsForExtensions(node: CodeNode, site: Site): string[] {
  const missing = missingWildcards(site);
  const ifMissing = (namespace: string | undefined): string[] =>
    missing.filter(({ module }) => module === namespace).map((using) => statementFor(using, site));
  if (node.type === "query_expression") return ifMissing("System.Linq");
  const { name, receiver } = callShape(node);
  if (!name || !receiver) return [];
  const own = membersCalled(projectOf(name), name.text);
  const extensions = own.filter((member) => rulesOf(name).isExtension?.(member));
  if (extensions.length > 0) return extensions.flatMap((extension) => usingFor(namespaceOf(extension.node), site.node));
  if (own.length > 0 && bindingsIn(meaningOf(name)).length > 0) return [];
  if (homeOf(name) === "System.Linq") return ifMissing("System.Linq");
  const library = missing.find(({ module }) => !module.startsWith("System"));
  if (!library || own.length > 0 || wordsOf(name, "coreMembers").has(name.text)) return [];
  throw refusalAt(site.node, `${quoted(name)} may come from \`using ${library.module}\`, which this file lacks.`);
}

function usingFor(namespace: string, at: CodeNode): string[] {
  const isInSight = namespace === "" || `${namespaceOf(at)}.`.startsWith(`${namespace}.`);
  return isInSight ? [] : [`using ${namespace};`];
}

export function canSee(declaration: Binding, from: CodeNode): boolean {
  const { node, isMember } = declaration;
  if (isDeclaredWith(declaration, "public")) return true;
  if (!isMember || isDeclaredWith(declaration, "internal")) return areInOnePackage(node, from, ".csproj");
  const owner = canonicalType(declaration.scope);
  const classes = from.pathTo().flatMap((outer) => (outer.is("class") ? [canonicalType(outer)] : []));
  if (isDeclaredWith(declaration, "protected")) return classes.flatMap(lineageOf).includes(owner);
  return !rulesOf(node).isPrivate(declaration) || classes.includes(owner);
}
