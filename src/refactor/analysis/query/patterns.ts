// Reads the part of tree-sitter's query language that `refactor.scm` uses: nodes, wildcards, alternatives, fields,
// anchors, and predicates that compare a capture with fixed text. There are no quantifiers and no supertypes.

import { ROLES, type Role } from "../roles.js";

/** What a node must be like. Whatever is not set may be anything. */
export class Pattern {
  type: string | undefined;
  isNamed: boolean | undefined;
  field: string | undefined;
  /** It must be like one of these. */
  alternatives: readonly Pattern[] | undefined;
  acceptsText: ((text: string) => boolean) | undefined;
  /** No named node may come between the previous child and this one, or after this one. */
  isAnchoredBefore = false;
  isAnchoredAfter = false;
  readonly children: Pattern[] = [];
  readonly absentFields: string[] = [];
  readonly roles: Role[] = [];
}

const TOKEN = /;.*|"(?:[^"\\]|\\.)*"|[()[\]]|[^\s()[\]]+/g;

export function readPatterns(source: string): Pattern[] {
  return new PatternReader(source).readAll();
}

class PatternReader {
  readonly #tokens: string[];
  #position = 0;
  /** Where each capture was last written. A predicate follows the capture that it tests. */
  readonly #captured = new Map<string, Pattern>();

  constructor(source: string) {
    this.#tokens = (source.match(TOKEN) ?? []).filter((token) => !token.startsWith(";"));
  }

  readAll(): Pattern[] {
    const patterns: Pattern[] = [];
    while (this.#peek() !== "") patterns.push(this.#pattern());
    return patterns;
  }

  #peek(ahead = 0): string {
    return this.#tokens[this.#position + ahead] ?? "";
  }

  #take(): string {
    const token = this.#tokens[this.#position++];
    if (token === undefined) throw new SyntaxError("The query ends inside a pattern.");
    return token;
  }

  #skip(token: string): boolean {
    const isNext = this.#peek() === token;
    if (isNext) this.#position++;
    return isNext;
  }

  #pattern(): Pattern {
    const field = this.#peek().endsWith(":") ? this.#take().slice(0, -1) : undefined;
    const pattern = this.#shape();
    pattern.field ??= field;
    while (this.#peek().startsWith("@")) {
      const capture = this.#take();
      this.#captured.set(capture, pattern);
      if (!capture.startsWith("@_")) pattern.roles.push(roleNamed(capture.slice(1)));
    }
    return pattern;
  }

  #shape(): Pattern {
    const token = this.#take();
    if (token === "(") return this.#peek() === "(" ? this.#withPredicates() : this.#namedNode();
    const pattern = new Pattern();
    if (token === "[") {
      pattern.alternatives = this.#alternatives();
    } else if (token.startsWith('"')) {
      pattern.type = JSON.parse(token);
      pattern.isNamed = false;
    } else if (token !== "_") {
      throw new SyntaxError(`The query has \`${token}\` where a pattern should start.`);
    }
    return pattern;
  }

  #alternatives(): Pattern[] {
    const alternatives: Pattern[] = [];
    while (!this.#skip("]")) alternatives.push(this.#pattern());
    return alternatives;
  }

  #withPredicates(): Pattern {
    const pattern = this.#pattern();
    while (!this.#skip(")")) this.#predicate();
    return pattern;
  }

  #namedNode(): Pattern {
    const parent = new Pattern();
    parent.isNamed = true;
    if (!this.#skip("_")) parent.type = this.#take();
    while (!this.#skip(")")) {
      if (this.#peek().startsWith("!")) parent.absentFields.push(this.#take().slice(1));
      else if (this.#peek(1).startsWith("#")) this.#predicate();
      else parent.children.push(this.#child());
    }
    return parent;
  }

  #child(): Pattern {
    const isAnchoredBefore = this.#skip(".");
    const child = this.#pattern();
    child.isAnchoredBefore = isAnchoredBefore;
    child.isAnchoredAfter = this.#peek(1) === ")" && this.#skip(".");
    return child;
  }

  #predicate(): void {
    this.#skip("(");
    const name = this.#take();
    const tested = this.#captured.get(this.#take());
    const texts: string[] = [];
    while (!this.#skip(")")) texts.push(JSON.parse(this.#take()));
    if (!tested) throw new SyntaxError(`The query's \`${name}\` tests no capture.`);
    tested.acceptsText = textTest(name, texts);
  }
}

function textTest(predicate: string, texts: readonly string[]): (text: string) => boolean {
  if (predicate === "#eq?" || predicate === "#any-of?") return (text) => texts.includes(text);
  if (predicate === "#not-eq?") return (text) => !texts.includes(text);
  if (predicate !== "#match?") throw new SyntaxError(`The query has the unknown predicate \`${predicate}\`.`);
  const expression = new RegExp(texts.join(""));
  return (text) => expression.test(text);
}

const ALL_ROLES = Object.keys(ROLES) as Role[];

function roleNamed(name: string): Role {
  const role = ALL_ROLES.find((known) => known === name);
  if (!role) throw new SyntaxError(`The query captures \`${name}\`, which is not a role.`);
  return role;
}
