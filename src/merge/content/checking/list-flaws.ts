import { groupBy } from "../../text/group-by.js";
import { isMisordered } from "../../tree/arranging/ties.js";
import { type Item, layoutOf } from "../../tree/reading/layout.js";
import { hasShape } from "../../tree/reading/names.js";
import type { Part } from "../../tree/reading/part.js";
import type { ListRule } from "../../tree/reading/rules.js";
import { type Claim, nameClaims, valueClaims } from "./claims.js";
import { type Flaw, togetherWould } from "./fault.js";

/** Names and values that stand twice in a list, and elements in an order that the language forbids. */
export function listFlaws(part: Part, owner: Part | undefined): Flaw[] {
  const { list } = part;
  if (!list) return [];
  const { elements } = layoutOf(part);
  const special = owner && list.within?.find((rule) => hasShape(owner, rule.owner));
  const rule = special ? { ...special, kind: list.kind } : list;
  const ruled = special ? elements.filter(({ core }) => hasShape(core, special.elements)) : elements;
  const claims = [...elements.flatMap((element) => nameClaims(element, list)), ...valueClaims(ruled, rule)];
  return [...duplicates(part, claims), ...misorder(part, ruled, rule)];
}

function duplicates({ type }: Part, claims: readonly Claim[]): Flaw[] {
  return [...groupBy(claims, ({ key }) => key)]
    .filter(([, rivals]) => rivals.length > 1)
    .map(([key, rivals]) => ({
      signature: `${type} ${key} ${rivals.length}`,
      spans: rivals.map(({ part }) => part),
      reason: togetherWould("declare a name or a value twice"),
      symbol: rivals[0]?.name,
    }));
}

function misorder(part: Part, elements: readonly Item[], rule: ListRule): Flaw[] {
  if (!isMisordered(elements, rule)) return [];
  const reason = togetherWould("put these in an order that is not allowed");
  return [{ signature: `order ${part.type}`, spans: [part], reason }];
}
