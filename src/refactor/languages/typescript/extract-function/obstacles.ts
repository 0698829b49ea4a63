import { bindingOf, valueGivenTo } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isTarget, rootOf } from "../../../analysis/expressions.js";
import { functionShape, methodAround } from "../../../analysis/functions.js";
import type { ObstacleRule } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { typeOf, typeOfBinding } from "../../../types/infer.js";
import { unboundUseOf } from "../unbound-methods.js";
import { hasTypes } from "../variables.js";
import {
  isOnlyShownSet,
  narrowedByExpression,
  narrowedByPartedTest,
  narrowedForOutside,
  narrowedFromOutside,
  testPartedFromPattern,
} from "./lost-narrowing.js";
import { memberKind } from "./receivers.js";

export const obstacles: readonly ObstacleRule[] = [
  { find: (site) => nodesOfMethod(site).find(isOfCaller), because: "would mean something else in another function." },
  {
    find: ({ nodes, first }) => [...nodes, ...first.pathTo()].find((node) => node.is("opaque")),
    because: "hides which variables its code means.",
  },
  {
    find: (site) => memberKind(site) === "method" && unboundUseOf(methodAround(site.first)),
    because: "is handed on without its object, so it could not call another method.",
    remedy: "Bind it first, or leave out `--method`.",
  },
  {
    find: (site) => !memberKind(site) && nodesOfMethod(site).find((node) => node.is("super")),
    because: "can only be used in a method.",
  },
  {
    find: (site) =>
      hasTypes(site.unit) &&
      site.caller.is("constructor") &&
      site.ownNodes.find((node) => isConstructorDuty(node, site)),
    because: "must be assigned in the constructor itself.",
  },
  {
    find: (site) => hasTypes(site.unit) && narrowedFromOutside(site).find((use) => !isOnlyShownSet(use, site)),
    because: "is narrowed by a test outside the selection, which TypeScript would not know of in a new function.",
    remedy: "Select the test as well, or put the value in a variable first.",
  },
  {
    find: (site) => hasTypes(site.unit) && (narrowedForOutside(site) ?? narrowedByExpression(site)),
    because: "is narrowed by a test in the selection, which TypeScript would no longer know of here.",
    remedy: "Leave the test out of the selection, or select the declaration of the value as well.",
  },
  {
    find: (site) => hasTypes(site.unit) && narrowedByPartedTest(site),
    because: "is narrowed through a named test, which works only in the function that declares the name.",
    remedy: "Select both the declaration and the test, or neither.",
  },
  {
    find: (site) => hasTypes(site.unit) && testPartedFromPattern(site),
    because: "narrows the other variables of its pattern, which works only in the function that declares them.",
    remedy: "Select both the declaration and the test, or neither.",
  },
  {
    find: (site) => isTypedByPlace(site) && site.first,
    because: "takes its type, or those of its parameters, from where it stands.",
    remedy: 'Add `--returns "TYPE"`.',
  },
  {
    find: promiseHandedBack,
    because: "holds a promise, and returning it from an `async` function would wait for it.",
  },
  {
    find: promiseReturnedFromTry,
    because: "may be a promise that the `try` does not wait for, and it would wait for the new function.",
    remedy: "Put `await` before it if that is meant, or leave the `return` out of the selection.",
  },
];

/** The nodes that have the same `this` and `arguments` as the selection. */
function nodesOfMethod({ nodes, first }: Site): CodeNode[] {
  const method = methodAround(first);
  return nodes.filter((node) => node.is("name", "super", "expression") && methodAround(node) === method);
}

function isOfCaller(node: CodeNode): boolean {
  return node.text === "new.target" || (["arguments", "eval"].includes(node.text) && !bindingOf(node));
}

/** The assignment of a field that is `readonly`, or has no value until then. */
function isConstructorDuty(target: CodeNode, { unit, caller, first }: Site): boolean {
  const name = target.part("member.name")?.text;
  if (!name || !target.part("member.object")?.is("self") || !isTarget(target)) return false;
  const field = unit.scopes.membersNamed(name).find(({ scope, kind }) => kind === "field" && scope.contains(target));
  if (!field) return false;
  const { declaration } = field;
  const isEarlierWrite = (node: CodeNode): boolean =>
    node.end <= first.start && node.text === target.text && isTarget(node);
  const isExcused = declaration.part("declarator.value") || declaration.has("?") || declaration.has("!");
  return declaration.has("readonly") || !(isExcused || caller.descendants().some(isEarlierWrite));
}

function isTypedByPlace({ first, unit, request }: Site): boolean {
  if (!hasTypes(unit) || request.returns) return false;
  if (first.text === "[]") return !expectedTypeOf(first);
  if (!first.is("closure") || expectedTypeOf(first)) return false;
  return functionShape(first).parameters.some(({ type }) => !type);
}

/** Several results go back in an object, which nothing waits for. */
function promiseHandedBack({ isAsync, flow, exits }: Site): CodeNode | undefined {
  const [output, other] = flow.outputs;
  if (!isAsync || !output || other || exits.length > 0) return undefined;
  const isPromise =
    typeOfBinding(output)?.startsWith("Promise") ||
    output.occurrences.some(({ node }) => isAwaited(node) || isGivenPromise(node));
  return isPromise ? output.node : undefined;
}

function isAwaited({ parent }: CodeNode): boolean {
  return parent?.is("await") || ["then", "catch", "finally"].includes(parent?.part("member.name")?.text ?? "");
}

function isGivenPromise(target: CodeNode): boolean {
  const callee = valueGivenTo(target)?.part("call.callee");
  const definition = callee && bindingOf(callee)?.declaration;
  const isAsync = (definition?.part("declarator.value") ?? definition)?.has("async");
  return isAsync || (callee !== undefined && ["Promise", "fetch"].includes(rootOf(callee).text));
}

function promiseReturnedFromTry({ isAsync, first, caller, exits }: Site): CodeNode | undefined {
  const isInTry = isAsync && first.pathTo(caller).some((node) => node !== first && node.is("try"));
  return isInTry
    ? exits.flatMap(({ values }) => values).find((value) => value.is("call") && mayHoldPromise(value))
    : undefined;
}

export function mayHoldPromise(value: CodeNode): boolean {
  return typeOf(value)?.startsWith("Promise") ?? value.is("call", "name", "member", "branch");
}
