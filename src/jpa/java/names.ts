import { InputError } from "../../errors.js";
import { languageData } from "../../syntax/language-files.js";
import { findLanguage } from "../../syntax/languages.js";

/** The content of `grammars/java/jpa.json`. Each string is a list of words. */
interface JavaWords {
  readonly keywords: string;
  readonly notTypeNames: string;
  readonly sqlKeywords: string;
  readonly basicTypes: Readonly<Record<string, string>>;
  readonly boxes: Readonly<Record<string, string>>;
}

const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

function words(): JavaWords {
  const data = languageData<JavaWords>(findLanguage("java"), "jpa");
  if (!data) throw new Error("grammars/java/jpa.json is missing.");
  return data;
}

function isAmong(list: string, word: string): boolean {
  return list.split(" ").includes(word);
}

export function checkName(name: string, what: "type" | "field" | "package" | "qualified type"): void {
  for (const part of what === "type" || what === "field" ? [name] : name.split(".")) {
    const isReserved = isAmong(words().keywords, part) || (what === "type" && isAmong(words().notTypeNames, part));
    if (IDENTIFIER.test(part) && !isReserved) continue;
    throw new InputError(`"${name}" cannot be the name of a Java ${what}.`, {
      remedy: isReserved
        ? `"${part}" is a reserved word: choose another.`
        : "Use letters, digits and underscores, and start with a letter.",
    });
  }
}

export function isSqlKeyword(name: string): boolean {
  return isAmong(words().sqlKeywords, name.toLowerCase());
}

/** The types that a column can hold with no more said, by qualified name. */
export function basicTypes(): string[] {
  return Object.entries(words().basicTypes).flatMap(([home, names]) =>
    names.split(" ").map((name) => `${home}.${name}`),
  );
}

/** Undefined unless `type` is primitive. */
export function boxOf(type: string): string | undefined {
  return Object.hasOwn(words().boxes, type) ? `java.lang.${words().boxes[type]}` : undefined;
}

export function simpleName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(".") + 1);
}

export function packageOf(qualified: string): string {
  return qualified.slice(0, Math.max(0, qualified.lastIndexOf(".")));
}

/** A Java name as the database spells it: `billingAddress` is `billing_address`. Every letter is kept. */
export function sqlName(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, "_").toLowerCase();
}

export function stringLiteral(text: string): string {
  return JSON.stringify(text);
}
