import type { CodeNode } from "../analysis/code-node.js";
import type { Unit } from "../analysis/unit.js";
import { isNameable } from "../types/nameable.js";
import { UnknownType } from "../types/supplied.js";
import type { Type } from "../types/type.js";

/** For a declaration that must spell out its type. */
export function requiredType(value: CodeNode, type: Type | undefined): Type {
  if (type === undefined) throw new UnknownType(value, "Give it with `--type`.");
  return type;
}

/** An inferred type, if the file can write it. */
export function ifNameable({ unit }: CodeNode, type: Type | undefined): Type | undefined {
  return type !== undefined && isNameable(unit, type) ? type : undefined;
}

/** Whether a Java or C# file leaves the type of any variable to the compiler. */
export function usesVar({ nodes }: Unit): boolean {
  return nodes.some((node) => node.is("declaration.type") && node.text === "var");
}
