import { type Argument, matchArguments } from "../../analysis/calls.js";
import { isWithin } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import type { Parameter } from "../../analysis/functions.js";
import { refusalAt } from "../../outcome.js";
import { lastNameOf } from "../../references/paths.js";
import type { Site } from "../call/site.js";
import { ownerName } from "../callee/callee.js";
import { mustBeEvaluated } from "./passing.js";

/** The arguments that each parameter gets: none where its default applies, several for a rest parameter. */
export function argumentsByParameter(site: Site): Map<Parameter, Argument[]> {
  const { call } = site;
  const extended = extendedObject(site);
  const written = call.arguments.filter(({ node }) => node.type !== "block_argument");
  const given = extended ? [extended, ...written] : written;
  const matched = matchAll(given, site) ?? matchLoosely(given, site);
  if (matched) return matched;
  throw refusalAt(call.node, `The arguments of ${quoted(call.node)} cannot be matched to parameters one by one.`);
}

/** The `text` of `text.Shout()`, where that is a C# extension method. */
export function extendedObject({ callee, call: { receiver } }: Site): Argument | undefined {
  const isOnClass = lastNameOf(receiver)?.text === ownerName(callee.definition);
  const isExtension = callee.shape.parameters[0]?.node.has("this") && !isOnClass;
  return isExtension && receiver ? { node: receiver, value: receiver, name: undefined, isSpread: false } : undefined;
}

/** As `matchArguments`, but a rest parameter may take a spread, and `**options` takes the names that no other has. */
function matchAll(given: readonly Argument[], site: Site): Map<Parameter, Argument[]> | undefined {
  const { callee, call } = site;
  const { parameters } = callee.shape;
  const hash = optionsHashOf(site);
  const options = hash ?? parameters.find(takesNames);
  const isExtra = ({ name }: Argument): boolean =>
    name !== undefined &&
    (hash !== undefined || !parameters.some(({ binding, isRest }) => !isRest && binding?.name === name));
  const extras = options ? given.filter(isExtra) : [];
  const others = given
    .filter((argument) => !extras.includes(argument))
    .map((argument) => ({ ...argument, isSpread: argument.isSpread && !goesToRest(argument, site) }));
  // The extras are evaluated together, so nothing may stand between them.
  const isInterleaved = others.some(({ node }) =>
    isWithin(
      node,
      extras.map((extra) => extra.node),
    ),
  );
  const shape = { ...callee.shape, parameters: parameters.filter((parameter) => parameter !== options) };
  const matched = isInterleaved ? undefined : matchArguments({ ...call, arguments: others }, shape);
  return options ? matched?.set(options, extras) : matched;
}

/** JavaScript takes fewer arguments than there are parameters, and ignores more. */
function matchLoosely(given: readonly Argument[], { callee, node }: Site): Map<Parameter, Argument[]> | undefined {
  const { parameters } = callee.shape;
  const isIgnorable = given.slice(parameters.length).every(({ value }) => !mustBeEvaluated(value));
  const isPlain = !given.some(({ isSpread }) => isSpread) && !parameters.some(({ isRest }) => isRest);
  if (node.unit.file.language.id !== "javascript" || !isIgnorable || !isPlain) return undefined;
  return new Map(parameters.map((parameter, position) => [parameter, given.slice(position, position + 1)]));
}

/** A Ruby method with no keywords gets `by: 4` as a hash, in the parameter that comes next. */
export function optionsHashOf({ callee: { shape }, call }: Site): Parameter | undefined {
  const hasKeywords = shape.parameters.some(({ node, isRest }) => isRest || node.type === "keyword_parameter");
  const position = call.arguments.findIndex(({ name }) => name !== undefined);
  return call.node.unit.dialect.traits.bareCalls && !hasKeywords ? shape.parameters[position] : undefined;
}

/** Whether it is the `**options` of Python and Ruby. */
export function takesNames({ node }: Parameter): boolean {
  return node.text.startsWith("**");
}

function goesToRest(argument: Argument, { callee, call }: Site): boolean {
  const rest = callee.shape.parameters.findIndex(({ isRest }) => isRest);
  const isPositional = !argument.value.text.startsWith("**") && !argument.value.text.startsWith("&");
  return rest >= 0 && call.arguments.indexOf(argument) >= rest && isPositional;
}
