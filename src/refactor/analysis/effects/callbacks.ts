// Which closures are run, and done with, by the code that they are written in.

import { languageData } from "../../../syntax/language-files.js";
import { isListed } from "../../languages/word-lists.js";
import { definitionsReachedBy } from "../../types/members.js";
import { callShape, callTaking } from "../calls.js";
import type { CodeNode } from "../code-node.js";
import { withParentheses } from "../expressions.js";
import { functionShape } from "../functions.js";

/** The content of `grammars/<id>/callbacks.json`: library functions by what they do with a closure, as lines of words. */
interface Callbacks {
  /** They are done with it when they return. */
  readonly atOnce?: readonly string[];
  /** They run it when their result is iterated over. */
  readonly lazy?: readonly string[];
}

/** The call or loop after which a closure will not run again. Undefined if it may be kept. */
export function runnerOf(closure: CodeNode): CodeNode | undefined {
  if (closure.is("function") && (functionShape(closure).isAsync || closure.has("*"))) return undefined;
  const value = withParentheses(closure);
  // After `go` or `defer`, the call comes later.
  if (value.is("call.callee")) return value.parent?.is("fixed-shape") ? undefined : value.parent;
  const taker = value.is("call.arguments", "call.block") ? value.parent : callTaking(value)?.call.node;
  if (!taker) return undefined;
  return value.is("call.block") && onlyYields(taker) ? taker : consumerOf(taker);
}

/** A lazy chain, as `Where(…).ToList()` or `list(map(…))`, is done once a later link has consumed it. */
function consumerOf(call: CodeNode): CodeNode | undefined {
  const shape = callShape(call);
  const { atOnce, lazy } = languageData<Callbacks>(call.unit.file.language, "callbacks") ?? {};
  const name = shape.name?.text ?? "";
  if (isListed(atOnce, name)) return definitionsReachedBy(shape).length === 0 ? call : undefined;
  if (!isListed(lazy, name)) return undefined;
  if (call.is("loop.iterable")) return call.enclosing("loop");
  const next = call.is("member.object") ? call.enclosing("call") : callTaking(call)?.call.node;
  return next && consumerOf(next);
}

/** A Ruby method that does not name its block cannot keep it. */
function onlyYields(call: CodeNode): boolean {
  const definitions = definitionsReachedBy(callShape(call));
  const keepsBlock = (definition: CodeNode): boolean =>
    functionShape(definition).parameters.some(({ node }) => node.text.startsWith("&") || node.text === "...");
  return definitions.length > 0 && !definitions.some(keepsBlock);
}
