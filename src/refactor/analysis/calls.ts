import { bindingOf, definitionsOf } from "./bindings.js";
import type { CodeNode } from "./code-node.js";
import { withoutParentheses } from "./expressions.js";
import type { FunctionShape, Parameter } from "./functions.js";

export interface Argument {
  /** With its name, if it has one. */
  readonly node: CodeNode;
  readonly name: string | undefined;
  readonly value: CodeNode;
  readonly isSpread: boolean;
}

/** A call of any language. */
export interface CallShape {
  readonly node: CodeNode;
  /** The `order` of `order.total()`, or the `Order` of Rust's `Order::new()`. */
  readonly receiver: CodeNode | undefined;
  /** The `total`. Undefined where an expression is called, as in `handlers[0]()`. */
  readonly name: CodeNode | undefined;
  readonly arguments: readonly Argument[];
}

export function callShape(node: CodeNode): CallShape {
  const list = node.part("call.arguments");
  // A tagged template, or a generator expression, is both the list and its one argument.
  const written = list?.is("template", "allocation") ? [list] : (list?.children ?? []);
  return { node, ...calleeOf(node), arguments: written.map(argumentShape) };
}

function calleeOf(call: CodeNode): Pick<CallShape, "receiver" | "name"> {
  if (call.is("name")) return { receiver: undefined, name: call };
  const written = call.part("call.callee");
  if (!written) return { receiver: call.part("call.receiver"), name: call.part("call.name") };
  const callee = withoutTypeArguments(withoutParentheses(written));
  const name = callee.part("member.name") ?? callee.child("name") ?? callee;
  const bare = withoutTypeArguments(name);
  return {
    receiver: callee.part("member.object") ?? callee.child("path"),
    name: bare.is("closure") || bare.tokens.length > 0 ? undefined : bare,
  };
}

function withoutTypeArguments(callee: CodeNode): CodeNode {
  const [first, second] = callee.children;
  return first && second?.is("type") && second.text.startsWith("<") ? first : callee;
}

function argumentShape(node: CodeNode): Argument {
  const value = node.is("argument") ? (node.part("argument.value") ?? node.children.at(-1) ?? node) : node;
  return { node, name: node.part("argument.name")?.text, value, isSpread: value.is("spread") };
}

/** The receiver, if there is one, and the arguments. */
export function valuesGivenTo({ receiver, arguments: given }: CallShape): CodeNode[] {
  const values = given.map(({ value }) => value);
  return receiver ? [receiver, ...values] : values;
}

/** The definitions in this file that a call by bare name can mean: several if it is overloaded. */
export function definitionsCalledBy(call: CallShape): CodeNode[] {
  const binding = call.name && !call.receiver ? bindingOf(call.name) : undefined;
  return binding?.kind === "function" ? definitionsOf(binding) : [];
}

/**
 * The arguments that each parameter gets: none where its default applies, several for a rest parameter.
 * Undefined if the call does not fit, or spreads.
 */
export function matchArguments(call: CallShape, callee: FunctionShape): Map<Parameter, Argument[]> | undefined {
  const matched = new Map<Parameter, Argument[]>(callee.parameters.map((parameter) => [parameter, []]));
  const rest = callee.parameters.find(({ isRest }) => isRest);
  const positional = rest ? callee.parameters.slice(0, callee.parameters.indexOf(rest)) : callee.parameters;
  for (const [position, argument] of call.arguments.entries()) {
    const named = callee.parameters.find(({ binding, isRest }) => !isRest && binding?.name === argument.name);
    const parameter = argument.name === undefined ? (positional[position] ?? rest) : named;
    if (!parameter || argument.isSpread) return undefined;
    matched.get(parameter)?.push(argument);
  }
  const fits = ([{ isRest, defaultValue, node }, given]: [Parameter, Argument[]]): boolean =>
    isRest || given.length === 1 || (given.length === 0 && (defaultValue !== undefined || node.has("?")));
  return [...matched].every(fits) ? matched : undefined;
}

/** The call that a node is an argument of, and that argument. */
export function callTaking(value: CodeNode): { call: CallShape; argument: Argument } | undefined {
  const list = value.parent?.is("argument") ? value.parent.parent : value.parent;
  const call = list?.is("call.arguments") && list.parent ? callShape(list.parent) : undefined;
  const argument = call?.arguments.find((given) => given.value === value);
  return call && argument && { call, argument };
}

/** The call that a node is the receiver of. */
export function callOn(receiver: CodeNode): CallShape | undefined {
  const call = receiver.is("member.object", "call.receiver") ? receiver.enclosing("call") : undefined;
  const shape = call && callShape(call);
  return shape?.receiver === receiver ? shape : undefined;
}
