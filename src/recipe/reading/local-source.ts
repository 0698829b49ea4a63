import fs from "node:fs";
import path from "node:path";
import { codeOf, InputError } from "../../errors.js";
import type { ConfigSource } from "./config.js";

/** Recipes as the user's machine has them. The user is the operator, so a recipe may lie outside the folder. */
export function localSource(cwd: string): ConfigSource {
  return {
    async read(file): Promise<Buffer | undefined> {
      try {
        return fs.readFileSync(path.resolve(cwd, file));
      } catch (error) {
        if (["ENOENT", "ENOTDIR", "EISDIR"].includes(codeOf(error) ?? "")) return undefined;
        const remedy = "Check its permissions.";
        throw new InputError(`It cannot be read (${codeOf(error)}).`, { where: { path: file }, remedy });
      }
    },
  };
}
