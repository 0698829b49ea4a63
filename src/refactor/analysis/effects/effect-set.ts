import { hasImmutableType } from "../../types/immutable.js";
import { type Binding, bindingOf } from "../bindings.js";
import type { CodeNode } from "../code-node.js";
import { rootOf, withoutParentheses } from "../expressions.js";
import { isFrozen, isPrivateObject } from "./state.js";

/** Stands for every field, element and shared variable. */
export const ANYTHING = "*";
/** Stands for the contents of every collection. */
const ELEMENTS = "[]";

/** `on-null` fails only if a value is missing or of the wrong type; `on-value` as an index or a division does. */
export type Failure = "never" | "on-null" | "on-value";

/** What running some code may do. Every answer errs towards "it may". */
export class Effects {
  /** Variables that are read, and assigned. */
  readonly reads = new Set<Binding>();
  readonly writes = new Set<Binding>();
  /** Variables whose object is looked into, as by `+` on lists, and those whose object may be changed. */
  readonly inspects = new Set<Binding>();
  readonly changes = new Set<Binding>();
  /** Variables that Rust moves out of. */
  readonly moves = new Set<Binding>();
  /** The names of fields and shared variables that are read, and written. */
  readonly stateRead = new Set<string>();
  readonly stateWritten = new Set<string>();
  /** Maps that add a key when it is read, by their text: those of which one is read, and those that are used whole. */
  readonly filledMaps = new Set<string>();
  readonly wholeMaps = new Set<string>();
  /** Prints, or does anything else that can be seen from outside. */
  acts = false;
  /** Makes an object that can be told from an equal one. */
  allocates = false;
  fails: Failure = "never";

  /** Whether leaving it out, or running it twice, could be noticed other than by an error. */
  get hasSideEffects(): boolean {
    return this.acts || [this.writes, this.changes, this.moves, this.stateWritten].some(({ size }) => size > 0);
  }

  /** Whether the order of this and the other code can matter, errors apart. */
  conflictsWith(other: Effects): boolean {
    return (this.acts && other.acts) || this.#disturbs(other) || other.#disturbs(this);
  }

  mayFail(how: Failure): void {
    if (this.fails !== "on-value" && how !== "never") this.fails = how;
  }

  #disturbs(other: Effects): boolean {
    const touchesState = [other.stateRead, other.stateWritten].some((names) => shareState(this.stateWritten, names));
    const touchesVariable = [...this.writes, ...this.moves].some(
      (binding) => other.reads.has(binding) || other.writes.has(binding),
    );
    const touchesObject = [...this.changes].some((binding) => other.inspects.has(binding));
    return touchesState || touchesVariable || touchesObject || shareState(this.filledMaps, other.wholeMaps);
  }
}

function shareState(a: ReadonlySet<string>, b: ReadonlySet<string>): boolean {
  if (a.size === 0 || b.size === 0) return false;
  return a.has(ANYTHING) || b.has(ANYTHING) || [...a].some((name) => b.has(name));
}

/** Reads the contents of an object, or one field of it. */
export function addLookInside(object: CodeNode, effects: Effects, field = ANYTHING): void {
  if (hasImmutableType(object) || isFrozen(object)) return;
  addInspection(object, effects);
  const isOwn = isPrivateObject(bindingOf(object)) || withoutParentheses(object).is("allocation", "closure");
  // A name that the file does not declare is a built-in such as `int`, unless it can be an inherited field.
  const { implicitReceiver, packageVariables } = object.unit.dialect.traits;
  const isBuiltIn = object.is("name") && !bindingOf(object) && !implicitReceiver && !packageVariables;
  if (!isOwn && !(isBuiltIn && field === ANYTHING)) effects.stateRead.add(field);
}

export function addInspection(value: CodeNode, effects: Effects): void {
  const binding = bindingOf(rootOf(value));
  if (binding && !hasImmutableType(value)) effects.inspects.add(binding);
}

export function addChange(value: CodeNode, effects: Effects): void {
  const binding = bindingOf(rootOf(value));
  if (binding && (value.is("address") || !hasImmutableType(value))) effects.changes.add(binding);
}

/** Changes the elements of a collection, and no field. */
export function addChangeOfContents(collection: CodeNode, effects: Effects): void {
  addChange(collection, effects);
  addLookInside(collection, effects);
  if (!isPrivateObject(bindingOf(collection))) effects.stateWritten.add(ELEMENTS);
}

export function addUnknown(given: readonly CodeNode[], effects: Effects): void {
  effects.acts = true;
  effects.allocates = true;
  effects.stateRead.add(ANYTHING);
  effects.stateWritten.add(ANYTHING);
  effects.mayFail("on-value");
  for (const value of given) {
    addInspection(value, effects);
    if (!isFrozen(value)) addChange(value, effects);
  }
}
