import { Language as WasmLanguage } from "web-tree-sitter";
import { withBaselineCompiler } from "../engine-flags.js";
import { languageData } from "./language-files.js";
import type { Language } from "./languages.js";

/** The content of `grammars/<id>/wasm.json`. */
interface WasmTraits {
  /** V8 takes up to four seconds to optimise such a lexer, and a process cannot exit before it has. */
  readonly hugeLexer?: boolean;
}

/** A huge lexer stays on V8's baseline compiler. The parser itself is another module, and is optimised as ever. */
export function loadWasm(language: Language): Promise<WasmLanguage> {
  const load = (): Promise<WasmLanguage> => WasmLanguage.load(language.wasmPath);
  return languageData<WasmTraits>(language, "wasm")?.hugeLexer ? withBaselineCompiler(load) : load();
}
