// Where no type is written or inferred, a value is traced back to all the places where it can come from: through
// variables, fields, arguments, results and the standard library's collections. Order and branches are not looked at,
// so the answer may be too wide. It is never too narrow: what the search cannot follow leaves it incomplete.

import type { CodeNode } from "../../analysis/code-node.js";
import { type Holder, known, type Meaning, UNSETTLED } from "../meaning.js";
import { memberOf } from "../members.js";
import { isText, nameIn } from "../mentions.js";
import { qualifierOf } from "../paths.js";
import { remembered } from "../remembered.js";
import { meaningOf } from "../resolve.js";
import { wordsOf } from "../words.js";
import { leadsOfAdditions } from "./additions.js";
import { leadsOfValue } from "./expressions.js";
import { ANY_DEPTH, askValues, type Lead, type Question } from "./leads.js";

const MAX_QUESTIONS = 2000;

export interface Origins {
  /** `LIBRARY` stands only for the core library, whose members are known. */
  readonly holders: readonly Holder[];
  readonly isComplete: boolean;
  /** Whether each step knew how deep in a collection it was. */
  readonly isExact: boolean;
}

/** With `exactOnly`, leaves out what is found by a step that is not exact. */
export function originsOf(expression: CodeNode, depth: number, { exactOnly = false } = {}): Origins {
  const questions = new Set(askValues([expression], depth));
  const holders: Holder[] = [];
  let isComplete = true;
  const follow = (lead: Lead): void => {
    if (lead === UNSETTLED) isComplete = false;
    else if (!isQuestion(lead)) holders.push(lead);
    else if (questions.size > MAX_QUESTIONS || (exactOnly && lead.depth === ANY_DEPTH)) isComplete = false;
    else questions.add(lead);
  };
  for (const question of questions) {
    leadsOf(question).forEach(follow);
    if (!isComplete && !exactOnly) break;
  }
  return { holders, isComplete, isExact: [...questions].every((question) => question.depth !== ANY_DEPTH) };
}

const leadsOf = remembered<Question, Lead[]>(
  ({ kind, node, depth }) => (kind === "value" ? leadsOfValue(node, depth) : leadsOfAdditions(node, depth)),
  [UNSETTLED],
);

function isQuestion(lead: Holder | Question): lead is Question {
  return "depth" in lead;
}

/** What a name means; or, after a dot whose left side has no known type, every member that it can mean. */
export const tracedMeaningOf = remembered<CodeNode, Meaning>((token) => {
  const meaning = isText(token) ? UNSETTLED : meaningOf(token);
  const origins = meaning === UNSETTLED ? originsOfObject(token) : undefined;
  if (!origins) return meaning;
  if (!origins.isComplete) return UNSETTLED;
  const name = nameIn(token);
  const ours = origins.holders.filter(({ kind }) => kind !== "library");
  const members = [...new Set(ours.flatMap((holder) => known(memberOf([holder], name, token))))];
  const mayBeLibrarys = ours.length < origins.holders.length && wordsOf(token, "coreMembers").has(name);
  if (members.length > 0) return mayBeLibrarys ? UNSETTLED : members;
  return mayBeLibrarys && ours.length === 0 && origins.isExact ? [] : UNSETTLED;
}, UNSETTLED);

function originsOfObject(token: CodeNode): Origins | undefined {
  const qualifier = qualifierOf(token);
  if (qualifier) return originsOf(qualifier, 0);
  // Ruby's `items.sum(&:price)`
  const call = token.parent?.type === "block_argument" ? token.enclosing("call") : undefined;
  const receiver = call?.part("call.receiver");
  const isOnElements = wordsOf(token, "elementCallbacks").has(call?.part("call.name")?.text ?? "");
  return receiver && originsOf(receiver, isOnElements ? 1 : ANY_DEPTH);
}
