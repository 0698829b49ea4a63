import type { CodeNode } from "../analysis/code-node.js";
import { decoratorsOf } from "../analysis/functions.js";
import { wordsOfType } from "../types/type.js";
import { wordsOf } from "./words.js";

export function hasAnnotation(declaration: CodeNode, name: string): boolean {
  return annotationsOf(declaration).some(({ text }) => wordsOfType(text).includes(name));
}

/** The annotations of a declaration, or of the statement that it is part of. */
export function annotationsOf(declaration: CodeNode): CodeNode[] {
  const { parent } = declaration;
  const group = parent?.is("declaration", "export") ? [parent, ...(parent.is("statement") ? [] : [parent.parent])] : [];
  const isTypeHint = (node: CodeNode): boolean => node.type === "type";
  return [declaration, ...group]
    .flatMap((node) => (node && !node.is("class.body") ? decoratorsOf(node) : []))
    .filter((node) => !isTypeHint(node));
}

/** Those that may hand what they mark to a framework. */
export function activeAnnotationsOf(declaration: CodeNode): CodeNode[] {
  const isInert = ({ text }: CodeNode): boolean =>
    wordsOfType(text.split("(")[0] ?? "").some((word) => wordsOf(declaration, "inertAnnotations").has(word));
  return annotationsOf(declaration).filter((annotation) => !isInert(annotation));
}
