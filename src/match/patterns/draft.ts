import type { Node } from "web-tree-sitter";
import type { Span } from "../../syntax/text-edit.js";
import { extentOf, holds, isComment, overlap, sameSpan, trimSpan } from "../edits/nodes.js";
import { type Dialect, HOLE } from "./dialect.js";
import type { Goal, Reading } from "./goal.js";
import { hiddenTextOf } from "./same-code.js";
import type { Placeholder, Spelling } from "./spelling.js";

/** One spelling of a pattern inside one context: a whole file to parse, and the way back from its tree to goals. */
export class Draft {
  readonly text: string;
  readonly #span: Span;
  readonly #placeholders: readonly Placeholder[];

  constructor(
    spelling: Spelling,
    context: string,
    readonly dialect: Dialect,
  ) {
    const offset = context.indexOf(HOLE);
    this.text = `${context.replace(HOLE, () => spelling.text)}\n`;
    this.#span = { start: offset, end: offset + spelling.text.length };
    this.#placeholders = spelling.placeholders.map((placeholder) => ({
      ...placeholder,
      start: placeholder.start + offset,
      end: placeholder.end + offset,
    }));
  }

  /** Undefined if the pattern does not stand on its own in the tree. `selector` is the kind of the part to take. */
  read(root: Node, selector?: string): Reading | undefined {
    if (!this.#placeholders.every((placeholder) => placeholder.isPlain || this.#isNode(placeholder, root))) {
      return undefined;
    }
    const nodes = selector === undefined ? this.#nodesOfPattern(root) : this.#selected(root, selector);
    const [first, ...rest] = nodes.map((node) => this.#goalOf(node));
    return first && !(first.form === "list" && rest.length > 0) ? [first, ...rest] : undefined;
  }

  #isNode({ start, end }: Span, root: Node): boolean {
    const node = root.descendantForIndex(start, end);
    return node?.startIndex === start && this.#endOf(node) === end;
  }

  #selected(root: Node, kind: string): Node[] {
    const inPattern = root.descendantsOfType(kind).filter((node) => this.#overlapsPattern(node));
    return inPattern.filter((node) => this.#startOf(node) >= this.#span.start).slice(0, 1);
  }

  #nodesOfPattern(root: Node): Node[] {
    let node = root;
    let parts = this.#partsOf(node);
    while (parts[0] && parts.length === 1 && this.#narrows(node, parts[0])) {
      node = parts[0];
      parts = this.#partsOf(node);
    }
    const isSequence = parts.filter((part) => part.isNamed).length > 1 && (node === root || this.#isOpen(node));
    if (!isSequence) return this.#startOf(node) === this.#span.start && node !== root ? [node] : [];
    const isWhole = parts[0] && this.#startOf(parts[0]) === this.#span.start;
    return isWhole ? parts : [];
  }

  /** Whether `child` is all that `node` has of the pattern. A keyword alone stays in its statement. */
  #narrows(node: Node, child: Node): boolean {
    const covers = this.#startOf(child) <= this.#span.start && this.#endOf(child) >= this.#span.end;
    return covers && (child.isNamed || this.#startOf(node) < this.#span.start);
  }

  /** Whether the context began this node, or it is a bare run of statements. */
  #isOpen(node: Node): boolean {
    return this.#startOf(node) < this.#span.start || this.dialect.runs.includes(node.type);
  }

  /** The children that the pattern wrote, without those that the context supplied. */
  #partsOf(node: Node): Node[] {
    return node.children.filter((child) => this.#overlapsPattern(child));
  }

  #overlapsPattern(node: Node): boolean {
    return this.#startOf(node) < this.#span.end && this.#endOf(node) > Math.max(this.#span.start, node.startIndex);
  }

  // Some grammars count the white space round a node as its own.
  #startOf(node: Node): number {
    return node.startIndex + Math.max(0, node.text.search(/\S/));
  }

  #endOf(node: Node): number {
    // A node of spaces alone, such as the content of " ", ends after them.
    return node.startIndex + (node.text.trimEnd().length || node.text.replace(/\n/g, "").length);
  }

  #goalOf(node: Node): Goal {
    const span = extentOf(node);
    const inside = this.#placeholders.filter((placeholder) => holds(span, placeholder));
    const [first] = inside;
    const written = trimSpan(this.text, { start: span.start, end: Math.min(span.end, this.#span.end) });
    if (first && sameSpan(first, node.childCount > 0 ? written : span)) return first.goal;

    const isHidden = (placeholder: Placeholder): boolean =>
      !node.children.some((child) => overlap(extentOf(child), placeholder));
    if (node.childCount === 0 || inside.some(isHidden)) return this.#tokenGoalOf(node, inside);
    const children = this.#partsOf(node).map((child) => this.#goalOf(child));
    const isOpen = children.some((child) => child.form === "list") || this.#endOf(node) > this.#span.end;
    return {
      form: "branch",
      kind: node.type,
      kindId: node.typeId,
      children,
      hiddenText: isOpen ? undefined : hiddenTextOf(node, this.text),
      soleArgumentKindId: this.#soleArgumentKindId(node, children),
    };
  }

  #soleArgumentKindId(node: Node, children: readonly Goal[]): number | undefined {
    const { soleArgument } = this.dialect;
    if (soleArgument?.list !== node.type || children.length !== 3) return undefined;
    return node.tree.language.idForNodeType(soleArgument.kind, true) ?? undefined;
  }

  #tokenGoalOf(node: Node, inside: readonly Placeholder[]): Goal {
    const kind = { kind: node.type, kindId: node.typeId };
    const starts = [node.startIndex, ...inside.map(({ end }) => end)];
    const pieces = starts.map((start, index) => this.text.slice(start, inside[index]?.start ?? node.endIndex));
    const isQuoted = pieces.length === 2 && /^(["'])\1$/.test(pieces.join(""));
    if (isQuoted || (inside.length > 0 && this.dialect.openTokens.includes(node.type))) {
      return { form: "text", ...kind, pieces, names: inside.map(({ goal }) => goal.name) };
    }
    const text = pieces.map((piece, index) => piece + (inside[index]?.written ?? "")).join("");
    return { form: "token", ...kind, text, isNamed: node.isNamed, isComment: isComment(node) };
  }
}
