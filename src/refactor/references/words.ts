// What is data about a language's names.

import { languageData } from "../../syntax/language-files.js";
import type { Language } from "../../syntax/languages.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import { hasWord, isListed, wordsIn } from "../languages/word-lists.js";
import { remembered, rememberedByWord } from "./remembered.js";
import { modulesOf } from "./rules.js";

/** The lists of `grammars/<id>/names.json`, each as lines of words. */
export type WordList =
  /** Kinds of node that are a path, whose last child is looked up in the one before. */
  | "paths"
  /** Kinds of node that wrap their first child and name the same thing, as `List<T>`. */
  | "applied"
  /** Generic types that have the members of their first argument. */
  | "transparent"
  /** Types that say nothing of their object, and allow any member. */
  | "anything"
  /** Types that every object has. */
  | "rootTypes"
  /** Members that the language or its library calls by name. */
  | "protocol"
  /** Members that some library calls by name, and that are everyday names too. */
  | "libraryProtocol"
  /** Library types that call no member of a subtype but those of `protocol`. */
  | "plainBases"
  /** Calls that take the name of a member as text. */
  | "byName"
  /** Calls that take code, or the full name of a type, as text. */
  | "evaluators"
  /** Names whose use lets an object have members that the code does not spell out. */
  | "memberMakers"
  /** Library calls that make objects whose members are named by data. */
  | "parsers"
  /** Names that every file sees with no import, and that a project may declare for an older platform. */
  | "builtIns"
  /** How the name of a test starts. */
  | "testPrefixes"
  /** Annotations that do not hand their declaration to anything. */
  | "inertAnnotations"
  /** Extensions of files in other languages that can use this one's names. */
  | "companions"
  /** Extensions of files that can name a class or a function in full. */
  | "settings"
  /** The modules whose objects have no members but those of `coreMembers`. A `*` stands for any ending. */
  | "coreModules"
  /** Types of which the same is true. */
  | "coreTypes"
  | "coreMembers"
  /** Library calls that give a collection with the elements of the one that they are given. */
  | "sameElements"
  /** Library calls that give one of those elements. */
  | "oneElement"
  /** Library methods whose callback gets each element first. */
  | "elementCallbacks"
  /** Library methods that give a collection of their callback's results. */
  | "mapping"
  /** Library methods that put their arguments into the collection. */
  | "adding"
  /** Library calls that give a number, a text or a boolean, and keep nothing. */
  | "plainResults";

const listOf = rememberedByWord<Language, ReadonlySet<string>>(
  (language, list) => new Set(wordsIn(languageData<Partial<Record<string, string[]>>>(language, "names")?.[list])),
);

export function wordsOf({ unit }: CodeNode, list: WordList): ReadonlySet<string> {
  return listOf(unit.file.language, list);
}

/** Whether a library's type or module is listed under `membersOf`, and has no member of this name. */
export function isKnownToLack(owner: string, member: string, { unit }: CodeNode): boolean {
  const table = languageData<{ membersOf?: Record<string, string[]> }>(unit.file.language, "names")?.membersOf;
  const [, members] = Object.entries(table ?? {}).find(([owners]) => hasWord(owners, owner)) ?? [];
  return members !== undefined && !isListed(members, member);
}

const librariesOutsideCore = remembered<Unit, string[]>((unit) => {
  const core = [...wordsOf(unit.root, "coreModules")];
  const isCore = (library: string): boolean =>
    core.some((known) => (known.endsWith("*") ? library.startsWith(known.slice(0, -1)) : library === known));
  return modulesOf(unit.root)
    .libraries(unit)
    .filter((library) => !isCore(library));
}, []);

/** Whether a file imports something from outside the project, other than `coreModules`. */
export function usesOtherLibrary(unit: Unit): boolean {
  return librariesOutsideCore(unit).length > 0;
}

/** Whether a file imports a library whose objects may have a member of this name. */
export function usesLibraryWith(member: string, unit: Unit): boolean {
  return librariesOutsideCore(unit).some((library) => !isKnownToLack(library, member, unit.root));
}
