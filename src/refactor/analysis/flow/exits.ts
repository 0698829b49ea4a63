import { functionAround } from "../bindings.js";
import { type CodeNode, isWithin, ownNodes, type Region } from "../code-node.js";
import { functionShape, isStatement } from "../functions.js";

const JUMPS = ["return", "break", "continue", "propagate", "goto"] as const;

/** A jump out of a region. Errors are not exits: they pass through a new function unchanged. */
export interface Exit {
  readonly kind: (typeof JUMPS)[number];
  readonly node: CodeNode;
  /** The function, loop, switch or labelled statement that it leaves or continues. */
  readonly target: CodeNode;
  /** What it carries. In Go and Ruby there may be several. */
  readonly values: readonly CodeNode[];
}

export function exitsOf(region: Region): Exit[] {
  return ownNodes(region).flatMap((node) => {
    const kind = JUMPS.find((jump) => node.is(jump));
    const target = kind && targetOf(node);
    const isInside = target && isWithin(target, region) && region.some((outer) => target.pathTo().includes(outer));
    return kind && target && !isInside ? [{ kind, node, target, values: valuesOf(node) }] : [];
  });
}

function valuesOf(jump: CodeNode): readonly CodeNode[] {
  const values = jump.children.filter((child) => !child.is("label"));
  const [list] = values;
  const isList = list?.type === "argument_list" || (list?.type === "expression_list" && !list.is("expression"));
  return isList ? list.children : values;
}

export function targetOf(jump: CodeNode): CodeNode {
  const owner = functionAround(jump);
  if (!jump.is("break", "continue")) return owner;
  const label = jump.children.find((child) => child.is("label"))?.text;
  const outward = jump.pathTo(owner);
  if (label === undefined) {
    const isTarget = (node: CodeNode): boolean => node.is("loop") || (jump.is("break") && node.is("breakable"));
    return outward.find((node) => isTarget(node) && !node.part("loop.otherwise")?.contains(jump)) ?? owner;
  }
  const labeled = outward.find((node) => node.part("labeled.name")?.text === label);
  return labeled?.children.find((child) => child.is("loop") && !labeled.is("loop", "scope")) ?? labeled ?? owner;
}

/** The `1;` of Java's `case 0 -> 1;`, where the switch is an expression. */
export function isYielded(statement: CodeNode): boolean {
  const isArm = statement.type === "expression_statement" && statement.parent?.type === "switch_rule";
  return isArm && !statement.enclosing("branch")?.is("statement", "body");
}

/** Whether something takes the value of a statement, as of the last one in a Ruby method or a Rust block. */
export function givesValue(statement: CodeNode): boolean {
  if (isYielded(statement)) return true;
  const { parent, unit } = statement;
  if (!parent || !unit.dialect.traits.blocksHaveValues || statement.tokens.at(-1)?.type === ";") return false;
  if (isStatement(statement) && parent.children.findLast(isStatement) !== statement) return false;
  if (parent.is("function")) return !parent.is("constructor") && hasResult(parent);
  if (statement.is("loop.body")) return parent.is("callback");
  if (statement.is("try.finally") || parent.is("class") || !parent.parent) return false;
  if (statement.type === "match_block") return givesValue(parent);
  const isArm = statement.is("branch.arm", "branch.otherwise", "try.handler") || parent.is("case", "branch.otherwise");
  const isWrapped = parent.type === "expression_statement" || parent.is("try.handler");
  return isStatement(statement) || isArm || isWrapped ? givesValue(parent) : true;
}

function hasResult(definition: CodeNode): boolean {
  const { typed } = definition.unit.dialect.traits;
  return !typed || definition.is("closure") || functionShape(definition).result !== undefined;
}
