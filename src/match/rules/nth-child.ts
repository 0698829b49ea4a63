import { InputError } from "../../errors.js";
import type { Bindings } from "../bindings.js";
import { type NodeTest, plainTest } from "../node-test.js";
import { Memo } from "./memo.js";

/** `An+B`: the sign of A, its digits, and B. Either term may be missing. */
const FORMULA = /^(?:([+-]?)(\d*)n)?([+-]?\d+)?$/i;

/** Counts named siblings from 1; with `ofRule`, only those that pass it. `position` is a number or `An+B`. */
export function nthChildTest(
  position: string,
  reverse: boolean,
  ofRule: NodeTest | undefined,
  mentions: readonly string[],
): NodeTest {
  const placesByParent = new Memo<Map<number, number>>(mentions);
  const isWanted = positionTest(position);
  const test: NodeTest["test"] = (node, bindings, relatives): Bindings | undefined => {
    const parent = relatives.parentOf(node);
    if (!parent) return undefined;
    const places = placesByParent.answer(parent, bindings, relatives, () => {
      const counted = parent.namedChildren.filter((other) => !ofRule || ofRule.test(other, bindings, relatives));
      return new Map(counted.map(({ id }, index) => [id, reverse ? counted.length - index : index + 1]));
    });
    const place = places.get(node.id);
    if (place === undefined || !isWanted(place)) return undefined;
    return ofRule ? ofRule.test(node, bindings, relatives) : bindings;
  };
  return { ...(ofRule ?? plainTest(test)), test };
}

function positionTest(formula: string): (place: number) => boolean {
  const [whole, sign, digits, constant] = FORMULA.exec(formula.replace(/\s/g, "")) ?? [];
  if (!whole) {
    throw new InputError(`"${formula}" is not a position for nthChild.`, {
      remedy: "Give a number from 1, or a formula such as 2n+1.",
    });
  }
  const step = sign === undefined ? 0 : Number(`${sign}${digits || 1}`);
  const offset = Number(constant ?? 0);
  if (step === 0) return (place) => place === offset;
  return (place) => {
    const n = (place - offset) / step;
    return Number.isInteger(n) && n >= 0;
  };
}
