import { posix } from "node:path";
import * as z from "zod";
import { readVersioned, versioned } from "../../bot/versioned.js";
import { Refusal } from "../../errors.js";
import { STATE_FOLDER } from "../../merge/state/state.js";
import type { FileChange } from "../../workspace/change.js";
import { decodeInput } from "../../workspace/encoding.js";
import type { Files } from "./archive.js";

// The server stores nothing, so the options that shaped an SDK travel with it. An update need not repeat them.

const optionsFormat = z.record(z.string(), z.union([z.string(), z.array(z.string())]));
const fileFormat = z.object({ options: optionsFormat });

export type Options = Readonly<z.output<typeof optionsFormat>>;

function pathIn(output: string): string {
  return posix.join(output, STATE_FOLDER, "options.json");
}

export function keptOptions(files: Files, output: string): Options {
  const path = pathIn(output);
  const file = files.get(path);
  if (!file) return {};
  const kept = readVersioned(fileFormat, decodeInput(path, file.bytes), path);
  if (kept) return kept.options;
  throw new Refusal("This file is damaged.", {
    where: { path },
    remedy: "Restore it. Or delete it, and give the options that the SDK was generated with.",
  });
}

/** The change, if it takes any, that keeps these options with an SDK. */
export function keepingOptions(options: Options, files: Files, output: string): FileChange[] {
  if (JSON.stringify(options) === JSON.stringify(keptOptions(files, output))) return [];
  const path = pathIn(output);
  const after = { bytes: Buffer.from(`${versioned({ options })}\n`), executable: false };
  return [{ path, before: files.get(path), after }];
}
