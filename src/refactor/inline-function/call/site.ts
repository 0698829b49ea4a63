import { functionAround } from "../../analysis/bindings.js";
import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted, withParentheses } from "../../analysis/expressions.js";
import { isOptionalChain } from "../../analysis/flow/evaluation.js";
import { givesValue } from "../../analysis/flow/exits.js";
import type { FunctionShape } from "../../analysis/functions.js";
import { functionShape, isStatement } from "../../analysis/functions.js";
import { isGuardedByModifier } from "../../languages/ruby/inline-function/modifiers.js";
import { refusalAt } from "../../outcome.js";
import { isScalar } from "../../types/immutable.js";
import type { Callee } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import type { Place } from "../output/edits.js";
import { anchorOf, coreOf, isReturnOf, targetsSetBy } from "./anchor.js";
import { passesErrorsOn } from "./propagation.js";

/** One call, and what becomes of its value. Its `node` has the `await` or `?` if the body takes that over. */
export interface Site extends Place {
  readonly callee: Callee;
  readonly call: CallShape;
  /** `discard` and `return` are all that the anchor does. */
  readonly destination: "discard" | "return" | "value";
  /** The variables that the anchor sets to the value, if that is all it does. */
  readonly targets: readonly CodeNode[];
}

export function siteOf(callee: Callee, call: CallShape): Site {
  checkCall(callee, call);
  const bare = replacedNode(callee, call.node);
  const node = withParentheses(bare);
  if (isGuardedByModifier(node) && node.parent && !givesValue(node.parent)) {
    return { callee, call, node, anchor: node, destination: "discard", targets: [] };
  }
  const anchor = anchorOf(node);
  return {
    callee,
    call,
    node: withOwnParentheses(bare),
    anchor,
    destination: anchor ? destinationOf(callee, node, anchor) : "value",
    targets: anchor ? targetsSetBy(anchor, node) : [],
  };
}

/** An expression with the parentheses round it, unless they belong to an `if` or a `while`. */
export function withOwnParentheses(expression: CodeNode): CodeNode {
  const wrapped = withParentheses(expression);
  return wrapped.is("branch.condition", "loop.condition") ? expression : wrapped;
}

function checkCall({ name }: Callee, { node }: CallShape): void {
  if (isOptionalChain(node)) throw refusalAt(node, "This call is skipped when its receiver is missing.");
  if (node.is("fixed-shape") || node.closest("fixed")) {
    throw refusalAt(node, `Only a call can stand where ${quoted(node)} does.`, "Inline the others with `--only`.");
  }
  if (node.part("call.arguments")?.is("template")) throw refusalAt(node, `\`${name}\` tags a template here.`);
  if (node.descendants().some(({ type }) => type === "heredoc_beginning")) {
    throw refusalAt(node, "A here-document cannot be moved.");
  }
}

function replacedNode(callee: Callee, call: CodeNode): CodeNode {
  const node = callee.shape.isAsync ? awaitedCall(callee, call) : call;
  return node.parent && passesErrorsOn(callee, node.parent) ? node.parent : node;
}

function awaitedCall(callee: Callee, call: CodeNode): CodeNode {
  const { parent } = withParentheses(call);
  if (!parent?.is("await")) {
    throw refusalAt(call, `\`${callee.name}\` is asynchronous, and this call does not wait for it.`);
  }
  return languageOf(call).staysAwaited?.(callee) ? call : parent;
}

function destinationOf(callee: Callee, node: CodeNode, anchor: CodeNode): Site["destination"] {
  const caller = functionShape(functionAround(node));
  if (coreOf(anchor) === node && (!callee.hasResult || isValueUnused(callee, node, anchor))) return "discard";
  const { typed, blocksHaveValues } = node.unit.dialect.traits;
  const isArrowBody = !typed && caller.body === node;
  const isReturned = blocksHaveValues ? isValueOfBody(node, anchor, caller) : isArrowBody || isReturnOf(anchor, node);
  return isReturned && canReturnFrom(caller, callee) ? "return" : "value";
}

function isValueUnused(callee: Callee, node: CodeNode, anchor: CodeNode): boolean {
  // Where blocks have one type, the returns inside them cannot simply be left out.
  if (node.unit.dialect.traits.ownership && callee.returns.length > 0) return false;
  const isWholeBody = functionShape(functionAround(node)).body === node;
  return (isStatement(anchor) || anchor !== node) && !isWholeBody && !givesValue(anchor);
}

function isValueOfBody(node: CodeNode, anchor: CodeNode, caller: FunctionShape): boolean {
  return (
    coreOf(anchor) === node && anchor.parent === caller.body && !caller.node.is("closure") && !node.is("propagate")
  );
}

/** Whether the values that the body returns keep their type when the caller returns them. */
function canReturnFrom(caller: FunctionShape, { shape, resultTypes: [type] }: Callee): boolean {
  const { unit } = caller.node;
  const written = caller.result?.text;
  if (unit.dialect.traits.typed) {
    return written !== undefined && written === shape.result?.text && caller.isAsync === shape.isAsync;
  }
  // With no type written, TypeScript infers another from a literal such as `{ kind: "circle" }`.
  const isChecked = languageOf(caller.node).hasType !== undefined;
  return !isChecked || type === undefined || isScalar(unit, type) || written?.includes(type) === true;
}

/** The line of a call, for a message that points at the function. */
export function lineOf({ callee, node }: Site): string {
  return node.unit === callee.body.unit ? `line ${node.line}` : `line ${node.line} of ${node.unit.file.path}`;
}
