import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import type { Grammar } from "../../syntax/grammar.js";
import type { Bindings } from "../bindings.js";
import { allOf } from "../literals.js";
import type { Matcher } from "../matcher.js";
import { matcherOf, type NodeTest } from "../node-test.js";
import { compileFix } from "./fix.js";
import type { Rewriter, Rule, RuleSelector } from "./format.js";
import { type CompiledRewriter, rewriteTransformation } from "./rewriters.js";
import { RuleCompiler } from "./rule-compiler.js";
import { withoutSuppressed } from "./suppression.js";
import { compileTransforms, type RewriteCompiler } from "./transforms.js";

/** `main` stands for the selector's rule, where a step gave a bare pattern instead. */
export function compileRule(selector: Partial<RuleSelector>, grammar: Grammar, main?: NodeTest): Matcher {
  const compiler = new RuleCompiler(grammar, selector.utils);
  const constrained = withConstraints(main ?? compiler.rule(selector.rule ?? {}), selector.constraints, compiler);
  const compileRewrite = compileRewriters(selector, constrained.names, grammar);
  const matcher = matcherOf(withTransforms(constrained, selector.transform, compileRewrite, "rule"));
  const { id } = selector;
  return id === undefined ? matcher : { ...matcher, find: (file) => withoutSuppressed(matcher.find(file), id, file) };
}

function withConstraints(main: NodeTest, written: Record<string, Rule> | undefined, compiler: RuleCompiler): NodeTest {
  if (!written) return main;
  const constraints = Object.entries(written).map(([name, rule]) => ({ name, constraint: compiler.rule(rule) }));
  const names = [...main.names, ...constraints.flatMap(({ constraint }) => constraint.names)];
  const stray = constraints.find(({ name }) => !names.includes(name));
  if (stray) {
    const remedy = didYouMean(stray.name, [...new Set(names)]);
    throw new InputError(`There is a constraint on ${stray.name}, but no metavariable of that name.`, { remedy });
  }
  const certain = constraints.filter(({ name }) => main.nodeNames?.includes(name));
  return {
    ...main,
    names,
    literals: allOf([main.literals, ...certain.map(({ constraint }) => constraint.literals)]),
    test(node, bindings, relatives): Bindings | undefined {
      const matched = main.test(node, bindings, relatives);
      let reached = matched;
      for (const { name, constraint } of constraints) {
        // As in ast-grep, a constraint applies to a metavariable that stands for one node.
        const capture = matched?.captures.get(name);
        const subject = capture && "nodes" in capture && !capture.isList ? capture.nodes[0] : undefined;
        if (subject) reached &&= constraint.test(subject, reached, relatives);
      }
      return reached;
    },
  };
}

function withTransforms(
  main: NodeTest,
  transform: RuleSelector["transform"],
  compileRewrite: RewriteCompiler,
  owner: "rule" | "rewriter",
): NodeTest {
  if (!transform) return main;
  const apply = compileTransforms(transform, main.names, compileRewrite);
  return {
    ...main,
    names: [...main.names, ...Object.keys(transform)],
    test(node, bindings, relatives): Bindings | undefined {
      const matched = main.test(node, bindings, relatives);
      // A rewriter hands on only what it was given, so that it can use itself with the same names.
      return matched && apply(matched, owner === "rewriter" ? bindings : matched, relatives);
    },
  };
}

function compileRewriters(
  { rewriters = [], utils }: Partial<RuleSelector>,
  outerNames: readonly string[],
  grammar: Grammar,
): RewriteCompiler {
  const ids = rewriters.map(({ id }) => id);
  const compiled = new Map<string, CompiledRewriter>();
  const compileRewrite: RewriteCompiler = ({ rewriters: wanted, joinBy }) => {
    const unknown = wanted.find((id) => !ids.includes(id));
    if (unknown !== undefined) {
      const remedy = didYouMean(unknown, ids, "Add it to `rewriters`.");
      throw new InputError(`There is no rewriter "${unknown}".`, { remedy });
    }
    return rewriteTransformation(() => wanted.flatMap((id) => compiled.get(id) ?? []), joinBy);
  };
  const compileOne = (rewriter: Rewriter): CompiledRewriter => {
    const compiler = new RuleCompiler(grammar, { ...utils, ...rewriter.utils });
    const constrained = withConstraints(compiler.rule(rewriter.rule), rewriter.constraints, compiler);
    const withOuterNames = { ...constrained, names: [...outerNames, ...constrained.names] };
    const test = withTransforms(withOuterNames, rewriter.transform, compileRewrite, "rewriter");
    return { test, fix: compileFix(rewriter.fix, new Set(test.names), compiler) };
  };
  for (const rewriter of rewriters) compiled.set(rewriter.id, compileOne(rewriter));
  return compileRewrite;
}
