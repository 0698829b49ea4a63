import { isUntyped } from "../../types/expected.js";
import { hasImmutableType } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { classNamed, packageBinding } from "../../types/members.js";
import { isLibraryConstant } from "../../types/standard-library.js";
import {
  type Binding,
  bindingOf,
  isDeclaredWith,
  isLocal,
  isVariable,
  readsOf,
  valueGivenTo,
  writesOf,
} from "../bindings.js";
import { type CallShape, callOn, callShape, callTaking, valuesGivenTo } from "../calls.js";
import type { CodeNode } from "../code-node.js";
import { objectOf, rootOf, withParentheses } from "../expressions.js";
import { capturesOf } from "../flow/liveness.js";
import { functionShape, methodAround } from "../functions.js";
import type { Unit } from "../unit.js";
import { assignmentsToField, isSettledField } from "./fields.js";
import { isPointedTo } from "./mutations.js";

// Which variables and objects other code can change behind a function's back.

/** Whether code elsewhere can assign the variable that a name means. */
export function isSharedVariable(name: CodeNode): boolean {
  const { id, traits } = name.unit.dialect;
  const binding = bindingOf(name) ?? (name.is("member.object", "call.callee") ? undefined : packageBinding(name));
  // In Java and C# it may be an inherited field.
  if (!binding) return traits.typed && traits.implicitReceiver && !looksConstant(name);
  if (binding.kind === "field") return !isSettledField(name);
  // A JavaScript import follows the exporter's `let`.
  if (binding.kind === "import") return id === "typescript" && !looksConstant(name);
  return isVariable(binding) && (isGlobalVariable(binding) || hasAlias(binding) || isAssignedByClosure(binding));
}

/** One of a Go package, or a Rust `static mut`. */
function isGlobalVariable(binding: Binding): boolean {
  const { packageVariables, ownership } = binding.node.unit.dialect.traits;
  return !isLocal(binding) && (packageVariables || (ownership && isDeclaredWith(binding, "mut")));
}

/** Whether it can be changed under another name. */
export function hasAlias(binding: Binding): boolean {
  const { ownership } = binding.node.unit.dialect.traits;
  const hasPointer = !ownership && binding.occurrences.some(({ node }) => isPointedTo(node));
  return hasPointer || (binding.kind === "parameter" && isDeclaredWith(binding, "ref"));
}

function isAssignedByClosure(binding: Binding): boolean {
  return writesOf(binding).length > 1 && capturesOf(binding).some(({ writer }) => writer);
}

const doubtedNames = new WeakMap<Unit, ReadonlySet<string>>();

/** Whether a name with no binding is one that the file doubts, as by `typeof window` or `defined?(Rails)`. */
export function mayBeUndeclared(name: CodeNode): boolean {
  const { unit } = name;
  const doubted = doubtedNames.get(unit) ?? new Set(unit.nodes.filter(isProbed).map(({ text }) => text));
  doubtedNames.set(unit, doubted);
  return doubted.has(name.text) && !isProbed(name);
}

/** Whether the code only asks here if there is anything of this name. */
export function isProbed(node: CodeNode): boolean {
  if (!node.is("name") || bindingOf(node)) return false;
  const { parent } = withParentheses(node);
  return parent?.is("unary") === true && ["typeof", "defined?"].includes(parent.operator ?? "");
}

function looksConstant(name: CodeNode): boolean {
  return name.text === name.text.toUpperCase() || name.is("member.object", "call.receiver", "call.callee");
}

/** Whether the chain starts with the name of a class or a package, not of a variable. */
export function isOfPackage(node: CodeNode): boolean {
  const root = rootOf(node);
  // The `int` of C#'s `int.MaxValue`.
  if (root.type === "predefined_type") return true;
  const kind = bindingOf(root)?.kind;
  const isValue = kind !== undefined && ["variable", "parameter", "field", "constant"].includes(kind);
  return root.is("name") && !root.is("call") && !isValue;
}

