import { allOf, anyOf, type Literals, literalsOf, NO_LITERALS } from "../literals.js";

/** The tokens of what `rustRegex` writes, where all punctuation that stands for itself is an escape. */
const TOKEN = /\\[upP]\{[^}]*\}|\\x..|\\.|\(\?<\w+>|\(\?<?[:=!]|(?:[*+?]|\{[\d,]+\})\??|./gs;
const REPEAT = /^[*+?{]/;
const REPEAT_FROM_ZERO = /^([*?]|\{0)/;
const LOOKAROUND = /^\(\?<?[=!]/;

/** What any text that the expression matches must hold. */
export function regexLiterals(regex: RegExp): Literals {
  return alternatives([...(regex.source.match(TOKEN) ?? [])].reverse());
}

/** Takes tokens off the stack, up to the end of the group. */
function alternatives(stack: string[]): Literals {
  const options = [sequence(stack)];
  while (stack.pop() === "|") options.push(sequence(stack));
  return anyOf(options);
}

function sequence(stack: string[]): Literals {
  const parts: Literals[] = [];
  let run = "";
  while (stack.length > 0 && stack.at(-1) !== "|" && stack.at(-1) !== ")") {
    const token = stack.pop() ?? "";
    const character = characterOf(token);
    const inner = character === undefined ? nested(token, stack) : NO_LITERALS;
    const repeat = REPEAT.test(stack.at(-1) ?? "") ? stack.pop() : undefined;
    if (!REPEAT_FROM_ZERO.test(repeat ?? "")) {
      run += character ?? "";
      parts.push(inner);
    }
    if (repeat !== undefined || character === undefined) {
      parts.push(literalsOf(run));
      run = "";
    }
  }
  return allOf([...parts, literalsOf(run)]);
}

function characterOf(token: string): string | undefined {
  const code = /^\\u\{(.*)\}$/.exec(token)?.[1];
  if (code !== undefined) return String.fromCodePoint(Number.parseInt(code, 16));
  return /^\w$/.test(token) ? token : undefined;
}

/** Consumes the group or the class that `token` opens, if it opens one. */
function nested(token: string, stack: string[]): Literals {
  if (token.startsWith("(")) {
    const inner = alternatives(stack);
    return LOOKAROUND.test(token) ? NO_LITERALS : inner;
  }
  for (let depth = token === "[" ? 1 : 0; depth > 0 && stack.length > 0; ) {
    const inner = stack.pop();
    if (inner === "[") depth++;
    if (inner === "]") depth--;
  }
  return NO_LITERALS;
}
