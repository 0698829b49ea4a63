// The body for a call whose value is used: statements, and an expression in place of the call.

import { bindingOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { withoutParentheses } from "../../analysis/expressions.js";
import { isScalar } from "../../types/immutable.js";
import { explicitTypeOf } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import { fitsInto } from "../arguments/passing.js";
import type { Step } from "../body/outline.js";
import type { Printer } from "../body/printer.js";
import { coreOf } from "../call/anchor.js";
import type { Site } from "../call/site.js";
import { valuesReturnedBy } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import { type Delivery, discarding, yielding } from "./delivery.js";
import { type FittedResult, fittedResults, resultTypesAt } from "./result-types.js";
import { intoVariable, intoVariables } from "./result-variables.js";

/** Conditionals inside each other are hard to read, and written only where no statement can be. */
const MAX_TERNARY_DEPTH = 4;

/** Statements, and what then stands in place of the call. With no value, they stand in place of its statement. */
export interface Printed {
  readonly statements: readonly string[];
  readonly value?: string;
}

/** `hasRoom` says whether statements can go before the call's own. */
export function printForValue(printer: Printer, steps: readonly Step[], hasRoom: boolean): Printed {
  const { rewriting } = printer;
  if (rewriting.adopted) return withoutResult(printer, steps);
  const form = formOf(steps.at(-1), rewriting.site, hasRoom);
  if (form === "assignments" || rewriting.site.targets.length > 0) checkTypeCanBeWritten(printer);
  if (form === "assignments") return intoVariables(printer, steps);

  const { node } = rewriting.site;
  const results = fittedResults(printer, steps);
  const types = resultTypesAt(rewriting);
  // A cast of an object is hard to read, and written only where no statement can be.
  const needsVariable = results.some(
    ({ fit, type }) => fit === "declare" || (fit === "convert" && hasRoom && !isScalar(node.unit, type)),
  );
  const isOneValue = types.length <= 1 && (form !== "ternary" || languageOf(node).block !== undefined);
  if (needsVariable && !isOneValue) return intoVariables(printer, steps);

  const delivery = yielding(rewriting, types[0], needsVariable ? new Map() : conversionsIn(results));
  const { statements, value } = (form === "ternary" ? withTernary : withLastValue)(printer, steps, delivery);
  if (hasRoom && isUnusedUnit(value, rewriting.site)) return { statements };
  if (!needsVariable && !isUnwieldy(value, node, hasRoom)) return { statements, value };
  const held = intoVariable(rewriting, value, results.length === 1 ? results[0] : undefined);
  return { ...held, statements: [...statements, ...held.statements] };
}

/** The result goes to a variable, which some values need the function's result type on. */
function checkTypeCanBeWritten({ rewriting }: Printer): void {
  const { callee, node, targets } = rewriting.site;
  const [type] = callee.resultTypes;
  const { needsWrittenType } = languageOf(node);
  if (type === undefined || !needsWrittenType || targets.some(hasTypeAlready)) return;
  if (valuesReturnedBy(callee).some(needsWrittenType)) rewriting.requiredType(type);
}

function hasTypeAlready(target: CodeNode): boolean {
  const binding = bindingOf(target);
  return binding === undefined || binding.node !== target || explicitTypeOf(binding) !== undefined;
}

/** How the last step gives the value. */
function formOf(
  last: Step | undefined,
  { node, targets }: Site,
  hasRoom: boolean,
): "ternary" | "value" | "assignments" {
  const { ternary, block } = languageOf(node);
  const maxDepth = hasRoom || block ? 1 : MAX_TERNARY_DEPTH;
  if (last?.kind === "choice" && ternary && depthAsTernary(last) <= maxDepth) return "ternary";
  if (last?.kind === "result") return "value";
  const isLoopInStatement = last?.kind === "search" && last.fallback.length > 0 && targets.length > 0;
  return last && block && !isLoopInStatement ? "value" : "assignments";
}

/** What is left of Rust's `Ok(())` in a statement such as `check(n)?;`. */
function isUnusedUnit(value: string, { node, anchor }: Site): boolean {
  return value === "()" && anchor !== undefined && anchor !== node && coreOf(anchor) === node;
}

/** Whether a value cannot stand in place of the call, or is a block in the middle of an expression. */
function isUnwieldy(value: string, call: CodeNode, hasRoom: boolean): boolean {
  const isBlock = languageOf(call).block !== undefined && value.includes("\n");
  const isWhole = call.is("statement", "assignment.value", "declarator.value");
  return !fitsInto(call, value) || (hasRoom && isBlock && !isWhole);
}

/** The variable that the body returns is the caller's own by now, so only the comments of the `return` are left. */
function withoutResult(printer: Printer, steps: readonly Step[]): Printed {
  return {
    statements: [...printer.steps(steps.slice(0, -1), discarding(printer.rewriting)), ...printer.comments.rest()],
  };
}

function conversionsIn(results: readonly FittedResult[]): Map<CodeNode, Type> {
  return new Map(results.flatMap(({ value, type, fit }) => (type && fit === "convert" ? [[value, type]] : [])));
}

function withLastValue(printer: Printer, steps: readonly Step[], delivery: Delivery): Required<Printed> {
  const { callee, node } = printer.rewriting.site;
  const last = steps.at(-1);
  const lines = printer.steps(steps, delivery);
  const isBare = last?.kind === "result" && last.values.length + callee.namedResults.length === 0;
  const value = last?.kind === "code" || isBare ? undefined : lines.pop();
  return { statements: [...lines, ...printer.comments.rest()], value: value ?? languageOf(node).nothing ?? "()" };
}

function withTernary(printer: Printer, steps: readonly Step[], delivery: Delivery): Required<Printed> {
  const lines = printer.steps(steps.slice(0, -1), delivery);
  const value = ternaryOf(steps.at(-1), printer, delivery);
  return { statements: [...lines, ...printer.comments.rest()], value };
}

function depthAsTernary(step: Step | undefined): number {
  const isCompound = (value: CodeNode): boolean => value.is("loop", "try") || value.text.includes("\n");
  if (step?.kind === "result") return step.values.some(isCompound) ? Infinity : 0;
  if (step?.kind !== "choice") return Infinity;
  return 1 + Math.max(depthAsTernary(step.whenTrue[0]), depthAsTernary(step.whenFalse[0]));
}

function ternaryOf(step: Step | undefined, printer: Printer, delivery: Delivery): string {
  const { rewriting } = printer;
  const { ternary, nothing = "" } = languageOf(rewriting.site.node);
  const operand = (text: string, node: CodeNode | undefined): string =>
    node && bindsLooserThanTernary(rewriting.valueAt(node)) ? `(${text})` : text;
  if (step?.kind === "result") return operand(delivery.deliver(step.values, printer)[0] ?? nothing, step.values[0]);
  if (step?.kind !== "choice" || !ternary) throw new RangeError("This step is no expression.");
  const test = withoutParentheses(step.header[0] ?? step.node);
  const whenTrue = ternaryOf(step.whenTrue[0], printer, delivery);
  return ternary(
    operand(printer.expression(test), test),
    step.whenTrue[0]?.kind === "choice" ? `(${whenTrue})` : whenTrue,
    ternaryOf(step.whenFalse[0], printer, delivery),
  );
}

function bindsLooserThanTernary(value: CodeNode): boolean {
  const list = value.part("call.arguments");
  const isCallWithoutParentheses = list !== undefined && !list.text.startsWith("(");
  return (
    value.is("branch", "assignment", "closure", "yield") || value.type === "expression_list" || isCallWithoutParentheses
  );
}
