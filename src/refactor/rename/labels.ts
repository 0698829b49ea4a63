// Labels, and Rust's lifetimes. They are no bindings, and never reach beyond their function or item.

import type { TextEdit } from "../../syntax/text-edit.js";
import { functionAround } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { checkName } from "../analysis/names.js";
import type { Unit } from "../analysis/unit.js";
import { nameTaken } from "../outcome.js";
import { mentionsIn } from "../references/mentions.js";
import { ambiguity, mentionsAskedFor, type Request } from "../references/target.js";

export interface Label {
  readonly kind: "label" | "lifetime";
  /** The statement that has the label, or the item that has the lifetime. */
  readonly owner: CodeNode;
  readonly tokens: readonly CodeNode[];
}

/** Rust writes both with a quote, which is no part of the name. */
export function withoutQuote(name: string): string {
  return name.startsWith("'") ? name.slice(1) : name;
}

/** The label that a request is about, if the name stands for nothing else there. */
export function selectLabel(unit: Unit, request: Request): Label | undefined {
  const name = withoutQuote(request.name);
  const asked = mentionsAskedFor(unit, { ...request, name }).map(({ token }) => token);
  const isQuoted = name !== request.name;
  const [first, ...others] = asked.filter(kindOf);
  const kind = first && kindOf(first);
  const owner = first && ownerOf(first);
  if (!kind || !owner || (!isQuoted && asked.some((token) => token.is("name") && !kindOf(token)))) return undefined;
  if (others.some((other) => ownerOf(other) !== owner)) {
    throw ambiguity(
      request,
      [first, ...others].flatMap((token) => ownerOf(token) ?? []),
    );
  }
  return { kind, owner, tokens: tokensCalled(unit, name, kind).filter((token) => ownerOf(token) === owner) };
}

export function labelEdits({ kind, owner, tokens }: Label, to: string): TextEdit[] {
  checkName(owner.unit, to);
  const reach = kind === "label" ? functionAround(owner) : (owner.pathTo(owner.unit.root).at(-1) ?? owner);
  const rival = tokensCalled(owner.unit, to, kind).find((token) => reach.contains(token));
  if (rival) throw nameTaken(rival, to);
  return tokens.map(({ start, end }) => ({ start, end, text: to }));
}

function kindOf(token: CodeNode): Label["kind"] | undefined {
  if (token.is("label") || token.parent?.is("label")) return "label";
  const isInMacro = token.parent?.is("opaque") && token.unit.file.text[token.start - 1] === "'";
  if (isInMacro) return labeledAround(token) ? "label" : "lifetime";
  return token.parent?.type === "lifetime" ? "lifetime" : undefined;
}

function tokensCalled(unit: Unit, name: string, kind: Label["kind"]): CodeNode[] {
  return mentionsIn(unit, name)
    .map(({ token }) => token)
    .filter((token) => kindOf(token) === kind);
}

function hasLabel(statement: CodeNode, name: string): boolean {
  return withoutQuote(statement.part("labeled.name")?.text ?? "") === name;
}

function labeledAround(token: CodeNode): CodeNode | undefined {
  return token.pathTo().find((outer) => hasLabel(outer, token.text));
}

function ownerOf(token: CodeNode): CodeNode | undefined {
  if (kindOf(token) === "lifetime") return token.pathTo().find((outer) => declaresLifetime(outer, token.text));
  // A `goto` need not be inside its label's statement. It means the nearest one.
  const blocks = token.pathTo(functionAround(token).parent);
  const beside = blocks.flatMap(({ children }) => children).find((statement) => hasLabel(statement, token.text));
  return labeledAround(token) ?? beside;
}

function declaresLifetime({ children }: CodeNode, name: string): boolean {
  const lists = children.filter(({ type }) => type === "type_parameters" || type === "for_lifetimes");
  return lists.some((list) => list.children.some((entry) => (entry.child("name") ?? entry).text === `'${name}`));
}
