// A function or a class with no name of its own takes that of the variable or property that it is written in.

import { type Binding, bindingOf, readsOf } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { placesReachedBy } from "../../analysis/effects/onward.js";
import { kindOfCall } from "../../analysis/effects/purity.js";
import { quoted, withParentheses } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";

/** Refuses to put such a function in another place if there is a sign that its name is looked at. */
export function checkNameIsUnseen(value: CodeNode, place: CodeNode = value): void {
  const isAnonymous = value.is("closure", "class") && !value.part("function.name") && !value.part("class.name");
  if (!isAnonymous) return;
  const places = placesReachedBy(place);
  const viewer = places.find(showsName) ?? (places.some(isStored) ? nameOfSomeFunction(value) : undefined);
  if (!viewer) return;
  throw refusalAt(
    viewer,
    `${quoted(viewer.parent ?? viewer)} may show the function's name, which depends on where it is written.`,
    "Give the function a name of its own first.",
  );
}

function showsName(place: CodeNode): boolean {
  const taker = callTaking(place)?.call;
  return isAskedItsName(place) || (taker !== undefined && kindOfCall(taker) === "prints");
}

function isAskedItsName(place: CodeNode): boolean {
  return place.is("member.object") && place.parent?.part("member.name")?.text === "name";
}

/** Whether it goes into an object or a collection, where it cannot be followed. */
function isStored(place: CodeNode): boolean {
  const { parent } = withParentheses(place);
  const taker = callTaking(place)?.call;
  if (taker) return kindOfCall(taker) !== "reads";
  return parent?.is("allocation", "assignment") === true || parent?.type === "pair";
}

/** The `step` of `log(step.name); step();`, or the `box.run` of `box.run.name` if that is called too. */
function nameOfSomeFunction({ unit }: CodeNode): CodeNode | undefined {
  const isCalled = (binding: Binding): boolean => readsOf(binding).some(({ node }) => node.is("call.callee"));
  const callees = new Set(unit.nodes.filter((node) => node.is("call.callee")).map(({ text }) => text));
  return unit.nodes.filter(isAskedItsName).find((place) => {
    const binding = bindingOf(place);
    return binding ? binding.kind !== "function" && isCalled(binding) : callees.has(place.text);
  });
}
