// Where Python, its tools or the program itself go by a name.

import { formatLocation } from "../../../errors.js";
import { type Binding, bindingOf, isVariable, readsOf } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import { receiverBinding } from "../../analysis/functions.js";
import { activeAnnotationsOf, hasAnnotation } from "../../references/annotations.js";
import { calleesOf, functionsOf } from "../../references/arguments.js";
import { isPassedAround } from "../../references/escapes.js";
import { canonicalType, lineageOf, membersOfType, ownerOf } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import { bindingsIn, type Holder, known } from "../../references/meaning.js";
import { type Mention, mentionsIn } from "../../references/mentions.js";
import { lastNameOf, qualifierOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { meaningOf, withoutAliases } from "../../references/resolve.js";
import { isEnumClass } from "../../references/values.js";

const LIST_MEMBERS = ["vars", "dir", "asdict", "fields", "dumps", "dump", "__dict__", "_asdict", "_fields"];
const OWN_NAMES = ["__name__", "__qualname__"];
const PRINTERS = ["print", "str", "repr", "pprint", "format"];

export function whyFixed(binding: Binding): string | undefined {
  const { name, kind, scope, declaration } = binding;
  if (name.startsWith("__") && name.endsWith("__")) return "Python itself looks it up";
  if (isMangledElsewhere(name, declaration)) return "other code names it in its mangled form";
  if (isMatchedByPytest(binding)) return "pytest matches fixtures by name";
  return kind === "parameter" ? readsSignature(scope) : readsOwnName(declaration);
}

export function reveals(value: CodeNode, binding: Binding): boolean {
  const attribute = value.is("member.object") ? value.parent?.part("member.name")?.text : undefined;
  const isClass = binding.declaration.is("class");
  if (OWN_NAMES.includes(attribute ?? "")) return isClass || (binding.kind === "function" && !binding.isMember);
  if (binding.kind === "function") return false;
  const type = isClass ? canonicalType(binding.declaration) : ownerOf(binding);
  const taker = callTaking(value)?.call.name?.text ?? "";
  if (PRINTERS.includes(taker) || isFormatted(value)) return describesItself(type);
  if (isClass) return false;
  return (isEnumClass(type) && showsEnumNames(value)) || LIST_MEMBERS.includes(attribute ?? taker);
}

/** `level.name`, `Level["HIGH"]` and `for level in Level`. */
function showsEnumNames(value: CodeNode): boolean {
  const attribute = value.is("member.object") ? value.parent?.part("member.name") : undefined;
  if (attribute) return attribute.text === "name" && bindingsIn(meaningOf(attribute)).length === 0;
  const isClass = (holder: Holder): boolean => holder.kind === "instance" && holder.isStatic === true;
  return value.is("index.object", "loop.iterable") && known(holdersOf(value)).some(isClass);
}

export function readsTypeName(value: CodeNode): boolean {
  const type = typeTakenOf(value);
  if (!type) return false;
  if (type.is("member.object")) return OWN_NAMES.includes(type.parent?.part("member.name")?.text ?? "");
  const isCompared = type.parent?.type === "comparison_operator";
  return !isCompared && !type.is("call.callee") && callTaking(type)?.call.name?.text !== "isinstance";
}

function isMatchedByPytest({ kind, scope, declaration }: Binding): boolean {
  if (kind === "function") return hasAnnotation(declaration, "fixture");
  if (kind !== "parameter" || receiverBinding(scope)?.declaration === declaration) return false;
  const isTest = scope.unit.file.path.includes("test") && scope.part("function.name")?.text.startsWith("test");
  return isTest === true || hasAnnotation(scope, "fixture");
}

/** Outside its class, `__total` is `_Cart__total`. A class's own name is part of that too. */
function isMangledElsewhere(name: string, declaration: CodeNode): boolean {
  const owner = declaration.closest("class")?.part("class.name")?.text;
  const project = projectOf(declaration);
  if (!declaration.is("class")) return name.startsWith("__") && project.hasAnyWord([`_${owner}${name}`]);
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

/** `registry[handler.__name__] = handler`, where a function is decorated or handed on. */
function readsOwnName(definition: CodeNode): string | undefined {
  const name = definition.part("function.name") ?? definition.part("class.name");
  if (!name) return undefined;
  const decorators = activeAnnotationsOf(definition).flatMap(({ children }) => children);
  const handlers = decorators.flatMap((decorator) => lastNameOf(decorator.part("call.callee") ?? decorator) ?? []);
  const isRead = ({ token }: Mention): boolean => isVariable(bindingOf(qualifierOf(token) ?? token));
  if (decorators.length === 0 && !isPassedAround(name)) return undefined;
  const handlerUnits = handlers
    .flatMap((handler) => bindingsIn(withoutAliases(meaningOf(handler))))
    .map(({ node }) => node.unit);
  const units = [...handlerUnits, ...projectOf(name).mentioningBoth([name.text], ["__name__"])];
  const read = units.flatMap((unit) => mentionsIn(unit, "__name__")).find(isRead);
  return read ? `${formatLocation(read.token.location)} may read its \`__name__\`` : undefined;
}

/** The `type(value)` or `value.__class__` round a value. */
function typeTakenOf(value: CodeNode): CodeNode | undefined {
  if (value.is("member.object")) {
    return value.parent?.part("member.name")?.text === "__class__" ? value.parent : undefined;
  }
  const call = callTaking(value)?.call;
  return call?.name?.text === "type" && call.arguments.length === 1 ? call.node : undefined;
}

function isFormatted(value: CodeNode): boolean {
  const whole = value.parent?.type === "tuple" ? value.parent : value;
  const isAfterPercent = whole.field === "right" && whole.parent?.operator === "%";
  return isAfterPercent || value.parent?.is("interpolation") === true;
}

/** Whether printing an object shows the names of its class and its fields. */
function describesItself(type: CodeNode): boolean {
  const isGenerated =
    hasAnnotation(type, "dataclass") ||
    isEnumClass(type) ||
    type.part("class.base")?.text.includes("NamedTuple") === true;
  return isGenerated && lineageOf(type).every((base) => membersOfType(base, "__repr__").length === 0);
}
