import type { CodeNode } from "../../../analysis/code-node.js";
import { functionShape, methodAround, statementsOf } from "../../../analysis/functions.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { selfTypeOf, typeOf, typeOfLibraryMember } from "../../../types/infer.js";
import { classNamed, typeParametersOf } from "../../../types/members.js";
import { pointeeOf } from "../../../types/standard-library.js";
import { type Type, UNKNOWN } from "../../../types/type.js";
import { typeOfCall } from "./calls.js";
import { isNumber, NUMBERS, suffixOf, takesTypeFromPlace } from "./numbers.js";

const LITERALS: Record<string, Type> = { boolean_literal: "bool", char_literal: "char", unit_expression: "()" };
const LIMITS = ["MAX", "MIN", "EPSILON", "INFINITY", "NEG_INFINITY", "NAN"];

export function wrapped(inner: Type | undefined, wrap: (inner: Type) => Type): Type | typeof UNKNOWN {
  return inner === undefined ? UNKNOWN : wrap(inner);
}

/** The one type of several values, of which untyped literals follow the others. */
export function typeOfAll(values: readonly CodeNode[]): Type | undefined {
  const typed = values.filter(
    (value) => !takesTypeFromPlace(value) && !value.is("return", "break", "continue", "throw"),
  );
  return typed.map(typeOf).find(Boolean);
}

export function typeOfNode(node: CodeNode): Type | typeof UNKNOWN | undefined {
  const [first] = node.children;
  if (isNumber(node)) return suffixOf(node) ?? numberOrUnknown(expectedTypeOf(node));
  if (node.type.endsWith("string_literal")) {
    return node.text.startsWith("b") || node.text.startsWith("c") ? UNKNOWN : "&str";
  }
  if (node.type === "char_literal" && node.text.startsWith("b")) return "u8";
  if (node.is("self")) return typeOfSelf(node);
  if (node.is("address")) {
    return wrapped(typeOf(node.child("value") ?? node), (type) => `&${node.has("mut") ? "mut " : ""}${type}`);
  }
  if (node.is("propagate")) return typeOfLibraryMember(first, "unwrap()") ?? UNKNOWN;
  if (node.is("index")) return typeOfSlicing(node);
  if (node.is("call")) return typeOfCall(node);
  if (node.is("member") && node.part("member.name")?.is("literal")) return typeOfTupleField(node);
  if (node.type === "block" && resultOf(node) !== node) return typeOf(resultOf(node));
  if (node.is("branch")) {
    return typeOfAll(node.parts("branch.arm", "branch.otherwise").map((arm) => resultOf(arm))) ?? UNKNOWN;
  }
  return typeOfComposite(node) ?? LITERALS[node.type];
}

function numberOrUnknown(type: Type | undefined): Type | typeof UNKNOWN {
  return type !== undefined && NUMBERS.includes(type) ? type : UNKNOWN;
}

/** The expression that gives a block or an arm its value. */
function resultOf(node: CodeNode): CodeNode {
  const isWrapper =
    node.is("case", "branch.otherwise") || (node.type === "expression_statement" && node.tokens.length === 1);
  const inner = node.type === "block" ? statementsOf(node).at(-1) : isWrapper && node.children.at(-1);
  return inner ? resultOf(inner) : node;
}

function typeOfComposite(node: CodeNode): Type | typeof UNKNOWN | undefined {
  const { children } = node;
  if (node.type === "range_expression") {
    const name = node.has("..=") ? "RangeInclusive" : "Range";
    return wrapped(children.length === 2 ? typeOfAll(children) : undefined, (type) => `std::ops::${name}<${type}>`);
  }
  if (node.type === "tuple_expression") {
    return children.every(typeOf) ? `(${children.map(typeOf).join(", ")})` : UNKNOWN;
  }
  if (node.type === "array_expression") {
    const length = node.child("length");
    return wrapped(
      typeOfAll(length ? children.slice(0, 1) : children),
      (type) => `[${type}; ${length?.text ?? children.length}]`,
    );
  }
  if (node.type === "struct_expression") return typeOfNamed(node.child("name"));
  if (node.type !== "scoped_identifier") return undefined;
  const path = node.child("path");
  const isLimit = LIMITS.includes(node.child("name")?.text ?? "");
  return path && isLimit && [...NUMBERS, "char"].includes(path.text) ? path.text : typeOfVariant(path);
}

function typeOfNamed(name: CodeNode | undefined): Type | typeof UNKNOWN {
  if (name?.text === "Self") return selfTypeOf(name) ?? UNKNOWN;
  const declaration = name && classNamed(name.unit, name.text);
  return name && declaration && typeParametersOf(declaration).length === 0 ? name.text : UNKNOWN;
}

function typeOfVariant(path: CodeNode | undefined): Type | typeof UNKNOWN {
  return path && classNamed(path.unit, path.text)?.type === "enum_item" ? typeOfNamed(path) : UNKNOWN;
}

function typeOfSelf(node: CodeNode): Type | typeof UNKNOWN {
  const method = methodAround(node);
  const receiver = method && functionShape(method).receiver;
  const borrow = receiver?.has("&") ? `&${receiver.has("mut") ? "mut " : ""}` : "";
  return wrapped(
    receiver && !node.enclosing("class")?.is("interface") ? selfTypeOf(node) : undefined,
    (type) => borrow + type,
  );
}

function typeOfSlicing(node: CodeNode): Type | typeof UNKNOWN | undefined {
  return node.children[1]?.type === "range_expression"
    ? (typeOfLibraryMember(node.part("index.object"), "[..]") ?? UNKNOWN)
    : undefined;
}

function typeOfTupleField(node: CodeNode): Type | typeof UNKNOWN {
  const type = typeOf(node.part("member.object") ?? node);
  const shape = type ? pointeeOf(node.unit, type) : undefined;
  return (shape?.name === "()" ? shape.arguments[Number(node.part("member.name")?.text)] : undefined) ?? UNKNOWN;
}
