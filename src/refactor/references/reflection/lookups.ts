// Code that finds a variable or a member by a name that is worked out when it runs.

import path from "node:path";
import { type Binding, bindingOf, occurrencesIn, valueGivenTo, writesOf } from "../../analysis/bindings.js";
import { type CallShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isLiteral, withoutParentheses } from "../../analysis/expressions.js";
import type { Unit } from "../../analysis/unit.js";
import { wordsOfType } from "../../types/type.js";
import { isExposedBy } from "../escapes.js";
import { originsOf } from "../flow/origins.js";
import { canonicalType, closureOf, kinOf, nameOfType, ownerOf } from "../hierarchy.js";
import { holdersOf } from "../holders.js";
import { type Holder, type Settled, UNSETTLED } from "../meaning.js";
import { fillsLiteral, isText, nameIn, stringValue } from "../mentions.js";
import { accessBy, callNamedBy } from "../paths.js";
import { projectOf } from "../project.js";
import type { References } from "../references.js";
import { remembered } from "../remembered.js";
import { rulesOf } from "../rules.js";
import { wordsOf } from "../words.js";

/** An `eval`, or a call that lists variables, which can see a binding. */
export function evaluatorOver(binding: Binding): CodeNode | undefined {
  const { scope, isMember } = binding;
  const { reflective } = scope.unit.dialect.library;
  if (isMember || ![...reflective].some((word) => scope.text.includes(word))) return undefined;
  const evaluators = occurrencesIn([scope]).filter((other) => !other.binding && reflective.has(other.node.text));
  return evaluators.map(({ node }) => callNamedBy(node)).find((call) => call && canSee(call, binding))?.name;
}

function canSee(call: CallShape, { name, scope }: Binding): boolean {
  const { root } = scope.unit;
  const evaluator = call.name?.text ?? "";
  // `globals()["total"]` reaches that name alone.
  const key = call.node.is("index.object") ? call.node.parent?.children[1] : undefined;
  if (key && isLiteral(key) && stringValue(key) !== name) return false;
  if (evaluator === "globals") return scope === root;
  if (["eval", "exec"].includes(evaluator)) return true;
  const isInSameFunction = (call.node.enclosing("function") ?? root) === (scope.closest("function") ?? root);
  return call.arguments.length === 0 && isInSameFunction;
}

/** Kept, since every member of a family of overrides asks about the same files. */
const computedKeysIn = remembered<Unit, CodeNode[]>(
  ({ nodes }) => nodes.filter((node) => accessBy(node) && !isLiteral(node)),
  [],
);

/** `getattr(self, "on_" + event)` */
export function computedAccessTo(binding: Binding, { others }: References): CodeNode | undefined {
  const { name, node, isMember } = binding;
  if (!canBeLookedUp(binding)) return undefined;
  const kin = isMember ? kinOf(ownerOf(binding)) : [];
  const isSpelled = others.some((reading) => isText(reading.token) && fillsLiteral(reading));
  const holdsIt = (holder: Holder): boolean =>
    holder.kind === "instance" ? kin.includes(holder.type) : holder.kind === "module" && isExposedBy(holder, binding);

  const reaches = (key: CodeNode): boolean => {
    const access = accessBy(key);
    if (!access) return false;
    const fit = fitOf(key, name);
    const accessor = callTaking(key)?.call.name?.text ?? "";
    if (fit === "no" || rulesOf(key).canLookUp?.(key, binding) === false) return false;
    const isLikely = fit === "partly" || isSpelled;
    // Defining a method under some name is no use of this one.
    const isAssigned =
      key.parent?.is("assignment.target") &&
      (binding.kind === "function" || access.object?.text.endsWith(".prototype"));
    if ((isAssigned || accessor.startsWith("define")) && !isLikely) return false;
    const holders = access.object ? tracedHoldersOf(access.object) : UNSETTLED;
    if (holders !== UNSETTLED) return holders.some(holdsIt);
    const isOnSelf = !access.object && kin.includes(canonicalType(key.enclosing("class") ?? key));
    const canFollowDot = isMember || key.unit.dialect.traits.bareCalls;
    return isOnSelf || (canFollowDot && isLikely);
  };

  const holderNames = isMember ? kin.map(nameOfType) : [path.posix.parse(node.unit.file.path).name];
  const words = [name, ...holderNames];
  // JavaScript needs no call for it.
  const units =
    node.unit.dialect.id === "typescript"
      ? projectOf(node).mentioningAny(words)
      : projectOf(node).mentioningBoth(words, [...wordsOf(node, "byName")]);
  const key = units.flatMap(computedKeysIn).find(reaches);
  return key?.enclosing("call", "index") ?? key;
}

/** Where types are declared, reflection finds only members, and in Go only those that are exported. */
function canBeLookedUp(binding: Binding): boolean {
  const { node, isMember } = binding;
  const { typed, packageVariables } = node.unit.dialect.traits;
  return !typed || (isMember && !(packageVariables && rulesOf(node).isPrivate(binding)));
}

function tracedHoldersOf(object: CodeNode): Settled<Holder> {
  const holders = holdersOf(object);
  const origins = holders === UNSETTLED ? originsOf(object, 0) : undefined;
  return origins?.isComplete ? origins.holders : holders;
}

type Fit = "no" | "partly" | "unknown";

/** Whether the text that is written out for a computed key allows it to be `name`. */
function fitOf(key: CodeNode, name: string): Fit {
  const choices = closureOf([key], choicesOf).filter((choice) => choicesOf(choice).length === 0);
  const fits = choices.map((choice) => fitOfText(choice, name));
  if (fits.includes("partly")) return "partly";
  return fits.length === 0 || fits.includes("unknown") ? "unknown" : "no";
}

/** The expressions that a variable or a condition chooses from. None if they are not all in sight. */
function choicesOf(expression: CodeNode): CodeNode[] {
  const node = withoutParentheses(expression);
  if (node.is("branch")) return node.parts("branch.arm", "branch.otherwise");
  const variable = bindingOf(node);
  if (variable?.kind !== "variable") return [];
  const values = writesOf(variable).map((write) => valueGivenTo(write.node));
  return values.every((value) => value !== undefined) ? values : [];
}

function fitOfText(key: CodeNode, name: string): Fit {
  if (key.is("literal")) return nameIn(key) === name ? "partly" : "no";
  const isPiece = (node: CodeNode): boolean => ["string_content", "string_fragment"].includes(node.type);
  const written = key.is("template", "binary") ? key.descendants((node) => !node.is("interpolation", "call")) : [];
  const words = written.filter(isPiece).flatMap((piece) => nameIn(piece).split("%s").flatMap(wordsOfType));
  if (words.length === 0) return "unknown";
  return words.every((word) => name.includes(word)) ? "partly" : "no";
}
