import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import { closerOf, splitType } from "../../types/type.js";
import { asOperand } from "../operand.js";
import type { VariableSyntax } from "../variable-syntax.js";

export const typescriptVariables: VariableSyntax = {
  local: ({ name, value, type, kind }, near) =>
    `${kind === "mutable" ? "let" : "const"} ${name}${annotation(near.unit, type)} = ${value}${semicolon(near.unit)}`,
  statement: (text, near) => text + semicolon(near.unit),
  converted(text, type): string {
    const isOneLiteral = "[{".includes(text.charAt(0)) && closerOf(text, 0) === text.length - 1;
    return `${isOneLiteral ? text : asOperand(text)} as ${type}`;
  },
  // Written out plainly, this key would set the prototype.
  key: (name) => (name === "__proto__" ? `["${name}"]: ` : `${name}: `),
  fit,
  isLoose: (value) => value.type === "sequence_expression",
  blockBody: (body) => ({ span: body, before: "return ", after: semicolon(body.unit) }),
};

function fit(node: CodeNode, text: string): string {
  if (node.parent?.type === "jsx_attribute") return `{${text}}`;
  const isChained = node.is("member.object", "index.object", "call.callee");
  const isOperand = isChained || node.parent?.is("binary", "unary") === true;
  // The grammar lets `[] as string[].length` through, and the compiler does not.
  return isOperand && splitType(text, " ").includes("as") ? `(${text})` : text;
}

export function hasTypes({ file }: Unit): boolean {
  return file.language.id !== "javascript";
}

export function annotation(unit: Unit, type: string | undefined): string {
  return type && hasTypes(unit) ? `: ${type}` : "";
}

const semicolons = new WeakMap<Unit, string>();

/** Nothing, in a file that does without them. */
export function semicolon(unit: Unit): string {
  const ending = semicolons.get(unit) ?? commonEndingIn(unit);
  semicolons.set(unit, ending);
  return ending;
}

function commonEndingIn({ nodes }: Unit): string {
  const isSimple = (node: CodeNode): boolean =>
    node.is("statement", "body") && (node.is("declaration", "return") || node.type === "expression_statement");
  const statements = nodes.filter(isSimple);
  return statements.filter(({ text }) => text.endsWith(";")).length * 2 >= statements.length ? ";" : "";
}
