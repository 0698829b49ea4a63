// A `def` in a block, or on one object, adds a method to something that is not the class round it:
// `Struct.new(:x) do def norm … end end`, `Class.new(Base) { def run … end }`, `def logger.quiet … end`.

import type { Binding } from "../../analysis/bindings.js";
import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { kinOf, membersCalled, ownerOf } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import { impliedBinding, known } from "../../references/meaning.js";
import { projectOf } from "../../references/project.js";

export function looseMethodNamedBy(token: CodeNode): Binding | undefined {
  const method = token.is("function.name") ? token.parent : undefined;
  if (!method) return undefined;
  const object = method.child("object");
  const holder = object && !object.is("self", "capitalized") ? method : method.enclosing("callback", "class");
  return holder && !holder.is("class") ? impliedBinding(token, "function", method, holder) : undefined;
}

export function isLoose({ scope }: Binding): boolean {
  return scope.is("callback", "function");
}

/** The methods that a loose one may override, and the loose ones that may override a method. */
export function loosePartnersOf(member: Binding): Binding[] {
  const mayOverride = (loose: Binding, other: Binding): boolean =>
    isLoose(loose) && typesExtendedBy(loose.scope).some((type) => kinOf(type).includes(ownerOf(other)));
  return membersCalled(projectOf(member.node), member.name).filter(
    (other) => !other.node.is("state") && (mayOverride(member, other) || mayOverride(other, member)),
  );
}

function typesExtendedBy(holder: CodeNode): CodeNode[] {
  const call = holder.is("callback") && holder.parent ? callShape(holder.parent) : undefined;
  const named = call ? [call.receiver, call.arguments[0]?.value] : [holder.child("object")];
  return named
    .flatMap((expression) => (expression ? known(holdersOf(expression)) : []))
    .flatMap((found) => (found.kind === "instance" ? [found.type] : []));
}
