// Where a type is written, the search goes no further back: the type says what the value can be.

import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { objectOf } from "../../analysis/expressions.js";
import { basesOf, canonicalType, declarationsOfType, isListedType, lineageOf } from "../hierarchy.js";
import { holdersOfType, holdersOfValues, isAnonymousType, isReceiversTypeParameter } from "../holders.js";
import { type Entity, type Holder, known, LIBRARY, type Settled, typed, UNSETTLED, type Value } from "../meaning.js";
import { lastNameOf } from "../paths.js";
import { meaningOf, withoutAliases } from "../resolve.js";
import { isChecked, rulesOf } from "../rules.js";
import { partOfValues } from "../values.js";
import { wordsOf } from "../words.js";
import { leadsOfResults } from "./calls.js";
import { ANY_DEPTH, askValues, type Lead } from "./leads.js";
import { inputsOf, leadsOfLibraryName } from "./library.js";

/** `use` is the call or the access through which the type was reached. */
export function leadsOfType(written: CodeNode, depth: number, use?: CodeNode): Lead[] {
  const exact = depth === ANY_DEPTH ? [] : known(holdersOfValues(valuesInside([typed(written)], depth)));
  if (exact.length > 0 && exact.every(({ kind }) => kind === "instance")) return [...exact];
  // The members of `{ total: number }` are not the library's, and it has no name to be found by.
  if (written.descendants().some(isAnonymousType)) return [UNSETTLED];
  const words = written.descendants().filter((node) => node.children.length === 0);
  return [LIBRARY, ...words.flatMap((word) => leadsOfWord(word, use))];
}

function valuesInside(values: Settled<Value>, depth: number): Settled<Value> {
  if (depth === 0) return values;
  const parts = [...known(partOfValues(values, "for")), ...known(partOfValues(values, "[]"))];
  return parts.length > 0 ? valuesInside(parts, depth - 1) : UNSETTLED;
}

function leadsOfWord(word: CodeNode, use: CodeNode | undefined): Lead[] {
  if (wordsOf(word, "anything").has(word.text) || word.closest("template", "value-in-type")) return [UNSETTLED];
  if (["this", "Self"].includes(word.text)) return use ? leadsOfTypeArguments(use) : leadsOfTypeName(word);
  const namesType = lastNameOf(word) === word && !word.is("declarator.target") && word.parent?.type !== "lifetime";
  if (!namesType) return [];
  const meaning = withoutAliases(meaningOf(word));
  if (meaning === UNSETTLED) return [UNSETTLED];
  if (isReceiversTypeParameter(word.text, word)) return use ? leadsOfTypeArguments(use) : [UNSETTLED];
  if (meaning.length === 0) return leadsOfLibraryName(word);
  return meaning.flatMap((entity) => leadsOfNamedType(entity, word, use));
}

function leadsOfNamedType(entity: Entity, word: CodeNode, use: CodeNode | undefined): Lead[] {
  if (entity.kind === "module") return [];
  const alias = entity.declaration.part("class.alias");
  if (alias && !alias.descendants().some(isAnonymousType)) return askValues([alias], ANY_DEPTH);
  const isChosenByUse = use && entity.declaration.is("type-parameter") && !use.pathTo().includes(entity.scope);
  return isChosenByUse ? leadsOfTypeArguments(use) : leadsOfTypeName(word);
}

function leadsOfTypeName(word: CodeNode): Lead[] {
  const holders = holdersOfType(typed(word));
  return holders === UNSETTLED ? [UNSETTLED] : holders.flatMap((holder) => leadsOfHolder(holder, ANY_DEPTH));
}

/** A type parameter stands for something that the receiver or an argument has. */
function leadsOfTypeArguments(use: CodeNode): Lead[] {
  const inputs = use.is("call") ? inputsOf(callShape(use)) : [objectOf(use)];
  const owner = use.unit.dialect.traits.implicitReceiver && !objectOf(use) ? use.enclosing("class") : undefined;
  const inherited = owner ? leadsOfContents(canonicalType(owner)) : [];
  return [...askValues(inputs, ANY_DEPTH), ...inherited];
}

/** An object of the project is not a collection of the library, so the search cannot count steps into it. */
export function leadsOfHolder(holder: Holder, depth: number): Lead[] {
  if (depth === 0 || holder.kind === "library") return [holder];
  if (depth !== ANY_DEPTH || holder.kind === "module") return [UNSETTLED];
  return [holder, ...lineageOf(holder.type).flatMap(leadsOfContents)];
}

/** What an object gives without a member being named: by iteration, by an operator, or through a base of a library. */
function leadsOfContents(type: CodeNode): Lead[] {
  const declarations = declarationsOfType(type);
  const isPlain = (base: CodeNode): boolean => isListedType(base, "plainBases");
  if (!isChecked(type.unit) && !basesOf(type).foreign.every(isPlain)) return [UNSETTLED];
  const bases = isChecked(type.unit) ? declarations.flatMap((part) => rulesOf(part).basesOf(part)) : [];
  // Go's `type Items []Item`
  const body = type.unit.dialect.traits.packageVariables ? type.parts("class.body") : [];
  const underlying = body.filter((written) => !["struct_type", "interface_type"].includes(written.type));
  const members = declarations.flatMap((part) => part.parts("class.body")).flatMap(({ children }) => children);
  const associated = members.flatMap((member) => member.parts("class.alias"));
  const operators = members.flatMap((member) => member.child("definition") ?? member).filter(isCalledWithoutName);
  return [
    ...askValues([...underlying, ...associated], ANY_DEPTH),
    ...bases.filter(({ text }) => text.includes("<")).flatMap(askTypeArguments),
    ...operators.flatMap(askResults),
  ];
}

function askTypeArguments(base: CodeNode): Lead[] {
  const lists = [...base.children, ...(base.parent?.children ?? [])];
  return askValues(
    lists.filter(({ type }) => type.startsWith("type_argument")),
    ANY_DEPTH,
  );
}

/** As a question where that is possible, since an operator often gives an object of its own class. */
function askResults(operator: CodeNode): Lead[] {
  const written = operator.child("return_type") ?? operator.child("type");
  return written ? askValues([written], ANY_DEPTH) : leadsOfResults(operator, ANY_DEPTH);
}

function isCalledWithoutName(member: CodeNode): boolean {
  if (member.type.endsWith("indexer_declaration") || member.type.endsWith("operator_declaration")) return true;
  const name = member.is("function") && !member.is("constructor") ? member.part("function.name") : undefined;
  if (!name || name.type === "setter") return false;
  return !name.type.endsWith("identifier") || name.text.endsWith("__") || wordsOf(name, "protocol").has(name.text);
}
