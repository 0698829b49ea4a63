// `==` on strings and boxed numbers asks whether they are one object. Constants with equal text are, and other strings
// are not, so the answer can change when a value gains or loses a name.

import type { CodeNode } from "../../analysis/code-node.js";
import { placesReachedBy } from "../../analysis/effects/onward.js";
import { isPlace, otherOperandOf, quoted, withParentheses } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";
import { isScalar } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import { isConstantExpression } from "../compile-time.js";
import { isBox } from "./types.js";

/** Refuses if `==` may meet the string or box that a value of this type is, or a constant that it is joined into. */
export function checkIdentityIsUnseen(value: CodeNode, type: Type | undefined): void {
  const comparison = identityTestOn(value, type);
  if (!comparison) return;
  throw refusalAt(
    comparison,
    `${quoted(comparison)} compares objects, not their contents, and may then give another answer.`,
    "Compare with `equals` first.",
  );
}

export function identityTestOn(value: CodeNode, type: Type | undefined): CodeNode | undefined {
  const isObject = type === "String" || isBox(type);
  const places = placesReachedBy(value);
  // One object under another name is still that object.
  const own = isObject && !isPlace(value) ? places : [];
  const joined = isConstantExpression(value) ? places.flatMap(stringsJoinedFrom).flatMap(placesReachedBy) : [];
  const compared = [...own, ...joined].find(isComparedAsObject);
  return compared && withParentheses(compared).parent;
}

/** The concatenations round a place that the compiler works out if the place is a constant. */
function stringsJoinedFrom(place: CodeNode): CodeNode[] {
  const whole = withParentheses(place).parent;
  const other = otherOperandOf(place);
  if (!whole || !other || !isConstantExpression(other)) return [];
  return typeOf(whole) === "String" ? [whole, ...stringsJoinedFrom(whole)] : stringsJoinedFrom(whole);
}

function isComparedAsObject(place: CodeNode): boolean {
  const other = otherOperandOf(place);
  if (!other || !["==", "!="].includes(other.parent?.operator ?? "")) return false;
  return other.text !== "null" && !isScalar(place.unit, typeOf(other)) && !isScalar(place.unit, typeOf(place));
}
