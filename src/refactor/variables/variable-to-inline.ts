// Which variable `inline-variable` is asked about, which of its assignments, and which reads see that.

import { Refusal } from "../../errors.js";
import { holds } from "../../match/edits/nodes.js";
import type { Binding, Occurrence } from "../analysis/bindings.js";
import { readsOf, valueGivenTo, writesOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isExpression, withoutParentheses } from "../analysis/expressions.js";
import { writesReaching } from "../analysis/flow/liveness.js";
import type { Unit } from "../analysis/unit.js";
import { refusalAt } from "../outcome.js";
import { namedLines, spanOfLines } from "../selected-spans.js";
import { isSetWhenLoaded } from "./inline-checks.js";
import { pairsAround, valueAt } from "./pairs.js";

export interface InlineRequest {
  readonly name: string;
  readonly lines?: string | number;
  readonly only?: number;
  readonly keep: boolean;
}

export function selectVariable(unit: Unit, { name, lines, only }: InlineRequest): Binding {
  const candidates = variablesNamed(unit, name, lines !== undefined);
  const place = lines ?? only;
  const span = place === undefined ? unit.root : spanOfLines(unit.file, place);
  const isThere = ({ node }: { node: CodeNode }): boolean => holds(span, node);
  const declared = candidates.filter(isThere);
  // A reviewer may as well comment on a use as on the declaration.
  const used = candidates.filter(({ occurrences }) => occurrences.some(isThere));
  const [found, other] = declared.length > 0 ? declared : used;
  if (found && !other) return found;

  const where = { path: unit.file.path };
  const known = candidates.map(({ node }) => node.line).join(", ");
  if (found) {
    const remedy = "Choose one with `--lines`.";
    throw new Refusal(`More than one variable is called \`${name}\`, on lines ${known}.`, { where, remedy });
  }
  const searched = place === undefined ? "in this file" : `on ${namedLines(place)}`;
  throw new Refusal(`No variable called \`${name}\` is declared ${searched}.`, {
    where,
    remedy: known
      ? `There is one on line ${known}.`
      : "Check the name, and that `--file` is the file that declares it.",
  });
}

/** A field with the name of a variable is meant only if the request has lines to say so. */
function variablesNamed({ scopes }: Unit, name: string, hasLines: boolean): Binding[] {
  const named = scopes.bindings.filter((binding) => binding.name === name);
  const variables = named.filter(({ kind }) => kind === "variable" || kind === "constant");
  if (variables.length > 0 && !hasLines) return variables;
  const withFields = named.filter((binding) => binding.kind === "field" || variables.includes(binding));
  const parameter = named.find(({ kind }) => kind === "parameter");
  if (parameter && withFields.length === 0) {
    throw refusalAt(parameter.node, `\`${name}\` is a parameter, so it has no one value to inline.`);
  }
  return withFields;
}

/** The one assignment of the variable; or, if there are several, the one on the given lines. */
export function definitionOf(binding: Binding, lines: InlineRequest["lines"]): Occurrence {
  const writes = writesOf(binding);
  const [first, second] = writes;
  if (!first) throw refusalAt(binding.node, `\`${binding.name}\` is never given a value here.`);
  if (!second) return first;
  const span = lines === undefined ? undefined : spanOfLines(binding.node.unit.file, lines);
  const chosen = span && writes.find(({ node }) => holds(span, node));
  if (chosen && !isSetWhenLoaded(binding)) return chosen;
  throw refusalAt(
    second.node,
    `\`${binding.name}\` is assigned more than once, on lines ${writes.map(({ node }) => node.line).join(", ")}.`,
    "To inline the value of one assignment, name it with `--lines`.",
  );
}

export function valueOfDefinition({ name, declaration }: Binding, { node }: Occurrence): CodeNode {
  if (declaration.is("resource")) {
    throw refusalAt(node, `\`${name}\` is a resource, which must be closed at the end of its block.`);
  }
  const pairs = pairsAround(node);
  const value = pairs ? valueAt(pairs, pairs.position) : valueGivenTo(node);
  if (!value || value.is("assignment") || !isExpression(value)) {
    throw refusalAt(node, `\`${name}\` does not get its value from an expression of its own.`);
  }
  return withoutParentheses(value).is("assignment") ? value : withoutParentheses(value);
}

/** The reads that see this assignment. Refuses if one may see another as well. */
export function usesOf(binding: Binding, definition: Occurrence): CodeNode[] {
  const uses = readsOf(binding)
    .filter((read) => seesOnly(definition, read, binding))
    .map(({ node }) => node);
  const selfReference = uses.find((use) => definition.writer?.contains(use));
  if (selfReference) throw refusalAt(selfReference, `The value of \`${binding.name}\` refers to itself.`);
  if (uses.length > 0) return uses;
  throw refusalAt(
    definition.node,
    `Nothing in this file reads \`${binding.name}\` by that name alone.`,
    "If it is unused, `safe-delete` removes it.",
  );
}

/** False if the read does not see the definition at all. */
function seesOnly(definition: Occurrence, read: Occurrence, binding: Binding): boolean {
  const writes = isSetWhenLoaded(binding) ? [definition] : writesReaching(binding, read.node);
  if (!writes.includes(definition)) return false;
  // A function that is written above the only assignment is still called after it.
  const isInOtherFunction = read.node.enclosing("function") !== definition.node.enclosing("function");
  const seesAnother = writes.length > 1 && !(isInOtherFunction && writesOf(binding).length === 1);
  if (!read.writer && !seesAnother) return true;
  throw refusalAt(read.node, `\`${binding.name}\` is changed, or may hold another value, here.`);
}

export function useOnLine(binding: Binding, uses: readonly CodeNode[], line: number): CodeNode {
  const found = uses.find((use) => use.line === line);
  if (found) return found;
  const lines = [...new Set(uses.map((use) => use.line))].join(", ");
  throw refusalAt(binding.node, `\`${binding.name}\` is not used on line ${line}.`, `It is used on line ${lines}.`);
}
