// A block is an argument that no parameter need name: the body reaches it with `yield`.

import type { TextEdit } from "../../../../syntax/text-edit.js";
import { occurrencesIn } from "../../../analysis/bindings.js";
import { type CodeNode, ownNodes } from "../../../analysis/code-node.js";
import { quoted } from "../../../analysis/expressions.js";
import { exitsOf } from "../../../analysis/flow/exits.js";
import { statementsOf } from "../../../analysis/functions.js";
import type { Supply } from "../../../inline-function/arguments/supplies.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { Implied } from "../../../inline-function/language.js";
import type { NewNames } from "../../../inline-function/names/new-names.js";
import { flatText } from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";

/** The block that is written at a call, or the `&handler` that stands for one. */
function blockAt({ call }: Site): CodeNode | undefined {
  return call.node.part("call.block") ?? call.arguments.find(({ node }) => node.type === "block_argument")?.node;
}

function asProc(block: CodeNode): string {
  if (block.is("callback")) {
    const jump = exitsOf(block.parts("loop.body")).find(({ kind, target }) => kind === "break" && target === block);
    if (jump) throw refusalAt(jump.node, "This `break` ends the call that has the block, and that call would be gone.");
    return `proc ${flatText(block)}`;
  }
  const [operand] = block.children;
  const binding = operand && occurrencesIn([operand])[0]?.binding;
  if (!operand?.is("name") || binding?.declaration.type !== "block_parameter") {
    throw refusalAt(block, `${quoted(block)} may have to be converted to a block.`);
  }
  return operand.text;
}

/** A parameter such as `&handler` gets the block, and an argument that the block assigns is read first. */
export function withBlock(supply: Supply, site: Site): Supply {
  const block = blockAt(site);
  if (!block || supply.uses.length === 0) return supply;
  if (supply.parameter?.node.type === "block_parameter") return { ...supply, text: asProc(block), must: "declare" };
  const assigned = occurrencesIn([block]).flatMap(({ writer, binding }) => (writer && binding) || []);
  const isAssigned = occurrencesIn(supply.evaluated).some(({ binding }) => binding && assigned.includes(binding));
  return isAssigned ? { ...supply, must: "declare" } : supply;
}

export function blockUses(site: Site, names: NewNames): Implied {
  const { callee, node } = site;
  const block = blockAt(site);
  const inner = callee.body.descendants((each) => !each.is("sealed"));
  const yields = inner.filter((each) => each.is("yield"));
  const tests = inner.filter((each) => each.is("name") && each.text === "block_given?");
  const [first] = yields;
  if ((first && !block) || (tests[0] && block && !block.is("callback"))) {
    throw refusalAt(node, `\`${callee.name}\` uses its block, and this call has none written out.`);
  }
  const edits = tests.map((test): TextEdit => {
    const { start, end } = test.is("call.name") ? (test.parent ?? test) : test;
    return { start, end, text: String(block !== undefined) };
  });
  if (!first || !block) return { setup: [], edits };

  const pasted = yields.length === 1 ? pastedBlock(block, first) : undefined;
  if (pasted) return { setup: [], edits: [...edits, { start: first.start, end: first.end, text: pasted }] };
  const name = names.fresh("block");
  const calls = yields.map(({ start }) => ({ start, end: start + "yield".length, text: `${name}.call` }));
  return { setup: [`${name} = ${asProc(block)}`], edits: [...edits, ...calls] };
}

/** The statements of a block that has no variables or jumps, if they can stand where a bare `yield` does. */
function pastedBlock(block: CodeNode, use: CodeNode): string | undefined {
  const body = block.is("callback") ? block.child("body") : undefined;
  if (!body || body.is("try") || block.child("parameters") || use.children.length > 0 || !use.is("statement")) {
    return undefined;
  }
  const hasOwnNames = occurrencesIn([body]).some(({ declares, node }) => declares || node.text === "_1");
  const jumps = ownNodes([body]).some((node) => node.is("break", "continue", "goto"));
  const losesComment = block.tokens.some((token) => token.is("comment")) || body.tokens.at(-1)?.is("comment");
  const mayBeValue = use.parent !== undefined && statementsOf(use.parent).at(-1) === use;
  const isOneValue = statementsOf(body).length === 1 && !use.enclosing("branch") && body.tokens.length === 1;
  return hasOwnNames || jumps || losesComment || (mayBeValue && !isOneValue) ? undefined : flatText(body);
}
