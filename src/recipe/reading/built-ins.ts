import fs from "node:fs";
import path from "node:path";
import { packagePath } from "../../package-files.js";

/** Each is `<group>/<name>`. */
export function builtInIds(): string[] {
  const files = fs.readdirSync(packagePath("recipes"), { recursive: true, encoding: "utf8" });
  return files
    .filter((file) => file.endsWith(".yml"))
    .map((file) => file.replaceAll(path.sep, "/").replace(/\.yml$/, ""))
    .sort();
}

export function readBuiltIn(id: string): Buffer | undefined {
  return builtInIds().includes(id) ? fs.readFileSync(packagePath("recipes", `${id}.yml`)) : undefined;
}
