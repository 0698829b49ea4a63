import { restOfLine } from "../../../match/edits/nodes.js";
import type { Span } from "../../../syntax/text-edit.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { ownSpanOf } from "../../languages/typescript/leading-semicolons.js";
import type { Site } from "../call/site.js";
import { flatText } from "../output/text.js";

function commentsIn(node: CodeNode): CodeNode[] {
  if (node.is("comment")) return node.type === "line_continuation" ? [] : [node];
  return node.tokens.flatMap(commentsIn);
}

/** Whether a comment stands between the parts of a node, where printing those one by one would lose it. */
export function hasOwnComment({ tokens }: CodeNode): boolean {
  return tokens.some((token) => token.is("comment"));
}

/** The comments in code that is replaced, other than those in the parts of it that are printed again. */
export function commentsOutside(replaced: CodeNode, printed: readonly CodeNode[]): string[] {
  return commentsIn(replaced)
    .filter((comment) => comment.start < ownSpanOf(replaced).end && !printed.some((node) => node.contains(comment)))
    .map((comment) => flatText(comment));
}

/** The comments of a body that are yet to be printed. None may be lost. */
export class Comments {
  #left: CodeNode[];

  constructor({ callee: { definition, body } }: Site) {
    const header = definition.child("parameters") ?? definition.part("function.name") ?? body;
    this.#left = commentsIn(definition).filter(({ start }) => start >= Math.min(header.end, body.start));
  }

  /** Notes that the comments in a span are printed with it. */
  skip(span: Span): void {
    this.#left = this.#left.filter(({ start, end }) => start < span.start || end > span.end);
  }

  before(offset: number): string[] {
    return this.#take(({ start }) => start < offset);
  }

  /** The one that ends the last line of a node. */
  after(node: CodeNode): string[] {
    const { file } = node.unit;
    const { end } = ownSpanOf(node);
    const rest = restOfLine(file, end);
    const next = end + rest.length - rest.trimStart().length;
    return this.#take(({ start }) => start === next);
  }

  rest(): string[] {
    return this.#take(() => true);
  }

  #take(isWanted: (comment: CodeNode) => boolean): string[] {
    const taken = this.#left.filter(isWanted);
    this.#left = this.#left.filter((comment) => !taken.includes(comment));
    return taken.map((comment) => flatText(comment));
  }
}
