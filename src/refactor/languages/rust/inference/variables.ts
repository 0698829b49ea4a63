import { type Binding, readsOf, valueGivenTo, writesOf } from "../../../analysis/bindings.js";
import { callOn, callShape, callTaking } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isShift } from "../../../analysis/expressions.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { explicitTypeOf, resolveAlias } from "../../../types/infer.js";
import { shapeOf, type Type, UNKNOWN } from "../../../types/type.js";
import { rustTypes } from "../types.js";
import { withHoleFilled } from "./calls.js";
import { typeOfAll } from "./expressions.js";
import { typeOfLinkedNumbers } from "./linked-numbers.js";
import { defaultNumberType, leavesTypeOpen, NUMBERS, takesTypeFromPlace } from "./numbers.js";
import { typeOfPattern } from "./patterns.js";

export function typeOfVariable(binding: Binding): Type | typeof UNKNOWN {
  const explicit = explicitTypeOf(binding);
  const value = valueGivenTo(binding.node);
  if (explicit) return withHoleFilled(explicit, value) ?? UNKNOWN;
  const source = value ?? untypedRangeOf(binding);
  const own = source && takesTypeFromPlace(source) ? undefined : typeOfPattern(binding.node);
  return own ?? typeFromUses(binding, source) ?? typeOfLinkedNumbers(binding) ?? UNKNOWN;
}

/** The start of the `0..5` that a loop variable runs over, if neither end has a type. */
function untypedRangeOf({ node }: Binding): CodeNode | undefined {
  const range = node.is("loop.target") ? node.enclosing("loop")?.part("loop.iterable") : undefined;
  return range?.type === "range_expression" && range.children.every(takesTypeFromPlace) ? range.children[0] : undefined;
}

/** Rust infers `let mut total = 0` from what is done with `total`. */
function typeFromUses(binding: Binding, value: CodeNode | undefined): Type | undefined {
  const writers = writesOf(binding).flatMap(({ writer }) => writer ?? []);
  const assigned = writers.filter((writer) => !isShift(writer)).flatMap((writer) => writer.parts("assignment.value"));
  const reads = readsOf(binding)
    .filter(({ writer }) => !writer)
    .map(({ node }) => node);
  if (value && takesTypeFromPlace(value) && !value.is("call")) return typeOfNumber(value, assigned, reads);
  if (!value && !binding.declaration.is("declaration")) return undefined;
  const replaced = writers
    .filter((writer) => !writer.is("update"))
    .flatMap((writer) => writer.parts("assignment.value"));
  // What is asked of a borrow may be only what it can be coerced to.
  const asked = reads
    .filter((read) => !read.parent?.is("binary", "unary"))
    .map(askedOf)
    .find((type) => type && !type.startsWith("&"));
  return typeOfAll(replaced) ?? (value && typeOfFilled(value, reads)) ?? asked;
}

function typeOfNumber(value: CodeNode, assigned: readonly CodeNode[], reads: readonly CodeNode[]): Type | undefined {
  const given = typeOfAll(assigned);
  const asked = [given && rustTypes.arithmetic("+", given, given), ...reads.map(askedOf)];
  const found = asked.find((type) => type !== undefined && NUMBERS.includes(type));
  if (found || value.descendants().some((node) => node.is("call"))) return found;
  return assigned.every(takesTypeFromPlace) && reads.every(leavesTypeOpen) ? defaultNumberType(value) : undefined;
}

/** The type that is expected of a use, through `Ok(…)`, `Some(…)` and tuples too. */
function askedOf(use: CodeNode): Type | undefined {
  const call = callTaking(use)?.call;
  const isWrapped = call && !call.receiver && ["Ok", "Some"].includes(call.name?.text ?? "");
  const tuple = use.parent?.type === "tuple_expression" ? use.parent : undefined;
  const outer = isWrapped ? call.node : tuple;
  if (!outer) return expectedTypeOf(use);
  const whole = askedOf(outer);
  return whole && shapeOf(resolveAlias(use.unit, whole), rustTypes).arguments[tuple?.children.indexOf(use) ?? 0];
}

/** A collection that starts empty, or full of untyped numbers, has the type of what is put in it. */
function typeOfFilled(value: CodeNode, uses: readonly CodeNode[]): Type | undefined {
  const maker = value.is("call") ? callShape(value) : undefined;
  const isEmpty = ["new", "with_capacity"].includes(maker?.name?.text ?? "");
  const collection = maker?.name?.text === "vec!" ? "Vec" : isEmpty && maker?.receiver?.text;
  const calls = uses.flatMap((use) => callOn(use) ?? []);
  const argumentsOf = (methods: readonly string[], position: number): CodeNode[] =>
    calls
      .filter(({ name }) => methods.includes(name?.text ?? ""))
      .flatMap((call) => call.arguments[position]?.value ?? []);
  if (collection === "HashMap" || collection === "BTreeMap") {
    const [key, item] = [argumentsOf(["insert", "entry"], 0), argumentsOf(["insert"], 1)].map(typeOfAll);
    return key && item && `${collection}<${key}, ${item}>`;
  }
  if (!["Vec", "VecDeque", "HashSet", "BTreeSet"].includes(collection || "")) return undefined;
  const stored = uses.flatMap((use) => (use.is("index.object") && use.parent && valueGivenTo(use.parent)) || []);
  const adders = String(collection).endsWith("Set") ? ["insert"] : ["push", "push_back", "push_front"];
  const element = typeOfAll([...argumentsOf(adders, 0), ...stored]);
  return element && `${collection}<${element}>`;
}
