import { type Binding, bindingOf, occurrencesIn, targetsOf, writesOf } from "../../analysis/bindings.js";
import type { Argument } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { withoutParentheses } from "../../analysis/expressions.js";
import { type Parameter, receiverBinding, receiverUses } from "../../analysis/functions.js";
import { nameCapturedAt } from "../../analysis/names.js";
import { selfTypeOf } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import type { Site } from "../call/site.js";
import { ownerName } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import { isInOtherModule } from "../modules/imports.js";
import { variableNameFrom } from "../names/new-names.js";
import { hasOtherReceiver, usesOfReceiver } from "../names/receiver.js";
import { expressionText } from "../output/text.js";
import type { TypeArguments } from "./generics.js";
import { argumentsByParameter, extendedObject, optionsHashOf } from "./matching.js";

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
  const matched = argumentsByParameter(site);

  const defaults = [...matched].flatMap(([{ defaultValue }, list]) => (isLeftOut(list) && defaultValue) || []);
  const code = [...defaults, callee.body];
  const positionOf = ([, [first]]: [Parameter, Argument[]]): number => first?.node.start ?? call.node.end;
  const supplies = [...matched]
    .sort((a, b) => positionOf(a) - positionOf(b))
    .map(([parameter, list]) => {
      const empty = emptySupply(parameter, types, code);
      const isPacked = parameter.isRest || (list[0]?.name !== undefined && parameter === optionsHashOf(site));
      return isPacked ? packedSupply(empty, list, site) : singleSupply(empty, list, site);
    });
  const all = extendedObject(site) ? supplies : [...receiverSupply(site, types, code), ...supplies];
  return all.map((supply) => languageOf(call.node).passed?.(supply, site) ?? supply);
}

function isLeftOut([first]: readonly Argument[]): boolean {
  return !first || first.value.type === "undefined";
}

function usesIn(code: readonly CodeNode[], binding: Binding | undefined): CodeNode[] {
  return binding?.occurrences.flatMap(({ node }) => (code.some((part) => part.contains(node)) ? [node] : [])) ?? [];
}

type ParameterSupply = Supply & { readonly parameter: Parameter };

/** The supply of a parameter that gets nothing. */
function emptySupply(parameter: Parameter, types: TypeArguments, code: readonly CodeNode[]): ParameterSupply {
  const { binding, node } = parameter;
  const isPattern = !binding && targetsOf(node).some((name) => bindingOf(name));
  return {
    parameter,
    binding,
    name: binding?.name ?? "value",
    type: types.resolve(parameter.type?.text),
    uses: usesIn(code, binding),
    evaluated: [],
    value: undefined,
    text: languageOf(node).nothing ?? "",
    must: isPattern || isAssigned(binding) ? "declare" : undefined,
  };
}

function isAssigned(parameter: Binding | undefined): boolean {
  return parameter !== undefined && writesOf(parameter).length > 1;
}

function packedSupply(empty: ParameterSupply, given: readonly Argument[], { node }: Site): Supply {
  const evaluated = given.map(({ value }) => value);
  const items = evaluated.map((value) => expressionText(value));
  const text = languageOf(node).packed(empty.parameter, given, items, empty.type);
  // Where types are needed, the one that is written is that of an element, and the text has that of the whole.
  const type = node.unit.dialect.traits.typed ? undefined : empty.type;
  return { ...empty, type, evaluated, text, items };
}

function singleSupply(empty: ParameterSupply, given: readonly Argument[], site: Site): Supply {
  const { defaultValue } = empty.parameter;
  const written = defaultValue && isLeftOut(given) ? defaultValue : given[0]?.value;
  if (!written) return empty;
  const value = bare(written);
  const supply = { ...empty, evaluated: [value], value, text: expressionText(value) };
  const isOwnCode = written === defaultValue && needsRewriting(value, site);
  return isOwnCode ? { ...supply, isOwnCode, must: "declare" } : supply;
}

/** Whether a default names what may be called otherwise at the call. */
function needsRewriting(value: CodeNode, site: Site): boolean {
  const names = occurrencesIn([value]);
  if (isInOtherModule(site) && names.length > 0) return true;
  const usesParameter = names.some(({ binding }) => binding && site.callee.bindings.includes(binding));
  return usesParameter || receiverUses([value]).length > 0 || nameCapturedAt([value], site.node) !== undefined;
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
  const { typed } = callee.definition.unit.dialect.traits;
  const written = callee.shape.receiver?.part("declarator.type")?.text;
  return [
    {
      parameter: undefined,
      // Go's receiver has a name worth keeping, and `self` has not.
      binding: typed ? binding : undefined,
      name: variableNameFrom(ownerName(callee.definition) ?? "object"),
      type: typed ? types.resolve(written ?? selfTypeOf(callee.definition)) : undefined,
      uses: binding ? usesIn(code, binding) : usesOfReceiver(site, code),
      evaluated: [value],
      value,
      text: expressionText(value),
      must: isAssigned(binding) ? "declare" : undefined,
    },
  ];
}
