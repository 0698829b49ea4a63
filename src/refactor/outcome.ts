import { Refusal } from "../errors.js";
import type { Report } from "../workspace/report.js";
import type { CodeNode } from "./analysis/code-node.js";

// A refactoring ends in one of three ways: valid, done with a warning, or refused with nothing written.

/** Why a refactoring that was done deserves a second look. */
export interface Warning {
  readonly message: string;
  readonly node?: CodeNode;
}

/** One change in terms of structure. It is part of `--json`, so the names are a promise. */
export interface StructuralChange {
  readonly action: "added" | "inlined" | "renamed" | "removed";
  readonly kind:
    | "variable"
    | "parameter"
    | "constant"
    | "field"
    | "function"
    | "method"
    | "class"
    | "type"
    | "import"
    | "symbol";
  readonly name: string;
  readonly file: string;
  /** The function or class that it is in. */
  readonly container?: string;
  /** How many places now use it, or had it inlined or renamed. */
  readonly uses?: number;
  readonly type?: string;
  /** For a function. */
  readonly parameters?: readonly string[];
  readonly returns?: readonly string[];
  /** The new name. */
  readonly to?: string;
}

export interface Outcome {
  /** One sentence: "New function `total(items, rate)` returning `sum`, called from `checkout`." */
  readonly summary: string;
  readonly changes: readonly StructuralChange[];
  readonly warnings?: readonly Warning[];
}

export function reportOf({ summary, changes, warnings = [] }: Outcome): Report {
  return {
    summary,
    notes: warnings.map(({ message, node }) => ({ level: "warning", message, where: node?.location })),
    details: { status: warnings.length > 0 ? "warning" : "valid", changes },
  };
}

/** To throw: `reason` says what would go wrong, and `remedy` what to do instead. */
export function refusalAt(node: CodeNode, reason: string, remedy?: string): Refusal {
  return new Refusal(reason, { where: node.location, remedy });
}

/** The name of the nearest named function or class round a node. A closure is called what it is assigned to. */
export function containerOf(node: CodeNode): string | undefined {
  return node.parent?.pathTo().map(nameOfDefinition).find(Boolean)?.text;
}

/** For a summary: " in `checkout`", or nothing at the top level. */
export function inContainer(container: string | undefined): string {
  return container ? ` in \`${container}\`` : "";
}

/** To throw. `place` is "here", or "in this class". */
export function nameTaken(holder: CodeNode, name: string, place = "here"): Refusal {
  return refusalAt(holder, `The name \`${name}\` is already in use ${place}.`, "Choose another name.");
}

function nameOfDefinition(node: CodeNode): CodeNode | undefined {
  const own = node.part("function.name") ?? node.part("class.name");
  if (own || !node.is("closure")) return own;
  const target =
    node.parent?.part("declarator.target") ?? node.parent?.part("assignment.target") ?? node.parent?.child("key");
  return target?.part("member.name") ?? target;
}
