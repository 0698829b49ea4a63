// Before: def gross(net, digits): return net * 2      After: def gross(net): return net * 2
//         gross(5, 2)                                        gross(5)

import type { Binding } from "../analysis/bindings.js";
import type { CallShape } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isLiteral, quoted } from "../analysis/expressions.js";
import { functionShape } from "../analysis/functions.js";
import { refusalAt } from "../outcome.js";
import { argumentsFor, constructorsOf, functionsOf, nameOfFunction } from "../references/arguments.js";
import { callersOf } from "../references/callers.js";
import { areOfOneSort, relativesOf } from "../references/family.js";
import {
  basesOf,
  canonicalType,
  kinOf,
  memberDeclaredBy,
  membersCalled,
  ownerOf,
  subtypesOf,
} from "../references/hierarchy.js";
import { bindingsIn } from "../references/meaning.js";
import { projectOf } from "../references/project.js";
import { isTest, whyFixed } from "../references/reflection/fixed-names.js";
import { meaningOf } from "../references/resolve.js";
import { rulesOf } from "../references/rules.js";
import { typeParametersOf } from "../types/members.js";
import { wordsOfType } from "../types/type.js";
import { cannotDelete } from "./obstacles.js";
import { isNoticeable } from "./removal.js";

/** Words by which a function reads or passes on its arguments without naming them. */
const ALL_ARGUMENTS = ["arguments", "super"];

/** The parameter and its argument in each call. */
export function nodesOfParameter(parameter: Binding): CodeNode[] {
  const reason = reasonInDeclaration(parameter) ?? reasonInFunction(parameter.scope);
  if (reason) throw cannotDelete(parameter, reason);
  const { certain, possible, escape: escapesAt } = callersOf(parameter.scope);
  const unseen = escapesAt ?? possible[0]?.node;
  if (unseen) {
    const reason = `\`${parameter.name}\` cannot be deleted safely: a call that Regraft cannot change may give it, through ${quoted(unseen)}.`;
    throw refusalAt(unseen, reason);
  }
  return [...ownNodesOf(parameter), ...certain.flatMap((call) => argumentsToRemove(parameter, call))];
}

function reasonInDeclaration(parameter: Binding): string | undefined {
  const { node, scope, declaration } = parameter;
  const own = scope.is("function")
    ? functionShape(scope).parameters.find((one) => one.binding === parameter)
    : undefined;
  if (!own || own.isRest || declaration.is("destructuring") || memberDeclaredBy(node)) {
    return "it is not a plain parameter of a function";
  }
  const typeWords = wordsOfType(own.type?.text ?? "");
  const hasLifetime = node.unit.dialect.traits.ownership && functionShape(scope).result?.text.includes("&");
  if (hasLifetime || typeParametersOf(scope).some((name) => typeWords.includes(name.replace("'", "")))) {
    return "its callers may need it to infer a type parameter or a lifetime";
  }
  const mayDropLater = node.unit.dialect.traits.ownership && projectOf(node).mentioning("Drop").length > 0;
  if (mayDropLater && !own.type?.text.startsWith("&")) return "its argument would be dropped at another time";
  return own.defaultValue && isNoticeable(own.defaultValue) ? "its default may have a side effect" : undefined;
}

function reasonInFunction(definition: CodeNode): string | undefined {
  const { id } = definition.unit.dialect;
  const readsAll = ({ text, type }: CodeNode): boolean =>
    ALL_ARGUMENTS.includes(text) && (id === "ruby" ? type === "super" : id === "typescript" && type !== "super");
  if (definition.descendants().some(readsAll)) return "its function can use all its arguments without naming them";
  if (!functionShape(definition).body && id !== "ruby") return "its function is only declared here";
  return definition.is("constructor") ? reasonInConstructor(definition) : reasonInSignature(definition);
}

function reasonInConstructor(definition: CodeNode): string | undefined {
  const type = canonicalType(definition.enclosing("class") ?? definition);
  const isAlone = subtypesOf(type).length === 1 && constructorsOf(type).length === 1;
  if (!isAlone || type.type.startsWith("enum")) return "its constructor is not the only way to make such an object";
  const baseSeesArguments = definition.unit.dialect.traits.receiverIsFirstParameter && basesOf(type).foreign.length > 0;
  return baseSeesArguments ? "a base class from a library sees the arguments too" : undefined;
}

function reasonInSignature(definition: CodeNode): string | undefined {
  const name = nameOfFunction(definition);
  const [own] = name ? bindingsIn(meaningOf(name)) : [];
  if (!own) return "its function is called by other code";
  if (isTest(own) || whyFixed(own, [own])) return "its function is called by the language, a library or a tool";
  if (rulesOf(definition).isExtension?.(own) && definition.unit.dialect.traits.implicitReceiver) {
    return "its function is an extension";
  }
  const isNamesakeInKin = (other: Binding): boolean =>
    other.node !== own.node && areOfOneSort(own, other) && kinOf(ownerOf(own)).includes(ownerOf(other));
  const hasNamesake = own.isMember && membersCalled(projectOf(definition), own.name).some(isNamesakeInKin);
  const isAlone = !hasNamesake && relativesOf(own).length === 0 && functionsOf(own).length === 1;
  return isAlone ? undefined : "its function has overloads or overrides, whose parameters must fit its own";
}

function ownNodesOf({ node, declaration }: Binding): CodeNode[] {
  // Go's `width, height int`
  if (declaration.parts("declarator.target").length > 1) return [node];
  // Python's `/` must follow a parameter, and its `*` be followed by one.
  const others = declaration.parent?.children.filter((sibling) => sibling !== declaration) ?? [];
  const stranded = [others.at(0)?.text === "/" && others.at(0), others.at(-1)?.text === "*" && others.at(-1)];
  return [declaration, ...stranded.flatMap((mark) => mark || [])];
}

function argumentsToRemove(parameter: Binding, call: CallShape): CodeNode[] {
  const given = argumentsFor(parameter, call);
  if (!given) throw refusalAt(call.node, `It is not plain which argument of this call is for \`${parameter.name}\`.`);
  const needed = given.find(({ value }) => !isLiteral(value) && isNoticeable(value));
  if (!needed) return given.map(({ node }) => node);
  const reason = `${quoted(needed.value)} may have a side effect, which deleting \`${parameter.name}\` would drop.`;
  throw refusalAt(needed.value, reason, "Make it a statement of its own first.");
}
