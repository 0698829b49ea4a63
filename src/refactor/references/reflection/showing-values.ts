// Whether a value that is shown is an object of certain types.

import { type Binding, bindingOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { wordsOfType } from "../../types/type.js";
import { callersOf } from "../callers.js";
import { originsOf } from "../flow/origins.js";
import { basesOf, isListedType } from "../hierarchy.js";
import { holdersOf } from "../holders.js";
import { type Holder, known, UNSETTLED } from "../meaning.js";
import { isChecked } from "../rules.js";
import { valuesOf } from "../values.js";
import { wordsOf } from "../words.js";

import { namesOfTypes } from "./showing-types.js";

/** An object is shown with a list of it, and with a list of such lists. */
const SHOWN_DEPTHS = [0, 1, 2];
const ERROR_ENDINGS = ["Error", "Exception"];

/** Whether a value is known to be an object of one of the types, or a collection of such. */
export function isOfType(value: CodeNode, types: readonly CodeNode[]): boolean {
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
export function mayBeAnyOf(types: readonly CodeNode[], value: CodeNode): boolean {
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
