import * as z from "zod";
import { fileOption, linesOption } from "./selection.js";

export const lspOption = z
  .enum(["auto", "always", "never"])
  .default("auto")
  .describe("When to ask the language's server: `auto` asks only where syntax would refuse, if one is installed.");

/** Spread into the options of a step that follows a declaration to its uses. */
export const declarationOptions = {
  file: fileOption.describe("The file that declares it, from the working folder."),
  lines: linesOption("The line of its declaration, where several have this name."),
  lsp: lspOption,
};
