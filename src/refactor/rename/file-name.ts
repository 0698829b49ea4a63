import { Refusal } from "../../errors.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Move } from "../references/rules.js";

export function moveFile(workspace: Workspace, { from, to }: Move): void {
  if (workspace.isFile(to)) {
    throw new Refusal("A file of this name already exists.", { where: { path: to }, remedy: "Choose another name." });
  }
  const { bytes, executable } = workspace.readExisting(from);
  workspace.delete(from);
  workspace.write(to, bytes, executable);
}
