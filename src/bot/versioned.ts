import * as z from "zod";
import { Refusal } from "../errors.js";
import { parseJson } from "../syntax/json.js";

// All that the bot leaves behind for a later job to read: stamps on commits, markers on GitHub, records in the store.

const FORMAT_VERSION = 1;

export function versioned(value: object): string {
  return JSON.stringify({ version: FORMAT_VERSION, ...value });
}

/** Undefined where the text is missing or damaged. `what` names it in the refusal of a newer format. */
export function readVersioned<Format extends z.ZodType>(
  format: Format,
  json: string | undefined,
  what: string,
): z.output<Format> | undefined {
  const value = parseJson(json ?? "");
  const version = z.object({ version: z.int() }).safeParse(value).data?.version;
  if (version === undefined) return undefined;
  if (version > FORMAT_VERSION) {
    throw new Refusal(`${what} was written by a newer Regraft.`, { remedy: "Ask the operator to upgrade Regraft." });
  }
  return format.safeParse(value).data;
}
