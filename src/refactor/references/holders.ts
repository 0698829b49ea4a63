// From a type, as text, to the declarations that have its members.

import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { namespaceOf } from "../analysis/names.js";
import { isScalar } from "../types/immutable.js";
import { isLibraryType, pointeeOf } from "../types/standard-library.js";
import { splitType, type Type, wordsOfType } from "../types/type.js";
import { nameOfType } from "./hierarchy.js";
import {
  type Entity,
  gather,
  type Holder,
  known,
  LIBRARY,
  type Meaning,
  type Settled,
  type Typed,
  typed,
  UNSETTLED,
  type Value,
} from "./meaning.js";
import { memberIn } from "./members.js";
import { type Mention, mentionsIn } from "./mentions.js";
import { type Project, projectOf } from "./project.js";
import { rememberedByWord } from "./remembered.js";
import { lookUp, withoutAliases } from "./resolve.js";
import { valuesOf, valuesOfEntity } from "./values.js";
import { wordsOf } from "./words.js";

const ABSENT = ["null", "undefined", "None"];
const PREFIXES = ["dyn ", "impl ", "readonly ", "ref "];
const MAX_ALIASES = 8;
/** What stands before the name of a type that is declared. It spares parsing each file that says `object`. */
const TYPE_HEADER = /\b(class|module|interface|struct|enum|record|trait|union)\s+$|^\s*(\w\S*\s+){0,2}type\s+$/;

/** What the name after `expression.` is looked up in. */
export function holdersOf(expression: CodeNode): Settled<Holder> {
  return holdersOfValues(valuesOf(expression));
}

export function holdersOfValues(values: Settled<Value>): Settled<Holder> {
  return gather(values, (value) => (value.kind === "typed" ? holdersOfType(value) : [value]));
}

export function holdersOfType({ type: written, at }: Typed, depth = 0): Settled<Holder> {
  const type = undecorated(written);
  const of = (inner: Type): Settled<Holder> => holdersOfType(typed(at, inner), depth + 1);
  if (depth > MAX_ALIASES) return UNSETTLED;
  if (ABSENT.includes(type)) return [];
  const choices = splitType(type, "|").flatMap((choice) => splitType(choice, "+"));
  if (choices.length > 1) return gather(choices, of);
  const queried = at.descendants().find((node) => node.type === "type_query" && node.text === type)?.children[0];
  if (queried) return holdersOf(queried);
  const anonymous = at.descendants().find((node) => node.text === type && isAnonymousType(node));
  if (anonymous) return [{ kind: "instance", type: anonymous }];

  const shape = pointeeOf(at.unit, type);
  if (shape.type !== type) return of(shape.type);
  if (wordsOf(at, "anything").has(type)) return UNSETTLED;
  const path = shape.name.replaceAll("::", ".").split(".").filter(Boolean);
  if (shape.name === "Union") return gather(shape.arguments, of);
  if (wordsOf(at, "transparent").has(path.at(-1) ?? "") && shape.arguments[0]) return of(shape.arguments[0]);
  const isNamed = path.length > 0 && path.every((step) => wordsOfType(step)[0] === step);
  const meaning = isNamed ? meaningOfPath(path, at) : [];
  if (meaning !== UNSETTLED && meaning.length === 0) {
    return undeclaredType(typed(at, type), path.at(-1), shape.arguments);
  }
  return gather(meaning, (entity) => instancesOf(entity, depth));
}

/** Without what only says how the object is held: quotes, `dyn`, a `?`. */
function undecorated(type: Type): Type {
  const prefix = PREFIXES.find((word) => type.startsWith(word));
  if (prefix) return undecorated(type.slice(prefix.length));
  const isQuoted = ['"', "'"].some((quote) => type.startsWith(quote) && type.endsWith(quote));
  if (isQuoted) return type.slice(1, -1) || type;
  return type.endsWith("?") ? type.slice(0, -1) : type;
}

