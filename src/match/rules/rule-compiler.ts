import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import type { Grammar } from "../../syntax/grammar.js";
import { unknownField, unknownKind } from "../kinds.js";
import { type NodeTest, plainTest } from "../node-test.js";
import { compilePattern } from "../patterns/pattern.js";
import { regexLiterals } from "../regex/regex-literals.js";
import { rustRegex } from "../regex/rust-regex.js";
import { allTests, anyTest, notTest } from "./composites.js";
import type { Relation, Rule } from "./format.js";
import { isPlainKind, ruleOfKindSelector } from "./kind-selector.js";
import { remembered } from "./memo.js";
import { nthChildTest } from "./nth-child.js";
import { type CompiledRelation, DIRECTIONS, type Direction, relationTest } from "./relations.js";

/** Compiles the rules that share a grammar and a set of utils. */
export class RuleCompiler {
  readonly #compiledUtils = new Map<string, NodeTest | undefined>();

  constructor(
    readonly grammar: Grammar,
    readonly utils: Readonly<Record<string, Rule>> = {},
  ) {
    for (const id of Object.keys(utils)) rejectCircle(utils, [id]);
    for (const id of Object.keys(utils)) this.#util(id);
  }

  /** The keys are tested in ast-grep's order, which decides what a metavariable that two of them share stands for. */
  rule(rule: Rule): NodeTest {
    const tests = [
      rule.pattern !== undefined && this.#pattern(rule.pattern),
      rule.kind !== undefined && this.#kind(rule.kind),
      rule.regex !== undefined && regexTest(rule.regex),
      rule.nthChild !== undefined && this.#nthChild(rule.nthChild),
      rule.range && rangeTest(rule.range),
      rule.all && allTests(rule.all.map((each) => this.rule(each))),
      rule.any && anyTest(rule.any.map((each) => this.rule(each))),
      rule.not && notTest(this.rule(rule.not)),
      rule.matches !== undefined && this.#util(rule.matches),
      ...DIRECTIONS.map((direction) => rule[direction] && this.#related(direction, rule[direction])),
    ].filter((test) => typeof test === "object");
    const [first] = tests;
    if (!first) throw new InputError("A rule is empty.", { remedy: "Give it a key such as pattern, kind or regex." });
    return tests.length === 1 ? first : allTests(tests);
  }

  relation(direction: Direction, { stopBy = "neighbor", field, ...rule }: Relation): CompiledRelation {
    if (field !== undefined && direction !== "inside" && direction !== "has") {
      throw new InputError("Only inside and has take a field.", { remedy: `Remove it from ${direction}.` });
    }
    if (field !== undefined && !this.grammar.wasm.fields.includes(field)) throw unknownField(field, this.grammar);
    return {
      direction,
      field,
      target: this.rule(rule),
      stopBy: typeof stopBy === "string" ? stopBy : this.rule(stopBy),
    };
  }

  #related(direction: Direction, written: Relation): NodeTest {
    const relation = this.relation(direction, written);
    const asksOneNode = (written.stopBy ?? "neighbor") === "neighbor" && direction !== "has";
    if (asksOneNode) return relationTest(relation);
    const mentions = this.#mentionsOf(written);
    // Matches share their ancestors, and a regex reads all the text of one, which may be the whole file.
    const readsAncestors = direction === "inside" && written.regex !== undefined;
    const target = readsAncestors ? remembered(relation.target, mentions) : relation.target;
    return remembered(relationTest({ ...relation, target }), mentions);
  }

  /** Every metavariable that a rule might bind or compare, and perhaps some more. */
  #mentionsOf(rule: Rule): string[] {
    const own = JSON.stringify(rule);
    const written = own.includes('"matches":') ? own + JSON.stringify(this.utils) : own;
    return [...new Set(written.match(/(?<=\$)[A-Z][A-Z0-9_]*/g))];
  }

  #pattern(pattern: NonNullable<Rule["pattern"]>): NodeTest {
    const { context, selector, strictness } = typeof pattern === "string" ? { context: pattern } : pattern;
    if (selector !== undefined) this.#kind(selector);
    return compilePattern({ text: context, selector, isInRule: true }, this.grammar, strictness);
  }

  #kind(kind: string): NodeTest {
    if (!isPlainKind(kind)) return this.rule(ruleOfKindSelector(kind));
    if (kind !== "ERROR" && !this.grammar.wasm.idForNodeType(kind, true)) throw unknownKind(kind, this.grammar);
    const test = plainTest((node, bindings) => (node.type === kind && node.isNamed ? bindings : undefined));
    return { ...test, kinds: new Set([kind]) };
  }

  #nthChild(written: NonNullable<Rule["nthChild"]>): NodeTest {
    const { position, reverse = false, ofRule } = typeof written === "object" ? written : { position: written };
    return nthChildTest(position, reverse, ofRule && this.rule(ofRule), this.#mentionsOf(ofRule ?? {}));
  }

  #util(id: string): NodeTest {
    const rule = Object.hasOwn(this.utils, id) ? this.utils[id] : undefined;
    if (!rule) {
      const remedy = didYouMean(id, Object.keys(this.utils), "Define it under `utils`, in the same rule.");
      throw new InputError(`There is no util "${id}".`, { remedy });
    }
    if (!this.#compiledUtils.has(id)) {
      this.#compiledUtils.set(id, undefined);
      this.#compiledUtils.set(id, this.rule(rule));
    }
    // A util that is reached from inside itself is looked up when it is run.
    return this.#compiledUtils.get(id) ?? plainTest((...attempt) => this.#compiledUtils.get(id)?.test(...attempt));
  }
}

function regexTest(source: string): NodeTest {
  const regex = rustRegex(source);
  const literals = regexLiterals(regex);
  const test = plainTest((node, bindings) => (regex.test(node.text) ? bindings : undefined));
  return { ...test, ownLiterals: literals, literals };
}

/** Lines and columns count from 0 here, as in ast-grep. */
function rangeTest({ start, end }: NonNullable<Rule["range"]>): NodeTest {
  return plainTest((node, bindings, { file }) => {
    const isAt = (offset: number, wanted: typeof start): boolean => {
      const { line, column } = file.lines.positionAt(offset);
      return line === wanted.line + 1 && column === wanted.column + 1;
    };
    return isAt(node.startIndex, start) && isAt(node.endIndex, end) ? bindings : undefined;
  });
}

/** A util may reach itself through a relation, which moves to another node, but not on the same node. */
function rejectCircle(utils: Readonly<Record<string, Rule>>, trail: readonly string[], seen = new Set<string>()): void {
  for (const id of utilsOnSameNode(utils[trail.at(-1) ?? ""])) {
    if (id === trail[0]) {
      const reason = `These utils use each other in a circle: ${[...trail, id].join(", ")}.`;
      throw new InputError(reason, { remedy: "Remove one `matches`." });
    }
    if (!seen.has(id)) rejectCircle(utils, [...trail, id], seen.add(id));
  }
}

function utilsOnSameNode(rule: Rule | undefined): string[] {
  if (!rule) return [];
  const ofRule = typeof rule.nthChild === "object" ? rule.nthChild.ofRule : undefined;
  const parts = [...(rule.all ?? []), ...(rule.any ?? []), rule.not, ofRule];
  return [...(rule.matches === undefined ? [] : [rule.matches]), ...parts.flatMap(utilsOnSameNode)];
}
