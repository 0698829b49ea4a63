import { isUtf8 } from "node:buffer";
import { InputError, type Location } from "../../errors.js";
import { counted } from "../../wording.js";
import { decodeInput, decodeText } from "../../workspace/encoding.js";
import type { Note } from "../../workspace/report.js";
import type { SpecFile, SpecFiles } from "./files.js";
import { locationAt, offsetsOf, pathsTo } from "./locate.js";
import type { Node } from "./values.js";

/** A mapping of the spec, or one of its keys. */
export interface Place {
  readonly node: Node;
  readonly key?: string;
}

export interface Warning extends Place {
  readonly message: string;
}

/** Something in the spec whose meaning is not clear. `explain` gives it a file and a line. */
export class SpecFault extends Error {
  constructor(
    readonly place: Place,
    reason: string,
    readonly remedy?: string,
  ) {
    super(reason);
  }
}

const MAX_WARNINGS = 50;

export async function explain(files: SpecFiles, fault: SpecFault): Promise<InputError> {
  const [where] = await locate(files, [fault.place]);
  return new InputError(fault.message, { where, remedy: fault.remedy });
}

export async function notesOf(files: SpecFiles, warnings: readonly Warning[]): Promise<Note[]> {
  const shown = warnings.slice(0, MAX_WARNINGS);
  const locations = await locate(files, shown);
  const notes = shown.map(({ message }, index): Note => ({ level: "warning", message, where: locations[index] }));
  notes.push(...files.all.flatMap(notesOnFile));
  const hidden = warnings.length - shown.length;
  if (hidden > 0) notes.push({ level: "warning", message: `The spec has ${counted(hidden, "more warning")}.` });
  return notes;
}

function notesOnFile({ address, bytes, liberty }: SpecFile): Note[] {
  const notes: Note[] = [];
  if (liberty) {
    notes.push({
      level: "warning",
      message: "JSON has no comments or trailing commas; they were passed over.",
      where: liberty,
    });
  }
  const encoding = isUtf8(bytes) ? undefined : decodeText(bytes)?.encoding;
  if (encoding?.isGuess) {
    notes.push({
      level: "warning",
      message: `This file is not valid UTF-8, so it was read as ${encoding.name}.`,
      where: { path: address },
    });
  }
  return notes;
}

async function locate(files: SpecFiles, places: readonly Place[]): Promise<Location[]> {
  const found = new Map<Place, Location>();
  for (const { address, bytes, syntax, value } of files.all) {
    if (found.size === places.length) break;
    const paths = pathsTo(value, new Set(places.map(({ node }) => node)));
    const here = places.filter(({ node }) => paths.has(node));
    if (here.length === 0) continue;
    const text = decodeInput(address, bytes);
    const keyPaths = here.map(({ node, key }) => [...(paths.get(node) ?? []), ...(key === undefined ? [] : [key])]);
    const offsets = await offsetsOf(text, syntax, keyPaths);
    for (const [index, place] of here.entries()) found.set(place, locationAt(address, text, offsets[index] ?? 0));
  }
  return places.map((place) => found.get(place) ?? { path: files.main.address });
}
