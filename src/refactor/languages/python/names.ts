import { type Binding, bindingOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget } from "../../analysis/expressions.js";
import { functionShape, methodAround, receiverBinding } from "../../analysis/functions.js";
import { scopeAround } from "../../analysis/scopes.js";
import { refusalAt } from "../../outcome.js";
import { holdersOf } from "../../references/holders.js";
import { gather, impliedBinding, type Meaning, type Settled, UNSETTLED, type Value } from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { isText, type LineAround, literalAround } from "../../references/mentions.js";
import { projectOf } from "../../references/project.js";
import { lookUp } from "../../references/resolve.js";
import type { NameRules } from "../../references/rules.js";
import { selfAt, superAt, valuesOf } from "../../references/values.js";
import { wordsOf } from "../../references/words.js";
import { wordsOfType } from "../../types/type.js";
import { doctestsIn } from "./doctests.js";
import { meaningInImport } from "./modules.js";
import { readsTypeName, reveals, whyFixed } from "./reflection.js";
import { meaningOfText } from "./strings.js";
import { typeParameterCalled } from "./type-parameters.js";

const BEFORE_A_BASE = /^\s*class\s|^(?!\s*(from|import)\s)[\w\s.,=[\]]*$/;

export const pythonNames: NameRules = {
  meaningOf(token): Meaning | undefined {
    const { parent } = token;
    if (parent?.type !== "keyword_pattern" || parent.children[0] !== token) {
      return meaningInImport(token) ?? meaningAsTypeParameter(token) ?? meaningOutsideClass(token);
    }
    const matched = token.pathTo().find(({ type }) => type === "class_pattern")?.children[0];
    return matched ? memberOf(holdersOf(matched), token.text, token) : UNSETTLED;
  },
  meaningOfText,
  isOnlyKey(token): boolean {
    const isKey = ["key", "subscript"].includes(literalAround(token).field ?? "");
    const makesType = token.pathTo().some((outer) => outer.part("call.callee")?.text === "type");
    return isKey && !makesType && !projectOf(token).hasAnyWord(["namedtuple"]);
  },
  valuesOf(node): Settled<Value> | undefined {
    const callee = node.part("call.callee");
    if (callee?.text === "super") return superAt(node);
    if (callee?.text === "cls" || node.text === "type(self)" || node.text === "self.__class__") return selfAt(node);
    return node.type === "boolean_operator" ? gather(node.children, valuesOf) : undefined;
  },
  impliedMember,
  basesOf: (declaration) => (declaration.part("class.base")?.children ?? []).filter((base) => !base.is("argument")),
  mayBeBase,
  isStructural: (type) => wordsOfType(type.part("class.base")?.text ?? "").includes("Protocol"),
  isPrivate: isMangled,
  isSealed: isMangled,
  mayOverride: ({ name, kind, declaration }, base) =>
    kind === "function" ||
    !declaration.enclosing("function") ||
    !(name.startsWith("_") || base.text.endsWith("TestCase")),
  whyFixed,
  whyStandIn: ({ name, node, isMember }) =>
    !isMember && wordsOf(node, "builtIns").has(name) && node.enclosing("branch", "try")
      ? "is not always declared, and otherwise its name means Python's own"
      : undefined,
  reveals,
  canBeShown: ({ kind, isMember }) => !(isMember && kind === "function"),
  readsTypeName,
  checkNewName,
  examplesIn: doctestsIn,
  // `f"{total=}"`
  quotes: (token) => token.enclosing("interpolation")?.has("=") === true,
};

function meaningAsTypeParameter(token: CodeNode): Meaning | undefined {
  const parameter = token.unit.scopes.occurrenceAt(token) && typeParameterCalled(token.text, token);
  return parameter && [parameter];
}

/** A base is in a class's header, alone on a line of a long one, or behind an alias. */
function mayBeBase({ before, after }: LineAround): boolean {
  const isUsedAtOnce = after.startsWith("(") || after.startsWith(".");
  return !isUsedAtOnce && (after.startsWith(" as ") || BEFORE_A_BASE.test(before));
}

/** `self.total = 0` */
function impliedMember(token: CodeNode): Binding | undefined {
  const target = token.is("member.name") && token.parent && isTarget(token.parent) ? token.parent : undefined;
  const object = target?.part("member.object");
  const writer = target?.enclosing("assignment");
  const method = object && writer && !writer.is("update") ? methodAround(token) : undefined;
  const receiver = method && receiverBinding(method);
  if (!receiver || !object || !writer || bindingOf(object) !== receiver) return undefined;
  return impliedBinding(token, "field", writer, functionShape(method).owner);
}

/** Inside a class, `__total` is short for `_Cart__total`. So it must be written in one class only, or in none. */
function checkNewName({ node }: Binding, name: string, uses: readonly CodeNode[]): void {
  if (!isMangled({ name })) return;
  // A keyword and a string are taken as they are.
  const manglerOf = (use: CodeNode): CodeNode | undefined =>
    use.is("argument.name") || isText(use) ? undefined : use.enclosing("class.body");
  const stranger = uses.find((use) => manglerOf(use) !== manglerOf(node));
  if (!stranger) return;
  const reason = `Python mangles \`${name}\` inside a class, so here it would not mean the same as where it is declared.`;
  throw refusalAt(stranger, reason, "Start the name with one underscore.");
}

function isMangled({ name }: Pick<Binding, "name">): boolean {
  return name.startsWith("__") && !name.endsWith("__");
}

/** A class's body sees the name outside until it has set its own, and a comprehension in it always does. */
function meaningOutsideClass(token: CodeNode): Meaning | undefined {
  const { binding, reads } = token.unit.scopes.occurrenceAt(token) ?? {};
  if (!binding?.isMember || !reads) return undefined;
  const isSet = binding.occurrences.some(({ writer }) => writer !== undefined && writer.end <= token.start);
  const isInComprehension = scopeAround(token) !== binding.scope;
  return isSet && !isInComprehension ? undefined : lookUp(token.text, binding.scope, "value");
}
