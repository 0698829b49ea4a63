import { bindingOf, functionAround, writesOf } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isSameCode } from "../../../analysis/expressions.js";
import { typeOf } from "../../../types/infer.js";
import { classNamed } from "../../../types/members.js";
import { isLibraryType } from "../../../types/standard-library.js";
import { isNarrowedHere } from "../narrowed-references.js";
import { hasTypes } from "../variables.js";
import { membersOfUnion } from "./properties.js";

/**
 * Whether a parameter, or a property of one, has a type that rules out `null` and that the code believes: where the
 * compiler is not strict, a test shows that the value may be missing all the same.
 */
export function isNeverNull(place: CodeNode): boolean {
  if (!hasTypes(place.unit) || !hasOneKnownShape(place) || isTestedAnywhere(place)) return false;
  const object = place.part("member.object");
  if (object) return isNeverNull(object);
  const binding = bindingOf(place);
  return binding?.kind === "parameter" && writesOf(binding).length === 1;
}

function hasOneKnownShape(place: CodeNode): boolean {
  const { unit } = place;
  const [type, other] = membersOfUnion(unit, typeOf(place) ?? "any");
  if (!type || other || type === "any") return false;
  const declaration = classNamed(unit, type);
  const shown = declaration?.part("class.alias")?.text ?? type;
  const isObjectType = declaration !== undefined && !declaration.part("class.alias");
  return isObjectType || shown.startsWith("{") || isLibraryType(unit, shown);
}

function isTestedAnywhere(place: CodeNode): boolean {
  const mentions = functionAround(place)
    .descendants()
    .filter((node) => node.type === place.type && isSameCode(node, place));
  const isDoubted = (node: CodeNode): boolean =>
    node.is("member.object")
      ? node.parent?.tokens.some((token) => token.is("optional")) === true
      : isNarrowedHere(node);
  return mentions.some(isDoubted);
}
