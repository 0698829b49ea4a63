import type { Span, TextEdit } from "../../../syntax/text-edit.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { definitionsReachedBy } from "../../types/members.js";
import type { Supply } from "./supplies.js";

/** A string that needs no escape in any language, between any quotes. */
const PLAIN_STRING = /^(["'])([\p{L}\p{N} .,:;!?=+*/_-]*)\1$/u;
/** Functions of Java and C# that take an array as they take its elements. */
const FORMATTERS = ["format", "formatted", "printf", "Format"];

/** The edits for the arguments that merge with the code round their parameters. */
export function mergingEdits(supplies: readonly Supply[]): TextEdit[] {
  const filled = supplies.flatMap(textsInTemplates);
  const templates = new Set(supplies.flatMap(({ uses }) => uses.flatMap((use) => use.enclosing("template") ?? [])));
  const marks = [...templates].flatMap((template) => formatMarkRemoval(template, filled));
  return [...marks, ...filled, ...supplies.flatMap(itemsInCalls)];
}

/** With `1, 2` for `...rest`, `sum(...rest)` becomes `sum(1, 2)`. */
function itemsInCalls({ uses, items, evaluated }: Supply): TextEdit[] {
  if (!items || evaluated.some((value) => value.is("spread"))) return [];
  return uses.flatMap((use) => {
    if (items.length > 1 && isFormatted(use)) return [{ start: use.start, end: use.end, text: items.join(", ") }];
    const spread = use.parent;
    const list = spread?.parent;
    const isPositional = spread?.is("spread") && !spread.text.startsWith("**") && !spread.text.startsWith("&");
    if (!spread || !isPositional || !list?.is("call.arguments")) return [];
    const previous = list.children[list.children.indexOf(spread) - 1];
    if (items.length === 0) return previous ? [{ start: previous.end, end: spread.end, text: "" }] : [];
    return [{ start: spread.start, end: spread.end, text: items.join(", ") }];
  });
}

function isFormatted(array: CodeNode): boolean {
  const call = array.unit.dialect.traits.typed ? callTaking(array)?.call : undefined;
  return call !== undefined && FORMATTERS.includes(call.name?.text ?? "") && definitionsReachedBy(call).length === 0;
}

/** With `"Ann"` for `who`, `Hello ${who}` becomes `Hello Ann`. */
function textsInTemplates({ text, uses, value }: Supply): TextEdit[] {
  const content = value && PLAIN_STRING.exec(text)?.[2];
  if (content === undefined) return [];
  return uses.flatMap((use) => {
    const hole = holeOf(use);
    return hole ? [{ ...hole, text: content }] : [];
  });
}

/** The span of the interpolation that holds a name and nothing else, in an ordinary string. */
function holeOf(use: CodeNode): Span | undefined {
  const { text } = use.unit.file;
  const template = use.enclosing("template");
  const isOrdinary =
    template &&
    (template === use.parent || template === use.parent?.parent) &&
    template.type !== "regex" &&
    !template.is("call.arguments");
  const { start, end } = use.is("interpolation") ? { start: use.start - 1, end: use.end + 1 } : (use.parent ?? use);
  const isAlone = [`{${use.text}}`, `\${${use.text}}`, `#{${use.text}}`].includes(text.slice(start, end));
  // After an escape such as `\0`, more characters could change its meaning.
  const mayJoinEscape = text.slice(start - 4, start).includes("\\") || "#$@".includes(text.charAt(start - 1));
  const isHole = use.is("interpolation") || use.parent?.is("interpolation");
  return isOrdinary && isHole && isAlone && !mayJoinEscape && !use.closest("opaque") ? { start, end } : undefined;
}

/** Python's `f` has no use before a string whose holes are all filled. */
function formatMarkRemoval(template: CodeNode, filled: readonly TextEdit[]): TextEdit[] {
  const { start, text } = template;
  const count = filled.filter((hole) => template.contains(hole)).length;
  const hasOtherBraces = ["{", "}"].some((brace) => text.split(brace).length > count + 1);
  const isFormatted = ['f"', "f'"].some((opening) => text.startsWith(opening));
  return isFormatted && !hasOtherBraces ? [{ start, end: start + 1, text: "" }] : [];
}
