import type { Side } from "../../text/pieces.js";
import { wordsIn } from "../../text/words.js";
import type { Plan } from "../plan.js";
import { layoutOf } from "../reading/layout.js";
import type { Part } from "../reading/part.js";
import { patternOf } from "../reading/rules.js";
import type { Entry } from "./entry.js";

interface Derive {
  readonly trait: string;
  readonly part: Part;
}

/** The traits in an attribute such as `#[derive(Clone, Debug)]`. Any other part has none. */
export function derivesOf(attribute: Part | undefined): Derive[] {
  const pattern = attribute?.rules.data.derive;
  const list = pattern && patternOf(pattern).test(attribute.text) ? firstListIn(attribute) : undefined;
  if (!list) return [];
  return layoutOf(list)
    .elements.filter(({ core }) => !core.isComment)
    .map(({ core }) => ({ trait: wordsIn(core.text).at(-1) ?? "", part: core }));
}

function firstListIn(part: Part): Part | undefined {
  return part.list ? part : part.children.map(firstListIn).find(Boolean);
}

/** Where the generator starts to derive a trait that I derive in another attribute, mine is enough. */
export function planDerives(entries: readonly Entry[], plan: Plan): void {
  const addedBy = (side: Side, entry: Entry): Derive[] => {
    const old = derivesOf(entry.base?.core).map(({ trait }) => trait);
    return derivesOf(entry[side]?.core).filter(({ trait }) => !old.includes(trait));
  };
  for (const entry of entries) {
    const added = addedBy("generated", entry);
    if (!entry.generated || added.length === 0) continue;
    const mine = entries.filter((other) => other !== entry).flatMap((other) => addedBy("mine", other));
    const repeated = added.filter(({ trait }) => mine.some((own) => own.trait === trait));
    const isAllRepeated = !entry.mine && repeated.length === derivesOf(entry.generated.core).length;
    if (isAllRepeated) plan.drop(entry.generated.core);
    else for (const { part } of repeated) plan.drop(part);
  }
}
