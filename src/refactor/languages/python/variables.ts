import type { CodeNode } from "../../analysis/code-node.js";
import { refusalAt } from "../../outcome.js";
import type { VariableSyntax } from "../variable-syntax.js";

export const pythonVariables: VariableSyntax = {
  local: ({ name, value, type }) => `${name}${type ? `: ${type}` : ""} = ${value}`,
  statement: (text) => text,
  converted: (text) => text,
  key: (name) => `${name}=`,
  fit: fitIntoStrings,
  isLoose: (value) => value.type === "named_expression" || value.is("yield") || breaksOutsideBrackets(value),
};

/** A line break is allowed only inside the expression's own brackets and strings. */
function breaksOutsideBrackets(node: CodeNode): boolean {
  const { text } = node.unit.file;
  if (node.type === "string") return false;
  const open = node.tokens.find(({ type }) => ["(", "[", "{"].includes(type));
  const outside = node.tokens.filter(({ start }) => !open || start <= open.start);
  return outside.some(
    (token, at) =>
      text.slice(outside[at - 1]?.end ?? token.start, token.start).includes("\n") || breaksOutsideBrackets(token),
  );
}

/** Before Python 3.12, the code in an f-string may hold neither its quotes, nor a backslash, nor a comment. */
function fitIntoStrings(node: CodeNode, text: string): string {
  const holes = node.pathTo().filter((outer) => outer.is("interpolation"));
  if (holes.length === 0) return text;
  if (holes.some((hole) => hole.has("="))) {
    throw refusalAt(node, "This f-string prints the text of its expression, so that cannot be changed.");
  }
  const quotes = node
    .pathTo()
    .flatMap((outer) => (outer !== node && outer.type === "string" ? [outer.tokens.at(-1)?.text ?? ""] : []));
  const clash = quotes.find((quote) => text.includes(quote));
  const other = clash === '"' ? "'" : '"';
  const canSwap = clash?.length === 1 && !text.includes(other) && !quotes.includes(other);
  const isTooLong = text.includes("\n") && quotes.some((quote) => quote.length === 1);
  if ((clash && !canSwap) || isTooLong || text.includes("\\") || text.includes("#")) {
    throw refusalAt(node, `Before Python 3.12, an f-string cannot hold \`${text.split("\n")[0]}\`.`);
  }
  const fitted = clash ? text.replaceAll(clash, other) : text;
  const isMisread =
    fitted.startsWith("lambda") || (fitted.startsWith("{") && node.start === (holes[0]?.start ?? 0) + 1);
  return isMisread ? `(${fitted})` : fitted;
}
