import * as z from "zod";
import { codemodOf, defineCodemodStep, withSelector } from "../codemod-step.js";
import { textList } from "../options/types.js";

export const step = defineCodemodStep({
  name: "append",
  summary: "Add items to the end of each list or body that a pattern, a query or a rule matches.",
  options: withSelector({
    item: textList(z.string().regex(/\S/, "It is empty.")).describe(
      "Code to add. One that is there already is skipped.",
    ),
  }),
  codemods: (options, languages) => [codemodOf(options, { kind: "append", items: options.item }, languages)],
});
