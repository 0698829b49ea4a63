import type { SourceFile } from "../../syntax/source-file.js";
import type { Span } from "../../syntax/text-edit.js";
import { overlap, textOf } from "../edits/nodes.js";
import { holdsLiterals, longestLiteral } from "../literals.js";
import { unreadMacros } from "../macros.js";
import type { Findings, LineNote } from "./stage-plan.js";

const MESSAGE = "The code in this macro cannot be parsed, so a match in it may be missed.";

/** Warns of each macro that cannot be searched though it holds all the text that a match needs. */
export function notesOnUnreadMacros(file: SourceFile, findings: readonly Findings[]): LineNote[] {
  const searching = findings.filter(({ codemod: { matcher } }) => {
    return matcher.readsMacros && holdsLiterals(file.text, matcher.literals);
  });
  if (searching.length === 0) return [];
  const suspects = unreadMacros(file).filter((macro) => searching.some((each) => mayHideMatch(file, macro, each)));
  return suspects.map(({ start }) => ({ level: "warning", message: MESSAGE, line: file.lines.lineAt(start) }));
}

function mayHideMatch(file: SourceFile, macro: Span, { codemod: { matcher }, found }: Findings): boolean {
  const text = textOf(file, macro);
  // Punctuation alone, or part of a word, is in too many macros to tell anything.
  const hasName = text.split(/\W+/).filter(Boolean).includes(longestLiteral(matcher.literals));
  return hasName && holdsLiterals(text, matcher.literals) && !found.some((match) => overlap(match, macro));
}
