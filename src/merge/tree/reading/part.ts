import type { Language, Node } from "web-tree-sitter";
import type { Grammar } from "../../../syntax/grammar.js";
import { SourceFile } from "../../../syntax/source-file.js";
import type { Span } from "../../../syntax/text-edit.js";
import type { Identity } from "./names.js";
import { remembered } from "./remembered.js";
import { type ListRule, type Rules, rulesOf } from "./rules.js";

/** One version of a file. */
export interface Source {
  readonly file: SourceFile;
  readonly rules: Rules;
  /** By the text of a declaration. The versions share this, as they share most of their declarations. */
  readonly identities: Map<string, Identity>;
}

export function parseSource(grammar: Grammar, path: string, text: string): Source {
  return { file: SourceFile.parse(grammar, path, text), rules: rulesOf(grammar.language), identities: new Map() };
}

interface PartFacts extends Span {
  readonly type: string;
  readonly parentType: string;
  readonly field?: string;
  readonly named: boolean;
}

type Kind = Pick<PartFacts, "type" | "named">;

const COMMENT_LINE = /^\s*(#|\/[/*]|\*|--)/;
const COMMA: Kind = { type: ",", named: false };

const isSpace = (character: string | undefined): boolean =>
  character === " " || character === "\n" || character === "\t";

/**
 * A syntax node as the merge sees it. Grammars differ in where they put white space, comments and wrappers; parts do
 * not. A part has no white space at its ends, and only white space between its children, which are read on demand.
 */
export class Part implements PartFacts {
  readonly type: string;
  readonly parentType: string;
  readonly field?: string;
  readonly named: boolean;
  readonly start: number;
  readonly end: number;
  readonly text: string;
  readonly rules: Rules;
  readonly list: ListRule | undefined;
  #children: Node | readonly Part[];

  constructor(
    readonly source: Source,
    facts: PartFacts,
    children: Node | readonly Part[],
  ) {
    const { text } = source.file;
    let { start, end } = facts;
    while (end > start && isSpace(text[end - 1])) end--;
    while (start < end && isSpace(text[start])) start++;
    this.type = facts.type;
    this.parentType = facts.parentType;
    this.field = facts.field;
    this.named = facts.named;
    this.start = start;
    this.end = end;
    this.text = text.slice(start, end);
    this.rules = source.rules;
    this.list = source.rules.list(facts);
    this.#children = children;
  }

  static root(source: Source): Part {
    const { root, text } = source.file;
    return new Part(source, { type: root.type, parentType: "", named: true, start: 0, end: text.length }, root);
  }

  get isComment(): boolean {
    return this.type.endsWith("comment");
  }

  /** An operator with its two operands. */
  get isOperation(): boolean {
    return this.type.startsWith("binary") || this.type === "boolean_operator";
  }

  get isProse(): boolean {
    return this.isComment || this.rules.has("prose", this);
  }

  get isString(): boolean {
    return !this.isProse && this.rules.has("strings", this);
  }

  get children(): readonly Part[] {
    if ("walk" in this.#children) {
      const isWhole = this.type === "ERROR" || this.isProse || this.isString || this.rules.has("atoms", this);
      this.#children = isWhole ? [] : readChildren(this, this.#children);
    }
    return this.#children;
  }

  /** The white space before it. */
  get gap(): string {
    const { text } = this.source.file;
    let from = this.start;
    while (isSpace(text[from - 1])) from--;
    return text.slice(from, this.start);
  }

  /** Undefined unless it is the first thing on its line. */
  get indent(): string | undefined {
    const { gap } = this;
    const lineStart = gap.lastIndexOf("\n") + 1;
    return lineStart > 0 || gap.length === this.start ? gap.slice(lineStart) : undefined;
  }

  holds(other: Part): boolean {
    return this.source === other.source && this.start <= other.start && other.end <= this.end;
  }

  /** A part like this one that spans other children. */
  withChildren(children: readonly Part[], type: string = this.type): Part {
    const { source, parentType, field, named } = this;
    const [start, end] = [children[0]?.start ?? this.start, children.at(-1)?.end ?? this.end];
    return new Part(source, { type, parentType, field, named, start, end }, children);
  }
}

function readChildren(parent: Part, node: Node): Part[] {
  const children: Part[] = [];
  if (node.childCount === 0) return children;
  const { source, type: parentType } = parent;
  let reached = parent.start;
  // Some grammars leave tokens out of the tree.
  const addHiddenToken = (end: number): void => {
    const type = source.file.text.slice(reached, end).trim();
    if (type !== "") children.push(new Part(source, { type, parentType, named: false, start: reached, end }, []));
  };

  const cursor = node.walk();
  for (let more = cursor.gotoFirstChild(); more; more = cursor.gotoNextSibling()) {
    const child = cursor.currentNode;
    const { type, named } = kindOf(child);
    const field = cursor.currentFieldName ?? undefined;
    const part = new Part(
      source,
      { type, named, parentType, field, start: child.startIndex, end: child.endIndex },
      child,
    );
    if (part.text === "") continue;
    addHiddenToken(part.start);
    addChild(children, part);
    reached = part.end;
  }
  cursor.delete();
  addHiddenToken(parent.end);
  return children;
}

/** By type id. Each question to a node is a call into WebAssembly, so what its type tells is asked once. */
const kindsIn = remembered((_language: Language) => new Map<number, Kind>());

function kindOf(node: Node): Kind {
  const kinds = kindsIn(node.tree.language);
  const { typeId } = node;
  const kind = kinds.get(typeId) ?? { type: node.type, named: node.isNamed };
  kinds.set(typeId, kind);
  // The grammar of JSON takes a trailing comma, which a tsconfig.json may have, for an error.
  return kind.type === "ERROR" && node.text === "," ? COMMA : kind;
}

function addChild(siblings: Part[], part: Part): void {
  if (part.rules.has("transparent", part) && part.children.length > 0) {
    for (const child of part.children) addChild(siblings, child);
  } else if (part.rules.has("wrappers", part)) siblings.push(unwrapped(part));
  else if (part.rules.has("gathered", part)) siblings.push(gatheredWith(siblings, part));
  else siblings.push(...withoutClosingComments(withLeadingComments(siblings, part)));
}

/** Where nothing closes a node, grammars let it take the comments above the next one. This gives them back. */
function withoutClosingComments(part: Part): Part[] {
  const lastLine = part.named ? part.text.lastIndexOf("\n") : -1;
  if (lastLine < 0 || !COMMENT_LINE.test(part.text.slice(lastLine))) return [part];
  const column = part.start - part.source.file.text.lastIndexOf("\n", part.start) - 1;
  // A bare list starts at the depth of its elements, and any other node at that of its heading.
  const outerDepth = isBareList(part) ? column - 1 : column;
  const isOutside = ({ isComment, indent }: Part): boolean =>
    isComment && indent !== undefined && indent.length <= outerDepth;
  const { children } = part;
  const end = children.findLastIndex((child) => !isOutside(child)) + 1;
  if (end === 0 || end === children.length) return [part];
  return [part.withChildren(children.slice(0, end)), ...children.slice(end)];
}

/** A list with no brackets or heading of its own, as a block of Python is. */
function isBareList(part: Part): boolean {
  const { list } = part;
  return (
    list !== undefined &&
    !list.after &&
    part.rules.path("names", part) === undefined &&
    part.children[0]?.named === true
  );
}

/** Takes the row that `part` continues from `siblings`. */
function gatheredWith(siblings: Part[], part: Part): Part {
  const type = `${part.type}_list`;
  const continues = siblings.at(-2)?.type === type && siblings.at(-1)?.type === ",";
  const [row, ...comma] = continues ? siblings.splice(-2) : [];
  return part.withChildren([...(row?.children ?? []), ...comma, part], type);
}

function unwrapped(wrapper: Part): Part {
  const inner = wrapper.children.findLast((child) => child.named && !child.isComment);
  if (!inner || wrapper.rules.path("names", inner) === undefined || inner.children.length === 0) return wrapper;
  return wrapper.withChildren(
    wrapper.children.flatMap((child) => (child === inner ? inner.children : child)),
    inner.type,
  );
}

/** Grammars put the comments that open a block without brackets before the block. This takes them from `siblings`. */
function withLeadingComments(siblings: Part[], part: Part): Part {
  const isOwnLineComment = (sibling: Part): boolean => sibling.isComment && sibling.indent !== undefined;
  const last = siblings.at(-1);
  if (!last || !isOwnLineComment(last) || !isBareList(part)) return part;
  const comments = siblings.splice(siblings.findLastIndex((sibling) => !isOwnLineComment(sibling)) + 1);
  return part.withChildren([...comments, ...part.children]);
}
