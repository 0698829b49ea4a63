import { functionAround } from "../../../analysis/bindings.js";
import type { Argument } from "../../../analysis/calls.js";
import { callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { quoted } from "../../../analysis/expressions.js";
import type { Parameter } from "../../../analysis/functions.js";
import type { Supply } from "../../../inline-function/arguments/supplies.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { InliningLanguage } from "../../../inline-function/language.js";
import { canShareLine, isName, nested, questionMarkTernary } from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";
import { isPrepended } from "../mixins.js";
import { blockUses, withBlock } from "./blocks.js";
import { rubyCrossing } from "./crossing.js";
import { canSee } from "./receiver.js";

const DEFINERS = ["define_method", "define_singleton_method", "stub"];

export const rubyInlining: InliningLanguage = {
  nothing: "nil",
  harmlessDecorators: [],
  escape: {
    around: (label, statements, near) => `catch(:${label}) do${nested(statements, near)}\nend`,
    leave: (label, value) => `throw(:${label}${value === undefined ? "" : `, ${value}`})`,
  },
  conditional(arms, near): string {
    const lines = arms.map(({ test, statements }, position) => {
      if (test === undefined) return `else${nested(statements, near)}`;
      const opposite = arms.length === 1 && position === 0 ? withoutNot(test) : undefined;
      const header = opposite ? `unless ${opposite}` : `${position === 0 ? "if" : "elsif"} ${test}`;
      return header + nested(statements, near);
    });
    return [...lines, "end"].join("\n");
  },
  ternary: questionMarkTernary,
  block(statements, near): string {
    const isShort = statements.length <= 2 && statements.every(canShareLine);
    return isShort ? `(${statements.join("; ")})` : `begin${nested(statements, near)}\nend`;
  },
  packed,
  passed,
  implied: blockUses,
  isOverridable: () => true,
  redefines(mention): boolean {
    if (!mention.is("function.name")) return DEFINERS.includes(callTaking(mention)?.call.name?.text ?? "");
    const isOnOneObject = (mention.parent?.child("object")?.text ?? "self") !== "self";
    const holder = mention.enclosing("callback", "class");
    return isOnOneObject || (holder !== undefined && (holder.is("callback") || isPrepended(holder)));
  },
  canSee,
  modules: rubyCrossing,
  check: checkNoMatchIsShared,
};

function packed(parameter: Parameter, given: readonly Argument[], texts: readonly string[]): string {
  const isKeyword = ({ name, node }: Argument): boolean => name !== undefined && node.text.startsWith(`${name}:`);
  if (given.length > 0 && given.every(isKeyword)) {
    return `{ ${given.map(({ name }, at) => `${name}: ${texts[at]}`).join(", ")} }`;
  }
  if (parameter.node.type === "splat_parameter") return `[${texts.join(", ")}]`;
  if (given.length > 0) {
    throw refusalAt(parameter.node, `${quoted(parameter.node)} cannot be given its arguments here.`);
  }
  return parameter.node.type === "block_parameter" ? "nil" : "{}";
}

function passed(supply: Supply, site: Site): Supply {
  const given = site.call.arguments.find(({ node }) => supply.value && node.contains(supply.value));
  const takesKeyword = supply.parameter?.node.type === "keyword_parameter";
  if (given && ((given.name !== undefined) !== takesKeyword || given.value.type === "pair")) {
    throw refusalAt(given.node, `${quoted(given.node)} is passed as part of a hash.`);
  }
  return withBlock(supply, site);
}

/** Each method has a last match of its own. */
function checkNoMatchIsShared({ callee: { body, name }, node }: Site): void {
  if (!body.descendants().some((inner) => inner.type === "regex" || inner.operator === "=~")) return;
  const readers = functionAround(node).descendants().filter(readsLastMatch);
  const reader = readers.find((inner) => !body.contains(inner));
  if (reader) throw refusalAt(reader, `${quoted(reader)} would see the matches of \`${name}\` too.`);
}

/** The `ready?` of `!ready?`, and the `a && b` of `!(a && b)`. */
function withoutNot(test: string): string | undefined {
  const operand = test.startsWith("!") ? test.slice(1) : "";
  const isWrapped = operand.startsWith("(") && operand.indexOf(")") === operand.length - 1;
  if (isWrapped) return operand.slice(1, -1);
  return isName(operand.replaceAll(".", "")) ? operand : undefined;
}

function readsLastMatch({ type, text }: CodeNode): boolean {
  return text === "last_match" || (type === "global_variable" && "123456789~&`'".includes(text.charAt(1)));
}
