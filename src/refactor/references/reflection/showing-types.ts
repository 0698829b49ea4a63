// The types whose objects carry a name, and the files that may have such an object.

import { type Binding, isLocal, writtenTypeOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import type { Unit } from "../../analysis/unit.js";
import { wordsOfType } from "../../types/type.js";
import { functionsOf } from "../arguments.js";
import {
  canonicalType,
  closureOf,
  kinOf,
  lineageOf,
  nameOfType,
  ownerOf,
  subtypesOf,
  unitsSeeing,
} from "../hierarchy.js";
import { remembered } from "../remembered.js";
import { returnedBy } from "../results.js";
import { rulesOf } from "../rules.js";

export function hasObjects({ declaration }: Binding): boolean {
  return declaration.is("class") && !declaration.is("interface");
}

export function unitsHandling(binding: Binding, types: readonly CodeNode[]): Unit[] {
  const naming = new Set([
    ...unitsSeeing(binding.node, binding.name, binding),
    ...types.flatMap((type) => unitsSeeing(type, nameOfType(type) ?? binding.name)),
  ]);
  // A file can get such an object from a function, and never name its type.
  const givers = [...naming].flatMap((unit) => functionsGiving(types, unit));
  return [...new Set([...naming, ...givers.flatMap((giver) => unitsSeeing(giver.node, giver.name, giver))])];
}

/** The types of the very objects that have the name, as against those that they can pass for. */
export function typesMadeWith(binding: Binding): CodeNode[] {
  if (binding.declaration.is("class")) return hasObjects(binding) ? [canonicalType(binding.declaration)] : [];
  // Java's encoders go by getters too.
  const isData = binding.kind !== "function" || binding.node.unit.dialect.id === "java";
  return binding.isMember && isData ? subtypesOf(ownerOf(binding)) : [];
}

export const namesOfTypes = remembered((types: readonly CodeNode[]) => new Set(types.map(nameOfType)));

function functionsGiving(types: readonly CodeNode[], { scopes }: Unit): Binding[] {
  const names = namesOfTypes(types);
  const givesOne = (definition: CodeNode): boolean => {
    const { result } = functionShape(definition);
    const written = result ? [result] : returnedBy(definition);
    return written.some(({ text }) => wordsOfType(text).some((word) => names.has(word)));
  };
  return scopes.bindings.filter((binding) => !isLocal(binding) && functionsOf(binding).some(givesOne));
}

/** The types whose objects carry the name. */
export function typesShowing(binding: Binding): readonly CodeNode[] {
  const { declaration, isMember, node } = binding;
  if (!declaration.is("class")) return isMember ? kinOf(ownerOf(binding)) : [];
  const type = canonicalType(declaration);
  // A value of a base type may be one of this.
  return [...lineageOf(type), ...(rulesOf(node).typesNamedAfter?.(type) ?? [])];
}

/** With the types that have a field of one of these, and so show the name of `binding` when they are shown. */
export function withHolders(types: readonly CodeNode[], binding: Binding): CodeNode[] {
  const showsIt = (field: Binding): boolean => rulesOf(field.node).showsThrough?.(field, binding) !== false;
  return closureOf(types, (type) =>
    fieldsHolding(type)
      .filter(showsIt)
      .map(({ scope }) => canonicalType(scope)),
  );
}

const fieldsHolding = remembered<CodeNode, Binding[]>((type) => {
  const name = nameOfType(type) ?? "";
  const holdsIt = ({ kind, node, scope }: Binding): boolean =>
    kind === "field" && scope.is("class") && wordsOfType(writtenTypeOf(node)?.text ?? "").includes(name);
  return unitsSeeing(type, name)
    .flatMap(({ scopes }) => scopes.bindings)
    .filter(holdsIt);
});
