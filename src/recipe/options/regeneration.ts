import * as z from "zod";
import { commandOption } from "./types.js";

/** The options of every step that generates into a folder. */
export const regenerationOptions = {
  output: z.string().min(1).describe("The folder to generate into. Its `.regraft` folder is committed with it."),
  format: commandOption(
    "A formatter to run on the fresh files before the merge. It runs in their folder, or in the working folder if it " +
      "is given theirs as `${{ out }}`.",
  ).optional(),
  "on-conflict": z
    .enum(["markers", "mine", "generated"])
    .default("markers")
    .describe("Where you and the generator changed the same thing: write conflict markers, or take one side there."),
  adopt: z
    .boolean()
    .default(false)
    .describe("On a first run, keep files that differ from the fresh output, as your edits on top of it."),
};
