import fs from "node:fs/promises";
import path from "node:path";

export function removeFolder(folder: string): Promise<void> {
  return fs.rm(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** The bytes in and under a folder. Links are not followed, and what goes meanwhile counts as nothing. */
export async function sizeOfFolder(folder: string): Promise<number> {
  const names = await fs.readdir(folder).catch(() => []);
  const entries = await Promise.all(names.map((name) => fs.lstat(path.join(folder, name)).catch(() => undefined)));
  let bytes = 0;
  for (const [index, entry] of entries.entries()) {
    bytes += entry?.size ?? 0;
    if (entry?.isDirectory()) bytes += await sizeOfFolder(path.join(folder, names[index] ?? ""));
  }
  return bytes;
}
