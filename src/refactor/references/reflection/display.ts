// Code that prints or encodes an object together with the names of its type or its members.

import { type Binding, bindingOf, isLocal, valueGivenTo, writtenTypeOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import type { Unit } from "../../analysis/unit.js";
import { wordsOfType } from "../../types/type.js";
import { functionsOf } from "../arguments.js";
import { callersOf } from "../callers.js";
import { originsOf } from "../flow/origins.js";
import {
  basesOf,
  canonicalType,
  closureOf,
  isListedType,
  kinOf,
  lineageOf,
  nameOfType,
  ownerOf,
} from "../hierarchy.js";
import { holdersOf } from "../holders.js";
import { type Holder, known, remembered, UNSETTLED } from "../meaning.js";
import { lastNameOf } from "../paths.js";
import { projectOf } from "../project.js";
import { returnedBy } from "../results.js";
import { isChecked, rulesOf } from "../rules.js";
import { valuesOf } from "../values.js";
import { wordsOf } from "../words.js";
import { usesOfForwarded } from "./forwarding.js";

/** An object is shown with a list of it, and with a list of such lists. */
const SHOWN_DEPTHS = [0, 1, 2];
const ERROR_ENDINGS = ["Error", "Exception"];

/** A value that shows the name of `binding` where it is, or in a function that it is passed to. */
export function displayOf(binding: Binding): CodeNode | undefined {
  const { reveals, readsTypeName, canBeShown } = rulesOf(binding.node);
  if (canBeShown?.(binding) === false) return undefined;
  const named = typesShowing(binding);
  const types = closureOf(named, typesHolding);
  const hasObjects = binding.declaration.is("class") && !binding.declaration.is("interface");
  const isShown = (value: CodeNode): boolean => {
    const uses = usesOfForwarded(value);
    if (hasObjects && uses.some((use) => readsTypeName?.(use)))
      return isOfType(value, named) || mayBeAnyOf(named, value);
    return uses.some((use) => reveals?.(use, binding, value)) && (isOfType(value, types) || isFunction(value, binding));
  };
  const project = projectOf(binding.node);
  const naming = project.mentioningAny([binding.name, ...types.map(nameOfType)]);
  // A file can get such an object from a function, and never name its type.
  const units = new Set([...naming, ...project.mentioningAny(naming.flatMap((unit) => functionsGiving(types, unit)))]);
  return [...units].flatMap(({ nodes }) => nodes).find(isShown);
}

function functionsGiving(types: readonly CodeNode[], { scopes }: Unit): string[] {
  const names = types.map(nameOfType);
  const givesOne = (definition: CodeNode): boolean => {
    const { result } = functionShape(definition);
    const written = result ? [result] : returnedBy(definition);
    return written.some(({ text }) => wordsOfType(text).some((word) => names.includes(word)));
  };
  const functions = scopes.bindings.filter((binding) => !isLocal(binding) && functionsOf(binding).some(givesOne));
  return functions.map(({ name }) => name);
}

/** The types whose objects carry the name. */
function typesShowing(binding: Binding): readonly CodeNode[] {
  const { declaration, isMember, node } = binding;
  if (!declaration.is("class")) return isMember ? kinOf(ownerOf(binding)) : [];
  const type = canonicalType(declaration);
  // A value of a base type may be one of this.
  return [...lineageOf(type), ...(rulesOf(node).typesNamedAfter?.(type) ?? [])];
}

/** The types that have a field of this type, and so show it when they are shown. */
const typesHolding = remembered(findTypesHolding, []);

function findTypesHolding(type: CodeNode): CodeNode[] {
  const name = nameOfType(type) ?? "";
  const holdsIt = ({ kind, node, scope }: Binding): boolean =>
    kind === "field" && scope.is("class") && wordsOfType(writtenTypeOf(node)?.text ?? "").includes(name);
  return projectOf(type)
    .mentioning(name)
    .flatMap(({ scopes }) => scopes.bindings)
    .filter(holdsIt)
    .map(({ scope }) => canonicalType(scope));
}

function isFunction(value: CodeNode, { name, kind, isMember, node }: Binding): boolean {
  const holdsFunction = kind === "function" || valueGivenTo(node)?.is("closure") === true;
  return holdsFunction && !isMember && lastNameOf(value)?.text === name;
}

/** Whether a value is known to be an object of one of the types, or a collection of such. */
function isOfType(value: CodeNode, types: readonly CodeNode[]): boolean {
  if (types.length === 0) return false;
  const names = types.map(nameOfType);
  const isOurs = (holder: Holder): boolean => holder.kind === "instance" && types.includes(holder.type);
  const written = known(valuesOf(value)).flatMap((found) => (found.kind === "typed" ? wordsOfType(found.type) : []));
  if (written.some((word) => names.includes(word)) || known(holdersOf(value)).some(isOurs)) return true;
  const entries = value.is("allocation", "spread") ? value.children.map((entry) => entry.child("value") ?? entry) : [];
  if (entries.some((entry) => isOfType(entry, types))) return true;
  const depths = isChecked(value.unit) ? [] : SHOWN_DEPTHS;
  return depths.some((depth) => originsOf(value, depth, { exactOnly: true }).holders.some(isOurs));
}

/** Whether so little is known of a value that it may be of one of the types. */
function mayBeAnyOf(types: readonly CodeNode[], value: CodeNode): boolean {
  const variable = bindingOf(value);
  const isKnown = known(holdersOf(value)).some(({ kind }) => kind === "instance");
  if (isKnown) return false;
  if (variable && isCaught(variable)) return types.some(canBeThrown);
  // The arguments are looked at where they are written.
  if (variable?.kind === "parameter" && !callersOf(variable.scope).escape) return false;
  const isOfRootType = known(valuesOf(value)).some(
    (found) => found.kind === "typed" && wordsOf(value, "rootTypes").has(found.type),
  );
  return isOfRootType || (holdersOf(value) === UNSETTLED && !originsOf(value, 0).isComplete);
}

function canBeThrown(type: CodeNode): boolean {
  const mayBeError = (base: CodeNode): boolean =>
    ERROR_ENDINGS.some((ending) => base.text.endsWith(ending)) ||
    !(isListedType(base, "plainBases") || isListedType(base, "coreTypes"));
  return basesOf(type).foreign.some(mayBeError);
}

function isCaught({ node }: Binding): boolean {
  const handler = node.enclosing("try.handler");
  const body = handler?.children.at(-1);
  return body !== undefined && !body.contains(node);
}
