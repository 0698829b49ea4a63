import { hasImmutableType } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { definitionsReachedBy } from "../../types/members.js";
import { type Binding, bindingOf, readsOf, valueGivenTo, writesOf } from "../bindings.js";
import { callOn, callShape, callTaking } from "../calls.js";
import type { CodeNode } from "../code-node.js";
import { objectOf, withoutParentheses, withParentheses } from "../expressions.js";
import { isGenerator } from "../functions.js";
import { isChangedAt, mutationAt } from "./mutations.js";
import { parametersTaking } from "./onward.js";
import { kindOfCall } from "./purity.js";

/** Operators that compare objects, or give back one of their operands. */
const KEEPS_IDENTITY = ["===", "!==", "is", "is not", "&&", "||", "??", "and", "or"];
const MAX_CALL_DEPTH = 2;

/** Whether the value here is only looked at, so that an equal object would do as well as this very one. */
export function isOnlyInspected(expression: CodeNode, depth = 0): boolean {
  const node = withParentheses(expression);
  const { parent } = node;
  if (!parent || isLazy(expression)) return false;
  if (node.is("interpolation", "loop.iterable") || parent.is("interpolation", "spread", "loop.iterable")) return true;
  if (objectOf(parent) === node) return !mutationAt(node) && !holdsObjects(node, callOn(node)?.node ?? parent);
  if (parent.is("address")) return !mutationAt(node);
  if (parent.is("binary", "unary")) return !parent.is("effect") && !comparesIdentity(parent);
  return node.is("branch.condition", "call.callee") || isOnlyInspectedByCallee(node, depth);
}

function isOnlyInspectedByCallee(argument: CodeNode, depth: number): boolean {
  const call = callTaking(argument)?.call;
  if (!call) return false;
  const parameters = parametersTaking(argument);
  if (parameters.length === 0) return ["reads", "prints"].includes(kindOfCall(call)) && !call.node.is("construction");
  const isInspectedIn = (parameter: Binding | undefined): boolean =>
    parameter !== undefined && readsOf(parameter).every((use) => isOnlyInspected(use.node, depth + 1));
  return depth < MAX_CALL_DEPTH && parameters.every(isInspectedIn);
}

/** As `isOnlyInspected`; but a Ruby string, though it could be changed, may also be handed on where no change is seen. */
export function canBeShared(expression: CodeNode): boolean {
  // `+"text"` asks for a string to change, and copies only a frozen one.
  const { parent } = withParentheses(expression);
  if (expression.is("template") && parent?.is("unary") && parent.operator === "+") return false;
  return isOnlyInspected(expression) || (sourceOf(expression).is("template") && !isSeenToChange(expression, 0));
}

function isSeenToChange(expression: CodeNode, depth: number): boolean {
  const node = withParentheses(expression);
  if (isChangedAt(node)) return true;
  const target = node.is("assignment.value") ? node.parent?.part("assignment.target") : undefined;
  const namesakes = target?.is("state")
    ? node.unit.nodes.filter((other) => other.is("state") && other.text === target.text)
    : [];
  const holders = [...(target ? [bindingOf(target)] : []), ...parametersTaking(node)];
  const uses = [
    ...namesakes,
    ...holders.flatMap((binding) => (binding ? readsOf(binding).map((use) => use.node) : [])),
  ];
  return uses.some((use) => depth >= MAX_CALL_DEPTH || isSeenToChange(use, depth + 1));
}

function comparesIdentity(operation: CodeNode): boolean {
  const operator = operation.operator ?? "";
  const comparesReferences =
    ["java", "csharp", "go"].includes(operation.unit.dialect.id) && ["==", "!="].includes(operator);
  return comparesReferences || KEEPS_IDENTITY.includes(operator);
}

/** Whether what is taken out of a nested literal, such as `[[0], [0]]`, could be changed through that. */
function holdsObjects(container: CodeNode, taken: CodeNode): boolean {
  const literal = sourceOf(container);
  const isNested = literal
    .descendants()
    .some((inner) => inner !== literal && inner.is("allocation", "construction") && !inner.is("template"));
  return isNested && !hasImmutableType(taken) && !isOnlyInspected(taken);
}

/** The expression that a variable was set to, if it is set once; otherwise the node itself. */
export function sourceOf(node: CodeNode): CodeNode {
  const inner = withoutParentheses(node);
  const binding = bindingOf(inner);
  // A parameter's default is only one of its values.
  const isSetOnce = binding !== undefined && binding.kind !== "parameter" && writesOf(binding).length === 1;
  return (isSetOnce ? valueGivenTo(binding.node) : undefined) ?? inner;
}

/** Whether a value is known to be an iterator, which is used up by being looked at. */
export function isLazy(expression: CodeNode): boolean {
  const source = sourceOf(expression);
  if (source.is("deferred") || typeOf(expression)?.includes("Iterator")) return true;
  if (source.type === "regex") return remembersPosition(source, expression);
  if (!source.is("call")) return false;
  const call = callShape(source);
  const spelling = `${call.receiver ? "." : ""}${call.name?.text}`;
  return source.unit.dialect.library.lazy.has(spelling) || definitionsReachedBy(call).some(isGenerator);
}

/** The methods of a string that search from its start, and leave a pattern as they found it. */
const SEARCHES_AFRESH = ["match", "matchAll", "replace", "replaceAll", "search", "split"];

/** With the flag `g` or `y`, a JavaScript pattern goes on from where it last matched. */
function remembersPosition(pattern: CodeNode, use: CodeNode): boolean {
  const flags = pattern.child("flags")?.text ?? "";
  const method = callTaking(use)?.call.name?.text ?? "";
  return flags.includes("y") || (flags.includes("g") && !SEARCHES_AFRESH.includes(method));
}
