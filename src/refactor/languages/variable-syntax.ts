import type { Span } from "../../syntax/text-edit.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import type { Type } from "../types/type.js";
import { csharpVariables } from "./csharp/variables.js";
import type { DialectId } from "./dialect.js";
import { goVariables } from "./go/variables.js";
import { javaVariables } from "./java/variables.js";
import { pythonVariables } from "./python/variables.js";
import { rubyVariables } from "./ruby/variables.js";
import { rustVariables } from "./rust/variables.js";
import { typescriptVariables } from "./typescript/variables.js";

export interface Local {
  readonly name: string;
  readonly value: string;
  /** Left to the compiler if not given. */
  readonly type?: Type;
  /** `mutable` is assigned or borrowed mutably later; a `constant` keeps its value known to the compiler. */
  readonly kind?: "mutable" | "constant";
}

/** How the body of `x => x + 1` becomes the last statement of a block, which takes the place of `span`. */
export interface BlockBody {
  readonly span: Span;
  readonly before: string;
  readonly after: string;
  /** The `get` of a C# property: the block goes after it, inside another. */
  readonly accessor?: string;
}

/** How a language writes variables, and what it needs where an expression is put. */
export interface VariableSyntax {
  /** A statement that declares a local, in the style of the file that `near` is in. */
  local(local: Local, near: CodeNode): string;
  /** Throws if a local that is declared near this node would not be a variable, for its name. */
  checkLocalName?(name: string, near: CodeNode): void;
  /** A simple statement, with whatever ends it. */
  statement(text: string, near: CodeNode): string;
  /** An expression with the value of `text` and this static type. It may need parentheses as a whole. */
  converted(text: string, type: Type): string;
  /** What goes before a value to give it the key that a shorthand had. */
  key(name: string): string;
  /** The text as it must be written in place of `node`, where parsing alone would not show a need. May refuse. */
  fit?(node: CodeNode, text: string): string;
  /** Whether an expression needs parentheses to be the value of a declaration. */
  isLoose?(value: CodeNode): boolean;
  /** What a statement that was a body without braces needs before it, once it is in a block. */
  inBlock?(body: CodeNode): string;
  /** Undefined if the language cannot, or cannot tell whether the body's value is returned. */
  blockBody?(body: CodeNode): BlockBody | undefined;
}

export function variableSyntaxOf({ dialect }: Unit): VariableSyntax {
  const syntaxes: Record<DialectId, VariableSyntax> = {
    typescript: typescriptVariables,
    python: pythonVariables,
    go: goVariables,
    rust: rustVariables,
    java: javaVariables,
    csharp: csharpVariables,
    ruby: rubyVariables,
  };
  return syntaxes[dialect.id];
}
