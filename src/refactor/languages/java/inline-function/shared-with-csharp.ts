import type { Argument } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { effectsOf } from "../../../analysis/effects/effects.js";
import { quoted, withParentheses } from "../../../analysis/expressions.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { Fit, Transfer } from "../../../inline-function/language.js";
import type { NewNames } from "../../../inline-function/names/new-names.js";
import { isInFamily } from "../../../inline-function/names/receiver.js";
import { refusalAt } from "../../../outcome.js";
import { expectedTypeOf, isUntyped } from "../../../types/expected.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOf } from "../../../types/infer.js";
import type { Type } from "../../../types/type.js";

/** Only a call or an assignment can be a statement. */
export function discardedInVariable(value: CodeNode, text: string, names: NewNames): string | undefined {
  if (value.is("call", "assignment", "await")) return undefined;
  return `${typeOf(value) ?? "var"} ${names.fresh("ignored")} = ${text};`;
}

/** The arguments of a variadic parameter as an array, unless the one argument is that array. */
export function packedArray(
  parameter: CodeNode,
  given: readonly Argument[],
  texts: readonly string[],
  type: Type | undefined,
): string {
  const [first, second] = given;
  const actual = first && !second ? typeOf(first.value) : "several";
  if (type === undefined || actual === undefined || type.includes("<")) {
    throw refusalAt(first?.node ?? parameter, `The array that ${quoted(parameter)} would get cannot be worked out.`);
  }
  if (actual === type || (actual.endsWith("[]") && type.toLowerCase() === "object[]")) return texts.join("");
  return `new ${type} {${texts.length > 0 ? ` ${texts.join(", ")} ` : ""}}`;
}

/** Java and C# convert an argument or a result to the type in the signature without being asked. */
export function fitByConversion({ value, type, place, role }: Transfer): Fit {
  const actual = isUntyped(value) ? undefined : typeOf(value);
  if (type === undefined && role === "argument" && isScalar(value.unit, actual)) {
    throw refusalAt(value, `${quoted(value)} may be converted to a type that cannot be worked out here.`);
  }
  if (type === undefined || actual === type) return "same";
  const node = withParentheses(place);
  const isStored = node.is("declarator.value", "assignment.value") && !node.parent?.is("update");
  const isConvertedAnyway = role === "result" ? isStored || node.parent?.is("return") : role === "argument" && isStored;
  if (isConvertedAnyway && expectedTypeOf(place) === type) return "same";
  const isNull = value.text === "null";
  if (isNull && role === "one of several results" && type.toLowerCase() === "string") return "same";
  if (isUntyped(value)) return isNull ? "convert" : "declare";
  if (actual !== undefined) return "convert";
  const isCertain = ["boolean", "bool", "String", "string"].includes(type) || (type === "int" && value.is("binary"));
  if (isCertain) return "same";
  // A generic method may take its type arguments from where its result goes.
  return value.is("call", "branch") && type.includes("<") ? "declare" : "convert";
}

/** The first call of a static method runs the static initializer of its class. */
export function checkClassIsNotStarted({ callee: { shape, name }, node }: Site): void {
  const { owner, isStatic } = shape;
  if (!owner || !isStatic || isInFamily(node, owner)) return;
  const isInitializer = (member: CodeNode): boolean =>
    member.type === "static_initializer" || (member.is("constructor") && member.has("static"));
  const initializer = owner.part("class.body")?.children.find(isInitializer);
  if (initializer && effectsOf(initializer.children).acts) {
    throw refusalAt(
      initializer,
      `A call of \`${name}\` may be what runs this initializer, and its body alone may not.`,
    );
  }
}
