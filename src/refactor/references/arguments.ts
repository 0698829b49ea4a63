// What a call's arguments tell: which overload it means, and which parameter each named one is for.

import { type Binding, definitionsOf, valueGivenTo, writesOf } from "../analysis/bindings.js";
import { type Argument, type CallShape, callShape, matchArguments } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { functionShape, type Parameter } from "../analysis/functions.js";
import { typeOf } from "../types/infer.js";
import { basesOf, canonicalType, declarationsOfType, lineageOf, subtypesOf, typesDeclaredAs } from "./hierarchy.js";
import { holdersOf } from "./holders.js";
import { bindingsIn, gather, known, type Meaning, orElse, UNSETTLED } from "./meaning.js";
import { memberOf } from "./members.js";
import { calleeNameOf, lastNameOf } from "./paths.js";
import { remembered } from "./remembered.js";
import { meaningOf, withoutAliases } from "./resolve.js";
import { isChecked } from "./rules.js";

const OWN_CLASS_CALLEES = ["cls", "type(self)", "self.__class__", "new", "self.new", "self.class.new"];

/** Kept, since every call of a method is matched with each of its overloads and overrides. */
const shapeOfCallee = remembered(functionShape);

/** All of them, unless the arguments rule some out. */
export function overloadsFitting(call: CallShape | undefined, overloads: readonly Binding[]): readonly Binding[] {
  if (!call || overloads.length < 2) return overloads;
  const matches = overloads.map((overload) => ({
    overload,
    matched: matchArguments(call, shapeOfCallee(overload.declaration)),
  }));
  const fitting = matches.filter(({ matched }) => matched);
  const exact = fitting.filter(({ matched = [] }) =>
    [...matched].every(([{ type, isRest }, [given]]) => !isRest && given && type && typeOf(given.value) === type.text),
  );
  const chosen = [exact, fitting].find(({ length }) => length > 0) ?? matches;
  return chosen.map(({ overload }) => overload);
}

/** What the `copies` of `print(copies: 3)` means. */
export function parametersNamedBy(token: CodeNode): Meaning {
  const call = callWithArgument(token);
  if (!call) return chainedConstructorParameters(token);
  if (call.is("macro")) return [];
  const ownClass = ownClassMadeBy(call);
  if (ownClass) return gather(subtypesOf(ownClass), (type) => constructorParametersNamedBy(token, type));
  return parametersAmong(calleesOf(call), token);
}

export function callWithArgument(name: CodeNode): CodeNode | undefined {
  const list = name.parent?.parent;
  return list?.is("call.arguments") && list.parent?.is("call") ? list.parent : undefined;
}

/** For C#'s `: base(total: 1)` and `: this(total: 1)`. */
function chainedConstructorParameters(token: CodeNode): Meaning {
  const chain = token.parent?.parent?.parent;
  const own = chain?.type === "constructor_initializer" ? chain.enclosing("class") : undefined;
  if (!own) return UNSETTLED;
  const types = chain?.has("base") ? basesOf(canonicalType(own)).declared : [own];
  return parametersCalled(token.text, types.flatMap(constructorsOf));
}

/** What the name of an argument means if the call runs one of these. */
export function parametersAmong(callees: readonly Binding[], token: CodeNode): Meaning {
  if (callees.length === 0) return UNSETTLED;
  const inClass = (callee: Binding): Meaning =>
    typesDeclaredAs(callee).flatMap((type) => known(constructorParametersNamedBy(token, type)));
  return gather(callees, (callee) =>
    orElse(
      callee.declaration.is("class") ? inClass(callee) : parametersCalled(token.text, functionsOf(callee)),
      () => UNSETTLED,
    ),
  );
}

/** For `cls(…)` and its like, which make an object of the class round them or of a subclass. */
function ownClassMadeBy(call: CodeNode): CodeNode | undefined {
  const callee = call.unit.file.text.slice(call.start, call.part("call.arguments")?.start).trim();
  const type = !isChecked(call.unit) && OWN_CLASS_CALLEES.includes(callee) ? call.enclosing("class") : undefined;
  return type && canonicalType(type);
}

function parametersCalled(name: string, definitions: readonly CodeNode[]): Binding[] {
  return definitions
    .flatMap((definition) => functionShape(definition).parameters)
    .flatMap(({ binding }) => (binding?.name === name && isNameable(binding) ? [binding] : []));
}

