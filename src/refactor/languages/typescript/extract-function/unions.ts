import { type Binding, bindingOf } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { rootOf } from "../../../analysis/expressions.js";
import { functionShape } from "../../../analysis/functions.js";
import type { Unit } from "../../../analysis/unit.js";
import { bracketed } from "../../../extract-function/printing.js";
import { classNamed, definitionsReachedBy, typeParametersOf } from "../../../types/members.js";
import { shapeOf, splitType, type Type, wordsOfType } from "../../../types/type.js";
import { expandAlias } from "../inference/properties.js";
import { typescriptTypes } from "../types.js";
import type { Fact } from "./facts.js";
import { byDiscriminant, byFlag } from "./tags.js";

export const NULLISH = ["null", "undefined"];
const PRIMITIVES = ["string", "number", "boolean", "bigint", "symbol", "undefined"];
const COMPUTING = ["Extract", "Exclude", "NonNullable", "ReturnType", "InstanceType", "Awaited", "Readonly"];
const GENERIC_BUILT_INS = ["Array", "Map", "Set", "WeakMap", "WeakSet", "Promise"];
const OPEN = ["unknown", "object"];

/** Whether a test can say more of a value with these members than that it is not empty. */
export function canNarrow(unit: Unit, members: readonly Type[]): boolean {
  return members.length > 1 || members.some((member) => OPEN.includes(member) || mayHideUnion(unit, member));
}

/** A name that may stand for a union which is not in view: an import, or an alias that computes its type. */
function mayHideUnion(unit: Unit, type: Type, depth = 0): boolean {
  const { name } = shapeOf(type, typescriptTypes);
  const expanded = expandAlias(unit, type);
  if (expanded !== type) return depth > 0 || splitType(expanded, "&").some((part) => mayHideUnion(unit, part, 1));
  const declaration = classNamed(unit, name);
  if (declaration) return declaration.part("class.alias") !== undefined;
  const isLookedUp = type.startsWith("typeof ") || (type.endsWith("]") && name !== "[]" && !type.startsWith("["));
  const isComputed = isLookedUp || COMPUTING.includes(name) || splitType(type, "?").length > 1;
  return (
    isComputed ||
    unit.scopes.lookup(wordsOfType(name)[0] ?? "", unit.root.children[0] ?? unit.root, "type")?.kind === "import"
  );
}

export function withoutNullish(members: readonly Type[]): Type[] {
  return members.filter((member) => !NULLISH.includes(member));
}

/** The members that are left once a fact about the variable is known. Undefined if that cannot be told. */
export function narrowed(members: readonly Type[], fact: Fact, binding: Binding): readonly Type[] | undefined {
  const { test, holds } = fact;
  const [left, right] = test.children;
  const unlessOpen = canNarrow(test.unit, members) ? undefined : members;
  if (fact.cases) return unlessOpen ?? inCases(members, fact, binding);
  if (bindingOf(rootOf(test)) === binding) {
    if (bindingOf(test) !== binding && withoutNullish(members).length > 1) return byFlag(members, fact);
    return holds ? withoutNullish(members) : members;
  }
  if (test.is("call")) return afterTypeGuard(members, fact, binding);
  const operator = test.operator ?? "";
  if (!left || !right) return members;
  if (operator === "instanceof" && bindingOf(left) === binding) return afterInstanceTest(members, right, holds);
  if (["===", "!==", "==", "!="].includes(operator)) return afterComparison(members, fact, binding);
  return ["&&", "||", "in"].includes(operator) ? unlessOpen : members;
}

function inCases(members: readonly Type[], { test, cases = [] }: Fact, binding: Binding): Type[] | undefined {
  const each = cases.map((value) => afterEquality(members, { left: test, right: value, isEqual: true }, binding));
  const isKnown = each.length > 0 && each.every(Boolean);
  return isKnown ? [...new Set(each.flatMap((found) => found ?? []))] : undefined;
}

function afterInstanceTest(
  members: readonly Type[],
  { unit, text }: CodeNode,
  holds: boolean,
): readonly Type[] | undefined {
  const own = members.filter((member) => shapeOf(member, typescriptTypes).name === text);
  if (!holds) return members.filter((member) => !own.includes(member));
  if (own.length > 0) return own;
  const declaration = classNamed(unit, text);
  // The test says nothing of a generic class's arguments.
  if (declaration) return [text + bracketed(typeParametersOf(declaration).map(() => "any"))];
  return GENERIC_BUILT_INS.includes(text) || mayHideUnion(unit, text) ? undefined : [text];
}

/** That one type, or all the others. */
function only(members: readonly Type[], type: Type, isIt: boolean): readonly Type[] {
  return isIt ? [type] : members.filter((member) => member !== type);
}

function afterComparison(
  members: readonly Type[],
  { test, holds }: Fact,
  binding: Binding,
): readonly Type[] | undefined {
  const [left = test, right = test] = test.children;
  const operator = test.operator ?? "";
  const isEqual = holds === operator.startsWith("=");
  const isLooseNullTest = operator.length === 2 && bindingOf(left) === binding && NULLISH.includes(right.text);
  if (isLooseNullTest) return members.filter((member) => NULLISH.includes(member) === isEqual);
  return afterEquality(members, { left, right, isEqual }, binding);
}

export interface Equality {
  readonly left: CodeNode;
  readonly right: CodeNode;
  readonly isEqual: boolean;
}

function afterEquality(members: readonly Type[], equality: Equality, binding: Binding): readonly Type[] | undefined {
  const { left, right, isEqual } = equality;
  const unlessOpen = canNarrow(left.unit, members) ? undefined : members;
  if (bindingOf(left) === binding) {
    if (members.includes(right.text)) return only(members, right.text, isEqual);
    return right.is("literal") && members.some((member) => mayHideUnion(left.unit, member)) ? undefined : members;
  }
  if (left.operator === "typeof" && left.children.some((operand) => bindingOf(operand) === binding)) {
    const name = right.text.slice(1, -1);
    const isKnown =
      PRIMITIVES.includes(name) && (isEqual || !members.some((member) => mayHideUnion(left.unit, member)));
    return isKnown ? only(members, name, isEqual) : unlessOpen;
  }
  const isOfProperty = bindingOf(left.part("member.object") ?? left) === binding;
  return unlessOpen ?? (isOfProperty ? byDiscriminant(members, equality) : members);
}

function afterTypeGuard(
  members: readonly Type[],
  { test, holds }: Fact,
  binding: Binding,
): readonly Type[] | undefined {
  const call = callShape(test);
  if (!call.arguments.some(({ value }) => bindingOf(value) === binding)) return members;
  const isArray = (member: Type): boolean => member.endsWith("[]") || member.includes("Array<");
  if (call.name?.text === "isArray") {
    return members.includes("unknown") && holds ? ["unknown[]"] : members.filter((member) => isArray(member) === holds);
  }
  const [definition] = definitionsReachedBy(call);
  if (!definition) return canNarrow(test.unit, members) ? undefined : members;
  const [, guarded] = functionShape(definition).result?.text.split(" is ") ?? [];
  if (!guarded) return members;
  if (functionShape(definition).typeParameters) return undefined;
  return only(members, guarded, holds);
}
