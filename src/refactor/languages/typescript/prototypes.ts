// Classes in the old style: `function Stack() { this.items = []; }` and `Stack.prototype.push = function () {}`.

import { type Binding, valueGivenTo } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { methodAround } from "../../analysis/functions.js";
import { functionsOf, nameOfFunction } from "../../references/arguments.js";
import { bindingsIn, impliedBinding } from "../../references/meaning.js";
import { isText, mentionsIn } from "../../references/mentions.js";
import { lastNameOf, wholePathOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { remembered } from "../../references/remembered.js";
import { meaningOf, withoutAliases } from "../../references/resolve.js";

/** Functions of `Object` that take a prototype and make nothing inherit from it. */
const DESCRIBERS = ["defineProperty", "defineProperties", "freeze", "seal"];

/** The member that `Stack.prototype.push = …` declares. */
export function memberOnPrototype(token: CodeNode): Binding | undefined {
  const target = token.is("member.name") ? token.parent : undefined;
  const owner = target?.is("assignment.target") ? constructorOfPrototype(target.part("member.object")) : undefined;
  const value = target && owner && valueGivenTo(target);
  if (!value || !target.parent) return undefined;
  const isMethod = value.is("function");
  return impliedBinding(token, isMethod ? "function" : "field", isMethod ? value : target.parent, owner);
}

/** The function whose objects `this`, `Stack.prototype` or `new Stack()` stands for. */
export function constructorBehind(node: CodeNode): CodeNode | undefined {
  if (node.is("construction")) return constructorNamedBy(node.part("call.callee"));
  if (!node.is("self")) return constructorOfPrototype(node);
  const method = methodAround(node);
  if (!method || isPlainConstructor(method)) return method;
  const target = method.is("assignment.value") ? method.parent?.part("assignment.target") : undefined;
  return constructorOfPrototype(target?.part("member.object"));
}

function constructorOfPrototype(node: CodeNode | undefined): CodeNode | undefined {
  return node?.part("member.name")?.text === "prototype" ? constructorNamedBy(node.part("member.object")) : undefined;
}

function constructorNamedBy(expression: CodeNode | undefined): CodeNode | undefined {
  const name = lastNameOf(expression);
  const [only, other] = name ? bindingsIn(withoutAliases(meaningOf(name))).flatMap(functionsOf) : [];
  return only && !other && isPlainConstructor(only) ? only : undefined;
}

/** Whether a function has methods on its prototype, and takes no part in inheritance, which has too many forms. */
const isPlainConstructor = remembered<CodeNode, boolean>((definition) => {
  const name = nameOfFunction(definition)?.text;
  if (!name || !definition.unit.file.text.includes(`${name}.prototype`)) return false;
  const uses = projectOf(definition)
    .mentioning(name)
    .flatMap((unit) => mentionsIn(unit, name))
    .filter(({ token }) => !isText(token));
  return !uses.some(({ token }) => mayInherit(wholePathOf(token)));
}, false);

function mayInherit(use: CodeNode): boolean {
  const access = use.is("member.object") ? use.parent : undefined;
  const member = access?.part("member.name")?.text ?? "";
  if (access && member === "prototype") {
    const callee = callTaking(access)?.call.name?.text ?? "";
    return !access.is("member.object", "index.object") && !DESCRIBERS.includes(callee);
  }
  const isOthersPrototype = use.enclosing("assignment")?.part("assignment.target")?.text.endsWith(".prototype");
  const isBase = use.closest("class.base") !== undefined || isOthersPrototype === true;
  return isBase || ["call", "apply"].includes(member) || callTaking(use) !== undefined;
}
