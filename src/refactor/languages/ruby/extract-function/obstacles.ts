import { bindingOf } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { withParentheses } from "../../../analysis/expressions.js";
import { methodAround } from "../../../analysis/functions.js";
import type { ObstacleRule } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";

const OF_THIS_METHOD = "binding __method__ __callee__ local_variables eval caller caller_locations".split(" ");
const CHANGES_SELF = ["instance_eval", "instance_exec", "class_eval", "class_exec", "module_eval", "module_exec"];
const DEFINES_METHOD = ["define_method", "define_singleton_method"];
const MATCHING = "match scan gsub gsub! sub sub! grep index slice slice! start_with? partition".split(" ");

export const obstacles: readonly ObstacleRule[] = [
  { find: ({ nodes }) => nodes.find(isOfThisMethod), because: "would mean something else in another method." },
  {
    find: (site) => site.nodes.find((node) => isUnnamedParameter(node) && !site.holds(blockAround(node))),
    because: "is the parameter of a block that stays behind.",
    remedy: "Give the parameter a name first.",
  },
  { find: ({ ownNodes }) => ownNodes.find(isDefinition), because: "cannot be defined in a method." },
  {
    find: ({ first }) => first.pathTo(methodAround(first)).find((node) => changesSelfFor(node, first)),
    because: "runs its block on another object, which would not have the new method.",
    remedy: "Select the whole call.",
  },
  {
    find: ({ exits, first }) => exits.find(({ node }) => node.pathTo(first.parent).some(makesProc))?.node,
    because: "is in a proc, which may run after the new method has returned.",
  },
  { find: cutHeredoc, because: "has its text outside the selection.", remedy: "Select the lines of the text as well." },
  {
    find: lastMatchAcrossEdge,
    because: "reads the last match, which does not pass from one method to another.",
    remedy: "Select both the match and its uses.",
  },
];

function methodCalledBy(node: CodeNode): string {
  return (node.is("call") && callShape(node).name?.text) || "";
}

function isOfThisMethod(node: CodeNode): boolean {
  const forwardsUnnamed = node.type === "forward_argument" || node.text === "&";
  // A range as a condition remembers, for this call, whether it is switched on.
  const isFlipFlop = node.type === "range" && withParentheses(node).is("branch.condition");
  return (
    node.is("super") ||
    forwardsUnnamed ||
    isFlipFlop ||
    (OF_THIS_METHOD.includes(methodCalledBy(node)) && !callShape(node).receiver)
  );
}

function isUnnamedParameter(node: CodeNode): boolean {
  return node.is("name") && !node.is("call.name") && ["_1", "_2", "it"].includes(node.text) && !bindingOf(node);
}

function blockAround(node: CodeNode): CodeNode {
  return node.enclosing("callback", "closure") ?? node.unit.root;
}

function isDefinition(node: CodeNode): boolean {
  const isConstant = node.is("capitalized") && node.is("assignment.target");
  return isConstant || node.is("class") || (node.is("function") && !node.is("closure"));
}

function changesSelfFor(call: CodeNode, inner: CodeNode): boolean {
  if (!call.part("call.block")?.contains(inner)) return false;
  const makesClass = ["Class", "Module", "Struct"].includes(callShape(call).receiver?.text ?? "");
  return makesClass || [...CHANGES_SELF, ...DEFINES_METHOD].includes(methodCalledBy(call));
}

function makesProc(node: CodeNode): boolean {
  return methodCalledBy(node) === "proc" || node.part("call.receiver")?.text === "Proc";
}

function cutHeredoc({ unit, span, nodes }: Site): CodeNode | undefined {
  const last = nodes.findLast(({ type }) => type === "heredoc_beginning");
  const body = last && unit.nodes.find(({ type, start }) => type === "heredoc_body" && start >= last.end);
  return body && body.end > span.end ? last : undefined;
}

/** `$1` and its like belong to the method in which the match ran. */
function lastMatchAcrossEdge(site: Site): CodeNode | undefined {
  const all = (methodAround(site.first) ?? site.unit.root).descendants();
  return all.filter(readsLastMatch).find((read) => {
    const match = all.findLast((node) => mayMatch(node) && runsBefore(node, read));
    return match !== undefined && site.holds(match) !== site.holds(read);
  });
}

/** The test of `$1 if text =~ pattern` runs first, though it is written last. */
function runsBefore(node: CodeNode, other: CodeNode): boolean {
  const test = node.closest("branch.condition", "loop.condition");
  return node.start < other.start || (test?.parent?.contains(other) === true && !test.contains(other));
}

function readsLastMatch(node: CodeNode): boolean {
  const isGlobal = node.type === "global_variable" && "~&`'+123456789".includes(node.text.charAt(1));
  return isGlobal || methodCalledBy(node) === "last_match";
}

function mayMatch(node: CodeNode): boolean {
  return node.type === "regex" || node.is("case") || node.operator === "=~" || MATCHING.includes(methodCalledBy(node));
}
