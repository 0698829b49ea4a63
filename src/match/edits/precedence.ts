// The edit is tried, and the grammar says whether each piece is still one piece. edits.json corrects it where it errs.

import { Refusal } from "../../errors.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { newSyntaxError } from "../../syntax/syntax-errors.js";
import { sortEdits, type TextEdit } from "../../syntax/text-edit.js";
import { editSyntax } from "./edit-syntax.js";
import { closest, holds, nodeAround, trimSpan } from "./nodes.js";
import { holderOf, isHarmless, isReadAsMeant, type Slot, type Wrapping } from "./slot.js";
import { tryEdits } from "./trial.js";

const PLAIN_NAME = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

interface Draft {
  readonly edits: TextEdit[];
  /** In the edited text. A slot has the same index in every draft, and comes before the slots inside it. */
  readonly slots: readonly Slot[];
}

export type WrappingOf = (slotIndex: number) => Wrapping;

/** The edits with the least wrapping under which every slot is read as meant. */
export function settle(file: SourceFile, draftWith: (wrappingOf: WrappingOf) => Draft): TextEdit[] {
  const search = new WrappingSearch(file);
  for (;;) {
    const draft = draftWith((index) => search.wrappingOf(index));
    if (draft.slots.length === 0) return draft.edits;
    const isSettled = tryEdits(file, draft.edits, (edited) => search.judge(draft, edited));
    if (isSettled) return draft.edits;
  }
}

class WrappingSearch {
  readonly #wrappings = new Map<number, Wrapping>();
  /** The slots that no remedy mends. They are left bare. */
  readonly #exhausted = new Set<number>();

  constructor(readonly file: SourceFile) {}

  wrappingOf(slotIndex: number): Wrapping {
    return this.#wrappings.get(slotIndex) ?? "bare";
  }

  /** Whether the draft stands. If not, the next one has other wrappings. */
  judge(draft: Draft, edited: SourceFile): boolean {
    const open = [...draft.slots.entries()].filter(([index]) => !this.#exhausted.has(index));
    const misread = open.filter(([index, slot]) => this.#isMisread(index, slot, edited));
    const failing = misread.length > 0 ? misread : open.filter(([index, slot]) => this.#isSuspect(index, slot, edited));
    for (const [at, [index, slot]] of failing.entries()) {
      const [, next] = failing[at + 1] ?? [];
      // An inner slot can be why an outer one fails, so inner ones are mended first.
      if (!next || !holds(slot, next)) this.#tryNextRemedy(index, slot);
    }
    if (failing.length === 0) this.#refuseStrays(draft, edited);
    return failing.length === 0;
  }

  #isMisread(index: number, slot: Slot, edited: SourceFile): boolean {
    const isSpoilt = this.wrappingOf(index) === "parentheses" && this.#spoils(slot, edited);
    return isSpoilt || !isReadAsMeant(edited, slot);
  }

  /** Parentheses round what is no expression make an error. After a dot, they make a call in Ruby and an assertion in Go. */
  #spoils(slot: Slot, edited: SourceFile): boolean {
    const followsDot = /[^.]\.$/.test(edited.text.slice(Math.max(0, slot.start - 2), slot.start));
    return followsDot || (!this.file.root.hasError && nodeAround(edited, slot).hasError);
  }

  /** The parser may make sense of a slot by giving up on the code beside it. */
  #isSuspect(index: number, slot: Slot, edited: SourceFile): boolean {
    if (this.file.root.hasError || !edited.root.hasError) return false;
    const isUntried = this.wrappingOf(index) === "bare" && slot.remedies.includes("parentheses");
    const following = nodeAround(edited, { start: slot.end, end: slot.end + 1 });
    const touchesError = holderOf(edited, slot)?.hasError || closest(following, ({ isError }) => isError) !== undefined;
    return isUntried && touchesError;
  }

  #tryNextRemedy(index: number, { remedies }: Slot): void {
    const next = remedies[remedies.indexOf(this.wrappingOf(index)) + 1];
    this.#wrappings.set(index, next ?? "bare");
    if (!next) this.#exhausted.add(index);
  }

  #refuseStrays({ edits, slots }: Draft, edited: SourceFile): void {
    const stray = slots.find((slot, index) => this.#exhausted.has(index) && !isHarmless(edited, slot));
    // A syntax error makes the better message, and the caller's own check gives it.
    if (!stray || newSyntaxError(this.file, edited, edits)) return;
    const where = this.file.locate(stray.origin);
    if (stray.role === "item") {
      throw new Refusal(
        "This argument is no plain value, but the replacement uses it as one, so nothing was written.",
        {
          where,
          remedy: "Leave out named and spread arguments with a constraint, or leave this file out.",
        },
      );
    }
    throw new Refusal("The replacement would run into the code around it here, so nothing was written.", {
      where,
      remedy: "Where an expression is matched, replace it with one expression; or match the whole statement.",
    });
  }
}

/** For edits that each put an expression in place of an expression: adds the parentheses that their places need. */
export function withNeededParentheses(
  file: SourceFile,
  edits: readonly TextEdit[],
  expressions: readonly TextEdit[] = edits,
): TextEdit[] {
  if (!editSyntax(file).parentheses) return [...edits];
  const operands = new Set(expressions.filter(({ start, end, text }) => end > start && text.trim() !== ""));
  const sorted = sortEdits(edits);
  return settle(file, (wrappingOf) => {
    const slots: Slot[] = [];
    let growth = 0;
    const wrapped = sorted.map((edit) => {
      const isWrapped = operands.has(edit) && wrappingOf(slots.length) === "parentheses";
      const text = isWrapped ? `(${edit.text})` : edit.text;
      if (operands.has(edit)) slots.push(operandSlot(edit, text, edit.start + growth));
      growth += text.length - (edit.end - edit.start);
      return { ...edit, text };
    });
    return { edits: wrapped, slots };
  });
}

/** For an edit whose text is `written` at the offset `at` of the edited file. */
function operandSlot(edit: TextEdit, written: string, at: number): Slot {
  const { start, end } = trimSpan(written, { start: 0, end: written.length });
  const remedies: Wrapping[] = PLAIN_NAME.test(edit.text) ? [] : ["parentheses"];
  return { start: at + start, end: at + end, role: "operand", remedies, origin: edit.start };
}