/** `Math.PI`, `math.pi`, `Colour.Red`, and the `System.out` of `System.out.println()`. */
export function isPackageConstant(member: CodeNode): boolean {
  const name = member.part("member.name")?.text;
  if (name === undefined || !isOfPackage(member) || assignmentsToField(member.unit, name).length > 0) return false;
  const isOnlyTheWay = callOn(member) !== undefined || member.is("member.object");
  const isOfEnum = classNamed(member.unit, member.part("member.object")?.text ?? "")?.type === "enum_declaration";
  const isOfLibrary = isLibraryConstant(member.unit, member.text) || isUntyped(member);
  return isOnlyTheWay || isOfEnum || name === name.toUpperCase() || isOfLibrary;
}

const privateObjects = new WeakMap<Binding, boolean>();

/** Whether a local holds an object made here that nothing else can reach until it is returned. */
export function isPrivateObject(binding: Binding | undefined): boolean {
  if (binding?.kind !== "variable" || !isLocal(binding)) return false;
  const isFresh = (value: CodeNode | undefined): boolean =>
    value?.is("allocation", "construction") === true && !value.is("deferred");
  const known =
    privateObjects.get(binding) ??
    (capturesOf(binding).length === 0 &&
      writesOf(binding).every(({ node, writer }) => isFresh(valueGivenTo(node)) && !isChained(writer)) &&
      readsOf(binding).every(({ node }) => keepsNoReference(withParentheses(node))));
  privateObjects.set(binding, known);
  return known;
}

/** The `rows = []` of `all = rows = []` hands its value on. */
function isChained(writer: CodeNode | undefined): boolean {
  if (!writer?.is("assignment")) return false;
  return !writer.is("statement") && writer.parent?.type !== "expression_statement";
}

function keepsNoReference(use: CodeNode): boolean {
  const { parent } = use;
  const call = callOn(use);
  if (call) return givesNoView(call);
  const taker = callTaking(use)?.call;
  if (taker) return ["len", "join"].includes(taker.name?.text ?? "");
  if (!parent || objectOf(parent) !== use) {
    return use.is("loop.iterable", "statement", "branch.condition") || parent?.is("return", "interpolation") === true;
  }
  // A slice, a pointer and Python's `items.append` all lead back to the object.
  const isBoundMethod = parent.is("member") && use.unit.dialect.traits.receiverIsFirstParameter;
  return (
    !isBoundMethod &&
    parent.type !== "slice_expression" &&
    parent.enclosing("address", "statement")?.is("address") !== true
  );
}

/** `keys()` gives a view of its object, and `append()` may give the object itself. */
function givesNoView({ node, name }: CallShape): boolean {
  const { pure, changing, returnsExisting } = node.unit.dialect.library;
  const spelling = `.${name?.text}`;
  const isUsedUpAtOnce = node.is("loop.iterable", "statement") || node.parent?.type === "expression_statement";
  const givesElement = returnsExisting.has(name?.text ?? "") || spelling === ".pop" || hasImmutableType(node);
  return (pure.has(spelling) || changing.has(spelling)) && (isUsedUpAtOnce || givesElement);
}

const CELLS = ["Cell", "Mutex", "RwLock", "Atomic"];

/** In Rust, what is neither `mut` nor behind a `&mut` or a cell cannot change at all. */
export function isFrozen(place: CodeNode): boolean {
  const { dialect, file } = place.unit;
  if (!dialect.traits.ownership || CELLS.some((word) => file.text.includes(word))) return false;
  const root = rootOf(place);
  const method = root.is("self") ? methodAround(root) : undefined;
  if (method) return functionShape(method).receiver?.has("mut") === false;
  if (root.is("call")) return valuesGivenTo(callShape(root)).every(isFrozen);
  const binding = bindingOf(root);
  const type = typeOf(root);
  if (!binding || type === undefined) return root.is("literal");
  if (isDeclaredWith(binding, "mut") || binding.node.parent?.has("mut")) return false;
  // A borrow of a local holds only until that is changed.
  return binding.kind === "parameter" ? !type.includes("mut") : !type.includes("&");
}
