import type { Imported } from "../../match/imports/import-syntax.js";
import type { SourceFile } from "../../syntax/source-file.js";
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
import type { NewNames } from "./names/new-names.js";
import type { Logic, LogicUse } from "./room/logic.js";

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
export interface Escape {
  around(label: string, statements: readonly string[], near: CodeNode): string;
  /** `value` is given only where blocks have values. */
  leave(label: string, value: string | undefined): string;
  /** It is a plain `break`, which an inner loop would catch. */
  readonly stopsAtLoops?: boolean;
}

/** How a name of one module is written in another. */
export interface Spelling {
  readonly text: string;
  /** The import statement that it needs. */
  readonly import?: string;
}

/** What a language needs for a body that moves to another module. */
export interface ModuleCrossing {
  /** Names that mean something else in another file. */
  readonly boundToFile: readonly string[];
  /** Whether two places in one file see different names. */
  areApart?(definition: CodeNode, call: CodeNode): boolean;
  /** An import of the callee's file as the caller's must write it. Undefined if it cannot. */
  carried(imported: Imported, site: Site): Imported | undefined;
  /** How the caller can name a top-level declaration that it does not see yet. */
  reach(declaration: Binding, site: Site): Spelling | undefined;
  /** The imports that the body needs though it does not name them. May refuse. */
  unnamedImports?(site: Site): string[];
  /** An import that loads the same module and brings in no name, where loading may do something. */
  loading?(imported: Imported): string | undefined;
}

/** What inlining needs from a language. Text is flat: see output/text.ts. */
export interface InliningLanguage {
  // The function.

  /** The decorators and attributes that do not change what a call does. */
  readonly harmlessDecorators: readonly string[];
  /** Whether a subclass could replace this method. */
  isOverridable?(callee: Callee): boolean;
  /** Whether this mention of its name may define it anew, for a type that syntax does not show. */
  redefines?(mention: CodeNode): boolean;
  /** Whether the value of an asynchronous body may still have to be waited for. */
  staysAwaited?(callee: Callee): boolean;

  // The caller.

  /** Refuses what is wrong only in this language. */
  check?(site: Site, names: NewNames): void;
  /** Refuses a statement before which no variable can be declared. */
  checkCanDeclare?(statement: CodeNode): void;
  /** What the caller needs besides the body. */
  callerEdits?(site: Site, names: NewNames): TextEdit[];
  /** Whether the body must become a block where the call is, though statements could go before it. */
  staysInPlace?(site: Site): boolean;
  /** A variable among the operands may be read after the calls to its right. */
  readonly readsOperandsLate?: boolean;
  /** Whether the code after a test relies on what the compiler learns from it. */
  narrowsForLater?(test: CodeNode): boolean;
  /** How to declare a variable that gets one operand and then perhaps the other. Undefined if none can. */
  variableForLogic?(logic: Logic, use: LogicUse): Pick<Local, "type"> | undefined;
  /** Statements that build the value of a comprehension in a variable. */
  asLoop?(comprehension: CodeNode, name: string, names: NewNames): string[] | undefined;

  // Names.

  /** Names that a new variable at the top of a file cannot have. */
  readonly globals?: readonly string[];
  /** Whether the code at `from` may use a declaration. */
  canSee(declaration: Binding, from: CodeNode): boolean;
  readonly modules: ModuleCrossing;

  // Arguments and results.

  /** The value of a function that returns none. */
  readonly nothing?: string;
  /** Adds what the language does to an argument or a receiver when it is passed. May refuse. */
  passed?(supply: Supply, site: Site): Supply;
  /** The value of a rest parameter. */
  packed(parameter: Parameter, given: readonly Argument[], texts: readonly string[], type: Type | undefined): string;
  implied?(site: Site, names: NewNames): Implied;
  /** Whether the compiler would miss an expression that has no effects. */
  isMissed?(value: CodeNode): boolean;
  fit?(transfer: Transfer): Fit;
  /** Whether a variable set to this value has the type without being told. */
  hasType?(value: CodeNode, type: Type): boolean;
  /** Whether a variable with no type written would give this value another type than the signature does. */
  needsWrittenType?(value: CodeNode): boolean;
  /** What a type parameter is for an argument of this type, if not that. */
  typeArgument?(type: Type): Type;
  /** A type of the signature as a local can have it; undefined if none can. */
  localType?(type: Type): Type | undefined;

  // Printing.

  readonly escape: Escape;
  /** A loop can have an `else`. */
  readonly hasLoopElse?: boolean;
  conditional(arms: readonly Arm[], near: CodeNode): string;
  ternary?(test: string, then: string, otherwise: string): string;
  /** Statements as one expression, with the value of the last. */
  block?(statements: readonly string[], near: CodeNode): string;
  /** A variable with no value yet. */
  declaration?(name: string, type: Type, near: CodeNode): string;
  /** A variable for an argument or a result, where the usual declaration would not give it its type. */
  local?(local: Local, near: CodeNode): string;
  converted?(text: string, type: Type): string;
  /** A statement that evaluates an expression for its effects, where the expression alone would not compile. */
  discarded?(value: CodeNode, text: string, names: NewNames): string | undefined;
  /** Edits that lay out the lines which differ from `original` as the language's formatter would. */
  tidy?(original: string, file: SourceFile): TextEdit[];
}
