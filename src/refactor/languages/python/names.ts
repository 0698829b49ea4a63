import { formatLocation } from "../../../errors.js";
import { type Binding, bindingOf, isVariable, readsOf } from "../../analysis/bindings.js";
import { callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget, quoted } from "../../analysis/expressions.js";
import { functionShape, methodAround, receiverBinding } from "../../analysis/functions.js";
import { scopeAround } from "../../analysis/scopes.js";
import { activeAnnotationsOf, hasAnnotation } from "../../references/annotations.js";
import { calleesOf, functionsOf } from "../../references/arguments.js";
import { isPassedAround } from "../../references/escapes.js";
import { canonicalType, lineageOf, membersCalled, ownerOf } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import {
  bindingsIn,
  gather,
  impliedBinding,
  known,
  type Meaning,
  type Settled,
  UNSETTLED,
  type Value,
} from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { fillsLiteral, literalAround, type Mention, mentionsIn } from "../../references/mentions.js";
import { lastNameOf, qualifierOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { lookUp, meaningOf, memberOfModule, withoutAliases } from "../../references/resolve.js";
import type { NameRules } from "../../references/rules.js";
import { isEnumClass, selfAt, superAt, valuesOf } from "../../references/values.js";
import { wordsOfType } from "../../types/type.js";
import { isExportList, meaningInImport, modulesNamed } from "./modules.js";

const LIST_MEMBERS = ["vars", "dir", "asdict", "fields", "dumps", "dump", "__dict__", "_asdict", "_fields"];
const OWN_NAMES = ["__name__", "__qualname__"];
const PRINTERS = ["print", "str", "repr", "pprint", "format"];
const MEMBER_LISTS = ["__slots__", "__match_args__"];

export const pythonNames: NameRules = {
  meaningOf(token): Meaning | undefined {
    const { parent } = token;
    if (parent?.type !== "keyword_pattern" || parent.children[0] !== token)
      return meaningInImport(token) ?? meaningOutsideClass(token);
    const matched = token.pathTo().find(({ type }) => type === "class_pattern")?.children[0];
    return matched ? memberOf(holdersOf(matched), token.text, token) : UNSETTLED;
  },
  meaningOfText,
  isOnlyKey(token): boolean {
    const isKey = ["key", "subscript"].includes(literalAround(token).field ?? "");
    const makesType = token.pathTo().some((outer) => outer.part("call.callee")?.text === "type");
    return isKey && !makesType && projectOf(token).mentioning("namedtuple").length === 0;
  },
  valuesOf(node): Settled<Value> | undefined {
    const callee = node.part("call.callee");
    if (callee?.text === "super") return superAt(node);
    if (callee?.text === "cls" || node.text === "type(self)" || node.text === "self.__class__") return selfAt(node);
    return node.type === "boolean_operator" ? gather(node.children, valuesOf) : undefined;
  },
  impliedMember(token): Binding | undefined {
    // `self.total = 0`
    const object = token.is("member.name") ? token.parent?.part("member.object") : undefined;
    const writer = object && token.parent && isTarget(token.parent) ? token.enclosing("assignment") : undefined;
    const method = writer && !writer.is("update") ? methodAround(token) : undefined;
    const owner =
      method && object && bindingOf(object) && receiverBinding(method) === bindingOf(object)
        ? functionShape(method).owner
        : undefined;
    return owner && writer && impliedBinding(token, "field", writer, owner);
  },
  basesOf: (declaration) => (declaration.part("class.base")?.children ?? []).filter((base) => !base.is("argument")),
  isStructural: (type) => wordsOfType(type.part("class.base")?.text ?? "").includes("Protocol"),
  isPrivate: isMangled,
  isSealed: isMangled,
  mayOverride: ({ name, kind, declaration }, base) =>
    kind === "function" ||
    !declaration.enclosing("function") ||
    !(name.startsWith("_") || base.text.endsWith("TestCase")),
  whyFixed({ name, kind, scope, declaration }): string | undefined {
    if (name.startsWith("__") && name.endsWith("__")) return "Python itself looks it up";
    if (isMangledElsewhere(name, declaration)) return "other code names it in its mangled form";
    const isTestFile = declaration.unit.file.path.includes("test");
    const isFixture = (definition: CodeNode): boolean => hasAnnotation(definition, "fixture");
    const takesFixtures = isFixture(scope) || (isTestFile && scope.part("function.name")?.text.startsWith("test"));
    const isGiven = kind === "parameter" && takesFixtures && receiverBinding(scope)?.declaration !== declaration;
    if (isGiven || (kind === "function" && isFixture(declaration))) return "pytest matches fixtures by name";
    return kind === "parameter" ? readsSignature(scope) : readsOwnName(declaration);
  },
  reveals(value, binding): boolean {
    const read = value.is("member.object") ? value.parent?.part("member.name")?.text : undefined;
    const use = read ?? callTaking(value)?.call.name?.text ?? (isFormatted(value) ? "format" : "");
    if (binding.kind === "function") return OWN_NAMES.includes(use) && !binding.isMember;
    const type = binding.declaration.is("class") ? canonicalType(binding.declaration) : ownerOf(binding);
    if (PRINTERS.includes(use) && (!read || use !== "format")) return describesItself(type);
    if (binding.declaration.is("class")) return OWN_NAMES.includes(use);
    return (
      LIST_MEMBERS.includes(use) || (isEnumClass(type) && (use === "name" || value.is("index.object", "loop.iterable")))
    );
  },
  readsTypeName(value): boolean {
    const type = typeTakenOf(value);
    if (!type) return false;
    if (type.is("member.object")) return OWN_NAMES.includes(type.parent?.part("member.name")?.text ?? "");
    const isCompared = type.parent?.type === "comparison_operator";
    return !isCompared && !type.is("call.callee") && callTaking(type)?.call.name?.text !== "isinstance";
  },
  // `f"{total=}"`
  quotes: (token) => token.enclosing("interpolation")?.has("=") === true,
};

function isMangled({ name }: Binding): boolean {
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

/** The `type(value)` or `value.__class__` round a value. */
function typeTakenOf(value: CodeNode): CodeNode | undefined {
  if (value.is("member.object"))
    return value.parent?.part("member.name")?.text === "__class__" ? value.parent : undefined;
  const call = callTaking(value)?.call;
  return call?.name?.text === "type" && call.arguments.length === 1 ? call.node : undefined;
}

/** Outside its class, `__total` is `_Cart__total`. A class's own name is part of that too. */
function isMangledElsewhere(name: string, declaration: CodeNode): boolean {
  const owner = declaration.closest("class")?.part("class.name")?.text;
  const project = projectOf(declaration);
  if (!declaration.is("class")) return name.startsWith("__") && project.mentioning(`_${owner}${name}`).length > 0;
  return [...project.sources.keys()].some((file) => project.textOf(file)?.includes(`._${name}__`));
}

/** `@click.option("--count")` and `@app.get("/items")` fill parameters by their names. */
function readsSignature(definition: CodeNode): string | undefined {
  const isOfLibrary = (call: CodeNode): boolean =>
    call.part("call.callee")?.is("member") === true && calleesOf(call).length === 0;
  const decorator = activeAnnotationsOf(definition).find(({ children }) =>
    children.some((one) => isOfLibrary(one) || readsKeywords(one)),
  );
  return decorator && `${quoted(decorator)} may read the names of the parameters`;
}

/** `registry[handler.__name__] = handler`, where a function is decorated or handed on. */
function readsOwnName(definition: CodeNode): string | undefined {
  const name = definition.part("function.name") ?? definition.part("class.name");
  if (!name) return undefined;
  const decorators = activeAnnotationsOf(definition).flatMap(({ children }) => children);
  const handlers = decorators.flatMap((decorator) => lastNameOf(decorator.part("call.callee") ?? decorator) ?? []);
  const isRead = ({ token }: Mention): boolean => isVariable(bindingOf(qualifierOf(token) ?? token));
  const units = projectOf(name).mentioningAny([name, ...handlers].map(({ text }) => text));
  const read = units.flatMap((unit) => mentionsIn(unit, "__name__")).find(isRead);
  const isReachable = read && (decorators.length > 0 || isPassedAround(name));
  return isReachable ? `${formatLocation(read.token.location)} may read its \`__name__\`` : undefined;
}

function isFormatted(value: CodeNode): boolean {
  const whole = value.parent?.type === "tuple" ? value.parent : value;
  const isAfterPercent = whole.field === "right" && whole.parent?.operator === "%";
  return isAfterPercent || value.parent?.is("interpolation") === true;
}

/** Whether a decorator of the project looks at the keywords that it passes on. */
function readsKeywords(decorator: CodeNode): boolean {
  const name = lastNameOf(decorator.part("call.callee") ?? decorator);
  const definitions = name ? bindingsIn(withoutAliases(meaningOf(name))).flatMap(functionsOf) : [];
  const keywords = definitions
    .flatMap((one) => one.descendants())
    .filter(({ type }) => type === "dictionary_splat_pattern");
  const reads = keywords
    .flatMap(({ children }) => children)
    .flatMap((one) => bindingOf(one) ?? [])
    .flatMap(readsOf);
  return reads.some(({ node }) => !node.parent?.is("spread"));
}

/** Whether printing an object shows the names of its class and its fields. */
function describesItself(type: CodeNode): boolean {
  const isOwn = (member: Binding): boolean => lineageOf(type).includes(ownerOf(member));
  const isGenerated =
    hasAnnotation(type, "dataclass") ||
    isEnumClass(type) ||
    type.part("class.base")?.text.includes("NamedTuple") === true;
  return isGenerated && !membersCalled(projectOf(type), "__repr__").some(isOwn);
}

function meaningOfText(mention: Mention): Meaning | undefined {
  const { token, name, start, end } = mention;
  const literal = literalAround(token);
  const statement = token.enclosing("statement");
  const isWhole = fillsLiteral(mention);
  if (isWhole && isExportList(statement)) return lookUp(name, token, "value");
  const type = token.enclosing("class");
  if (isWhole && type && MEMBER_LISTS.some((list) => statement?.text.startsWith(list))) {
    return memberOf([{ kind: "instance", type }], name, token);
  }
  const hint = token.pathTo().findLast((outer) => outer.is("annotation"));
  const isForwardReference =
    (hint?.type === "type" && !hint.text.includes("Literal[") && !hint.text.includes("Annotated[")) ||
    ["cast", "TypeVar"].includes(callAround(literal) ?? "");
  if (hint?.type === "type" && !isForwardReference) return [];
  const before = token.unit.file.text.slice(token.start, start);
  if (isForwardReference) return before.endsWith(".") ? UNSETTLED : lookUp(name, token, "value");
  // `"{0.total}".format(order)`
  if (before.endsWith(".") && before.lastIndexOf("{") > before.lastIndexOf("}")) return UNSETTLED;
  // `mock.patch("shop.cart.total")`, and entry points such as "shop.app:main".
  const isDotted =
    (before.endsWith(".") || before.endsWith(":")) &&
    !token.text.includes(" ") &&
    ["", "."].includes(token.text.charAt(end - token.start));
  if (!isDotted) return undefined;
  const modules = known(modulesNamed(before.slice(0, -1), token));
  if (modules.length > 0 && callAround(literal) === "patch")
    return gather(modules, (module) => memberOfModule(module, name, token));
  return callAround(literal) === "patch" || (modules.length > 0 && name !== "py") ? UNSETTLED : undefined;
}

function callAround(literal: CodeNode): string | undefined {
  const call = literal.enclosing("call.arguments")?.parent;
  return call && callShape(call).name?.text;
}
