import { Parser, type Tree, type Language as WasmLanguage } from "web-tree-sitter";
import { delayWasmOptimiser } from "../engine-flags.js";
import { InputError, messageOf, Refusal } from "../errors.js";
import type { Language } from "./languages.js";
import { loadWasm } from "./load-wasm.js";

const PARSE_TIME_LIMIT_MS = 30_000;

/** A language with its parser loaded. */
export class Grammar {
  readonly #parser = new Parser();

  constructor(
    readonly language: Language,
    readonly wasm: WasmLanguage,
  ) {
    this.#parser.setLanguage(wasm);
  }

  /** The caller deletes the tree. `SourceFile` is the usual way in. */
  parseTree(path: string, text: string, editedOldTree?: Tree): Tree {
    const deadline = performance.now() + PARSE_TIME_LIMIT_MS;
    const tree = this.#parser.parse(text, editedOldTree, { progressCallback: () => performance.now() > deadline });
    if (tree) return tree;
    // A stopped parser would otherwise resume this text on its next call.
    this.#parser.reset();
    throw new Refusal(`Parsing took more than ${PARSE_TIME_LIMIT_MS / 1000} s.`, {
      where: { path },
      remedy: "Exclude this file.",
    });
  }
}

let runtime: Promise<void> | undefined;
const grammars = new Map<string, Promise<Grammar>>();

/** Loads a grammar on first use, once a thread. */
export function loadGrammar(language: Language): Promise<Grammar> {
  let grammar = grammars.get(language.wasmPath);
  if (!grammar) {
    grammar = readGrammar(language);
    grammars.set(language.wasmPath, grammar);
  }
  return grammar;
}

async function readGrammar(language: Language): Promise<Grammar> {
  delayWasmOptimiser();
  runtime ??= Parser.init();
  await runtime;
  try {
    return new Grammar(language, await loadWasm(language));
  } catch (error) {
    throw new InputError(`The ${language.name} grammar cannot be loaded: ${messageOf(error)}`, {
      where: { path: language.wasmPath },
      remedy: "A grammar is a .wasm file made by `tree-sitter build --wasm`.",
    });
  }
}
