import { counted } from "../../wording.js";
import type { Binding } from "../analysis/bindings.js";
import { containerOf, type Outcome, type Warning } from "../outcome.js";
import { listOf } from "../references/doubts.js";
import { type ExampleMention, warningsAbout } from "../references/examples.js";
import type { References } from "../references/references.js";
import type { Move } from "../references/rules.js";
import { type Subject, subjectOf } from "../references/target.js";
import type { Label } from "./labels.js";

/** The mentions in doctests. */
export interface Examples {
  readonly mentions: readonly ExampleMention[];
  readonly areRenamed: boolean;
}

interface Done {
  readonly target: Binding;
  readonly to: string;
  readonly references: References;
  readonly isTrusted: boolean;
  readonly moves: readonly Move[];
  readonly examples: Examples;
}

export function outcomeOfRename(done: Done): Outcome {
  const { target, to, references, moves } = done;
  const subject = subjectOf(target);
  const tokens = new Set([...references.certain, ...references.doubtful].map(({ token }) => token));
  const files = new Set([...tokens].map(({ unit }) => unit));
  const relatives = subjectsElsewhere(references.family, subject);
  const reach = `${counted(tokens.size, "place")} in ${counted(files.size, "file")}`;
  const clauses = [`Renamed ${subject.kind} \`${target.name}\` to \`${to}\`: ${reach}`];
  if (relatives.length > 0) {
    clauses.push(`with ${counted(relatives.length, "declaration")} that must keep the same name`);
  }
  if (moves.length === 1) clauses.push(`and its file to \`${moves[0]?.to}\``);
  if (moves.length > 1) clauses.push(`and moved its ${moves.length} files`);
  return {
    summary: `${clauses.join(", ")}.`,
    changes: [
      { action: "renamed", ...subject, to, uses: tokens.size },
      ...relatives.map((other) => ({ action: "renamed" as const, ...other, to })),
    ],
    warnings: [...warningsOf(done), ...warningsOfExamples(done.examples)],
  };
}

/** One for each other class or file that declares the name. */
function subjectsElsewhere(family: readonly Binding[], own: Subject): Subject[] {
  const placeOf = ({ file, container }: Subject): string => `${file} ${container}`;
  const byPlace = new Map(family.map(subjectOf).map((subject) => [placeOf(subject), subject]));
  byPlace.delete(placeOf(own));
  return [...byPlace.values()];
}

function warningsOf({ references: { doubtful }, isTrusted }: Done): Warning[] {
  const node = doubtful[0]?.token;
  if (!node) return [];
  if (isTrusted) return [{ node, message: `These were renamed for their name alone:\n${listOf(doubtful)}` }];
  const places = doubtful.length > 1 ? ` and in ${counted(doubtful.length - 1, "other place")}` : "";
  const reason = "It was renamed since no other object that the project can make has a member of this name.";
  return [{ node, message: `The type of the object is not known here${places}. ${reason}` }];
}

function warningsOfExamples({ mentions, areRenamed }: Examples): Warning[] {
  const sentence = areRenamed
    ? "These examples were changed too, going by the name alone:"
    : "These examples may use the old name. It may also mean something else there, so they were not changed:";
  return warningsAbout(mentions, sentence);
}

export function outcomeOfLabel({ kind, owner, tokens }: Label, to: string): Outcome {
  const name = tokens[0]?.text ?? "";
  const subject = { kind: "symbol", name, file: owner.unit.file.path, container: containerOf(owner) } as const;
  return {
    summary: `Renamed ${kind} \`${name}\` to \`${to}\`: ${counted(tokens.length, "place")} in 1 file.`,
    changes: [{ action: "renamed", ...subject, to, uses: tokens.length }],
  };
}
