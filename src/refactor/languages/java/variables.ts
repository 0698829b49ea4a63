import { isYielded } from "../../analysis/flow/exits.js";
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
