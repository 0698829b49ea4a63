import type { TextEdit } from "../../../../syntax/text-edit.js";
import { type Binding, bindingOf, functionAround } from "../../../analysis/bindings.js";
import { callShape, callTaking } from "../../../analysis/calls.js";
import type { CodeNode, Region } from "../../../analysis/code-node.js";
import { isTarget, quoted } from "../../../analysis/expressions.js";
import type { Callee } from "../../../inline-function/callee/callee.js";
import type { InliningLanguage } from "../../../inline-function/language.js";
import { isName, nested, questionMarkTernary } from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";
import { blockUses, withBlock } from "./blocks.js";

/** Methods of every object, which do the same whatever `self` is. */
const KERNEL = [
  "raise",
  "fail",
  "loop",
  "lambda",
  "proc",
  "rand",
  "sleep",
  "require",
  "catch",
  "throw",
  "exit",
  "abort",
];

const DEFINERS = ["define_method", "define_singleton_method", "stub"];

export const rubyInlining: InliningLanguage = {
  nothing: "nil",
  harmlessDecorators: [],
  boundToFunction: ["__method__", "caller", "caller_locations", "__callee__"],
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
    const isShort = statements.length <= 2 && statements.every((line) => !line.includes("\n") && !line.includes("# "));
    return isShort ? `(${statements.join("; ")})` : `begin${nested(statements, near)}\nend`;
  },
  packed(parameter, _given, texts): string {
    if (parameter.node.type === "splat_parameter") return `[${texts.join(", ")}]`;
    if (texts.length > 0)
      throw refusalAt(parameter.node, `${quoted(parameter.node)} cannot be given its arguments here.`);
    return parameter.node.type === "block_parameter" ? "nil" : "{}";
  },
  passed(supply, site): typeof supply {
    const given = site.call.arguments.find(({ node }) => supply.value && node.contains(supply.value));
    const isKeyword = supply.parameter?.node.type === "keyword_parameter";
    if (given && ((given.name !== undefined) !== isKeyword || given.value.type === "pair"))
      throw refusalAt(given.node, `${quoted(given.node)} is passed as part of a hash.`);
    return withBlock(supply, site);
  },
  implied: blockUses,
  isOverridable: () => true,
  redefines(mention): boolean {
    if (!mention.is("function.name")) return DEFINERS.includes(callTaking(mention)?.call.name?.text ?? "");
    const isOnOneObject = (mention.parent?.child("object")?.text ?? "self") !== "self";
    return isOnOneObject || mention.enclosing("callback", "class")?.is("callback") === true;
  },
  prepare({ callee, node }): [] {
    const mayMatch = callee.body.descendants().some((inner) => inner.type === "regex" || inner.operator === "=~");
    const reader = mayMatch
      ? functionAround(node)
          .descendants()
          .find((inner) => readsLastMatch(inner) && !callee.body.contains(inner))
      : undefined;
    if (reader) throw refusalAt(reader, `${quoted(reader)} would see the matches of \`${callee.name}\` too.`);
    return [];
  },
};

/** The `ready?` of `!ready?`, and the `a && b` of `!(a && b)`. */
function withoutNot(test: string): string | undefined {
  const operand = test.startsWith("!") ? test.slice(1) : "";
  const isWrapped = operand.startsWith("(") && operand.indexOf(")") === operand.length - 1;
  if (isWrapped) return operand.slice(1, -1);
  return isName(operand.replaceAll(".", "")) ? operand : undefined;
}

/** Where code uses `self`, written or not. Refuses a use that cannot be made through another receiver. */
export function implicitSelfUses({ shape: { owner }, name: method }: Callee, code: Region): CodeNode[] {
  const readers = attributesOf(owner, ["attr_reader", "attr_accessor"]);
  const writers = attributesOf(owner, ["attr_writer", "attr_accessor"]);
  const outOfReach = (node: CodeNode): Error =>
    refusalAt(
      node,
      `${quoted(node)} is private to the object, so \`${method}\` can be inlined only into its own class.`,
    );
  return code
    .flatMap((part) => part.descendants())
    .flatMap((node) => {
      if (node.is("self")) return [node];
      if (node.is("state") && node.text.startsWith("@")) {
        const name = node.text.slice(1);
        const isOverridden = node.unit.scopes.membersNamed(name).length > 0;
        if (!readers.includes(name) || isOverridden || (isTarget(node) && !writers.includes(name)))
          throw outOfReach(node);
        return [node];
      }
      const { name, receiver } = node.is("call") ? callShape(node) : { name: undefined, receiver: undefined };
      if (!name || receiver || (node.is("call.name") && node === name)) return [];
      const binding = bindingOf(name);
      if (binding?.isMember ? isPublic(binding) : readers.includes(name.text) || name.text === "new") return [name];
      const { pure, printing } = node.unit.dialect.library;
      const isGlobal = binding
        ? !binding.isMember
        : KERNEL.includes(name.text) || pure.has(name.text) || printing.has(name.text);
      if (!isGlobal) throw outOfReach(name);
      return [];
    });
}

/** The members of a class up to its first `private` or `protected`. */
function publicPartOf(owner: CodeNode | undefined): readonly CodeNode[] {
  const members = owner?.part("class.body")?.children ?? [];
  const end = members.findIndex(({ text }) => text === "private" || text === "protected");
  return end < 0 ? members : members.slice(0, end);
}

function attributesOf(owner: CodeNode | undefined, macros: readonly string[]): string[] {
  return publicPartOf(owner)
    .filter((member) => macros.includes(member.part("call.name")?.text ?? ""))
    .flatMap((member) => callShape(member).arguments.map(({ value }) => value.text.slice(1)));
}

function isPublic({ declaration, scope, name }: Binding): boolean {
  return publicPartOf(scope).includes(declaration) && !scope.text.includes(`private :${name}`);
}

/** Whether this is the `warn(text)` of a statement `warn(text) if late`. */
export function isGuardedByModifier({ parent, field }: CodeNode): boolean {
  return (
    field === "body" &&
    ["if_modifier", "unless_modifier"].includes(parent?.type ?? "") &&
    parent?.is("statement") === true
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
  if (second === undefined && !only.includes("\n") && !only.includes("# "))
    return { start: node.start, end: node.end, text: only };
  const header = `${parent.has("if") ? "if" : "unless"} ${print(parent.child("condition") ?? parent)}`;
  return { start: parent.start, end: parent.end, text: `${header}${nested(statements, node)}\nend` };
}

/** Each method has a last match of its own. */
function readsLastMatch({ type, text }: CodeNode): boolean {
  return text === "last_match" || (type === "global_variable" && "123456789~&`'".includes(text.charAt(1)));
}
