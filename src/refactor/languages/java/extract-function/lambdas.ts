// What a lambda may throw is written in its interface, which the lambda does not name.

import { languageData } from "../../../../syntax/language-files.js";
import { callTaking, matchArguments } from "../../../analysis/calls.js";
import { type CodeNode, ownNodes } from "../../../analysis/code-node.js";
import { functionShape } from "../../../analysis/functions.js";
import type { Unit } from "../../../analysis/unit.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { typeOf } from "../../../types/infer.js";
import { classNamed, definitionsReachedBy } from "../../../types/members.js";
import { pointeeOf } from "../../../types/standard-library.js";
import type { Type } from "../../../types/type.js";
import { commonType } from "../../../types/type.js";
import { isListed } from "../../word-lists.js";

/** From an exception, or `none`, to the names that it applies to. */
type ByException = Readonly<Record<Type, readonly string[]>>;

/** The content of `grammars/java/exceptions.json`. Each list is lines of words. */
interface ExceptionData {
  readonly unchecked: readonly string[];
  /** Classes whose methods declare no checked exception. */
  readonly neverThrowing: readonly string[];
  /** What a lambda may throw, by its interface and by the method that it is given to. */
  readonly interfaces: ByException;
  readonly takers: ByException;
  /** Packages whose methods have the names of these takers, and other interfaces. */
  readonly lookalikes: readonly string[];
}

export function exceptionDataOf({ file }: Unit): ExceptionData {
  const data = languageData<ExceptionData>(file.language, "exceptions");
  if (!data) throw new Error(`grammars/${file.language.id} has no exceptions.json.`);
  return data;
}

export function declaredBy(definition: CodeNode): Type[] {
  return definition.children.find(({ type }) => type === "throws")?.children.map(({ text }) => text) ?? [];
}

/** The checked exceptions that a lambda may throw. Undefined if its interface is not known. */
export function allowedIn(lambda: CodeNode): Type[] | undefined {
  const written = interfaceOf(lambda);
  return written === undefined ? allowedByTaker(lambda) : allowedByInterface(lambda.unit, written);
}

function interfaceOf(lambda: CodeNode): Type | undefined {
  if (lambda.is("cast.value")) return lambda.parent?.part("cast.type")?.text;
  const call = callTaking(lambda)?.call;
  const definitions = call ? definitionsReachedBy(call) : [];
  if (!call || definitions.length === 0) return expectedTypeOf(lambda);
  // Unlike an expected type, this one may mention type parameters.
  const matched = definitions.flatMap((definition) => [...(matchArguments(call, functionShape(definition)) ?? [])]);
  const parameters = matched.filter(([, given]) => given.some(({ value }) => value === lambda));
  return commonType(parameters.map(([{ type }]) => type?.text));
}

function allowedByInterface(unit: Unit, type: Type): Type[] | undefined {
  const { name } = pointeeOf(unit, type);
  const members = classNamed(unit, name)?.part("class.body")?.children;
  if (!members) return listedFor(exceptionDataOf(unit).interfaces, name.split(".").at(-1));
  const method = members.find((member) => member.is("function") && !member.child("body"));
  const declared = method && declaredBy(method);
  // What `E` stands for in `void run() throws E` is not worked out.
  const isGeneric = (thrown: Type): boolean =>
    method?.unit.scopes.lookup(thrown, method, "type")?.declaration.is("type-parameter") === true;
  return declared?.some(isGeneric) ? undefined : declared;
}

function allowedByTaker(lambda: CodeNode): Type[] | undefined {
  const { takers, lookalikes } = exceptionDataOf(lambda.unit);
  const name = callTaking(lambda)?.call.name?.text;
  if (name === "submit") return allowedWhenSubmitted(lambda);
  const hasLookalike = lookalikes.some((prefix) => lambda.unit.file.text.includes(`import ${prefix}`));
  return hasLookalike ? undefined : listedFor(takers, name);
}

/** An executor takes a lambda as a `Callable` if it gives a value, and otherwise as a `Runnable`. */
function allowedWhenSubmitted(lambda: CodeNode): Type[] | undefined {
  const { body = lambda } = functionShape(lambda);
  const isBlock = body.is("scope");
  if (!isBlock && typeOf(body) === undefined) return undefined;
  const returnsValue = ownNodes([body]).some((node) => node.is("return") && node.children.length > 0);
  const givesValue = isBlock ? returnsValue : typeOf(body) !== "void";
  return givesValue ? ["Exception"] : [];
}

function listedFor(table: ByException, name = ""): Type[] | undefined {
  const [thrown] = Object.entries(table).find(([, lines]) => isListed(lines, name)) ?? [];
  if (thrown === undefined) return undefined;
  return thrown === "none" ? [] : [thrown];
}
