import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import { editSyntax, type ParenthesesSyntax } from "./edit-syntax.js";
import { isTextLike } from "./kind-names.js";
import {
  closest,
  codeChildren,
  extentOf,
  holds,
  isBody,
  isComment,
  isList,
  nodeAround,
  sameSpan,
  spanOf,
  statementOrMemberAround,
  textOf,
} from "./nodes.js";
import {
  extendsOptionalChain,
  isAssociative,
  isLastOperandWithSuffixes,
  namesMethod,
  operatorOf,
} from "./operators.js";
import { requiresParentheses } from "./required-parentheses.js";

export type Wrapping = "bare" | "parentheses" | "braces" | "semicolon";

/** What some new code is meant to be. */
export interface Intent {
  /**
   * An operand must be one node, and an item must be one in a list. A replacement may be several side by side, such
   * as two arguments; statements too, and no statement around them may reach into them.
   */
  readonly role: "operand" | "item" | "replacement" | "statements";
  /** The kind of node that it is, or that it replaces. */
  readonly kind?: string;
  /** Code of its statement comes before it, and must stay in one statement with it. */
  readonly followsCode?: boolean;
  /** An operand that was the start of a longer optional chain before the edit may be one afterwards. */
  readonly wasInOptionalChain?: boolean;
  /** An operand that named a method before the edit may do so afterwards. */
  readonly wasMethod?: boolean;
  /** It replaces more than a name or a token, so it is not meant to add a modifier or a qualifier to its neighbours. */
  readonly replacesCompound?: boolean;
  /** What to try, in order, if it is not read as meant. */
  readonly remedies: readonly Wrapping[];
  /** Where in the original file it comes from, for messages. */
  readonly origin: number;
}

/** New code in an edited file, which the parser should read as one piece. The span takes in any wrapping. */
export interface Slot extends Span, Intent {}

const DELIMITER_BEFORE = /([([{,;]|=>|[^=!<>]=)$/;
const DELIMITER_AFTER = /^[)\]},;]/;
/** How far to look past white space for a delimiter. */
const DELIMITER_REACH = 80;

export function isReadAsMeant(file: SourceFile, slot: Slot): boolean {
  if (slot.start === slot.end) return slot.role === "statements" && !slot.remedies.includes("braces");
  if (fusesWithCodeBefore(file, slot)) return false;
  const around = nodeAround(file, slot);
  const isOneNode = sameSpan(spanOf(file, around), slot);
  if (!isOneNode && isInsideText(file, around)) return true;
  if (isAmongTokens(file, around)) return standsApart(file, slot);
  if (splitsItsStatement(file, around, slot)) return false;
  return isOneNode ? isFittingNode(file, around, slot) : isFittingRun(file, around, slot);
}

/** Whether the slot, though not read as meant, does no harm: it may be no expression, such as part of a dotted name. */
export function isHarmless(file: SourceFile, slot: Slot): boolean {
  if (slot.role !== "replacement") return slot.role === "operand";
  const around = nodeAround(file, slot);
  return !isBody(file, around) && !splitsItsStatement(file, around, slot);
}

/** The smallest node that holds more than the slot. */
export function holderOf(file: SourceFile, slot: Span): Node | undefined {
  return closest(nodeAround(file, slot), (node) => !sameSpan(spanOf(file, node), slot));
}

function fusesWithCodeBefore(file: SourceFile, { start }: Slot): boolean {
  const meeting = file.text.slice(start - 1, start + 1);
  return editSyntax(file).parentheses?.fusing?.includes(meeting) ?? false;
}

function isInsideText(file: SourceFile, around: Node): boolean {
  const isString = isTextLike(around) || editSyntax(file).strings.includes(around.type);
  return isString || closest(around, isComment) !== undefined;
}

function isAmongTokens(file: SourceFile, around: Node): boolean {
  const kinds = editSyntax(file).parentheses?.tokens?.kinds;
  return kinds !== undefined && closest(around, ({ type }) => kinds.includes(type)) !== undefined;
}

/** Among bare tokens there is no tree to ask, so an operation is safe only between delimiters. */
function standsApart(file: SourceFile, slot: Slot): boolean {
  const operations = editSyntax(file).parentheses?.tokens?.operations ?? [];
  if (slot.role !== "operand" || !operations.includes(slot.kind ?? "")) return true;
  const around = nodeAround(file, slot);
  const isBracketed = sameSpan(spanOf(file, around), slot) && textOf(file, slot).startsWith("(");
  const before = file.text.slice(Math.max(0, slot.start - DELIMITER_REACH), slot.start).trimEnd();
  const after = file.text.slice(slot.end, slot.end + DELIMITER_REACH).trimStart();
  return isBracketed || (DELIMITER_BEFORE.test(before) && DELIMITER_AFTER.test(after));
}

