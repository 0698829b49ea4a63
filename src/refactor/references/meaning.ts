import type { Binding, BindingKind } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Type } from "../types/type.js";
import { nameIn } from "./mentions.js";
import type { Project } from "./project.js";

/** The answer where syntax cannot tell. */
export const UNSETTLED: unique symbol = Symbol("unsettled");
export type Settled<Item> = readonly Item[] | typeof UNSETTLED;

/** A file, a package or a namespace of the project. */
export interface Module {
  readonly kind: "module";
  readonly project: Project;
  /** Its path or its dotted name, as the language has it. */
  readonly id: string;
  /** The node that holds its declarations, where there is just one. */
  readonly scope?: CodeNode;
}

export type Entity = Binding | Module;

/** What a name may stand for. It is empty for what the project does not declare. */
export type Meaning = Settled<Entity>;

/** An object of a type that the project declares; or, if `isStatic`, that type itself. */
export interface Instance {
  readonly kind: "instance";
  readonly type: CodeNode;
  readonly isStatic?: boolean;
}

/** An object of a type that is known by its text, whose names mean what they do at `at`. */
export interface Typed {
  readonly kind: "typed";
  readonly type: Type;
  readonly at: CodeNode;
}

/** An object of a type that the project does not declare. */
export const LIBRARY = { kind: "library" } as const;

/** What the name after a dot is looked up in. */
export type Holder = Module | Instance | typeof LIBRARY;
export type Value = Holder | Typed;

export function moduleOf(project: Project, id: string, scope?: CodeNode): Module {
  return { kind: "module", project, id, scope };
}

export function typed(at: CodeNode, type: Type = at.text): Typed {
  return { kind: "typed", type, at };
}

/** All that `find` gives for the items; unsettled if any answer is. */
export function gather<Item, Found>(items: Settled<Item>, find: (item: Item) => Settled<Found>): Settled<Found> {
  if (items === UNSETTLED) return UNSETTLED;
  const found = new Set<Found>();
  for (const item of items) {
    const answer = find(item);
    if (answer === UNSETTLED) return UNSETTLED;
    for (const one of answer) found.add(one);
  }
  return [...found];
}

/** The answer, or else the next one if this is empty. */
export function orElse<Item>(answer: Settled<Item>, next: () => Settled<Item>): Settled<Item> {
  return answer === UNSETTLED || answer.length > 0 ? answer : next();
}

export function known<Item>(answer: Settled<Item>): readonly Item[] {
  return answer === UNSETTLED ? [] : answer;
}

export function bindingsIn(meaning: Meaning): Binding[] {
  return known(meaning).filter((entity) => entity.kind !== "module");
}

/** A binding that scopes do not hold, as the `total` of `self.total = 0`. It is a member if it has an `owner`. */
export function impliedBinding(node: CodeNode, kind: BindingKind, declaration: CodeNode, owner?: CodeNode): Binding {
  const scope = owner ?? node.unit.root;
  const isMember = owner !== undefined;
  return { name: nameIn(node), kind, scope, node, declaration, isMember, visibleFrom: 0, occurrences: [] };
}
