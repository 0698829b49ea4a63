// Before: if (width * depth > 20) return `${width * depth} m2`;
// After:  const area = width * depth;
//         if (area > 20) return `${area} m2`;

import { counted } from "../../wording.js";
import { functionAround } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import { type Obstacle, obstacleToHoisting } from "../analysis/flow/hoisting.js";
import { isAtTop, isStatement } from "../analysis/functions.js";
import { checkName, checkNameIsFree } from "../analysis/names.js";
import type { Unit } from "../analysis/unit.js";
import type { Refactoring } from "../carry-out.js";
import { indentBefore, insertBefore, isAnchor } from "../edits/insert-statement.js";
import { substitutionEdits } from "../edits/substitute.js";
import { variableSyntaxOf } from "../languages/variable-syntax.js";
import { containerOf, inContainer, refusalAt, type Warning } from "../outcome.js";
import type { Extraction } from "./extraction.js";
import { equalOccurrences, fittingOccurrences, replacedBy, selectValue, valueText } from "./occurrences.js";
import { type Occurrences, rulesOf } from "./rules.js";

export function planVariable(unit: Unit, request: Extraction): Refactoring {
  const { name } = request;
  checkName(unit, name);
  const value = selectValue(unit, request, false);
  variableSyntaxOf(unit).checkLocalName?.(name, value);
  const { occurrences, anchor, warnings } = hoist(value, request.all);
  checkNameIsFree(isStatement(anchor) ? (anchor.parent ?? anchor) : anchor, name, occurrences);

  const { type, kind, borrows, warning } = rulesOf(unit).holding(occurrences, request.type);
  const text = (borrows ? "&" : "") + valueText(value, indentBefore(anchor));
  const declaration = variableSyntaxOf(unit).local({ name, type, kind, value: text }, anchor);
  const container = containerOf(value);
  return {
    edits: insertBefore(anchor, [declaration], substitutionEdits(replacedBy(occurrences, () => name))),
    summary: `New variable \`${name}\` for ${quoted(value)}, used in ${counted(occurrences.length, "place")}${inContainer(container)}.`,
    changes: [
      { action: "added", kind: "variable", name, file: unit.file.path, container, uses: occurrences.length, type },
    ],
    warnings: warning ? [...warnings, warning] : warnings,
  };
}

/** The occurrences that can share one evaluation, and the statement to put that before. */
export function hoist(
  value: CodeNode,
  all: boolean,
  further?: (occurrences: Occurrences, anchor: CodeNode) => Obstacle | undefined,
): { occurrences: Occurrences; anchor: CodeNode; warnings: Warning[] } {
  const obstacleTo = (occurrences: Occurrences, anchor: CodeNode): Obstacle | undefined =>
    obstacleToHoisting(occurrences, anchor) ?? further?.(occurrences, anchor);
  const whyNot = (occurrences: Occurrences): string | undefined => {
    const anchor = anchorFor(occurrences);
    return anchor ? obstacleTo(occurrences, anchor)?.reason : "It is in another function.";
  };
  const candidates = all ? equalOccurrences(value, outermostFunctionAround(value), false) : ([value] as const);
  const { occurrences, warnings } = fittingOccurrences(value, candidates, whyNot);
  const anchor = anchorFor(occurrences);
  if (!anchor) {
    throw refusalAt(value, "A local variable cannot be declared here.", "Use `extract-constant` or `extract-field`.");
  }

  const obstacle = obstacleTo(occurrences, anchor);
  if (obstacle) {
    throw refusalAt(
      obstacle.node,
      obstacle.reason,
      "Select more or less of the expression, or use `extract-function`.",
    );
  }
  checkNotJumpedOver(anchor);
  return { occurrences, anchor, warnings };
}

function checkNotJumpedOver(anchor: CodeNode): void {
  const hasLaterLabel = anchor.parent?.children.some((later) => later.is("labeled") && later.start >= anchor.start);
  if (!hasLaterLabel) return;
  const isEarlierJump = (node: CodeNode): boolean =>
    node.is("goto") && node.children.length > 0 && node.start < anchor.start;
  const jump = functionAround(anchor).descendants().find(isEarlierJump);
  if (jump) throw refusalAt(jump, "This `goto` could jump over the new variable.");
}

/** Closures are part of the function that they are written in. */
function outermostFunctionAround(node: CodeNode): CodeNode {
  const owner = functionAround(node);
  return owner.is("closure") && functionAround(owner).is("function") ? outermostFunctionAround(owner) : owner;
}

/** The innermost statement that holds the first occurrence, and whose block holds them all. */
function anchorFor(occurrences: Occurrences): CodeNode | undefined {
  const holdsAll = (node: CodeNode | undefined): boolean =>
    occurrences.every((occurrence) => node?.contains(occurrence));
  const outward = occurrences[0].pathTo();
  const anchor = outward.find((node) => isAnchor(node) && holdsAll(isStatement(node) ? node.parent : node));
  if (!anchor || !takesLocalBefore(anchor)) return undefined;
  const isNamedFunction = (node: CodeNode): boolean => node.is("function") && !node.is("closure");
  return occurrences.some((node) => node.pathTo(anchor.parent).some(isNamedFunction)) ? undefined : anchor;
}

function takesLocalBefore(anchor: CodeNode): boolean {
  const { id, traits } = anchor.unit.dialect;
  const isInClassBody = anchor.enclosing("function", "class")?.is("class") === true && id !== "ruby";
  const isAmongDeclarations = traits.typed && isAtTop(anchor);
  const mustComeFirst = [anchor, ...anchor.children].some((node) => node.is("first"));
  return !isInClassBody && !isAmongDeclarations && !mustComeFirst;
}
