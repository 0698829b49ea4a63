import type { CodeNode } from "../../analysis/code-node.js";
import { decoratorsOf } from "../../analysis/functions.js";
import type { Unit } from "../../analysis/unit.js";
import { isScalar } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { classNamed } from "../../types/members.js";
import { shapeOf, splitType, type Type, type TypeRules, type TypeShape } from "../../types/type.js";
import { typeOfNode } from "./inference/expressions.js";
import { itemInBound } from "./inference/iterators.js";
import { isNumberLike, NUMBERS, takesTypeFromPlace } from "./inference/numbers.js";
import { typeOfVariable } from "./inference/variables.js";

export const rustTypes: TypeRules = {
  shapeOf: shapeOfType,
  typeOf: typeOfNode,
  typeOfBinding: typeOfVariable,
  resultAt,
  arithmetic(operator, left, right): Type | undefined {
    const [a, b] = [left, right].map((type) => (type.startsWith("&") ? shapeOf(type, rustTypes).arguments[0] : type));
    if (left === "String" && operator === "+") return left;
    if (a && [...NUMBERS, "bool"].includes(a)) return a;
    return !left && b && NUMBERS.includes(b) && !["<<", ">>", "*", "/"].includes(operator) ? b : undefined;
  },
  isUntyped: takesTypeFromPlace,
  isReference: (_unit, type) => type.startsWith("&"),
  isCopy: (node) => isCopy(node.unit, typeOf(node)) ?? (isNumberLike(node) || undefined),
};

const LIFETIME = /'\w+/g;

/** A type with the lifetimes that `isDropped` picks left to the compiler. */
export function withoutLifetimes(type: Type, isDropped: (lifetime: string) => boolean = () => true): Type {
  return type.replace(LIFETIME, (lifetime) => (isDropped(lifetime) ? "'_" : lifetime)).replaceAll("&'_ ", "&");
}

/** `Lexer<'_>` for `Lexer`, if that is declared with a lifetime. */
export function withHiddenLifetimes(unit: Unit, type: Type): Type {
  return type.replace(/\b[A-Z]\w*\b(?![<:])/g, (name) => {
    const declared = classNamed(unit, name)?.child("type_parameters")?.children ?? [];
    const isHidden = declared.length > 0 && declared.every(({ text }) => text.startsWith("'"));
    return isHidden ? `${name}<${declared.map(() => "'_").join(", ")}>` : name;
  });
}

/** The lifetimes that a function declares have no name at its call, nor do those of an `impl` that the call is not in. */
function resultAt(call: CodeNode, result: Type, definition: CodeNode): Type {
  const owners = definition.pathTo().filter((owner) => owner === definition || !owner.contains(call));
  const declared = owners.flatMap((owner) => owner.child("type_parameters")?.text.match(LIFETIME) ?? []);
  return withoutLifetimes(result, (lifetime) => lifetime !== "'static" && declared.includes(lifetime));
}

/** Whether using a value of this type leaves the original usable. Undefined if that cannot be told. */
export function isCopy(unit: Unit, type: Type | undefined): boolean | undefined {
  if (type === undefined) return undefined;
  const { name, arguments: given } = shapeOf(type, rustTypes);
  if (isScalar(unit, type) || name === "&") return true;
  if (["()", "Option", "[n]"].includes(name)) {
    const each = given.map((inner) => isCopy(unit, inner));
    return each.includes(false) ? false : each.every(Boolean) || undefined;
  }
  if (["&mut", "String", "Vec", "Box", "HashMap", "HashSet", "BTreeMap", "BTreeSet", "VecDeque"].includes(name)) {
    return false;
  }
  if (unit.scopes.bindings.some((binding) => binding.name === name && binding.declaration.is("type-parameter"))) {
    return undefined;
  }
  const declaration = classNamed(unit, name);
  const derivesCopy =
    declaration &&
    decoratorsOf(declaration).some((attribute) => attribute.descendants().some(({ text }) => text === "Copy"));
  return declaration?.part("class.alias") || (derivesCopy && given.length > 0) ? undefined : derivesCopy;
}

function shapeOfType(type: Type): TypeShape | undefined {
  if (type.startsWith("impl Iterator<")) return { name: "Iterator", arguments: [itemInBound(type) ?? ""] };
  if (type.startsWith("&")) {
    const words = splitType(type.slice(1), " ");
    const [first, ...rest] = words[0]?.startsWith("'") ? words.slice(1) : words;
    return first === "mut"
      ? { name: "&mut", arguments: [rest.join(" ")] }
      : { name: "&", arguments: [[first, ...rest].join(" ")] };
  }
  if (!type.startsWith("[")) return undefined;
  const [element = "", length] = splitType(type.slice(1, -1), ";");
  return { name: length ? "[n]" : "[]", arguments: [element] };
}
