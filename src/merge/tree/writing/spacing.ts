import { changedValue, mapVersions, type Side, type Versions } from "../../text/pieces.js";
import { anyItem, type Entry } from "../arranging/entry.js";
import { firstPartOf, type Item, isAttached } from "../reading/layout.js";
import type { Part } from "../reading/part.js";
import type { ListRule } from "../reading/rules.js";
import type { Indentation } from "./indentation.js";

type Version = keyof Versions<unknown>;

/** The element after another, and the white space before it. */
export interface Following {
  readonly entry: Entry;
  readonly gap: string;
}

type GapOf = (item: Item | undefined) => string | undefined;

const PREFERENCE = ["mine", "generated", "base"] as const;

/** The white space and the separators between the merged children of one node. Each side's own are kept where they fit. */
export class Spacing {
  readonly #indices: Versions<Map<Item | undefined, number>>;
  /** The side that put the elements on lines of their own, or on one line. The other side's additions follow it. */
  readonly #rewrapper: Side | undefined;
  readonly #usualSeparator: Part | undefined;

  constructor(
    readonly items: Versions<readonly Item[]>,
    readonly rule: ListRule | undefined,
  ) {
    this.#indices = mapVersions(items, (version) => new Map(version.map((item, index) => [item, index])));
    const { base, mine, generated } = mapVersions(items, isOnePerLine);
    const isComparable = rule && base !== undefined && mine !== undefined && generated !== undefined;
    if (isComparable && mine !== generated) this.#rewrapper = mine === base ? "generated" : "mine";
    const versions: readonly Version[] = this.#rewrapper ? [this.#rewrapper, ...PREFERENCE] : PREFERENCE;
    this.#usualSeparator = versions
      .map((version) => items[version].find((item) => item.separator)?.separator)
      .find(Boolean);
  }

