// Before: guests = adults + children
//         share = bill / guests
// After:  share = bill / (adults + children)

import { reindent } from "../../match/edits/indentation.js";
import { languageOfPath } from "../../syntax/languages.js";
import { counted } from "../../wording.js";
import type { Workspace } from "../../workspace/workspace.js";
import {
  type Binding,
  isDeclaredWith,
  isLocal,
  type Occurrence,
  readsOf,
  valueGivenTo,
  writesOf,
} from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isExpression, withoutParentheses } from "../analysis/expressions.js";
import { writesReaching } from "../analysis/liveness.js";
import type { Unit } from "../analysis/unit.js";
import { substitutionEdits } from "../edits/substitute.js";
import { containerOf, refusalAt, type Warning } from "../outcome.js";
import { selectBinding, spanOfLines } from "../selection.js";
import { checkInlining, isSetWhenLoaded } from "./inline-checks.js";
import { valueText } from "./occurrences.js";
import type { Plan } from "./plan.js";
import { removalEdits } from "./removal.js";
import { rulesOf } from "./rules.js";

export interface InlineRequest {
  readonly name: string;
  readonly lines?: string | number;
  readonly only?: number;
  readonly keep: boolean;
}

export function planInlining(workspace: Workspace, unit: Unit, request: InlineRequest): Plan {
  const { name } = request;
  const binding = selectVariable(unit, request);
  const definition = definitionOf(binding, request.lines);
  const value = valueOfDefinition(binding, definition);
  const reached = usesOf(binding, definition);
  const uses = request.only === undefined ? reached : useOnLine(binding, reached, request.only);

  const otherUser = uses.length < reached.length || request.keep ? undefined : userElsewhere(workspace, binding);
  const isKept = request.keep || uses.length < reached.length || otherUser !== undefined;
  const inlining = { binding, value, uses };
  const warnings: Warning[] = checkInlining(inlining, isKept, reached);
  if (otherUser) warnings.push({ node: definition.node, message: `The declaration stays, since ${otherUser}.` });

  const substitutions = uses.map((use) => ({
    node: use,
    text: rulesOf(unit).inlined(inlining, use, textAt(value, use)),
  }));
  const container = containerOf(definition.node);
  const subject = { kind: binding.kind, name, file: unit.file.path, container } as const;
  return {
    edits: [...(isKept ? [] : removalEdits(binding, definition, value)), ...substitutionEdits(substitutions)],
    summary: `Inlined \`${name}\` in ${counted(uses.length, "place")}${container ? ` in \`${container}\`` : ""}, and ${isKept ? "kept" : "removed"} its declaration.`,
    changes: [
      { action: "inlined", ...subject, uses: uses.length },
      ...(isKept ? [] : [{ action: "removed" as const, ...subject }]),
    ],
    warnings,
  };
}

function selectVariable(unit: Unit, { name, lines, only }: InlineRequest): Binding {
  const named = unit.scopes.bindings.filter((binding) => binding.name === name);
  // A field of the same name is meant only if the lines say so.
  const hasVariable = named.some(({ kind }) => kind === "variable" || kind === "constant");
  const kinds = hasVariable && lines === undefined ? ["variable", "constant"] : ["variable", "constant", "field"];
  const parameter = named.find(({ kind }) => kind === "parameter");
  if (parameter && !named.some(({ kind }) => kinds.includes(kind))) {
    throw refusalAt(parameter.node, `\`${name}\` is a parameter, so it has no one value to inline.`);
  }
  return selectBinding(unit, name, lines ?? only, "variable", ({ kind }) => kinds.includes(kind));
}

/** The one assignment of the variable; or, if there are several, the one on the given lines. */
function definitionOf(binding: Binding, lines: InlineRequest["lines"]): Occurrence {
  const writes = writesOf(binding);
  const span = lines === undefined ? undefined : spanOfLines(binding.node.unit.file, lines);
  const chosen =
    writes.length === 1
      ? writes[0]
      : writes.find(({ node }) => span && span.start <= node.start && node.end <= span.end);
  if (chosen && !(isSetWhenLoaded(binding) && writes.length > 1)) return chosen;
  if (!writes[1]) throw refusalAt(binding.node, `\`${binding.name}\` is never given a value here.`);
  const places = writes.map(({ node }) => node.line).join(", ");
  throw refusalAt(
    writes[1].node,
    `\`${binding.name}\` is assigned more than once, on lines ${places}.`,
    "To inline the value of one assignment, name it with `--lines`.",
  );
}

