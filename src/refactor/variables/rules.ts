import type { TextEdit } from "../../syntax/text-edit.js";
import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import { csharpMembers } from "../languages/csharp/members.js";
import { csharpValues } from "../languages/csharp/values.js";
import type { DialectId } from "../languages/dialect.js";
import { goMembers } from "../languages/go/members.js";
import { goValues } from "../languages/go/values.js";
import { javaMembers } from "../languages/java/members.js";
import { javaValues } from "../languages/java/values.js";
import { pythonMembers } from "../languages/python/members.js";
import { rubyMembers } from "../languages/ruby/members.js";
import { rustMembers } from "../languages/rust/members.js";
import { rustValues } from "../languages/rust/values.js";
import { typescriptMembers } from "../languages/typescript/members.js";
import { typescriptValues } from "../languages/typescript/values.js";
import type { Local } from "../languages/variable-syntax.js";
import type { Warning } from "../outcome.js";
import type { Type } from "../types/type.js";

/** Equal expressions in source order; never empty. */
export type Occurrences = readonly [CodeNode, ...CodeNode[]];

/** How a new variable must be declared to stand for an expression. */
export interface Holding extends Pick<Local, "type" | "kind"> {
  /** It holds a reference to the value, which stays where it is. */
  readonly borrows?: boolean;
  readonly warning?: Warning;
}

export interface Inlining {
  readonly binding: Binding;
  readonly value: CodeNode;
  /** All uses that get the value. */
  readonly uses: readonly CodeNode[];
  /** The declaration is to stay. */
  readonly isKept?: boolean;
}

/** What a compiler needs for a value to keep its type when it gains or loses a name. Both may refuse. */
export interface ValueRules {
  /** `type` is what the user asked for. */
  holding(occurrences: Occurrences, type: Type | undefined): Holding;
  /** `text` is the value as it is written. */
  inlined(inlining: Inlining, use: CodeNode, text: string): string;
}

export type Visibility = "private" | "protected" | "internal" | "package" | "public";

/** A new constant or field. */
export interface MemberRequest {
  readonly name: string;
  /** The first of the occurrences. */
  readonly value: CodeNode;
  readonly occurrences: Occurrences;
  /** The value's text, for a line with this indentation. */
  valueAt(indent: string): string;
  readonly type: Type | undefined;
  readonly visibility: Visibility | undefined;
}

export interface Constant {
  /** One or more lines, not indented, but for those of the value. */
  readonly lines: readonly string[];
  readonly type?: Type;
  referenceAt(use: CodeNode): string;
}

export interface Field {
  /** Declare the field and, unless it is assigned in the method, give it its value. */
  readonly edits: readonly TextEdit[];
  readonly type?: Type;
  referenceAt(use: CodeNode): string;
}

/** How a language declares constants and fields. Each may refuse. */
export interface MemberRules {
  readonly visibilities: readonly Visibility[];
  /** Where a constant can go. The first that the code has is the default. */
  readonly placements: readonly ("module" | "class")[];
  /** Between a declaration and a definition next to it, at the top level. */
  readonly blankLines: number;
  /** Whether a constant must come after this: an import, a docstring, another constant. */
  isPreamble(member: CodeNode): boolean;
  /** `owner` is the class, if it goes in one. */
  constant(request: MemberRequest, owner: CodeNode | undefined, indent: string): Constant;
  /** Whether a method that is not static is sure to be given its object. By default it is. */
  hasObject?(method: CodeNode): boolean;
  /** A field that has its value from the start. Undefined if some object could be made without it. */
  initializedField(request: MemberRequest, method: CodeNode): Field | undefined;
  /** A field that the method assigns. */
  assignedField(request: MemberRequest, method: CodeNode): Field;
}

const UNTYPED: ValueRules = { holding: (_occurrences, type) => ({ type }), inlined: (_inlining, _use, text) => text };

export function rulesOf({ dialect }: Unit): ValueRules & MemberRules {
  const rules: Record<DialectId, [ValueRules, MemberRules]> = {
    typescript: [typescriptValues, typescriptMembers],
    python: [UNTYPED, pythonMembers],
    go: [goValues, goMembers],
    rust: [rustValues, rustMembers],
    java: [javaValues, javaMembers],
    csharp: [csharpValues, csharpMembers],
    ruby: [UNTYPED, rubyMembers],
  };
  const [values, members] = rules[dialect.id];
  return { ...values, ...members };
}
