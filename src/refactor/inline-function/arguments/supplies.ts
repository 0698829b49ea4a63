import { type Binding, bindingOf, occurrencesIn, targetsOf, writesOf } from "../../analysis/bindings.js";
import { type Argument, matchArguments } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted, withoutParentheses } from "../../analysis/expressions.js";
import { type Parameter, receiverBinding, receiverUses } from "../../analysis/functions.js";
import { nameCapturedAt } from "../../analysis/names.js";
import { refusalAt } from "../../outcome.js";
import { selfTypeOf } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import type { Site } from "../call/site.js";
import { ownerName } from "../callee/uses.js";
import { languageOf } from "../languages.js";
import { hasOtherReceiver, usesOfReceiver } from "../names/free-names.js";
import { expressionText } from "../output/text.js";
import type { TypeArguments } from "./generics.js";

/** What one parameter, or the receiver, gets at a call. */
export interface Supply {
  /** Undefined for the receiver. */
  readonly parameter: Parameter | undefined;
  readonly binding: Binding | undefined;
  /** What to call a variable for it. */
  readonly name: string;
  readonly type: Type | undefined;
  /** Where the body reads or writes it. */
  readonly uses: readonly CodeNode[];
  /** What is evaluated for it: several arguments for a rest parameter, none for one that is left out. */
  readonly evaluated: readonly CodeNode[];
  /** The expression that it gets, if it is just one. */
  readonly value: CodeNode | undefined;
  readonly text: string;
  /** The arguments of a rest parameter, one by one. */
  readonly items?: readonly string[];
  /** A statement that must come first. */
  readonly setup?: string;
  /** A statement that may assign its variable again. */
  followUp?(name: string): string;
  /** A default that is code of the callee, and must be rewritten as the body is. */
  readonly isOwnCode?: boolean;
  /** For a reference: what stands for it before a dot, and what stands for `*parameter`. */
  readonly beforeDot?: string;
  readonly pointee?: string;
  /** `alias` is the caller's variable itself. */
  readonly must?: "declare" | "alias";
}

/** In the order in which they are evaluated. */
export function suppliesOf(site: Site, types: TypeArguments): Supply[] {
  const { callee, call } = site;
  const extended = extendedObject(site);
  const written = call.arguments.filter(({ node }) => node.type !== "block_argument");
  const given = extended ? [extended, ...written] : written;
  const unspread = given.map((argument) => ({
    ...argument,
    isSpread: argument.isSpread && !goesToRest(argument, site),
  }));
  const matched = matchArguments({ ...call, arguments: unspread }, callee.shape);
  if (!matched)
    throw refusalAt(call.node, `The arguments of ${quoted(call.node)} cannot be matched to parameters one by one.`);

  const defaults = [...matched].flatMap(([{ defaultValue }, list]) => (isLeftOut(list) && defaultValue) || []);
  const code = [...defaults, callee.body];
  const positionOf = ([, [first]]: [Parameter, Argument[]]): number => first?.node.start ?? call.node.end;
  const supplies = [...matched]
    .sort((a, b) => positionOf(a) - positionOf(b))
    .map(([parameter, list]) => supplyFor(parameter, list, site, types, code));
  const all = extended ? supplies : [...receiverSupply(site, types, code), ...supplies];
  return all.map((supply) => languageOf(call.node).passed?.(supply, site) ?? supply);
}

/** The `text` of `text.Shout()`, where that is a C# extension method. */
function extendedObject({ callee, call: { receiver } }: Site): Argument | undefined {
  const isExtension = callee.shape.parameters[0]?.node.has("this") && receiver?.text !== ownerName(callee.definition);
  return isExtension && receiver ? { node: receiver, value: receiver, name: undefined, isSpread: false } : undefined;
}

function goesToRest(argument: Argument, { callee, call }: Site): boolean {
  const rest = callee.shape.parameters.findIndex(({ isRest }) => isRest);
  const isPositional = !argument.value.text.startsWith("**") && !argument.value.text.startsWith("&");
  return rest >= 0 && call.arguments.indexOf(argument) >= rest && isPositional;
}

function isLeftOut([first]: readonly Argument[]): boolean {
  return !first || first.value.type === "undefined";
}

function usesIn(code: readonly CodeNode[], binding: Binding | undefined): CodeNode[] {
  return binding?.occurrences.flatMap(({ node }) => (code.some((part) => part.contains(node)) ? [node] : [])) ?? [];
}

function supplyFor(
  parameter: Parameter,
  given: readonly Argument[],
  site: Site,
  types: TypeArguments,
  code: readonly CodeNode[],
): Supply {
  const { binding, defaultValue, isRest } = parameter;
  const language = languageOf(site.node);
  const type = types.resolve(parameter.type?.text);
  const isPattern = !binding && targetsOf(parameter.node).some((name) => bindingOf(name));
  const must = isPattern || (binding && writesOf(binding).length > 1) ? ("declare" as const) : undefined;
  const base = { parameter, binding, name: binding?.name ?? "value", type, uses: usesIn(code, binding), must };
  if (isRest) {
    const evaluated = given.map(({ value }) => value);
    const texts = evaluated.map((value) => expressionText(value));
    const text = language.packed(parameter, given, texts, type);
    return {
      ...base,
      type: site.node.unit.dialect.traits.typed ? undefined : type,
      evaluated,
      value: undefined,
      text,
      items: texts,
    };
  }
  const written = defaultValue && isLeftOut(given) ? defaultValue : given[0]?.value;
  if (!written) return { ...base, evaluated: [], value: undefined, text: language.nothing ?? "" };
  const value = bare(written);
  const supply = { ...base, evaluated: [value], value, text: expressionText(value) };
  const isOwnCode =
    written === defaultValue &&
    (nameCapturedAt([value], site.node) !== undefined ||
      receiverUses([value]).length > 0 ||
      occurrencesIn([value]).some((name) => name.binding && site.callee.bindings.includes(name.binding)));
  return isOwnCode ? { ...supply, isOwnCode, must: "declare" } : supply;
}

/** Parentheses are put back where they are needed; but an assignment or a `yield` always keeps its own. */
function bare(value: CodeNode): CodeNode {
  const inner = withoutParentheses(value);
  return inner.is("assignment", "yield") || inner.text.includes("\n") ? value : inner;
}

function receiverSupply(site: Site, types: TypeArguments, code: readonly CodeNode[]): Supply[] {
  const { callee, call } = site;
  const binding = receiverBinding(callee.definition);
  if (!call.receiver || !(binding || hasOtherReceiver(site))) return [];
  const value = bare(call.receiver);
  const owner = ownerName(callee.definition) ?? "object";
  const isNamedByAuthor = binding && callee.definition.unit.dialect.traits.typed;
  const written = callee.shape.receiver?.part("declarator.type")?.text;
  const isTyped = callee.definition.unit.dialect.traits.typed;
  return [
    {
      parameter: undefined,
      binding: isNamedByAuthor ? binding : undefined,
      name: owner.charAt(0).toLowerCase() + owner.slice(1),
      type: isTyped ? types.resolve(written ?? selfTypeOf(callee.definition)) : undefined,
      uses: binding ? usesIn(code, binding) : usesOfReceiver(site, code),
      evaluated: [value],
      value,
      text: expressionText(value),
      must: binding && writesOf(binding).length > 1 ? "declare" : undefined,
    },
  ];
}
