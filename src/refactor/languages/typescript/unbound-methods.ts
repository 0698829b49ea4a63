import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget } from "../../analysis/expressions.js";
import { functionShape, receiverUses } from "../../analysis/functions.js";
import { typeOf } from "../../types/infer.js";
import { wordsOfType } from "../../types/type.js";

/** The `this.parse` of `rows.map(this.parse)`, if that method has done without a `this` so far. */
export function unboundUseOf(method: CodeNode | undefined): CodeNode | undefined {
  const { name, body } = method ? functionShape(method) : {};
  if (!name || !body || method?.is("getter", "constructor") || method?.has("set")) return undefined;
  if (receiverUses([body]).length > 0) return undefined;
  const isHandedOn = (member: CodeNode): boolean =>
    !member.is("call.callee", "member.object") && !isTarget(member) && mayBeOfClass(member.part("member.object"), name);
  return name.unit.nodes.find((node) => node.part("member.name")?.text === name.text && isHandedOn(node));
}

function mayBeOfClass(object: CodeNode | undefined, methodName: CodeNode): boolean {
  const type = object && typeOf(object);
  const className = methodName.enclosing("class")?.part("class.name")?.text ?? "";
  return type === undefined || wordsOfType(type).includes(className);
}
