// What a test shows reaches neither into a new function nor out of it. These find the uses that would miss it.

import { type Binding, bindingOf, functionAround, isDeclaredWith } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode, Region } from "../../../analysis/code-node.js";
import { isTarget } from "../../../analysis/expressions.js";
import { statementAround } from "../../../analysis/flow/evaluation.js";
import type { Site } from "../../../extract-function/site.js";
import { givenTypeOf } from "../../../extract-function/types.js";
import { typeOf, typeOfBinding } from "../../../types/infer.js";
import { membersOfUnion } from "../inference/properties.js";
import { testsAcrossPattern } from "../narrowed-references.js";
import { assertionOf } from "./assertions.js";
import { type Fact, factsAfter, factsAt, split, testNamedBy } from "./facts.js";
import { mentions, narrowedType, needsNarrowing } from "./narrowing.js";
import { canNarrow, NULLISH, narrowed, withoutNullish } from "./unions.js";

/** Whether a guard in the selection narrows a variable, and the code after it counts on that. */
export function isNarrowedForCaller(binding: Binding, site: Site): boolean {
  const isGuarded = site.region.flatMap(factsAfter).some((fact) => mentions(fact, binding));
  const isRelied = usesAfter(site).some((node) => bindingOf(node) === binding);
  if (!isGuarded || !isRelied) return false;
  const declared = givenTypeOf(site, binding.name) ?? typeOfBinding(binding);
  return narrowedType(binding, declared, site, "start") !== narrowedType(binding, declared, site, "end");
}

function usesAfter({ last }: Site): CodeNode[] {
  return usesIn(last.parent?.children.filter(({ start }) => start >= last.end) ?? []);
}

/** The names and properties whose narrowing may matter. */
function usesIn(code: Region): CodeNode[] {
  const nodes = code.flatMap((node) => node.descendants());
  return nodes.filter((node) => node.is("member", "name") && !isTarget(node) && needsNarrowing(node));
}

/** The uses in the selection of `order.note`, or of a variable of the module, that a test round the selection narrows. */
export function narrowedFromOutside(site: Site): CodeNode[] {
  const paths = pathsNarrowedBy(factsAt(site.first));
  return usesIn(site.region).filter(({ text }) => paths.includes(text));
}

/** Whether all that the tests round the selection show of a use is that it is set, which a `!` can say instead. */
export function isOnlyShownSet(use: CodeNode, site: Site): boolean {
  const members = withoutNullish(membersOfUnion(use.unit, typeOf(use) ?? "unknown"));
  const isAssigned = site.nodes.some((node) => node.text === use.text && isTarget(node));
  if (canNarrow(use.unit, members) || isAssigned || use.is("shorthand")) return false;
  return factsAt(site.first)
    .filter((fact) => testedPaths(fact).some(({ text }) => text === use.text))
    .every(showsSet);
}

function showsSet({ test, holds }: Fact): boolean {
  if (test.is("member", "name")) return holds;
  return NULLISH.includes(test.children[1]?.text ?? "") && test.operator?.startsWith("!") === holds;
}

/** A use after the selection that a guard in it narrows, and that cannot be given the narrowed value back. */
export function narrowedForOutside(site: Site): CodeNode | undefined {
  const paths = pathsNarrowedBy(site.region.flatMap(factsAfter));
  const narrowedConstants = site.flow.outside.filter(
    (each) => isDeclaredConst(each) && isNarrowedForCaller(each, site),
  );
  const constants = assertionOf(site) ? [] : narrowedConstants;
  return usesAfter(site).find(
    (use) => paths.includes(use.text) || constants.some((binding) => bindingOf(use) === binding),
  );
}

