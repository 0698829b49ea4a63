import { SDKError } from "./errors.js";

export type ParseJSON = (text: string) => unknown;

/** Strings are matched too, so that digits inside one are passed over. */
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** As `JSON.stringify`, but a bigint keeps all its digits, and each key of `substitutes` is written as its value. */
export function toJSON(value: unknown, substitutes?: ReadonlyMap<unknown, string>): string {
  const mark = bigintMark();
  const text = JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    if (typeof item === "bigint") return mark + item;
    // It would go as null, which to many APIs means "clear this field".
    if (typeof item === "number" && !Number.isFinite(item))
      throw new SDKError(`JSON cannot hold ${item}, in "${key}".`);
    return substitutes?.get(this[key]) ?? item;
  });
  return text.includes(mark) ? text.replace(new RegExp(`"${mark}(-?\\d+)"`, "g"), "$1") : text;
}

export function fromJSON(text: string): unknown {
  return parseOrExplain(text, JSON.parse);
}

/** As `fromJSON`, but an integer that a `number` would round is a bigint. */
export function fromJSONExactly(text: string): unknown {
  return parseOrExplain(text, /\d{16}/.test(text) ? parseWithBigints : JSON.parse);
}

function parseWithBigints(text: string): unknown {
  const mark = bigintMark();
  const isTooLong = (token: string): boolean => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  const marked = text.replace(STRING_OR_NUMBER, (token) => (isTooLong(token) ? `"${mark}${token}"` : token));
  return JSON.parse(marked, (_, item: unknown) =>
    typeof item === "string" && item.startsWith(mark) ? BigInt(item.slice(mark.length)) : item,
  );
}

/** Starts a string that stands in for a bigint, which the platform's JSON has no room for. */
function bigintMark(): string {
  return `bigint-${Math.random()}:`;
}

function parseOrExplain(text: string, parse: ParseJSON): unknown {
  try {
    return parse(text);
  } catch (cause) {
    throw new SDKError(`The server sent something that is not JSON: ${text.slice(0, 200)}`, { cause });
  }
}
