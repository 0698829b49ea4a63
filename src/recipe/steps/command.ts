import path from "node:path";
import * as z from "zod";
import { InputError } from "../../errors.js";
import type { Report } from "../../workspace/report.js";
import { runCommand } from "../../workspace/run-command.js";
import { stageScratchChanges, withScratchCopy } from "../../workspace/scratch.js";
import { commandOption } from "../options/types.js";
import { defineStep } from "../step.js";

export const step = defineStep({
  name: "command",
  summary: "Run a formatter or a lockfile update, and take the changes it makes.",
  options: z.strictObject({
    run: commandOption("The program and its arguments. It gets no shell, and works on a copy of the files."),
    in: z.string().default(".").describe("The folder to run it in."),
  }),
  main: "run",
  takesPaths: true,
  async run({ run, in: folder }, { workspace, host, isInScope }): Promise<Report> {
    if (!workspace.isFolder(folder)) throw new InputError("There is no such folder.", { where: { path: folder } });
    await withScratchCopy(workspace, async (copy) => {
      await runCommand(host, { argv: run, cwd: path.join(copy, workspace.resolve(folder)), writable: [copy] });
      stageScratchChanges(workspace, copy, isInScope);
    });
    return { summary: `Ran \`${run.join(" ")}\`.` };
  },
});
