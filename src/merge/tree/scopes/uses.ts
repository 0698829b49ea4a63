import type { Node } from "web-tree-sitter";
import type { Span } from "../../../syntax/text-edit.js";
import type { Part } from "../reading/part.js";
import { patternOf } from "../reading/rules.js";
import type { Declared } from "./declarations.js";

const BEFORE_A_NAME = "(?<![\\w$.]|->|::)|\\.\\.\\.";
const BEFORE_A_MEMBER = `${BEFORE_A_NAME}|\\b(?:this|self)(?:\\.|->)`;
/** Keeps out longer names and keyword arguments. */
const AFTER_A_USE = "(?![\\w$]|=[^=])";
const TEXT_TYPES = /comment|string|text|heredoc/;
/** Before a colon, a name is a key, a label or a new parameter, unless it is part of one of these. */
const USING_TYPES = /^(?:except|case|switch|if|elif|while|for|with|pair$)|operator$/;

/** Where the code in a scope mentions a name. */
export function usesOf(scope: Part, { name, kind }: Pick<Declared, "name" | "kind">): Span[] {
  const { beforeName = BEFORE_A_NAME, beforeMember = BEFORE_A_MEMBER, namingStrings } = scope.rules.data;
  const before = kind === "member" ? beforeMember : beforeName;
  const pattern = `(?:${before})${name.replace(/[$.]/g, "\\$&")}${AFTER_A_USE}`;
  return matchesIn(scope, pattern).filter(({ end }) => {
    const node = nodeBefore(scope, end);
    if (node && TEXT_TYPES.test(node.type)) return namingStrings !== undefined && isInside(node, namingStrings);
    return !scope.source.file.text.startsWith(": ", end) || isUseBeforeColon(node);
  });
}

/** Where a pattern first matches outside comments and strings, at `from` or later. */
export function firstMatchInCode(scope: Part, pattern: string, from: number): Span | undefined {
  return matchesIn(scope, pattern).find((match) => match.start >= from && isInCode(scope, match));
}

function matchesIn({ text, start }: Part, pattern: string): Span[] {
  return Array.from(text.matchAll(new RegExp(pattern, "g")), (match) => ({
    start: start + match.index,
    end: start + match.index + match[0].length,
  }));
}

function isInCode(scope: Part, { end }: Span): boolean {
  return !TEXT_TYPES.test(nodeBefore(scope, end)?.type ?? "");
}

function nodeBefore({ source }: Part, end: number): Node | null {
  return source.file.root.descendantForIndex(end - 1, end);
}

function isUseBeforeColon(node: Node | null): boolean {
  return node?.type === "identifier" && USING_TYPES.test(node.parent?.type ?? "");
}

function isInside({ parent }: Node, pattern: string): boolean {
  return parent !== null && (patternOf(pattern).test(`${parent.type} :: ${parent.text}`) || isInside(parent, pattern));
}
