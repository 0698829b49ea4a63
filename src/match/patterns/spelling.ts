import type { Span } from "../../syntax/text-edit.js";
import { type Dialect, HOLE } from "./dialect.js";
import type { ListGoal, VariableGoal } from "./goal.js";

const METAVARIABLE = /\$\$\$(?:[A-Z_][A-Z0-9_]*)?(?![\w$])|\$\$?[A-Z_][A-Z0-9_]*(?!\w)/g;
const STRING_OR_CHARACTER = /"(?:\\.|[^"\\])*"|'\\?.'/g;
/** Bounds the time that it takes to find that a pattern does not parse at all. */
const MAX_SPELLINGS = 400;

export interface Placeholder extends Span {
  /** As the user wrote it. */
  readonly written: string;
  readonly goal: VariableGoal | ListGoal;
  /** Whether it is a plain name, which may as well be part of a longer word or of a string. */
  readonly isPlain: boolean;
}

/** A pattern with code that the grammar can parse in the place of each metavariable. */
export interface Spelling {
  readonly text: string;
  readonly placeholders: readonly Placeholder[];
}

/** The plainest first: those that need one special placeholder, then two, and so on. */
export function* spellingsOf(pattern: string, dialect: Dialect, braced?: string): Generator<Spelling> {
  const written = [...pattern.matchAll(METAVARIABLE)].filter(([word]) => !dialect.reserved.includes(word));
  const forms = written.map(({ 0: word, index }) => {
    if (!word.startsWith("$$$")) return dialect.variables;
    return braced && /\{\s*$/.test(pattern.slice(0, index)) ? [braced] : [...dialect.variables, ...dialect.lists];
  });
  const counts = forms.map((choices) => choices.length);
  let left = hasPairedBrackets(pattern) ? MAX_SPELLINGS : 1;
  for (let special = 0; special <= written.length; special++) {
    for (const choice of choicesWith(special, counts)) {
      if (left-- === 0) return;
      const parts = written.map((word, index) => {
        const chosen = choice[index] ?? 0;
        return { word, form: forms[index]?.[chosen], isPlain: chosen === 0 };
      });
      yield spell(pattern, parts);
    }
  }
}

/** No placeholder mends the commonest slip. */
function hasPairedBrackets(pattern: string): boolean {
  const code = pattern.replace(STRING_OR_CHARACTER, "");
  return code.split(/[([{]/).length === code.split(/[)\]}]/).length;
}

/** Each list of numbers, one below each count, of which exactly `special` are not zero. */
function* choicesWith(special: number, counts: readonly number[]): Generator<number[]> {
  const [count, ...others] = counts;
  if (special > counts.filter((each) => each > 1).length) return;
  if (count === undefined) return yield [];
  for (const rest of choicesWith(special, others)) yield [0, ...rest];
  for (let choice = 1; special > 0 && choice < count; choice++) {
    for (const rest of choicesWith(special - 1, others)) yield [choice, ...rest];
  }
}

function spell(
  pattern: string,
  parts: readonly { word: RegExpExecArray; form?: string; isPlain: boolean }[],
): Spelling {
  const placeholders: Placeholder[] = [];
  let text = "";
  let reached = 0;
  for (const { word, form = HOLE, isPlain } of parts) {
    const [written] = word;
    text += pattern.slice(reached, word.index);
    const start = text.length;
    text += form.replaceAll(HOLE, written.replace(/[$_]/g, "") || "X");
    placeholders.push({ start, end: text.length, written, goal: goalOf(written), isPlain });
    reached = word.index + written.length;
  }
  return { text: text + pattern.slice(reached), placeholders };
}

function goalOf(written: string): VariableGoal | ListGoal {
  const word = written.replaceAll("$", "");
  const name = word === "" || word.startsWith("_") ? undefined : word;
  if (written.startsWith("$$$")) return { form: "list", name };
  return { form: "variable", name, namedOnly: !written.startsWith("$$") };
}
