import { contrastLines } from "../text/merge-lines.js";
import {
  BOTH_CHANGED,
  isClash,
  mapVersions,
  otherSide,
  type Piece,
  SIDES,
  type Side,
  type Versions,
} from "../text/pieces.js";
import { anyItem, BOTH_ADDED, type Entry, removedAndUsed, UNKNOWN_ORDER, USED_BY_ONE_SIDE } from "./arranging/entry.js";
import { canUnite } from "./arranging/twins.js";
import { type Children, type ChildrenContext, mergeChildren } from "./children.js";
import type { Hindsight } from "./hindsight.js";
import { sameCode } from "./matching/sameness.js";
import { retention } from "./matching/similarity.js";
import { findWrapped } from "./matching/wrapping.js";
import { Plan } from "./plan.js";
import { EMPTY_LAYOUT, type Item, itemOf, layoutOf } from "./reading/layout.js";
import type { Part } from "./reading/part.js";
import { findCollision, findNeeded, type Needed } from "./scopes/needed.js";
import { findLostVariable } from "./scopes/variables.js";
import { type EntryWriter, type Place, symbolAt, writeChildren } from "./writing/children.js";
import { clashingLines, linePieces, mergeLeaves } from "./writing/leaves.js";
import { isLineComment, Output } from "./writing/output.js";

/** There is no base where both sides added the part. */
type Parts = Omit<Versions<Part>, "base"> & { readonly base?: Part };

/** Code of which less than this is left was rewritten, and changes to the old code do not apply to it. */
const MIN_RETENTION = 0.3;

/** One attempt at a three-way merge of syntax trees. It looks inside a node only where both sides changed it. */
export class TreeMerge implements EntryWriter {
  readonly output = new Output();
  /** Declarations that one side edited, and that are missing on the other. */
  readonly orphans: Entry[] = [];
  readonly #plan: Plan;
  readonly #context: ChildrenContext;

  constructor(readonly hindsight: Hindsight) {
    this.#plan = new Plan(hindsight.reliances);
    this.#context = { plan: this.#plan, relocated: new Set(hindsight.relocations.map(({ base }) => base)) };
    for (const { target, versions } of hindsight.relocations) this.#plan.graft(target, versions);
    for (const [part, usedBy] of hindsight.unusedImports) {
      if (usedBy) this.#plan.contest(part, usedBy, USED_BY_ONE_SIDE);
      else this.#plan.drop(part);
    }
  }

  get isComplete(): boolean {
    return this.#plan.isCarriedOut;
  }

