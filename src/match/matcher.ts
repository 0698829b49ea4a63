import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../syntax/source-file.js";
import { withTimeLimit } from "../workspace/time-limit.js";
import { holdsLiterals, type Literals } from "./literals.js";
import type { Capture, Match } from "./match.js";

export interface Found extends Match {
  /** Code in the match that the pattern does not mention, such as an `else`, an `async` or a `;`. In order. */
  readonly unmentioned: readonly Node[];
}

/** A pattern, a query or a rule, compiled for one grammar. */
export interface Matcher {
  /** Every name that a match can capture. */
  readonly names: ReadonlySet<string>;
  readonly literals: Literals;
  /** Whether `find` is sure to end soon, so that it needs no watching. */
  readonly isQuick?: boolean;
  /** Whether it also looks into the arguments of macros. A rule file does not, because ast-grep does not. */
  readonly readsMacros?: boolean;
  /** In order of position. A match comes before those inside it. */
  find(file: SourceFile): Found[];
}

/** What each matcher finds, under the time limit. Watching a file takes a thread, so it is done only where needed. */
export function findEach(matchers: readonly Matcher[], file: SourceFile): Found[][] {
  const possible = matchers.filter(({ literals }) => holdsLiterals(file.text, literals));
  const find = (): Found[][] => matchers.map((matcher) => (possible.includes(matcher) ? matcher.find(file) : []));
  return possible.every(({ isQuick }) => isQuick) ? find() : withTimeLimit(file.path, find);
}

export function captureOf(node: Node): Capture {
  return { start: node.startIndex, end: node.endIndex, nodes: [node], isList: false };
}

/** `at` is where an empty list stands. */
export function listCaptureOf(nodes: readonly Node[], at: number): Capture {
  return { start: nodes[0]?.startIndex ?? at, end: nodes.at(-1)?.endIndex ?? at, nodes, isList: true };
}

export function byPosition(a: Match, b: Match): number {
  return a.start - b.start || b.end - a.end;
}
