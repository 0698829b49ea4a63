import * as z from "zod";
import { InputError, Refusal } from "../../errors.js";
import { lineEndingOf, withLineEnding } from "../../syntax/lines.js";
import type { Report } from "../../workspace/report.js";
import { defineStep } from "../step.js";

export const step = defineStep({
  name: "create-file",
  summary: "Create a file.",
  options: z.strictObject({
    path: z.string().min(1).describe("The file to create."),
    content: z.string().default("").describe("Its text."),
    executable: z.boolean().default(false).describe("Make it executable."),
    "if-exists": z
      .enum(["refuse", "skip", "overwrite"])
      .default("refuse")
      .describe("What to do if the file is there with other content."),
  }),
  main: "path",
  async run({ path, content, executable, "if-exists": ifExists }, { workspace }): Promise<Report> {
    const where = { path };
    if (path.endsWith("/")) throw new InputError("This names a folder.", { where, remedy: "Add the file's name." });
    if (workspace.isFolder(path)) throw new Refusal("A folder has this name.", { where });
    if (!workspace.isFile(path)) {
      workspace.write(path, Buffer.from(content), executable);
      return { summary: `Created \`${path}\`.` };
    }

    const present = workspace.readText(path);
    const wanted = withLineEnding(content, lineEndingOf(present ?? content));
    if (present === wanted) return {};
    if (ifExists === "skip") return { notes: [{ level: "skipped", message: "It exists with other content.", where }] };
    if (ifExists === "refuse") {
      throw new Refusal("It exists with other content.", { where, remedy: "Set `if-exists` to skip or overwrite." });
    }
    workspace.writeText(path, wanted);
    if (executable) workspace.write(path, workspace.readExisting(path).bytes, true);
    return { summary: `Overwrote \`${path}\`.` };
  },
});
