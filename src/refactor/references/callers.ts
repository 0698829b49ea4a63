// Where a function is called from.

import { type Binding, bindingOf } from "../analysis/bindings.js";
import { type CallShape, callOn, callShape, callTaking } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isExpression, isTarget } from "../analysis/expressions.js";
import { activeAnnotationsOf } from "./annotations.js";
import { functionsOf, nameOfFunction } from "./arguments.js";
import { wholeFamilyOf } from "./family.js";
import { canonicalType, declarationsOfType, memberDeclaredBy, subtypesOf } from "./hierarchy.js";
import { isInImport } from "./imports.js";
import { bindingsIn, UNSETTLED } from "./meaning.js";
import { isText, type Mention } from "./mentions.js";
import { callNamedBy, lastNameOf, wholePathOf } from "./paths.js";
import { mayMean } from "./possible.js";
import { isLexical, isTooCommon, mentionsInReach, namesOf } from "./reach.js";
import { whyFixed } from "./reflection/fixed-names.js";
import { remembered } from "./remembered.js";
import { meaningOf, meaningOfMention, withoutAliases } from "./resolve.js";

/** The ways in which a class's own code runs a constructor without naming the class. */
const CONSTRUCTING_WORDS = ["super", "this", "cls", "new", "__init__", "__class__", "constructor", "type"];
/** Functions that take a class and do not make an object of it. */
const TYPE_TESTS = ["isinstance", "issubclass", "is_a?", "kind_of?", "instance_of?"];

export interface Callers {
  /** The calls of the function, or of one that it overrides or that overrides it. */
  readonly certain: readonly CallShape[];
  readonly possible: readonly CallShape[];
  /** A place from which it may be called out of sight, as where it is handed on as a value. */
  readonly escape?: CodeNode;
}

const NO_CALLERS: Callers = { certain: [], possible: [] };

export const callersOf = remembered<CodeNode, Callers>((definition) => {
  const owner = definition.is("constructor") ? definition.enclosing("class") : undefined;
  const types = owner ? subtypesOf(canonicalType(owner)).flatMap(declarationsOfType) : [];
  const subjects = owner ? types.flatMap(bindingsOfClass) : wholeFamilyOf(bindingsOfFunction(definition));
  const isCalledUnseen = !owner && subjects.some((subject) => whyFixed(subject, subjects) !== undefined);
  if (subjects.length === 0 || isCalledUnseen) return { ...NO_CALLERS, escape: definition };

  const uses = subjects.slice(0, owner ? undefined : 1).flatMap((subject) => usesOf(subject, subjects));
  const callsAmong = (tokens: readonly CodeNode[]): CallShape[] => tokens.flatMap((token) => callMadeBy(token) ?? []);
  const unnamed = owner ? types.flatMap(unnamedConstructions) : subjects.flatMap(callsOfSuper);
  const [decorator] = activeAnnotationsOf(definition);
  return {
    certain: callsAmong(uses.filter((token) => meaningOf(token) !== UNSETTLED)),
    possible: [...callsAmong(uses.filter((token) => meaningOf(token) === UNSETTLED)), ...unnamed],
    escape: decorator ?? uses.find((token) => !callMadeBy(token) && isHandedOn(token, owner !== undefined)),
  };
}, NO_CALLERS);

/** Whether `callersOf` would read much of a large project. */
export function hasCommonName(definition: CodeNode): boolean {
  const owner = definition.is("constructor") ? definition.enclosing("class") : undefined;
  return (owner ? bindingsOfClass(owner) : bindingsOfFunction(definition)).some(isTooCommon);
}

function bindingsOfClass(declaration: CodeNode): Binding[] {
  const name = lastNameOf(declaration.part("class.name"));
  return name ? bindingsIn(meaningOf(name)) : [];
}

function bindingsOfFunction(definition: CodeNode): Binding[] {
  const name = nameOfFunction(definition);
  const binding = name && (memberDeclaredBy(name) ?? bindingOf(name));
  const hasSecondName = definition.is("closure") && definition.part("function.name") !== undefined;
  return binding && !hasSecondName && functionsOf(binding).includes(definition) ? [binding] : [];
}

function usesOf(subject: Binding, subjects: readonly Binding[]): CodeNode[] {
  const mayBeIt = (mention: Mention): boolean => {
    const meaning = withoutAliases(meaningOfMention(mention));
    if (meaning === UNSETTLED) return mayMean({ ...mention, side: "name", meaning }, subject);
    return bindingsIn(meaning).some(({ node }) => subjects.some((other) => other.node === node));
  };
  const mentions = (isLexical(subject) ? [subject.name] : namesOf(subject.node)).flatMap((name) =>
    mentionsInReach({ ...subject, name }),
  );
  return mentions.filter(mayBeIt).map(({ token }) => token);
}

function callMadeBy(token: CodeNode): CallShape | undefined {
  if (isText(token)) return undefined;
  const onClass = token.unit.dialect.traits.bareCalls ? callOn(wholePathOf(token)) : undefined;
  return onClass?.name?.text === "new" && token.is("capitalized") ? onClass : callNamedBy(token);
}

function isHandedOn(token: CodeNode, isClass: boolean): boolean {
  if (isText(token)) return !token.enclosing("annotation") && !token.enclosing("statement")?.text.startsWith("__all__");
  const path = wholePathOf(token);
  const isOnlyNamed = token.is("function.name") || isTarget(path) || path.closest("annotation", "class.base");
  if (isOnlyNamed || isInImport(path) || isExported(path)) return false;
  if (!isClass) return true;
  const isTested = path.parent?.is("binary") === true || TYPE_TESTS.includes(callTaking(path)?.call.name?.text ?? "");
  return isExpression(path) && !isTested && !path.is("member.object", "call.receiver");
}

function isExported({ parent }: CodeNode): boolean {
  return parent?.is("export") === true || parent?.type === "export_specifier";
}

function callsIn(node: CodeNode): CallShape[] {
  const isCall = (inner: CodeNode): boolean => inner.is("call") || inner.type.endsWith("constructor_invocation");
  return node.descendants().filter(isCall).map(callShape);
}

function unnamedConstructions(declaration: CodeNode): CallShape[] {
  const constructs = ({ node, name }: CallShape): boolean => {
    const callee = node.part("call.callee");
    const word = name ?? callee?.part("call.callee") ?? callee;
    // Python's `super()` and `type(self)` only lead to what is called next.
    const isStep = node.is("member.object", "call.callee") && node.unit.dialect.traits.receiverIsFirstParameter;
    const isOfNamedClass = node.part("call.receiver")?.is("capitalized") === true;
    return CONSTRUCTING_WORDS.includes(word?.text ?? "") && !isStep && !isOfNamedClass;
  };
  return callsIn(declaration).filter(constructs);
}

/** Ruby's `super(total)` calls the method of the same name. */
function callsOfSuper({ declaration }: Binding): CallShape[] {
  return callsIn(declaration).filter(({ name }) => name?.is("super"));
}
