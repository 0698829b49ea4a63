import type { Method } from "../model/api.js";
import type { Type } from "../model/types.js";
import { paragraphs } from "./text.js";

/** What the spec says of a method, as the paragraphs that open its docs. */
export function describeMethod({ summary, description, body }: Method): string {
  // A body that is one argument is described with the arguments.
  const ofBody = body?.fields ? body.description : undefined;
  const isNew = ofBody !== undefined && ofBody !== summary && ofBody !== description;
  return paragraphs(summary && asSentence(summary), description, isNew && asSentence(ofBody));
}

/** A sentence that names the types of a method's error bodies, or nothing. `spell` writes a type's name. */
export function describeFailures({ failures }: Method, spell: (name: string) => string): string {
  const statuses = new Map<string, string[]>();
  for (const { status, type } of failures) {
    const name = objectName(type);
    if (name) statuses.set(name, [...(statuses.get(name) ?? []), status]);
  }
  const entries = [...statuses].map(([name, codes]) => `${spell(name)} (${codes.join(", ")})`);
  return entries.length > 0 ? `Error bodies: ${entries.join(", ")}.` : "";
}

function objectName(type: Type): string | undefined {
  return type.kind === "named" && type.definition.shape.kind === "object" ? type.definition.name : undefined;
}

/** Ends a summary with a full stop, as the first line of a comment should. */
function asSentence(text: string): string {
  return /[\p{L}\p{N})]$/u.test(text) && !/\S+:\/\/\S+$/.test(text) ? `${text}.` : text;
}
