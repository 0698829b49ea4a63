import type { Side, Versions } from "../../text/pieces.js";
import type { Item } from "../reading/layout.js";

/** One child of a merged node, with what it is in each version that has it. */
export interface Entry extends Partial<Versions<Item>> {
  /** Why the sides disagree about it. Each then gets its own version, or nothing if it has none. */
  readonly dispute?: string;
}

/** The entry's item on any side. */
export function anyItem({ mine, generated, base }: Entry): Item {
  const item = mine ?? generated ?? base;
  if (!item) throw new Error("An entry has at least one item.");
  return item;
}

export const REMOVED_AND_CHANGED: Record<Side, string> = {
  mine: "You removed this, and the generator changed it.",
  generated: "The generator removed this, and you changed it.",
};

export function removedAndUsed({ name, remover }: { name: string; remover: Side }): string {
  return remover === "mine"
    ? `You removed or renamed \`${name}\`, and new generated code uses it.`
    : `The generator removed or renamed \`${name}\`, and your code uses it.`;
}

export const BOTH_ADDED = "You and the generator both added this, differently.";
export const UNKNOWN_ORDER = "You and the generator both changed the code here, and its order matters.";
export const USED_BY_ONE_SIDE = "Only one side of another conflict in this file uses this import.";
