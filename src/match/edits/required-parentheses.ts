// A grammar is more lenient than its language. These are the places where it reads a node as meant, yet the
// compiler would not.

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import { editSyntax, type ParenthesesSyntax, type RequiredParentheses } from "./edit-syntax.js";
import { closest, codeChildren, isInField, restOfLine } from "./nodes.js";
import { isAmong, operationUnderSuffixes } from "./operators.js";

const OPENERS = ["(", "[", "{"];
const BARE_LINE_BREAK = /(?<!\\\r?)\n/;

export function requiresParentheses(file: SourceFile, node: Node, syntax: ParenthesesSyntax): boolean {
  const { parent } = node;
  if (!parent) return false;
  const isOperand = isAmong(parent, syntax.underSuffixes) || isAmong(parent, syntax.suffixes);
  if (isOperand && operationUnderSuffixes(node, syntax)) return true;
  if (syntax.lineBreaksNeedBrackets && breaksItsStatement(file, node)) return true;
  return syntax.required?.some((rule) => applies(file, rule, node)) ?? false;
}

function applies(file: SourceFile, rule: RequiredParentheses, node: Node): boolean {
  const { inner, outer, field, first, followedBy, unlessLast } = rule;
  const holder = isAmong(node, inner) ? holderOf(node, rule) : undefined;
  if (!holder || !isAmong(holder, outer)) return false;
  if (field && !isInField(node, [field])) return false;
  if (first && node.startIndex !== holder.startIndex) return false;
  if (followedBy && !new RegExp(followedBy).test(restOfLine(file, node.endIndex))) return false;
  return !unlessLast || node.endIndex !== holder.endIndex;
}

/** The node that must be of the rule's outer kinds: the parent, unless the rule reaches further up. */
function holderOf(node: Node, { outer, leftmost, unbracketed }: RequiredParentheses): Node | undefined {
  if (leftmost) return closest(node.parent, (above) => isAmong(above, outer) || above.startIndex < node.startIndex);
  if (!unbracketed) return node.parent ?? undefined;
  const part = closest(
    node,
    (below) => isBetweenBrackets(below) || (below.parent !== null && isAmong(below.parent, outer)),
  );
  return part && !isBetweenBrackets(part) ? (part.parent ?? undefined) : undefined;
}

/** Whether an expression goes over several lines with no brackets round it. */
function breaksItsStatement(file: SourceFile, node: Node): boolean {
  if (!hasBareLineBreak(file, node)) return false;
  const holdsStatements = node.descendantsOfType([...editSyntax(file).bodies]).length > 0;
  return !holdsStatements && closest(node, isBetweenBrackets) === undefined;
}

function hasBareLineBreak(file: SourceFile, node: Node): boolean {
  if (node.startPosition.row === node.endPosition.row || editSyntax(file).strings.includes(node.type)) return false;
  const children = codeChildren(node);
  const opener = children.findIndex(({ type }) => OPENERS.includes(type));
  const outside = opener < 0 ? children : children.slice(0, opener + 1);
  return outside.some((child, index) => {
    const gap = file.text.slice(outside[index - 1]?.endIndex ?? child.startIndex, child.startIndex);
    return BARE_LINE_BREAK.test(gap) || hasBareLineBreak(file, child);
  });
}

/** In the grammars that are asked, a node's opening bracket is closed by its last child. */
function isBetweenBrackets(node: Node): boolean {
  const opener = node.parent?.children.find(({ type }) => OPENERS.includes(type));
  return opener !== undefined && opener.startIndex < node.startIndex;
}
