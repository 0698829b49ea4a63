import { InputError } from "../../../errors.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { startsWithCapital } from "../../analysis/names.js";
import type { VariableSyntax } from "../variable-syntax.js";

export const rubyVariables: VariableSyntax = {
  local: ({ name, value }) => `${name} = ${value}`,
  checkLocalName(name): void {
    if (!startsWithCapital(name)) return;
    throw new InputError(`In Ruby, "${name}" would be a constant.`, {
      remedy: "Start it in lower case, or use `extract-constant`.",
    });
  },
  statement: (text) => text,
  converted: (text) => text,
  key: (name) => `${name}: `,
  fit: fitIntoCommand,
  isLoose: (value) => value.is("binary", "unary") && ["and", "or", "not"].includes(value.operator ?? ""),
};

const MODIFIERS = ["if ", "unless ", "while ", "until "];

/** After `puts`, with no parentheses, `{` opens a block, `if` is a modifier, and a `do` block belongs to `puts`. */
function fitIntoCommand(node: CodeNode, text: string): string {
  const list = node.enclosing("call.arguments", "parenthesized", "statement");
  if (!list?.is("call.arguments") || list.has("(")) return text;
  const isMisread = list.start === node.start && ["{", ...MODIFIERS].some((start) => text.startsWith(start));
  return isMisread || (text.endsWith("end") && text.includes(" do")) ? `(${text})` : text;
}
