// Tools check the tags of a doc comment against the parameters, so those follow a rename or a deletion. Prose is left alone.

import { attachedCommentsStart } from "../../match/edits/comments.js";
import type { Span, TextEdit } from "../../syntax/text-edit.js";
import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { decoratorsOf, functionShape } from "../analysis/functions.js";
import { wordOffsets } from "./mentions.js";

/** What stands before the name in `@param {number} rate`, `@param [rate]`, `<param name="rate">` and `:param rate:`. */
const TAG = /(@param\s+(\{.*\}\s*)?\[?|<param(ref)?\s+name="|:(param|type)\s+)$/;
/** A line that starts with a tag, and does not close its comment. */
const WHOLE_TAG = /^\s*(\*|\/\/\/|#)?\s*(@param|<param |:(param|type) )(?!.*(\*\/|"""))/;
/** A line of a comment that has words, and no tag. */
const PROSE = /^\s*(\*|\/\/\/|#)\s*\w|^\s+\w[\w ,.]*$/;

export function docTagEdits(binding: Binding, to: string): TextEdit[] {
  return namesInTags(binding).map((span) => ({ ...span, text: to }));
}

/** A tag goes if it has a line to itself, and its text does not run on to the next. */
export function docTagRemovals(parameter: Binding): TextEdit[] {
  const { lines } = parameter.node.unit.file;
  const ownLines = namesInTags(parameter)
    .map(({ start }) => lines.lineAt(start))
    .filter((line) => WHOLE_TAG.test(lines.textOf(line)) && !PROSE.test(lines.textOf(line + 1)));
  return ownLines.map((line) => ({ start: lines.startOf(line), end: lines.startOf(line + 1), text: "" }));
}

function namesInTags({ kind, name, scope }: Binding): Span[] {
  const docs = kind === "parameter" ? (docstringOf(scope) ?? commentOf(scope)) : undefined;
  if (!docs) return [];
  const text = scope.unit.file.text.slice(docs.start, docs.end);
  return wordOffsets(text, name)
    .filter((offset) => TAG.test(text.slice(0, offset)))
    .map((offset) => ({ start: docs.start + offset, end: docs.start + offset + name.length }));
}

function docstringOf(definition: CodeNode): Span | undefined {
  const first = functionShape(definition).body?.children[0]?.children[0];
  return definition.unit.dialect.id === "python" && first?.is("template") ? first : undefined;
}

/** The comment of a closure is that of the statement which starts on its line. */
function commentOf(definition: CodeNode): Span | undefined {
  const isPartOfStatement = definition.is("closure") || definition.parent?.is("export");
  const documented = (isPartOfStatement ? definition.enclosing("statement") : undefined) ?? definition;
  if (definition.is("closure") && documented.line !== definition.line) return undefined;
  const end = Math.min(documented.start, ...decoratorsOf(definition).map(({ start }) => start));
  return { start: attachedCommentsStart(definition.unit.file, end), end };
}
