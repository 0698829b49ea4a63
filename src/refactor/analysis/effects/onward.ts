import { definitionsReachedBy } from "../../types/members.js";
import { type Binding, bindingOf, functionAround, readsOf, valueGivenTo } from "../bindings.js";
import { callShape, callTaking, matchArguments } from "../calls.js";
import type { CodeNode } from "../code-node.js";
import { functionShape } from "../functions.js";

const GIVES_AN_OPERAND = ["&&", "||", "??"];

/**
 * The expressions that may have the very object that this one has, itself included. It is followed through variables,
 * and into and out of the functions of this file, but not through collections or other objects.
 */
export function placesReachedBy(start: CodeNode): CodeNode[] {
  const reached = new Set([start]);
  for (const node of reached) for (const next of nextPlaces(node)) reached.add(next);
  return [...reached];
}

function nextPlaces(node: CodeNode): CodeNode[] {
  const { parent } = node;
  if (!parent) return [];
  const isArm = node.is("branch.arm", "branch.otherwise") && parent.is("expression");
  const isChosen = parent.is("binary") && GIVES_AN_OPERAND.includes(parent.operator ?? "");
  if (isArm || isChosen || parent.is("parenthesized") || node.is("cast.value")) return [parent];
  if (parent.is("return")) return callsOf(functionAround(node));
  const holders = [variableGiven(node), ...parametersTaking(node)];
  return holders.flatMap((binding) => (binding ? readsOf(binding) : [])).map((read) => read.node);
}

function variableGiven(value: CodeNode): Binding | undefined {
  const targets = value.parent?.parts("declarator.target", "assignment.target") ?? [];
  const target = targets.find((each) => valueGivenTo(each) === value);
  return target && bindingOf(target);
}

function callsOf(definition: CodeNode): CodeNode[] {
  const name = definition.part("function.name")?.text;
  return definition.unit.nodes.filter((node) => name && node.is("call") && callShape(node).name?.text === name);
}

/** For an argument: the parameter that it is in each definition in reach. */
export function parametersTaking(argument: CodeNode): (Binding | undefined)[] {
  const call = callTaking(argument)?.call;
  if (!call) return [];
  return definitionsReachedBy(call).map((definition) => {
    const matched = [...(matchArguments(call, functionShape(definition)) ?? [])];
    const [parameter] = matched.find(([, given]) => given.some(({ value }) => value === argument)) ?? [];
    return parameter?.binding;
  });
}