/** A use that the selected expression narrows, as the test of an `if` or the left of an `&&`. */
export function narrowedByExpression(site: Site): CodeNode | undefined {
  const { first, isExpression } = site;
  const later = isExpression
    ? usesIn([statementAround(first)?.parent ?? site.caller]).filter(({ start }) => start >= first.end)
    : [];
  const isAboutIt = (use: CodeNode): boolean => site.nodes.some(({ text }) => text === use.text);
  return later.filter(isAboutIt).find((use) => {
    const facts = factsAt(use).filter(({ test }) => site.holds(test) || test.contains(first));
    const binding = bindingOf(use);
    if (!binding) return pathsNarrowedBy(facts).includes(use.text);
    const members = membersOfUnion(site.unit, givenTypeOf(site, binding.name) ?? typeOfBinding(binding) ?? "unknown");
    return facts.some((fact) => mentions(fact, binding) && narrowed(members, fact, binding)?.join() !== members.join());
  });
}

/** A use that is narrowed through a named test, where only one of the name's declaration and its testing is selected. */
export function narrowedByPartedTest(site: Site): CodeNode | undefined {
  const isParted = (test: CodeNode): boolean => {
    const named = testNamedBy(test);
    return named !== undefined && site.holds(named) !== site.holds(test);
  };
  const crossing = [...site.flow.outside, ...site.flow.declared];
  const tests = crossing.flatMap(({ occurrences }) => occurrences.map(({ node }) => node).filter(isParted));
  return tests.flatMap(usesNarrowedThrough)[0];
}

/** A test after the selection of a variable that it takes, with others, out of a value of a union. */
export function testPartedFromPattern(site: Site): CodeNode | undefined {
  const isOfKnownType = (declarator: CodeNode): boolean =>
    declarator.parts("declarator.value").some((source) => typeOf(source) !== undefined);
  const declarators = site.flow.declared.map(({ declaration }) => declaration).filter(isOfKnownType);
  return declarators.flatMap(testsAcrossPattern).find((test) => !site.holds(test));
}

function usesNarrowedThrough(test: CodeNode): CodeNode[] {
  const compared = [true, false].flatMap((holds) => split({ test, holds })).filter((fact) => fact.test !== test);
  const subjects = compared.flatMap((fact) => [...testedPaths(fact), ...taggedBy(fact)]).filter(canBeNarrowed);
  const later = subjects.length > 0 ? usesIn([functionAround(test)]).filter(({ start }) => start >= test.end) : [];
  return later.filter(
    (use) => subjects.some(({ text }) => text === use.text) && factsAt(use).some((fact) => fact.test === test),
  );
}

/** The `shape` of `shape.kind === "circle"`. */
function taggedBy({ test }: Fact): CodeNode[] {
  return test.is("binary") && test.children[1]?.is("literal", "template")
    ? (test.children[0]?.parts("member.object") ?? [])
    : [];
}

function pathsNarrowedBy(facts: readonly Fact[]): string[] {
  const paths = facts.flatMap(testedPaths).filter((path) => canBeNarrowed(path) && !isPassedVariable(path));
  return paths.map(({ text }) => text);
}

function isPassedVariable(path: CodeNode): boolean {
  return !path.is("member") && bindingOf(path)?.scope.parent !== undefined;
}

function testedPaths({ test, holds }: Fact): CodeNode[] {
  const [left, right] = test.children;
  if (test.is("member", "name")) return holds ? [test] : [];
  if (test.is("call")) {
    return callShape(test).name?.text.startsWith("is") ? callShape(test).arguments.map(({ value }) => value) : [];
  }
  if (left?.operator === "typeof") return [...left.children];
  return left && (test.operator === "instanceof" || NULLISH.includes(right?.text ?? "")) ? [left] : [];
}

function canBeNarrowed(path: CodeNode): boolean {
  if (!(path.is("member") || bindingOf(path)) || path.part("member.name")?.text === "length") return false;
  const type = typeOf(path);
  return type === undefined || canNarrow(path.unit, membersOfUnion(path.unit, type));
}

function isDeclaredConst(binding: Binding): boolean {
  const { declaration } = binding;
  return (
    isDeclaredWith(binding, "const") || (declaration.is("loop.target") && declaration.parent?.has("const") === true)
  );
}
