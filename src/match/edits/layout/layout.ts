// A pattern ignores line breaks and comments, but a person rewriting the code would keep them. This finds where each
// one that lies between the captures has its place in the replacement.

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../../syntax/source-file.js";
import type { Span } from "../../../syntax/text-edit.js";
import type { CodeCapture, Match } from "../../match.js";
import { commentsIn } from "../comments.js";
import { editSyntax } from "../edit-syntax.js";
import { isTextLike } from "../kind-names.js";
import { holds, isComment, textOf, trimSpan } from "../nodes.js";
import type { Hole, Template } from "../template.js";
import { Alignment, type Override } from "./alignment.js";
import { atomsOf, withoutTrailingCommas } from "./atoms.js";
import { emptyHoleSpans } from "./empty-holes.js";
import { keepBreakBeforeList, keepCommentsOfEmptyList, keepInlineComments, placeGaps } from "./gaps.js";
import { keepTallLists } from "./tall-lists.js";

const LINE_ENDING = /[\r\n]/;

export interface Layout {
  readonly captures: ReadonlyMap<string, CodeCapture>;
  readonly overrides: readonly Override[];
  /** Comments of the match that have no place in the replacement. */
  readonly homeless: readonly Span[];
}

export function layOut(file: SourceFile, match: Match, template: Template): Layout {
  const captures = codeCaptures(file, match);
  const isEmpty = ({ name }: Hole): boolean => !match.captures.has(name) || captures.get(name)?.nodes.length === 0;
  const emptyHoles = template.holes.filter(isEmpty);
  const dropped = emptyHoleSpans(template.text, emptyHoles).map((span) => ({ ...span, pieces: [] }));

  const inside = [...captures]
    .map(([name, capture]) => ({ ...capture, name }))
    .filter((capture) => capture.nodes.length > 0 && holds(match, capture));
  const comments = commentsIn(file, match).filter((comment) => !inside.some((capture) => holds(capture, comment)));
  const isPlain = comments.length === 0 && !textOf(file, match).includes("\n") && !editSyntax(file).spaceMatters;
  if (isPlain) return { captures, overrides: dropped, homeless: [] };

  const source = withoutTrailingCommas(atomsOf(file.text, match, inside, comments));
  const target = atomsOf(template.text, { start: 0, end: template.text.length }, template.holes, dropped);
  const alignment = new Alignment(file, template, source, target, comments);
  keepTallLists(alignment);
  for (const hole of emptyHoles) {
    const list = captures.get(hole.name);
    if (list) keepCommentsOfEmptyList(alignment, list, hole);
  }
  placeGaps(alignment);
  for (const { name, isList } of inside) if (isList) keepBreakBeforeList(alignment, `$${name}`);
  keepInlineComments(alignment);

  const { overrides, homeless } = alignment;
  const unfilled = dropped.filter((span) => !overrides.some((override) => holds(override, span)));
  return { captures, overrides: [...overrides, ...unfilled], homeless };
}

function codeCaptures(file: SourceFile, match: Match): Map<string, CodeCapture> {
  const captures = new Map<string, CodeCapture>();
  for (const [name, capture] of match.captures) {
    if ("nodes" in capture) captures.set(name, withoutLayout(file, capture, match));
  }
  return captures;
}

/** A list's outer commas and comments are left to the gaps around it, and so are line endings at its ends. */
function withoutLayout(file: SourceFile, capture: CodeCapture, match: Match): CodeCapture {
  const isItem = (node: Node): boolean => !capture.isList || !(node.type === "," || isComment(node));
  const nodes = capture.nodes.slice(capture.nodes.findIndex(isItem), capture.nodes.findLastIndex(isItem) + 1);
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (!first || !last) return { ...capture, end: capture.start, nodes };

  const start = Math.max(capture.start, first.startIndex);
  const end = Math.min(capture.end, last.endIndex);
  // The match may leave out comments that its node ends in. A query can capture outside the match.
  const isCutShort = match.start <= start && start < match.end && match.end < end && end <= match.node.endIndex;
  const span = { start, end: isCutShort ? match.end : end };
  // White space at the ends of a string's content, or of text in markup, is part of it.
  const startsInLineEnding = LINE_ENDING.test(file.text.charAt(span.start)) && !isTextLike(first);
  const endsInLineEnding = LINE_ENDING.test(file.text.charAt(span.end - 1)) && !isTextLike(last);
  return { ...capture, ...(startsInLineEnding || endsInLineEnding ? trimSpan(file.text, span) : span), nodes };
}
