// What does this name mean? Everything else in this folder is built on the answer.

import { type Binding, bindingOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { namespaceOf, startsWithCapital } from "../analysis/names.js";
import type { Namespace } from "../analysis/scopes.js";
import { parametersNamedBy } from "./arguments.js";
import { canonicalType, memberDeclaredBy } from "./hierarchy.js";
import { holdersOf } from "./holders.js";
import { gather, known, type Meaning, type Module, UNSETTLED } from "./meaning.js";
import { declaredMembers, memberOf } from "./members.js";
import { fillsLiteral, isText, literalAround, type Mention, nameIn } from "./mentions.js";
import { accessBy, isEvaluated, qualifierOf } from "./paths.js";
import { remembered, rememberedByWord } from "./remembered.js";
import { modulesOf, rulesOf } from "./rules.js";

export function meaningOfMention(mention: Mention): Meaning {
  const { token, name } = mention;
  if (!isText(token)) return meaningOf(token);
  const declared = fillsLiteral(mention) ? memberDeclaredBy(token) : undefined;
  const own = declared ? [declared] : rulesOf(token).meaningOfText?.(mention);
  if (own) return own;
  if (isEvaluated(token)) return UNSETTLED;
  if (!fillsLiteral(mention)) return [];
  const access = accessBy(literalAround(token));
  if (access?.object) return memberOf(holdersOf(access.object), name, token);
  return access || token.enclosing("annotation") ? UNSETTLED : [];
}

/** Imports are seen through, but for those that give a name of their own. */
export const meaningOf: (token: CodeNode) => Meaning = remembered(resolve, UNSETTLED);

function resolve(token: CodeNode): Meaning {
  if (token.pathTo().some(({ type }) => type === "ERROR") && !bindingOf(token)) return UNSETTLED;
  const own = rulesOf(token).meaningOf?.(token);
  if (own) return own;
  const declared = memberDeclaredBy(token);
  if (declared) return [declared];
  const qualifier = qualifierOf(token);
  if (qualifier) return memberOf(holdersOf(qualifier), nameIn(token), token);
  if (token.is("argument.name") && !token.is("shorthand")) return parametersNamedBy(token);
  if (token.is("label")) return [];
  const occurrence = token.unit.scopes.occurrenceAt(token);
  if (!occurrence) return UNSETTLED;
  if (occurrence.declares && occurrence.binding) return throughImports(occurrence.binding);
  return beyondScopes(token.text, token, namespaceOf(token), occurrence.binding);
}

/** What `name` would mean if it were written in place of `at`. */
export function lookUp(name: string, at: CodeNode, namespace: Namespace): Meaning {
  return beyondScopes(name, at, namespace, at.unit.scopes.lookup(name, at, namespace));
}

/** Scopes know one file. An inherited member comes before what they find outside its class, and the package after. */
function beyondScopes(name: string, at: CodeNode, namespace: Namespace, inScope: Binding | undefined): Meaning {
  const { implicitReceiver, bareCalls } = at.unit.dialect.traits;
  const classes = implicitReceiver ? classesAround(at) : [];
  // A Ruby method sees the constants of the modules round it, but not their methods.
  for (const type of bareCalls && !startsWithCapital(name) ? classes.slice(0, 1) : classes) {
    if (inScope && !inScope.isMember && type.contains(inScope.scope)) break;
    const members = declaredMembers(name, {
      token: at,
      namespace,
      holder: { kind: "instance", type: canonicalType(type) },
    });
    if (members.length > 0) return members;
  }
  const isFound = inScope && !(implicitReceiver && inScope.isMember);
  return isFound ? throughImports(inScope) : modulesOf(at).undeclared(name, at);
}

function classesAround(node: CodeNode): CodeNode[] {
  const isInside = (type: CodeNode): boolean =>
    !type.parts("class.base", "class.name").some((part) => part.contains(node));
  return node.pathTo().filter((outer) => outer.is("class") && isInside(outer));
}

const importedBy = remembered<Binding, Meaning | undefined>((binding) => modulesOf(binding.node).imported(binding), []);

export function throughImports(binding: Binding): Meaning {
  const isAlias = modulesOf(binding.node).isAlias?.(binding);
  return (isAlias ? undefined : importedBy(binding)) ?? [binding];
}

/** For a name that may be imported more than once, or be defined too: `try: from fast import parse`, and a fallback. */
export function meaningOfImports(
  binding: Binding,
  importedAt: (token: CodeNode) => Meaning | undefined,
): Meaning | undefined {
  const declared = new Set([
    binding.node,
    ...binding.occurrences.flatMap(({ declares, node }) => (declares ? [node] : [])),
  ]);
  const origins = [...declared].map(importedAt);
  if (origins.every((origin) => origin === undefined)) return undefined;
  const meanings = origins.map((origin) => origin ?? [binding]);
  const areFromProject = new Set(meanings.map((meaning) => known(meaning).length > 0));
  return areFromProject.size > 1 ? UNSETTLED : gather(meanings, (meaning) => meaning);
}

/** The meaning with aliases seen through as well. */
export function withoutAliases(meaning: Meaning, seen: readonly CodeNode[] = []): Meaning {
  return gather(meaning, (entity) => {
    const isAlias = entity.kind !== "module" && modulesOf(entity.node).isAlias?.(entity);
    if (!isAlias || seen.includes(entity.node)) return [entity];
    return withoutAliases(importedBy(entity) ?? UNSETTLED, [...seen, entity.node]);
  });
}

const openModules = new Set<string>();

/** Modules may pass on each other's names in a circle. */
export function memberOfModule(module: Module, name: string, at: CodeNode): Meaning {
  const key = `${module.id} ${module.scope?.start} ${name}`;
  if (openModules.has(key)) return [];
  openModules.add(key);
  try {
    return modulesOf(at).memberOfModule(module, name);
  } finally {
    openModules.delete(key);
  }
}

/** What a scope itself declares under a name, other than members. */
export const declaredIn = rememberedByWord<CodeNode, readonly Binding[]>((scope, name) =>
  scope.unit.scopes.declaredIn(scope).filter((binding) => binding.name === name && !binding.isMember),
);
