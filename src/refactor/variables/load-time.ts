import { InputError } from "../../errors.js";
import type { Occurrence } from "../analysis/bindings.js";
import {
  type Binding,
  functionAround,
  isLocal,
  isVariable,
  occurrencesIn,
  valueGivenTo,
} from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Effects } from "../analysis/effects/effect-set.js";
import { effectsOf } from "../analysis/effects/effects.js";
import { canBeShared } from "../analysis/effects/identity.js";
import { mutationsOf } from "../analysis/effects/mutations.js";
import { mayBeUndeclared } from "../analysis/effects/state.js";
import { quoted } from "../analysis/expressions.js";
import { statementAround } from "../analysis/flow/evaluation.js";
import { isTimeless, type Obstacle } from "../analysis/flow/hoisting.js";
import { isBoundToFunction, receiverUses } from "../analysis/functions.js";
import type { Unit } from "../analysis/unit.js";
import { refusalAt } from "../outcome.js";
import { typeInPlace } from "../types/expected.js";
import { isScalar } from "../types/immutable.js";
import { typeOf, typeOfBinding } from "../types/infer.js";
import { type Type, wordsOfType } from "../types/type.js";
import type { Extraction } from "./extraction.js";
import { valueText } from "./occurrences.js";
import { type MemberRequest, type Occurrences, rulesOf } from "./rules.js";

/** What stops an expression from being evaluated once, when its file or class is loaded. */
export function obstacleToLoadTime(value: CodeNode): Obstacle | undefined {
  const varying = occurrencesIn([value]).find(
    ({ binding }) => binding && !value.contains(binding.node) && !isFixed(binding),
  );
  const dependency = receiverUses([value])[0] ?? varying?.node ?? value.descendants().find(dependsOnPlace);
  if (dependency) {
    return { node: dependency, reason: `The value depends on ${quoted(dependency)}, which is not constant.` };
  }
  const doubted = occurrencesIn([value]).find(({ node, binding }) => !binding && mayBeUndeclared(node))?.node;
  if (doubted) return { node: doubted, reason: `${quoted(doubted)} may not exist when the file is loaded.` };
  const effects = effectsOf([value]);
  if (effects.hasSideEffects) {
    return { node: value, reason: `${quoted(value)} may have side effects, which would happen only once.` };
  }
  if (!isTimeless(effects)) return { node: value, reason: `${quoted(value)} reads something that may change.` };
  if (mayFailUnguarded(value, effects)) {
    return { node: value, reason: `${quoted(value)} may fail, and would no longer be protected by the code round it.` };
  }
  if (effects.allocates && !canBeShared(value)) {
    return { node: value, reason: `${quoted(value)} makes a new object each time, which every use would then share.` };
  }
  return undefined;
}

function dependsOnPlace(node: CodeNode): boolean {
  return isBoundToFunction(node) || node.type === "iota" || (node.is("name") && node.text === "block_given?");
}

/** Whether it may fail, and is in a `try`, or its function tests something that it reads. */
function mayFailUnguarded(value: CodeNode, { fails, reads }: Effects): boolean {
  if (fails === "never") return false;
  const owner = functionAround(value);
  const isHandled = value.pathTo(owner).some((node) => node.is("try"));
  const isTest = ({ node }: Occurrence): boolean =>
    owner.contains(node) && !value.contains(node) && node.pathTo(owner).some(decidesWhatRuns);
  const doubtful = [...reads].filter(
    (binding) => fails === "on-value" || !isScalar(value.unit, typeOfBinding(binding)),
  );
  return (isHandled && fails === "on-value") || doubtful.some(({ occurrences }) => occurrences.some(isTest));
}

function decidesWhatRuns(node: CodeNode): boolean {
  const isLeftOfGuarded = node.parent?.children.at(-1)?.is("guarded") === true && !node.is("guarded");
  return node.is("branch.condition", "loop.condition", "case.test") || isLeftOfGuarded;
}

function isFixed(binding: Binding): boolean {
  // C# gives each instantiation of a generic class its own statics.
  if (binding.kind === "type" && binding.scope.is("class") && binding.node.unit.dialect.id === "csharp") return true;
  if (isLocal(binding) || binding.kind === "type") return binding.declaration.is("class") && !isLocal(binding);
  if (!isVariable(binding)) return true;
  const isAtTop = statementAround(binding.node)?.parent?.parent === undefined;
  return isAtTop && valueGivenTo(binding.node) !== undefined && mutationsOf(binding).length === 0;
}

/** A class's constants are worked out as it is defined. What stands below it is not there yet, nor in Python its own name. */
export function checkNeedsNothingLater(owner: CodeNode, value: CodeNode): void {
  const { id, traits } = value.unit.dialect;
  const isLate = ({ binding }: Occurrence): boolean =>
    binding !== undefined && (binding.node.start >= owner.end || (id === "python" && binding.declaration === owner));
  const late = traits.typed ? undefined : occurrencesIn([value]).find(isLate)?.node;
  if (late) throw refusalAt(late, `The value needs ${quoted(late)}, which is not defined where the constant would go.`);
}

/** Refuses a type that names a type parameter which a member of this kind cannot see. */
export function checkTypeIsInReach(value: CodeNode, type: Type | undefined, kind: "constant" | "field"): void {
  const isOutOfReach = (binding: Binding | undefined): boolean =>
    binding?.declaration.is("type-parameter") === true &&
    (kind === "constant" ? !isFixed(binding) : !binding.scope.is("class"));
  const word = wordsOfType(type ?? "").find((each) => isOutOfReach(value.unit.scopes.lookup(each, value, "type")));
  if (word === undefined) return;
  throw refusalAt(
    value,
    `The type of ${quoted(value)} depends on \`${word}\`, which a ${kind} cannot name.`,
    "Use `extract-variable` instead.",
  );
}

export function memberRequest(
  unit: Unit,
  { name, type, visibility }: Extraction,
  occurrences: Occurrences,
): MemberRequest {
  const { visibilities } = rulesOf(unit);
  if (visibility && !visibilities.includes(visibility)) {
    throw new InputError(`${unit.file.language.name} has no visibility "${visibility}".`, {
      remedy: `Use ${visibilities.join(" or ")}.`,
    });
  }
  const [value] = occurrences;
  return { name, type, visibility, value, occurrences, valueAt: (indent) => valueText(value, indent) };
}

/** `4096` has the type that its place asks for, and a declaration has one type. */
export function whyTypesDiffer(selected: CodeNode, occurrences: Occurrences): string | undefined {
  const typeAt = (node: CodeNode): string | undefined =>
    node.unit.dialect.traits.ownership ? typeOf(node) : typeInPlace(node);
  const type = typeAt(selected);
  return occurrences.some((node) => node !== selected && (type === undefined || typeAt(node) !== type))
    ? "It may have another type."
    : undefined;
}
