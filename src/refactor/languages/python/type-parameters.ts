// The `T` of `def first[T](…)`, `class Box[T]` and `type Pair[T] = …`. It has a scope of its own, round that of its
// function: the annotations see it, and the defaults do not.

import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { impliedBinding } from "../../references/meaning.js";
import { remembered } from "../../references/remembered.js";

/** The type parameter that `name` means in place of `at`, unless something nearer hides it. */
export function typeParameterCalled(name: string, at: CodeNode): Binding | undefined {
  for (const definition of at.pathTo()) {
    const parameter = typeParametersOf(definition).find((one) => one.name === name);
    if (!parameter || isEvaluatedOutside(at, definition)) continue;
    const nearer = at.unit.scopes.lookup(name, at);
    return nearer && definition.contains(nearer.scope) && nearer.scope.parent ? undefined : parameter;
  }
  return undefined;
}

const typeParametersOf = remembered<CodeNode, Binding[]>((definition) => {
  const isAlias = definition.type === "type_alias_statement";
  const list = isAlias ? definition.child("left")?.children[0]?.children[1] : definition.child("type_parameters");
  // The grammar cannot read defaults, and takes the `int` of `T = int` for a parameter.
  const entries = list?.children.some(({ type }) => type === "ERROR") ? [] : (list?.children ?? []);
  return entries.flatMap((entry) => {
    const name = entry.descendants().find(({ type }) => type === "identifier");
    return name ? [impliedBinding(name, "type", entry)] : [];
  });
});

function isEvaluatedOutside(node: CodeNode, definition: CodeNode): boolean {
  const isDefault = (outer: CodeNode): boolean =>
    outer.is("declarator.value") && outer.enclosing("function") === definition;
  return node === definition.child("name") || node.pathTo(definition).some(isDefault);
}
