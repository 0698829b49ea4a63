import type { Node, PredicateStep, QueryCapture, QueryPredicate } from "web-tree-sitter";
import { InputError } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import { anyOf, type Literals, literalsOf, NO_LITERALS } from "../literals.js";
import { regexLiterals } from "../regex/regex-literals.js";
import { rustRegex } from "../regex/rust-regex.js";

export interface Predicate {
  /** The name of the capture that it tests. */
  readonly subject: string;
  /** What the file holds if that capture has a node and the predicate is true. */
  readonly literals: Literals;
  holds(captures: readonly QueryCapture[]): boolean;
}

interface NodeCondition {
  readonly literals: Literals;
  test(node: Node, captures: readonly QueryCapture[]): boolean;
}

const STRING_COMMENT_OR_PREDICATE = /"(?:\\.|[^"\\])*"|;.*|(\(\s*[#.])([a-z])(?=[\w-]*[?!])/g;

/** As in `any-not-eq?`. The `any-` of `any-of?` is part of its name. */
const PREDICATE_NAME = /^(any-(?!of))?(not-)?(.*)\?$/;

const CONDITIONS: Readonly<Record<string, (operands: readonly PredicateStep[]) => NodeCondition | undefined>> = {
  eq([other, extra]): NodeCondition | undefined {
    if (!other || extra) return undefined;
    if (other.type === "string") return { literals: literalsOf(other.value), test: ({ text }) => text === other.value };
    return {
      literals: NO_LITERALS,
      test: ({ text }, captures) => captures.some(({ name, node }) => name === other.name && node.text === text),
    };
  },
  match([source, extra]): NodeCondition | undefined {
    if (source?.type !== "string" || extra) return undefined;
    const regex = rustRegex(source.value);
    return { literals: regexLiterals(regex), test: ({ text }) => regex.test(text) };
  },
  "any-of": (operands) => withStrings(operands, (text, value) => text === value),
  contains: (operands) => withStrings(operands, (text, value) => text.includes(value)),
};

/**
 * Capitalises each predicate, so that web-tree-sitter hands it over rather than testing it. Its own tests read regular
 * expressions as JavaScript's, and keep their operands out of the prefilter's reach. No offset changes.
 */
export function withPredicatesExposed(query: string): string {
  return query.replace(STRING_COMMENT_OR_PREDICATE, (whole, opening?: string, letter?: string) =>
    opening && letter ? opening + letter.toUpperCase() : whole,
  );
}

/** Undefined for `#set!`, which tests nothing. */
export function compilePredicate({
  operator,
  operands: [subject, ...operands],
}: QueryPredicate): Predicate | undefined {
  const written = operator.toLowerCase();
  if (written === "set!") return undefined;
  const [, some, not, name = ""] = PREDICATE_NAME.exec(written) ?? [];
  if (!Object.hasOwn(CONDITIONS, name)) {
    const known = Object.keys(CONDITIONS).flatMap((each) => [`#${each}?`, `#not-${each}?`]);
    throw new InputError(`Queries have no predicate #${written}`, { remedy: didYouMean(`#${written}`, known) });
  }
  const condition = CONDITIONS[name]?.(operands);
  if (subject?.type !== "capture" || !condition) {
    throw new InputError(`The arguments of #${written} are not right.`, {
      remedy: `Write it as (#${written} @capture "text").`,
    });
  }
  return {
    subject: subject.name,
    literals: not ? NO_LITERALS : condition.literals,
    holds(captures): boolean {
      const own = captures.filter((capture) => capture.name === subject.name);
      const passes = ({ node }: QueryCapture): boolean => condition.test(node, captures) === !not;
      return some ? own.some(passes) : own.every(passes);
    },
  };
}

function withStrings(
  operands: readonly PredicateStep[],
  fits: (text: string, value: string) => boolean,
): NodeCondition | undefined {
  const values = operands.flatMap((operand) => (operand.type === "string" ? [operand.value] : []));
  if (values.length === 0 || values.length < operands.length) return undefined;
  return { literals: anyOf(values.map(literalsOf)), test: ({ text }) => values.some((value) => fits(text, value)) };
}
