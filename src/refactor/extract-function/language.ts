import type { TextEdit } from "../../syntax/text-edit.js";
import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Warning } from "../outcome.js";
import type { Type } from "../types/type.js";
import type { Crossing } from "./crossing.js";
import type { Handover, Slot } from "./handover/handover.js";
import type { Home, MemberKind } from "./home.js";
import type { ObstacleRule } from "./refuse.js";
import type { Site } from "./site.js";

/** How a variable gets into the new function. */
export interface Passing {
  /** As the list of parameters has it. */
  readonly parameter: string;
  readonly argument: string;
  /** Both functions work on the same variable, so it need not be handed back. */
  readonly isReference?: boolean;
  /** What that changes in the moved code. */
  readonly edits?: readonly TextEdit[];
}

/** All that is decided about the new function. */
export interface Plan {
  readonly site: Site;
  readonly home: Home;
  readonly crossing: Crossing;
  readonly handover: Handover;
}

/** The new function without the moved code. Each list is lines, which nest by tabs. */
export interface Frame {
  readonly head: readonly string[];
  /** Statements that go before the moved code. */
  readonly opening?: readonly string[];
  readonly foot: readonly string[];
  /** An expression that calls it, and awaits it if need be. */
  readonly call: string;
  /** Other changes that it needs, in the moved code or outside it. */
  readonly edits?: readonly TextEdit[];
  /** A better definition to go beside than the home's. */
  readonly anchor?: CodeNode;
  /** What the declaration of a type for the results goes above, if it cannot follow the function. */
  readonly declarationAnchor?: CodeNode;
  /** The first and last line of a block to put round it. */
  readonly wrapper?: { readonly head: string; readonly foot: string };
}

/** One of several results, and what is given for it. */
export interface Entry {
  readonly slot: Slot;
  /** Undefined where the caller will not look at it. */
  readonly value: string | undefined;
}

/** How a language returns several results at once. */
export interface Bundle {
  type(slots: readonly Slot[], site: Site): Type | undefined;
  pack(entries: readonly Entry[], site: Site): string;
  /** Statements that put each result in its variable. Without them, the caller reads the fields of one object. */
  unpack(slots: readonly Slot[], call: string, site: Site): string[] | undefined;
  field?(holder: string, slot: Slot, slots: readonly Slot[], site: Site): string;
  /** The declaration of the type, where it needs one. */
  declaration?(slots: readonly Slot[], site: Site): string[] | undefined;
}

/** What a language brings to `extract-function`. A hook that is left out is not needed there. */
export interface Language {
  readonly obstacles: readonly ObstacleRule[];
  /** Whether the new function must, or was asked to, be a member of the class. */
  memberKind(site: Site): MemberKind | undefined;
  /** Whether a function can be declared inside another, and whether it then sees that one's variables. */
  readonly nesting?: "closure" | "item";
  /** A definition takes effect only once it has run, so it goes above its caller. */
  readonly definesInOrder?: boolean;

  /** What reading a variable does before it has a value: it `fails`, gives an `empty` value, or is a compile error. */
  readonly unset: "fails" | "empty" | "rejected";
  /** A variable that nothing reads is a compile error. */
  readonly rejectsUnread?: boolean;
  /** Whether a statement in a place that takes a value gives one that matters. */
  givesValue?(last: CodeNode, site: Site): boolean;

  needsTypes(site: Site): boolean;
  /** The type of a variable where the code starts or ends, if that is not simply the one that it is declared with. */
  typeAt?(binding: Binding, declared: Type | undefined, site: Site, edge: "start" | "end"): Type | undefined;
  /** The type that the place of a value needs, if that is narrower than the one that it has alone. */
  narrowerTypeOf?(value: CodeNode): Type | undefined;
  /** Whether the inferred type of a value can be the result type of a function. */
  isWritable?(type: Type): boolean;
  /** What the caller's `return` statements give, one type for each value. None if it returns nothing. */
  returnedTypes?(written: Type, site: Site): Type[];

  /** Whether the caller needs a variable back, for a reason that the flow of values does not show. */
  handsBack?(binding: Binding, site: Site): boolean;
  /** Undefined if `mustShare`, and the language has no way to. */
  pass(binding: Binding, type: Type | undefined, site: Site, mustShare: boolean): Passing | undefined;
  /** Declares a variable, with a value or without. Undefined if there is nothing to say. */
  declare(slot: Slot, value: string | undefined, site: Site): string | undefined;

  guard(condition: string, statement: string, site: Site): string[];
  readonly words: {
    readonly true: string;
    readonly false: string;
    readonly equals: (variable: string, text: string) => string;
    /** The value that stands for "no result", and the test for any other. */
    readonly absent?: { readonly value: string; readonly isPresent: (variable: string) => string };
    /** The types of a flag and of a label. */
    readonly flagType?: Type;
    readonly labelType?: Type;
  };
  /** The text round a returned value that takes its type from the caller's signature, once it is one of several. */
  keepingType?(value: CodeNode, type: Type, kept: string): string;
  readonly bundle: Bundle;
  /** An idiom of the language's own for these exits, such as Go's error result. */
  handover?(site: Site, crossing: Crossing): Handover | undefined;
  /** The statements that run a generator, where its call is not an expression that does so. */
  delegate?(call: string, site: Site): string[] | undefined;

  frame(plan: Plan): Frame;
  warnings?(plan: Plan): Warning[];
}
