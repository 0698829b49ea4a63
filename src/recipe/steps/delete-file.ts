import picomatch from "picomatch";
import * as z from "zod";
import { InputError } from "../../errors.js";
import { counted } from "../../wording.js";
import type { Report } from "../../workspace/report.js";
import { defineStep } from "../step.js";

export const step = defineStep({
  name: "delete-file",
  summary: "Delete a file, or the files that a glob matches.",
  options: z.strictObject({
    path: z.string().min(1).describe("A file, or a glob from the working folder, such as `**/*.orig`."),
  }),
  main: "path",
  async run({ path }, { workspace, files, isInScope }): Promise<Report> {
    if (workspace.isFolder(path)) {
      throw new InputError("This is a folder.", {
        where: { path },
        remedy: "End the path with /** to delete all its files.",
      });
    }
    const matches = picomatch(path, { dot: true, nonegate: true });
    const named = workspace.isFile(path) ? [path] : files().filter((file) => matches(file));
    const doomed = named.filter((file) => isInScope(workspace.resolve(file)));
    for (const file of doomed) workspace.delete(file);
    return doomed.length > 0 ? { summary: `Deleted ${counted(doomed.length, "file")}.` } : {};
  },
});
