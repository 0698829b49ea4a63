import { type Binding, bindingOf, targetsOf } from "../../analysis/bindings.js";
import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isShift, withoutParentheses } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import type { Unit } from "../../analysis/unit.js";
import { isScalar } from "../../types/immutable.js";
import { explicitTypeOf, typeOf } from "../../types/infer.js";
import { classNamed, packageBinding } from "../../types/members.js";
import { libraryMemberType } from "../../types/standard-library.js";
import {
  closerOf,
  shapeOf,
  splitType,
  type Type,
  type TypeRules,
  type TypeShape,
  UNKNOWN,
  widerType,
} from "../../types/type.js";

/** The types that untyped constants have when nothing asks for another. */
const LITERALS: Record<string, Type> = {
  int_literal: "int",
  iota: "int",
  float_literal: "float64",
  imaginary_literal: "complex128",
  rune_literal: "rune",
  interpreted_string_literal: "string",
  raw_string_literal: "string",
  true: "bool",
  false: "bool",
};

export const goTypes: TypeRules = {
  shapeOf: shapeOfType,
  typeOf: typeOfNode,
  typeOfBinding: typeOfVariable,
  arithmetic(operator, left, right): Type | undefined {
    if (operator === "<<" || operator === ">>") return left || undefined;
    if (!left || !right || left === right) return left || right || undefined;
    // Operands of two types are both untyped constants.
    return widerType(["int", "rune", "float64"], [], left, right);
  },
  isNeverNull(object): boolean {
    const type = typeOf(object);
    // A field that is not the struct's own comes from an embedded one, which may be a pointer.
    const hasOwnField = object.parent !== undefined && typeOf(object.parent) !== undefined;
    return type !== undefined && hasOwnField && underlyingType(object.unit, type).startsWith("struct");
  },
  isUntyped: isUntypedConstant,
  isReference(unit, type): boolean {
    const underlying = underlyingType(unit, type);
    return ["*", "[]", "map[", "chan ", "func(", "interface", "error"].some((start) => underlying.startsWith(start));
  },
};

const MATH_CONSTANT =
  /^math\.(?:(?:Max|Min|SmallestNonzero)(?:Int|Uint|Float)\d*|(?:Sqrt)?(?:E|Pi|Phi)|Sqrt2|Ln\d+|Log\d+E)$/;

/** `math.MaxInt8` and `math.Pi`, but not the function `math.Abs`. */
export function isMathConstant({ text }: CodeNode): boolean {
  return MATH_CONSTANT.test(text);
}

function isUntypedConstant(expression: CodeNode): boolean {
  const node = withoutParentheses(expression);
  if (isShift(node)) return isUntypedConstant(node.children[0] ?? node);
  if (node.is("binary", "unary")) return node.children.every(isUntypedConstant);
  if (node.is("member")) return isMathConstant(node);
  const binding = node.is("name") ? (bindingOf(node) ?? packageBinding(node)) : undefined;
  if (binding?.kind !== "constant") return node.is("literal") || node.type === "iota";
  const spec = valueSpecOf(binding);
  return (
    !spec.part("declarator.type") &&
    spec.parts("declarator.value").every((value) => !value.contains(node) && isUntypedConstant(value))
  );
}

/** A constant with no value repeats the one above it. */
function valueSpecOf({ declaration }: Binding): CodeNode {
  const above = declaration.parent?.children.filter(({ start }) => start <= declaration.start) ?? [];
  return above.findLast((spec) => spec.part("declarator.value")) ?? declaration;
}

function shapeOfType(type: Type): TypeShape | undefined {
  if (type.startsWith("*")) return { name: "*", arguments: [type.slice(1)] };
  if (type.startsWith("func(")) return { name: "func", arguments: splitType(type, " ").slice(1) };
  const channel = ["chan ", "<-chan "].find((prefix) => type.startsWith(prefix));
  if (channel) return { name: "chan", arguments: [type.slice(channel.length)] };
  if (!type.startsWith("[") && !type.startsWith("map[")) return undefined;
  const open = type.indexOf("[");
  const key = type.slice(open + 1, closerOf(type, open));
  const element = type.slice(open + key.length + 2);
  if (open > 0) return { name: "map", arguments: [key, element] };
  return { name: key ? "[n]" : "[]", arguments: [element] };
}

