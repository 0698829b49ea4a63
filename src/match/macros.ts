// A grammar gives the arguments of a macro as bare tokens, in which no call or operation can be found. Those of
// well-known macros are expressions, so they are read from a copy of the file in which `println!(` is `println_(`.

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../syntax/source-file.js";
import type { Span, TextEdit } from "../syntax/text-edit.js";
import { extentOf, holds, nodeAround, sameSpan } from "./edits/nodes.js";
import { tryEdits } from "./edits/trial.js";
import { type Found, findEach, type Matcher } from "./matcher.js";
import { dialectOf } from "./patterns/dialect.js";

/** What stands for the `!`, by the bracket after it: a call, or an operation on an array. Offsets stay as they are. */
const MASKS: Readonly<Record<string, string | undefined>> = { "(": "_", "[": "&" };

/** A file in which the macros down to some depth read as code. */
interface MacroView {
  readonly file: SourceFile;
  /** 1 for the macros that lie in no other. */
  readonly depth: number;
  /** The arguments of the macros at that depth, without their brackets. */
  readonly insides: readonly Span[];
}

interface Opening {
  readonly mask: TextEdit;
  readonly brackets: Span;
}

/** Outermost first. Each is valid until the next is asked for. */
export function* macroViews(original: SourceFile): Generator<MacroView> {
  let file = original;
  try {
    for (let depth = 1, openings = openingsIn(file); openings.length > 0; depth++, openings = openingsIn(file)) {
      const opened = file.withEdits(openings.map(({ mask }) => mask));
      if (file !== original) file.dispose();
      file = opened;
      yield {
        file,
        depth,
        insides: openings.map(({ brackets }) => ({ start: brackets.start + 1, end: brackets.end - 1 })),
      };
    }
  } finally {
    if (file !== original) file.dispose();
  }
}

/** The well-known macros of a file whose arguments do parse as expressions. */
function openingsIn(file: SourceFile): Opening[] {
  const { calls } = dialectOf(file.language).macros ?? {};
  if (!calls) return [];
  const openings = file.root.descendantsOfType(calls.kind).flatMap((call) => openingOf(call, calls.names) ?? []);
  if (openings.length === 0) return [];
  const masks = openings.map(({ mask }) => mask);
  return tryEdits(file, masks, (trial) =>
    openings.filter(({ brackets }) => {
      const parsed = nodeAround(trial, brackets);
      return sameSpan(extentOf(parsed), brackets) && !parsed.hasError;
    }),
  );
}

function openingOf(call: Node, names: readonly string[]): Opening | undefined {
  const [path, bang, tokens] = call.children;
  const text = MASKS[tokens?.firstChild?.type ?? ""];
  const name = path?.text.split("::").at(-1) ?? "";
  if (!bang || !tokens || !text || !names.includes(name)) return undefined;
  return { mask: { ...extentOf(bang), text }, brackets: extentOf(tokens) };
}

/** What each matcher finds in a view's macros and could not find in `original`, where single tokens are nodes too. */
export function findEachInMacros(matchers: readonly Matcher[], original: SourceFile, view: MacroView): Found[][] {
  const { unread = [] } = dialectOf(original.language).macros ?? {};
  const isToken = (match: Span): boolean => {
    const node = nodeAround(original, match);
    return sameSpan(extentOf(node), match) && !unread.includes(node.type);
  };
  const isNew = (match: Span): boolean => view.insides.some((inside) => holds(inside, match)) && !isToken(match);
  return findEach(matchers, view.file).map((found, index) => (matchers[index]?.readsMacros ? found.filter(isNew) : []));
}

/** The parts of a file that stay bare tokens or text, outermost only. */
export function unreadMacros(original: SourceFile): Span[] {
  const { unread } = dialectOf(original.language).macros ?? {};
  if (!unread) return [];
  const unreadIn = ({ root }: SourceFile): Span[] =>
    root
      .descendantsOfType([...unread])
      .filter(({ parent }) => !unread.includes(parent?.type ?? ""))
      .map(extentOf);
  let spans = unreadIn(original);
  for (const { file } of macroViews(original)) spans = unreadIn(file);
  return spans;
}
