import type { Binding } from "../../../analysis/bindings.js";
import { isDeclaredWith, valueGivenTo } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { explicitTypeOf, resolveAlias, typeGivenTo, typeOf } from "../../../types/infer.js";
import { shapeOf, splitType, type Type, UNKNOWN } from "../../../types/type.js";
import { arrayOf, enumOf, typescriptTypes } from "../types.js";
import { hasTypes } from "../variables.js";
import { contextualTypeOf } from "./functions.js";
import { orUndefined, propertyType } from "./properties.js";

export function typeOfVariable(binding: Binding): Type | typeof UNKNOWN | undefined {
  const { declaration, node } = binding;
  const explicit = explicitTypeOf(binding);
  if (declaration.is("rest")) return declaration.part("declarator.type")?.text;
  if (explicit) return declaration.has("?") ? orUndefined(explicit) : explicit;
  if (declaration.is("loop.target") && declaration.parent?.has("in")) return "string";
  if (node.parent?.is("destructuring")) return typeOfPattern(node) ?? UNKNOWN;
  if (declaration.parent?.is("try.handler")) return "unknown";
  if (binding.kind === "parameter") return typeOfPattern(node) ?? documentedTypeOf(binding);
  const value = isDeclaredWith(binding, "let") ? valueGivenTo(node) : undefined;
  return value && enumOf(value);
}

/** In JavaScript, a scalar type that a `@param` tag gives. Nothing is written with it, but such a value cannot change. */
function documentedTypeOf({ name, scope, node }: Binding): Type | undefined {
  if (hasTypes(node.unit)) return undefined;
  const holder = scope.pathTo().find((outer) => outer.is("statement") || outer.parent?.is("class.body"));
  const comment = holder?.parent?.tokens.findLast(({ end }) => end <= holder.start);
  const isAboutIt = holder?.descendants().find((inner) => inner.is("function")) === scope;
  if (!comment?.is("comment") || !isAboutIt) return undefined;
  const tags = [...comment.text.matchAll(PARAM_TAG)];
  return tags.find(([, , documented]) => documented === name)?.[1];
}

const PARAM_TAG = /@param\s+\{(string|number|boolean)\}\s+([\w$]+)/g;

/** The type of what a pattern, or a name in one, is matched with. */
function typeOfPattern(pattern: CodeNode): Type | undefined {
  const { parent, unit } = pattern;
  if (pattern.is("parameter")) return contextualTypeOf(pattern);
  if (!parent?.is("destructuring")) return typeOfWhole(pattern);
  if (parent.type === "pair_pattern") return typeOfPattern(parent);
  // A default takes the place of `undefined`.
  if (parent.child("right")) return withoutUndefined(typeOfPattern(parent));
  if (parent.type === "rest_pattern") return typeOfRest(parent);
  const whole = typeOfPattern(parent);
  if (whole === undefined || whole === "any") return whole;
  if (parent.type === "object_pattern") {
    return propertyType(unit, whole, (pattern.child("key") ?? pattern.child("left") ?? pattern).text);
  }
  const shape = shapeOf(resolveAlias(unit, whole), typescriptTypes);
  const position = parent.tokens.filter(({ text, end }) => text === "," && end <= pattern.start).length;
  if (shape.name === "[]") return shape.arguments[0];
  return shape.name === "()" ? shape.arguments[position] : undefined;
}

/** The rest of an array is an array of the same elements. */
function typeOfRest({ parent: list }: CodeNode): Type | undefined {
  const whole = list?.type === "array_pattern" ? typeOfPattern(list) : undefined;
  const shape = whole === undefined ? undefined : shapeOf(whole, typescriptTypes);
  return shape?.name === "[]" && shape.arguments[0] ? arrayOf(shape.arguments[0]) : undefined;
}

function typeOfWhole(target: CodeNode): Type | undefined {
  const declarator = target.is("declarator.target") ? target.parent : undefined;
  const written = declarator?.part("declarator.type")?.text;
  if (written || !declarator?.is("parameter")) return written ?? typeGivenTo(target);
  const defaultValue = declarator.part("declarator.value");
  return contextualTypeOf(declarator) ?? (defaultValue && typeOf(defaultValue));
}

function withoutUndefined(type: Type | undefined): Type | undefined {
  const members = splitType(type ?? "", "|").filter((member) => member !== "undefined");
  return members.length > 0 ? members.join(" | ") : undefined;
}
