import { InputError } from "../../errors.js";
import type { Grammar } from "../../syntax/grammar.js";
import { GrammarMismatch } from "../kinds.js";
import { type Dialect, dialectOf } from "./dialect.js";
import { Draft } from "./draft.js";
import type { Reading } from "./goal.js";
import { type Spelling, spellingsOf } from "./spelling.js";

export interface PatternSource {
  readonly text: string;
  /** The kind of the part of the text that is the pattern. The rest is only there to make it parse. */
  readonly selector?: string;
  /** A pattern in a rule must mean what it means to ast-grep, wherever ast-grep can read it. */
  readonly isInRule?: boolean;
}

/** A fragment of code seldom parses on its own, so it is tried in each of the places where the language allows one. */
export function readPattern(source: PatternSource, grammar: Grammar): Reading[] {
  const text = source.text.replaceAll("\r\n", "\n").trim();
  if (text === "") throw new InputError("The pattern is empty.", { remedy: "Write the code to find." });
  const readings = new PatternReader({ ...source, text }, grammar).readings();
  if (readings.length > 0) return readings;
  const problem = source.selector ? `is not valid, or has no ${source.selector}, in` : "is not valid";
  throw new GrammarMismatch(`The pattern ${problem} ${grammar.language.name}: ${text}`, {
    remedy: "Write whole code, such as an expression, a statement or a member, with $NAME for a part that may vary.",
  });
}

class PatternReader {
  readonly #dialect: Dialect;

  constructor(
    readonly source: PatternSource,
    readonly grammar: Grammar,
  ) {
    const dialect = dialectOf(grammar.language);
    this.#dialect = source.isInRule ? { ...dialect, openTokens: [], soleArgument: undefined } : dialect;
  }

  readings(): Reading[] {
    const { isInRule } = this.source;
    const asAstGrep = isInRule ? this.#asWholeFile() : [];
    const keyword = this.#asKeyword();
    if (keyword && isInRule && asAstGrep[0]?.[0].form !== "token") return [keyword];
    if (asAstGrep.some((reading) => this.#isSure(reading))) return asAstGrep;

    const all = this.#asFragment(asAstGrep);
    if (keyword && all.length === 0) return [keyword];
    const distinct = [...new Map(all.map((reading) => [JSON.stringify(reading), reading])).values()];
    // What is one node somewhere is not also several elsewhere.
    return distinct.some((reading) => this.#isSure(reading)) ? distinct.filter(({ length }) => length === 1) : distinct;
  }

  #asWholeFile(): Reading[] {
    const [plainest] = spellingsOf(this.source.text, this.#dialect);
    return plainest ? this.#read(plainest, this.#dialect.alone) : [];
  }

  /** Adds to the readings that are `known`, unless a hint has the only one. */
  #asFragment(known: readonly Reading[]): Reading[] {
    const hinted = this.#dialect.hints
      .filter(({ when }) => new RegExp(when, "s").test(this.source.text))
      .map(({ context, braced, only }) => ({ only, readings: this.#search([[context]], braced) }));
    const decisive = hinted.find(({ only, readings }) => only && readings.length > 0);
    if (decisive) return decisive.readings;
    return [...known, ...this.#search(this.#dialect.contexts), ...hinted.flatMap(({ readings }) => readings)];
  }

  /** The readings up to the first group of contexts that gives a sure one, in the plainest spelling that gives any. */
  #search(groups: Dialect["contexts"], braced?: string): Reading[] {
    for (const spelling of spellingsOf(this.source.text, this.#dialect, braced)) {
      const readings: Reading[] = [];
      for (const group of groups) {
        readings.push(...group.flatMap((context) => this.#read(spelling, context)));
        if (readings.some((reading) => this.#isSure(reading))) break;
      }
      if (readings.length > 0) return readings;
    }
    return [];
  }

  /** A keyword or a piece of punctuation, on its own. */
  #asKeyword(): Reading | undefined {
    const { text, selector } = this.source;
    const kindId = selector === undefined && this.grammar.wasm.idForNodeType(text, false);
    return kindId ? [{ form: "token", kind: text, kindId, text, isNamed: false, isComment: false }] : undefined;
  }

  #isSure([first, ...rest]: Reading): boolean {
    return rest.length === 0 && !("kind" in first && this.#dialect.doubtful.includes(first.kind));
  }

  #read(spelling: Spelling, context: string): Reading[] {
    const draft = new Draft(spelling, context, this.#dialect);
    const tree = this.grammar.parseTree("pattern", draft.text);
    try {
      const reading = tree.rootNode.hasError ? undefined : draft.read(tree.rootNode, this.source.selector);
      return reading ? [reading] : [];
    } finally {
      tree.delete();
    }
  }
}
