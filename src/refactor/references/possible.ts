// Whether a mention that is unsettled is of a kind that can refer to a binding at all.

import { type Binding, bindingOf, isLocal, isVariable } from "../analysis/bindings.js";
import { matchArguments } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { rootOf } from "../analysis/expressions.js";
import { decoratorsOf, functionShape } from "../analysis/functions.js";
import { calleesOf, callWithArgument, isNameable, isRecordField, nameOfFunction } from "./arguments.js";
import { isPassedAround, isReachedThroughValue } from "./escapes.js";
import { asMember, canBeOverloaded, declarationsOfType, ownerOf } from "./hierarchy.js";
import { UNSETTLED } from "./meaning.js";
import { isText, literalAround } from "./mentions.js";
import { accessBy, calleeNameOf, callNamedBy, isAccess, qualifierOf } from "./paths.js";
import type { Reading } from "./references.js";
import { meaningOf, withoutAliases } from "./resolve.js";
import { rulesOf } from "./rules.js";

export function mayMean({ token, side }: Reading, declared: Binding): boolean {
  const binding = asMember(declared);
  if (token.is("argument.name") && (side === "key" || !token.is("shorthand"))) return mayBeGivenAt(token, binding);
  if (isText(token) && token.enclosing("annotation")) return mayBeNamedInAnnotation(token, binding);
  if (isLocal(binding)) return side === "name" && bindingOf(token) === binding;
  return binding.isMember ? mayBeMember(token, binding) : mayBeTopLevel(token, side, binding);
}

/** `@MethodSource("cases")` names a method, `@validator("total")` a field and `@parametrize("n")` a parameter. */
function mayBeNamedInAnnotation(text: CodeNode, { kind, scope, isMember }: Binding): boolean {
  if (text.enclosing("annotation")?.type === "type") return isMember || kind === "class";
  if (kind === "parameter") return decoratorsOf(scope).some((decorator) => decorator.contains(text));
  return text.unit.dialect.traits.typed ? kind === "function" : isMember;
}

function mayBeTopLevel(token: CodeNode, side: Reading["side"], binding: Binding): boolean {
  const isKey = side === "key" || rulesOf(token).keyMayBe?.(token, binding) !== undefined;
  if (isKey && !token.closest("destructuring")) return false;
  const qualifier = qualifierOf(token);
  if (qualifier && token.unit.dialect.traits.typed && isObject(qualifier)) return false;
  const indexed = accessBy(literalAround(token))?.object;
  const isOfObject = isKey || isAccess(token) || indexed !== undefined;
  const unpacked = isKey ? token.enclosing("declarator")?.part("declarator.value") : undefined;
  return !isOfObject || isReachedThroughValue(binding, isUnknownImport(qualifier ?? indexed ?? unpacked));
}

/** The `z` of `import * as z from "alias"` may be any module of the project. */
function isUnknownImport(object: CodeNode | undefined): boolean {
  const root = object && rootOf(object);
  return root !== undefined && bindingOf(root)?.kind === "import" && withoutAliases(meaningOf(root)) === UNSETTLED;
}

/** Where types are declared, a module is never a value, so nothing of its top level follows a variable or a call. */
function isObject(qualifier: CodeNode): boolean {
  const root = rootOf(qualifier);
  return root.is("call") || isVariable(bindingOf(root));
}

function mayBeMember(token: CodeNode, member: Binding): boolean {
  const rules = rulesOf(token);
  if (isText(token)) return rules.keyMayBe?.(token, member) ?? true;
  if (rules.isPrivate(member) && !canSeePrivate(token, member)) return false;
  const call = callNamedBy(token);
  const takesItsArguments = canBeOverloaded(member) && !rules.isExtension?.(member);
  if (call && takesItsArguments && !matchArguments(call, functionShape(member.declaration))) return false;
  const use = {
    token,
    namespace: call ? "method" : "value",
    holder: { kind: "instance", type: member.scope },
  } as const;
  return rules.keyMayBe?.(token, member) ?? rules.canName?.(use, member) ?? true;
}

function canSeePrivate({ unit }: CodeNode, member: Binding): boolean {
  const { packageVariables, bareCalls } = unit.dialect.traits;
  // Go's members are private to a package, and Ruby's variables are open to subclasses.
  return packageVariables || bareCalls || declarationsOfType(ownerOf(member)).some((part) => part.unit === unit);
}

/** `sorted(key=…)` reaches nothing of the project. `replace(point, x=1)` and `partial(send, copies=2)` do. */
function mayBeGivenAt(argumentName: CodeNode, binding: Binding): boolean {
  const call = callWithArgument(argumentName);
  const { pure, printing } = argumentName.unit.dialect.library;
  const callee = call?.part("call.callee")?.text ?? "";
  if (pure.has(callee) || printing.has(callee)) return false;
  // C# also names the arguments of an indexer, and of `base(…)`.
  if (!call) return isNameable(binding) && argumentName.unit.dialect.traits.typed;
  return isNameable(binding) ? mayReach(call, binding.scope) : isRecordField(binding);
}

function mayReach(call: CodeNode, definition: CodeNode): boolean {
  const callee = calleeNameOf(call);
  const own = nameOfFunction(definition);
  const type = definition.is("constructor", "class") ? definition.closest("class")?.part("class.name") : undefined;
  const name = type ?? own;
  if (!callee || !name || definition.type === "delegate_declaration") return true;
  const isOpen = meaningOf(callee) === UNSETTLED || calleesOf(call).some(({ kind }) => kind === "parameter");
  const namesakes = [name.text, own?.text, ...(type ? ["cls", "new"] : [])];
  const isAmongSeveral = calleesOf(call).some(({ node }) => node === name);
  return isAmongSeveral || (isOpen && namesakes.includes(callee.text)) || isPassedAround(name);
}
