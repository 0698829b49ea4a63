import { SIDES, type Side, type Versions } from "../text/pieces.js";
import { BOTH_ADDED, type Entry } from "./arranging/entry.js";
import { type Reliance, withDisputed } from "./arranging/reliance.js";
import type { Item } from "./reading/layout.js";
import type { Part, Source } from "./reading/part.js";
import type { Needed } from "./scopes/needed.js";

/** What was decided at one place in the tree about parts that stand somewhere else. */
export class Plan {
  readonly #marked = new Map<Source, Part[]>();
  readonly #dropped = new Set<Part>();
  readonly #contested = new Map<Part, { side: Side; dispute: string }>();
  readonly #needed = new Map<Part, Needed>();
  readonly #grafts = new Map<Part, Entry>();
  readonly #blocks = new Map<Part, Versions<readonly Item[]>>();

  constructor(readonly reliances: readonly Reliance[]) {}

  /** Why a side's part may not be changed or removed without a look inside. */
  relianceOn(part: Part | undefined): Reliance | undefined {
    return this.reliances.find(({ declaration }) => part?.holds(declaration));
  }

  /** Whether a part holds something that is planned for, so that it cannot simply be copied. */
  reaches(part: Part): boolean {
    return this.#marked.get(part.source)?.some((marked) => part.holds(marked)) ?? false;
  }

  drop(part: Part): void {
    this.#dropped.add(this.#mark(part));
  }

  /** The part stands only if a conflict is settled for `side`. */
  contest(part: Part, side: Side, dispute: string = BOTH_ADDED): void {
    this.#contested.set(this.#mark(part), { side, dispute });
  }

  need(needed: Needed): void {
    this.#needed.set(this.#mark(needed.part), needed);
  }

  neededBy(part: Part): Needed | undefined {
    return this.#needed.get(part);
  }

  /** One side took code to the place of `part`. There it is merged with its other versions. */
  graft(part: Part, versions: Entry): void {
    this.#grafts.set(this.#mark(part), versions);
  }

  takeGraft(part: Part): Entry | undefined {
    const versions = this.#grafts.get(part);
    this.#grafts.delete(part);
    return versions;
  }

  /** As `graft`, for all the statements of a block. */
  fill(block: Part, items: Versions<readonly Item[]>): void {
    this.#blocks.set(this.#mark(block), items);
  }

  takeFilling(block: Part): Versions<readonly Item[]> | undefined {
    const items = this.#blocks.get(block);
    this.#blocks.delete(block);
    return items;
  }

  /** False if code was bound for a place that ended up inside a conflict, and so was never written. */
  get isCarriedOut(): boolean {
    return this.#grafts.size + this.#blocks.size === 0;
  }

  /** The entries without what is dropped, and with what is contested or relied on in dispute. */
  applyTo(arranged: readonly Entry[]): readonly Entry[] {
    const entries = this.reliances.reduce(withDisputed, arranged);
    if (this.#dropped.size + this.#contested.size === 0) return entries;
    return entries.flatMap((entry) => {
      for (const item of SIDES.flatMap((side) => entry[side] ?? [])) {
        if (this.#dropped.has(item.core)) return [];
        const contest = this.#contested.get(item.core);
        if (contest) return [{ [contest.side]: item, dispute: contest.dispute }];
      }
      return [entry];
    });
  }

  #mark(part: Part): Part {
    const marked = this.#marked.get(part.source) ?? [];
    marked.push(part);
    this.#marked.set(part.source, marked);
    return part;
  }
}
