import { InputError } from "../../errors.js";
import type { Rule } from "./format.js";

/** The opening of a pseudo-class, a combinator, a closing bracket, a space, a kind, or anything else. */
const TOKEN = /:[\w-]+\(\s*|\s*[>+~,]\s*|\s*\)|\s+|[\w-]+|./g;
/** The formula of :nth-child, and the `of` after it if there is one. */
const POSITION = /^([^)]*?)(\s+of\s+|(?=\)))/;

export function isPlainKind(kind: string): boolean {
  return /^[\w-]+$/.test(kind);
}

/** `kind` may be a selector as in CSS, such as `call > identifier:not(:nth-child(1))`. This is the same as a rule. */
export function ruleOfKindSelector(selector: string): Rule {
  return new SelectorParser(selector.trim()).parse();
}

class SelectorParser {
  #at = 0;

  constructor(readonly text: string) {}

  parse(): Rule {
    const rule = this.#alternatives();
    return this.#at === this.text.length ? rule : this.#fail();
  }

  #alternatives(): Rule {
    const any = [this.#chain()];
    while (this.#take(",")) any.push(this.#chain());
    return { any };
  }

  #chain(): Rule {
    let rule = this.#compound();
    for (;;) {
      if (this.#take(">")) rule = { all: [this.#compound()], inside: rule };
      else if (this.#take("+")) rule = { all: [this.#compound()], follows: rule };
      else if (this.#take("~")) rule = { all: [this.#compound()], follows: { ...rule, stopBy: "end" } };
      else if (this.#take("")) rule = { all: [this.#compound()], inside: { ...rule, stopBy: "end" } };
      else return rule;
    }
  }

  #compound(): Rule {
    const all: Rule[] = isPlainKind(this.#peek() ?? "") ? [{ kind: this.#next() }] : [];
    while (this.#peek()?.startsWith(":")) {
      all.push(this.#pseudoClass(this.#next()));
      if (!this.#take(")")) this.#fail();
    }
    return all.length > 0 ? { all } : this.#fail();
  }

  #pseudoClass(opening: string): Rule {
    if (opening === ":is(") return this.#alternatives();
    if (opening === ":not(") return { not: this.#alternatives() };
    if (opening === ":has(") return { has: { stopBy: this.#take(">") ? "neighbor" : "end", ...this.#alternatives() } };
    if (opening !== ":nth-child(" && opening !== ":nth-last-child(") return this.#fail();
    const [whole, position = "", of] = POSITION.exec(this.text.slice(this.#at)) ?? this.#fail();
    this.#at += whole.length;
    return { nthChild: { position, reverse: opening.includes("last"), ofRule: of ? this.#alternatives() : undefined } };
  }

  #peek(): string | undefined {
    TOKEN.lastIndex = this.#at;
    return TOKEN.exec(this.text)?.[0];
  }

  #next(): string {
    const token = this.#peek() ?? "";
    this.#at += token.length;
    return token.trim();
  }

  #take(expected: string): boolean {
    if (this.#peek()?.trim() !== expected) return false;
    this.#next();
    return true;
  }

  #fail(): never {
    throw new InputError(`The kind "${this.text}" cannot be read at character ${this.#at + 1}.`, {
      remedy: "Give a kind of node, or join kinds with >, +, ~, a space, :has, :not, :is and :nth-child.",
    });
  }
}
