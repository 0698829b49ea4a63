import { bindingOf, functionAround, isVariable, readsOf, writesOf } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isOnlyInspected } from "../../analysis/effects/identity.js";
import { isLiteral, isPlace, isSameCode, quoted, withParentheses } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf } from "../../types/expected.js";
import { isScalar } from "../../types/immutable.js";
import { explicitTypeOf, typeOf, typeOfBinding } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import { splitType } from "../../types/type.js";
import type { Holding, Inlining, Occurrences, ValueRules } from "../../variables/rules.js";
import { ifNameable, requiredType } from "../required-type.js";
import { checkNameIsUnseen } from "./function-names.js";
import { isNarrowedHere, isTested, mayBeUnion, narrowedForLater } from "./narrowed-references.js";
import { hasTypes, typescriptVariables } from "./variables.js";

export const typescriptValues: ValueRules = { holding, inlined };

function holding(occurrences: Occurrences, type: Type | undefined): Holding {
  const [value] = occurrences;
  for (const occurrence of occurrences) checkNameIsUnseen(occurrence);
  if (!hasTypes(value.unit)) return {};
  checkKeepsNarrowing(occurrences, "variable");
  return { type: type ?? contextualType(value) };
}

export function checkKeepsNarrowing(occurrences: Occurrences, holder: "variable" | "field"): void {
  const [lost] = occurrences.flatMap((occurrence) =>
    narrowedForLater(occurrence, occurrences).filter(
      (reference) => holder === "field" || !staysNarrowed(reference, occurrence),
    ),
  );
  if (!lost) return;
  throw refusalAt(
    lost,
    `TypeScript would no longer narrow the type of ${quoted(lost)} for the code after this test.`,
    holder === "field" ? "Use `extract-variable`." : "Select the whole test, or add `--all`.",
  );
}

/** TypeScript follows a test through a `const`, for a variable that is never assigned again. */
function staysNarrowed(reference: CodeNode, extracted: CodeNode): boolean {
  const binding = bindingOf(reference);
  const isFixed = isVariable(binding) && writesOf(binding).length === 1 && !binding.declaration.is("hoisted");
  const isDiscriminant = extracted.is("member") && extracted.part("member.object") === reference;
  return isFixed && reference !== extracted && (isDiscriminant || (isTested(extracted) && !isPlace(extracted)));
}

/** The type to write for a value that would get another, or none, away from its place. */
export function contextualType(value: CodeNode): Type | undefined {
  if (!needsContext(value) || !hasContext(value)) return undefined;
  const expected = ifNameable(value, expectedTypeOf(value) ?? typeOfCallback(value));
  return requiredType(value, expected?.startsWith("Promise<") ? undefined : expected);
}

/** `(n: number) => number`, for the `(n) => n * 2` that a list of numbers is mapped with. */
function typeOfCallback(value: CodeNode): Type | undefined {
  const shape = value.is("closure") ? functionShape(value) : undefined;
  const result = shape?.body && !shape.isAsync && !shape.body.is("scope") ? typeOf(shape.body) : undefined;
  const parameters = shape?.parameters.map(
    ({ binding }) => binding && typeOfBinding(binding) && `${binding.name}: ${typeOfBinding(binding)}`,
  );
  return result && parameters?.every(Boolean) ? `(${parameters.join(", ")}) => ${result}` : undefined;
}

function needsContext(value: CodeNode): boolean {
  if (value.is("closure")) {
    return functionShape(value).parameters.some(({ type }) => !type) || value.descendants().some(isWidened);
  }
  if (value.is("branch", "parenthesized", "binary")) return value.children.some(needsContext);
  if (value.is("construction")) {
    return typeOf(value) === undefined && value.part("call.arguments")?.children.length === 0;
  }
  return value
    .descendants((node) => !node.is("call"))
    .some((node) => isWidened(node) || (node.is("closure") && needsContext(node)));
}

