import type { Occurrence } from "../../analysis/bindings.js";
import { readsOf, writesOf } from "../../analysis/bindings.js";
import { callShape } from "../../analysis/calls.js";
import { type CodeNode, ownNodes } from "../../analysis/code-node.js";
import { definitionsRunBy } from "../../analysis/effects/purity.js";
import { quoted } from "../../analysis/expressions.js";
import { decoratorsOf, functionShape, isBoundToFunction } from "../../analysis/functions.js";
import { refusalAt } from "../../outcome.js";
import { wordsOfType } from "../../types/type.js";
import { languageOf } from "../languages.js";
import { type Callee, isOwnHeader, nameOf } from "./callee.js";
import { usesOf } from "./uses.js";

/** Refuses a function whose body would mean something else anywhere but in a function of its own. */
export function checkCallee(callee: Callee): void {
  const { name } = callee;
  checkHasOneResultType(callee);
  checkNotRecursive(callee);
  const reassignment = callee.isMethod
    ? undefined
    : writesOf(callee.binding).find(({ node }) => !isOwnHeader(node, callee));
  if (reassignment) throw refusalAt(reassignment.node, `\`${name}\` is given another meaning here.`);
  checkHeader(callee);
  checkBody(callee);
}

function checkHasOneResultType({ name, shape, overloads }: Callee): void {
  const hasOtherResult = (overload: CodeNode): boolean =>
    !shape.result ||
    functionShape(overload).result?.text !== shape.result.text ||
    overload.child("type_parameters") !== undefined;
  const overload = overloads.find(hasOtherResult);
  if (overload) {
    throw refusalAt(overload, `The calls of \`${name}\` take their types from this overload, and not from its body.`);
  }
}

function checkHeader({ name, nameNode, definition }: Callee): void {
  const { harmlessDecorators } = languageOf(definition);
  const decorator = decoratorsOf(definition).find(
    ({ text }) => !harmlessDecorators.includes(wordsOfType(text)[0] ?? ""),
  );
  if (decorator) throw refusalAt(decorator, `${quoted(decorator)} may change what a call of \`${name}\` does.`);
  const modifier = ["synchronized", "unsafe", "get", "set"].find((word) => definition.has(word) && word !== name);
  if (modifier) throw refusalAt(nameNode, `\`${name}\` is marked \`${modifier}\`, which its body alone would not be.`);
  if (definition.is("constructor")) throw refusalAt(nameNode, "A constructor cannot be inlined.");
  if (definition.has("*")) throw refusalAt(nameNode, `\`${name}\` is a generator, whose body runs bit by bit.`);
}

function checkBody(callee: Callee): void {
  const { name, body } = callee;
  const own = new Set(ownNodes([body]));
  for (const node of body.descendants()) {
    const reason = (own.has(node) && reasonInOwnCode(node, callee)) || reasonAnywhere(node);
    if (reason) throw refusalAt(node, `\`${name}\` cannot be inlined: ${quoted(node)} ${reason}.`);
  }
}

function reasonInOwnCode(node: CodeNode, { body, trailingFunctions }: Callee): string | undefined {
  if (node.is("yield") && !node.unit.dialect.traits.bareCalls) return "makes it a generator, which runs bit by bit";
  if (node.is("defer")) return "runs when the function returns, and would wait for the caller to";
  if (node.is("goto") && node.type !== "fallthrough_statement") return "jumps within the function";
  if (node.is("resource") && node.enclosing("scope") === body) {
    return "is closed when the function returns, and would stay open in the caller";
  }
  if (node.is("return") && node.enclosing("try.finally", "function")?.is("try.finally")) {
    return "returns from a clean-up block, which drops any error";
  }
  const isEarlierReturn = (other: CodeNode): boolean => other.is("return") && other.end <= node.start;
  const isDeclaration = node.is("function") && node.is("statement") && !trailingFunctions.includes(node);
  if (isDeclaration && node.parent?.children.some(isEarlierReturn)) return "is declared after a `return`";

  return undefined;
}

function reasonAnywhere(node: CodeNode): string | undefined {
  if (node.type === "heredoc_beginning") return "starts a here-document, which cannot be moved";
  return isBoundToFunction(node) ? "depends on the function that it is written in" : undefined;
}

function checkNotRecursive(callee: Callee): void {
  const { name, definition } = callee;
  const { calls, others } = usesOf(callee);
  const own =
    calls.find(({ node }) => definition.contains(node)) ??
    others.find(({ node }) => isOwnName(node, callee)) ??
    useOfInnerName(callee);
  if (own) throw refusalAt(own.node, `\`${name}\` is recursive: it calls itself, so inlining it would never end.`);

  const reached = new Set([definition]);
  for (const caller of reached) {
    const back = calls.find(({ node }) => caller.contains(node));
    if (back) {
      throw refusalAt(back.node, `\`${name}\` is recursive: it calls itself through ${quoted(nameOf(caller))}.`);
    }
    for (const call of caller.descendants().filter((node) => node.is("call"))) {
      const [only, overload] = definitionsRunBy(callShape(call));
      if (only?.unit === definition.unit && !overload) reached.add(only);
    }
  }
}

/** In `const walk = function step() {}`, the body can call itself `step`. */
function useOfInnerName({ bindings, definition }: Callee): Occurrence | undefined {
  return bindings.filter(({ declaration }) => declaration === definition).flatMap(readsOf)[0];
}

function isOwnName(use: CodeNode, { definition, isMethod }: Callee): boolean {
  return !isMethod && definition.contains(use) && use.is("name");
}
