import { type CallShape, callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { changesNothing } from "../../../analysis/effects/purity.js";
import type { Unit } from "../../../analysis/unit.js";
import type { ObstacleRule } from "../../../extract-function/refuse.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { typeOf, typeOfBinding } from "../../../types/infer.js";
import { classNamed, definitionsReachedBy } from "../../../types/members.js";
import { pointeeOf } from "../../../types/standard-library.js";
import { splitType, type Type, wordsOfType } from "../../../types/type.js";
import { isListed } from "../../word-lists.js";
import { allowedIn, declaredBy, exceptionDataOf } from "./lambdas.js";

/** Stands for whatever a method whose declaration is not in reach may throw. */
const ANY = "?";

export const preciseRethrow: ObstacleRule = {
  find(site): CodeNode | undefined {
    if (handledRound(site).some(isCatchAll)) return undefined;
    const caught = site.flow.outside.filter(
      (binding) => binding.scope.is("try.handler") && isCatchAll(typeOfBinding(binding)),
    );
    return caught.flatMap((binding) => site.mentionsOf(binding)).find(({ node }) => node.parent?.is("throw"))?.node
      .parent;
  },
  because: "throws only what its `try` can, which another method could not tell.",
};

/**
 * The checked exceptions that the new method must declare. Where a call's own are not known, they are among those
 * that the code round the selection catches or declares, since it compiles.
 */
export function thrownBy(site: Site): Type[] {
  const { unit, first, caller, request } = site;
  if (request.throws !== undefined) return request.throws === "none" ? [] : splitType(request.throws, ",");
  const escapes = (type: Type, node: CodeNode): boolean =>
    !caughtRound(node, first.parent ?? caller).some((caught) => covers(unit, caught, type));
  const raisedFrom = (node: CodeNode): Type[] =>
    raisedAt(node).filter((type) => escapes(type, node) && isChecked(unit, type));
  const handled = handledRound(site).filter((type) => isChecked(unit, type));
  const isBounded = !caller.is("closure") || allowedIn(caller) !== undefined || handled.some(isCatchAll);
  refuseFor(
    !isBounded && site.ownNodes.find((node) => raisedFrom(node).includes(ANY)),
    "may throw a checked exception, and the interface that says what this lambda may throw is not in view.",
    'Add `--throws "TYPE"`, or `--throws none`.',
  );
  const isAllowed = (type: Type): boolean => !isBounded || handled.some((outer) => covers(unit, outer, type));
  const raised = site.ownNodes.flatMap(raisedFrom);
  return [...new Set(raised.flatMap((type) => (type !== ANY && isAllowed(type) ? [type] : handled)))];
}

function isCatchAll(type: Type | undefined): boolean {
  return type === "Exception" || type === "Throwable";
}

function handledRound({ first, caller }: Site): Type[] {
  const declared = caller.is("closure") ? allowedIn(caller) : declaredBy(caller);
  return [...caughtRound(first, caller), ...(declared ?? [])];
}

function raisedAt(node: CodeNode): Type[] {
  if (node.is("throw")) return node.children.map((error) => typeOf(error) ?? ANY);
  if (node.is("resource")) return [ANY];
  if (!node.is("call")) return [];
  const call = callShape(node);
  const definitions = definitionsReachedBy(call);
  const [definition, overload] = definitions;
  if (!definition) return throwsNothingChecked(call) ? [] : [ANY];
  const declared = definitions.flatMap(declaredBy);
  return overload || definition.child("type_parameters") ? declared.map(() => ANY) : declared;
}

/** For a call whose declaration is not in reach. */
function throwsNothingChecked(call: CallShape): boolean {
  const { node, receiver, name } = call;
  const owner = node.is("construction")
    ? node.part("call.callee")?.text
    : receiver && (typeOf(receiver) ?? receiver.text);
  const ownerName = owner ? pointeeOf(node.unit, owner).name : "";
  const { neverThrowing, interfaces } = exceptionDataOf(node.unit);
  if (isListed(neverThrowing, ownerName) || isListed(interfaces.none, ownerName)) return name?.text !== "orElseThrow";
  if (ownerName.endsWith("Exception")) return true;
  // `Future.get` and `String.getBytes` only read, and yet they throw.
  return changesNothing(call) && name?.text !== "get" && name?.text !== "getBytes";
}

function caughtRound(node: CodeNode, limit: CodeNode): Type[] {
  const guarded = node
    .pathTo(limit)
    .filter((inner) => inner.parent?.is("try") && !inner.is("try.handler", "try.finally"));
  const handlers = guarded.flatMap(({ parent }) => parent?.parts("try.handler") ?? []);
  return handlers.flatMap((handler) => splitType(handler.children[0]?.part("declarator.type")?.text ?? "", "|"));
}

function lineageOf(unit: Unit, type: Type): Type[] {
  const base = classNamed(unit, type)?.child("superclass")?.children[0]?.text;
  return base && base !== type ? [type, ...lineageOf(unit, base)] : [type];
}

function covers(unit: Unit, caught: Type, type: Type): boolean {
  return isCatchAll(caught) || lineageOf(unit, type).includes(caught);
}

function isChecked(unit: Unit, type: Type): boolean {
  const root = wordsOfType(lineageOf(unit, type).at(-1) ?? "").at(-1) ?? "";
  return !isListed(exceptionDataOf(unit).unchecked, root) && !root.endsWith("Error");
}
