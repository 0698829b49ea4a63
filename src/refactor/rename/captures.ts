import path from "node:path";
import { applyEdits } from "../../syntax/text-edit.js";
import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { startsWithCapital } from "../analysis/names.js";
import { refusalAt } from "../outcome.js";
import { stemOf } from "../references/escapes.js";
import { kinOf, nameOfType, ownerOf } from "../references/hierarchy.js";
import { bindingsIn, UNSETTLED } from "../references/meaning.js";
import { type Mention, mentionsIn } from "../references/mentions.js";
import { projectOf } from "../references/project.js";
import { isLexical, lexicalMentionsIn } from "../references/reach.js";
import { type Reading, type References, readingsOf, refersTo } from "../references/references.js";
import { modulesOf, rulesOf } from "../references/rules.js";
import { CHOOSE_ANOTHER } from "./collisions.js";
import type { Renaming } from "./edits.js";

/** What a C# setter declares without a word. */
const IMPLICIT_NAMES = ["value"];

function placeOf(token: CodeNode, offset: number): string {
  return `${token.unit.file.path} ${offset}`;
}

/** Resolves the new name everywhere in the renamed code. Refuses unless it means the target just where the old one did. */
export function checkNoCapture({ family }: References, renaming: Renaming, to: string): void {
  const [target] = family;
  if (!target || isHarmless(target, family, renaming, to)) return;
  const texts = new Map([...renaming].map(([{ file }, edits]) => [file.path, applyEdits(file.text, edits)]));
  const project = projectOf(target.node).withTexts(texts);
  const mayMeet = audienceOfNewName(target, family, to);
  const mentions = family.every(isLexical)
    ? lexicalMentionsIn(
        [...texts.keys()].flatMap((file) => project.unit(file) ?? []),
        to,
      )
    : project
        .search(to, { accepts: (file) => texts.has(file) || mayMeet(file) })
        .flatMap((unit) => mentionsIn(unit, to));
  const readings = readingsOf(mentions);

  const renamed = renamedPlaces(renaming);
  const before = ({ token, start }: Reading): Reading | undefined => renamed.get(placeOf(token, start));
  const isDeclaration = (reading: Reading): boolean => family.some(({ node }) => node === before(reading)?.token);
  const familyAfter = readings
    .filter((reading) => reading.side === "name" && isDeclaration(reading))
    .flatMap(({ meaning }) => bindingsIn(meaning));

  const intruder = readings.find((reading) => !before(reading) && refersTo(reading, familyAfter));
  if (intruder) {
    const reason = `The name \`${to}\` is already in use here, and would come to mean the renamed \`${target.name}\`: a collision.`;
    throw refusalAt(intruder.token, reason, CHOOSE_ANOTHER);
  }
  const stillRefers = (reading: Reading): boolean =>
    refersTo(reading, familyAfter) || (reading.meaning === UNSETTLED && !isDeclaration(reading));
  const kept = new Set(readings.filter(stillRefers).map(before));
  const lost = [...renamed.values()].find((reading) => !kept.has(reading));
  if (lost) {
    const reason = `Here \`${to}\` would not mean the renamed \`${target.name}\`: the name is already in use, or cannot be seen from here.`;
    throw refusalAt(lost.token, reason, CHOOSE_ANOTHER);
  }
}

/** Which of the files that are not edited can come to mean the target by its new name. */
function audienceOfNewName(target: Binding, family: readonly Binding[], to: string): (file: string) => boolean {
  const { node, isMember } = target;
  const project = projectOf(node);
  const has = (file: string, words: readonly (string | undefined)[]): boolean =>
    words.some((word) => word === undefined || project.hasWord(file, word));
  if (isMember && !rulesOf(node).isExtension?.(target)) {
    // What another file calls on an object whose type it never names is a collision in the hierarchy too.
    const kinNames = [...new Set(family.flatMap((member) => kinOf(ownerOf(member))).map(nameOfType))];
    return (file) => has(file, kinNames);
  }
  if (node.unit.dialect.id === "python") {
    return (file) => has(file, [stemOf(node.unit)]) || project.textOf(file)?.includes("import *") === true;
  }
  const { folder, accepts } = modulesOf(node).audienceOf?.(node, to, isMember) ?? {};
  return (file) => (folder === undefined || path.posix.dirname(file) === folder) && accepts?.(file) !== false;
}

/** A name that the code does not have yet can meet no other, and needs no second analysis. */
function isHarmless(target: Binding, family: readonly Binding[], renaming: Renaming, to: string): boolean {
  // The first character decides what is exported, what is a pattern and what is a tag.
  const sortOf = (name: string): string => (name.startsWith("_") ? "private" : String(startsWithCapital(name)));
  if (sortOf(to) !== sortOf(target.name) || IMPLICIT_NAMES.includes(to)) return false;
  if (!family.every(isLexical)) return !projectOf(target.node).hasAnyWord([to]);
  return family.every((local) => !mayMeetLocal(local, to, renaming));
}

function mayMeetLocal({ node, scope }: Binding, name: string, renaming: Renaming): boolean {
  const isNear = ({ token }: Mention): boolean => scope.contains(token) || token.is("argument.name");
  const isMentioned = [...renaming.keys()].some((unit) => mentionsIn(unit, name).some(isNear));
  // In Ruby, a block's assignment to the name of an outer variable declares nothing.
  return isMentioned || node.unit.scopes.lookup(name, node) !== undefined;
}

/** The renamed mentions, by where each is afterwards. */
function renamedPlaces(renaming: Renaming): Map<string, Reading> {
  const places = new Map<string, Reading>();
  for (const edits of renaming.values()) {
    let growth = 0;
    for (const { start, end, text, nameAt, reading } of edits) {
      places.set(placeOf(reading.token, start + growth + nameAt), reading);
      growth += text.length - (end - start);
    }
  }
  return places;
}
