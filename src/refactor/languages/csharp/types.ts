import type { Binding } from "../../analysis/bindings.js";
import { type CallShape, callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { objectOf, withoutParentheses } from "../../analysis/expressions.js";
import { isOptionalChain } from "../../analysis/flow/evaluation.js";
import {
  typeOfCallbackArgument,
  typeOfCallbackParameter,
  typeOfMapping,
  typeReturnedBy,
} from "../../types/callbacks.js";
import { hasImmutableType, isScalar } from "../../types/immutable.js";
import { typeOf, typeOfField, typeOfLibraryMember } from "../../types/infer.js";
import { classNamed } from "../../types/members.js";
import { isLibraryType, libraryMemberType } from "../../types/standard-library.js";
import {
  commonType,
  shapeOf,
  splitType,
  type Type,
  type TypeRules,
  type TypeShape,
  UNKNOWN,
  widerType,
} from "../../types/type.js";

const LITERALS: Record<string, Type> = {
  string_literal: "string",
  verbatim_string_literal: "string",
  raw_string_literal: "string",
  interpolated_string_expression: "string",
  character_literal: "char",
  boolean_literal: "bool",
  is_expression: "bool",
  is_pattern_expression: "bool",
  typeof_expression: "System.Type",
  sizeof_expression: "int",
};
const REAL_SUFFIXES: Record<string, Type> = { f: "float", m: "decimal" };
const NARROW = ["byte", "sbyte", "short", "ushort", "char"];
const AVERAGES: Record<Type, Type> = { int: "double", long: "double", double: "double", decimal: "decimal" };
const TARGET_TYPED = [
  "null_literal",
  "implicit_object_creation_expression",
  "collection_expression",
  "initializer_expression",
];

export const csharpTypes: TypeRules = {
  shapeOf: shapeOfType,
  typeOf: typeOfNode,
  typeOfBinding: typeOfVariable,
  arithmetic(operator, left, right): Type | undefined {
    if (operator === "??") return right && (left === right || left === `${right}?`) ? right : undefined;
    if (operator === "+" && (left === "string" || right === "string")) return "string";
    if (left === "DateTime" || left === "TimeSpan") return typeOfTimeArithmetic(operator, left, right);
    const other = operator === "<<" || operator === ">>" ? left : right;
    if (left === other && ["bool", "uint", "ulong"].includes(left)) return left;
    const order = [left, other].includes("decimal") ? ["int", "long", "decimal"] : ["int", "long", "float", "double"];
    return widerType(order, NARROW, left, other);
  },
  isReference(unit, type): boolean {
    const { name } = shapeOf(type, csharpTypes);
    const declaration = classNamed(unit, name);
    if (declaration) return !declaration.has("struct");
    // Interfaces are named `IList`.
    const isInterface = name.startsWith("I") && name.slice(0, 2) === name.slice(0, 2).toUpperCase();
    return isInterface || type.endsWith("]") || (isLibraryType(unit, type) && !["?", "KeyValuePair"].includes(name));
  },
  isNeverNull: (object) => hasImmutableType(object, { orNull: false }),
  isUntyped(node): boolean {
    const inner = withoutParentheses(node);
    return inner.is("closure") || inner.text === "default" || TARGET_TYPED.includes(inner.type);
  },
};

function typeOfTimeArithmetic(operator: string, left: Type, right: Type): Type | undefined {
  if (right === "TimeSpan" && (operator === "+" || operator === "-")) return left;
  return right === "DateTime" && operator === "-" ? "TimeSpan" : undefined;
}

function shapeOfType(type: Type): TypeShape | undefined {
  if (type.endsWith("?")) return { name: "?", arguments: [type.slice(0, -1)] };
  if (!type.startsWith("(") || !type.endsWith(")")) return undefined;
  // An element of a tuple may have a name after its type.
  return {
    name: "()",
    arguments: splitType(type.slice(1, -1), ",").flatMap((element) => splitType(element, " ").slice(0, 1)),
  };
}

function typeOfNode(node: CodeNode): Type | typeof UNKNOWN | undefined {
  if (node.type === "integer_literal") return typeOfInteger(node.text.toLowerCase().replaceAll("_", ""));
  if (node.type === "real_literal") return REAL_SUFFIXES[node.text.slice(-1).toLowerCase()] ?? "double";
  if (node.type === "default_expression") return node.child("type")?.text;
  if (node.type === "array_creation_expression") return typeOfNewArray(node.child("type")) ?? UNKNOWN;
  if (node.type === "tuple_expression") return typeOfTuple(node) ?? UNKNOWN;
  if (node.type === "implicit_array_creation_expression") {
    const element = commonType(node.children.at(-1)?.children.map(typeOf) ?? []);
    return element ? `${element}[]` : UNKNOWN;
  }
  if (node.type === "postfix_unary_expression" && node.operator === "!") return UNKNOWN;
  if (node.is("unary") && node.operator === "!") return typeOfNegation(node.children[0] ?? node);
  if (node.is("member", "call") && isOptionalChain(node)) return typeOfConditionalAccess(node) ?? UNKNOWN;
  return node.is("call") ? (typeOfRounded(callShape(node)) ?? typeOfQuery(callShape(node))) : LITERALS[node.type];
}

/** `!` keeps a `bool?` nullable. */
function typeOfNegation(operand: CodeNode): Type | typeof UNKNOWN {
  const type = typeOf(operand);
  if (type === "bool?") return type;
  return type === undefined && isOptionalChain(withoutParentheses(operand)) ? UNKNOWN : "bool";
}

/** `user?.Age` is an `int?`. Whether `user?.Name` is a `string` or a `string?` depends on the project's settings. */
function typeOfConditionalAccess(link: CodeNode): Type | undefined {
  const { unit, parent } = link;
  const [object, name] = [link.part("member.object"), link.part("member.name")?.text];
  const owner = object && typeOf(object)?.replace(/\?$/, "");
  const goesOn = link.is("call.callee") || (parent !== undefined && objectOf(parent) === link);
  if (!owner || !name || goesOn) return undefined;
  const type = typeOfField(unit, owner, name) ?? libraryMemberType(unit, owner, name);
  if (type?.endsWith("?")) return type;
  if (isScalar(unit, type)) return `${type}?`;
  // With a fallback that is never null, both settings agree.
  return type === "string" && parent?.operator === "??" && link.field === "left" ? type : undefined;
}

/** `int[,]`, for the `int[width, height]` after `new`. */
function typeOfNewArray(written: CodeNode | undefined): Type | undefined {
  const commas = written?.child("rank")?.tokens.filter(({ text }) => text === ",") ?? [];
  const element = written?.child("type");
  return element && element.type !== "array_type" ? `${element.text}[${",".repeat(commas.length)}]` : undefined;
}

/** Only of a tuple that is taken apart at once: the elements of any other may be read by their names. */
function typeOfTuple(tuple: CodeNode): Type | undefined {
  if (!tuple.parent?.part("declarator.target")?.is("destructuring")) return undefined;
  const types = tuple.children.map((element) => typeOf(element.children.at(-1) ?? element));
  return types.every(Boolean) ? `(${types.join(", ")})` : undefined;
}

function typeOfRounded({ receiver, name, arguments: [given] }: CallShape): Type | undefined {
  const rounds = receiver?.text === "Math" && ["Round", "Floor", "Ceiling", "Truncate"].includes(name?.text ?? "");
  const type = rounds && given ? typeOf(given.value) : undefined;
  return type === "double" || type === "decimal" ? type : undefined;
}

/** LINQ adds narrow integers as `int`, and averages integers as `double`. */
function typeOfQuery(call: CallShape): Type | typeof UNKNOWN | undefined {
  if (call.name?.text === "Average") {
    const [selector] = call.arguments;
    const averaged = selector ? typeReturnedBy(selector.value) : typeOfCallbackArgument(call);
    return typeOfCallbackArgument(call) && AVERAGES[averaged ?? ""];
  }
  if (call.name?.text === "ToDictionary") return typeOfDictionary(call);
  const type = typeOfMapping(call, typeReturnedBy);
  return call.name?.text === "Sum" && NARROW.some((narrow) => narrow === type) ? "int" : type;
}

function typeOfDictionary(call: CallShape): Type | undefined {
  const element = typeOfCallbackArgument(call);
  const [key, value] = call.arguments.map((selector) => typeReturnedBy(selector.value));
  const stored = call.arguments.length === 1 ? element : value;
  return element && key && stored && `Dictionary<${key}, ${stored}>`;
}

const INT_MAX = 2n ** 31n - 1n;

function typeOfInteger(text: string): Type | typeof UNKNOWN {
  if (text.endsWith("ul") || text.endsWith("lu")) return "ulong";
  if (text.endsWith("l")) return "long";
  if (text.endsWith("u")) return BigInt(text.slice(0, -1)) <= INT_MAX * 2n + 1n ? "uint" : "ulong";
  const value = BigInt(text);
  if (value <= INT_MAX) return "int";
  if (value <= INT_MAX * 2n + 1n) return "uint";
  return value < 2n ** 63n ? "long" : "ulong";
}

function typeOfVariable(binding: Binding): Type | undefined {
  const { declaration, scope } = binding;
  if (declaration.type === "enum_member_declaration") return scope.part("class.name")?.text;
  const source = declaration.parent?.type === "from_clause" ? declaration.parent : undefined;
  if (source) return source.child("type")?.text ?? typeOfLibraryMember(source.children.at(-1), "for");
  return declaration.is("rest") ? declaration.parent?.child("type")?.text : typeOfCallbackParameter(binding);
}
