// Before: means = [mean(row) for row in rows if row]      After: means = []
//                                                                for row in rows:
//                                                                    if row:
//                                                                        means.append(mean(row))

import type { TextEdit } from "../../../../syntax/text-edit.js";
import type { Binding } from "../../../analysis/bindings.js";
import { bindingOf, functionAround, occurrencesIn } from "../../../analysis/bindings.js";
import { callShape, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { effectsOf } from "../../../analysis/effects/effects.js";
import { hasOwnComment } from "../../../inline-function/body/comments.js";
import type { NewNames } from "../../../inline-function/names/new-names.js";
import { expressionText, nested } from "../../../inline-function/output/text.js";

/** They take all that a generator has, at once, so a list does as well. */
const EXHAUSTING_CALLS = ["sum", "min", "max", "sorted", "list", "set", "tuple", "dict", "frozenset", "join"];

/** Statements that build the value of a comprehension in the variable `name`. */
export function asLoop(comprehension: CodeNode, name: string, names: NewNames): string[] | undefined {
  const body = comprehension.part("loop.body");
  if (!body || hasOwnComment(comprehension) || !isEvaluatedAtOnce(comprehension)) return undefined;
  const renamings = renamingsIn(comprehension, names);
  const print = (node: CodeNode | undefined): string => {
    const edits = renamings.filter((edit) => node?.contains(edit));
    return node ? expressionText(node, edits) : "";
  };
  const headerOf = (clause: CodeNode): string => {
    if (clause.type === "if_clause") return `if ${print(clause.children[0])}`;
    return `${clause.has("async") ? "async " : ""}for ${print(clause.child("left"))} in ${print(clause.child("right"))}`;
  };
  const [empty, addition] = collecting(comprehension, body, print);
  const clauses = comprehension.children.filter((child) => child !== body);
  const loop = clauses.reduceRight((inner, clause) => `${headerOf(clause)}:${nested([inner], body)}`, name + addition);
  return [`${name} = ${empty}`, loop];
}

/** The empty collection, and what follows its name to add an element. */
function collecting(
  { type }: CodeNode,
  body: CodeNode,
  print: (node: CodeNode | undefined) => string,
): [string, string] {
  if (type === "dictionary_comprehension") {
    return ["{}", `[${print(body.child("key"))}] = ${print(body.child("value"))}`];
  }
  return type === "set_comprehension" ? ["set()", `.add(${print(body)})`] : ["[]", `.append(${print(body)})`];
}

function isEvaluatedAtOnce(comprehension: CodeNode): boolean {
  // An assignment evaluates its value before its key, and a comprehension does the reverse.
  const key = comprehension.part("loop.body")?.child("key");
  const value = key?.parent?.child("value");
  if (key && value) return !effectsOf([key]).conflictsWith(effectsOf([value]));
  if (!comprehension.is("deferred")) return true;
  const { parent } = comprehension;
  const call = comprehension.is("call.arguments") && parent ? callShape(parent) : callTaking(comprehension)?.call;
  // With several values, `max` compares the generator itself.
  if (call?.arguments.slice(1).some(({ name }) => name === undefined)) return false;
  return call?.name !== undefined && EXHAUSTING_CALLS.includes(call.name.text) && !bindingOf(call.name);
}

/** The variables of a loop belong to the whole function, which may have others of their names. */
function renamingsIn(comprehension: CodeNode, names: NewNames): TextEdit[] {
  const mentions = occurrencesIn([functionAround(comprehension)]);
  const isTaken = (variable: Binding): boolean =>
    mentions.some(({ node, binding }) => {
      const isApart = binding?.scope.is("allocation") && !binding.scope.contains(comprehension);
      return node.text === variable.name && binding !== variable && !isApart;
    });
  return comprehension.unit.scopes
    .declaredIn(comprehension)
    .filter(isTaken)
    .flatMap(({ name, occurrences }) => {
      const text = names.fresh(name);
      return occurrences.map(({ node: { start, end } }) => ({ start, end, text }));
    });
}
