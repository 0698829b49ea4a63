import type { Span } from "../../../../syntax/text-edit.js";
import { SIDES, type Side, type Versions } from "../../../text/pieces.js";
import type { Reliance } from "../../../tree/arranging/reliance.js";
import type { Part, Source } from "../../../tree/reading/part.js";
import { type Fault, togetherWould } from "../fault.js";

/** Code that works in its own side's version, and not with the declaration that the merged text has. */
export type BrokenUse = Fault & Reliance;

/** A name that must be declared above the code that uses it. */
export interface NameInTurn {
  readonly declaration?: Part;
  readonly uses: readonly Span[];
}

/**
 * A use that nothing above it declares, although it has a declaration on the side that it comes from and the other side
 * does not have the fault. `whenGone` says why, if the merged text has no declaration at all.
 */
export function useOutOfTurn(
  name: string,
  merged: Part,
  roots: Versions<Part>,
  read: (root: Part) => NameInTurn,
  whenGone?: (user: Side) => string,
): BrokenUse[] {
  const inMerged = read(merged);
  const use = earlyUse(inMerged);
  if (!use) return [];
  const sides = SIDES.map((user) => ({ user, ...read(roots[user]) }));
  if (sides.some(earlyUse)) return [];
  const line = lineOf(merged.source, use);
  const users = sides.filter(({ uses }) => uses.length > 0);
  const found =
    users.find(({ user, uses }) => uses.some((own) => lineOf(roots[user].source, own) === line)) ?? users[0];
  if (!found?.declaration) return [];

  const { user, declaration, uses } = found;
  const common = { user, declaration, symbol: name };
  if (!inMerged.declaration) return whenGone ? [{ ...common, spans: [use], reason: whenGone(user) }] : [];
  const reason = togetherWould(`use \`${name}\` above its definition`);
  return [{ ...common, spans: [use, inMerged.declaration], laterUses: uses, reason }];
}

function earlyUse({ declaration, uses: [first] }: NameInTurn): Span | undefined {
  return first && declaration && first.end > declaration.start ? undefined : first;
}

function lineOf({ file: { lines } }: Source, { end }: Span): string {
  return lines.textOf(lines.lineAt(end)).trim();
}
