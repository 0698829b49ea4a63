// Before: boolean shouldHeat(double now) { return now < target - 0.5; }
// After:  private final double tolerance = 0.5;
//         boolean shouldHeat(double now) { return now < target - tolerance; }

import type { TextEdit } from "../../syntax/text-edit.js";
import { counted } from "../../wording.js";
import type { CodeNode } from "../analysis/code-node.js";
import { ownEffects } from "../analysis/effects/effects.js";
import { isLiteral, quoted } from "../analysis/expressions.js";
import { evaluatedBetween } from "../analysis/flow/evaluation.js";
import type { Obstacle } from "../analysis/flow/hoisting.js";
import { deferrerOf } from "../analysis/flow/liveness.js";
import type { FunctionShape } from "../analysis/functions.js";
import { functionShape, methodAround } from "../analysis/functions.js";
import { checkName } from "../analysis/names.js";
import type { Unit } from "../analysis/unit.js";
import type { Refactoring } from "../carry-out.js";
import { indentBefore, insertBefore } from "../edits/insert-statement.js";
import { substitutionEdits } from "../edits/substitute.js";
import { variableSyntaxOf } from "../languages/variable-syntax.js";
import { containerOf, inContainer, refusalAt, type Warning } from "../outcome.js";
import { isUntyped } from "../types/expected.js";
import { planConstant } from "./extract-constant.js";
import { hoist } from "./extract-variable.js";
import type { Extraction } from "./extraction.js";
import { checkTypeIsInReach, memberRequest, obstacleToLoadTime, whyTypesDiffer } from "./load-time.js";
import { checkMemberNameIsFree } from "./members.js";
import { equalOccurrences, fittingOccurrences, replacedBy, selectValue, valueText } from "./occurrences.js";
import { type Field, type Occurrences, rulesOf } from "./rules.js";

interface Draft {
  readonly field: Field;
  readonly occurrences: Occurrences;
  readonly edits: readonly TextEdit[];
  readonly warnings: readonly Warning[];
}

export function planField(unit: Unit, request: Extraction): Refactoring {
  // Ruby's users may well write the `@`.
  const name = unit.dialect.id === "ruby" && request.name.startsWith("@") ? request.name.slice(1) : request.name;
  checkName(unit, name);
  const value = selectValue(unit, request, false);
  const method = methodAround(value);
  const shape = method && functionShape(method);
  if (!method || !(shape?.owner || shape?.receiver)) {
    throw refusalAt(value, "This code is not in a method.", "Use `extract-constant` or `extract-variable`.");
  }
  if (shape.isStatic || request.placement === "module") {
    return planConstant(unit, { ...request, placement: request.placement ?? "class" });
  }
  if (shape.owner) checkMemberNameIsFree(shape.owner, name);

  const named = { ...request, name };
  const isFixed = request.placement !== "local" && obstacleToLoadTime(value) === undefined;
  const { field, occurrences, edits, warnings } =
    (isFixed && initialized(value, method, named)) || assigned(value, method, named);
  checkTypeIsInReach(value, field.type, "field");
  const container =
    containerOf(method) ?? shape.owner?.part("class.extended")?.text ?? shape.receiver?.part("declarator.type")?.text;
  return {
    edits,
    summary: `New field \`${name}\`${inContainer(container)} for ${quoted(value)}, used in ${counted(occurrences.length, "place")}.`,
    changes: [
      {
        action: "added",
        kind: "field",
        name,
        file: unit.file.path,
        container,
        uses: occurrences.length,
        type: field.type,
      },
    ],
    warnings,
  };
}

