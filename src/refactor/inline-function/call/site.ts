import { bindingOf, functionAround } from "../../analysis/bindings.js";
import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { barriersBetween, isOptionalChain } from "../../analysis/evaluation.js";
import { exitsOf, givesValue } from "../../analysis/exits.js";
import { quoted, withParentheses } from "../../analysis/expressions.js";
import { functionShape, isStatement } from "../../analysis/functions.js";
import { isAnchor } from "../../edits/insert-statement.js";
import { isGuardedByModifier } from "../../languages/ruby/inline-function/language.js";
import { refusalAt } from "../../outcome.js";
import { typeOf } from "../../types/infer.js";
import type { Callee } from "../callee/callee.js";
import { passesErrorsOn } from "./propagation.js";

const NO_ROOM = {
  conditional: "is evaluated only under a condition",
  repeated: "is evaluated on each turn of a loop",
  deferred: "is evaluated later than the statement that holds it",
  protected: "is evaluated inside a block that guards it",
};

/** One call, and what becomes of its value. */
export interface Site {
  readonly callee: Callee;
  readonly call: CallShape;
  /** What is replaced: the call, with its `await` or `?` if the body takes that over. */
  readonly node: CodeNode;
  /** The statement, or the body without braces, before which others can run. */
  readonly anchor: CodeNode | undefined;
  /** Why there is no anchor; it follows "this call". */
  readonly noRoom: string;
  /** `discard` and `return` are all that the anchor does. */
  readonly destination: "discard" | "return" | "value";
  /** The variables that the anchor sets to the value, if that is all it does. */
  readonly targets: readonly CodeNode[];
}

export function siteOf(callee: Callee, call: CallShape): Site {
  checkCall(callee, call);
  const node = withParentheses(replacedNode(callee, call.node));
  const nearest = node.pathTo().find(isAnchor);
  if (isGuardedByModifier(node) && node.parent && !givesValue(node.parent))
    return { callee, call, node, anchor: node, noRoom: "", destination: "discard", targets: [] };
  const noRoom = nearest ? obstacleBetween(node, nearest) : "is not in a statement";
  const anchor = noRoom ? undefined : nearest;
  const base = { callee, call, anchor, noRoom: noRoom ?? "" };
  const destination = anchor ? destinationOf(callee, node, anchor) : "value";
  // Parentheses that belong to an `if` or a `while` stay.
  const replaced = node.is("branch.condition", "loop.condition") ? replacedNode(callee, call.node) : node;
  return { ...base, node: replaced, destination, targets: anchor ? targetsSetBy(node, anchor) : [] };
}

function checkCall({ name }: Callee, { node }: CallShape): void {
  if (isOptionalChain(node)) throw refusalAt(node, "This call is skipped when its receiver is missing.");
  if (node.is("fixed-shape") || node.closest("fixed"))
    throw refusalAt(node, `Only a call can stand where ${quoted(node)} does.`, "Inline the others with `--only`.");
  if (node.part("call.arguments")?.is("template")) throw refusalAt(node, `\`${name}\` tags a template here.`);
  if (node.descendants().some(({ type }) => type === "heredoc_beginning"))
    throw refusalAt(node, "A here-document cannot be moved.");
}

function replacedNode(callee: Callee, call: CodeNode): CodeNode {
  let node = call;
  if (callee.shape.isAsync) {
    const { parent } = withParentheses(call);
    if (!parent?.is("await"))
      throw refusalAt(call, `\`${callee.name}\` is asynchronous, and this call does not wait for it.`);
    node = mayReturnPromise(callee) ? call : parent;
  }
  return node.parent && passesErrorsOn(callee, node.parent) ? node.parent : node;
}

/** JavaScript waits for a promise that an asynchronous function returns, so the `await` must then stay. */
function mayReturnPromise({ returns, hasBlock, body }: Callee): boolean {
  const isSettled = (value: CodeNode): boolean =>
    value.is("await", "literal", "template", "allocation", "unary") ||
    (value.is("binary") && !value.children.some((operand) => operand.is("guarded"))) ||
    (bindingOf(value)?.declaration.part("declarator.value")?.is("await") ?? false) ||
    typeOf(value)?.includes("Promise") === false;
  const values = hasBlock ? returns.flatMap((exit) => exit.values) : [body];
  return body.unit.dialect.id === "typescript" && !values.every(isSettled);
}

function obstacleBetween(node: CodeNode, anchor: CodeNode): string | undefined {
  const [barrier] = barriersBetween(node, anchor);
  if (barrier) return NO_ROOM[barrier.kind];
  const { typed, bareCalls } = node.unit.dialect.traits;
  const owner = node.enclosing("function", "class");
  if ((owner?.is("class") && !bareCalls) || (typed && !owner) || anchor.is("function", "constant"))
    return "is outside any function";
  if (anchor.is("first")) return "is in a statement that must come first";
  const isArmOfExpression = anchor.parent?.type === "switch_rule" && !anchor.enclosing("branch")?.is("statement");
  return isArmOfExpression ? NO_ROOM.conditional : undefined;
}

/** A statement without the wrapper that makes an expression one. */
export function coreOf(statement: CodeNode): CodeNode {
  const [only, second] = statement.children;
  return statement.type === "expression_statement" && only && !second ? only : statement;
}

function destinationOf(callee: Callee, node: CodeNode, anchor: CodeNode): Site["destination"] {
  const caller = functionShape(functionAround(node));
  const core = coreOf(anchor);
  const { typed, blocksHaveValues } = node.unit.dialect.traits;
  if (core === node && !callee.hasResult) return "discard";
  // Where blocks have one type, the returns inside them cannot simply be left out.
  const needsValue = node.unit.dialect.traits.ownership && callee.returns.length > 0;
  const isOwnStatement = core === node && (isStatement(anchor) || anchor !== node) && caller.body !== node;
  if (isOwnStatement && !needsValue && !givesValue(anchor)) return "discard";
  const [exit] = core.is("return") ? exitsOf([core]) : [];
  const isReturned = blocksHaveValues
    ? core === node && anchor.parent === caller.body && !caller.node.is("closure") && !node.is("propagate")
    : exit?.values.length === 1 && exit.values[0] === node;
  const keepsType = !typed || (caller.result !== undefined && caller.result.text === callee.shape.result?.text);
  return isReturned && keepsType && (!typed || caller.isAsync === callee.shape.isAsync) ? "return" : "value";
}

function targetsSetBy(node: CodeNode, anchor: CodeNode): CodeNode[] {
  const writer = node.is("declarator.value", "assignment.value")
    ? node.enclosing("declarator", "assignment")
    : undefined;
  if (!writer || writer.is("update", "resource", "hoisted") || !isStatement(anchor)) return [];
  const isAll = writer.pathTo(anchor.parent).every((outer) => {
    const isAlone = outer.children.filter((child) => child.is("declarator")).length <= 1;
    return (
      isAlone &&
      !outer.is("branch", "loop", "export", "call", "return") &&
      (outer === writer || !outer.is("expression"))
    );
  });
  const targets = writer.parts("declarator.target", "assignment.target");
  const isPlain = writer.parts("declarator.value", "assignment.value").length === 1 && !writer.child("alternative");
  const isChained = writer.is("assignment.value");
  return isAll && isPlain && !isChained && targets.every((target) => target.is("name")) ? targets : [];
}
