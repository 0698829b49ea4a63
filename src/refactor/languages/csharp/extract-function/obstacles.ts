import { type Binding, isDeclaredWith } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isTarget } from "../../../analysis/expressions.js";
import { functionShape } from "../../../analysis/functions.js";
import { isUnresolved, memberObstacles } from "../../../extract-function/class-members.js";
import type { ObstacleRule } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { definitionsReachedBy } from "../../../types/members.js";
import { isInExpressionTree } from "../expression-trees.js";

export const obstacles: readonly ObstacleRule[] = [
  ...memberObstacles(isSetOnce),
  {
    find: ({ nodes }) => nodes.find(({ type }) => type === "preproc_if"),
    because: "holds code that depends on how the file is compiled.",
  },
  {
    find: (site) =>
      site.nodes.find((node) => isRethrow(node) && !site.holds(node.enclosing("try.handler") ?? site.caller)),
    because: "works only in its `catch` block.",
  },
  {
    find: ({ nodes }) => nodes.find(tellsCallerName),
    because: "is told the name of the member that calls it, which would change.",
  },
  {
    find: ({ first }) => first.parent?.pathTo().find(({ type }) => type.startsWith("checked_")),
    because: "decides what overflow does, and would not reach into another method.",
    remedy: "Select all of it.",
  },
  {
    find: ({ first }) => isInExpressionTree(first) && first,
    because: "is part of an expression tree, whose reader could not see into a new method.",
    remedy: "Select the whole query or call.",
  },
  { find: localAlias, because: "refers to storage that another method could not share." },
  {
    find: ({ nodes }) => nodes.find((node) => isSetterValue(node) && isTarget(node)),
    because: "is the setter's own, and would not change there.",
  },
];

/** The parameter that a setter has without declaring it. */
export function isSetterValue(node: CodeNode): boolean {
  return (
    node.text === "value" && isUnresolved(node) && node.pathTo().some(({ type }) => type === "accessor_declaration")
  );
}

function isSetOnce(field: Binding, { caller }: Site): boolean {
  const accessors = field.declaration.child("accessors")?.children;
  const hasNoSetter = accessors !== undefined && !accessors.some((accessor) => accessor.has("set"));
  const isOfStruct = field.scope.type === "struct_declaration";
  return hasNoSetter || isDeclaredWith(field, "readonly") || (isOfStruct && caller.is("constructor"));
}

function isRethrow(node: CodeNode): boolean {
  return node.is("throw") && node.children.length === 0;
}

function tellsCallerName(node: CodeNode): boolean {
  if (!node.is("call")) return false;
  const call = callShape(node);
  const omitted = definitionsReachedBy(call).flatMap((callee) =>
    functionShape(callee).parameters.slice(call.arguments.length),
  );
  return omitted.some((parameter) => parameter.node.text.includes("CallerMemberName"));
}

/** A `ref` local, or memory on the stack. */
function localAlias({ nodes, flow }: Site): CodeNode | undefined {
  const outerTypes = flow.outside.flatMap(({ declaration }) => declaration.parent?.part("declaration.type") ?? []);
  return [...nodes, ...outerTypes].find(({ type }) =>
    ["ref_type", "ref_expression", "stackalloc_expression"].includes(type),
  );
}
