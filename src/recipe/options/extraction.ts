import * as z from "zod";
import { lspOption } from "./declaration.js";
import { selectionOptions } from "./selection.js";

type Shape = typeof selectionOptions & {
  name: z.ZodString;
  all: z.ZodDefault<z.ZodBoolean>;
  type: z.ZodOptional<z.ZodString>;
  visibility: typeof visibility;
  placement: typeof placement;
  lsp: typeof lspOption;
};

const visibility = z
  .enum(["private", "protected", "internal", "package", "public"])
  .optional()
  .describe("Who can see a constant or a field. As few as possible by default.");

const placement = z.enum(["local", "class", "module"]).optional();

/** The options that `extract-variable`, `extract-constant` and `extract-field` share. */
export function extractionOptions(noun: string, aboutPlacement: string): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject({
    name: z.string().min(1).describe(`The name of the new ${noun}.`),
    ...selectionOptions,
    all: z.boolean().default(false).describe("Also replace the equal expressions that have the same value."),
    type: z.string().min(1).optional().describe(`The type to write for the ${noun}, where it cannot be worked out.`),
    visibility,
    placement: placement.describe(aboutPlacement),
    lsp: lspOption,
  });
}
