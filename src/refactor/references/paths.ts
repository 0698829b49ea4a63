// The shapes in which one name is reached through another: `order.total`, `tax::rate`, `Tax::rate`.

import { type CallShape, callShape, callTaking } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { wordsOf } from "./words.js";

const FOLDS = ["inject", "reduce"];

function isPath(node: CodeNode): boolean {
  return wordsOf(node, "paths").has(node.type);
}

function isApplied(node: CodeNode): boolean {
  return wordsOf(node, "applied").has(node.type);
}

/** What stands before the dot that a name follows. */
export function qualifierOf(token: CodeNode): CodeNode | undefined {
  const name = token.parent && isApplied(token.parent) && token.parent.children[0] === token ? token.parent : token;
  if (name.is("member.name")) return name.enclosing("member")?.part("member.object");
  if (name.is("call.name")) return name.parent?.part("call.receiver");
  const steps = name.parent && isPath(name.parent) ? name.parent.children : [];
  return steps.findLast((step) => step.end <= name.start && !step.type.endsWith("arguments"));
}

/** The token that says what an expression or a type names: the `total` of `order.total`. */
export function lastNameOf(node: CodeNode | undefined): CodeNode | undefined {
  if (!node) return undefined;
  if (node.is("member")) return lastNameOf(node.part("member.name"));
  if (isPath(node)) return lastNameOf(node.children.at(-1));
  if (isApplied(node)) return lastNameOf(node.children[0]);
  return node.is("name") || node.type.endsWith("identifier") ? node : undefined;
}

/** The name together with all that qualifies it. */
export function wholePathOf(token: CodeNode): CodeNode {
  return token.pathTo().findLast((node) => lastNameOf(node) === token) ?? token;
}

/** The expression that reads or writes what a name stands for. In Ruby, `order.total` is a call. */
export function expressionNamedBy(token: CodeNode): CodeNode {
  return token.is("call.name") && token.parent ? token.parent : wholePathOf(token);
}

export function calleeNameOf(call: CodeNode): CodeNode | undefined {
  return call.is("name") ? call : (call.part("call.name") ?? lastNameOf(call.part("call.callee")));
}

/** The call that a name is the callee of. */
export function callNamedBy(token: CodeNode): CallShape | undefined {
  const call = token.closest("call");
  return call && calleeNameOf(call) === token ? callShape(call) : undefined;
}

/** A member that is chosen by a value. The object is undefined where it is not in sight. */
interface Access {
  readonly object: CodeNode | undefined;
}

/** For the `key` of `getattr(order, key)`, `order.send(key)` or JavaScript's `order[key]`. */
export function accessBy(key: CodeNode): Access | undefined {
  const { traits, id } = key.unit.dialect;
  const isIndex = id === "typescript" && key.parent?.is("index") && !key.is("index.object", "optional");
  if (isIndex) return { object: key.parent?.part("index.object") };
  const { call, argument } = callTaking(key) ?? {};
  if (!call || !wordsOf(key, "byName").has(call.name?.text ?? "")) return undefined;
  if (FOLDS.includes(call.name?.text ?? "")) return isOperationOf(call, key) ? { object: undefined } : undefined;
  const [first, second] = call.arguments;
  const isMethodOfObject = traits.typed || traits.bareCalls || !second;
  if (argument !== (isMethodOfObject ? first : second)) return undefined;
  // Java and C# ask the class, not the object.
  if (traits.typed) return { object: undefined };
  return { object: isMethodOfObject ? call.receiver : first?.value };
}

/** Without a block, the last argument of Ruby's `inject` names a method of the elements. */
function isOperationOf(fold: CallShape, argument: CodeNode): boolean {
  return !fold.node.part("call.block") && !argument.is("spread") && fold.arguments.at(-1)?.value === argument;
}

/** Whether a piece of text is run as code, or looked up as the full name of a type. */
export function isEvaluated(text: CodeNode): boolean {
  const heredoc = text.pathTo().find(({ type }) => type === "heredoc_body");
  const call = (heredoc ? beginningOf(heredoc) : text)?.enclosing("call.arguments")?.parent;
  return call !== undefined && wordsOf(text, "evaluators").has(callShape(call).name?.text ?? "");
}

function beginningOf(heredoc: CodeNode): CodeNode | undefined {
  const all = heredoc.unit.nodes;
  const position = all.filter(({ type }) => type === "heredoc_body").indexOf(heredoc);
  return all.filter(({ type }) => type === "heredoc_beginning")[position];
}

/** `object.name`, or Ruby's `&:name`. */
export function isAccess(token: CodeNode): boolean {
  return qualifierOf(token) !== undefined || (token.is("literal") && token.parent?.is("spread") === true);
}
