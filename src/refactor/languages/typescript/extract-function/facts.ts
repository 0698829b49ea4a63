import { bindingOf, isDeclaredWith, valueGivenTo } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { withoutParentheses } from "../../../analysis/expressions.js";
import { canComplete } from "../../../analysis/flow/liveness.js";
import { isStatement } from "../../../analysis/functions.js";

/** A condition, and how it must have come out for control to be here. */
export interface Fact {
  readonly test: CodeNode;
  readonly holds: boolean;
  /** For a `switch`: the values of the cases that lead here, if `default` does not. */
  readonly cases?: readonly CodeNode[];
}

/** What the tests round a node, and the guards before it, have shown. Outermost first. */
export function factsAt(node: CodeNode): Fact[] {
  return node
    .pathTo()
    .toReversed()
    .flatMap((inner) => {
      const earlier = isStatement(inner) ? (inner.parent?.children.filter(({ end }) => end <= inner.start) ?? []) : [];
      return [...earlier.flatMap(factsAfter), ...factsOfArm(inner).flatMap(split)];
    });
}

function factsOfArm(arm: CodeNode): Fact[] {
  const { parent } = arm;
  const [left] = parent?.children ?? [];
  if (arm.is("guarded") && left && parent?.is("binary")) return [{ test: left, holds: parent.operator === "&&" }];
  if (arm.is("case")) return [factOfCase(arm)];
  const test = parent?.is("body-first")
    ? undefined
    : (parent?.part("branch.condition") ?? parent?.part("loop.condition"));
  return test && arm.is("branch.arm", "branch.otherwise", "loop.body")
    ? [{ test, holds: !arm.is("branch.otherwise") }]
    : [];
}

function factOfCase(arm: CodeNode): Fact {
  const arms = arm.parent?.children.filter(({ start }) => start <= arm.start) ?? [];
  const stops = (other: CodeNode): boolean => {
    const statements = other.children.filter(isStatement);
    return other !== arm && statements.length > 0 && !canComplete(statements);
  };
  const leading = arms.slice(arms.findLastIndex(stops) + 1);
  const cases = leading.flatMap((each) => each.parts("case.test"));
  const test = withoutParentheses(arm.enclosing("branch")?.part("branch.condition") ?? arm);
  return { test, holds: true, cases: cases.length === leading.length ? cases : [] };
}

/** What a guard or an assertion has shown to the statements after it. */
export function factsAfter(statement: CodeNode): Fact[] {
  const [call] = statement.children;
  const asserted = call?.is("call") && call.text.startsWith("assert") ? callShape(call).arguments[0]?.value : undefined;
  if (asserted) return split({ test: asserted, holds: true });
  const test = statement.is("breakable") ? undefined : statement.part("branch.condition");
  const [arm, otherwise] = [statement.part("branch.arm"), statement.part("branch.otherwise")];
  if (!test || !arm) return [];
  if (!canComplete([arm])) {
    return [...split({ test, holds: false }), ...(otherwise?.children.flatMap(factsAfter) ?? [])];
  }
  return otherwise && !canComplete([otherwise]) ? split({ test, holds: true }) : [];
}

/** The simple tests that a compound one implies. */
export function split(fact: Fact): Fact[] {
  if (fact.cases) return [fact];
  const { holds } = fact;
  const test = withoutParentheses(fact.test);
  const named = testNamedBy(test);
  if (named) return [{ test, holds }, ...split({ test: named, holds })];
  const operator = test.is("unary", "binary") ? test.operator : undefined;
  if (operator === "!") return test.children.flatMap((operand) => split({ test: operand, holds: !holds }));
  return operator === (holds ? "&&" : "||")
    ? test.children.flatMap((operand) => split({ test: operand, holds }))
    : [{ test, holds }];
}

/** After `const isText = typeof value === "string"`, a test of `isText` shows as much as that comparison would. */
export function testNamedBy(name: CodeNode): CodeNode | undefined {
  const binding = bindingOf(name);
  const isAlias = binding && isDeclaredWith(binding, "const") && !binding.declaration.part("declarator.type");
  const value = isAlias ? valueGivenTo(binding.node) : undefined;
  return value && value.end <= name.start && withoutParentheses(value).is("binary", "unary", "call")
    ? value
    : undefined;
}
