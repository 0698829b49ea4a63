// The object of a method, and the class that it is in.

import { bindingOf } from "../../analysis/bindings.js";
import type { CodeNode, Region } from "../../analysis/code-node.js";
import { isOwnObject } from "../../analysis/effects/fields.js";
import { quoted } from "../../analysis/expressions.js";
import { methodAround, receiverUses } from "../../analysis/functions.js";
import { implicitSelfUses } from "../../languages/ruby/inline-function/receiver.js";
import { refusalAt } from "../../outcome.js";
import { canonicalType, lineageOf } from "../../references/hierarchy.js";
import { bindingsIn } from "../../references/meaning.js";
import { lastNameOf } from "../../references/paths.js";
import { meaningOf } from "../../references/resolve.js";
import type { Site } from "../call/site.js";
import { lineOf } from "../call/site.js";

/** Whether the body's `this` is another object than the caller's. */
export function hasOtherReceiver({ callee, call: { receiver } }: Site): boolean {
  if (!callee.isMethod || !receiver || isOwnObject(receiver) || receiver.is("super")) return false;
  const { typed, receiverIsWritten } = receiver.unit.dialect.traits;
  if (!callee.shape.isStatic) return true;
  const last = lastNameOf(receiver);
  const isClassName = last !== undefined && !bindingsIn(meaningOf(last)).some(({ kind }) => kind === "variable");
  return !receiverIsWritten && !(typed && isClassName);
}

/** `this`, and the members that the code names without it. */
export function usesOfReceiver({ callee }: Site, code: Region): CodeNode[] {
  if (callee.body.unit.dialect.traits.bareCalls) return implicitSelfUses(callee, code);
  const isOwnThis = (node: CodeNode): boolean => node.is("self") && methodAround(node) === methodAround(callee.body);
  const written = code.flatMap((part) => part.descendants()).filter(isOwnThis);
  const implied = receiverUses(code).filter((node) => node.is("name") && bindingOf(node)?.scope === callee.shape.owner);
  return [...written, ...implied];
}

/** Whether a node is in the class, or in one that inherits from it. */
export function isInFamily(node: CodeNode, owner: CodeNode): boolean {
  const own = node.enclosing("class");
  return owner.contains(node) || (own !== undefined && lineageOf(canonicalType(own)).includes(canonicalType(owner)));
}

/** Refuses a `this` or a `super` that stays in the body and would be another at the call. */
export function checkThis(site: Site, code: Region, replaced: ReadonlySet<CodeNode>): void {
  const { callee, node: call } = site;
  const isSuper = (node: CodeNode): boolean => node.is("super") || node.part("call.callee")?.text === "super";
  const uses = code
    .flatMap((part) => part.descendants())
    .filter((node) => (node.is("self") || isSuper(node)) && !replaced.has(node))
    .filter((node) => methodAround(node) === methodAround(callee.body));
  // Ruby's `super` calls the method of the same name, whatever the class.
  const keepsSuper = call.enclosing("class") === callee.shape.owner && !call.unit.dialect.traits.bareCalls;
  const stray = uses.find((node) => !keepsThis(site) || (isSuper(node) && !keepsSuper));
  if (stray) throw refusalAt(stray, `${quoted(stray)} would mean something else at the call on ${lineOf(site)}.`);
}

function keepsThis(site: Site): boolean {
  const { callee, node: call } = site;
  const { owner } = callee.shape;
  if (!callee.isMethod) return methodAround(callee.body) === methodAround(call) || call.unit.dialect.traits.bareCalls;
  const isInNestedClass = owner?.contains(call) === true && call.enclosing("class") !== owner;
  return !hasOtherReceiver(site) && !isInNestedClass;
}
