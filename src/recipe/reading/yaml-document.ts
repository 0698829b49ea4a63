import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseAllDocuments } from "yaml";
import { InputError, type Location, messageOf } from "../../errors.js";
import { decodeInputWithEncoding } from "../../workspace/encoding.js";
import { UNKNOWN_ENCODING } from "../../workspace/encodings/undeclared.js";
import type { Note } from "../../workspace/report.js";
import { strayTextIn } from "../../workspace/stray-text.js";
import type { KeyPath, KeyStyle } from "./schema-errors.js";
import { findPitfall, wordBeyondAscii } from "./yaml-pitfalls.js";

const MAX_BYTES = 1024 * 1024;

interface ParsedYaml {
  readonly document: Document;
  /** The text of the whole file. */
  readonly source: string;
  readonly lines: LineCounter;
  /** The encoding that the file was taken to have, if it is not Unicode and declares none. */
  readonly guessedEncoding?: string;
}

/** One document of a config, recipe or rule file, able to say where each value was written. */
export class YamlDocument {
  readonly value: unknown;
  /** Said by each step that takes its text from here. */
  readonly warnings: readonly Note[];
  readonly #document: Document;
  readonly #lines: LineCounter;

  private constructor(
    readonly path: string,
    { document, source, lines, guessedEncoding }: ParsedYaml,
  ) {
    this.#document = document;
    this.#lines = lines;
    this.value = this.#readValue(source);
    this.warnings = guessedEncoding === undefined ? [] : this.#checkGuess(guessedEncoding);
  }

  /** The file's documents that hold anything. */
  static parseAll(path: string, bytes: Buffer): YamlDocument[] {
    if (bytes.length > MAX_BYTES) {
      const remedy = "Split it into recipe files, and name them with `uses`.";
      throw new InputError(`It is larger than ${MAX_BYTES / 2 ** 20} MB.`, { where: { path }, remedy });
    }
    const lines = new LineCounter();
    const options = { lineCounter: lines, prettyErrors: false, merge: true, logLevel: "error" } as const;
    const { text: source, encoding } = decodeInputWithEncoding(path, bytes);
    const guessedEncoding = encoding.isGuess ? encoding.name : undefined;
    return parseAllDocuments(source, options)
      .map((document) => new YamlDocument(path, { document, source, lines, guessedEncoding }))
      .filter((document) => document.value !== null);
  }

  /** For a file that must hold exactly one document. */
  static only(path: string, documents: readonly YamlDocument[]): YamlDocument {
    const [first, second] = documents;
    if (!first) {
      throw new InputError("This file is empty.", {
        where: { path },
        remedy: "Give a config `recipes`, or a recipe `steps`.",
      });
    }
    if (second) {
      throw new InputError("A second YAML document starts here.", {
        where: second.locate([]),
        remedy: "Join the two.",
      });
    }
    return first;
  }

  /** Where the key at `path` stands, or the nearest one above it that exists. */
  locate(path: KeyPath): Location {
    return this.#locationAt(this.#find(path).offset);
  }

  /** A plain value as it was typed, so that `1.10` can be taken as text and not as 1.1. */
  typedText(path: KeyPath): string | undefined {
    const { node } = this.#find(path);
    return isScalar(node) && node.source !== "" ? node.source : undefined;
  }

  /** The values of the mapping at `path`, each as it was typed. */
  typedValues(path: KeyPath, values: Readonly<Record<string, unknown>> = {}): Record<string, string> {
    return Object.fromEntries(
      Object.entries(values).map(([name, value]) => [name, this.typedValue([...path, name], value)]),
    );
  }

  /** `value`, which stands at `path`, as text. */
  typedValue(path: KeyPath, value: unknown): string {
    return typeof value === "number" ? (this.typedText(path) ?? String(value)) : String(value);
  }

  /** Errors for the value at `base`. */
  style(base: KeyPath = []): KeyStyle {
    return { locate: (path) => this.locate([...base, ...path]), spell: (key) => `"${key}"` };
  }

  #readValue(source: string): unknown {
    const [error] = this.#document.errors;
    const stray = error && strayTextIn(this.path, source);
    if (stray) throw stray;
    const pitfall = findPitfall(this.#document, source);
    if (pitfall) {
      throw new InputError(pitfall.reason, { where: this.#locationAt(pitfall.offset), remedy: pitfall.remedy });
    }
    if (error) {
      throw new InputError(`This is not valid YAML: ${error.message}.`, {
        where: this.#locationAt(error.pos[0]),
        remedy: "Check the indentation, and quote any text that holds a colon or starts with punctuation.",
      });
    }
    try {
      return this.#document.toJS();
    } catch (cause) {
      throw new InputError(`This is not valid YAML: ${messageOf(cause)}.`, { where: { path: this.path } });
    }
  }

  /** A wrong guess does no harm in a comment. In a value, it would be written into the user's files. */
  #checkGuess(encoding: string): Note[] {
    const doubtful = wordBeyondAscii(this.#document);
    if (!doubtful) return [];
    const where = this.#locationAt(doubtful.offset);
    const remedy = "Save it as UTF-8, or start it with a line such as `# coding: shift_jis`.";
    if (encoding === UNKNOWN_ENCODING) {
      throw new InputError("This file is not UTF-8 and names no encoding, so this value cannot be read.", {
        where,
        remedy,
      });
    }
    const message = `This file is not UTF-8, so it was read as ${encoding}, which gives "${doubtful.word}". ${remedy}`;
    return [{ level: "warning", message, where }];
  }

  #find(path: KeyPath): { node: unknown; offset: number } {
    let node: unknown = this.#document.contents;
    let offset = startOf(node) ?? 0;
    for (const key of path) {
      if (isAlias(node)) node = node.resolve(this.#document);
      const pair = isMap(node) ? node.items.find((item) => String(item.key) === key) : undefined;
      node = isSeq(node) && typeof key === "number" ? node.items[key] : pair?.value;
      offset = startOf(pair?.key ?? node) ?? offset;
    }
    return { node, offset };
  }

  #locationAt(offset: number): Location {
    const { line, col } = this.#lines.linePos(offset);
    return { path: this.path, line, column: col };
  }
}

function startOf(node: unknown): number | undefined {
  return isNode(node) ? node.range?.[0] : undefined;
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
