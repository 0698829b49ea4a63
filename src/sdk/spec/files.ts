import { InputError } from "../../errors.js";
import { decodeInput } from "../../workspace/encoding.js";
import { locationAt, offsetsOf } from "./locate.js";
import type { Origin } from "./origin.js";
import { checkJsonClosely, type ParsedFile, parseAsYaml, parseFile, withoutComments } from "./parse.js";
import { MAX_BYTES, MAX_FILES, tooLarge } from "./refusals.js";
import { Excess, type Survey, surveyFile } from "./survey.js";

export interface SpecFile extends ParsedFile, Survey {
  readonly address: string;
  /** Kept to find lines in. It takes half the memory of the text. */
  readonly bytes: Buffer;
  /**
   * The files that it refers to, by the address as written. A failure counts only if the reference is followed,
   * because what looks like one may be part of an example.
   */
  readonly links: Map<string, SpecFile | InputError>;
}

export interface SpecFiles {
  readonly main: SpecFile;
  readonly all: readonly SpecFile[];
  /** Every address that was tried, whether or not it could be read. */
  readonly addresses: readonly string[];
}

/** Reads the main file of a spec and all that it refers to. */
export async function readSpecFiles(origin: Origin): Promise<SpecFiles> {
  const all: SpecFile[] = [];
  const byAddress = new Map<string, SpecFile | InputError>();
  let size = 0;

  const read = async (address: string): Promise<SpecFile> => {
    const bytes = await origin.read(address);
    size += bytes.length;
    if (size > MAX_BYTES || all.length >= MAX_FILES) throw tooLarge(address);
    const file = { ...(await parseExactly(address, bytes)), address, bytes, links: new Map() };
    all.push(file);
    return file;
  };
  const link = async (from: SpecFile, written: string): Promise<SpecFile | InputError> => {
    const address = origin.join(from.address, written);
    if (byAddress.size > MAX_FILES) throw tooLarge(address);
    const outcome = byAddress.get(address) ?? (await read(address).catch(asInputError));
    byAddress.set(address, outcome);
    return outcome;
  };

  const main = await read(origin.entry);
  byAddress.set(origin.entry, main);
  for (const file of all) {
    for (const written of [...file.addresses].sort()) {
      if (!file.anchors.has(written)) file.links.set(written, await link(file, written).catch(asInputError));
    }
  }
  return { main, all, addresses: [...byAddress.keys()] };
}

async function parseExactly(path: string, bytes: Buffer): Promise<ParsedFile & Survey> {
  const parsed = await parseFile(path, bytes);
  const survey = await checkedSurvey(path, bytes, parsed);
  if (!survey.hasLongInteger || parsed.syntax === "yaml") return { ...parsed, ...survey };
  const text = decodeInput(path, bytes);
  const { value } = await parseAsYaml(path, parsed.liberty ? await withoutComments(text) : text);
  const exact = { ...parsed, value };
  return { ...exact, ...(await checkedSurvey(path, bytes, exact)) };
}

async function checkedSurvey(path: string, bytes: Buffer, parsed: ParsedFile): Promise<Survey> {
  const survey = surveyFile(parsed.value, bytes.length);
  const isSuspect = survey instanceof Excess || survey.keyCount < (parsed.writtenKeys ?? 0);
  if (isSuspect && parsed.syntax === "json") await checkJsonClosely(path, bytes);
  if (!(survey instanceof Excess)) return survey;
  const text = decodeInput(path, bytes);
  const [offset = 0] = await offsetsOf(text, parsed.syntax, [survey.keys]);
  throw survey.refusal(locationAt(path, text, offset));
}

function asInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}
