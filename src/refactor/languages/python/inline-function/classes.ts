// A method can be called on a class or on an object of it, and syntax does not always show which a name holds.

import { bindingOf } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { sourceOf } from "../../../analysis/effects/identity.js";
import { decoratorsOf, methodAround, receiverBinding } from "../../../analysis/functions.js";
import { bindingsIn } from "../../../references/meaning.js";
import { lastNameOf } from "../../../references/paths.js";
import { meaningOf, withoutAliases } from "../../../references/resolve.js";
import { typeOf } from "../../../types/infer.js";

const TAKE_CLASS_UNMARKED = ["__new__", "__init_subclass__", "__class_getitem__"];

export function isClassMethod(method: CodeNode): boolean {
  const isMarked = decoratorsOf(method).some(({ text }) => text === "@classmethod");
  return isMarked || TAKE_CLASS_UNMARKED.includes(method.part("function.name")?.text ?? "");
}

export function isClass(value: CodeNode): boolean {
  const method = methodReceiving(value);
  if (method) return isClassMethod(method);
  const source = sourceOf(value);
  if (source.part("call.callee")?.text === "type" || source.part("member.name")?.text === "__class__") return true;
  const name = source.is("name", "member") ? lastNameOf(source) : undefined;
  const meant = name ? bindingsIn(withoutAliases(meaningOf(name))) : [];
  return meant.length > 0 && meant.every(({ kind }) => kind === "class");
}

export function isInstance(value: CodeNode): boolean {
  const method = methodReceiving(value);
  if (method) return !isClassMethod(method);
  const callee = sourceOf(value).part("call.callee");
  const type = typeOf(value);
  return (callee !== undefined && isClass(callee)) || (type !== undefined && !/^"?type\b/i.test(type));
}

/** The method whose `self` or `cls` this is. */
function methodReceiving(name: CodeNode): CodeNode | undefined {
  const [method, binding] = [methodAround(name), bindingOf(name)];
  return method && binding && binding === receiverBinding(method) ? method : undefined;
}
