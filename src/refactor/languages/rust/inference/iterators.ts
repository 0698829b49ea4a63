// The type of an adaptor cannot be written out, so every iterator is known as `impl Iterator<Item = T>`.

import { type CallShape, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { functionShape } from "../../../analysis/functions.js";
import { typeOf } from "../../../types/infer.js";
import { typeParametersOf } from "../../../types/members.js";
import { libraryMemberType, pointeeOf } from "../../../types/standard-library.js";
import { closerOf, shapeOf, splitType, type Type } from "../../../types/type.js";
import { rustTypes } from "../types.js";
import { takesTypeFromPlace } from "./numbers.js";

const ITERATOR_TYPES = ["Iterator", "std::ops::Range", "std::ops::RangeInclusive", "Chars"];
const KEEPS_ITEM = "into_iter rev skip take filter take_while skip_while step_by chain peekable by_ref inspect".split(
  " ",
);
const FINDS_ITEM = "next next_back last nth min max find min_by max_by min_by_key max_by_key".split(" ");
/** Their closure gets the item, or a borrow of it. */
const LENDS_ITEM = "filter take_while skip_while find inspect min_by_key max_by_key".split(" ");
const GIVES_ITEM = "map filter_map flat_map for_each any all position find_map and_then".split(" ");

/** The `T` of `Item = T`. */
export function itemInBound(bound: string): Type | undefined {
  const open = bound.indexOf("<");
  const [name, item] = splitType(bound.slice(open + 1, closerOf(bound, open)), "=");
  return open >= 0 && name === "Item" ? item : undefined;
}

function withoutLifetime(type: Type): Type {
  return type.startsWith("&'") ? `&${splitType(type, " ").slice(1).join(" ")}` : type;
}

/** The bound that makes a generic type iterable, as `IntoIterator<Item = T>`. */
function iterationBound(type: Type, at: CodeNode): string | undefined {
  if (type.startsWith("impl ")) return type.slice("impl ".length);
  const lists = at
    .pathTo()
    .flatMap(({ children }) => children.filter((child) => ["type_parameters", "where_clause"].includes(child.type)));
  const own = lists
    .flatMap(({ children }) => children)
    .filter(({ children }) => withoutLifetime(children[0]?.text ?? "") === withoutLifetime(type));
  return own.flatMap((entry) => entry.child("bounds")?.children ?? []).find(({ text }) => itemInBound(text))?.text;
}

/** The `Item` of an `impl Iterator for` the type in this file. */
function declaredItem(type: Type, { unit }: CodeNode): Type | undefined {
  const { name } = pointeeOf(unit, type);
  const isIt = (impl: CodeNode): boolean =>
    impl.part("class.base")?.text === "Iterator" &&
    pointeeOf(unit, impl.part("class.extended")?.text ?? "").name === name;
  const impl = unit.root.children.find(isIt);
  const item = impl?.part("class.body")?.children.find((member) => member.part("class.name")?.text === "Item");
  return impl && typeParametersOf(impl).length === 0 ? item?.part("class.alias")?.text : undefined;
}

/** What a `for` over the expression gets. */
export function itemOf(iterable: CodeNode | undefined): Type | undefined {
  const type = iterable && typeOf(iterable);
  if (!iterable || !type) return undefined;
  const { unit } = iterable;
  const word = isIterator(type, iterable)
    ? "for"
    : ({ "&": "for&", "&mut": "for&mut" }[shapeOf(type, rustTypes).name] ?? "for");
  return (
    libraryMemberType(unit, type, word) ??
    itemInBound(iterationBound(type, iterable) ?? "") ??
    declaredItem(type, iterable)
  );
}

function isIterator(type: Type, at: CodeNode): boolean {
  const isBounded = iterationBound(type, at)?.startsWith("Iterator<") ?? false;
  return isBounded || ITERATOR_TYPES.includes(pointeeOf(at.unit, type).name) || declaredItem(type, at) !== undefined;
}

/** The result of a method of `Iterator`. */
export function typeOfIteratorCall({ receiver, name, arguments: given }: CallShape): Type | undefined {
  const type = receiver && typeOf(receiver);
  const method = name?.text ?? "";
  if (!receiver || !type || !(method === "into_iter" || isIterator(type, receiver))) return undefined;
  if (method === "count") return "usize";
  if (method === "position") return "Option<usize>";
  if (method === "any" || method === "all") return "bool";
  const item = itemOf(receiver);
  if (item && FINDS_ITEM.includes(method)) return `Option<${item}>`;
  const adapted = item && adaptedItem(method, item, given[0]?.value);
  return adapted && `impl Iterator<Item = ${adapted}>`;
}

function adaptedItem(method: string, item: Type, argument: CodeNode | undefined): Type | undefined {
  if (KEEPS_ITEM.includes(method)) return item;
  if (method === "enumerate") return `(usize, ${item})`;
  if (method === "copied" || method === "cloned") return shapeOf(item, rustTypes).arguments[0];
  if (method === "map") return resultOfClosure(argument);
  if (method === "filter_map") return shapeOf(resultOfClosure(argument) ?? "", rustTypes).arguments[0];
  const other = method === "zip" ? itemOf(argument) : undefined;
  return other && `(${item}, ${other})`;
}

export function resultOfClosure(closure: CodeNode | undefined): Type | undefined {
  const shape = closure?.is("closure") ? functionShape(closure) : undefined;
  return shape?.result?.text ?? (shape?.body && !takesTypeFromPlace(shape.body) ? typeOf(shape.body) : undefined);
}

/** The type of the only parameter of a closure that an iterator or an `Option` is given. */
export function typeOfClosureParameter(closure: CodeNode): Type | undefined {
  const { receiver, name } = callTaking(closure)?.call ?? {};
  const type = receiver && typeOf(receiver);
  if (!receiver || !type || functionShape(closure).parameters.length !== 1) return undefined;
  const item = isIterator(type, receiver) ? itemOf(receiver) : libraryMemberType(closure.unit, type, "unwrap()");
  if (LENDS_ITEM.includes(name?.text ?? "")) return item && `&${item}`;
  return GIVES_ITEM.includes(name?.text ?? "") ? item : undefined;
}