/** A value that never changes is given to the field when the object is made. */
function initialized(value: CodeNode, method: CodeNode, request: Extraction): Draft | undefined {
  const { unit } = value;
  const range = functionShape(method).owner ?? unit.root;
  const candidates = request.all ? equalOccurrences(value, range, false) : ([value] as const);
  const whyNot = (some: Occurrences): string | undefined => {
    if (!some.every((node) => hasObjectOf(method, node))) return "It has no such object to read the field from.";
    return unit.dialect.traits.untypedNumbers ? whyTypesDiffer(value, some) : undefined;
  };
  if (whyNot([value])) {
    throw refusalAt(
      value,
      "This may be evaluated without a finished object to read a field from.",
      "Use `extract-constant`.",
    );
  }
  const { occurrences, warnings } = fittingOccurrences(value, candidates, whyNot);
  const field = rulesOf(unit).initializedField(memberRequest(unit, request, occurrences), method);
  return (
    field && {
      field,
      occurrences,
      warnings,
      edits: [...field.edits, ...substitutionEdits(replacedBy(occurrences, field.referenceAt))],
    }
  );
}

/** Whether a node runs in an instance method of the same type as `method`, once the object exists. */
function hasObjectOf(method: CodeNode, node: CodeNode): boolean {
  const own = methodAround(node);
  if (!own) return false;
  const [wanted, shape] = [functionShape(method), functionShape(own)];
  const isOfSameType = shape.owner === wanted.owner && receiverTypeOf(shape) === receiverTypeOf(wanted);
  if (!isOfSameType || shape.isStatic || !shape.body?.contains(node)) return false;
  return !isBeforeSuper(node, own) && (rulesOf(node.unit).hasObject?.(own) ?? true);
}

/** Only Go writes one, with or without a star. */
function receiverTypeOf({ receiver, owner }: FunctionShape): string | undefined {
  return owner ? undefined : receiver?.part("declarator.type")?.text.replace("*", "");
}

function isBeforeSuper(node: CodeNode, method: CodeNode): boolean {
  const callsSuper = (call: CodeNode): boolean => call.is("first") || call.part("call.callee")?.is("super") === true;
  return method.is("constructor") && method.descendants().some((call) => callsSuper(call) && node.start < call.end);
}

/** Any other value is assigned to the field where it was evaluated. */
function assigned(value: CodeNode, method: CodeNode, request: Extraction): Draft {
  const { unit } = value;
  const obstacleTo = (some: Occurrences, before: CodeNode): Obstacle | undefined => {
    const reason = unit.dialect.traits.untypedNumbers && isUntyped(value) ? whyTypesDiffer(value, some) : undefined;
    return reason ? { node: value, reason } : whyFieldIsStale(some, before, method);
  };
  const { occurrences, anchor, warnings } = hoist(value, request.all, obstacleTo);
  const field = rulesOf(unit).assignedField(memberRequest(unit, request, occurrences), method);
  const assignment = variableSyntaxOf(unit).statement(
    `${field.referenceAt(value)} = ${valueText(value, indentBefore(anchor))}`,
    anchor,
  );
  const edits = insertBefore(anchor, [assignment], substitutionEdits(replacedBy(occurrences, field.referenceAt)));
  const caution = {
    node: value,
    message: "The field is assigned each time that this runs, so calls that overlap on one object share it.",
  };
  return { field, occurrences, edits: [...field.edits, ...edits], warnings: [...warnings, caution] };
}

/** Unlike a variable, a field is overwritten by a call that runs the method again. */
function whyFieldIsStale(occurrences: Occurrences, anchor: CodeNode, method: CodeNode): Obstacle | undefined {
  const mayRunAgain = (node: CodeNode): boolean =>
    node.is("call", "await", "yield") && ownEffects([node]).stateWritten.size > 0;
  // Another run would give the field the same value, if that is a constant.
  const ways = isLiteral(occurrences[0]) ? [] : occurrences.flatMap((node) => evaluatedBetween(anchor, "enter", node));
  const rival = ways.find(mayRunAgain);
  const isLater = (node: CodeNode): boolean => deferrerOf(node, anchor.parent ?? anchor) !== undefined;
  const node = rival ?? occurrences.find((use) => isLater(use) || !hasObjectOf(method, use));
  return node && { node, reason: `The field may not hold the value any more, or yet, at ${quoted(node)}.` };
}
