import type { Node } from "web-tree-sitter";
import { type BranchGoal, type Goal, isPunctuation } from "./goal.js";

export type ShapeTest = (node: Node) => boolean;

/**
 * A quick test of kinds and numbers of children, which rules out most candidates. Fetching all of a node's children
 * from the parser costs five times as much. It holds wherever every part of the goal needs a node of its own kind.
 */
export function shapeTest(goal: Goal): ShapeTest | undefined {
  if (goal.form === "variable" || goal.form === "list") return undefined;
  if (goal.form !== "branch") return (node) => node.typeId === goal.kindId;

  const fewest = fewestChildren(goal);
  const parts = fewest === goal.children.length ? partTests(goal) : [];
  return (node) => {
    const { typeId } = node;
    if (typeId !== goal.kindId) return typeId === goal.soleArgumentKindId;
    const count = node.childCount;
    // With no child to spare, each part has only one place where it can be.
    if (count !== fewest) return count > fewest;
    return parts.every(({ index, test }) => test(node.child(index) ?? node));
  };
}

/** An empty list takes its separator with it, and a new line may stand for a semicolon. */
function fewestChildren({ children }: BranchGoal): number {
  const lists = children.filter((child) => child.form === "list").length;
  const semicolons = children.filter((child) => child.form === "token" && child.text === ";").length;
  return children.length - 2 * lists - semicolons;
}

function partTests({ children }: BranchGoal): { index: number; test: ShapeTest }[] {
  return children.flatMap((child, index) => {
    const test = isPunctuation(child) ? undefined : shapeTest(child);
    return test ? [{ index, test }] : [];
  });
}
