import type { CodeNode } from "../../analysis/code-node.js";
import type { Holder, UNSETTLED } from "../meaning.js";

/** The value itself, or anything that library objects hold inside it. It stays that when a step is added or taken. */
export const ANY_DEPTH = Number.POSITIVE_INFINITY;
const DEEPEST = 3;

/**
 * One step of the search. `depth` counts steps into collections: 0 is the value and 1 its elements.
 * `value` asks what an expression gives, and `additions` what other code puts into the collection that it gives.
 */
export interface Question {
  readonly kind: "value" | "additions";
  readonly node: CodeNode;
  readonly depth: number;
}

/** What answering a question leads to: an origin, another question, or the end of what can be known. */
export type Lead = Holder | Question | typeof UNSETTLED;

export function askValues(nodes: readonly (CodeNode | undefined)[], depth: number): Question[] {
  return ask("value", nodes, depth);
}

export function askAdditions(nodes: readonly CodeNode[], depth: number): Question[] {
  return depth > 0 ? ask("additions", nodes, depth) : [];
}

const questionsAbout = new WeakMap<CodeNode, Question[]>();

/** One question is always the same object, so that a search meets it once and its answer can be remembered. */
function ask(kind: Question["kind"], nodes: readonly (CodeNode | undefined)[], wanted: number): Question[] {
  const depth = wanted > DEEPEST ? ANY_DEPTH : wanted;
  return nodes
    .filter((node) => node !== undefined)
    .map((node) => {
      const before = questionsAbout.get(node) ?? [];
      const same = before.find((question) => question.kind === kind && question.depth === depth);
      const question = same ?? { kind, node, depth };
      if (!same) questionsAbout.set(node, [...before, question]);
      return question;
    });
}
