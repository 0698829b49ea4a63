import { posix } from "node:path";
import * as z from "zod";
import { InputError, Refusal } from "../../errors.js";
import type { Report } from "../../workspace/report.js";
import { defineStep } from "../step.js";

function refuseSymlink(path: string): never {
  throw new Refusal("This is a symlink, which is never moved.", { where: { path }, remedy: "Move it by hand." });
}

export const step = defineStep({
  name: "move-file",
  summary: "Move or rename a file or a folder. Nothing is overwritten.",
  options: z.strictObject({
    path: z.string().min(1).describe("The file or folder to move."),
    to: z.string().min(1).describe("Its new path. Ending in `/`, the folder to move it into."),
  }),
  main: "path",
  async run({ path, to }, { workspace }): Promise<Report> {
    if (workspace.isSymlink(path)) refuseSymlink(path);
    const source = workspace.resolve(path);
    if (source === "") throw new InputError("The working folder itself cannot be moved.");
    const target = workspace.resolve(to.endsWith("/") ? to + posix.basename(source) : to);
    if (source === target) return {};

    const files = workspace.list([source], { includeIgnored: true, onPassedOver: refuseSymlink });
    if (files.length === 0) {
      if (workspace.isFile(target) || workspace.isFolder(target)) return {};
      return { notes: [{ level: "skipped", message: "There is no such file to move.", where: { path } }] };
    }
    for (const file of files) {
      const destination = posix.join(target, file.slice(source.length)).replace(/^\//, "");
      if (workspace.isFile(destination) || workspace.isFolder(destination)) {
        const remedy = "Delete it first, or end `to` with a slash to move into a folder.";
        throw new Refusal(`It exists, so ${file} cannot move there.`, { where: { path: destination }, remedy });
      }
      const { bytes, executable } = workspace.readExisting(file);
      workspace.write(destination, bytes, executable);
      workspace.delete(file);
    }
    return { summary: `Moved \`${source}\` to \`${target}\`.` };
  },
});
