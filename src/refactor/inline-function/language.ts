import type { TextEdit } from "../../syntax/text-edit.js";
import type { Binding } from "../analysis/bindings.js";
import type { Argument } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Parameter } from "../analysis/functions.js";
import type { Local } from "../languages/variable-syntax.js";
import type { Type } from "../types/type.js";
import type { Supply } from "./arguments/supplies.js";
import type { Site } from "./call/site.js";
import type { Callee } from "./callee/callee.js";
import type { Names } from "./names/new-names.js";

/** An argument on its way to a use of its parameter, or a returned value on its way to the call. */
export interface Transfer {
  readonly value: CodeNode;
  /** The type that the signature gave it, if that can be written at the call. */
  readonly type: Type | undefined;
  /** The use or the call. */
  readonly place: CodeNode;
  readonly role: "argument" | "result" | "one of several results";
  /** The parameters whose arguments the compiler knows. */
  readonly constants: ReadonlySet<Binding>;
}

/** Whether a value means the `same` without the signature, needs to be converted, or needs a variable. */
export type Fit = "same" | "convert" | "declare";

/** A test and its statements; no test for the `else`. */
export interface Arm {
  readonly test?: string;
  readonly statements: readonly string[];
}

/** What a call passes with no parameter for it: statements to run first, and edits to the body. */
export interface Implied {
  readonly setup: readonly string[];
  readonly edits: readonly TextEdit[];
}

/** A way to leave a run of statements from any depth. */
interface Escape {
  around(label: string, statements: readonly string[], near: CodeNode): string;
  /** `value` is given only where blocks have values. */
  leave(label: string, value: string | undefined): string;
  /** It is a plain `break`, which an inner loop would catch. */
  readonly stopsAtLoops?: boolean;
}

/** What inlining needs from a language. Text is flat: see text.ts. */
export interface InliningLanguage {
  /** The value of a function that returns none. */
  readonly nothing?: string;
  /** The decorators and attributes that do not change what a call does. */
  readonly harmlessDecorators: readonly string[];
  /** Names that mean something else in another function. */
  readonly boundToFunction: readonly string[];
  /** Names that a new variable at the top of a file cannot have. */
  readonly globals?: readonly string[];
  /** A variable among the operands may be read after the calls to its right. */
  readonly readsOperandsLate?: boolean;
  /** A loop can have an `else`. */
  readonly hasLoopElse?: boolean;
  readonly escape: Escape;

  conditional(arms: readonly Arm[], near: CodeNode): string;
  ternary?(test: string, then: string, otherwise: string): string;
  /** Statements as one expression, with the value of the last. */
  block?(statements: readonly string[], near: CodeNode): string;
  /** A variable with no value yet. */
  declaration?(name: string, type: Type, near: CodeNode): string;
  /** A variable for an argument or a result, where the usual declaration would not give it its type. */
  local?(local: Local, near: CodeNode): string;
  /** A statement that evaluates an expression for its effects, where the expression alone would not compile. */
  discarded?(value: CodeNode, text: string, names: Names): string | undefined;
  /** Whether the compiler would miss an expression that has no effects. */
  isMissed?(value: CodeNode): boolean;
  /** The value of a rest parameter. */
  packed(parameter: Parameter, given: readonly Argument[], texts: readonly string[], type: Type | undefined): string;

  fit?(transfer: Transfer): Fit;
  /** Whether a variable set to this value has the type without being told. */
  hasType?(value: CodeNode, type: Type): boolean;
  converted?(text: string, type: Type): string;
  /** What a type parameter is for an argument of this type, if not that. */
  typeArgument?(type: Type): Type;
  /** A type of the signature as a local can have it; undefined if none can. */
  localType?(type: Type): Type | undefined;
  /** Adds what the language does to an argument or a receiver when it is passed. May refuse. */
  passed?(supply: Supply, site: Site): Supply;

  implied?(site: Site, names: Names): Implied;

  isPrivate?(member: Binding): boolean;
  /** Whether a subclass could replace this method. */
  isOverridable?(callee: Callee): boolean;
  /** Whether this mention of its name may define it anew, for a type that syntax does not show. */
  redefines?(mention: CodeNode): boolean;
  /** Whether the function's variables must end where it did. */
  needsOwnBlock?(callee: Callee): boolean;
  /** Refuses what is wrong only in this language, and gives any edits that the caller needs. */
  prepare?(site: Site, names: Names): TextEdit[];
}