  gapBefore(entry: Entry, previous: Entry | undefined, indentation: Indentation): string {
    const gapOf = (item: Item | undefined): string | undefined => {
      const part = item && firstPartOf(item);
      return part && indentation.gap(part.source, part.gap);
    };
    const rewrapper = this.#rewrapper;
    const isOwnGapOf = (version: Version): boolean => this.#areNeighbours(previous, entry, version);
    if (rewrapper && !isOwnGapOf(rewrapper)) {
      const gap = gapOf(this.#typical(rewrapper, previous !== undefined));
      if (gap !== undefined) return previous && gap === "" ? " " : gap;
    }
    const [mine, generated, base] = PREFERENCE.map((version) =>
      isOwnGapOf(version) ? gapOf(entry[version]) : undefined,
    );
    const own = mine === base ? (generated ?? mine) : (mine ?? generated);
    if (own !== undefined) return own;
    if (!previous && !this.rule) return gapOf(anyItem(entry)) ?? "";
    if (!previous) return gapOf(this.items.mine[0] ?? this.items.generated[0]) ?? "";
    return this.#gapBetweenStrangers(previous, entry, gapOf);
  }

  /** For two entries that are neighbours in no version. */
  #gapBetweenStrangers(previous: Entry, entry: Entry, gapOf: GapOf): string {
    const before = this.#firstFound((version) =>
      (this.#indices[version].get(entry[version]) ?? 0) > 0 ? entry[version] : undefined,
    );
    const [ownGap, gapAfterPrevious] = [gapOf(before), gapOf(this.#follower(previous))];
    if (ownGap === undefined) return this.#gapBeforeOpener(previous, entry, gapOf);
    // A constant that now follows a function is set off from it as the function was from what it had next.
    const isSetOff = this.rule && !haveOneType(previous, entry) && newlines(gapAfterPrevious) > newlines(ownGap);
    return isSetOff ? withIndentOf(gapAfterPrevious, ownGap) : ownGap;
  }

  /** For an entry that came first in its own version, and so has no gap to bring. */
  #gapBeforeOpener(previous: Entry, entry: Entry, gapOf: GapOf): string {
    const gapAfterPrevious = gapOf(this.#follower(previous));
    const isSameKind = haveOneType(previous, entry);
    const first = firstPartOf(anyItem(entry));
    const isModifier = !this.rule && !isAttached(first) && !isAttached(anyItem(previous).core);
    if (isModifier && gapAfterPrevious === " ") return " ";
    const lineStart = first.indent === undefined ? undefined : gapOf(anyItem(entry)) || "\n";
    const borrowed = isSameKind ? undefined : gapAfterPrevious;
    const gap = borrowed ?? gapOf(this.#follower(entry)) ?? lineStart ?? " ";
    if (lineStart === undefined) return gap;
    if (isSameKind && isShort(first)) return withIndentOf("\n", lineStart);
    const isDeclaration = this.rule?.kind === "set" && this.rule.scope !== undefined && !isShort(first);
    return withIndentOf(isDeclaration && newlines(gap) < 2 ? "\n\n" : gap, lineStart);
  }

  /** The separator or terminator that follows an element. */
  separatorAfter(entry: Entry, next: Following | undefined, indentation: Indentation, isAlone: boolean): string {
    const { rule } = this;
    const { core } = anyItem(entry);
    if (!rule || isAttached(core)) return "";
    if (isAlone && rule.loneSeparator) return rule.separator ?? "";
    const textOf = (separator: Part | undefined): string =>
      separator ? indentation.gap(separator.source, separator.gap) + separator.text : "";
    const own = chosen(entry, (item) => textOf(item.separator));
    const usual = textOf(this.#usualSeparator);
    if (!rule.separator) {
      if (own || !next || !this.#needsTerminator(entry, next, rule)) return own;
      return usual || (rule.terminators?.[0] ?? "");
    }
    if (!next && !this.#hasTrailingSeparator()) return "";
    const followsRewrapper = this.#rewrapper !== undefined && !entry[this.#rewrapper]?.separator;
    if (own && !followsRewrapper) return own;
    return usual || (rule.separator === "," ? "," : ` ${rule.separator}`);
  }

  #needsTerminator(entry: Entry, next: Following, rule: ListRule): boolean {
    const isNeeded = rule.alwaysTerminated ? !anyItem(entry).core.text.endsWith("}") : !next.gap.includes("\n");
    const doesWithout = (version: Version): boolean =>
      this.#areNeighbours(entry, next.entry, version) && !entry[version]?.separator;
    return isNeeded && !PREFERENCE.some(doesWithout);
  }

  #hasTrailingSeparator(): boolean {
    const { base, mine, generated } = mapVersions(this.items, (version) => {
      const last = version.findLast(({ core }) => !isAttached(core));
      return last && last.separator !== undefined;
    });
    if (this.#rewrapper) return (this.#rewrapper === "mine" ? mine : generated) ?? false;
    return changedValue({ base, mine: mine ?? base, generated: generated ?? base }) ?? false;
  }

  #typical(side: Side, isLater: boolean): Item | undefined {
    return (isLater ? this.items[side][1] : undefined) ?? this.items[side][0];
  }

  #areNeighbours(previous: Entry | undefined, entry: Entry, version: Version): boolean {
    const index = this.#indices[version].get(entry[version]);
    if (index === undefined) return false;
    return previous ? index > 0 && this.items[version][index - 1] === previous[version] : index === 0;
  }

  #follower(entry: Entry): Item | undefined {
    return this.#firstFound((version) => {
      const index = this.#indices[version].get(entry[version]);
      return index === undefined ? undefined : this.items[version][index + 1];
    });
  }

  #firstFound(find: (version: Version) => Item | undefined): Item | undefined {
    return PREFERENCE.map(find).find(Boolean);
  }
}

/** Of a trait of an entry, the value on the side that changed it. */
function chosen(entry: Entry, traitOf: (item: Item) => string): string {
  const { base, mine, generated } = entry;
  if (!base || !mine || !generated) return traitOf(anyItem(entry));
  return changedValue(mapVersions({ base, mine, generated }, traitOf));
}

function haveOneType(first: Entry, second: Entry): boolean {
  return anyItem(first).core.type === anyItem(second).core.type;
}

function isOnePerLine(items: readonly Item[]): boolean | undefined {
  const last = items.at(-1);
  return last && firstPartOf(last).indent !== undefined;
}

function isShort({ text }: Part): boolean {
  return !text.includes("\n");
}

function newlines(gap: string | undefined): number {
  return (gap ?? "").split("\n").length - 1;
}

/** The line breaks of one gap, with the indentation of another. */
function withIndentOf(breaks: string | undefined, indented: string): string {
  return "\n".repeat(Math.max(newlines(breaks), 1)) + indented.slice(indented.lastIndexOf("\n") + 1);
}
