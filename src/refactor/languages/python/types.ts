import { type Binding, bindingOf, valueGivenTo } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget } from "../../analysis/expressions.js";
import { decoratorsOf, functionShape, receiverBinding } from "../../analysis/functions.js";
import { typeOf } from "../../types/infer.js";
import { classNamed } from "../../types/members.js";
import { commonType, splitType, type Type, type TypeRules, UNKNOWN, widerType } from "../../types/type.js";

const LITERALS: Record<string, Type> = { integer: "int", float: "float", true: "bool", false: "bool" };
const COLLECTIONS: Record<string, string> = {
  list: "list",
  set: "set",
  dictionary: "dict",
  list_comprehension: "list",
  set_comprehension: "set",
  dictionary_comprehension: "dict",
};

export const pythonTypes: TypeRules = {
  shapeOf: (type) => (splitType(type, "|").length > 1 ? { name: "|", arguments: splitType(type, "|") } : undefined),
  typeOf: typeOfNode,
  typeOfBinding: typeOfReceiver,
  arithmetic(operator, left, right): Type | undefined {
    if (left === "str" && (operator === "%" || right === (operator === "*" ? "int" : "str"))) return "str";
    if (operator === "+" && left === right && left.startsWith("list[")) return left;
    const number = widerType(["int", "float"], ["bool"], left, right);
    if (operator === "**" && number !== "float") return undefined;
    return number && operator === "/" ? "float" : number;
  },
};

function typeOfNode(node: CodeNode): Type | typeof UNKNOWN | undefined {
  const collection = COLLECTIONS[node.type];
  if (collection) return typeOfCollection(collection, node.is("loop") ? node.parts("loop.body") : node.children);
  if (node.is("template")) {
    const opening = node.descendants().find(({ type }) => type === "string_start");
    return opening?.text.toLowerCase().includes("b") ? "bytes" : "str";
  }
  if (node.type === "tuple" || node.type === "expression_list") {
    const types = node.children.map(typeOf);
    return types.length > 0 && types.every(Boolean) ? `tuple[${types.join(", ")}]` : UNKNOWN;
  }
  if (node.is("index") && node.child("subscript")?.type === "slice") {
    return typeOf(node.part("index.object") ?? node) ?? UNKNOWN;
  }
  if (node.is("member")) return typeOfAttribute(node);
  return node.is("literal") && node.text.endsWith("j") ? "complex" : LITERALS[node.type];
}

function typeOfCollection(name: string, entries: readonly CodeNode[]): Type | typeof UNKNOWN {
  const columns =
    name === "dict" ? ["key", "value"].map((field) => entries.map((entry) => entry.child(field))) : [entries];
  const types = columns.map((column) => commonType(column.map((entry) => entry && typeOf(entry))));
  return types.every(Boolean) ? `${name}[${types.join(", ")}]` : UNKNOWN;
}

function typeOfReceiver(binding: Binding): Type | undefined {
  const method = binding.scope;
  if (!method.is("function") || receiverBinding(method) !== binding) return undefined;
  const isOfClass = decoratorsOf(method).some(({ text }) => text === "@classmethod");
  return isOfClass ? undefined : functionShape(method).owner?.part("class.name")?.text;
}

/** An attribute that the class's methods assign through `self`. */
function typeOfAttribute(node: CodeNode): Type | undefined {
  const object = node.part("member.object");
  const ownerType = object && typeOf(object);
  const owner = ownerType && classNamed(node.unit, ownerType);
  const name = node.part("member.name")?.text;
  if (!owner) return undefined;
  const isOnSelf = (target: CodeNode): boolean => {
    const binding = bindingOf(target.part("member.object") ?? target);
    return binding !== undefined && typeOfReceiver(binding) === ownerType;
  };
  const targets = owner
    .descendants()
    .filter((inner) => inner.part("member.name")?.text === name && isTarget(inner) && isOnSelf(inner));
  const hint = targets.map((target) => target.parent?.part("assignment.type")).find(Boolean);
  const values = targets.filter((target) => !target.parent?.is("update")).map(valueGivenTo);
  return hint?.text ?? commonType(values.map((value) => value && typeOf(value)));
}