function splitsItsStatement(file: SourceFile, around: Node, slot: Slot): boolean {
  return slot.followsCode === true && statementOrMemberAround(file, around).startIndex >= slot.start;
}

/** `node` is all of the slot. */
function isFittingNode(file: SourceFile, node: Node, slot: Slot): boolean {
  if (node.isError) return false;
  if (slot.role === "statements") return !runsIntoNextStatement(file, node, slot);
  const holder = holderOf(file, slot);
  if (holder?.isError) return false;
  if (slot.role === "item") return node.type === slot.kind || (holder !== undefined && isList(file, holder));

  const syntax = editSyntax(file).parentheses ?? {};
  if (node.type !== slot.kind && syntax.misread?.includes(node.type)) return false;
  if (slot.role === "operand" && joinsWhatFollows(node, slot, syntax)) return false;
  // A keyword such as `yield` is an expression by itself only if it takes nothing that follows.
  const opened = !node.isNamed && node.parent?.type.startsWith(node.type) ? node.parent : undefined;
  if (opened && opened.id === holder?.id) return slot.role === "replacement" && !slot.replacesCompound;
  return !requiresParentheses(file, opened ?? node, syntax);
}

/** Whether the suffix after an operand now changes what the operand means. */
function joinsWhatFollows(node: Node, { wasInOptionalChain, wasMethod }: Slot, syntax: ParenthesesSyntax): boolean {
  return (!wasInOptionalChain && extendsOptionalChain(node, syntax)) || (!wasMethod && namesMethod(node, syntax));
}

function runsIntoNextStatement(file: SourceFile, node: Node, slot: Slot): boolean {
  if (!editSyntax(file).continuers) return false;
  const { start, end } = spanOf(file, statementOrMemberAround(file, node));
  const following = file.text.slice(slot.end, end).trimStart();
  return start === slot.start && following !== "" && !/^(;|\/\/|\/\*|--)/.test(following);
}

/** The slot is only part of `around`. */
function isFittingRun(file: SourceFile, around: Node, slot: Slot): boolean {
  const syntax = editSyntax(file).parentheses ?? {};
  if (around.isError || slot.role === "item") return false;
  if (isAssociative(around, syntax) && coversWhole(file, operandsOfChain(around), slot)) return true;
  if (isLastOperandWithSuffixes(around, slot, syntax)) return true;
  if (slot.role === "operand") return around.type === slot.kind && fillsBrackets(codeChildren(around), slot);
  if (syntax.chains?.includes(around.type)) return false;
  if (!coversWhole(file, around.children, slot)) return false;
  return isBody(file, around) || (slot.role === "replacement" && mayBeSeveral(file, around, slot));
}

/** Items may replace an item. But `(T) -a` and `new A` before `()` are an expression that has come apart. */
function mayBeSeveral(file: SourceFile, around: Node, slot: Slot): boolean {
  const hasComma = around.children.some((child) => child.type === "," && holds(slot, extentOf(child)));
  return !slot.replacesCompound || hasComma || isList(file, around);
}

/** A Python generator that is a call's only argument shares the call's parentheses. */
function fillsBrackets(children: readonly Node[], { start, end }: Span): boolean {
  return children[0]?.type === "(" && children[1]?.startIndex === start && children.at(-2)?.endIndex === end;
}

function operandsOfChain(chain: Node): Node[] {
  const isLink = (node: Node): boolean => node.type === chain.type && operatorOf(node) === operatorOf(chain);
  const operands = codeChildren(chain).filter((child) => child.isNamed);
  return operands.flatMap((operand) => (isLink(operand) ? operandsOfChain(operand) : [operand]));
}

/** Whether the slot starts where one of the siblings does, and ends where one does. */
function coversWhole(file: SourceFile, siblings: readonly Node[], slot: Span): boolean {
  const spans = siblings.map((node) => spanOf(file, node));
  // A terminator may be a sibling of its statement, or hidden from the tree.
  const ends = file.text.charAt(slot.end - 1) === ";" ? [slot.end, slot.end - 1] : [slot.end];
  const starts = file.text.charAt(slot.start) === ";" || spans.some(({ start }) => start === slot.start);
  return starts && spans.some(({ end }) => ends.includes(end));
}
