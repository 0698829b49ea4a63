import { groupBy } from "../../text/group-by.js";
import { SIDES, type Versions } from "../../text/pieces.js";
import type { Part } from "../../tree/reading/part.js";
import { remembered } from "../../tree/reading/remembered.js";
import type { Flaw } from "./fault.js";

/** Finds the flaws of one part, but not those of the parts inside it. `owner` is its parent. */
type Inspect<Found extends Flaw> = (part: Part, owner: Part | undefined) => Found[];

const MAX_PEERS = 4;

/** Makes a function that gives the flaws of a merged text which neither side has. */
export function newFlawFinder<Found extends Flaw>(
  inspect: Inspect<Found>,
): (merged: Part, roots: Versions<Part>) => Found[] {
  /** `peers` are the same node on each side. A child that stands word for word among theirs is passed over. */
  const flawsIn = (part: Part, peers: readonly Part[], owner?: Part): Found[] => [
    ...inspect(part, owner),
    ...newChildrenOf(part, peers).flatMap((inner) => flawsIn(inner.child, inner.peers, part)),
  ];
  const signaturesIn = remembered((root: Part) => flawsIn(root, []).map((flaw) => flaw.signature));

  return (merged, roots) => {
    const sides = SIDES.map((side) => roots[side]);
    const flaws = flawsIn(merged, sides);
    if (flaws.length === 0) return [];
    const known = new Set(sides.flatMap(signaturesIn));
    return flaws.filter(({ signature }) => !known.has(signature));
  };
}

function newChildrenOf(part: Part, peers: readonly Part[]): { child: Part; peers: Part[] }[] {
  const peerChildren = peers.flatMap(({ children }) => children);
  const knownTexts = new Set(peerChildren.map(({ text }) => text));
  const ownTexts = new Set(part.children.map(({ text }) => text));
  const changed = groupBy(
    peerChildren.filter(({ text }) => !ownTexts.has(text)),
    openingOf,
  );
  return part.children
    .filter((child) => child.named && !knownTexts.has(child.text))
    .map((child) => ({ child, peers: changed.get(openingOf(child))?.slice(0, MAX_PEERS) ?? [] }));
}

/** A guess at which node this is. A wrong one only costs time. */
function openingOf({ type, list, text }: Part): string {
  return list ? type : `${type} ${/^[^\n({:=]*/.exec(text)?.[0]}`;
}
