import { isFree } from "../../tree/arranging/ties.js";
import { type Item, layoutOf } from "../../tree/reading/layout.js";
import { identityOf } from "../../tree/reading/names.js";
import type { Part } from "../../tree/reading/part.js";
import { patternOf } from "../../tree/reading/rules.js";
import { firstMatchInCode } from "../../tree/scopes/uses.js";
import { type Flaw, togetherWould } from "./fault.js";

const EXIT = /^(?:return|raise|throw|break|continue)\b/;
/** Keeps out members, and new variables of the same name. */
const BEFORE_A_VARIABLE = "(?<![\\w$.]|\\b(?:let|mut|const|va[lr]) )";
/** With a space before it, which a keyword argument does not have. */
const ASSIGNMENT = "(?: [-+*/%|&?]{0,2}=(?![=>])|\\+\\+|--)";

/** Statements that the grammar accepts, but that would never run or not compile where they now stand. */
export function statementFlaws(part: Part): Flaw[] {
  const isBlock = part.list?.kind === "sequence" && !part.list.separator;
  if (!isBlock) return strayAwait(part);
  const { elements } = layoutOf(part);
  return [...unreachable(elements), ...elements.flatMap((statement) => reassignedConstant(statement, part))];
}

function unreachable(statements: readonly Item[]): Flaw[] {
  // Ruby's `return if done` is a modifier, and leaves only sometimes.
  const exitIndex = statements.findIndex(({ core }) => EXIT.test(core.text) && !core.type.endsWith("modifier"));
  const exit = statements[exitIndex];
  const dead = exit && statements.slice(exitIndex + 1).find((statement) => !isFree(statement));
  if (!dead) return [];
  const reason = togetherWould("leave a statement that never runs");
  return [{ signature: `unreachable ${dead.core.type}`, spans: [exit.core, dead.core], reason }];
}

function reassignedConstant({ core }: Item, block: Part): Flaw[] {
  const { constant } = core.rules.data;
  const name = constant && patternOf(constant).exec(core.text)?.[1];
  if (!name || !block.text.includes(name, core.end - block.start)) return [];
  const assignment = firstMatchInCode(block, BEFORE_A_VARIABLE + name + ASSIGNMENT, core.end);
  if (!assignment) return [];
  const reason = togetherWould(`assign to the constant \`${name}\``);
  return [{ signature: `assigned ${name}`, spans: [core, assignment], reason }];
}

function strayAwait(part: Part): Flaw[] {
  if (!part.text.includes("await") || !isFunction(part) || isAsync(part) || !part.children.some(awaits)) return [];
  const reason = togetherWould("use `await` in a function that is not async");
  return [{ signature: `await ${identityOf(part)?.name}`, spans: [part], reason }];
}

function awaits(part: Part): boolean {
  if (!part.text.includes("await") || isFunction(part) || isAsync(part)) return false;
  return part.type === "await" || part.children.some(awaits);
}

function isFunction({ children }: Part): boolean {
  return children.some(({ list }) => list?.kind === "parameters");
}

function isAsync({ children }: Part): boolean {
  return children.some(({ text }) => /^(?:\w+ )*async(?: \w+)*$/.test(text));
}
