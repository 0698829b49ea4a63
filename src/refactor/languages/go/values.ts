import { isLocal, readsOf } from "../../analysis/bindings.js";
import { callOn } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isPlace, isShift, quoted, withParentheses } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf, isUntyped } from "../../types/expected.js";
import { hasImmutableType, isReference } from "../../types/immutable.js";
import { explicitTypeOf, typeOf, typeOfBinding } from "../../types/infer.js";
import { definitionsReachedBy } from "../../types/members.js";
import type { Type } from "../../types/type.js";
import type { Holding, Inlining, Occurrences, ValueRules } from "../../variables/rules.js";
import { requiredType } from "../required-type.js";
import { checkConstantFits, constantPartnerOf, isConstant } from "./constants.js";
import { mayGiveSeveral } from "./several-values.js";
import { goVariables } from "./variables.js";

export const goValues: ValueRules = { holding, inlined };

function holding(occurrences: Occurrences, type: Type | undefined): Holding {
  const [value] = occurrences;
  const several = occurrences.find(mayGiveSeveral);
  if (several) throw refusalAt(several, `${quoted(several)} may give more than one value.`);
  if (type) return { type };
  if (value.type === "nil") return { type: requiredType(value, expectedTypeOf(value)) };
  const isFixed = isConstant(value);
  // A variable would have one type, where a constant takes that of each place.
  const own = typeOf(value);
  const needsConstant = isUntyped(value) && (!own || occurrences.some((node) => expectedTypeOf(node) !== own));
  if (isFixed && needsConstant) return { kind: "constant" };
  const takesTypeFromPlace = isFixed === undefined || (isUntyped(value) && !isFixed && own !== "bool");
  return { type: takesTypeFromPlace ? requiredType(value, expectedTypeOf(value)) : undefined };
}

function inlined(inlining: Inlining, use: CodeNode, text: string): string {
  const { binding, value, uses } = inlining;
  checkStandsAlone(inlining);
  checkIsStillRead(inlining);
  if (needsAddress(use) && !isPlace(value)) {
    throw refusalAt(use, `This needs the address of \`${binding.name}\`, and ${quoted(value)} has none.`);
  }
  const isFixed = isConstant(value);
  if (binding.kind !== "constant" && isFixed !== false) checkConstantFits(value, use, uses);
  // Another package's name may be an untyped constant, and there is no telling which type it would need.
  if (isFixed === undefined && constantPartnerOf(use, uses) && !typeOfBinding(binding)) {
    throw refusalAt(
      use,
      `${quoted(value)} may be an untyped constant, which would be combined with this one by other rules.`,
    );
  }
  const type = isUntyped(value) ? typeToState(inlining, use) : explicitTypeOf(binding);
  const hasItAnyway =
    !isUntyped(value) && (type === typeOf(value) || (isFixed === false && type === expectedTypeOf(use)));
  return type && !hasItAnyway ? goVariables.converted(text, type) : text;
}

/** A method with a pointer receiver, and a slice of an array, take the address of a variable without saying so. */
function needsAddress(use: CodeNode): boolean {
  if (isReference(use) || hasImmutableType(use)) return false;
  const call = callOn(use);
  if (!call) return use.parent?.type === "slice_expression" && use.is("index.object") && typeOf(use) !== undefined;
  const receivers = definitionsReachedBy(call).map(
    (method) => functionShape(method).receiver?.part("declarator.type")?.text,
  );
  return receivers.length === 0 || receivers.some((type) => type?.startsWith("*"));
}

function checkIsStillRead({ binding, uses, isKept }: Inlining): void {
  if (!isKept || binding.kind !== "variable" || !isLocal(binding) || readsOf(binding).length > uses.length) return;
  throw refusalAt(
    binding.node,
    `\`${binding.name}\` would be left unused, which Go does not compile.`,
    "Leave out `--keep`.",
  );
}

function checkStandsAlone({ binding, value }: Inlining): void {
  if (value.descendants().some(({ type }) => type === "iota")) {
    throw refusalAt(value, "`iota` has its value only in its own declaration.");
  }
  const group = binding.kind === "constant" ? binding.declaration.parent?.children : undefined;
  if (group?.some((spec) => !spec.part("declarator.value"))) {
    throw refusalAt(value, "Other constants in this group repeat the one above them.");
  }
}

/** For an untyped value: the type of its variable, unless it would get that at this use anyway. */
function typeToState({ binding, value, uses }: Inlining, use: CodeNode): Type | undefined {
  const type = binding.kind === "constant" ? explicitTypeOf(binding) : typeOfBinding(binding);
  const node = withParentheses(use);
  // `1 << n` takes its type from the code round it.
  if (node.field === "left" && isShift(node.parent)) return type;
  const partner = constantPartnerOf(use, uses);
  if (!partner) return type === typeOf(value) || type === expectedTypeOf(use) ? undefined : type;
  // `7 / 2` is 3 and `7 / 2.0` is 3.5, whatever the variable was; and floats would not be rounded at each step.
  return type === typeOf(value) && type === typeOf(partner) && type !== "float64" ? undefined : type;
}
