// What a call of one of the project's functions may give.

import { type Binding, valueGivenTo, writesOf } from "../analysis/bindings.js";
import { callShape } from "../analysis/calls.js";
import { type CodeNode, ownNodes } from "../analysis/code-node.js";
import { isExpression } from "../analysis/expressions.js";
import { functionShape, isGenerator, statementsOf } from "../analysis/functions.js";
import { resultTypeOf } from "../types/infer.js";
import { relativesOf } from "./family.js";
import { ownerOf, typesDeclaredAs } from "./hierarchy.js";
import { gather, LIBRARY, typed, UNSETTLED } from "./meaning.js";
import { calleeNameOf } from "./paths.js";
import { remembered } from "./remembered.js";
import { meaningOf, withoutAliases } from "./resolve.js";
import { isChecked } from "./rules.js";
import { instantiated, isEnumMember, partOf, type Values, valuesOf, valuesOfEntity } from "./values.js";

export function resultsOfCall(call: CodeNode): Values {
  const name = calleeNameOf(call);
  const meaning = name ? withoutAliases(meaningOf(name)) : UNSETTLED;
  if (!name || meaning === UNSETTLED) return UNSETTLED;
  if (meaning.length === 0) return partOf(callShape(call).receiver, `${name.text}()`);
  const results = gather(meaning, (entity): Values => {
    if (entity.kind === "module") return UNSETTLED;
    const { declaration } = entity;
    if (declaration.is("class")) return typesDeclaredAs(entity).map((type) => ({ kind: "instance", type }));
    if (declaration.is("function")) return declaration.is("getter") ? UNSETTLED : resultsOfMember(entity);
    // A Ruby attribute, a Java record's component and a Rust variant are called too.
    const { implicitReceiver, properties } = call.unit.dialect.traits;
    if (isEnumMember(entity) || (entity.isMember && implicitReceiver && !properties)) return valuesOfEntity(entity);
    const value = writesOf(entity).length === 1 ? valueGivenTo(entity.node) : undefined;
    return value?.is("closure") ? resultsOf(value) : UNSETTLED;
  });
  return instantiated(call, results, meaning);
}

/** With no written type to hold it, an override may give something else. */
export function resultsOfMember(method: Binding): Values {
  const isBound = !method.isMember || isChecked(method.node.unit) || functionShape(method.declaration).result;
  const overrides = isBound ? [] : relativesOf(method).filter((other) => ownerOf(other) !== ownerOf(method));
  return gather([method, ...overrides], ({ declaration }) =>
    declaration.is("function") ? resultsOf(declaration) : UNSETTLED,
  );
}

function resultsOf(definition: CodeNode): Values {
  const { result, body, isAsync } = functionShape(definition);
  // TypeScript's `value is Item` is a boolean.
  if (result?.type === "type_predicate") return [LIBRARY];
  const type = result && resultTypeOf(definition);
  if (result) return type === undefined ? UNSETTLED : [typed(result, type)];
  if (!body || isAsync || isGenerator(definition)) return UNSETTLED;
  return gather(returnedBy(definition), valuesOf);
}

/** The expressions whose value a function or a Ruby block gives. */
export const returnedBy = remembered(findReturned, []);

function findReturned(definition: CodeNode): CodeNode[] {
  const { body } = functionShape(definition);
  if (!body) return [];
  const statements = statementsOf(body);
  if (statements.length === 0) return isExpression(body) ? [body] : [];
  const exits = ownNodes([body]).filter(
    (node) => node.is("return") || (node.is("continue") && definition.is("callback")),
  );
  const tail = definition.unit.dialect.traits.blocksHaveValues ? statements.slice(-1) : [];
  // A Ruby `rescue` gives a value of its own.
  const clauses = body.children.filter((child) => child.is("try.handler", "try.otherwise"));
  return [...exits.flatMap(({ children }) => children), ...tail.filter((node) => !node.is("return")), ...clauses];
}
