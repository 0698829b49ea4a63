import type { CodeNode } from "../analysis/code-node.js";
import { csharpInlining } from "../languages/csharp/inline-function/language.js";
import type { DialectId } from "../languages/dialect.js";
import { goInlining } from "../languages/go/inline-function/language.js";
import { javaInlining } from "../languages/java/inline-function/language.js";
import { pythonInlining } from "../languages/python/inline-function/language.js";
import { rubyInlining } from "../languages/ruby/inline-function/language.js";
import { rustInlining } from "../languages/rust/inline-function/language.js";
import { typescriptInlining } from "../languages/typescript/inline-function/language.js";
import type { InliningLanguage } from "./language.js";

export function languageOf({ unit }: CodeNode): InliningLanguage {
  const languages: Record<DialectId, InliningLanguage> = {
    typescript: typescriptInlining,
    python: pythonInlining,
    go: goInlining,
    rust: rustInlining,
    java: javaInlining,
    csharp: csharpInlining,
    ruby: rubyInlining,
  };
  return languages[unit.dialect.id];
}
