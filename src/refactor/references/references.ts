import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { callWithArgument, parametersAmong } from "./arguments.js";
import { wholeFamilyOf } from "./family.js";
import { tracedCalleesOf } from "./flow/calls.js";
import { tracedMeaningOf } from "./flow/origins.js";
import { bindingsIn, type Meaning, UNSETTLED } from "./meaning.js";
import { isText, type Mention } from "./mentions.js";
import { isAccess } from "./paths.js";
import { mayMean } from "./possible.js";
import { mentionsInReach } from "./reach.js";
import { meaningOfMention } from "./resolve.js";
import { rulesOf } from "./rules.js";

/** A mention and what it means. A shorthand such as `{ total }` is read twice: once as a value and once as a key. */
export interface Reading extends Mention {
  readonly side: "name" | "key";
  readonly meaning: Meaning;
}

/** What a request is about: one declaration, or several overloads. */
export type Targets = readonly [Binding, ...Binding[]];

/** What a language server said of some tokens. */
export type Answers = ReadonlyMap<CodeNode, Meaning>;

export interface References {
  /** What was asked about, and every declaration that has to keep the same name. */
  readonly family: readonly Binding[];
  /** Declarations included. */
  readonly certain: readonly Reading[];
  /** What syntax cannot settle, and may be a reference. */
  readonly doubtful: readonly Reading[];
  /** The mentions that are not references. */
  readonly others: readonly Reading[];
}

export function readingsOf(mentions: readonly Mention[], answers: Answers = new Map()): Reading[] {
  return mentions.flatMap((mention): Reading[] => {
    const { token } = mention;
    const asKey = isText(token) ? undefined : rulesOf(token).meaningAsKey?.(token);
    if (!asKey) return [{ ...mention, side: "name", meaning: answers.get(token) ?? meaningOfMention(mention) }];
    return [
      { ...mention, side: "name", meaning: meaningOfMention(mention) },
      { ...mention, side: "key", meaning: answers.get(token) ?? asKey },
    ];
  });
}

export function findReferences(targets: Targets, answers?: Answers): References {
  const bySyntax = readingsOf(mentionsInReach(targets[0]), answers);
  const family = familyOf(targets, bySyntax);
  const isDoubtful = (reading: Reading): boolean =>
    reading.meaning === UNSETTLED && family.some((binding) => mayMean(reading, binding));
  const afterTracing = new Map<Reading, Reading>();
  for (const reading of bySyntax) if (isDoubtful(reading)) afterTracing.set(reading, traced(reading, family));
  const readings = bySyntax.map((reading) => afterTracing.get(reading) ?? reading);
  const certain = readings.filter((reading) => refersTo(reading, family));
  const doubtful = [...afterTracing.values()].filter(({ meaning }) => meaning === UNSETTLED);
  const counted = new Set([...certain, ...doubtful]);
  return { family, certain, doubtful, others: readings.filter((reading) => !counted.has(reading)) };
}

/** Tracing may find more than a mention can mean. So it counts only if all that it finds is of the family, or none. */
function traced(reading: Reading, family: readonly Binding[]): Reading {
  const meaning = tracedMeaningOfReading(reading);
  const verdicts = new Set(bindingsIn(meaning).map((member) => refersTo({ meaning: [member] }, family)));
  return verdicts.size > 1 ? reading : { ...reading, meaning };
}

function tracedMeaningOfReading({ token, side }: Reading): Meaning {
  const isArgumentName = token.is("argument.name") && (side === "key" || !token.is("shorthand"));
  const call = isArgumentName ? callWithArgument(token) : undefined;
  if (call) return parametersAmong(bindingsIn(tracedCalleesOf(call)), token);
  return side === "name" && isAccess(token) ? tracedMeaningOf(token) : UNSETTLED;
}

export function refersTo({ meaning }: Pick<Reading, "meaning">, family: readonly Binding[]): boolean {
  return bindingsIn(meaning).some(({ node }) => family.some((binding) => binding.node === node));
}

/** One use that may mean either of two declarations ties them together, as an override does. */
function familyOf(targets: readonly Binding[], readings: readonly Reading[]): Binding[] {
  const ties = readings.filter(({ meaning }) => bindingsIn(meaning).length > 1);
  return wholeFamilyOf(targets, (binding) =>
    ties.filter((reading) => refersTo(reading, [binding])).flatMap(({ meaning }) => bindingsIn(meaning)),
  );
}
