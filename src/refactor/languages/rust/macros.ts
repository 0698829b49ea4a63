import type { Node } from "web-tree-sitter";
import { languageData } from "../../../syntax/language-files.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import { newSyntaxError } from "../../../syntax/syntax-errors.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import { CodeNode } from "../../analysis/code-node.js";

// The grammar reads a macro's arguments as bare tokens. For the macros whose arguments are expressions, the analysis
// reads `println!("{}", a + b)` as `println_("{}", a + b)`: the same offsets, and a real tree.

/** The content of `grammars/rust/macros.json`. */
interface Macros {
  /** The position of the format string, by the macro's name; null if it has none. */
  readonly formatAt: Readonly<Record<string, number | null>>;
  /** Those that may return an error from the function. */
  readonly returning: readonly string[];
  readonly panicking: readonly string[];
}

function macrosOf(file: SourceFile): Macros {
  return languageData<Macros>(file.language, "macros") ?? { formatAt: {}, returning: [], panicking: [] };
}

export function expandMacros(file: SourceFile): SourceFile | undefined {
  const { formatAt } = macrosOf(file);
  const isKnown = (name: Node | null): boolean =>
    Object.hasOwn(formatAt, (name?.childForFieldName("name") ?? name)?.text ?? "");
  const editsFor = (bang: Node): TextEdit[] => {
    const tokens = bang.nextSibling;
    const isCall = tokens?.type === "token_tree" && tokens.firstChild?.type !== "{";
    if (!isCall || !isKnown(bang.previousSibling) || bang.previousSibling?.endIndex !== bang.startIndex) return [];
    return [overwrite(bang, "_"), ...asArguments(tokens), ...nestedBangs(tokens).flatMap(editsFor)];
  };
  const invocations = file.root.descendantsOfType("macro_invocation");
  let groups = invocations.map((invocation) => (invocation.child(1) ? editsFor(invocation.child(1) as Node) : []));

  while (groups.some((group) => group.length > 0)) {
    const edits = groups.flat();
    const expanded = file.withEdits(edits);
    const error = newSyntaxError(file, expanded, edits);
    if (!error) return expanded;
    expanded.dispose();
    // A macro of the same name with a syntax of its own stays as tokens.
    const culprit = invocations.findIndex(
      (node, at) => groups[at]?.length && node.endIndex >= error.start && node.startIndex <= error.end,
    );
    groups = groups.map((group, at) => (culprit < 0 || at === culprit ? [] : group));
  }
  return undefined;
}

function overwrite(token: Node, text: string): TextEdit {
  return { start: token.startIndex, end: token.endIndex, text };
}

/** `[0; size]` becomes `(0, size)`. */
function asArguments(tokens: Node): TextEdit[] {
  const replacements: Record<string, string> = { "[": "(", "]": ")", ";": "," };
  return tokens.children.flatMap((token) => {
    const text = replacements[token.type];
    return text ? [overwrite(token, text)] : [];
  });
}

function nestedBangs(tokens: Node): Node[] {
  return tokens.children.flatMap((token) => {
    if (token.type === "!") return [token];
    const isOwnArguments =
      token.previousSibling?.type === "!" && token.previousSibling.previousSibling?.type === "identifier";
    return token.type === "token_tree" && !isOwnArguments ? nestedBangs(token) : [];
  });
}

/** Gives the expanded calls their roles, and makes a name node for each `{name}` in a format string. */
export function refineMacros(root: CodeNode): void {
  const { formatAt, returning, panicking } = macrosOf(root.unit.file);
  for (const node of root.descendants()) {
    if (node.type === "string_literal" && node.enclosing("opaque")) addCaptures(node, []);
    const callee = node.part("call.callee");
    if (!callee?.text.endsWith("!")) continue;
    const name = (callee.child("name") ?? callee).text.slice(0, -1);
    node.addRole("macro");
    callee.addRole("key");
    if (returning.includes(name)) node.addRole("propagate");
    if (panicking.includes(name)) node.addRole("throw");
    if (name.includes("assert")) node.addRole("assertion");
    const position = formatAt[name];
    if (typeof position === "number") {
      refineFormat(node.part("call.arguments")?.children.slice(position) ?? [], node.is("assertion"));
    }
  }
}

function refineFormat(formatArguments: readonly CodeNode[], isOnlyOnFailure: boolean): void {
  const [format, ...values] = formatArguments;
  const named = values.filter((value) => value.is("assignment"));
  for (const argument of named) {
    argument.removeRole("assignment");
    argument.child("right")?.removeRole("assignment.value");
    argument.addRole("argument");
    argument.child("left")?.addRole("argument.name");
  }
  if (isOnlyOnFailure) for (const argument of formatArguments) argument.addRole("guarded");
  format?.addRole("fixed");
  if (format?.is("literal")) {
    addCaptures(
      format,
      named.map((argument) => argument.child("left")?.text),
    );
  }
}

/** An escaped brace, or a placeholder. */
const PLACEHOLDER = /\\u\{|\{\{|\{([^{}]*)\}/g;
/** The `name` of `{name:>width$}`, and its `width`. */
const CAPTURED = /^[\p{ID_Start}_]\p{ID_Continue}*|[\p{ID_Start}_]\p{ID_Continue}*(?=\$)/gu;

/** The `{argument:style}` parts of a format string; `start` is just inside the brace. */
export function placeholdersOf(format: CodeNode): { start: number; argument: string; style: string }[] {
  return [...format.text.matchAll(PLACEHOLDER)].flatMap(({ 1: inside, index }) => {
    const [argument = "", ...style] = inside?.split(":") ?? [];
    return inside === undefined ? [] : [{ start: format.start + index + 1, argument, style: style.join(":") }];
  });
}

function addCaptures(format: CodeNode, givenByName: readonly (string | undefined)[]): void {
  const captures = placeholdersOf(format).flatMap(({ start, argument, style }) =>
    [...`${argument}:${style}`.matchAll(CAPTURED)]
      .filter(([name]) => !givenByName.includes(name))
      .map((match) => ({ start: start + match.index, length: match[0].length })),
  );
  if (captures.length === 0) return;
  format.removeTokens();
  for (const { start, length } of captures) {
    const name = new CodeNode(format.unit, format, FORMAT_CAPTURE, undefined, start, start + length, true);
    name.addRole("name");
    name.addRole("interpolation");
  }
  format.removeRole("literal");
  format.addRole("template");
}

/** The type of the node made for the `name` in `"{name}"`. Only another name can take its place. */
export const FORMAT_CAPTURE = "format_capture";
