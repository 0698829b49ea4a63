// What the value of an expression comes from.

import type { CodeNode } from "../../analysis/code-node.js";
import { withoutParentheses } from "../../analysis/expressions.js";
import { holdersOf } from "../holders.js";
import { type Entity, known, LIBRARY, UNSETTLED } from "../meaning.js";
import { lastNameOf, qualifierOf } from "../paths.js";
import { withoutAliases } from "../resolve.js";
import { isEnumMember, isNothing, valuesOfEntity } from "../values.js";
import { leadsOfCall, leadsOfResults } from "./calls.js";
import { ANY_DEPTH, askValues, type Lead } from "./leads.js";
import { leadsOfLibraryName } from "./library.js";
import { tracedMeaningOf } from "./origins.js";
import { leadsOfHolder, leadsOfType } from "./types.js";
import { leadsOfVariable } from "./variables.js";

/** Operators whose value is one of their operands. */
const CHOOSING_OPERATORS = ["||", "&&", "??", "or", "and"];
const COMPARISONS = ["==", "!=", "===", "!==", "<", "<=", ">", ">=", "in", "is", "instanceof"];
const COLLECTIONS = ["tuple", "expression_list", "tuple_expression"];

export function leadsOfValue(expression: CodeNode, depth: number): Lead[] {
  const node = withoutParentheses(expression);
  if (isNothing(node)) return [];
  if (node.is("type")) return leadsOfType(node, depth);
  const exact = depth === 0 || node.is("self", "super") ? known(holdersOf(node)) : [];
  if (exact.length > 0 && exact.every(({ kind }) => kind !== "library")) {
    return exact.flatMap((holder) => leadsOfHolder(holder, depth));
  }
  if (node.is("literal", "template") || node.type.includes("range")) return [LIBRARY];
  if (node.is("closure")) return depth === ANY_DEPTH ? leadsOfResults(node, depth) : [LIBRARY];
  if (node.is("call")) return leadsOfCall(node, depth);
  const name = node.is("state") ? node : lastNameOf(node);
  return name ? leadsOfName(name, node, depth) : leadsOfCompound(node, depth);
}

function leadsOfName(name: CodeNode, expression: CodeNode, depth: number): Lead[] {
  const meaning = withoutAliases(tracedMeaningOf(name));
  if (meaning === UNSETTLED) return [UNSETTLED];
  if (meaning.length > 0) return meaning.flatMap((entity) => leadsOfEntity(entity, expression, depth));
  const qualifier = qualifierOf(name);
  return qualifier ? askValues([qualifier], ANY_DEPTH) : leadsOfLibraryName(name);
}

/** `use` is the expression that names it. */
export function leadsOfEntity(entity: Entity, use: CodeNode, depth: number): Lead[] {
  if (entity.kind === "module") return leadsOfHolder(entity, depth);
  const { declaration } = entity;
  if (declaration.is("getter")) return leadsOfResults(declaration, depth, use);
  // What is given a function may call it.
  if (declaration.is("function")) return depth === ANY_DEPTH ? leadsOfResults(declaration, depth) : [LIBRARY];
  if (!declaration.is("class") && !isEnumMember(entity)) return leadsOfVariable(entity, use, depth);
  return known(valuesOfEntity(entity)).flatMap((value): Lead[] => {
    if (value.kind !== "instance") return [UNSETTLED];
    return leadsOfHolder(depth === ANY_DEPTH ? { ...value, isStatic: false } : value, depth);
  });
}

function leadsOfCompound(node: CodeNode, depth: number): Lead[] {
  const cast = node.part("cast.type");
  if (cast) return leadsOfType(cast, depth);
  if (node.is("allocation") || COLLECTIONS.includes(node.type)) return leadsOfCollection(node, depth);
  if (node.is("index")) return askValues([node.part("index.object")], mayBeSlice(node) ? ANY_DEPTH : depth + 1);
  if (node.is("spread")) return askValues(node.children, depth + 1);
  if (node.is("binary")) return leadsOfOperation(node, depth);
  if (node.is("address", "dereference") || node.type === "non_null_expression") {
    return askValues([node.children.at(-1)], depth);
  }
  if (node.is("await", "propagate", "unary")) return askValues(node.children, ANY_DEPTH);
  const arms = node.is("branch") ? node.parts("branch.arm", "branch.otherwise") : [];
  return arms.length > 0 ? askValues(arms, depth) : [UNSETTLED];
}

function mayBeSlice(index: CodeNode): boolean {
  const isSpan = ({ type }: CodeNode): boolean => type.includes("slice") || type.includes("range");
  return isSpan(index) || index.children.length > 2 || index.children.some(isSpan);
}

function leadsOfOperation(node: CodeNode, depth: number): Lead[] {
  const operator = node.operator ?? "";
  if (COMPARISONS.includes(operator)) return [LIBRARY];
  if (CHOOSING_OPERATORS.includes(operator)) return askValues(node.children, depth);
  // Two lists may be joined. An object may have an operator of its own, which gives anything.
  return depth === 0 ? [LIBRARY, ...askValues(node.children, ANY_DEPTH)] : askValues(node.children, depth);
}

function leadsOfCollection(node: CodeNode, depth: number): Lead[] {
  const written = node.child("type") ?? node.child("name");
  if (written) return leadsOfType(written, depth);
  // The keys of a JavaScript object are members, which no list of the library has.
  const hasOwnMembers = node.type === "object" || node.type.startsWith("anonymous_");
  const itself: Lead[] = depth === 0 || depth === ANY_DEPTH ? [hasOwnMembers ? UNSETTLED : LIBRARY] : [];
  if (depth === 0) return itself;
  const entries = node.is("loop") ? node.parts("loop.body") : node.children;
  const elements = entries.flatMap((entry) => (entry.type === "pair" ? entry.children : [entry]));
  const isKey = ({ field, type }: CodeNode): boolean =>
    field === "key" && (hasOwnMembers || type === "hash_key_symbol");
  const keys: Lead[] = elements.some(isKey) ? [LIBRARY] : [];
  const values = elements.filter((element) => !isKey(element));
  return [...itself, ...keys, ...askValues(values, depth - 1)];
}
