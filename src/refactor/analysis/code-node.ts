import type { Node } from "web-tree-sitter";
import type { Location } from "../../errors.js";
import type { Span } from "../../syntax/text-edit.js";
import { RoleSet } from "./role-set.js";
import type { PartRole, Role } from "./roles.js";
import type { Unit } from "./unit.js";

const NONE: readonly CodeNode[] = [];

/** A syntax node with its roles. Unlike the parser's nodes these are cheap to walk, and `===` compares them. */
export class CodeNode implements Span {
  /** All children: keywords, punctuation and comments too. */
  readonly tokens: CodeNode[] = [];
  #roles: RoleSet | undefined;
  #parts: CodeNode[] | undefined;
  #children: readonly CodeNode[] | undefined;

  constructor(
    readonly unit: Unit,
    readonly parent: CodeNode | undefined,
    /** The grammar's name for this kind of node. Shared code goes by roles instead. */
    readonly type: string,
    /** The grammar's name for this place in the parent. */
    readonly field: string | undefined,
    readonly start: number,
    readonly end: number,
    readonly isNamed: boolean,
  ) {
    parent?.tokens.push(this);
  }

  get text(): string {
    return this.unit.file.text.slice(this.start, this.end);
  }

  get location(): Required<Location> {
    return this.unit.file.locate(this.start);
  }

  get line(): number {
    return this.unit.file.lines.lineAt(this.start);
  }

  /** The children that mean something: no punctuation and no comments. */
  get children(): readonly CodeNode[] {
    if (this.tokens.length === 0) return NONE;
    this.#children ??= this.tokens.filter(CodeNode.#meansSomething);
    return this.#children;
  }

  static #meansSomething(token: CodeNode): boolean {
    return token.#roles ? !(token.isNamed && token.#roles.has("comment")) : token.isNamed;
  }

  /** The operator of a binary, unary or assignment node. */
  get operator(): string | undefined {
    return (this.child("operator") ?? this.tokens.find((token) => !token.isNamed && !token.is("self")))?.text;
  }

  /** The parser's node. There is none inside a macro's arguments. */
  get raw(): Node | undefined {
    let node = this.unit.file.root.descendantForIndex(this.start, this.end);
    while (node && node.type !== this.type) node = node.parent;
    return node?.startIndex === this.start && node.endIndex === this.end ? node : undefined;
  }

  get hasRoles(): boolean {
    return this.#roles !== undefined;
  }

  /** Whether this has any of the roles. */
  is(...roles: readonly Role[]): boolean {
    return this.#roles !== undefined && roles.some(this.#roles.has);
  }

  parts(...roles: readonly PartRole[]): CodeNode[] {
    return this.#parts?.filter((part) => part.is(...roles)) ?? [];
  }

  part(role: PartRole): CodeNode | undefined {
    return this.#parts?.find((part) => part.is(role));
  }

  child(field: string): CodeNode | undefined {
    return this.tokens.find((token) => token.field === field);
  }

  /** Whether a keyword such as `static` or `async` is among this node's own tokens or modifiers. */
  has(keyword: string): boolean {
    return this.tokens.some((token) => {
      if (token.tokens.length > 0) return token.is("modifiers") && token.has(keyword);
      return !token.is("name") && token.text === keyword;
    });
  }

  /** Never true of a node of another file. */
  contains(span: Span): boolean {
    if (span instanceof CodeNode && span.unit !== this.unit) return false;
    return this.start <= span.start && span.end <= this.end;
  }

  /** The nearest ancestor with any of the roles. */
  enclosing(...roles: readonly Role[]): CodeNode | undefined {
    let node = this.parent;
    while (node && !node.is(...roles)) node = node.parent;
    return node;
  }

  /** As `enclosing`, but this node counts too. */
  closest(...roles: readonly Role[]): CodeNode | undefined {
    return this.is(...roles) ? this : this.enclosing(...roles);
  }

  /** This node and its ancestors, innermost first, up to but not including `limit`. */
  pathTo(limit?: CodeNode): CodeNode[] {
    const path: CodeNode[] = [];
    for (let node: CodeNode | undefined = this; node && node !== limit; node = node.parent) path.push(node);
    return path;
  }

  /** This node and all below it, in source order. What `enters` rejects is listed, but not what is inside it. */
  descendants(enters?: (node: CodeNode) => boolean): CodeNode[] {
    const found: CodeNode[] = [];
    const visit = (node: CodeNode): void => {
      found.push(node);
      if (!enters || enters(node)) node.children.forEach(visit);
    };
    visit(this);
    return found;
  }

  // What follows is only for building a unit.

  /** A part's owner must have its role already. */
  addRole(role: Role): void {
    if (this.#roles?.has(role)) return;
    this.#roles = (this.#roles ?? RoleSet.EMPTY).with(role);
    const dot = role.indexOf(".");
    const owner = dot < 0 ? undefined : this.enclosing(role.slice(0, dot) as Role);
    if (!owner || owner.#parts?.includes(this)) return;
    if (owner.#parts) owner.#parts.push(this);
    else owner.#parts = [this];
  }

  removeRole(role: Role): void {
    this.#roles = this.#roles?.without(role);
  }

  removeTokens(): void {
    this.tokens.length = 0;
    this.#children = undefined;
  }
}

/** Statements that follow each other in one block, or one expression. */
export type Region = readonly CodeNode[];

export function spanOf(region: Region): Span {
  return { start: region[0]?.start ?? 0, end: region.at(-1)?.end ?? 0 };
}

export function isWithin(node: Span, region: Region): boolean {
  const { start, end } = spanOf(region);
  return start <= node.start && node.end <= end;
}

/** The nodes of a region that belong to its own function. A nested function is listed, but not what is inside it. */
export function ownNodes(region: Region): CodeNode[] {
  return region.flatMap((node) => node.descendants((inner) => !inner.is("function")));
}
