import type { Node } from "web-tree-sitter";
import type { Span } from "../syntax/text-edit.js";

/** What a metavariable or a query capture stands for: a stretch of the file, or text that a transform made. */
export type Capture = CodeCapture | { readonly text: string };

export interface CodeCapture extends Span {
  /** One node, or for `$$$NAME` any number, separators and comments included. With none the span is empty. */
  readonly nodes: readonly Node[];
  readonly isList: boolean;
}

/** The span is the text to replace. It is the node's, unless a rule widens it or the pattern is several statements. */
export interface Match extends Span {
  readonly node: Node;
  /** By name, without the `$`. A name that the selector knows but that did not take part here is absent. */
  readonly captures: ReadonlyMap<string, Capture>;
  /** The span is one expression of the language, though the grammar has no node for it. */
  readonly isRegrouped?: boolean;
}
