import type { Intent, Slot } from "../slot.js";

type OpenSlot = Intent & { start: number; end: number };

/** The edited file as far as it has been written, and where its slots lie. */
export class Output {
  readonly #slots: OpenSlot[] = [];
  #pieces: string[] = [];
  #length = 0;
  #line = "";

  get slots(): readonly Slot[] {
    return this.#slots;
  }

  /** The line being written, so far. */
  get line(): string {
    return this.#line;
  }

  get indent(): string {
    return /^[ \t]*/.exec(this.#line)?.[0] ?? "";
  }

  write(text: string): void {
    this.#pieces.push(text);
    this.#length += text.length;
    const lastBreak = text.lastIndexOf("\n");
    this.#line = lastBreak < 0 ? this.#line + text : text.slice(lastBreak + 1);
  }

  /** What was written since the last call. */
  take(): string {
    const text = this.#pieces.join("");
    this.#pieces = [];
    return text;
  }

  /** What `content` writes is a slot, if there is an intent. */
  slot(intent: Intent | undefined, content: () => void): void {
    const slot = intent && { ...intent, start: this.#length, end: this.#length };
    if (slot) this.#slots.push(slot);
    content();
    if (slot) slot.end = this.#length;
  }

  /** Puts something before what `content` writes, which `prefixFor` chooses once that text is known. */
  prefixed(content: () => void, prefixFor: (text: string) => string): void {
    const [firstPiece, firstSlot] = [this.#pieces.length, this.#slots.length];
    content();
    const prefix = prefixFor(this.#pieces.slice(firstPiece).join(""));
    this.#pieces.splice(firstPiece, 0, prefix);
    this.#length += prefix.length;
    for (const slot of this.#slots.slice(firstSlot)) {
      slot.start += prefix.length;
      slot.end += prefix.length;
    }
  }
}
