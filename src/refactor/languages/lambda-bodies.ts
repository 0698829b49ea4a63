// For Java and C#.

import { callTaking } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { typeOf } from "../types/infer.js";
import type { BlockBody } from "./variable-syntax.js";
import { hasWord } from "./word-lists.js";

const TAKES_ACTION = "forEach ifPresent ForEach";
const TAKES_FUNCTION = "map mapToInt filter anyMatch allMatch Select Where Any All Sum OrderBy";

/** A lambda whose body could be a statement returns its value or not, as its target type says. */
export function lambdaBlockBody(body: CodeNode): BlockBody | undefined {
  const taker = (body.parent && callTaking(body.parent)?.call.name?.text) ?? "";
  const couldBeStatement = body.is("call", "assignment", "await", "throw");
  if (!couldBeStatement || hasWord(TAKES_FUNCTION, taker)) return { span: body, before: "return ", after: ";" };
  return typeOf(body) === "void" || hasWord(TAKES_ACTION, taker) ? { span: body, before: "", after: ";" } : undefined;
}
