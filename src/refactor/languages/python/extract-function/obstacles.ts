import { bindingOf } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import type { ObstacleRule } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { methodOf } from "./receivers.js";

const FRAME_GETTERS = ["sys._getframe", "inspect.currentframe"];

export const obstacles: readonly ObstacleRule[] = [
  {
    // What the selection assigns may be missed by a `locals()` elsewhere in the function.
    find: ({ flow, caller, nodes }) =>
      (flow.written.length > 0 && caller.parent ? caller.descendants() : nodes).find(looksAtFrame),
    because: "sees the variables of the function that it is in.",
  },
  {
    find: ({ ownNodes }) => ownNodes.find(({ type }) => type === "wildcard_import"),
    because: "can only stand at the top level of a module.",
  },
  {
    find: (site) => !methodOf(site) && site.ownNodes.find(({ text }) => text === "super()"),
    because: "works only directly in a method.",
  },
  {
    find: (site) => site.ownNodes.find((node) => node.is("global", "nonlocal") && isAssignedOutside(node, site)),
    because: "is declared here for code outside the selection too.",
  },
  { find: deletionOfOutput, because: "deletes a variable of the caller." },
  {
    find: (site) => isAsyncGenerator(site) && site.ownNodes.find(receivesValue),
    because: "takes a value that `async for` cannot pass on.",
  },
];

export function isAsyncGenerator({ yields, caller }: Site): boolean {
  return yields && caller.has("async");
}

/** `locals()`, or an `eval` that is given no variables of its own. */
function looksAtFrame(node: CodeNode): boolean {
  const callee = node.part("call.callee")?.text;
  if (callee === undefined) return false;
  const count = callShape(node).arguments.length;
  if (["locals", "vars", "dir"].includes(callee)) return count === 0;
  return ["eval", "exec"].includes(callee) ? count === 1 : FRAME_GETTERS.includes(callee);
}

function isAssignedOutside(name: CodeNode, site: Site): boolean {
  const binding = bindingOf(name);
  return (
    binding !== undefined &&
    site.mentionsOutside(binding).some(({ node, writer }) => writer && site.caller.contains(node))
  );
}

function deletionOfOutput(site: Site): CodeNode | undefined {
  const mentions = site.flow.outputs.flatMap((binding) => site.mentionsOf(binding));
  return mentions.find(({ writer }) => writer?.type === "delete_statement")?.writer;
}

function receivesValue(node: CodeNode): boolean {
  return node.is("yield") && !node.is("statement") && node.parent?.type !== "expression_statement";
}
