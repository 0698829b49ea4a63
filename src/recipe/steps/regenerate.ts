import * as z from "zod";
import { withOnePassTuning } from "../../engine-flags.js";
import { mentionsOut } from "../../merge/fresh/placeholder.js";
import type { Report } from "../../workspace/report.js";
import { regenerationOptions } from "../options/regeneration.js";
import { commandOption } from "../options/types.js";
import { defineStep } from "../step.js";

export const step = defineStep({
  name: "regenerate",
  summary: "Bring in any generator's fresh output, keeping custom files and edits.",
  options: z
    .strictObject({
      from: z.string().min(1).optional().describe("A folder that holds the fresh output."),
      command: commandOption(
        "A generator to run in place of `from`. It gets no shell, and writes to the empty folder `${{ out }}`.",
      ).optional(),
      ...regenerationOptions,
    })
    .refine(({ from, command }) => (from === undefined) !== (command === undefined), {
      error: "Give either `from` or `command`.",
    })
    .refine(({ command }) => !command || mentionsOut(command), {
      error: "`command` must tell the generator to write to `${{ out }}`.",
    }),
  async watches({ from, command = [] }, { workspace }): Promise<string[]> {
    const { inputsOf } = await import("../../merge/fresh/collect.js");
    return from === undefined ? inputsOf(workspace, command) : [`/${workspace.resolve(from)}/`];
  },
  async run({ from, command = [], format, adopt, ...options }, context): Promise<Report> {
    const { openOutput, regenerate } = await import("../../merge/regenerate.js");
    const { collectCommand, collectFolder } = await import("../../merge/fresh/collect.js");
    const output = openOutput(context.workspace, options.output);
    const { files, notes } =
      from === undefined ? await collectCommand(output, command, context.host) : collectFolder(output, from);
    const request = { files, format, adopt, onConflict: options["on-conflict"] };
    const report = await withOnePassTuning(() => regenerate(output, request, context));
    return { ...report, notes: [...notes, ...(report.notes ?? [])] };
  },
});
