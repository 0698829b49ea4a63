import { InputError, messageOf } from "../../errors.js";

// Rules and queries are written for Rust's regex crate. This spells the same expression for JavaScript.

const WORD = "\\p{L}\\p{M}\\p{Nd}\\p{Pc}";
const BOUNDARY = `(?:(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}]))`;
const WORD_START = `(?<![${WORD}])(?=[${WORD}])`;
const WORD_END = `(?<=[${WORD}])(?![${WORD}])`;
const ESCAPES: Readonly<Record<string, string>> = {
  A: "^",
  z: "$",
  a: "\\x07",
  w: `[${WORD}]`,
  W: `[^${WORD}]`,
  d: "\\p{Nd}",
  D: "\\P{Nd}",
  b: BOUNDARY,
  B: `(?!${BOUNDARY})`,
  "<": WORD_START,
  ">": WORD_END,
};
const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  ascii: "\\x00-\\x7f",
  blank: "\\t ",
  cntrl: "\\x00-\\x1f\\x7f",
  digit: "0-9",
  graph: "\\x21-\\x7e",
  lower: "a-z",
  print: "\\x20-\\x7e",
  punct: "\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e",
  space: "\\t-\\r ",
  upper: "A-Z",
  word: "0-9A-Za-z_",
  xdigit: "0-9A-Fa-f",
};
const ESCAPE = String.raw`\\[pPxuU]\{[^}]*\}|\\[pP].|\\x..|\\u....|\\U.{8}|\\.`;
const POSIX_CLASS = String.raw`\[:\^?[a-z]+:\]`;
const CLASS_TOKEN = new RegExp(String.raw`${ESCAPE}|${POSIX_CLASS}|\[\^?\]?|&&|--|.`, "suy");
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|\(\?[a-zA-Z-]*[:)]|\(\?P?<\w+>|\(\?<?[=!]|\[\^?\]?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|.`,
  "suy",
);
const FLAG_GROUP = /^\(\?([a-zA-Z]*)-?([a-zA-Z]*)([:)])$/;
const QUANTIFIER = /^([*+?]|\{\d.*?\})(\??)$/;

/** `flags` are JavaScript's own, such as `g`. */
export function rustRegex(source: string, flags: string = ""): RegExp {
  try {
    return new RegExp(new Translation(source).run(), `v${flags}`);
  } catch (error) {
    const reason = messageOf(error).split(": ").at(-1);
    throw new InputError(`The regular expression ${source} is not valid: ${reason}.`, {
      remedy: "Put a backslash before punctuation that stands for itself.",
    });
  }
}

class Translation {
  #at = 0;
  /** The flags in force, and those of each group round this one. */
  #flags = new Set<string>();
  readonly #outerFlags: Set<string>[] = [];

  constructor(readonly source: string) {}

  run(): string {
    let result = "";
    while (this.#at < this.source.length) result += this.#translate(this.#next(TOKEN));
    return result;
  }

  #next(tokens: RegExp): string {
    tokens.lastIndex = this.#at;
    const token = tokens.exec(this.source)?.[0];
    if (token === undefined) throw new SyntaxError("Unterminated character class");
    this.#at += token.length;
    return token;
  }

  #translate(token: string): string {
    if (token.startsWith("(")) return this.#openGroup(token);
    if (token.startsWith("[")) return this.#characterClass(token);
    if (token.startsWith("\\")) return escaped(token);
    const [, repeat, lazy] = QUANTIFIER.exec(token) ?? [];
    // The flag U swaps greedy and lazy.
    if (repeat) return Boolean(lazy) === this.#flags.has("U") ? repeat : `${repeat}?`;
    if (this.#flags.has("x") && /[\s#]/.test(token)) {
      if (token === "#") this.#next(/.*/y);
      return "";
    }
    return this.#character(token);
  }

  #character(token: string): string {
    if (token === ")") this.#flags = this.#outerFlags.pop() ?? this.#flags;
    if (token === ")" || token === "|") return token;
    if (token === ".") return this.#flags.has("s") ? "[\\s\\S]" : "[^\\n]";
    if (token === "^") return this.#flags.has("m") ? "(?<![^\\n])" : token;
    if (token === "$") return this.#flags.has("m") ? "(?![^\\r\\n])" : token;
    // Node 20 cannot ignore case in one part of an expression, so both cases are spelled out.
    return this.#flags.has("i") ? `[${literal(token)}${literal(otherCase(token))}]` : literal(token);
  }

  #openGroup(token: string): string {
    const [, on = "", off = "", end] = FLAG_GROUP.exec(token) ?? [];
    if (/[^imsxuUR]/.test(on + off)) throw new SyntaxError("Unknown flag");
    if (end !== ")") this.#outerFlags.push(this.#flags);
    this.#flags = new Set([...this.#flags, ...on].filter((flag) => !off.includes(flag)));
    if (end === undefined) return token.replace("(?P<", "(?<");
    return end === ":" ? "(?:" : "";
  }

  #characterClass(opening: string): string {
    const operands: string[][] = [opening.endsWith("]") ? [literal("]")] : []];
    let operator = "";
    for (let token = this.#next(CLASS_TOKEN); token !== "]"; token = this.#next(CLASS_TOKEN)) {
      if (token === "&&" || token === "--") {
        operator = token;
        operands.push([]);
      } else {
        operands.at(-1)?.push(this.#classItem(token));
      }
    }
    const body = operands.map((items) => (operator ? `[${items.join("")}]` : items.join(""))).join(operator);
    return `[${opening.includes("^") ? "^" : ""}${body}]`;
  }

  #classItem(token: string): string {
    const [, negated, name] = /^\[:(\^?)([a-z]+):\]$/.exec(token) ?? [];
    if (name) return `[${negated}${POSIX_CLASSES[name] ?? name}]`;
    if (token.startsWith("[")) return this.#characterClass(token);
    const isRange = /^-[^\]-]/.test(this.source.slice(this.#at)) && !/^\\[wdspWDSP]/.test(token);
    if (isRange) this.#at++;
    const ends = isRange ? [token, this.#next(CLASS_TOKEN)] : [token];
    const spell = (parts: readonly string[]): string =>
      parts.map((part) => (part.startsWith("\\") ? escaped(part) : literal(part))).join("-");
    const hasCase = /^(\p{Ll}+|\p{Lu}+)$/u.test(ends.join(""));
    return spell(ends) + (this.#flags.has("i") && hasCase ? spell(ends.map(otherCase)) : "");
  }
}

function escaped(token: string): string {
  const letter = token.charAt(1);
  const argument = token.slice(2).replace(/[{}]/g, "");
  if (letter === "p" || letter === "P") return `\\${letter}{${propertyName(argument)}}`;
  if (argument !== "") return `\\u{${argument}}`;
  return ESCAPES[letter] ?? (/[a-z\d]|^$/i.test(letter) ? token : literal(token.slice(1)));
}

/** Rust takes the name of a script bare. */
function propertyName(name: string): string {
  try {
    new RegExp(`\\p{${name}}`, "u").test("");
    return name;
  } catch {
    return `Script=${name}`;
  }
}

function literal(character: string): string {
  return /\w/.test(character) ? character : `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function otherCase(character: string): string {
  const other = character === character.toLowerCase() ? character.toUpperCase() : character.toLowerCase();
  return other.length === character.length ? other : character;
}
