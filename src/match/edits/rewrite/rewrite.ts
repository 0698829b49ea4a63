// Before: isBlank(name) && strict        with isBlank($S) to $S == null || $S.isEmpty()
// After:  (name == null || name.isEmpty()) && strict

import type { SourceFile } from "../../../syntax/source-file.js";
import { sortEdits, type TextEdit } from "../../../syntax/text-edit.js";
import { commentsIn } from "../comments.js";
import { holds, overlap, sameSpan, spanOf, textOf, trimSpan } from "../nodes.js";
import { settle } from "../precedence.js";
import { regrouped } from "../regroup.js";
import { removeEdits } from "../remove.js";
import { captureText } from "../template.js";
import { withFittingQuotes } from "./nested-quotes.js";
import { planReplacement, type Replacement, type Rewrite } from "./replacement.js";
import { rescueComments } from "./rescue-comments.js";
import { Writer } from "./writer.js";

/** The edits that replace each match. Matches inside a capture are rewritten too; of two that overlap, the first. */
export function rewriteEdits(file: SourceFile, found: readonly Rewrite[]): TextEdit[] {
  const rewrites = found.flatMap((rewrite) => {
    const match = regrouped(file, rewrite.match);
    return match ? { match, template: withFittingQuotes(file, match.node, rewrite.template) } : [];
  });
  const emptied = new Set(rewrites.filter((rewrite) => leavesNothing(file, rewrite)));
  const others = rewrites.filter((rewrite) => !emptied.has(rewrite));
  const isInOther = ({ match }: Rewrite): boolean => others.some((other) => holds(other.match, match));
  const removed = new Set([...emptied].filter((rewrite) => !isInOther(rewrite)));
  const removals = removeEdits(
    file,
    [...removed].map(({ match }) => match),
  );
  const isGone = ({ match }: Rewrite): boolean => removals.some((removal) => overlap(removal, match));
  const replaced = rewrites.filter((rewrite) => !removed.has(rewrite) && !isGone(rewrite));
  return sortEdits([...removals, ...replacementEdits(file, replaced)]);
}

/** Then the node is removed as `remove` would, with its separator or its line. */
function leavesNothing(file: SourceFile, { match, template }: Rewrite): boolean {
  const [hole] = template.holes;
  const isEmptyHole =
    hole?.start === 0 && hole.end === template.text.length && captureText(file, match.captures.get(hole.name)) === "";
  const isEmpty = template.text === "" || (isEmptyHole && commentsIn(file, match).length === 0);
  return isEmpty && sameSpan(trimSpan(file.text, match), spanOf(file, match.node));
}

function replacementEdits(file: SourceFile, rewrites: readonly Rewrite[]): TextEdit[] {
  const replacements = rewrites
    .map((rewrite) => planReplacement(file, rewrite))
    .sort((a, b) => a.start - b.start || b.end - a.end);
  let written: ReadonlySet<Replacement> = new Set();
  const edits = settle(file, (wrappingOf) => {
    const writer = new Writer(file, replacements, wrappingOf);
    written = writer.written;
    return { edits: outermostEdits(replacements, writer), slots: writer.output.slots };
  });
  const changes = edits.filter((edit) => edit.text !== textOf(file, edit));
  const homeless = [...written].flatMap(({ layout }) => layout.homeless);
  return rescueComments(file, homeless, changes);
}

function outermostEdits(replacements: readonly Replacement[], writer: Writer): TextEdit[] {
  const edits: TextEdit[] = [];
  let reached = 0;
  for (const replacement of replacements) {
    if (replacement.start < reached) continue;
    edits.push(writer.replace(replacement, reached));
    reached = replacement.end;
  }
  return edits;
}
