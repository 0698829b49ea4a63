// Where Rust has `parse(text)?` and both functions fail alike, the body's own `?` and `return Err(..)` can stay as
// they are, and only its `Ok(..)` is unwrapped.

import { functionAround } from "../../analysis/bindings.js";
import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import { shapeOf } from "../../types/type.js";
import type { Callee } from "../callee/callee.js";

export function passesErrorsOn({ resultTypes: [own] }: Callee, around: CodeNode): boolean {
  const callers = around.is("propagate") ? functionShape(functionAround(around)).result?.text : undefined;
  if (own === undefined || callers === undefined) return false;
  const { types } = around.unit.dialect;
  const [inner, outer] = [shapeOf(own, types), shapeOf(callers, types)];
  return inner.name === outer.name && inner.arguments[1] === outer.arguments[1];
}

export function isFailure(value: CodeNode): boolean {
  return value.text === "None" || (value.is("call") && callShape(value).name?.text === "Err");
}

/** The `total` of `Ok(total)` or `Some(total)`. */
export function successIn(value: CodeNode): CodeNode | undefined {
  const call = value.is("call") ? callShape(value) : undefined;
  return call && ["Ok", "Some"].includes(call.name?.text ?? "") ? call.arguments[0]?.value : undefined;
}
