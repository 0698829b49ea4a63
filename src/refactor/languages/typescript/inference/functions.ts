import { bindingOf, definitionsOf } from "../../../analysis/bindings.js";
import { callShape, callTaking } from "../../../analysis/calls.js";
import { type CodeNode, ownNodes } from "../../../analysis/code-node.js";
import { isOptionalChain } from "../../../analysis/flow/evaluation.js";
import { canComplete } from "../../../analysis/flow/liveness.js";
import { functionShape, isGenerator } from "../../../analysis/functions.js";
import type { Unit } from "../../../analysis/unit.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { resolveAlias, resultTypeOf, typeOf, typeOfLibraryMember } from "../../../types/infer.js";
import { libraryGlobalType } from "../../../types/standard-library.js";
import { closerOf, splitType, type Type, type UNKNOWN } from "../../../types/type.js";
import { arrayOf, mapKnown } from "../types.js";
import { orUndefined, structureOf } from "./properties.js";

const TAKES_ELEMENT = ["map", "filter", "forEach", "find", "findIndex", "some", "every", "flatMap"];

export function typeOfClosure(closure: CodeNode): Type | typeof UNKNOWN {
  const { parameters, typeParameters } = functionShape(closure);
  const isSpelledOut = parameters.every(({ type, defaultValue }) => type && !defaultValue) && !typeParameters;
  const list = parameters.map(({ node }) => node.text).join(", ");
  return mapKnown(isSpelledOut ? resultOfClosure(closure) : undefined, (result) => `(${list}) => ${result}`);
}

function resultOfClosure(closure: CodeNode): Type | undefined {
  const { body, result, isAsync } = functionShape(closure);
  if (!body || result || isGenerator(closure)) return resultTypeOf(closure);
  if (!body.is("scope")) return !isAsync || typeOf(body)?.startsWith("Promise<") ? typeOf(body) : undefined;
  const returnsValue = ownNodes([body]).some((node) => node.is("return") && node.children.length > 0);
  if (returnsValue || !canComplete([body])) return resultTypeOf(closure);
  return isAsync ? "Promise<void>" : "void";
}

/** The parameters and the result of a function type that is not generic. */
function signatureOf(unit: Unit, written: Type | undefined): { parameters: Type[]; result: Type } | undefined {
  const type = resolveAlias(unit, written ?? "");
  const close = closerOf(type, 0);
  const rest = type.slice(close + 1).trim();
  if (!type.startsWith("(") || !rest.startsWith("=>")) return undefined;
  return { parameters: splitType(type.slice(1, close), ","), result: rest.slice("=>".length).trim() };
}

/** An array's methods that take a function, and a call of a variable or a property that holds one. */
export function typeOfCallbackCall(node: CodeNode): Type | undefined {
  const callee = node.part("call.callee");
  const held = callee && !isOptionalChain(node) ? signatureOf(node.unit, typeOf(callee)) : undefined;
  if (held) return held.result.includes(" is ") ? "boolean" : held.result;
  const { receiver, name, arguments: given } = callShape(node);
  const [callback, start] = given.map(({ value }) => value);
  if (structureOf(receiver)?.name !== "[]" || !callback) return undefined;
  const stated = node.child("type_arguments")?.children[0]?.text;
  if (name?.text === "reduce") return stated ?? typeOfAccumulator(callback, start);
  const result = stated ?? resultOfCallback(callback);
  if (name?.text === "map") return result && arrayOf(result);
  return name?.text === "flatMap" && !stated && result?.endsWith("[]") ? result : undefined;
}

/** Only a start that says what it is: `{}` and `[]` take their types from elsewhere. */
function typeOfAccumulator(callback: CodeNode, start: CodeNode | undefined): Type | undefined {
  const written = callback.is("closure") ? functionShape(callback).parameters[0]?.type?.text : undefined;
  return written ?? (start?.is("literal", "cast") ? typeOf(start) : undefined);
}

export function resultOfCallback(callback: CodeNode): Type | undefined {
  if (callback.is("closure")) return resultOfClosure(callback);
  const binding = bindingOf(callback);
  if (!binding) return libraryGlobalType(callback.unit, `${callback.text}()`, () => []);
  const [definition, overload] = definitionsOf(binding);
  if (overload || (definition && functionShape(definition).typeParameters)) return undefined;
  const result = definition ? resultTypeOf(definition) : signatureOf(callback.unit, typeOf(callback))?.result;
  return result?.includes(" is ") ? "boolean" : result;
}

/** The type that a parameter with none written has from where its closure stands. */
export function contextualTypeOf(parameter: CodeNode): Type | undefined {
  const closure = parameter.enclosing("function");
  if (!closure?.is("closure")) return undefined;
  const position = functionShape(closure).parameters.findIndex(({ node }) => node === parameter);
  const [name, ...type] = splitType(
    signatureOf(closure.unit, expectedTypeOf(closure))?.parameters[position] ?? "",
    ":",
  );
  if (name && type.length === 1 && !name.startsWith("...")) {
    return name.endsWith("?") ? orUndefined(type.join()) : type.join();
  }
  const { receiver, name: method } = callTaking(closure)?.call ?? {};
  return receiver && structureOf(receiver)?.name === "[]"
    ? typeForArrayCallback(receiver, method?.text ?? "", position)
    : undefined;
}

function typeForArrayCallback(array: CodeNode, method: string, position: number): Type | undefined {
  const element = typeOfLibraryMember(array, "for");
  if (method === "sort" || method === "toSorted") return element;
  if (method === "reduce") return position === 1 ? element : undefined;
  return TAKES_ELEMENT.includes(method) ? [element, "number"][position] : undefined;
}
