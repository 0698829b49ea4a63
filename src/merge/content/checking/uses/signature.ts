import { layoutOf } from "../../../tree/reading/layout.js";
import { hasShape } from "../../../tree/reading/names.js";
import type { Part } from "../../../tree/reading/part.js";

interface Parameter {
  readonly name: string;
  readonly isRequired: boolean;
}

/** What a function takes, types apart. */
export interface Signature {
  readonly positional: readonly Parameter[];
  readonly keywordOnly: readonly Parameter[];
  readonly takesMorePositions: boolean;
  readonly takesMoreKeywords: boolean;
}

export interface Arguments {
  readonly positions: number;
  readonly keywords: readonly string[];
}

/** How far below a declaration its parameters may be, as in `const f = (a) => a`. */
const MAX_DEPTH = 3;
const BRACKETED = /\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}|<[^<>]*>/g;
const RECEIVER = /^(?:&(?:'\w+ )?)?(?:mut )?(?:self|cls|this)(?::|$)/;
/** Python's end of the positional-only parameters, and Ruby's block. */
const NO_PARAMETER = /^(?:\/|&\w*)$/;
const MORE_KEYWORDS = /^\*\*/;
const MORE_POSITIONS = /^\*|\.\.\.|^(?:params|vararg) /;
const OPTIONAL = /=(?!>)|^[\w$ ]+\?(?::|$)/;

/** Undefined if the declaration is no function. */
export function signatureOf(declaration: Part): Signature | undefined {
  const list = parameterListIn(declaration, MAX_DEPTH);
  if (!list) return undefined;
  const [positional, keywordOnly]: [Parameter[], Parameter[]] = [[], []];
  const signature = { positional, keywordOnly, takesMorePositions: false, takesMoreKeywords: false };
  let isPastPositions = false;
  for (const [index, { core, identity }] of layoutOf(list).elements.entries()) {
    const outline = withoutBrackets(core.text);
    if (core.isComment || NO_PARAMETER.test(outline) || (index === 0 && RECEIVER.test(outline))) continue;
    const [heading = ""] = outline.split("=");
    const isKeyword = hasShape(core, list.list?.keyword);
    const isOptional = OPTIONAL.test(outline) || (isKeyword && !core.text.endsWith(":"));
    const isRequired = !isOptional && !core.rules.data.omittableArguments;
    if (MORE_KEYWORDS.test(heading)) signature.takesMoreKeywords = true;
    else if (MORE_POSITIONS.test(heading)) {
      signature.takesMorePositions = heading !== "*";
      isPastPositions = true;
    } else {
      const parameters = namesOf(outline, identity?.name).map((name) => ({ name, isRequired }));
      (isKeyword || isPastPositions ? keywordOnly : positional).push(...parameters);
    }
  }
  return signature;
}

function parameterListIn(part: Part, depth: number): Part | undefined {
  const lists = part.children.filter(({ list }) => list?.kind === "parameters");
  // In Go, the receiver and the results are such lists too.
  const own = lists.find(({ field }) => field === "parameters") ?? lists[0];
  if (own || depth === 1) return own;
  return part.children.flatMap((child) => (child.list ? [] : (parameterListIn(child, depth - 1) ?? [])))[0];
}

function withoutBrackets(text: string): string {
  const shorter = text.replace(BRACKETED, "");
  return shorter === text ? text : withoutBrackets(shorter);
}

/** Go's `a, b int` declares two. */
function namesOf(outline: string, last = ""): string[] {
  const earlier = /^(?:\w+,\s*)+/.exec(outline)?.[0].match(/\w+/g) ?? [];
  return [...earlier, last.replace(/^\$/, "")];
}

/** Undefined if they cannot be counted. */
export function argumentsOf(list: Part): Arguments | undefined {
  const given = layoutOf(list)
    .elements.map(({ core }) => core)
    .filter((core) => !core.isComment && !hasShape(core, list.list?.final));
  if (given.some(isSpread)) return undefined;
  const named = given.filter((core) => hasShape(core, list.list?.optional));
  return { positions: given.length - named.length, keywords: named.map(({ text }) => /\w+/.exec(text)?.[0] ?? "") };
}

/** A star before an argument may also read through a pointer, so there the type must tell. */
function isSpread({ type, text }: Part): boolean {
  return type.includes("splat") || text.startsWith("...") || text.endsWith("...");
}

export function accepts(signature: Signature, { positions, keywords }: Arguments): boolean {
  const { positional, keywordOnly, takesMorePositions, takesMoreKeywords } = signature;
  if (positions > positional.length && !takesMorePositions) return false;
  const open = [...positional.slice(positions), ...keywordOnly];
  const isKnown = (keyword: string): boolean => takesMoreKeywords || open.some(({ name }) => name === keyword);
  return keywords.every(isKnown) && open.every(({ name, isRequired }) => !isRequired || keywords.includes(name));
}

/** Whether an argument would go to another parameter than it was written for. A new name alone is no other one. */
export function shiftsArguments(before: Signature, after: Signature, { positions }: Arguments): boolean {
  const has = ({ positional, keywordOnly }: Signature, wanted: string): boolean =>
    wanted !== "" && [...positional, ...keywordOnly].some(({ name }) => name === wanted);
  return before.positional.slice(0, positions).some(({ name }, index) => {
    const successor = after.positional[index]?.name ?? name;
    return successor !== name && (has(after, name) || has(before, successor));
  });
}
