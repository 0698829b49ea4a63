import { type Binding, bindingOf, isDeclaredWith, isLocal, isVariable, writesOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { barriersBetween } from "../../analysis/flow/evaluation.js";
import { canComplete, capturesOf } from "../../analysis/flow/liveness.js";
import { explicitTypeOf, typeOfBinding } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import type { Step } from "../body/outline.js";
import type { Printer } from "../body/printer.js";
import type { Rewriting } from "../body/rewriting.js";
import { languageOf } from "../languages.js";
import { assigning, startsAsNothing } from "./delivery.js";
import { type FittedResult, resultTypesAt } from "./result-types.js";
import type { Printed } from "./results.js";

interface Variable {
  readonly name: string;
  readonly type: Type | undefined;
  readonly isNew: boolean;
}

/** Declares a variable for a value that cannot stand in place of the call: the caller's own, if it has one. */
export function intoVariable(rewriting: Rewriting, value: string, result: FittedResult | undefined): Printed {
  const type = rewriting.typeToWrite(result?.value, resultTypesAt(rewriting)[0], result?.fit === "same");
  const [target] = directTargets(rewriting);
  const binding = target && bindingOf(target);
  if (binding && binding.node === target) {
    const kind = writesOf(binding).length > 1 || isDeclaredWith(binding, "mut") ? "mutable" : undefined;
    return { statements: [rewriting.local({ name: binding.name, value, type, kind })] };
  }
  const name = rewriting.names.fresh("result");
  return { statements: [rewriting.local({ name, value, type })], value: name };
}

/** Each `return` becomes an assignment. */
export function intoVariables(printer: Printer, steps: readonly Step[]): Printed {
  const { rewriting } = printer;
  const { node } = rewriting.site;
  const targets = directTargets(rewriting);
  const variables = variablesFor(rewriting, targets);
  const names = variables.map(({ name }) => name);
  const declareWithPreset = presetDeclaration(rewriting, variables, steps.at(-1));
  const delivery = assigning(rewriting, names, declareWithPreset);
  const declarations = (declareWithPreset ? [] : variables)
    .filter(({ isNew }) => isNew)
    .flatMap(({ name, type = "" }) => languageOf(node).declaration?.(name, type, node) ?? []);
  const statements = [
    ...printer.steps(steps.slice(0, -1), delivery),
    ...declarations,
    ...printer.steps(steps.slice(-1), delivery),
    ...printer.comments.rest(),
  ];
  return targets.length > 0 ? { statements } : { statements, value: names.join(", ") };
}

function variablesFor(rewriting: Rewriting, targets: readonly CodeNode[]): Variable[] {
  const { callee, node } = rewriting.site;
  const types = resultTypesAt(rewriting);
  return (types.length > 0 ? types : [undefined]).map((type, position) => {
    const target = targets[position];
    const mustBeWritten = node.unit.dialect.traits.typed && languageOf(node).declaration;
    return {
      name: target?.text ?? rewriting.names.fresh(type === "error" ? "err" : "result"),
      isNew: !target || bindingOf(target)?.node === target,
      type: mustBeWritten ? rewriting.requiredType(callee.resultTypes[position]) : type,
    };
  });
}

/** Before a loop, the variable is declared with the value that it keeps if the loop finds nothing. */
function presetDeclaration(
  rewriting: Rewriting,
  [only, second]: readonly Variable[],
  last: Step | undefined,
): ((value: string) => string) | undefined {
  const [preset] = last?.kind === "search" && last.isPreset ? last.fallback : [];
  if (preset?.kind !== "result" || !only?.isNew || second) return undefined;
  if (preset.values.length === 0 && languageOf(rewriting.site.node).declaration) return undefined;
  const type = rewriting.typeToWrite(preset.values[0], only.type, true);
  return (value) => rewriting.local({ name: only.name, value, type, kind: "mutable" });
}

/** The caller's own variables, if the body can set them itself. */
function directTargets(rewriting: Rewriting): readonly CodeNode[] {
  const { site, names } = rewriting;
  const types = resultTypesAt(rewriting);
  const isFit = (target: CodeNode, position: number): boolean => {
    const binding = bindingOf(target);
    if (!binding) return target.text === "_" && types.length > 1;
    const mayKeepOldValue = binding.node !== target && startsAsNothing(target) && canComplete([site.callee.body]);
    return (
      !mayKeepOldValue &&
      !names.isMentionedByInlinedCode(binding.name) &&
      canBeSetEarly(binding, target) &&
      hasType(binding, target, types[position])
    );
  };
  return site.targets.length === Math.max(types.length, 1) && site.targets.every(isFit) ? site.targets : [];
}

/** Whether nothing can see, or forbid, that the variable is assigned in several places and perhaps twice. */
export function canBeSetEarly(binding: Binding, target: CodeNode): boolean {
  const isNew = binding.node === target;
  if (!isVariable(binding) || isDeclaredWith(binding, "final")) return false;
  const { id, traits } = target.unit.dialect;
  if (!isNew && (!isLocal(binding) || traits.ownership)) return false;
  const isGuarded = barriersBetween(target, binding.scope).some(({ kind }) => kind === "protected");
  // A closure may use only a variable that is set once in Java, and loses what is known of its type in TypeScript.
  const mayBeCaptured = isNew && (id === "go" || id === "rust");
  return !isGuarded && (mayBeCaptured || capturesOf(binding).length === 0);
}

function hasType(binding: Binding, target: CodeNode, type: Type | undefined): boolean {
  const isNew = binding.node === target;
  if (!languageOf(target).hasType || (!isNew && !target.unit.dialect.traits.typed)) return true;
  return (isNew ? (explicitTypeOf(binding) ?? type) : typeOfBinding(binding)) === type;
}
