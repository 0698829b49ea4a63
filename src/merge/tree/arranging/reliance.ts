import type { Span } from "../../../syntax/text-edit.js";
import { otherSide, type Side } from "../../text/pieces.js";
import type { Part } from "../reading/part.js";
import { anyItem, type Entry } from "./entry.js";

/** A declaration that one side's code relies on, and that a merge would change under it. Both are that side's. */
export interface Reliance {
  readonly user: Side;
  readonly declaration: Part;
  /** Given where the declaration is sound, but would come after these. */
  readonly laterUses?: readonly Span[];
  readonly reason: string;
}

/** The entries with the declaration in dispute, if this is the list where it goes wrong. */
export function withDisputed(entries: readonly Entry[], reliance: Reliance): readonly Entry[] {
  const { user, declaration, laterUses, reason: dispute } = reliance;
  const index = entries.findIndex((entry) => entry[user]?.core.holds(declaration));
  const entry = entries[index];
  if (!entry) return entries;
  if (!laterUses) {
    return entry[user]?.core.type === declaration.type ? entries.with(index, { ...entry, dispute }) : entries;
  }
  const holdsUse = ({ [user]: item }: Entry): boolean =>
    item !== undefined && laterUses.some(({ end }) => item.core.start < end && end <= item.core.end);
  const firstUse = entries.slice(0, index).findIndex(holdsUse);
  if (firstUse < 0) return entries;
  // The user gets it back above the use. The other side keeps it where it came to stand.
  const other = otherSide(user);
  return entries
    .with(index, { [other]: entry[other] ?? anyItem(entry), dispute })
    .toSpliced(firstUse, 0, { [user]: entry[user], dispute });
}
