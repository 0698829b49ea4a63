// What a variable or a field is given.

import { type Binding, targetsOf, valueGivenTo, writtenTypeOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget } from "../../analysis/expressions.js";
import { typeDataOf } from "../../types/standard-library.js";
import { relativesOf } from "../family.js";
import { bindingsIn, UNSETTLED } from "../meaning.js";
import { isText } from "../mentions.js";
import { expressionNamedBy } from "../paths.js";
import { isTooCommon, mentionsAccessing } from "../reach.js";
import { remembered } from "../remembered.js";
import { meaningOf } from "../resolve.js";
import { leadsOfParameter, leadsOfResults } from "./calls.js";
import { ANY_DEPTH, askAdditions, askValues, type Lead } from "./leads.js";
import { leadsOfType } from "./types.js";

/** `use` is the expression that reads it. */
export function leadsOfVariable(variable: Binding, use: CodeNode, depth: number): Lead[] {
  const { node, declaration } = variable;
  const isExplicit = (type: CodeNode | undefined): boolean =>
    type !== undefined && !typeDataOf(node.unit).inferred?.includes(type.text);
  const isTypedAtOnce = isExplicit(writtenTypeOf(node));
  if (!isTypedAtOnce && isTooCommon(variable)) return [UNSETTLED];
  const { writes, reads } = isTypedAtOnce ? { writes: [], reads: [] } : accessesTo(variable);
  const written = [node, ...writes].map(writtenTypeOf).find(isExplicit);
  if (written) return leadsOfType(written, declaration.is("rest") ? ANY_DEPTH : depth, use);
  const { typed, ownership } = node.unit.dialect.traits;
  // Where a declaration settles the type, nothing that happens later can add to it.
  const isSettledAtOnce = typed && !ownership;
  const given = (isSettledAtOnce ? [node] : writes).flatMap((target) => leadsOfTarget(target, variable, depth));
  const overriding = variable.isMember ? relativesOf(variable).filter(({ kind }) => kind === "function") : [];
  return [
    ...(given.length === 0 ? [UNSETTLED as Lead] : given),
    ...overriding.flatMap((getter) => leadsOfResults(getter.declaration, depth, use)),
    ...(isSettledAtOnce ? [] : askAdditions(reads, depth)),
  ];
}

/** The expressions that may write or read it. For a field, those on an object of unknown type count too. */
export const accessesTo = remembered(findAccesses, { writes: [], reads: [] });

function findAccesses(variable: Binding): { writes: CodeNode[]; reads: CodeNode[] } {
  const same = [variable, ...(variable.isMember ? relativesOf(variable) : [])].map(({ node }) => node);
  const mayBeIt = (token: CodeNode): boolean => {
    const meaning = meaningOf(token);
    return meaning === UNSETTLED ? variable.isMember : bindingsIn(meaning).some(({ node }) => same.includes(node));
  };
  const accesses = mentionsAccessing(variable)
    .map(({ token }) => token)
    .filter((token) => !isText(token) && !token.is("function.name", "import", "global", "nonlocal") && mayBeIt(token))
    .map(expressionNamedBy);
  const isWrite = (access: CodeNode): boolean => access === variable.node || isTarget(access);
  return { writes: accesses.filter(isWrite), reads: accesses.filter((access) => !isWrite(access)) };
}

function leadsOfTarget(target: CodeNode, variable: Binding, depth: number): Lead[] {
  const writer = target.closest("declarator", "assignment");
  if (!writer) return [UNSETTLED];
  if (writer.is("parameter")) {
    return isTakenByPosition(target, writer) ? leadsOfParameter(variable, depth) : [UNSETTLED];
  }
  const value = valueGivenTo(target);
  if (value) return askValues([value], depth);
  if (!isTakenByPosition(target, writer)) return [UNSETTLED];
  const loop = writer.is("loop.target") ? writer : writer.children.find((child) => child.is("loop.target"));
  if (loop) {
    const iterable = loop.parent?.child("right") ?? loop.enclosing("loop")?.part("loop.iterable");
    return iterable ? askValues([iterable], loop === target ? depth + 1 : ANY_DEPTH) : [UNSETTLED];
  }
  const values = valuesTakenApartBy(writer);
  if (values.length > 0) return askValues(values, writer.is("update") && depth > 0 ? depth : ANY_DEPTH);
  // `let total;` is nothing yet, unlike the variable of a handler.
  const isOnlyDeclared = writer.is("field", "declaration") || writer.parent?.is("declaration");
  return isOnlyDeclared ? [] : [UNSETTLED];
}

function valuesTakenApartBy(writer: CodeNode): CodeNode[] {
  const own = writer.parts("declarator.value", "assignment.value");
  if (own.length > 0) return own;
  // A Rust `match`, and Go's `case item := <-items`.
  const matched = writer.parent?.type === "match_pattern" ? writer.enclosing("branch") : undefined;
  const subject = matched?.part("branch.condition") ?? writer.parent?.child("right");
  return subject && subject !== writer ? [subject] : [];
}

/** A pattern that names a field, or a type of the project, reaches into an object rather than a collection. */
function isTakenByPosition(target: CodeNode, writer: CodeNode): boolean {
  const patterns = target.pathTo(writer.parent).filter((node) => node.is("destructuring"));
  const targets = targetsOf(writer);
  const namesSomething = (node: CodeNode): boolean =>
    node.is("shorthand") || node.field === "key" || (node.is("name") && !targets.includes(node) && isOurs(node));
  return !patterns.some((pattern) => pattern.descendants().some(namesSomething));
}

function isOurs(name: CodeNode): boolean {
  const meaning = meaningOf(name);
  return meaning === UNSETTLED || meaning.length > 0;
}
