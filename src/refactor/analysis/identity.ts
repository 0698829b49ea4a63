import { hasImmutableType } from "../types/immutable.js";
import { typeOf } from "../types/infer.js";
import { definitionsReachedBy } from "../types/members.js";
import { type Binding, bindingOf, readsOf, valueGivenTo, writesOf } from "./bindings.js";
import { callOn, callShape, callTaking, matchArguments } from "./calls.js";
import type { CodeNode } from "./code-node.js";
import { objectOf, withoutParentheses, withParentheses } from "./expressions.js";
import { functionShape, isGenerator } from "./functions.js";
import { mutationAt } from "./mutations.js";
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
  if (objectOf(parent) === node)
    return mutationAt(node) === undefined && !holdsObjects(node, callOn(node)?.node ?? parent);
  if (parent.is("address")) return mutationAt(node) === undefined;
  if (parent.is("binary", "unary")) return !parent.is("effect") && !comparesIdentity(parent);
  if (node.is("branch.condition", "call.callee")) return true;
  const taken = callTaking(node);
  if (!taken) return false;
  const parameters = parametersTaking(node);
  if (parameters.length === 0)
    return ["reads", "prints"].includes(kindOfCall(taken.call)) && !taken.call.node.is("construction");
  const isInspectedIn = (parameter: Binding | undefined): boolean =>
    parameter !== undefined && readsOf(parameter).every((use) => isOnlyInspected(use.node, depth + 1));
  return depth < MAX_CALL_DEPTH && parameters.every(isInspectedIn);
}

/** As `isOnlyInspected`; but a Ruby string, though it could be changed, may also be handed on where no change is seen. */
export function canBeShared(expression: CodeNode): boolean {
  return isOnlyInspected(expression) || (sourceOf(expression).is("template") && !isSeenToChange(expression, 0));
}

function isSeenToChange(expression: CodeNode, depth: number): boolean {
  const node = withParentheses(expression);
  if ((mutationAt(node)?.kind ?? "passed") !== "passed") return true;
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

/** For an argument: the parameter that it is in each definition in reach. */
function parametersTaking(node: CodeNode): (Binding | undefined)[] {
  const call = callTaking(node)?.call;
  return (call ? definitionsReachedBy(call) : []).map((definition) => {
    const matched = [...((call && matchArguments(call, functionShape(definition))) ?? [])];
    return matched.find(([, given]) => given.some((argument) => argument.value === node))?.[0].binding;
  });
}

function comparesIdentity(operation: CodeNode): boolean {
  const operator = operation.operator ?? "";
  const { implicitReceiver, typed, packageVariables } = operation.unit.dialect.traits;
  const comparesReferences = typed && (implicitReceiver || packageVariables) && ["==", "!="].includes(operator);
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
  return (binding && writesOf(binding).length === 1 ? valueGivenTo(binding.node) : undefined) ?? inner;
}

/** Whether a value is known to be an iterator, which is used up by being looked at. */
export function isLazy(expression: CodeNode): boolean {
  const source = sourceOf(expression);
  if (source.is("deferred") || typeOf(expression)?.includes("Iterator")) return true;
  // A JavaScript expression with these flags remembers where it last matched.
  if (source.type === "regex" && ["g", "y"].some((flag) => source.child("flags")?.text.includes(flag))) return true;
  const call = source.is("call") ? callShape(source) : undefined;
  const spelling = `${call?.receiver ? "." : ""}${call?.name?.text}`;
  return (
    call !== undefined &&
    (source.unit.dialect.library.lazy.has(spelling) || definitionsReachedBy(call).some(isGenerator))
  );
}
