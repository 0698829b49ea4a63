// What a call gives, and what a function's parameters get.

import type { Binding } from "../../analysis/bindings.js";
import { type CallShape, callShape, callTaking } from "../../analysis/calls.js";
import { type CodeNode, ownNodes } from "../../analysis/code-node.js";
import { functionShape, isGenerator } from "../../analysis/functions.js";
import { activeAnnotationsOf } from "../annotations.js";
import { argumentsFor, functionsOf, parameterTaking } from "../arguments.js";
import { callersOf, hasCommonName } from "../callers.js";
import { relativesOf } from "../family.js";
import { canonicalType } from "../hierarchy.js";
import { holdersOf } from "../holders.js";
import { bindingsIn, type Entity, known, type Meaning, UNSETTLED } from "../meaning.js";
import { calleeNameOf } from "../paths.js";
import { withoutAliases } from "../resolve.js";
import { returnedBy } from "../results.js";
import { isChecked } from "../rules.js";
import { leadsOfEntity } from "./expressions.js";
import { ANY_DEPTH, askValues, type Lead } from "./leads.js";
import { inputsOf, leadsOfLibraryCall, leadsOfLibraryCallback } from "./library.js";
import { tracedMeaningOf } from "./origins.js";
import { leadsOfHolder, leadsOfType } from "./types.js";

/** What a call runs. It is empty for a function of a library. */
export function tracedCalleesOf(call: CodeNode): Meaning {
  const name = calleeNameOf(call);
  return name ? withoutAliases(tracedMeaningOf(name)) : UNSETTLED;
}

export function leadsOfCall(node: CodeNode, depth: number): Lead[] {
  const call = callShape(node);
  const makesObject = (call.name?.text === "new" || node.is("construction")) && !isChecked(node.unit);
  const made = makesObject ? known(holdersOf(node)).filter(({ kind }) => kind === "instance") : [];
  if (made.length > 0) return made.flatMap((holder) => leadsOfHolder(holder, depth));
  const callees = tracedCalleesOf(node);
  if (callees === UNSETTLED) return [UNSETTLED];
  if (callees.length === 0) return leadsOfLibraryCall(call, depth);
  return callees.flatMap((callee) => leadsOfCallee(callee, call, depth));
}

function leadsOfCallee(callee: Entity, call: CallShape, depth: number): Lead[] {
  if (callee.kind === "module") return [UNSETTLED];
  const { declaration, isMember } = callee;
  if (declaration.is("class")) {
    const isGeneric = declaration.children.some(({ type }) => type.startsWith("type_parameter"));
    const given = isGeneric && depth === ANY_DEPTH ? askValues(inputsOf(call), depth) : [];
    return [...leadsOfHolder({ kind: "instance", type: canonicalType(declaration) }, depth), ...given];
  }
  const definitions = declaration.is("getter") ? [] : definitionsRunFor(callee);
  if (definitions.length > 0) return definitions.flatMap((definition) => leadsOfResults(definition, depth, call.node));
  // A Ruby attribute and a Java record's component are called to be read. Any other value holds a function.
  const { implicitReceiver, properties } = call.node.unit.dialect.traits;
  const isRead = implicitReceiver && !properties && isMember;
  return leadsOfEntity(callee, call.node, isRead ? depth : ANY_DEPTH);
}

/** A call of a method may run any of its overrides. */
export function definitionsRunFor(callee: Binding): CodeNode[] {
  return [callee, ...relativesOf(callee)].flatMap(functionsOf);
}

/** `use` is the call, if there is one in sight, which says what the function's type parameters are. */
export function leadsOfResults(definition: CodeNode, depth: number, use?: CodeNode): Lead[] {
  const { result, isAsync } = functionShape(definition);
  if (result) return leadsOfType(result, depth, use);
  // A decorator may put another function in its place.
  if (activeAnnotationsOf(definition).length > 0) return [UNSETTLED];
  const yields = isGenerator(definition) && !definition.unit.dialect.traits.blocksHaveValues;
  if (!yields) return askValues(returnedBy(definition), isAsync ? ANY_DEPTH : depth);
  const yielded = ownNodes(definition.children).flatMap((node) => (node.is("yield") ? node.children : []));
  return askValues(yielded, ANY_DEPTH);
}

/** For a parameter that has no written type. */
export function leadsOfParameter(parameter: Binding, depth: number): Lead[] {
  const { scope, declaration } = parameter;
  const taker = scope.is("call.block") && scope.parent ? callShape(scope.parent) : callTaking(scope)?.call;
  if (taker) return leadsOfCallbackParameter(parameter, taker, depth);
  if (hasCommonName(scope)) return [UNSETTLED];
  const { certain, possible, escape: escapesAt } = callersOf(scope);
  if (escapesAt || certain.length + possible.length === 0 || declaration.is("rest", "destructuring")) {
    return [UNSETTLED];
  }
  return [
    ...askValues([declaration.part("declarator.value")], depth),
    ...[...certain, ...possible].flatMap((call) => leadsOfArgument(call, parameter, depth)),
  ];
}

function leadsOfArgument(call: CallShape, parameter: Binding, depth: number): Lead[] {
  const given = argumentsFor(parameter, call);
  return given
    ? askValues(
        given.map(({ value }) => value),
        depth,
      )
    : [UNSETTLED];
}

function leadsOfCallbackParameter(parameter: Binding, taker: CallShape, depth: number): Lead[] {
  const callees = tracedCalleesOf(taker.node);
  if (callees === UNSETTLED) return [UNSETTLED];
  if (callees.length === 0) return leadsOfLibraryCallback(parameter, taker, depth);
  // Only the written type of the function's own parameter tells what it calls this with.
  const types = bindingsIn(callees)
    .flatMap(functionsOf)
    .map((definition) => parameterTaking(parameter.scope, taker, definition)?.type);
  if (types.length === 0) return [UNSETTLED];
  return types.flatMap((type) => (type ? leadsOfType(type, ANY_DEPTH, taker.node) : [UNSETTLED]));
}
