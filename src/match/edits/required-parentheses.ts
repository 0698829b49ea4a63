// A grammar is more lenient than its language. These are the places where it reads a node as meant, yet the
// compiler would not.

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import { editSyntax, type InnerNode, type ParenthesesSyntax, type RequiredParentheses } from "./edit-syntax.js";
import { comesApart } from "./grouping.js";
import { closest, codeChildren, isBody, isInField } from "./nodes.js";
import { isAmong } from "./operators.js";

const OPENERS = ["(", "[", "{"];
const BARE_LINE_BREAK = /(?<!\\\r?)\n/;
/** How much of the text on each side of a node a rule can see. */
const REACH = 200;

export function requiresParentheses(file: SourceFile, node: Node, syntax: ParenthesesSyntax): boolean {
  if (!node.parent) return false;
  if (comesApart(node, syntax)) return true;
  if (syntax.lineBreaksNeedBrackets && breaksItsStatement(file, node)) return true;
  return syntax.required?.some((rule) => applies(file, rule, node)) ?? false;
}

function applies(file: SourceFile, rule: RequiredParentheses, node: Node): boolean {
  const candidates = rule.unbracketed ? unbracketedIn(node) : [node];
  const holder = candidates.some((candidate) => isInner(candidate, rule)) ? holderOf(node, rule) : undefined;
  return holder !== undefined && isPlacedSo(file, node, holder, rule) && standsBetween(file, node, rule);
}

function isInner(node: Node, { inner, text, firstChild, bareArguments }: InnerNode): boolean {
  if (inner && !isAmong(node, inner)) return false;
  if (firstChild && !(node.firstChild && isAmong(node.firstChild, firstChild))) return false;
  if (bareArguments && !node.children.some(isBareArgumentList)) return false;
  return text === undefined || new RegExp(text).test(node.text);
}

function isBareArgumentList(node: Node): boolean {
  return node.type === "argument_list" && node.firstChild?.type !== "(";
}

/** The node that must be of the rule's outer kinds: the parent, unless the rule reaches further up. */
function holderOf(node: Node, { outer, leftmost, rightmost, unbracketed }: RequiredParentheses): Node | undefined {
  if (leftmost) return closest(node.parent, (above) => isAmong(above, outer) || above.startIndex < node.startIndex);
  if (rightmost) return closest(node.parent, (above) => above.endIndex > node.endIndex);
  if (!unbracketed) return node.parent ?? undefined;
  const part = closest(
    node,
    (below) => isBetweenBrackets(below) || (below.parent !== null && isAmong(below.parent, outer)),
  );
  return part && !isBetweenBrackets(part) ? (part.parent ?? undefined) : undefined;
}

function isPlacedSo(file: SourceFile, node: Node, holder: Node, rule: RequiredParentheses): boolean {
  const { outer, exceptIn, field, first, unlessLast } = rule;
  if (outer && !isAmong(holder, outer)) return false;
  if (exceptIn && (isAmong(holder, exceptIn) || isBody(file, holder))) return false;
  if (field && !isInField(node, [field])) return false;
  if (first && node.startIndex !== holder.startIndex) return false;
  return !unlessLast || node.endIndex !== holder.endIndex;
}

function standsBetween({ text }: SourceFile, node: Node, { precededBy, followedBy }: RequiredParentheses): boolean {
  const before = text.slice(Math.max(0, node.startIndex - REACH), node.startIndex);
  const after = text.slice(node.endIndex, node.endIndex + REACH);
  return new RegExp(precededBy ?? "").test(before) && new RegExp(followedBy ?? "").test(after);
}

/** `node`, and what lies in it with no brackets round it. */
function unbracketedIn(node: Node): Node[] {
  return [node, ...childrenOutsideBrackets(node).flatMap(unbracketedIn)];
}

/** Whether an expression goes over several lines with no brackets round it. */
function breaksItsStatement(file: SourceFile, node: Node): boolean {
  if (!hasBareLineBreak(file, node)) return false;
  const holdsStatements = node.descendantsOfType([...editSyntax(file).bodies]).length > 0;
  return !holdsStatements && closest(node, isBetweenBrackets) === undefined;
}

function hasBareLineBreak(file: SourceFile, node: Node): boolean {
  if (node.startPosition.row === node.endPosition.row || editSyntax(file).strings.includes(node.type)) return false;
  const outside = childrenOutsideBrackets(node);
  return outside.some((child, index) => {
    const gap = file.text.slice(outside[index - 1]?.endIndex ?? child.startIndex, child.startIndex);
    return BARE_LINE_BREAK.test(gap) || hasBareLineBreak(file, child);
  });
}

/** The opening bracket is among them. */
function childrenOutsideBrackets(node: Node): Node[] {
  const children = codeChildren(node);
  const opener = children.findIndex(({ type }) => OPENERS.includes(type));
  return opener < 0 ? children : children.slice(0, opener + 1);
}

/** In the grammars that are asked, a node's opening bracket is closed by its last child. */
function isBetweenBrackets(node: Node): boolean {
  const opener = node.parent?.children.find(({ type }) => OPENERS.includes(type));
  return opener !== undefined && opener.startIndex < node.startIndex;
}