function constructorParametersNamedBy(token: CodeNode, type: CodeNode): Meaning {
  const { bareCalls, typed } = token.unit.dialect.traits;
  const constructors = constructorsOf(type);
  const parameters = parametersCalled(token.text, constructors);
  if (parameters.length > 0) return parameters;
  // A record or a dataclass takes its fields as arguments.
  const takesFields = !bareCalls && (constructors.length === 0 || typed);
  const fields = takesFields ? memberOf([{ kind: "instance", type: canonicalType(type) }], token.text, token) : [];
  return orElse(fields, () => UNSETTLED);
}

/** The parameter of `definition` that a call gives this value to. Undefined where that is not plain. */
export function parameterTaking(value: CodeNode, call: CallShape, definition: CodeNode): Parameter | undefined {
  return matchesOf(call, definition)?.find(([, given]) => given.some((argument) => argument.value === value))?.[0];
}

/** What a call gives for a parameter: nothing where its default applies. Undefined where that is not plain. */
export function argumentsFor(parameter: Binding, call: CallShape): Argument[] | undefined {
  return matchesOf(call, parameter.scope)?.find(([{ binding }]) => binding?.node === parameter.node)?.[1];
}

function matchesOf(call: CallShape, definition: CodeNode): [Parameter, Argument[]][] | undefined {
  // A tagged template gives its strings, and then each of its holes.
  const isTagged = call.node.part("call.arguments")?.is("template") === true;
  const matched =
    isTagged || passesReceiver(call, definition) ? undefined : matchArguments(call, shapeOfCallee(definition));
  return matched && [...matched];
}

/** `Base.describe(self)` gives the receiver as its first argument. */
function passesReceiver({ receiver, name }: CallShape, definition: CodeNode): boolean {
  const { receiver: declared, isStatic } = shapeOfCallee(definition);
  const isCallOfClass = definition.is("constructor") && name?.text !== definition.part("function.name")?.text;
  if (!receiver || !declared || isStatic || isCallOfClass) return false;
  return (
    receiver.text === "Self" ||
    known(holdersOf(receiver)).some((holder) => holder.kind === "instance" && holder.isStatic)
  );
}

/** The functions and classes of the project that a call is known to run. */
export function calleesOf(call: CodeNode): Binding[] {
  const { receiver } = callShape(call);
  const name = calleeNameOf(call);
  const callee = call.unit.dialect.traits.bareCalls && name?.text === "new" ? lastNameOf(receiver) : name;
  return callee ? bindingsIn(withoutAliases(meaningOf(callee))) : [];
}

/** The functions that a name stands for: its definitions, or the one closure that a variable is ever given. */
export function functionsOf(binding: Binding): CodeNode[] {
  if (binding.isMember || binding.occurrences.length === 0) {
    return binding.declaration.is("function") ? [binding.declaration] : [];
  }
  const writes = writesOf(binding);
  const value = writes.length === 1 && binding.kind !== "parameter" ? valueGivenTo(binding.node) : undefined;
  if (value?.is("closure")) return [value];
  return definitionsOf(binding);
}

/** As `functionsOf`, but for a class its constructors. */
export function functionsRunBy(callee: Binding): CodeNode[] {
  return callee.declaration.is("class") ? constructorsOf(callee.declaration) : functionsOf(callee);
}

/** A closure goes by the name that it is assigned to. */
export function nameOfFunction(definition: CodeNode): CodeNode | undefined {
  const writer = definition.is("closure") ? definition.enclosing("declarator", "assignment") : undefined;
  const target = writer
    ?.parts("declarator.target", "assignment.target")
    .find((one) => valueGivenTo(one) === definition);
  return lastNameOf(target) ?? definition.part("function.name");
}

/** Its own, or else those of the nearest base that has any. */
export function constructorsOf(declaration: CodeNode): CodeNode[] {
  const own = (type: CodeNode): CodeNode[] =>
    declarationsOfType(type)
      .flatMap((part) => part.children.flatMap((child) => child.descendants((node) => !node.is("function", "class"))))
      .filter((node) => node.is("constructor"));
  return (
    lineageOf(canonicalType(declaration))
      .map(own)
      .find(({ length }) => length > 0) ?? []
  );
}

/** Whether a caller can give a parameter by its name. */
export function isNameable({ kind, declaration }: Binding): boolean {
  const { id } = declaration.unit.dialect;
  if (kind !== "parameter") return false;
  if (id === "ruby") return declaration.type === "keyword_parameter";
  return id === "csharp" || (id === "python" && !declaration.is("rest"));
}

/** A field that the constructor of a record or a dataclass takes. */
export function isRecordField({ kind, node, declaration }: Binding): boolean {
  const isListed = declaration.is("parameter") || declaration.part("assignment.type") !== undefined;
  return kind === "field" && isListed && !node.is("member.name");
}
