import { MB } from "../../bot/units.js";
import { InputError } from "../../errors.js";

/** Answered with 413. */
export class TooLarge extends InputError {
  constructor(subject: string, limit: string) {
    super(`${subject} is larger than the limit of ${limit}.`, {
      remedy: "Leave out what is not source, such as node_modules, or ask the operator to raise the limit.",
    });
  }
}

/** Passes bytes on until there have been too many. */
export async function* withinLimit<Chunk extends Uint8Array>(
  source: AsyncIterable<Chunk>,
  subject: string,
  limitMb: number,
): AsyncGenerator<Chunk> {
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > limitMb * MB) throw new TooLarge(subject, `${limitMb} MB`);
    yield chunk;
  }
}