export function isAnonymousType({ type }: CodeNode): boolean {
  return ["object_type", "struct_type", "interface_type"].includes(type);
}

function meaningOfPath([first = "", ...rest]: readonly string[], at: CodeNode): Meaning {
  const self = ["Self", "this"].includes(first) ? at.enclosing("class") : undefined;
  const selfName = self && nameOfType(self);
  const { declaresByAssignment, typed: isTyped } = at.unit.dialect.traits;
  // JavaScript's `extends` and `new` take a value.
  const isValue = declaresByAssignment || (!isTyped && at.text === first && namespaceOf(at) === "value");
  let meaning = withoutAliases(lookUp(selfName ?? first, at, isValue ? "value" : "type"));
  for (const step of rest) meaning = withoutAliases(memberIn(meaning, step, at));
  return meaning;
}

/** A library's type, unless it may be one of ours that this file does not import, or may pass on the members of one. */
function undeclaredType({ type, at }: Typed, name: string | undefined, given: readonly Type[]): Settled<Holder> {
  const { typed: isTyped, ownership } = at.unit.dialect.traits;
  if (isLibraryType(at.unit, type)) return [LIBRARY];
  const isOurs = (word: string | undefined): boolean => word !== undefined && declaresType(projectOf(at), word);
  const words = wordsOfType(type);
  const isBuiltFromOthers = (!isTyped || ownership) && (given.length > 0 || name !== type);
  if (words.includes("typeof") || (isBuiltFromOthers && words.some(isOurs))) return UNSETTLED;
  const isImported = at.unit.scopes.lookup(words[0] ?? "", at, "type") !== undefined;
  if (name === type && !isImported && isOurs(name)) return UNSETTLED;
  // An inferred type may hold a name from where it was declared, which means nothing here.
  const isWrittenHere = name === undefined || wordsOfType(at.text).includes(name) || isScalar(at.unit, type);
  return isWrittenHere && !isReceiversTypeParameter(name, at) ? [LIBRARY] : UNSETTLED;
}

const declaresType = rememberedByWord<Project, boolean>((project, name) => {
  const isClassName = ({ token }: Mention): boolean => token.is("class.name");
  const units = project.search(name, { fits: ({ before }) => TYPE_HEADER.test(before) });
  return units.some((unit) => mentionsIn(unit, name).some(isClassName));
});

/** Go's `func (s *Stack[T])` declares `T` by naming it. */
export function isReceiversTypeParameter(name: string | undefined, at: CodeNode): boolean {
  const receiver = at
    .pathTo()
    .find((outer) => outer.part("function.receiver"))
    ?.part("function.receiver");
  const [, parameters = ""] = receiver?.text.split("[") ?? [];
  return wordsOfType(parameters).includes(name ?? "");
}

function instancesOf(entity: Entity, depth: number): Settled<Holder> {
  if (entity.kind === "module") return [LIBRARY];
  const { declaration } = entity;
  if (declaration.is("type-parameter")) return boundsOf(entity, depth);
  const alias = declaration.part("class.alias");
  if (alias) return holdersOfType(typed(alias), depth + 1);
  // A class, or a variable that holds one.
  return gather(valuesOfEntity(entity), (value) =>
    value.kind === "instance" && value.isStatic ? [{ kind: "instance", type: value.type } as const] : UNSETTLED,
  );
}

/** The `Shape` of `T extends Shape`. With no bound of the project's, `T` may stand for any of its types. */
function boundsOf({ declaration, node }: Binding, depth: number): Settled<Holder> {
  const bounds = declaration.children
    .filter((child) => child !== node && !child.is("declarator.target"))
    .flatMap((bound) => (bound.is("name") ? [bound] : bound.children));
  const holders = bounds.flatMap((bound) => known(holdersOfType(typed(bound), depth + 1)));
  const declared = holders.filter(({ kind }) => kind === "instance");
  return declared.length > 0 ? declared : UNSETTLED;
}
