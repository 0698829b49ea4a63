import * as z from "zod";

export const fileOption = z.string().min(1).describe("The file, from the working folder.");

/** `7` or `7-12`. YAML reads a single line as a number. */
export function linesOption(description: string): z.ZodOptional<z.ZodType<string | number>> {
  const range = z
    .string()
    .trim()
    .regex(/^\d+(-\d+)?$/, "Give a line such as 7, or a range such as 7-12.");
  return z.union([range, z.number().int().positive()]).optional().describe(description);
}

/** Spread into the options of a step that works on selected code. */
export const selectionOptions = {
  file: fileOption,
  lines: linesOption("The selected lines: `7` or `7-12`. In a review comment, the commented lines."),
  text: z.string().min(1).optional().describe("Narrows the selection to the first expression with this source text."),
  at: z
    .string()
    .trim()
    .regex(/^\d+:\d+(-\d+:\d+)?$/, "Give a position such as 7:14, or a range such as 7:14-7:30.")
    .optional()
    .describe("Selects the expression at `7:14`, or from `7:14-7:30` up to but not including the end."),
};
