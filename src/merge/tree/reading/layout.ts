import { hasShape, type Identity, identityOf } from "./names.js";
import type { Part } from "./part.js";
import { remembered } from "./remembered.js";
import type { ListRule } from "./rules.js";

/** A child of a part, with all that moves and goes with it. */
export interface Item {
  readonly core: Part;
  /** The comments and attributes above it. */
  readonly leading: Part[];
  separator?: Part;
  /** The comments after it on its line. */
  readonly trailing: Part[];
  readonly identity?: Identity;
}

/** The children of a part. If it is no list, they are all in `head`. */
export interface Layout {
  readonly head: readonly Item[];
  readonly elements: readonly Item[];
  readonly tail: readonly Item[];
}

export const EMPTY_LAYOUT: Layout = { head: [], elements: [], tail: [] };

const DEFAULT_TERMINATORS = [";"];
/** Tokens that end an element, as in `name:` and `name?`, and never the list that it is the last of. */
const SUFFIX = /^[:?!*&.=]+$/;

export function itemOf(core: Part): Item {
  const isNamed = core.rules.has("attached", core);
  return { core, leading: [], trailing: [], identity: isNamed ? identityOf(core) : undefined };
}

export function firstPartOf({ leading, core }: Item): Part {
  return leading[0] ?? core;
}

export function isAttached(part: Part): boolean {
  return part.isComment || part.rules.has("attached", part);
}

function terminatorsOf(rule: ListRule): readonly string[] {
  return rule.terminators ?? DEFAULT_TERMINATORS;
}

export const layoutOf = remembered((part: Part): Layout => {
  const { children, list: rule } = part;
  const region = rule && elementRegion(children, rule);
  if (!rule || !region) return { ...EMPTY_LAYOUT, head: children.map(itemOf) };
  const [start, end] = region;
  const inside = children.slice(start, end);
  const items = rule.separator ? separatedItems(inside, rule) : terminatedItems(inside, rule);
  return {
    head: children.slice(0, start).map(itemOf),
    elements: withAttachments(items, rule),
    tail: children.slice(end).map(itemOf),
  };
});

export function allItemsOf(part: Part): Item[] {
  const { head, elements, tail } = layoutOf(part);
  return [...head, ...elements, ...tail];
}

function elementRegion(children: readonly Part[], rule: ListRule): [number, number] | undefined {
  const indexOf = (types: string, from: number): number =>
    children.findIndex((child, index) => index >= from && types.split(" ").includes(child.type));
  let start = rule.after ? indexOf(rule.after, 0) + 1 : 0;
  if (rule.after && start === 0) return undefined;
  const closer = rule.before ? indexOf(rule.before, start) : -1;
  let end = closer >= 0 ? closer : children.length;

  const joiners = rule.separator ? [rule.separator] : terminatorsOf(rule);
  const opens = (part: Part | undefined): boolean => part?.named === false && (start === 0 || /^\W+$/.test(part.text));
  const closes = (part: Part | undefined): boolean =>
    part?.named === false && !joiners.includes(part.type) && !(rule.separator && SUFFIX.test(part.text));
  while (end > start && closer < 0 && closes(children[end - 1])) end--;
  while (start < end && opens(children[start])) start++;
  return [start, end];
}

/** All that stands between two separators is one element. */
function separatedItems(parts: readonly Part[], rule: ListRule): Item[] {
  const items: Item[] = [];
  let pending: Part[] = [];
  const flush = (separator?: Part): void => {
    const first = pending.findIndex((part) => !isAttached(part));
    const end = pending.findLastIndex((part) => !isAttached(part)) + 1;
    const opener = pending[first];
    if (!opener) {
      items.push(...pending.map(itemOf), ...(separator ? [itemOf(separator)] : []));
      return;
    }
    const isGroup = end - first > 1 || rule.kind === "parameters";
    const core = isGroup ? opener.withChildren(pending.slice(first, end), "element") : opener;
    const rest = pending.slice(end);
    items.push(...pending.slice(0, first).map(itemOf));
    items.push({ core, leading: [], separator, trailing: separator ? rest : [], identity: identityOf(core, rule) });
    if (!separator) items.push(...rest.map(itemOf));
  };
  for (const part of parts) {
    if (part.named || part.type !== rule.separator) pending.push(part);
    else {
      flush(part);
      pending = [];
    }
  }
  flush();
  return items;
}

function terminatedItems(parts: readonly Part[], rule: ListRule): Item[] {
  const isTerminator = (part: Part | undefined): boolean =>
    part?.named === false && terminatorsOf(rule).includes(part.type);
  const items: Item[] = [];
  for (const part of parts) {
    const last = items.at(-1);
    if (isTerminator(part) && last && !last.separator && !last.core.isComment) {
      last.separator = part;
      continue;
    }
    const separator = rule.alwaysTerminated && isTerminator(part.children.at(-1)) ? part.children.at(-1) : undefined;
    const core = separator ? part.withChildren(part.children.slice(0, -1)) : part;
    items.push({ core, leading: [], separator, trailing: [], identity: identityOf(core, rule) });
  }
  return items;
}

/** Gives each element the comments on its line, and the comments and attributes right above it. */
function withAttachments(items: readonly Item[], rule: ListRule): Item[] {
  const attached: Item[] = [];
  for (const item of items) {
    const last = attached.at(-1);
    if (last && !isAttached(last.core) && trails(item.core)) {
      last.trailing.push(item.core);
      continue;
    }
    while (!isAttached(item.core) && belongsTo(attached.at(-1), item, rule)) {
      item.leading.unshift(...attached.splice(-1).map(({ core }) => core));
    }
    attached.push(item);
  }
  return attached;
}

function trails(part: Part): boolean {
  return part.isComment
    ? !part.gap.includes("\n")
    : /^\w?["']/.test(part.text) && hasShape(part, part.rules.data.trailer);
}

function belongsTo(above: Item | undefined, item: Item, rule: ListRule): boolean {
  if (!above || above.separator || !isAttached(above.core)) return false;
  if (!above.core.isComment) return true;
  const { gap } = firstPartOf(item);
  // Among statements, a comment speaks of a passage more often than of one statement.
  if (rule.kind === "sequence" && !rule.separator) return false;
  return gap.indexOf("\n") === gap.lastIndexOf("\n") && (above.core.indent !== undefined || !gap.includes("\n"));
}
