import type { Binding } from "../../analysis/bindings.js";
import { bindingOf } from "../../analysis/bindings.js";
import { type CallShape, callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { withoutParentheses } from "../../analysis/expressions.js";
import { typeOfCallbackParameter } from "../../types/callbacks.js";
import { expectedTypeOf } from "../../types/expected.js";
import { explicitTypeOf, selfTypeOf, typeOf, typeOfField } from "../../types/infer.js";
import { classNamed } from "../../types/members.js";
import { commonType, shapeOf, splitType, type Type, type TypeRules, UNKNOWN, widerType } from "../../types/type.js";
import { typeOfStreamCall } from "./streams.js";

const LITERALS: Record<string, Type> = {
  string_literal: "String",
  character_literal: "char",
  true: "boolean",
  false: "boolean",
  instanceof_expression: "boolean",
};
const BOXES: Record<Type, Type> = {
  int: "Integer",
  long: "Long",
  double: "Double",
  float: "Float",
  boolean: "Boolean",
  char: "Character",
  short: "Short",
  byte: "Byte",
};
const ROUNDED: Record<Type, Type> = { double: "long", float: "int" };
const FACTORIES: Record<string, string> = { "List.of": "List", "Arrays.asList": "List", "Set.of": "Set" };

export const javaTypes: TypeRules = {
  typeOf: typeOfNode,
  typeOfBinding: typeOfVariable,
  arithmetic(operator, left, right): Type | undefined {
    if (operator === "+" && (left === "String" || right === "String")) return "String";
    const [a, b] = [unboxed(left), unboxed(operator.startsWith("<<") || operator.startsWith(">>") ? left : right)];
    if (a === "boolean" && b === "boolean") return "boolean";
    return widerType(["int", "long", "float", "double"], ["byte", "short", "char"], a, b);
  },
  isUntyped(node): boolean {
    const inner = withoutParentheses(node);
    const isDiamond = inner.is("construction") && inner.part("call.callee")?.text.endsWith("<>");
    return (
      isDiamond || ["null_literal", "lambda_expression", "method_reference", "array_initializer"].includes(inner.type)
    );
  },
};

export function boxed(type: Type): Type {
  return BOXES[type] ?? type;
}

export function isBox(type: Type = ""): boolean {
  return unboxed(type) !== type;
}

function unboxed(type: Type): Type {
  return Object.keys(BOXES).find((primitive) => BOXES[primitive] === type) ?? type;
}

function typeOfNode(node: CodeNode): Type | typeof UNKNOWN | undefined {
  const suffix = node.text.slice(-1).toLowerCase();
  if (node.type.endsWith("integer_literal")) return suffix === "l" ? "long" : "int";
  if (node.type.endsWith("floating_point_literal")) return suffix === "f" ? "float" : "double";
  if (node.type === "class_literal") return `Class<${boxed(node.children[0]?.text ?? "?")}>`;
  if (node.type === "array_creation_expression") {
    const dimensions = node.children.filter(({ field }) => field === "dimensions");
    return (
      node.child("type")?.text + dimensions.map(({ type, text }) => (type === "dimensions" ? text : "[]")).join("")
    );
  }
  if (showsOwnMembers(node)) return UNKNOWN;
  if (node.is("construction") && javaTypes.isUntyped?.(node)) {
    const expected = expectedTypeOf(node);
    return expected?.endsWith(">") && !expected.includes("?") ? expected : UNKNOWN;
  }
  if (node.type === "ternary_expression") return typeOfConditional(node);
  return node.is("call") ? typeOfCall(callShape(node)) : LITERALS[node.type];
}

/** Through a `var`, the members of an anonymous class can be used. No type that can be written has them. */
function showsOwnMembers(value: CodeNode): boolean {
  const body = value.is("declarator.value") ? value.children.find(({ type }) => type === "class_body") : undefined;
  const variable = body && bindingOf(value.parent?.part("declarator.target") ?? value);
  if (!variable || explicitTypeOf(variable)) return false;
  const isOwn = (name = ""): boolean =>
    value.unit.scopes
      .membersNamed(name)
      .some(({ declaration }) => body.contains(declaration) && !declaration.text.startsWith("@Override"));
  return variable.occurrences.some(({ node: { parent } }) =>
    isOwn((parent?.part("member.name") ?? parent?.part("call.name"))?.text),
  );
}

function typeOfCall(call: CallShape): Type | typeof UNKNOWN | undefined {
  return typeOfFactory(call) ?? typeOfRounded(call) ?? typeOfComponent(call) ?? typeOfStreamCall(call);
}

function typeOfRounded({ receiver, name, arguments: [given] }: CallShape): Type | undefined {
  if (receiver?.text !== "Math" || name?.text !== "round" || !given) return undefined;
  return ROUNDED[unboxed(typeOf(given.value) ?? "")];
}

/** A record has a method for each of its components. */
function typeOfComponent({ node, receiver, name, arguments: given }: CallShape): Type | undefined {
  if (!name || given.length > 0) return undefined;
  const owner = receiver ? typeOf(receiver) : selfTypeOf(node);
  const isRecord = owner && classNamed(node.unit, shapeOf(owner, javaTypes).name)?.type === "record_declaration";
  return isRecord ? typeOfField(node.unit, owner, name.text) : undefined;
}

function typeOfConditional(node: CodeNode): Type | typeof UNKNOWN {
  const arms = node.parts("branch.arm", "branch.otherwise");
  const types = arms.filter(({ type }) => type !== "null_literal").map(typeOf);
  const [first, second] = types;
  if (types.length === 1) return first ? boxed(first) : UNKNOWN;
  return commonType(types) ?? widerType(["int", "long", "float", "double"], [], first ?? "", second ?? "") ?? UNKNOWN;
}

function typeOfFactory({ receiver, name, arguments: given }: CallShape): Type | undefined {
  const collection = FACTORIES[`${receiver?.text}.${name?.text}`];
  const element = collection && commonType(given.map(({ value }) => typeOf(value)));
  return element && !element.endsWith("[]") ? `${collection}<${boxed(element)}>` : undefined;
}

function typeOfVariable(binding: Binding): Type | typeof UNKNOWN | undefined {
  const { declaration } = binding;
  const explicit = explicitTypeOf(binding);
  if (declaration.type === "enum_constant") return binding.scope.part("class.name")?.text;
  if (!explicit) return typeOfCallbackParameter(binding);
  if (splitType(explicit, "|").length > 1) return UNKNOWN;
  const dimensions = (declaration.is("loop.target") ? declaration.parent : declaration)?.child("dimensions");
  return explicit + (declaration.is("rest") ? "[]" : (dimensions?.text ?? ""));
}
