import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import { refusalAt } from "../../outcome.js";
import { splitType } from "../../types/type.js";
import { lambdaBlockBody } from "../lambda-bodies.js";
import { asOperand, hasOptionalLink } from "../operand.js";
import type { BlockBody, VariableSyntax } from "../variable-syntax.js";

export const csharpVariables: VariableSyntax = {
  local: ({ name, value, type = "var", kind }) => `${kind === "constant" ? "const " : ""}${type} ${name} = ${value};`,
  statement: (text) => `${text};`,
  converted: (text, type) => `(${type})${asOperand(text)}`,
  key: (name) => `${name} = `,
  fit(node, text): string {
    if (node.enclosing("interpolation") && text.includes("\n")) {
      throw refusalAt(node, "Before C# 11, an interpolated string cannot hold code of several lines.");
    }
    return isMisreadOperand(node, text) ? `(${text})` : text;
  },
  blockBody,
};

/** The grammar takes `name ?? user?.Name` for one access, which would need no parentheses beside an operator. */
function isMisreadOperand({ parent }: CodeNode, text: string): boolean {
  const isOperation = splitType(text, " ").length > 1 || "!-".includes(text.charAt(0));
  const isOperand = parent?.is("binary", "unary", "cast", "expression") === true && !parent.is("assignment");
  return isOperation && isOperand && hasOptionalLink(text);
}

function blockBody(body: CodeNode): BlockBody | undefined {
  const arrow = body.parent;
  const owner = arrow?.parent;
  if (arrow?.is("closure")) return lambdaBlockBody(body);
  if (!arrow || !owner) return undefined;
  const span = { start: arrow.start, end: owner.end };
  // The arrow of a property or an indexer is itself the function.
  if (arrow.is("function")) return { span, before: body.is("throw") ? "" : "return ", after: ";", accessor: "get" };
  const { result, isAsync } = functionShape(owner);
  const isVoid = result ? result.text === "void" || (isAsync && !result.text.endsWith(">")) : !owner.has("get");
  return {
    span,
    before: isVoid || body.is("throw") ? "" : "return ",
    after: ";",
  };
}
