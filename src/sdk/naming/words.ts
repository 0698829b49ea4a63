import { capitalized } from "../../wording.js";

const WORD = /[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+[a-z]*/g;
const BRANDS = /OAuth|GitHub|GraphQL|IPv(?=[46])|OpenAPI|OpenID/g;
const LETTERS: Readonly<Record<string, string>> = { ß: "ss", æ: "ae", Æ: "Ae", ø: "o", Ø: "O", ł: "l", Ł: "L", đ: "d" };
const DIGITS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
const SYMBOLS: Readonly<Record<string, string>> = {
  "+": "plus",
  "-": "minus",
  "*": "star",
  "/": "slash",
  "<": "less",
  ">": "greater",
  "=": "equal",
  "!": "not",
  "%": "percent",
  "#": "hash",
  "@": "at",
  $: "dollar",
  "&": "and",
  "|": "or",
  "~": "tilde",
  "^": "caret",
  ".": "dot",
  ",": "comma",
  _: "underscore",
};

/** The lower-case ASCII words of a name in any style: `listAPIKeys` is list, api, keys. Other scripts are dropped. */
export function wordsOf(text: string): string[] {
  if (/^[a-z _-]+$/.test(text)) return text.match(/[a-z]+/g) ?? [];
  const latin = /[^ -~]/.test(text) ? withoutAccents(text) : text;
  const plain = latin.replace(BRANDS, (brand) => capitalized(brand.toLowerCase())).replace(/'s\b/g, "s");
  return (plain.match(WORD) ?? []).map((word) => word.toLowerCase());
}

/** The letters and digits of any script, in lower case, to compare texts by. */
export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

function withoutAccents(text: string): string {
  const bare = text.normalize("NFKD").replace(/\p{M}/gu, "");
  return bare.replace(/[^ -~]/g, (letter) => LETTERS[letter] ?? letter);
}

/** As `wordsOf`, but never empty and never starting with a digit: `+1` is plus, 1 and `2fa` is two, fa. */
export function identifierWords(text: string): string[] {
  const words = wordsOf(/[+-]\d/.test(text) ? withSignsSpelled(text) : text);
  const first = words[0];
  if (first === undefined) return symbolWords(text);
  if (!/^\d/.test(first)) return words;
  const rest = words.slice(1);
  if (/^\d\d/.test(first)) return [`n${first}`, ...rest];
  return [DIGITS[Number(first[0])] ?? "", ...wordsOf(first.slice(1)), ...rest];
}

function withSignsSpelled(text: string): string {
  return text.replace(/(?<=^| )[+-](?=\d)/g, (sign) => `${SYMBOLS[sign]} `);
}

function symbolWords(text: string): string[] {
  const words = Array.from(text.trim(), (symbol) => SYMBOLS[symbol] ?? `u${symbol.codePointAt(0)?.toString(16)}`);
  return words.length > 0 ? words.slice(0, 8) : ["empty"];
}

export function pascalCase(text: string): string {
  return identifierWords(text).map(capitalized).join("");
}

export function camelCase(text: string): string {
  const [first, ...rest] = identifierWords(text);
  return first + rest.map(capitalized).join("");
}

export function snakeCase(text: string): string {
  return identifierWords(text).join("_");
}

export function kebabCase(text: string): string {
  return identifierWords(text).join("-");
}

const NOT_PLURAL =
  /(?:ss|us|is|analytics|statistics|diagnostics|series|news|alias|canvas|dns|sms|tls|cors|aws|ios|https)$/;

export function isPlural(word: string): boolean {
  return word === "people" || word === "apis" || (word.length > 2 && word.endsWith("s") && !NOT_PLURAL.test(word));
}

/** Good enough for the nouns of an API. */
export function singular(word: string): string {
  if (!isPlural(word)) return word;
  if (word === "people") return "person";
  if (/[^aeiou]ies$/.test(word) && !/(?:cook|mov)ies$/.test(word)) return `${word.slice(0, -3)}y`;
  if (/(?:ss|x|[^a]ch|oach|sh|status|alias|bus)es$/.test(word)) return word.slice(0, -2);
  return word.slice(0, -1);
}

export function plural(word: string): string {
  if (isPlural(word) || /(?:data|info|series|news|ics)$/.test(word)) return word;
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return /(?:s|x|ch|sh)$/.test(word) ? `${word}es` : `${word}s`;
}

/** Orders by code unit, so that the output does not depend on the locale. */
export function compareText(first: string, second: string): number {
  if (first === second) return 0;
  return first < second ? -1 : 1;
}
