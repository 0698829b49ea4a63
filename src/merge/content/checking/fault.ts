import type { Span } from "../../../syntax/text-edit.js";

/** Something wrong in a text. */
export interface Fault {
  readonly spans: readonly Span[];
  readonly reason: string;
  readonly symbol?: string;
}

/** A fault that a side may have had already, and that the merge is then not to blame for. */
export interface Flaw extends Fault {
  /** The same for the same flaw in another version. */
  readonly signature: string;
}

/** A reason, from the words that complete "together would". */
export function togetherWould(outcome: string): string {
  return `Your change and the generator's together would ${outcome}.`;
}