  resolve(entry: Entry): Entry {
    const { mine, generated } = entry;
    const isOneVersion = !mine || !generated || mine === generated;
    return (isOneVersion && this.#plan.takeGraft(anyItem(entry).core)) || entry;
  }

  mergeFixed(items: Versions<readonly Item[]>): Children | undefined {
    return mergeChildren(items, undefined, this.#context);
  }

  writeCore(entry: Entry, place: Place): void {
    const { core } = anyItem(entry);
    this.write(
      { base: entry.base?.core, mine: entry.mine?.core ?? core, generated: entry.generated?.core ?? core },
      place,
    );
    if (isLineComment(core)) this.output.endsInLineComment = true;
  }

  write(parts: Parts, place: Place): void {
    const { base, mine, generated } = parts;
    const distrust = this.hindsight.distrusted.get(mine);
    const whole = this.#wholeSide(parts, place);
    if (distrust !== undefined) this.#contrast(parts, distrust, place);
    else if (base && whole?.isOperation) this.output.compose(mine, () => this.#copy(whole, place));
    else if (whole) this.#copy(whole, place);
    else if (base?.text === "") this.#mergeInside({ mine, generated }, place);
    else if (base) this.output.compose(mine, () => this.#mergeChanged(withListOfOne({ base, mine, generated }), place));
    else if (canUnite(mine, generated)) this.#mergeInside(parts, place);
    else this.#contrast(parts, BOTH_ADDED, place);
  }

  /** The side to take as it is, if the other side has nothing to add. */
  #wholeSide({ base, mine, generated }: Parts, place: Place): Part | undefined {
    if (mine === generated) return mine;
    if (!base) return sameCode(mine, generated) ? mine : undefined;
    if (this.#plan.reaches(base) || this.#plan.relianceOn(mine) || this.#plan.relianceOn(generated)) return undefined;
    const textOf = (part: Part): string => (part.text.includes("\n") ? place.indentation.textOf(part) : part.text);
    if (generated.text === base.text || generated.text === mine.text) return mine;
    return mine.text === base.text || textOf(mine) === textOf(base) ? generated : undefined;
  }

  #copy(part: Part, place: Place): void {
    if (this.#plan.reaches(part) && part.children.length > 0) this.#mergeInside({ mine: part, generated: part }, place);
    else this.output.write(place.indentation.textOf(part));
  }

  #mergeChanged(parts: Versions<Part>, place: Place): void {
    const { base, mine, generated } = parts;
    const isExpression = !base.list && base.rules.path("names", base) === undefined;
    if (isExpression && this.#mergeWrapped(parts, place)) return;
    const mayBeRewritten = isExpression && base.type !== "element";
    const isComparable = (side: Part): boolean =>
      side.type === base.type && side.children.length > 0 && !(mayBeRewritten && wasRewritten(base, side));
    if (base.children.length === 0 || !isComparable(mine) || !isComparable(generated)) {
      this.#mergeWhole(parts, BOTH_CHANGED, place);
      return;
    }
    const needed = findNeeded(parts);
    const dispute = disputeOverVariables(parts, needed);
    if (dispute) {
      this.#contrast(parts, dispute, place);
      return;
    }
    for (const declaration of needed) this.#plan.need(declaration);
    this.#mergeInside(parts, place);
  }

  /** Where one side put something round the code, the other side's change is made inside that. */
  #mergeWrapped(parts: Versions<Part>, place: Place): boolean {
    const wrapped = { mine: findWrapped(parts.base, parts.mine), generated: findWrapped(parts.base, parts.generated) };
    const side = SIDES.find((candidate) => wrapped[candidate]);
    const inner = side && wrapped[side];
    if (!side || !inner) return false;
    const other = otherSide(side);
    if (wrapped[other] || parts[other].type !== parts.base.type) this.#mergeWhole(parts, BOTH_CHANGED, place);
    else {
      this.#plan.graft(inner, mapVersions({ ...parts, [side]: inner }, itemOf));
      this.#copy(parts[side], place);
    }
    return true;
  }

  #mergeInside(parts: Parts, place: Place): void {
    const layouts = {
      base: parts.base ? layoutOf(parts.base) : EMPTY_LAYOUT,
      mine: layoutOf(parts.mine),
      generated: layoutOf(parts.generated),
    };
    const elements = this.#plan.takeFilling(parts.mine) ?? mapVersions(layouts, (layout) => layout.elements);
    const runs = [
      this.mergeFixed(mapVersions(layouts, ({ head }) => head)),
      mergeChildren(elements, parts.mine.list, this.#context),
      this.mergeFixed(mapVersions(layouts, ({ tail }) => tail)),
    ];
    if (!runs.every((run) => run !== undefined)) {
      this.#mergeWhole(parts, UNKNOWN_ORDER, place);
      return;
    }
    runs
      .filter(({ entries }) => entries.length > 0)
      .forEach((run, index) => {
        this.orphans.push(...run.entries.filter(isOrphan));
        writeChildren(run, place, index === 0, this);
      });
  }

  #mergeWhole(parts: Parts, reason: string, place: Place): void {
    const { base, mine, generated } = parts;
    const whole = base && { base, mine, generated };
    const pieces = whole && (mergeLeaves(whole, place.indentation) ?? clashingLines(whole, place.indentation, reason));
    if (pieces) this.#writeAll(pieces, place);
    else this.#contrast(parts, reason, place);
  }

  #contrast(parts: Record<Side, Part>, reason: string, place: Place): void {
    const [mine, generated] = [place.indentation.textOf(parts.mine), place.indentation.textOf(parts.generated)];
    this.#writeAll(
      linePieces((ended) => contrastLines(ended(mine), ended(generated), reason)),
      place,
    );
  }

  #writeAll(pieces: readonly Piece[], place: Place): void {
    for (const piece of pieces) this.output.write(isClash(piece) ? { ...piece, symbol: symbolAt(place) } : piece);
  }
}

/** Why the two sides' local variables do not go together. */
function disputeOverVariables(parts: Versions<Part>, needed: readonly Needed[]): string | undefined {
  const collision = findCollision(parts);
  if (collision) return `One side added a parameter \`${collision}\`, and the other a variable of that name.`;
  const lost = needed.find(({ kind }) => kind === "local") ?? findLostVariable(parts);
  return lost && removedAndUsed(lost);
}

/** Where both sides made a set of one thing, as `A | B` is made of `A`, that thing was a set of one. */
function withListOfOne(parts: Versions<Part>): Versions<Part> {
  const { base, mine, generated } = parts;
  const holdsBase = (side: Part): boolean => side.children.some((child) => child.text === base.text);
  const isWidened = mine.list?.kind === "set" && mine.type === generated.type && mine.type !== base.type;
  return isWidened && holdsBase(mine) && holdsBase(generated)
    ? { ...parts, base: base.withChildren([base], mine.type) }
    : parts;
}

/** Also true where a side kept only something from inside the code, such as `f(x)` of `cached(f(x))`. */
function wasRewritten(base: Part, side: Part): boolean {
  const hasBlock = base.children.some(({ list }) => list) && base.children.every(({ list, named }) => list || !named);
  return !hasBlock && (retention(base, side) < MIN_RETENTION || findWrapped(side, base) !== undefined);
}

function isOrphan({ base, mine, generated, dispute }: Entry): boolean {
  return dispute !== undefined && base?.identity !== undefined && !(mine && generated);
}