/** `[1, 2]` may be meant as a tuple, and `{ kind: "circle" }` as one member of a union. */
function isWidened(node: CodeNode): boolean {
  const isKnownScalar = (entry: CodeNode): boolean => !isLiteral(entry) && isScalar(entry.unit, typeOf(entry));
  const isExact = (entry: CodeNode): boolean =>
    entry.is("name", "spread") || entry.type === "number" || isKnownScalar(entry);
  return (
    node.type === "array" ||
    (node.type === "object" && !node.children.every((entry) => isExact(entry.child("value") ?? entry)))
  );
}

function hasContext(value: CodeNode): boolean {
  const node = withParentheses(value);
  if (value.type === "array" && value.children.length === 0) return true;
  if (node.is("member.object", "index.object", "loop.iterable")) return false;
  if (node.is("declarator.value")) {
    return (
      node.parent?.part("declarator.type") !== undefined ||
      node.parent?.part("declarator.target")?.is("destructuring") === true
    );
  }
  if (node.parent?.is("return")) return functionShape(node.enclosing("function") ?? node).result !== undefined;
  const isCallback = value.is("closure") && callTaking(node) !== undefined;
  return isCallback || !isOnlyInspected(value) || expectedTypeOf(value) !== undefined;
}

function inlined(inlining: Inlining, use: CodeNode, text: string): string {
  const { value } = inlining;
  if (withParentheses(use).is("call.callee") && value.is("member", "index")) {
    throw refusalAt(use, `Calling ${quoted(value)} directly would give it another \`this\`.`);
  }
  // `{ run }` becomes `{ run: () => {} }`, which names the function as before.
  if (!use.is("shorthand")) checkNameIsUnseen(value);
  if (!hasTypes(use.unit)) return text;
  checkNarrowsAlike(inlining, use);
  const type = typeToAssert(inlining, use);
  return type ? typescriptVariables.converted(text, type) : text;
}

function checkNarrowsAlike({ binding, value, uses, isKept }: Inlining, use: CodeNode): void {
  const isReference = value.descendants().every((node) => node.is("name", "self", "member", "member.name"));
  const reads = isKept ? readsOf(binding).map(({ node }) => node) : uses;
  const tests = reads
    .slice(0, -1)
    .filter((read) => read.start <= use.start && isNarrowedHere(read) && mayBeUnion(read));
  // A reference is narrowed as a name is, if the test and the code that relies on it both spell it out.
  const needsName = tests.length > 0 && (!isReference || uses.length < reads.length);
  const isInClosure = use.enclosing("function") !== value.enclosing("function");
  const isForgotten = isInClosure && value.descendants().some(isForgottenInClosure);
  if (!needsName && !isForgotten) return;
  throw refusalAt(
    use,
    `TypeScript narrows the type of \`${binding.name}\` here, which it would not do for ${quoted(value)}.`,
  );
}

/** A closure forgets what a test has shown of a property, and of a variable that is assigned again. */
function isForgottenInClosure(reference: CodeNode): boolean {
  const binding = bindingOf(reference);
  if (binding) return writesOf(binding).length > 1 && mayBeUnion(reference);
  if (!reference.is("member", "index") || reference.is("call.callee") || !mayBeUnion(reference)) return false;
  const others = functionAround(reference).descendants();
  return others.some((other) => other.start < reference.start && isSameCode(other, reference) && isNarrowedHere(other));
}

/** The type of the variable, where the value alone would have another that matters. */
function typeToAssert({ binding, value }: Inlining, use: CodeNode): Type | undefined {
  const declared = explicitTypeOf(binding);
  const { parent } = withParentheses(use);
  // `5 === 6` does not compile.
  const meetsLiteral = parent?.is("binary") && isNarrowedHere(use) && parent.children.some(isLiteral);
  if (isLiteral(value) && meetsLiteral) return declared ?? typeOf(value);
  // A variable of a union is narrowed to the member that it is given.
  const isOwn = declared === typeOf(value) || splitType(declared ?? "", "|").includes(typeOf(value) ?? "");
  const isImplied = isOwn || declared === expectedTypeOf(use) || isScalar(use.unit, declared);
  return isImplied ? undefined : declared;
}
