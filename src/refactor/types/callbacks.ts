// The library's methods that take a function, as in Java's streams and C#'s LINQ. In `types.json` the word `map(it)`
// is what that function is given, and `map(result)` is what the method gives, with `$result` for the function's result.

import type { Binding } from "../analysis/bindings.js";
import { type CallShape, callTaking } from "../analysis/calls.js";
import { type CodeNode, ownNodes } from "../analysis/code-node.js";
import { functionShape } from "../analysis/functions.js";
import { hasWord } from "../languages/word-lists.js";
import { expectedTypeOf } from "./expected.js";
import { explicitTypeOf, typeOf, typeOfLibraryMember } from "./infer.js";
import { commonType, shapeOf, substitute, type Type, UNKNOWN } from "./type.js";

/** The type of the `item` of `items.Where(item => …)`. */
export function typeOfCallbackParameter(binding: Binding): Type | undefined {
  const { kind, scope } = binding;
  if (kind !== "parameter" || !scope.is("closure") || explicitTypeOf(binding)) return undefined;
  const { parameters } = functionShape(scope);
  const call = parameters.length === 1 ? callTaking(scope)?.call : undefined;
  const position = parameters.findIndex((parameter) => parameter.binding === binding);
  return (call && typeOfCallbackArgument(call)) ?? typeFromFunctionType(scope, position);
}

/** The library's function types whose first type arguments are their parameters, and those with one for all. */
const LISTS_PARAMETERS = "Action Func Predicate Function BiFunction Consumer BiConsumer BiPredicate";
const HAS_ONE_TYPE = "Comparison Comparator UnaryOperator BinaryOperator";

function typeFromFunctionType(closure: CodeNode, position: number): Type | undefined {
  const { name, arguments: given } = shapeOf(expectedTypeOf(closure) ?? "", closure.unit.dialect.types);
  if (!hasWord(LISTS_PARAMETERS, name) && !hasWord(HAS_ONE_TYPE, name)) return undefined;
  const type = given[hasWord(HAS_ONE_TYPE, name) ? 0 : position];
  return type?.startsWith("?") ? undefined : type;
}

/** What a method passes to the function that it takes. */
export function typeOfCallbackArgument({ receiver, name }: CallShape): Type | undefined {
  return typeOfLibraryMember(receiver, `${name?.text}(it)`);
}

/** The type of a call that depends on what its function returns. Undefined for any other call. */
export function typeOfMapping(
  call: CallShape,
  resultOf: (callback: CodeNode) => Type | undefined,
): Type | typeof UNKNOWN | undefined {
  const [callback, other] = call.arguments;
  const pattern = callback && typeOfLibraryMember(call.receiver, `${call.name?.text}(result)`);
  if (!callback || !pattern) return undefined;
  const result = other ? undefined : resultOf(callback.value);
  return substitute(pattern, new Map([["$result", result]])) ?? UNKNOWN;
}

/** The one type that a closure returns. */
export function typeReturnedBy(closure: CodeNode): Type | undefined {
  const body = closure.is("closure") && !closure.has("async") ? functionShape(closure).body : undefined;
  if (body?.type !== "block") return body && typeOf(body);
  const returns = ownNodes([body]).filter((node) => node.is("return"));
  return commonType(returns.map(({ children: [value] }) => value && typeOf(value)));
}
