import type { Part } from "./part.js";
import { remembered } from "./remembered.js";
import { type ListRule, patternOf } from "./rules.js";

/** What makes a declaration the same one in another version, wherever it stands. */
export interface Identity {
  /** As people call it. */
  readonly name: string;
  /** Overloads share this. */
  readonly family: string;
  readonly key: string;
}

/** A name that an import brings in. */
export interface Binding {
  readonly name: string;
  /** Imports and exports of one name do not collide. */
  readonly key: string;
  readonly part: Part;
  /** Equal for bindings that bring in the same thing. */
  readonly origin: string;
}

const LAST_WORD = "([\\w$]+)$";

export function identityOf(part: Part, list?: ListRule): Identity | undefined {
  const ownPath = part.rules.path("names", part);
  if (ownPath === undefined) {
    return list?.name === undefined || part.isComment ? undefined : readIdentity(part, list.name);
  }
  // A short text, such as one word, may be of several types.
  if (!part.text.includes("\n")) return readIdentity(part, ownPath);
  const { identities } = part.source;
  const identity = identities.get(part.text) ?? readIdentity(part, ownPath);
  if (identity) identities.set(part.text, identity);
  return identity;
}

function readIdentity(part: Part, path: string): Identity | undefined {
  const words = textsAt(part, path);
  const name = words.at(-1);
  if (name === undefined) return undefined;
  const isSetApart = part.rules.has("ownNamespace", part) || isImport(part);
  const family = `${isSetApart ? part.type : ""} ${words.join(" ")}`;
  const signature = part.rules.path("signatures", part);
  return { name, family, key: signature === undefined ? family : `${family}(${textsAt(part, signature).join()})` };
}

export function isImport(part: Part): boolean {
  return part.rules.path("imports", part) !== undefined;
}

/** Lists of exports merge as imports do, but bring no name into the file. */
export function isExport(part: Part): boolean {
  return part.type.startsWith("export");
}

export const bindingsOf = remembered((statement: Part): Binding[] => {
  const path = statement.rules.path("imports", statement);
  if (path === undefined) return [];
  const pattern = patternOf(statement.rules.data.boundName ?? LAST_WORD);
  const parts = partsAt(statement, path);
  return parts.flatMap((part) => {
    const name = pattern.exec(part.text)?.slice(1).find(Boolean);
    if (!name) return [];
    return { name, key: isExport(statement) ? `export ${name}` : name, part, origin: originOf(statement, part, parts) };
  });
});

/** The words of an import without its other bindings, so that `use a::{b, c}` and `use a::b` agree on `b`. */
function originOf({ text, start }: Part, binding: Part, all: readonly Part[]): string {
  const [before, after] = [
    text.slice(0, (all[0] ?? binding).start - start),
    text.slice((all.at(-1) ?? binding).end - start),
  ];
  return `${before}\n${binding.text}\n${after}`.replace(/\s(?:#|\/\/).*|\btype\b/g, "").replace(/[^\w.$]+/g, "");
}

/** Whether a part has a shape, as merge.json writes them. */
export function hasShape(part: Part, shape: string | undefined): boolean {
  if (shape === undefined) return false;
  return patternOf(shape).test(`${part.type} ${part.children.map(({ type }) => type).join(" ")} :: ${part.text}`);
}

function textsAt(part: Part, path: string): string[] {
  const texts = path.startsWith("~")
    ? (patternOf(path.slice(1)).exec(part.text)?.slice(1).filter(Boolean) ?? [])
    : partsAt(part, path).map(({ text }) => text);
  return texts.map((text) => text.replace(/["'`]|\B\s+|\s+\B/g, "") || text);
}

export function partsAt(part: Part, path: string): Part[] {
  for (const alternative of path.split(" | ")) {
    const found: Part[] = [];
    for (const term of alternative.split(" ")) found.push(...term.split("/").reduce(takeStep, [part]));
    if (found.length > 0) return found;
  }
  return [];
}

function takeStep(parts: readonly Part[], step: string): Part[] {
  if (step.length > 1 && step.endsWith("+")) {
    const next = takeStep(parts, step.slice(0, -1));
    return next.flatMap((part) => {
      const deeper = takeStep([part], step);
      return deeper.length > 0 ? deeper : part;
    });
  }
  const fits = (child: Part): boolean =>
    step === "*" ? child.named && !child.isComment : child.field === step || child.type === step;
  const [only] = parts;
  return only && parts.length === 1 ? only.children.filter(fits) : parts.flatMap((part) => part.children.filter(fits));
}
