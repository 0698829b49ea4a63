// Python's doctests and Rust's documentation tests are code that a test tool runs, but to the parser they are text.
// A name in them can only be judged by its line.

import { attachedCommentsStart } from "../../match/edits/comments.js";
import { Lines } from "../../syntax/lines.js";
import type { Span } from "../../syntax/text-edit.js";
import { type Binding, isLocal } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { containerOf, type Warning } from "../outcome.js";
import { isRecordField } from "./arguments.js";
import { listOfLines } from "./doubts.js";
import { stemOf } from "./escapes.js";
import { bindingsIn } from "./meaning.js";
import { isText, type LineAround, wordOffsets } from "./mentions.js";
import { projectOf } from "./project.js";
import type { Reading, References } from "./references.js";
import { rulesOf } from "./rules.js";
import { wordsOf } from "./words.js";

export interface ExampleMention extends Span, LineAround {
  readonly file: string;
  readonly line: number;
  readonly code: string;
}

const STRING = /"(\\.|[^"\\])*"|(?<!&|<)'(\\.|[^'\\])*'/g;
/** Not the start of a Rust lifetime. */
const QUOTE = /"|(?<!&|<)'/;
const BEFORE_A_DECLARED_NAME = /\b(let|mut|for|def|fn|class|struct|enum|const|as|lambda) +$/;
const ASSIGNMENT = /^ *=(?!=)/;

/** The places in examples that may mean a binding. */
export function mentionsInExamples(binding: Binding): ExampleMention[] {
  const { name, node, kind } = binding;
  const { examplesIn } = rulesOf(node);
  if (!examplesIn || (isLocal(binding) && kind !== "parameter")) return [];
  const project = projectOf(node);
  return project.filesWith(name).flatMap((file) => {
    const text = project.textOf(file) ?? "";
    const lines = new Lines(text);
    const mentions = examplesIn(text).flatMap((example) => {
      const code = text.slice(example.start, example.end);
      return wordOffsets(code, name).map((at) => {
        const start = example.start + at;
        const [before, after] = [code.slice(0, at), code.slice(at + name.length)];
        return { file, line: lines.lineAt(start), start, end: start + name.length, code, before, after };
      });
    });
    return mentions.filter((mention) => isCode(mention, binding) && mayMean(mention, binding));
  });
}

/** Not in a comment, and in a string only between braces. */
function isCode({ before }: LineAround, { node }: Binding): boolean {
  const [code = "", openString] = before.replace(STRING, "").split(QUOTE);
  if (code.includes(node.unit.dialect.id === "python" ? "#" : "//")) return false;
  return openString === undefined || before.lastIndexOf("{") > before.lastIndexOf("}");
}

function mayMean(mention: ExampleMention, binding: Binding): boolean {
  const { file, before } = mention;
  const { node, kind, isMember } = binding;
  if (kind === "parameter") return isKeyword(mention) && mayCall(before, node);
  if (isMember) return /(\.|::)$/.test(before) || setsField(mention, binding);
  const module = stemOf(node.unit);
  if (before.endsWith(".")) return before.endsWith(`${module}.`);
  // Rust names a crate, which is not the name of any file.
  return node.unit.dialect.traits.typed || file === node.unit.file.path || projectOf(node).hasWord(file, module);
}

/** `Point { x: 1 }`, or `Point(x=1)` for a dataclass. */
function setsField(mention: LineAround, member: Binding): boolean {
  if (member.node.unit.dialect.traits.typed) return member.kind === "field" && /^:(?!:)/.test(mention.after);
  return isKeyword(mention) && isRecordField(member);
}

function isKeyword({ before, after }: LineAround): boolean {
  return ASSIGNMENT.test(after) && /[(,] *$/.test(before);
}

/** Whether a line names the function that has this parameter, or the class that it constructs. */
function mayCall(code: string, parameter: CodeNode): boolean {
  const definition = parameter.enclosing("function");
  const called = containerOf(definition?.is("constructor") ? definition : parameter);
  return wordOffsets(code, called ?? "").length > 0;
}

/** Whether the mentions can mean nothing else: not another declaration, the core library, or an example's own name. */
export function haveNoRival(mentions: readonly ExampleMention[], { family, others }: References): boolean {
  const [target] = family;
  if (!target) return false;
  const isDeclared = ({ before, after }: LineAround): boolean =>
    BEFORE_A_DECLARED_NAME.test(before) || (before.trim() === "" && ASSIGNMENT.test(after));
  if (mentions.some(isDeclared)) return false;
  if (target.kind === "parameter") return true;
  const isOnlyLocal = ({ token, meaning }: Reading): boolean =>
    isText(token) || (bindingsIn(meaning).length > 0 && bindingsIn(meaning).every(isLocal));
  return (
    others.every(isOnlyLocal) && !wordsOf(target.node, target.isMember ? "coreMembers" : "builtIns").has(target.name)
  );
}

/** For a declaration that goes, together with the examples in its own documentation. */
export function examplesLeftBehind(binding: Binding): Warning[] {
  const { file } = binding.node.unit;
  const whole =
    binding.declaration.parent?.type === "decorated_definition" ? binding.declaration.parent : binding.declaration;
  const start = attachedCommentsStart(file, whole.start);
  const goesAlong = (mention: ExampleMention): boolean =>
    mention.file === file.path && start <= mention.start && mention.end <= whole.end;
  const left = mentionsInExamples(binding).filter((mention) => !goesAlong(mention));
  return warningsAbout(left, `These examples may still use \`${binding.name}\`:`);
}

/** One warning, which lists the lines after `sentence`; or none. */
export function warningsAbout(mentions: readonly ExampleMention[], sentence: string): Warning[] {
  const places = mentions.map(({ file, line, code }) => ({ path: file, line, code }));
  return places.length === 0 ? [] : [{ message: `${sentence}\n${listOfLines(places)}` }];
}
