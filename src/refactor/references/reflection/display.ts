// Code that prints or encodes an object together with the names of its type or its members.

import { type Binding, bindingOf, isLocal, valueGivenTo, writtenTypeOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import type { Unit } from "../../analysis/unit.js";
import { wordsOfType } from "../../types/type.js";
import { functionsOf } from "../arguments.js";
import { callersOf } from "../callers.js";
import { type Destination, destinationsOf } from "../flow/destinations.js";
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
  subtypesOf,
} from "../hierarchy.js";
import { holdersOf } from "../holders.js";
import { type Holder, known, UNSETTLED } from "../meaning.js";
import { lastNameOf } from "../paths.js";
import { projectOf } from "../project.js";
import { remembered } from "../remembered.js";
import { returnedBy } from "../results.js";
import { isChecked, rulesOf } from "../rules.js";
import { valuesOf } from "../values.js";
import { wordsOf } from "../words.js";
import { usesOfForwarded } from "./forwarding.js";

/** An object is shown with a list of it, and with a list of such lists. */
const SHOWN_DEPTHS = [0, 1, 2];
const MANY = 20;
const ERROR_ENDINGS = ["Error", "Exception"];

/** A value that shows the name which a family of declarations shares. */
export function displayOf(family: readonly Binding[]): CodeNode | undefined {
  const showable = family.filter((binding) => rulesOf(binding.node).canBeShown?.(binding) !== false);
  const [first] = showable;
  if (!first) return undefined;
  const named = [...new Set(showable.flatMap(typesShowing))];
  const types = closureOf(named, typesHolding);
  const subject = { family: showable, named, types, hasObjects: showable.some(hasObjects) };
  return (
    unitsHandling(first, types)
      .flatMap(candidatesIn)
      .find((value) => isShown(value, subject)) ?? shownElsewhere(subject)
  );
}

interface Subject {
  readonly family: readonly Binding[];
  /** The types whose objects carry the name. */
  readonly named: readonly CodeNode[];
  /** Those, and the types that hold them. */
  readonly types: readonly CodeNode[];
  /** Whether the name is that of a class, which its objects can be asked for. */
  readonly hasObjects: boolean;
}

function hasObjects({ declaration }: Binding): boolean {
  return declaration.is("class") && !declaration.is("interface");
}

function unitsHandling({ node, name }: Binding, types: readonly CodeNode[]): Unit[] {
  const project = projectOf(node);
  const naming = project.mentioningAny([name, ...types.map(nameOfType)]);
  // A file can get such an object from a function, and never name its type.
  return [...new Set([...naming, ...project.mentioningAny(naming.flatMap((unit) => functionsGiving(types, unit)))])];
}

function candidatesIn({ nodes, root }: Unit): readonly CodeNode[] {
  const { mayReveal, readsTypeName } = rulesOf(root);
  if (!mayReveal) return nodes;
  return nodes.filter((value) => usesOfForwarded(value).some((use) => mayReveal(use) || readsTypeName?.(use)));
}

/** Whether a value shows the name where it is, or in a function that it is passed to. */
function isShown(value: CodeNode, { family, named, types, hasObjects }: Subject): boolean {
  const { reveals, readsTypeName } = rulesOf(value);
  const uses = usesOfForwarded(value);
  if (hasObjects && uses.some((use) => readsTypeName?.(use))) return isOfType(value, named) || mayBeAnyOf(named, value);
  const isRevealed = (binding: Binding): boolean => uses.some((use) => reveals?.(use, binding, value));
  const isOurs = (): boolean => isOfType(value, types) || family.some((binding) => isFunction(value, binding));
  // Finding the type of a value costs more than asking about one declaration, and less than asking about hundreds.
  return family.length > MANY ? isOurs() && family.some(isRevealed) : family.some(isRevealed) && isOurs();
}

/** A place that shows an object which has come a longer way, and whose type no longer says what it is. */
function shownElsewhere({ family, hasObjects }: Subject): CodeNode | undefined {
  const own = [...new Set(family.flatMap(typesMadeWith))];
  const shows = ({ node, origin, isInside }: Destination, type: CodeNode): boolean => {
    const { reveals, mayReveal, readsTypeName } = rulesOf(node);
    if (hasObjects && !isInside && own.includes(type) && readsTypeName?.(node)) return true;
    return mayReveal?.(node) !== false && family.some((binding) => reveals?.(node, binding, origin));
  };
  for (const type of closureOf(own, typesHolding)) {
    for (const place of destinationsOf(type)) if (shows(place, type)) return place.node;
  }
  return undefined;
}

/** The types of the very objects that have the name, as against those that they can pass for. */
function typesMadeWith(binding: Binding): CodeNode[] {
  if (binding.declaration.is("class")) return hasObjects(binding) ? [canonicalType(binding.declaration)] : [];
  const isData = binding.kind !== "function" || binding.node.unit.dialect.id === "java";
  return binding.isMember && isData ? subtypesOf(ownerOf(binding)) : [];
}

const namesOfTypes = remembered((types: readonly CodeNode[]) => new Set(types.map(nameOfType)));

function functionsGiving(types: readonly CodeNode[], { scopes }: Unit): string[] {
  const names = namesOfTypes(types);
  const givesOne = (definition: CodeNode): boolean => {
    const { result } = functionShape(definition);
    const written = result ? [result] : returnedBy(definition);
    return written.some(({ text }) => wordsOfType(text).some((word) => names.has(word)));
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
  const names = namesOfTypes(types);
  const isOurs = (holder: Holder): boolean => holder.kind === "instance" && types.includes(holder.type);
  const written = known(valuesOf(value)).flatMap((found) => (found.kind === "typed" ? wordsOfType(found.type) : []));
  if (written.some((word) => names.has(word)) || known(holdersOf(value)).some(isOurs)) return true;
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
