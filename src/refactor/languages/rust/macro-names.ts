// The names that `macro_rules!` declares. They are apart from all others, and most count from where they are written.

import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import { hasAnnotation } from "../../references/annotations.js";
import { impliedBinding, known, type Meaning, UNSETTLED } from "../../references/meaning.js";
import { mentionsIn } from "../../references/mentions.js";
import { wholePathOf } from "../../references/paths.js";
import { type Project, projectOf } from "../../references/project.js";
import { rememberedByWord } from "../../references/remembered.js";
import { wordsOf } from "../../references/words.js";
import { meaningOfSteps, stepsTo } from "./modules.js";

export function isMacro({ declaration }: Binding): boolean {
  return declaration.type === "macro_definition";
}

export function isInMacroRule(node: CodeNode): boolean {
  return node.pathTo().some(({ type }) => type === "macro_rule");
}

export const macrosCalled = rememberedByWord<Project, readonly Binding[]>((project, name) =>
  tokensCalled(project, name).flatMap((token) =>
    token.parent?.type === "macro_definition" ? [impliedBinding(token, "function", token.parent)] : [],
  ),
);

function tokensCalled(project: Project, name: string): CodeNode[] {
  return project.mentioning(name).flatMap((unit) => mentionsIn(unit, name).map(({ token }) => token));
}

/** For a name in a macro's definition, call or import. Undefined for any other. */
export function meaningAsMacro(token: CodeNode): Meaning | undefined {
  const isDefined = token.parent?.type === "macro_definition";
  if (!isDefined && !isCalled(token) && !isImported(token)) return undefined;
  const macros = macrosCalled(projectOf(token), token.text);
  if (isDefined) return macros.filter(({ node, declaration }) => node === token || areAlternatives(declaration, token));
  if (macros.length === 0) return isCalled(token) ? [] : undefined;
  if (!isCalled(token)) return importedMacro(token, macros);
  const isQualified = token.unit.file.text.endsWith("::", token.start);
  if (isQualified) return startsInProject(token) ? onlyOf(macros.filter(canBeReachedFromAfar)) : UNSETTLED;
  const inSight = macros.findLast((macro) => isInSight(macro, token));
  return inSight ? meaningAsMacro(inSight.node) : macroFromAfar(token, macros);
}

function isCalled(token: CodeNode): boolean {
  const { text } = token.unit.file;
  return text.startsWith("!", token.end) && !text.startsWith("!=", token.end);
}

/** The last name of a path in a `use`. */
function isImported(token: CodeNode): boolean {
  const path = wholePathOf(token);
  const isLast = path.field !== "path" || path.parent?.type === "use_as_clause";
  return isLast && token.field !== "alias" && token.pathTo().some(({ type }) => type === "use_declaration");
}

/** Two definitions side by side under `#[cfg]` are one macro. */
function areAlternatives(definition: CodeNode, { parent: other }: CodeNode): boolean {
  return (
    other !== undefined &&
    definition.parent === other.parent &&
    [definition, other].some((one) => hasAnnotation(one, "cfg"))
  );
}

/** A call in the body of a macro is looked up where that is used, which is after every definition beside it. */
function isInSight({ declaration }: Binding, call: CodeNode): boolean {
  return declaration.parent?.contains(call) === true && (isInMacroRule(call) || declaration.start < call.start);
}

function canBeReachedFromAfar({ declaration }: Binding): boolean {
  return declaration.enclosing("function") === undefined || hasAnnotation(declaration, "macro_export");
}

/** A `use` takes in everything of its name, so it must be plain that there is nothing but the macro. */
function importedMacro(token: CodeNode, macros: readonly Binding[]): Meaning | undefined {
  const [head, ...rest] = stepsTo(token);
  if (head && rest.length > 0 && known(meaningOfSteps([head])).length === 0) return undefined;
  const isItem = (other: CodeNode): boolean => other.field === "name" && other.parent?.type.endsWith("_item") === true;
  const hasNamesake = tokensCalled(projectOf(token), token.text).some(isItem);
  return hasNamesake ? UNSETTLED : onlyOf(macros.filter(canBeReachedFromAfar));
}

function startsInProject(token: CodeNode): boolean {
  if (token.parent?.is("opaque")) return token.unit.file.text.endsWith("crate::", token.start);
  return known(meaningOfSteps(stepsTo(token).slice(0, 1))).length > 0;
}

function macroFromAfar(call: CodeNode, macros: readonly Binding[]): Meaning {
  const project = projectOf(call);
  const imported = mentionsIn(call.unit, call.text).find(({ token }) => isImported(token));
  if (imported) return importedMacro(imported.token, macros) ?? [];
  const takesLibrarys = ({ root }: Unit): boolean =>
    root.children.some((item) => item.type === "extern_crate_declaration" && hasAnnotation(item, "macro_use"));
  const mayBeLibrarys =
    wordsOf(call, "builtIns").has(`${call.text}!`) || project.mentioning("macro_use").some(takesLibrarys);
  return mayBeLibrarys ? UNSETTLED : onlyOf(macros.filter(canBeReachedFromAfar));
}

function onlyOf(macros: readonly Binding[]): Meaning {
  const [first] = macros;
  const together = first && known(meaningAsMacro(first.node) ?? []);
  return together?.length === macros.length ? together : UNSETTLED;
}
