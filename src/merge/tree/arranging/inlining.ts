import { otherSide, SIDES, type Side } from "../../text/pieces.js";
import { sketchOf } from "../matching/sameness.js";
import type { Item } from "../reading/layout.js";
import type { Comparison } from "./changes.js";
import { isFree } from "./ties.js";

/**
 * Whether one side made `r = send(); return r` into `return send()`, while the other put a statement between the two.
 * That statement would come to run before the call that it was written to follow.
 */
export function movesCallPastAddition(comparison: Comparison): boolean {
  const { items, matches } = comparison;
  return SIDES.some((side) =>
    items.base.some((variable, index) => {
      const user = items.base[index + 1];
      if (!user || matches[side].has(variable) || !wasInlined(variable, user, matches[side].get(user))) return false;
      return addedBetween(variable, user, comparison, otherSide(side)).some((item) => !isFree(item));
    }),
  );
}

function wasInlined({ core }: Item, user: Item, changedUser: Item | undefined): boolean {
  if (!changedUser || !core.rules.has("variables", core)) return false;
  const callee = /=.*?([\w$.]+)\(/.exec(core.text)?.[1];
  return callee !== undefined && sketchOf(changedUser.core).includes(callee) && !sketchOf(user.core).includes(callee);
}

function addedBetween(first: Item, second: Item, { items, matches }: Comparison, side: Side): Item[] {
  const [from, to] = [matches[side].get(first), matches[side].get(second)];
  return from && to ? items[side].slice(items[side].indexOf(from) + 1, items[side].indexOf(to)) : [];
}
