import { otherSide, SIDES, type Versions } from "../text/pieces.js";
import type { Entry } from "./arranging/entry.js";
import type { Relocation } from "./hindsight.js";
import { keepsItsStrings } from "./matching/renames.js";
import { similarity } from "./matching/similarity.js";
import { allItemsOf, type Item } from "./reading/layout.js";
import { isImport } from "./reading/names.js";
import type { Part } from "./reading/part.js";

const MIN_SIMILARITY = 0.75;
/** A short key or field may well stand in two places by chance. */
const MIN_LENGTH = 30;

interface Found {
  readonly item: Item;
  /** The names of the declarations round it. */
  readonly owner: string;
}

/** Finds where in the same file the other side moved a declaration that one side edited. */
export function findRelocation(orphan: Entry, roots: Versions<Part>): Relocation | undefined {
  const editor = SIDES.find((side) => orphan[side]);
  if (!orphan.base || !editor) return undefined;
  const mover = otherSide(editor);
  const moved = findArrival(orphan.base, roots.base, roots[mover]);
  if (!moved) return undefined;
  const versions = { base: orphan.base, [editor]: orphan[editor], [mover]: moved };
  return { base: orphan.base.core, target: moved.core, versions };
}

/** The one declaration in `after` that is much like `original`, in a place where `before` has none of its name. */
export function findArrival(original: Item, before: Part, after: Part): Item | undefined {
  if (original.core.text.length < MIN_LENGTH || isImport(original.core)) return undefined;
  const oldOwners = namesakes(original, before).map(({ owner }) => owner);
  const arrivals = namesakes(original, after).filter(
    ({ item, owner }) =>
      !oldOwners.includes(owner) &&
      similarity(original.core, item.core) >= MIN_SIMILARITY &&
      keepsItsStrings(original, item),
  );
  return arrivals.length === 1 ? arrivals[0]?.item : undefined;
}

export function namesakes(original: Item, part: Part, owner = ""): Found[] {
  const name = original.identity?.name;
  if (name === undefined || !part.text.includes(name)) return [];
  return allItemsOf(part).flatMap((item) =>
    item.identity?.name === name && item.core.type === original.core.type
      ? [{ item, owner }]
      : namesakes(original, item.core, item.identity ? `${owner}.${item.identity.name}` : owner),
  );
}