function valueOfDefinition({ name, declaration }: Binding, { node }: Occurrence): CodeNode {
  if (declaration.is("resource"))
    throw refusalAt(node, `\`${name}\` is a resource, which must be closed at the end of its block.`);
  const value = valueGivenTo(node);
  if (!value || value.is("assignment") || !isExpression(value))
    throw refusalAt(node, `\`${name}\` does not get its value from an expression of its own.`);
  return withoutParentheses(value).is("assignment") ? value : withoutParentheses(value);
}

/** The reads that see this assignment. Refuses if one may see another as well. */
function usesOf(binding: Binding, definition: Occurrence): CodeNode[] {
  const uses = readsOf(binding).filter((read) => {
    const writes = isSetWhenLoaded(binding) ? [definition] : writesReaching(binding, read.node);
    if (!writes.includes(definition)) return false;
    const isOnlyWrite =
      writesOf(binding).length === 1 && read.node.enclosing("function") !== definition.node.enclosing("function");
    if (read.writer || (writes.length > 1 && !isOnlyWrite)) {
      throw refusalAt(read.node, `\`${binding.name}\` is changed, or may hold another value, here.`);
    }
    return true;
  });
  const selfReference = uses.find(({ node }) => definition.writer?.contains(node));
  if (selfReference) throw refusalAt(selfReference.node, `The value of \`${binding.name}\` refers to itself.`);
  if (uses.length === 0)
    throw refusalAt(
      definition.node,
      `Nothing in this file reads \`${binding.name}\` by that name alone.`,
      "If it is unused, `safe-delete` removes it.",
    );
  return uses.map(({ node }) => node);
}

function useOnLine(binding: Binding, uses: readonly CodeNode[], line: number): CodeNode[] {
  const found = uses.find((use) => use.line === line);
  if (found) return [found];
  const lines = [...new Set(uses.map((use) => use.line))].join(", ");
  throw refusalAt(binding.node, `\`${binding.name}\` is not used on line ${line}.`, `It is used on line ${lines}.`);
}

/** Why code that this step does not change may need the declaration. */
function userElsewhere(workspace: Workspace, binding: Binding): string | undefined {
  const { unit } = binding.node;
  if (isLocal(binding)) return undefined;
  const isQualifiedUse = (node: CodeNode): boolean => node.text === binding.name && node.is("member.name", "key");
  const qualified = binding.isMember ? unit.nodes.find(isQualifiedUse) : undefined;
  if (qualified) return `line ${qualified.line} may use it too`;
  const isExported =
    ["public", "protected", "pub"].some((word) => isDeclaredWith(binding, word)) ||
    binding.declaration.parent?.parent?.is("export");
  const isExportedByName =
    unit.dialect.traits.packageVariables && binding.name.charAt(0) !== binding.name.charAt(0).toLowerCase();
  const isListed = unit.root.children.some(({ text }) => text.startsWith("__all__") && text.includes(binding.name));
  if (isExported || isExportedByName || isListed) return "it is exported";
  if (isDeclaredWith(binding, "private") || unit.dialect.id === "typescript") return undefined;
  const mentions = (file: string): boolean =>
    file !== unit.file.path &&
    languageOfPath(file) === unit.file.language &&
    workspace.readText(file)?.includes(binding.name) === true;
  const other = workspace.list().find(mentions);
  return other && `${other} may use it`;
}

function textAt(value: CodeNode, use: CodeNode): string {
  const indent = use.unit.file.lines.indentAt(use.start);
  // A bare tuple would come apart among arguments.
  return value.type === "expression_list" ? `(${reindent(value.unit.file, value, indent)})` : valueText(value, indent);
}
