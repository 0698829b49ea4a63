import type { TextEdit } from "../../../../syntax/text-edit.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { canShareLine, nested } from "../../../inline-function/output/text.js";

/** Whether this is the `warn(text)` of a statement `warn(text) if late`. */
export function isGuardedByModifier({ parent, field }: CodeNode): boolean {
  return (
    field === "body" && parent?.is("statement") === true && ["if_modifier", "unless_modifier"].includes(parent.type)
  );
}

/** Puts statements in place of such a node. A modifier can guard only one, so for several it becomes an `if`. */
export function withoutModifier(
  node: CodeNode,
  statements: readonly string[],
  print: (test: CodeNode) => string,
): TextEdit {
  const [only = "nil", second] = statements;
  const { parent = node } = node;
  if (second === undefined && canShareLine(only)) return { start: node.start, end: node.end, text: only };
  const header = `${parent.has("if") ? "if" : "unless"} ${print(parent.child("condition") ?? parent)}`;
  return { start: parent.start, end: parent.end, text: `${header}${nested(statements, node)}\nend` };
}