/** What a type such as `type Row []string` is made of. */
export function underlyingType(unit: Unit, type: Type): Type {
  const declaration = classNamed(unit, type);
  const body = declaration?.part("class.body") ?? declaration?.part("class.alias");
  return body && body.text !== type ? underlyingType(unit, body.text) : type;
}

function memberOfUnderlying(object: CodeNode | undefined, word: string): Type | undefined {
  const type = object && typeOf(object);
  return object && type && libraryMemberType(object.unit, underlyingType(object.unit, type), word);
}

function typeOfNode(node: CodeNode): Type | typeof UNKNOWN | undefined {
  const operand = node.child("operand");
  if (node.type === "composite_literal") return node.text.startsWith("[...]") ? UNKNOWN : node.child("type")?.text;
  if (node.type === "slice_expression") {
    const type = operand && typeOf(operand);
    const shape = type ? shapeOf(type.startsWith("*") ? type.slice(1) : type, goTypes) : undefined;
    return shape?.name === "[n]" ? `[]${shape.arguments[0]}` : (type ?? UNKNOWN);
  }
  if (node.is("index")) return memberOfUnderlying(operand, "[]");
  if (node.is("address")) {
    const type = operand && typeOf(operand);
    return type ? `*${type}` : UNKNOWN;
  }
  if (node.operator === "<-" && node.is("unary")) return memberOfUnderlying(operand, "receive") ?? UNKNOWN;
  if (node.is("closure")) return typeOfFunction(node);
  return node.is("call") ? typeOfBuiltInCall(node) : LITERALS[node.type];
}

function typeOfFunction(definition: CodeNode): Type {
  const { parameters, result } = functionShape(definition);
  const types = parameters.map(({ type, isRest }) => `${isRest ? "..." : ""}${type?.text}`);
  return `func(${types.join(", ")})${result ? ` ${result.text}` : ""}`;
}

function typeOfBuiltInCall(node: CodeNode): Type | undefined {
  const { name, receiver, arguments: given } = callShape(node);
  const callee = node.part("call.callee");
  const held = callee && shapeOf(underlyingType(node.unit, typeOf(callee) ?? "?"), goTypes);
  if (held?.name === "func") {
    return held.arguments.length === 1 && !held.arguments[0]?.startsWith("(") ? held.arguments[0] : undefined;
  }
  if (!name || receiver || bindingOf(name)) return undefined;
  if (name.text === "make") return given[0]?.value.text;
  if (name.text === "new") return `*${given[0]?.value.text}`;
  return isScalar(node.unit, name.text) ? name.text : undefined;
}

function typeOfVariable(binding: Binding): Type | typeof UNKNOWN | undefined {
  const { declaration, node } = binding;
  if (declaration.is("rest")) return `[]${explicitTypeOf(binding)}`;
  if (binding.kind === "constant" && !declaration.part("declarator.value")) {
    const [repeated] = targetsOf(valueSpecOf(binding));
    return repeated && repeated !== node ? (typeOf(repeated) ?? UNKNOWN) : UNKNOWN;
  }
  const position = targetsOf(declaration).indexOf(node);
  if (declaration.is("loop.target")) {
    return (
      memberOfUnderlying(declaration.enclosing("loop")?.part("loop.iterable"), position === 0 ? "for-key" : "for") ??
      UNKNOWN
    );
  }
  // The `value, ok` forms.
  const isReceived = declaration.parent?.type === "receive_statement";
  const [value, second] = isReceived ? [declaration.parent?.child("right")] : declaration.parts("declarator.value");
  if (isReceived && position === 0) return (value && typeOf(value)) ?? UNKNOWN;
  const hasOk = value && !second && !value.is("call") && targetsOf(declaration).length === 2;
  return hasOk ? ([typeOf(value), "bool"][position] ?? UNKNOWN) : undefined;
}
