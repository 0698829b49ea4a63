import { bindingOf } from "../analysis/bindings.js";
import type { CallShape } from "../analysis/calls.js";
import { matchArguments } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { functionShape } from "../analysis/functions.js";
import { classArguments, resultTypeOf, selfTypeOf, typeOf, typeOfLibraryMember } from "./infer.js";
import { definitionsReachedBy, ownerTypeOf, packageBinding, typeParametersOf } from "./members.js";
import { libraryGlobalType, libraryMemberType } from "./standard-library.js";
import type { Type } from "./type.js";
import { commonType, substitute } from "./type.js";

/** The type of a call of something that is declared in reach, or listed in `types.json`. */
export function typeOfCall(call: CallShape): Type | undefined {
  const { name, receiver } = call;
  if (!name) return undefined;
  const definitions = definitionsReachedBy(call);
  if (definitions.length > 0) return typeOfCallToAny(call, definitions);
  const own = receiver ? undefined : (bindingOf(name) ?? packageBinding(name));
  if (own?.declaration.is("class")) return typeParametersOf(own.declaration).length === 0 ? name.text : undefined;
  return own && own.kind !== "import" ? undefined : typeOfLibraryCall(call, name.text);
}

function typeOfLibraryCall({ node, receiver, arguments: given }: CallShape, name: string): Type | undefined {
  if (receiver && typeOf(receiver)) return typeOfLibraryMember(receiver, `${name}()`);
  const written = receiver ? `${receiver.text}.${name}` : name;
  const ofGlobal = libraryGlobalType(node.unit, `${written}()`, () => given.map(({ value }) => typeOf(value)));
  return ofGlobal ?? (receiver && libraryMemberType(node.unit, "*", `${name}()`));
}

/** Overloads that fit the call must agree. */
function typeOfCallToAny(call: CallShape, definitions: readonly CodeNode[]): Type | undefined {
  const fits = (definition: CodeNode): boolean => matchArguments(call, functionShape(definition)) !== undefined;
  const fitting = definitions.length === 1 ? definitions : definitions.filter(fits);
  return commonType(fitting.map((definition) => typeOfCallTo(call, definition)));
}

function typeOfCallTo(call: CallShape, definition: CodeNode): Type | undefined {
  const result = resultTypeOf(definition);
  const owner = call.receiver ? ownerTypeOf(call.receiver) : selfTypeOf(call.node);
  const values = classArguments(definition, owner);
  // TypeScript's `this` type is that of the receiver.
  if (call.receiver && !call.receiver.is("self")) values.set("this", owner);
  const matched = [...(matchArguments(call, functionShape(definition)) ?? [])];
  for (const name of typeParametersOf(definition)) {
    const given = matched.filter(([{ type }]) => type?.text === name).flatMap(([, list]) => list);
    values.set(name, commonType(given.map(({ value }) => typeOf(value))));
  }
  return result && substitute(asNamedAt(call.node, result, definition), values);
}

/** A type from a definition, without the lifetimes that have a name only there. */
export function asNamedAt(use: CodeNode, type: Type, definition: CodeNode): Type {
  return definition.unit.dialect.types.resultAt?.(use, type, definition) ?? type;
}
