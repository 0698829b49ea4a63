// A module can be mixed in as the program runs: `def self.fast!; extend Fast; end`, `Cart.prepend(Audit)`,
// `logger.extend(Quiet)`. It is then no base of any class, and yet its methods override those of what receives it.

import { type Binding, bindingOf } from "../../analysis/bindings.js";
import { type CallShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import {
  canonicalType,
  kinOf,
  membersCalled,
  nameOfType,
  ownerOf,
  subtypesOf,
  typesNamedBy,
} from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import { type Holder, type Settled, UNSETTLED } from "../../references/meaning.js";
import { mentionsIn } from "../../references/mentions.js";
import { wholePathOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";

export const MIXINS = ["include", "prepend", "extend"];
const SENDERS = ["send", "__send__", "public_send"];
/** Ruby calls these on a module or a class, with what has just become its subtype. */
const HOOKS = ["included", "prepended", "extended", "inherited"];

/** The methods that a mixed-in one may override, and the mixed-in ones that may override a method. */
export function mixinPartnersOf(member: Binding): Binding[] {
  const mayOverride = (mixed: Binding, other: Binding): boolean =>
    mixed.kind === "function" && mixingsOf(ownerOf(mixed)).some((call) => mayReceive(ownerOf(other), call));
  return membersCalled(projectOf(member.node), member.name).filter(
    (other) => !other.node.is("state") && (mayOverride(member, other) || mayOverride(other, member)),
  );
}

/** Whether a module's methods are put before those of a class, though it counts among its bases. */
export function isPrepended(module: CodeNode): boolean {
  return mixingsOf(canonicalType(module)).some((call) => verbOf(call) === "prepend");
}

/** The calls that mix in a module, or one that includes it. */
function mixingsOf(module: CodeNode): CallShape[] {
  if (module.type !== "module") return [];
  return subtypesOf(module)
    .filter(({ type }) => type === "module")
    .flatMap(callsGiven)
    .filter((call) => MIXINS.includes(verbOf(call)));
}

function callsGiven(module: CodeNode): CallShape[] {
  const name = nameOfType(module) ?? "";
  return projectOf(module)
    .mentioning(name)
    .flatMap((unit) => mentionsIn(unit, name))
    .map(({ token }) => wholePathOf(token))
    .filter((written) => callTaking(written) && typesNamedBy(written).includes(module))
    .flatMap((written) => callTaking(written)?.call ?? []);
}

function verbOf({ name, arguments: [first] }: CallShape): string {
  const called = name?.text ?? "";
  return SENDERS.includes(called) ? (first?.value.text.slice(1) ?? "") : called;
}

function mayReceive(type: CodeNode, mixing: CallShape): boolean {
  const receivers = receiversOf(mixing);
  if (receivers === UNSETTLED) return true;
  return receivers.some((receiver) => receiver.kind === "instance" && kinOf(receiver.type).includes(type));
}

function receiversOf({ node, receiver }: CallShape): Settled<Holder> {
  if (receiver && !isGivenToHook(receiver)) return holdersOf(receiver);
  // In `class << self` it is still the class round that.
  const owner = node.pathTo().find((outer) => outer.is("class") && outer.type !== "singleton_class");
  return owner ? [{ kind: "instance", type: canonicalType(owner) }] : UNSETTLED;
}

/** The `base` of `def self.included(base)`. */
function isGivenToHook(receiver: CodeNode): boolean {
  const binding = bindingOf(receiver);
  return binding?.kind === "parameter" && HOOKS.includes(binding.scope.part("function.name")?.text ?? "");
}
