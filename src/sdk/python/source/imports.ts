import { paragraphs } from "../../emit/text.js";
import { compareText } from "../../naming/words.js";
import { type Code, call, dict, INDENT, layOut, list, tall, WIDTH } from "./code.js";
import { quoted } from "./literals.js";

const THIRD_PARTY = ["httpx", "pydantic", "typing_extensions"];

/** Names by the module that they come from. */
export class Imports {
  readonly #names = new Map<string, Set<string>>();

  get isEmpty(): boolean {
    return this.#names.size === 0;
  }

  /** Without a name, the module itself is imported. */
  add(from: string, name = ""): void {
    this.#names.set(from, (this.#names.get(from) ?? new Set<string>()).add(name));
  }

  /** Grouped and sorted as isort would. */
  statements(): string {
    const groups = [[], [], []] as [string[], string[], string[]];
    for (const [from, names] of this.#sorted()) groups[sectionOf(from)].push(...statementsFor(from, names, ""));
    return paragraphs(...groups.map((lines) => lines.join("\n")));
  }

  /** As the table that the runtime's own import functions take. */
  table(): Code {
    return tall(dict(this.#sorted().map(([from, names]) => [quoted(from), list(names.map(quoted))])));
  }

  indented(): string {
    return this.#sorted()
      .flatMap(([from, names]) => statementsFor(from, names, INDENT))
      .join("\n");
  }

  #sorted(): [string, string[]][] {
    return [...this.#names].sort(compareImports).map(([from, names]) => [from, [...names].sort(compareNames)]);
  }
}

type Import = readonly [from: string, names: ReadonlySet<string>];

/** Whole modules come first, and of relative imports those that reach furthest up. */
function compareImports([first, firstNames]: Import, [second, secondNames]: Import): number {
  const dots = (from: string): number => from.search(/[^.]|$/);
  const wholeFirst = Number(secondNames.has("")) - Number(firstNames.has(""));
  return wholeFirst || dots(second) - dots(first) || compareText(first, second);
}

/** A name that is given another gets a statement to itself. */
function statementsFor(from: string, names: readonly string[], margin: string): string[] {
  const plain = names.filter((name) => !name.includes(" as "));
  const lists = [plain, ...names.filter((name) => name.includes(" as ")).map((name) => [name])];
  const inOrder = names.flatMap((name) => lists.filter(([first]) => first === name));
  return inOrder.map((some) => importStatement(from, some, margin));
}

function sectionOf(from: string): 0 | 1 | 2 {
  if (from.startsWith(".")) return 2;
  return THIRD_PARTY.includes(from) ? 1 : 0;
}

/** Constants, then classes, then functions. */
export function compareNames(first: string, second: string): number {
  const rank = (name: string): number => Number(/^\w*[a-z]/.test(name)) + Number(/^[a-z_]/.test(name));
  return rank(first) - rank(second) || compareText(first.toLowerCase(), second.toLowerCase());
}

export function importStatement(from: string, names: readonly string[], margin = ""): string {
  if (names[0] === "") return `${margin}import ${from}`;
  const line = `${margin}from ${from} import ${names.join(", ")}`;
  return line.length <= WIDTH ? line : layOut(tall(call(`from ${from} import `, names)), margin);
}
