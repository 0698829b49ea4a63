import type { CodeNode } from "../../analysis/code-node.js";
import { lambdaBlockBody } from "../lambda-bodies.js";
import { asOperand } from "../operand.js";
import type { VariableSyntax } from "../variable-syntax.js";

export const javaVariables: VariableSyntax = {
  local: ({ name, value, type = "var", kind }) => `${kind === "constant" ? "final " : ""}${type} ${name} = ${value};`,
  statement: (text) => `${text};`,
  converted: (text, type) => `(${type}) ${asOperand(text)}`,
  key: (name) => `${name} = `,
  inBlock: (body) => (isYielded(body) ? "yield " : ""),
  blockBody: lambdaBlockBody,
};

/** The `1;` of `case 0 -> 1;`, where the switch is an expression. */
function isYielded(body: CodeNode): boolean {
  return body.parent?.type === "switch_rule" && !body.enclosing("branch")?.is("statement", "body");
}
