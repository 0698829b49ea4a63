import type { CodeNode } from "../../analysis/code-node.js";
import { startsWithCapital } from "../../analysis/names.js";
import { refusalAt } from "../../outcome.js";
import { fitIntoHeader } from "../header-literals.js";
import { asOperand } from "../operand.js";
import type { VariableSyntax } from "../variable-syntax.js";

export const rustVariables: VariableSyntax = {
  local: ({ name, value, type, kind }) =>
    `let ${kind === "mutable" ? "mut " : ""}${name}${type ? `: ${type}` : ""} = ${value};`,
  checkLocalName(name, near): void {
    if (!mayBeMatched(name, near)) return;
    throw refusalAt(
      near,
      `\`let ${name}\` may match a constant or a variant of that name, instead of declaring a variable.`,
      "Choose another name, in lower case.",
    );
  },
  statement: (text) => `${text};`,
  converted: (text, type) => `${asOperand(text)} as ${type}`,
  key: (name) => `${name}: `,
  fit(node, text): string {
    // After a cast, `<` would start a list of type arguments.
    const isBeforeLess =
      node.field === "left" && node.parent?.operator?.startsWith("<") && text.includes(" as ") && !text.endsWith(")");
    // At the start of a statement, a block ends the expression.
    const startsStatement =
      node.enclosing("statement")?.start === node.start && !node.is("statement") && text.endsWith("}");
    return isBeforeLess || startsStatement ? `(${text})` : fitIntoHeader(node, text);
  },
  blockBody: (body) => ({ span: body, before: "", after: "" }),
};

const PRELUDE_VARIANTS = ["None", "Some", "Ok", "Err"];

/** A name in a pattern declares a variable only if no constant, static, struct or variant in scope has it. */
function mayBeMatched(name: string, near: CodeNode): boolean {
  const { scopes, nodes } = near.unit;
  const namesake = scopes.lookup(name, near);
  if (namesake?.kind === "constant" || namesake?.declaration.type === "static_item") return true;
  if (!startsWithCapital(name)) return false;
  return PRELUDE_VARIANTS.includes(name) || namesake !== undefined || nodes.some(({ type }) => type === "use_wildcard");
}
