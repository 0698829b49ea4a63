import type { CodeNode } from "../analysis/code-node.js";
import { type Type, wordsOfType } from "../types/type.js";
import type { Plan } from "./language.js";
import { variableType } from "./types.js";

/** The type parameters that the new function must declare again. */
export interface Generics {
  readonly declarations: readonly CodeNode[];
  /** The bounds on them that are written apart, as in a `where` clause. */
  readonly constraints: readonly CodeNode[];
  /** What a call can give for them. Lifetimes are left out. */
  readonly names: readonly string[];
  /** Whether the arguments show what all of them are, so that the call need not say. */
  readonly areInferred: boolean;
}

interface Sources {
  readonly constraints?: readonly CodeNode[];
  /** The definitions whose type parameters the home cannot see, innermost first. By default, those that it is not in. */
  readonly owners?: readonly CodeNode[];
  /** Other types that the signature has. */
  readonly also?: readonly Type[];
}

/** The words of the new function that can name a type or a lifetime. */
export function typeWordsOf({ site, crossing, handover }: Plan): Set<string> {
  const parameters = crossing.parameters.map(({ parameter }) => parameter);
  const locals = crossing.locals.flatMap((binding) => variableType(binding, site, "end") ?? []);
  const added = handover.edits.map(({ text }) => text);
  const named = site.nodes.filter((node) => node.is("name") || node.type === "lifetime").map(({ text }) => text);
  return new Set([...parameters, handover.type ?? "", ...added, ...locals, ...named].flatMap(wordsOf));
}

function wordsOf(text: string): string[] {
  return [...wordsOfType(text), ...lifetimesIn(text)];
}

export function lifetimesIn(text: string): string[] {
  const [, ...afterMarks] = text.split("'");
  return afterMarks.map((rest) => `'${wordsOfType(rest)[0]}`);
}

/** The type parameters round the selection that the new function mentions, and those that their bounds do. */
export function genericsOf(plan: Plan, { constraints = [], owners, also = [] }: Sources = {}): Generics {
  const { site, home, crossing } = plan;
  const left = owners ?? site.first.pathTo(home.anchor.parent).filter((node) => node !== site.first);
  const all = left.toReversed().flatMap(typeParameterListOf);
  const words = new Set([...typeWordsOf(plan), ...also]);
  const declarationsOf = (word: string): CodeNode[] => all.filter((declaration) => namesOf(declaration).includes(word));
  const isBounded = (word: string): boolean => declarationsOf(word).length > 0 && !word.startsWith("'");
  const constraintsOn = (word: string): CodeNode[] =>
    isBounded(word) ? constraints.filter(({ children }) => wordsOfType(children[0]?.text ?? "").includes(word)) : [];

  const needed = new Set<CodeNode>();
  for (const word of words) {
    for (const node of [...declarationsOf(word), ...constraintsOn(word)]) {
      needed.add(node);
      for (const mentioned of wordsOf(node.text)) words.add(mentioned);
    }
  }
  const declarations = all.filter((declaration) => needed.has(declaration));
  const names = declarations.flatMap(namesOf).filter((name) => !name.startsWith("'"));
  const given = crossing.parameters.flatMap(({ parameter }) => wordsOfType(parameter));
  return {
    declarations,
    constraints: constraints.filter((constraint) => needed.has(constraint)),
    names,
    areInferred: names.every((name) => given.includes(name)),
  };
}

export function typeParameterListOf(owner: CodeNode): readonly CodeNode[] {
  const list = owner.child("type_parameters") ?? owner.children.find(({ type }) => type === "type_parameter_list");
  return list?.children ?? [];
}

function namesOf(declaration: CodeNode): string[] {
  const targets = declaration.parts("declarator.target").map(({ text }) => text);
  const [first = ""] = wordsOfType(declaration.text);
  return targets.length > 0 ? targets : [declaration.text.startsWith("'") ? `'${first}` : first];
}
