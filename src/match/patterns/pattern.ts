import type { Node } from "web-tree-sitter";
import type { Grammar } from "../../syntax/grammar.js";
import type { Bindings } from "../bindings.js";
import { allOf, anyOf, type Literals, literalsOf, NO_LITERALS } from "../literals.js";
import type { NodeTest } from "../node-test.js";
import type { Relatives } from "../relatives.js";
import { Comparison, isSeparator, isSpelledOneWay, type Progress } from "./comparison.js";
import { dialectOf } from "./dialect.js";
import { type Goal, namesIn, nodeNamesIn, type Reading } from "./goal.js";
import { type PatternSource, readPattern } from "./read-pattern.js";
import { type ShapeTest, shapeTest } from "./shape.js";
import { STRICTNESS, type Strictness, type StrictnessName } from "./strictness.js";

export function compilePattern(source: PatternSource, grammar: Grammar, name: StrictnessName = "smart"): NodeTest {
  const readings = readPattern(source, grammar);
  const { caseless, optionalTerminator } = dialectOf(grammar.language);
  const strictness = { ...STRICTNESS[name], terminator: optionalTerminator && !source.isInRule, keywordCase: caseless };
  const literalsOfAll = (goals: readonly Goal[]): Literals => allOf(goals.map((goal) => literalsIn(goal, strictness)));
  const names = readings.flat().flatMap(namesIn);
  const hasShape = shapeTestOf(readings, strictness);
  return {
    kinds: strictness.kinds ? undefined : kindsOf(readings),
    ownLiterals: anyOf(readings.map(([first]) => literalsOfAll([first]))),
    literals: anyOf(readings.map(literalsOfAll)),
    names,
    nodeNames: names.filter((each) => readings.every((reading) => reading.flatMap(nodeNamesIn).includes(each))),
    test(node, bindings, relatives): Bindings | undefined {
      if (!hasShape(node)) return undefined;
      const comparison = new Comparison(relatives.file.text, strictness);
      for (const reading of readings) {
        const matched = matchReading(reading, node, bindings, comparison, relatives);
        if (matched) return matched;
      }
      return undefined;
    },
  };
}

/** Undefined if a reading starts with a metavariable, which any kind fits. */
function kindsOf(readings: readonly Reading[]): Set<string> | undefined {
  const kinds = readings.flatMap(([first]) => ("kind" in first ? [first.kind] : []));
  return kinds.length === readings.length ? new Set(kinds) : undefined;
}

function shapeTestOf(readings: readonly Reading[], strictness: Strictness): ShapeTest {
  if (strictness.kinds || strictness.missingPunctuation) return () => true;
  const tests = readings.map(([first]) => shapeTest(first));
  return (node) => tests.some((test) => test?.(node) ?? true);
}

function matchReading(
  goals: Reading,
  node: Node,
  bindings: Bindings,
  comparison: Comparison,
  relatives: Relatives,
): Bindings | undefined {
  let progress = comparison.node(goals[0], node, { bindings, unmentioned: [] });
  if (!progress) return undefined;
  let end = node.endIndex;
  if (goals.length > 1) {
    const { nodes, index } = relatives.siblingsOf(node);
    const finish = (taken: number, reached: Progress): Progress => {
      end = nodes[taken - 1]?.endIndex ?? end;
      return reached;
    };
    progress = comparison.row({ goals, nodes, finish }, 1, index + 1, progress);
  }
  return progress?.bindings.withFit({ node, end, unmentioned: progress.unmentioned });
}

/** Mirrors `Comparison`: only a token that it compares by text, and cannot do without, is a literal. */
function literalsIn(goal: Goal, strictness: Strictness): Literals {
  if (goal.form === "branch") return allOf(goal.children.map((child) => literalsIn(child, strictness)));
  if (goal.form === "text") return allOf(goal.pieces.map(literalsOf));
  if (goal.form !== "token" || strictness.text || isSeparator(goal)) return NO_LITERALS;
  const isOptional = strictness.missingPunctuation && (!goal.isNamed || goal.isComment);
  return isOptional || !isSpelledOneWay(goal, strictness) ? NO_LITERALS : literalsOf(goal.text);
}
