import * as z from "zod";

/** A list of strings, where a single one may stand alone. */
export function textList(item: z.ZodString = z.string()): z.ZodType<string[], string | string[]> {
  return z.union([item, z.array(item)]).transform((value) => (Array.isArray(value) ? value : [value]));
}

/** A program and its arguments. Users write a list, or one line that `step-options.ts` splits into words. */
export function commandOption(description: string): z.ZodArray<z.ZodString> {
  return z.array(z.string()).min(1).meta({ description, command: true });
}

export const languageOption = z.string().trim().min(1).describe("The language of the files to work on.");

export const importOptions = {
  statement: z.string().trim().min(1).describe("The import, written as in the language."),
  language: languageOption,
};
