// Where Ruby or the program itself goes by a name.

import type { Binding } from "../../analysis/bindings.js";
import { type CallShape, callOn, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import { startsWithCapital } from "../../analysis/names.js";
import { membersCalled } from "../../references/hierarchy.js";
import { lastNameOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { wordsOf } from "../../references/words.js";
import { isStruct, whyStructFieldIsFixed } from "./structs.js";

const SENDERS = ["send", "__send__", "public_send"];
const MAKE_TEXT = ["name", "to_s", "inspect", "puts", "print", "p", "pp"];
const LIST_FIELDS = ["to_h", "members", "each_pair", "deconstruct_keys", "to_json", "as_json", "generate"];
const LIST_VARIABLES = ["p", "pp", "inspect", "instance_variables", "to_yaml", "dump"];

export function whyFixed(binding: Binding): string | undefined {
  const { name, kind, declaration, node, scope } = binding;
  if (kind === "function") return whyMethodIsFixed(binding);
  if (isStruct(scope)) return whyStructFieldIsFixed(binding);
  if (!declaration.enclosing("class") && wordsOf(node, "coreTypes").has(name)) {
    return "Ruby has a class of this name, which this would reopen";
  }
  const isPredefined = name.startsWith("$std") || (name.startsWith("$") && name === name.toUpperCase());
  if (isPredefined) return "Ruby itself may read it";
  const isCaptured = kind === "variable" && scope.text.includes(`(?<${name}>`);
  return isCaptured ? "a regular expression may assign it" : undefined;
}

function whyMethodIsFixed({ name, declaration, node, isMember }: Binding): string | undefined {
  const code = declaration.descendants();
  if (code.some(({ text }) => text === "__method__")) return "it reads its own name";
  const hasNamesake = membersCalled(projectOf(node), node.text).length > 1;
  if (code.some((inner) => inner.is("super")) && !hasNamesake) return "it overrides a method from outside the project";
  return !isMember && wordsOf(node, "protocol").has(name) ? "the language or its library calls it" : undefined;
}

export function reveals(value: CodeNode, binding: Binding): boolean {
  const isInspected = LIST_VARIABLES.includes(methodUsing(value));
  if (isStruct(binding.scope)) return isInspected || isStructShown(value);
  if (!binding.declaration.is("class")) return binding.kind === "field" && isInspected;
  const isClass = lastNameOf(value)?.is("capitalized") === true && !value.is("key");
  return isInspected || (isClass && (isMadeText(value) || isDefaultMessage(value, binding)));
}

export function readsTypeName(value: CodeNode): boolean {
  const call = callOn(value);
  return call?.name?.text === "class" && isMadeText(call.node);
}

export function canLookUp(key: CodeNode, { name, node, declaration }: Binding): boolean {
  const call = callTaking(key)?.call;
  const accessor = call?.name?.text ?? "";
  const isOnInstance = (call?.receiver?.is("self") ?? true) && isInInstanceMethod(key);
  if (isOnInstance && declaration.type === "singleton_method") return false;
  if (call && SENDERS.includes(accessor) && !acceptsArguments(declaration, call)) return false;
  const isDefined = node.is("function.name");
  const isConstant = startsWithCapital(name) && !isDefined;
  if (accessor.startsWith("const_")) return isConstant;
  // An attribute is a variable and a method.
  return !isConstant && (accessor.startsWith("instance_variable_") ? !isDefined : !node.is("state"));
}

/** `send(name)` would raise in a method that needs an argument, so no working program means that one by it. */
function acceptsArguments(method: CodeNode, send: CallShape): boolean {
  const given = send.arguments.slice(1).filter(({ value }) => value.type !== "block_argument");
  // Keywords may be taken for one hash, and a hash for keywords.
  if (!method.is("function") || given.some(({ isSpread, name }) => isSpread || name !== undefined)) return true;
  const parameters = functionShape(method).parameters.filter(({ node }) => node.type !== "block_parameter");
  const required = parameters.filter(({ isRest, defaultValue }) => !isRest && !defaultValue);
  return (
    given.length >= required.length && (given.length <= parameters.length || parameters.some(({ isRest }) => isRest))
  );
}

function methodUsing(value: CodeNode): string {
  return (callOn(value) ?? callTaking(value)?.call)?.name?.text ?? "";
}

/** In a method of a module, `self` may be a class. */
function isInInstanceMethod(node: CodeNode): boolean {
  const method = node.enclosing("function");
  return method?.type === "method" && method.enclosing("class", "callback")?.type === "class";
}

/** `raise Late` gives an error whose message is the name of its class. */
function isDefaultMessage(value: CodeNode, { declaration }: Binding): boolean {
  const raise = callTaking(value)?.call;
  if (!raise?.node.is("throw") || raise.arguments.length > 1) return false;
  const setsMessage = declaration.descendants().some((node) => node.is("function"));
  return !setsMessage && projectOf(value).hasAnyWord(["message"]);
}

/** `name` makes text of a class, but is an everyday field of a struct. */
function isStructShown(value: CodeNode): boolean {
  return LIST_FIELDS.includes(methodUsing(value)) || (isMadeText(value) && methodUsing(value) !== "name");
}

function isMadeText(value: CodeNode): boolean {
  return value.parent?.is("interpolation") === true || MAKE_TEXT.includes(methodUsing(value));
}
