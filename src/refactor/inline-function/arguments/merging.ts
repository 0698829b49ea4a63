import type { TextEdit } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Supply } from "./supplies.js";

/** A string that needs no escape in any language, between any quotes. */
const PLAIN_STRING = /^(["'])([\p{L}\p{N} .,:;!?=+*/_-]+)\1$/u;

/** The edits for an argument that merges with the code round its parameter. */
export function mergingEdits(supply: Supply): TextEdit[] {
  return [...textsInTemplates(supply), ...itemsInCalls(supply)];
}

/** With `1, 2` for `...rest`, `sum(...rest)` becomes `sum(1, 2)`. */
function itemsInCalls({ uses, items, evaluated }: Supply): TextEdit[] {
  if (!items || evaluated.some((value) => value.is("spread"))) return [];
  return uses.flatMap(({ parent: spread }) => {
    const list = spread?.parent;
    const isPositional = spread?.is("spread") && !spread.text.startsWith("**") && !spread.text.startsWith("&");
    if (!spread || !isPositional || !list?.is("call.arguments")) return [];
    const previous = list.children[list.children.indexOf(spread) - 1];
    if (items.length === 0) return previous ? [{ start: previous.end, end: spread.end, text: "" }] : [];
    return [{ start: spread.start, end: spread.end, text: items.join(", ") }];
  });
}

/** With `"Ann"` for `who`, `Hello ${who}` becomes `Hello Ann`. */
function textsInTemplates({ text, uses, value }: Supply): TextEdit[] {
  const content = value && PLAIN_STRING.exec(text)?.[2];
  if (!content) return [];
  return uses.flatMap((use) => {
    const hole = holeOf(use);
    return hole ? [...formatMarkRemoval(use), { ...hole, text: content }] : [];
  });
}

/** The span of the interpolation that holds a name and nothing else, in an ordinary string. */
function holeOf(use: CodeNode): Pick<TextEdit, "start" | "end"> | undefined {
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

/** Python's `f` has no use before a string whose one hole is filled. */
function formatMarkRemoval(use: CodeNode): TextEdit[] {
  const { start, text } = use.enclosing("template") ?? use;
  const hasOtherBraces = text.split("{").length > 2 || text.split("}").length > 2;
  return !hasOtherBraces && ['f"', "f'"].some((opening) => text.startsWith(opening))
    ? [{ start, end: start + 1, text: "" }]
    : [];
}
