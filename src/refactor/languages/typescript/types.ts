import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { objectOf } from "../../analysis/expressions.js";
import { functionShape, methodAround } from "../../analysis/functions.js";
import { expectedTypeOf } from "../../types/expected.js";
import { isScalar } from "../../types/immutable.js";
import { typeOf, typeOfLibraryMember } from "../../types/infer.js";
import { classNamed, typeParametersOf } from "../../types/members.js";
import {
  commonType,
  shapeOf,
  splitType,
  type Type,
  type TypeRules,
  type TypeShape,
  UNKNOWN,
} from "../../types/type.js";
import { typeOfBuiltInCall, typeOfMapFrom } from "./inference/built-ins.js";
import { typeOfCallbackCall, typeOfClosure } from "./inference/functions.js";
import { isNeverNull } from "./inference/presence.js";
import { typeOfProperty, typeOfTupleElement } from "./inference/properties.js";
import { typeOfVariable } from "./inference/variables.js";

const LITERALS: Record<string, Type> = {
  string: "string",
  template_string: "string",
  true: "boolean",
  false: "boolean",
  regex: "RegExp",
};
const NOT_GENERIC = ["Date", "Error", "TypeError", "RangeError", "RegExp", "URL", "URLSearchParams", "Uint8Array"];

export const typescriptTypes: TypeRules = {
  shapeOf: shapeOfType,
  typeOf: typeOfNode,
  typeOfBinding: typeOfVariable,
  isNeverNull,
  arithmetic(operator, left, right): Type | undefined {
    if (operator !== "+" && operator !== "??" && left === "any" && right === "any") return "number";
    if (operator === "??") return commonType([withoutNull(left), right]) || undefined;
    if (operator === "+" && (left === "string" || right === "string")) return "string";
    if (operator !== "+" && (left === "number" || right === "number")) return "number";
    return left === right && ["number", "bigint"].includes(left) ? left : undefined;
  },
};

export function withoutNull(type: Type): Type {
  return splitType(type, "|")
    .filter((member) => member !== "null" && member !== "undefined")
    .join(" | ");
}

export function arrayOf(element: Type): Type {
  return splitType(element, " ").length > 1 ? `(${element})[]` : `${element}[]`;
}

function shapeOfType(type: Type): TypeShape | undefined {
  const members = splitType(type, "|");
  if (members.length > 1) {
    return withoutNull(type) === type ? { name: "|", arguments: members } : shapeOf(withoutNull(type), typescriptTypes);
  }
  if (splitType(type, "=").length > 1 || splitType(type, "&").length > 1) return { name: type, arguments: [] };
  if (type.startsWith("readonly ")) return shapeOf(type.slice("readonly ".length), typescriptTypes);
  if (type.startsWith("(") && type.endsWith(")[]")) return { name: "[]", arguments: [type.slice(1, -3)] };
  return type.startsWith("{") && type.endsWith("}")
    ? { name: "{}", arguments: splitType(type.slice(1, -1).replaceAll(/[;\n]/g, ","), ",") }
    : undefined;
}

function typeOfNode(node: CodeNode): Type | typeof UNKNOWN | undefined {
  const [first] = node.children;
  if (node.type === "number") return node.text.endsWith("n") ? "bigint" : "number";
  if (node.type === "array") return mapKnown(commonType(node.children.map(typeOfElement)), arrayOf);
  if (node.type === "object") return typeOfObject(node);
  if (node.type === "non_null_expression") return mapKnown(first && typeOf(first), withoutNull);
  if (node.is("self")) return isInstanceMethod(methodAround(node)) ? undefined : UNKNOWN;
  if (node.is("unary") && node.operator === "typeof") return "string";
  if (node.is("construction")) return typeOfConstruction(node);
  if (node.is("member", "index", "call", "await") && isOfAny(node)) return "any";
  if (node.is("await")) return typeOfAwaited(first);
  if (node.is("member")) return typeOfProperty(node);
  if (node.is("index")) return typeOfTupleElement(node);
  if (node.is("closure")) return typeOfClosure(node);
  if (node.is("call")) return typeOfBuiltInCall(node) ?? typeOfCallbackCall(node);
  if (node.is("branch")) return commonType(node.parts("branch.arm", "branch.otherwise").map(enumOf));
  if (node.is("binary") && node.operator === "||") return typeOfFallback(node);
  return LITERALS[node.type];
}

/** The `Level` of `Level.High`. By itself that member has a narrower type, which may be needed. */
export function enumOf(member: CodeNode): Type | undefined {
  const object = member.part("member.object");
  return object && classNamed(member.unit, object.text)?.type === "enum_declaration" ? object.text : undefined;
}

/** `title || "none"` is never empty. */
function typeOfFallback({ children }: CodeNode): Type | undefined {
  const [first, fallback] = children.map(typeOf);
  return commonType([first && withoutNull(first), fallback]);
}

/** Whatever is read from an `any`, or got by calling one, is `any` too. */
function isOfAny(node: CodeNode): boolean {
  const source = node.is("await") ? node.children[0] : (objectOf(node) ?? node.part("call.callee"));
  return source !== undefined && typeOf(source) === "any";
}

/** Awaiting what is no promise gives it back. */
function typeOfAwaited(value: CodeNode | undefined): Type | undefined {
  const type = value && typeOf(value);
  return value && type && isScalar(value.unit, type) ? type : undefined;
}

export function mapKnown(type: Type | undefined, change: (type: Type) => Type): Type | typeof UNKNOWN {
  return type === undefined ? UNKNOWN : change(type);
}

function isInstanceMethod(method: CodeNode | undefined): boolean {
  const shape = method && functionShape(method);
  return !shape || (shape.owner !== undefined && !shape.isStatic);
}

function typeOfElement(element: CodeNode): Type | undefined {
  return element.is("spread") ? typeOfLibraryMember(element.children[0], "for") : typeOf(element);
}

function typeOfObject(object: CodeNode): Type | typeof UNKNOWN {
  const fields = object.children.map((entry) => {
    const key = entry.is("shorthand") ? entry : entry.child("key");
    const type = key?.tokens.length === 0 ? typeOf(entry.child("value") ?? entry) : undefined;
    return type && `${key?.text}: ${type}`;
  });
  return fields.length > 0 && fields.every(Boolean) ? `{ ${fields.join("; ")} }` : UNKNOWN;
}

function typeOfConstruction(node: CodeNode): Type | typeof UNKNOWN {
  const name = node.part("call.callee")?.text ?? "";
  const typeArguments = node.child("type_arguments")?.text;
  if (typeArguments) return name + typeArguments;
  const declaration = classNamed(node.unit, name);
  if (declaration ? typeParametersOf(declaration).length === 0 : NOT_GENERIC.includes(name)) return name;
  const [source] = callShape(node).arguments.map(({ value }) => value);
  if (name === "Set") return mapKnown(typeOfLibraryMember(source, "for"), (element) => `Set<${element}>`);
  if (name !== "Map") return UNKNOWN;
  if (source) return typeOfMapFrom(source) ?? UNKNOWN;
  return node.is("declarator.value") && !expectedTypeOf(node) ? "Map<any, any>" : UNKNOWN;
}
