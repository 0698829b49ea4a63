// For Java and C#.

import { callTaking } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { expectedTypeOf } from "../types/expected.js";
import { typeOf } from "../types/infer.js";
import { wordsOfType } from "../types/type.js";
import type { BlockBody } from "./variable-syntax.js";
import { hasWord } from "./word-lists.js";

const TAKES_ACTION = "forEach ifPresent ForEach";
const TAKES_FUNCTION = "map mapToInt filter anyMatch allMatch Select Where Any All Sum OrderBy";
const ACTIONS = "Runnable Consumer BiConsumer IntConsumer Action EventHandler";
const FUNCTIONS =
  "Supplier Callable Function BiFunction Predicate BiPredicate UnaryOperator BinaryOperator Comparator Func";

/** A lambda whose body could be a statement returns its value or not, as its target type says. */
export function lambdaBlockBody(body: CodeNode): BlockBody | undefined {
  const lambda = body.parent ?? body;
  const taker = callTaking(lambda)?.call.name?.text ?? "";
  const [target = ""] = wordsOfType(expectedTypeOf(lambda) ?? "");
  const couldBeStatement = body.is("call", "assignment", "await", "throw");
  const isValueTaken = hasWord(TAKES_FUNCTION, taker) || (hasWord(FUNCTIONS, target) && !body.is("await", "throw"));
  if (!couldBeStatement || isValueTaken) return { span: body, before: "return ", after: ";" };
  const isValueDropped = typeOf(body) === "void" || hasWord(TAKES_ACTION, taker) || hasWord(ACTIONS, target);
  return isValueDropped ? { span: body, before: "", after: ";" } : undefined;
}
