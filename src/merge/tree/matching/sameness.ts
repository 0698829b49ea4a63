import { allItemsOf, firstPartOf, type Item } from "../reading/layout.js";
import type { Part } from "../reading/part.js";
import { remembered } from "../reading/remembered.js";

const FORMATTING = /[\s"'`,;()\\]+/g;
const QUOTED = /^([A-Za-z]*)("""|'''|"|')(.*)\2$/s;
const PLAIN_WORD = /^(?!(?:true|false|null|yes|no|on|off)$)[a-z_][\w./@ -]*$/i;
/** In some languages these mean one thing between double quotes, and another between single ones. */
const DEPENDS_ON_QUOTES = /[$\\`]|#\{/;

/** The text without most of what formatters change. Code that is the same nearly always has the same sketch. */
export const sketchOf = remembered((part: Part): string => part.text.replace(FORMATTING, "") || part.text);

/** Whether two parts differ in formatting at most. */
export function sameCode(first: Part, second: Part): boolean {
  if (first.text === second.text) return true;
  const [a, b] = [withoutParentheses(first), withoutParentheses(second)];
  if (a.children.length === 0 || b.children.length === 0) return sameLeaf(a, b);
  if (a.type !== b.type) return false;
  const [itemsA, itemsB] = [significantItems(a), significantItems(b)];
  return samePairwise(itemsA, itemsB, sameItem);
}

export function sameItem(first: Item, second: Item): boolean {
  return (
    sameCode(first.core, second.core) &&
    sameRemarks(first.leading, second.leading) &&
    sameRemarks(first.trailing, second.trailing)
  );
}

export function textOfItem(item: Item): string {
  const end = Math.max(item.core.end, item.trailing.at(-1)?.end ?? 0);
  return item.core.source.file.text.slice(firstPartOf(item).start, end);
}

export function samePairwise<Value>(
  first: readonly Value[],
  second: readonly Value[],
  same: (a: Value, b: Value) => boolean,
): boolean {
  return first.length === second.length && first.every((value, index) => same(value, second[index] as Value));
}

export function significantItems(part: Part): Item[] {
  return allItemsOf(part).filter(({ core }) => !core.rules.has("optional", core) || core.children.length > 0);
}

/** A string literal's prefix, quote and content. */
export function splitQuoted(text: string): { prefix: string; quote: string; content: string } | undefined {
  const [, prefix, quote, content] = QUOTED.exec(text) ?? [];
  return quote ? { prefix: prefix ?? "", quote, content: content ?? "" } : undefined;
}

/** Comments that were only wrapped anew are the same. */
function sameRemarks(first: readonly Part[], second: readonly Part[]): boolean {
  if (![...first, ...second].every((part) => part.isComment)) return samePairwise(first, second, sameCode);
  return first.map(wordingOf).join(" ") === second.map(wordingOf).join(" ");
}

/** The tree shows what binds to what, so parentheses add nothing. */
function withoutParentheses(part: Part): Part {
  const [sole, second] = contentOf(part);
  return sole && !second ? withoutParentheses(sole) : part;
}

/** What stands inside a part that only groups it. */
function contentOf(part: Part): readonly Part[] {
  if (part.type === "element") return part.children;
  return part.rules.has("optional", part) ? part.children.filter((child) => child.named) : [];
}

function sameLeaf(a: Part, b: Part): boolean {
  if (a.text === b.text) return true;
  if (a.isProse && b.isProse) return wordingOf(a) === wordingOf(b);
  if (a.isString || b.isString) return stringValueOf(a) === stringValueOf(b);
  return a.type === b.type && dedented(a.text) === dedented(b.text);
}

function wordingOf({ text, isComment }: Part): string {
  const bare = isComment
    ? text.replace(/^[ \t]*(?:\/\/+|\/\*+|\*(?!\/)|#+)|\*\/$/gm, "")
    : (splitQuoted(text)?.content ?? text);
  return bare
    .replace(/ ?-{3,} ?/g, "---")
    .trim()
    .replace(/\s+/g, " ");
}

function stringValueOf({ text, isString, rules }: Part): string {
  const quoted = isString ? splitQuoted(text) : undefined;
  // An unquoted word, as a key or a YAML value may be, is the same as that word in quotes.
  if (!quoted) return isString && PLAIN_WORD.test(text) ? ` ${text}` : text;
  const content = quoted.content.replace(/\\(["'])/g, "$1");
  const quotesMatter = !rules.data.sameQuotes && DEPENDS_ON_QUOTES.test(content);
  return quotesMatter ? text : `${quoted.prefix.toLowerCase()} ${content}`;
}

function dedented(text: string): string {
  const indent = /\n([ \t]*)\S/.exec(text)?.[1] ?? "";
  return text.replaceAll(`\n${indent}`, "\n");
}
