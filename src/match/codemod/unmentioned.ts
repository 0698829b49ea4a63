// A pattern matches code that holds more than it says: `if ($A) $B` matches an `if` with an `else`, and
// `function $F() {}` an async function. Replacing or removing the whole node would lose that code.

import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../syntax/source-file.js";
import { newSyntaxError } from "../../syntax/syntax-errors.js";
import { mapSpan, type Span, type TextEdit } from "../../syntax/text-edit.js";
import { editSyntax } from "../edits/edit-syntax.js";
import { BRANCH_WORDS, isBranchLike } from "../edits/kind-names.js";
import { closest, extentOf, holds, isAside, isBody, nodeAround, textOf, trimSpan } from "../edits/nodes.js";
import { rewriteEdits } from "../edits/rewrite/rewrite.js";
import type { Template } from "../edits/template.js";
import { tryEdits } from "../edits/trial.js";
import type { Match } from "../match.js";
import type { Found } from "../matcher.js";

/** Punctuation that says nothing of its own. */
const LAYOUT = /^[\s,;()[\]{}"'`]*$/;
const OTHER_BRANCH = new RegExp(`^(${BRANCH_WORDS.join("|")})\\b`);

/** The span to edit, or the node whose loss forbids the edit. */
export type Verdict = Match | { readonly lost: Node };

/** What lies at either end of the match is left standing, if it still belongs to the same kind of node afterwards. */
export function partToReplace(whole: Found, template: Template, file: SourceFile): Verdict {
  if (template.text === "") return partToRemove(whole, file);
  const found = withoutCapturedBranches(whole, template, file);
  const prefix = misplacedPrefix(found, template, file);
  if (prefix) return { lost: prefix };
  const unused = found.unmentioned.filter((node) => !isCarriedOver(node, found, template));
  if (unused.length === 0) return found;
  const core = withoutEnds(found, unused, file);
  const meaningful = unused.filter((node) => !isAside(node) && !LAYOUT.test(node.text));
  const lost = meaningful.find((node) => holds(core, extentOf(node)) && !template.text.includes(node.text));
  if (lost) return { lost };

  const kept = meaningful.filter((node) => !holds(core, extentOf(node)));
  const [first] = kept;
  if (!first) return keepsTail(unused, core, template) ? { ...found, end: core.end } : found;
  // A replacement that writes `async` itself needs no second one.
  const head = textOf(file, { start: found.start, end: core.start });
  const part = { ...found, start: template.text.startsWith(head) ? found.start : core.start, end: core.end };
  const outside = kept.filter((node) => !holds(part, extentOf(node)));
  return staysInPlace(outside, part, template, file) ? part : { lost: first };
}

/** Modifiers and a body go with what is removed. Another branch, declared name or statement does not. */
export function partToRemove(found: Found, file: SourceFile): Verdict {
  const lost = found.unmentioned.find((node) => OTHER_BRANCH.test(node.text) || isFurtherItem(node, file));
  return lost ? { lost } : found;
}

/** Whether the node is one more of what the pattern names, as `b` is in `a, b`, in `a.b` and in a block of two. */
function isFurtherItem(node: Node, file: SourceFile): boolean {
  if (!node.isNamed || isAside(node) || LAYOUT.test(node.text)) return false;
  const isInBody = node.parent !== null && isBody(file, node.parent);
  return isInBody || node.previousSibling?.type === "," || node.previousNamedSibling?.type === node.type;
}

/** Takes an `else` out of the list that captured it with a body, unless the template ends just as the match does. */
function withoutCapturedBranches(found: Found, template: Template, file: SourceFile): Found {
  const branch = found.unmentioned.find(isBranchLike);
  if (!branch) return found;
  const captures = new Map(found.captures);
  for (const { name, end } of template.holes) {
    const capture = captures.get(name);
    if (!capture || "text" in capture || !capture.nodes.some(({ id }) => id === branch.id)) continue;
    const ending = textOf(file, { start: capture.end, end: found.end }).trim();
    if (ending !== "" && ending === template.text.slice(end).trim()) continue;
    const nodes = capture.nodes.filter((node) => !found.unmentioned.some(({ id }) => id === node.id));
    captures.set(name, { ...capture, nodes, end: nodes.at(-1)?.endIndex ?? capture.start });
  }
  return { ...found, captures };
}

/** Python's grammar may read `[*a.f()]` as a call on `*a`. That star must stay at the start. */
function misplacedPrefix({ node, start, captures }: Found, { holes }: Template, file: SourceFile): Node | undefined {
  const { onlyInLists = [] } = editSyntax(file).parentheses ?? {};
  const prefix = file.text.charAt(start) === "*" ? nodeAround(file, { start, end: start + 1 }) : undefined;
  const starred = prefix?.parent;
  if (!starred || !onlyInLists.includes(starred.type) || starred.endIndex >= node.endIndex) return undefined;
  const leading = holes[0]?.start === 0 ? captures.get(holes[0].name) : undefined;
  return leading && "start" in leading && leading.start === start ? undefined : prefix;
}

/** Whether the node is inside a metavariable that the replacement uses. */
function isCarriedOver(node: Node, { captures }: Found, { holes }: Template): boolean {
  return holes.some(({ name }) => {
    const capture = captures.get(name);
    return capture !== undefined && "start" in capture && holds(capture, extentOf(node));
  });
}

/** `span` without those of `nodes` that stand at its start or its end. */
function withoutEnds(span: Span, nodes: readonly Node[], file: SourceFile): Span {
  const isBlank = (start: number, end: number): boolean => file.text.slice(start, end).trim() === "";
  let { start, end } = span;
  for (const node of nodes.toReversed()) {
    if (isBlank(node.endIndex, end)) end = node.startIndex;
  }
  for (const node of nodes) {
    if (node.endIndex <= end && isBlank(start, node.startIndex)) start = node.endIndex;
  }
  return trimSpan(file.text, { start, end });
}

/** A comment at the end stays. So does the semicolon of `var $A = $B`, unless the replacement brings one. */
function keepsTail(unused: readonly Node[], core: Span, template: Template): boolean {
  const tail = unused.filter((node) => node.startIndex >= core.end);
  const terminator = tail.find(({ type }) => type === ";" || type === ",");
  return terminator ? !template.text.trimEnd().endsWith(terminator.type) : tail.length > 0 && tail.every(isAside);
}

function staysInPlace(kept: readonly Node[], match: Match, template: Template, file: SourceFile): boolean {
  // What a pattern says about a block's first statement, or the first link of `a < b < c`, tells nothing about the rest.
  const { chains = [] } = editSyntax(file).parentheses ?? {};
  if (kept.some(({ parent }) => parent && (isBody(file, parent) || chains.includes(parent.type)))) return false;
  const edits = rewriteEdits(file, [{ match, template }]);
  return tryEdits(file, edits, (after) => {
    if (after.root.hasError && newSyntaxError(file, after, edits)) return false;
    return kept.every((node) => keepsItsParent(node, match, after, edits) && keepsItsHead(node, match, file, after));
  });
}

function keepsItsParent(node: Node, match: Match, after: SourceFile, edits: readonly TextEdit[]): boolean {
  // Its far edge, because `mapSpan` widens a span that touches an edit.
  const edge = node.startIndex < match.start ? node.startIndex : node.endIndex;
  const moved = mapSpan({ start: edge, end: edge }, edits).start - edge;
  const there = nodeAround(after, { start: node.startIndex + moved, end: node.endIndex + moved });
  return closest(there, ({ type }) => type === node.type)?.parent?.type === node.parent?.type;
}

/** The `b` of `from old import a, b` must not follow `a` to another module. */
function keepsItsHead(node: Node, match: Match, file: SourceFile, after: SourceFile): boolean {
  const previous = node.previousSibling?.type === "," ? node.previousNamedSibling : null;
  if (!previous || previous.startIndex >= match.end) return true;
  return after.text.startsWith(textOf(file, { start: match.start, end: previous.startIndex }), match.start);
}
