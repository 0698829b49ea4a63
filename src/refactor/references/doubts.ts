// What to make of a mention that neither syntax nor tracing can settle.

import { formatLocation, Refusal } from "../../errors.js";
import { counted } from "../../wording.js";
import type { Binding } from "../analysis/bindings.js";
import { startsWithCapital } from "../analysis/names.js";
import { memberDeclaredBy } from "./hierarchy.js";
import { bindingsIn } from "./meaning.js";
import { fillsLiteral, isText, type Mention } from "./mentions.js";
import { isAccess } from "./paths.js";
import { projectOf } from "./project.js";
import type { Reading, References } from "./references.js";
import { rulesOf } from "./rules.js";
import { usesLibraryWith, wordsOf } from "./words.js";

const MAX_LISTED = 10;
const MAX_QUOTED_LENGTH = 100;

/** The refusal that a language server may be able to lift. */
export class Doubt extends Refusal {
  constructor(readings: readonly Reading[], remedy: string) {
    const mentions = `${counted(readings.length, "mention")} of \`${readings[0]?.name}\``;
    super(`${mentions} cannot be resolved for sure:\n${listOf(readings)}`, { remedy });
  }
}

/** A line for each place, with its code. */
export function listOf(mentions: readonly Pick<Mention, "token">[]): string {
  return listOfLines(
    mentions.map(({ token: { unit, line } }) => ({ path: unit.file.path, line, code: unit.file.lines.textOf(line) })),
  );
}

export function listOfLines(places: readonly { path: string; line: number; code: string }[]): string {
  const lines = places.map(
    ({ path, line, code }) => `  ${formatLocation({ path, line })}: ${code.trim().slice(0, MAX_QUOTED_LENGTH)}`,
  );
  const distinct = [...new Set(lines)];
  const more = distinct.length > MAX_LISTED ? [`  and ${distinct.length - MAX_LISTED} more`] : [];
  return [...distinct.slice(0, MAX_LISTED), ...more].join("\n");
}

/**
 * Whether `object.name` must be the member, wherever the object comes from: no other object that the program can come
 * by has a member of that name.
 */
export function isOnlyCandidate({ family, doubtful, others }: References): boolean {
  const member = family.map(({ node }) => memberDeclaredBy(node)).find(Boolean);
  if (!member || !doubtful.every(({ token }) => isAccess(token)) || others.some(isRival)) return false;
  return rulesOf(member.node).isSealed?.(member) === true || !mayComeFromOutside(member);
}

/** An object of a library, or one made from data, can be passed from any file to any other. */
function mayComeFromOutside(member: Binding): boolean {
  const { name, node } = member;
  const project = projectOf(node);
  if (wordsOf(node, "coreMembers").has(name)) return true;
  if (project.hasAnyWord([...wordsOf(node, "memberMakers")])) return true;
  return [...project.sources.keys()].some((file) => {
    const unit = project.unit(file);
    return unit && (usesLibraryWith(name, unit) || rulesOf(node).mayMakeFromData?.(member, unit));
  });
}

/** Whether a mention that is no reference shows that some other object has a member of the name. */
function isRival(reading: Reading): boolean {
  const { token, side } = reading;
  if (isText(token)) return isRivalText(reading);
  if (token.is("state")) return false;
  const isVariable = token.unit.scopes.occurrenceAt(token) !== undefined && !memberDeclaredBy(token);
  const isParameter = token.is("argument.name") && bindingsIn(reading.meaning).length > 0;
  return side === "key" || !(isVariable || isParameter);
}

function isRivalText(reading: Reading): boolean {
  const { token } = reading;
  if (rulesOf(token).isOnlyKey?.(token)) return false;
  // `Point = namedtuple("Point", "x y")`
  const makesType = startsWithCapital(token.enclosing("assignment")?.part("assignment.target")?.text ?? "");
  return fillsLiteral(reading) || (makesType && token.enclosing("call") !== undefined);
}
