import { bindingOf, readsOf } from "../../analysis/bindings.js";
import { type CallShape, callTaking, definitionsCalledBy } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { startsWithCapital } from "../../analysis/names.js";
import { calleesOf, functionsOf, parameterTaking } from "../arguments.js";
import { closureOf } from "../hierarchy.js";
import { remembered } from "../remembered.js";

/** `value`, and each read of a parameter that it is passed to, through any number of functions. */
export const usesOfForwarded = remembered<CodeNode, readonly CodeNode[]>(
  (value) => closureOf([value], readsOfParameterTaking),
  [],
);

function readsOfParameterTaking(value: CodeNode): CodeNode[] {
  const call = value.is("literal", "template") ? undefined : callTaking(value)?.call;
  if (!call) return [];
  return functionsCalledBy(call).flatMap((definition) => {
    const parameter = parameterTaking(value, call, definition)?.binding;
    return parameter ? readsOf(parameter).map(({ node }) => node) : [];
  });
}

/** Methods of other objects are left out, since resolving every call of a file would read most of the project. */
function functionsCalledBy(call: CallShape): CodeNode[] {
  const { receiver, node } = call;
  const own = definitionsCalledBy(call);
  const isOfModule =
    receiver?.is("name") &&
    (bindingOf(receiver)?.kind === "import" || startsWithCapital(receiver.text) || !bindingOf(receiver));
  return own.length > 0 || (receiver && !isOfModule) ? own : calleesOf(node).flatMap(functionsOf);
}
