// Before: guests = adults + children
//         share = bill / guests
// After:  share = bill / (adults + children)

import { reindent } from "../../match/edits/indentation.js";
import { languageOfPath } from "../../syntax/languages.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { counted } from "../../wording.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type Binding, isDeclaredWith, isLocal, type Occurrence } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { startsWithCapital } from "../analysis/names.js";
import type { Unit } from "../analysis/unit.js";
import type { Refactoring } from "../carry-out.js";
import { substitutionEdits } from "../edits/substitute.js";
import { containerOf, inContainer, type Warning } from "../outcome.js";
import { inDraft } from "./draft.js";
import { checkInlining } from "./inline-checks.js";
import { draftOfModified } from "./modified-assignment.js";
import { valueText } from "./occurrences.js";
import { draftOfProperty, propertyDeclaredBy } from "./properties.js";
import { removalEdits } from "./removal.js";
import { rulesOf } from "./rules.js";
import type { InlineRequest } from "./variable-to-inline.js";
import { definitionOf, selectVariable, useOnLine, usesOf, valueOfDefinition } from "./variable-to-inline.js";

/** What becomes of the uses. */
interface Substituted {
  readonly edits: readonly TextEdit[];
  readonly count: number;
  readonly isKept: boolean;
  readonly warnings: readonly Warning[];
}

export function planInlining(workspace: Workspace, unit: Unit, request: InlineRequest): Refactoring {
  const { name } = request;
  const binding = selectVariable(unit, request);
  const definition = definitionOf(binding, request.lines);
  const property = propertyDeclaredBy(definition.node);
  const draft = property ? draftOfProperty(property) : draftOfModified(binding);
  const { edits, count, isKept, warnings } = draft
    ? inDraft(name, draft, (drafted) =>
        substitute(workspace, drafted, definitionOf(drafted, drafted.node.line), request),
      )
    : substitute(workspace, binding, definition, request);

  const container = containerOf(definition.node);
  const subject = { kind: binding.kind, name, file: unit.file.path, container } as const;
  return {
    edits: [...(isKept ? [] : removalEdits(binding, definition)), ...edits],
    summary: `Inlined \`${name}\` in ${counted(count, "place")}${inContainer(container)}, and ${isKept ? "kept" : "removed"} its declaration.`,
    changes: [
      { action: "inlined", ...subject, uses: count },
      ...(isKept ? [] : [{ action: "removed" as const, ...subject }]),
    ],
    warnings,
  };
}

function substitute(
  workspace: Workspace,
  binding: Binding,
  definition: Occurrence,
  request: InlineRequest,
): Substituted {
  const value = valueOfDefinition(binding, definition);
  const reached = usesOf(binding, definition);
  const uses = request.only === undefined ? reached : [useOnLine(binding, reached, request.only)];

  const isNeededHere = request.keep || uses.length < reached.length;
  const otherUser = isNeededHere ? undefined : userElsewhere(workspace, binding);
  const isKept = isNeededHere || otherUser !== undefined;
  const inlining = { binding, value, uses, isKept };
  const warnings: Warning[] = checkInlining(inlining, reached);
  if (otherUser) warnings.push({ node: definition.node, message: `The declaration stays, since ${otherUser}.` });

  const { inlined } = rulesOf(value.unit);
  const substitutions = uses.map((use) => ({ node: use, text: inlined(inlining, use, textAt(value, use)) }));
  return { edits: substitutionEdits(substitutions), count: uses.length, isKept, warnings };
}

/** Why code that this step does not change may need the declaration. */
function userElsewhere(workspace: Workspace, binding: Binding): string | undefined {
  const { unit } = binding.node;
  if (isLocal(binding)) return undefined;
  const isQualifiedUse = (node: CodeNode): boolean => node.text === binding.name && node.is("member.name", "key");
  const qualified = binding.isMember ? unit.nodes.find(isQualifiedUse) : undefined;
  if (qualified) return `line ${qualified.line} may use it too`;
  if (isExported(binding)) return "it is exported";
  if (isDeclaredWith(binding, "private") || unit.dialect.id === "typescript") return undefined;
  const mentions = (file: string): boolean =>
    file !== unit.file.path &&
    languageOfPath(file) === unit.file.language &&
    workspace.readText(file)?.includes(binding.name) === true;
  const other = workspace.list().find(mentions);
  return other && `${other} may use it`;
}

function isExported(binding: Binding): boolean {
  const { name, declaration } = binding;
  const { dialect, root } = declaration.unit;
  if (dialect.id === "go") return startsWithCapital(name);
  if (dialect.id === "python") {
    return root.children.some(({ text }) => text.startsWith("__all__") && text.includes(name));
  }
  const isMarked = ["public", "protected", "pub"].some((word) => isDeclaredWith(binding, word));
  return isMarked || declaration.parent?.parent?.is("export") === true;
}

function textAt(value: CodeNode, use: CodeNode): string {
  const indent = use.unit.file.lines.indentAt(use.start);
  // A bare tuple would come apart among arguments.
  return value.type === "expression_list" ? `(${reindent(value.unit.file, value, indent)})` : valueText(value, indent);
}
