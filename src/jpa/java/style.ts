import { observedIndentUnit } from "../../match/edits/indentation.js";
import { type LineEnding, lineEndingOf } from "../../syntax/lines.js";
import type { JavaProject } from "./project.js";

const SAMPLED_FILES = 20;
/** In a build file: the API itself, Spring Boot before 3 in Maven and in Gradle, and Hibernate before 6. */
const SIGNS_OF_JAVAX = [
  /javax\.persistence/,
  /spring-boot-(starter-parent|dependencies)<\/artifactId>\s*<version>[12]\./,
  /org\.springframework\.boot["')]*\s+version\s*["'][12]\./,
  /hibernate-core(<\/artifactId>\s*<version>|:)[45]\./,
];
/** Its group is the space before the brace. */
const TYPE_HEADER = /^(?:\w+ )*(?:class|interface|enum|record) [^{]*?(\s*)\{/m;

/** How the project writes its Java. */
export interface Style {
  readonly indent: string;
  readonly lineEnding: LineEnding;
  readonly bracesOnOwnLine: boolean;
  readonly persistence: "jakarta.persistence" | "javax.persistence";
}

/** Each habit is taken from the file at `path` if it shows one, else from the files nearest to it, else from the build. */
export function styleNear(project: JavaProject, path: string): Style {
  const shared = (other: string): number => sharedPrefixLength(other, path);
  const nearest = project.sources.toSorted((a, b) => shared(b) - shared(a));
  const samples = nearest.slice(0, SAMPLED_FILES).map((file) => project.textOf(file));
  const gapBeforeBrace = samples.map((text) => TYPE_HEADER.exec(text)?.[1]).find((gap) => gap !== undefined);
  return {
    indent: samples.map(observedIndentUnit).find(Boolean) ?? "    ",
    lineEnding: lineEndingOf(samples[0] ?? ""),
    bracesOnOwnLine: gapBeforeBrace?.includes("\n") ?? false,
    persistence: persistenceOf(project, nearest),
  };
}

function persistenceOf(project: JavaProject, nearest: readonly string[]): Style["persistence"] {
  for (const file of nearest) {
    const vendor = /^import\s+(?:static\s+)?(jakarta|javax)\.persistence\./m.exec(project.textOf(file))?.[1];
    if (vendor) return vendor === "javax" ? "javax.persistence" : "jakarta.persistence";
  }
  const isOlder = project.modules.some(({ buildText }) => SIGNS_OF_JAVAX.some((sign) => sign.test(buildText)));
  return isOlder ? "javax.persistence" : "jakarta.persistence";
}

export function block({ indent, bracesOnOwnLine }: Style, header: string, statement?: string): string {
  const body = statement ? `${indent}${statement}\n` : "";
  return `${header}${bracesOnOwnLine ? "\n" : " "}{\n${body}}`;
}

function sharedPrefixLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
