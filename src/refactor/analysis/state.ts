import { hasImmutableType } from "../types/immutable.js";
import { typeOf } from "../types/infer.js";
import { classNamed, packageBinding } from "../types/members.js";
import { isLibraryConstant, pointeeOf } from "../types/standard-library.js";
import {
  type Binding,
  bindingOf,
  isDeclaredWith,
  isLocal,
  isVariable,
  readsOf,
  valueGivenTo,
  writesOf,
} from "./bindings.js";
import { type CallShape, callOn, callShape, callTaking } from "./calls.js";
import type { CodeNode } from "./code-node.js";
import { isTarget, objectOf, rootOf, withParentheses } from "./expressions.js";
import { functionShape, methodAround, receiverBinding } from "./functions.js";
import { capturesOf } from "./liveness.js";
import type { Unit } from "./unit.js";

// Which variables, fields and objects other code can change behind a function's back.

/** Whether code elsewhere can assign the variable that a name means. */
export function isSharedVariable(name: CodeNode): boolean {
  const { typed, implicitReceiver, packageVariables, ownership } = name.unit.dialect.traits;
  const binding = bindingOf(name) ?? (name.is("member.object", "call.callee") ? undefined : packageBinding(name));
  if (!binding) return typed && implicitReceiver && !looksConstant(name);
  if (binding.kind === "field") return !isSettledField(name);
  // A JavaScript import follows the exporter's `let`.
  if (binding.kind === "import" && name.unit.dialect.id === "typescript") return !looksConstant(name);
  if (!isVariable(binding)) return false;
  if (!isLocal(binding) && (packageVariables || (ownership && isDeclaredWith(binding, "mut")))) return true;
  const hasPointer = !ownership && binding.occurrences.some(({ node }) => node.parent?.is("address"));
  const isReference = binding.kind === "parameter" && isDeclaredWith(binding, "ref");
  return (
    hasPointer || isReference || (writesOf(binding).length > 1 && capturesOf(binding).some(({ writer }) => writer))
  );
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

const assignedFields = new WeakMap<Unit, Map<string, CodeNode[]>>();

/** The targets of all assignments to a field of this name, on any object. */
export function assignmentsToField(unit: Unit, name: string): CodeNode[] {
  let byName = assignedFields.get(unit);
  if (!byName) {
    byName = new Map();
    for (const node of unit.nodes) {
      const isField = node.is("member", "state", "call") || (node.is("name") && bindingOf(node)?.isMember);
      if (!isField || !isTarget(node) || node.is("declarator.target")) continue;
      const key = (node.part("member.name") ?? node.part("call.name") ?? node).text;
      byName.set(key, [...(byName.get(key) ?? []), node]);
    }
    assignedFields.set(unit, byName);
  }
  return byName.get(name) ?? [];
}

/** Whether a field of the method's own object keeps the value that it was made with. */
export function isSettledField(name: CodeNode): boolean {
  const namesakes = name.unit.scopes.membersNamed(name.text);
  const assignments = assignmentsToField(name.unit, name.text);
  if (isInConstructor(name) && assignments.length > 0) return false;
  if (namesakes.length > 0 && namesakes.every(isFinal)) return true;

  const isOwn = !name.is("member.name") || isOwnObject(name.parent?.part("member.object"));
  const isDefinedHere = namesakes.length > 0 || assignments.length > 0;
  return isOwn && isDefinedHere && !mayBeSetFromOutside(name, namesakes) && assignments.every(isInConstructor);
}

export function isInConstructor(node: CodeNode): boolean {
  return node.enclosing("function")?.is("constructor") === true;
}

function isFinal(binding: Binding): boolean {
  return binding.kind === "constant" || ["final", "readonly", "const"].some((word) => isDeclaredWith(binding, word));
}

function mayBeSetFromOutside(name: CodeNode, namesakes: readonly Binding[]): boolean {
  const { typed, noConstructors, bareCalls } = name.unit.dialect.traits;
  const isProperty = ({ kind, declaration }: Binding): boolean =>
    kind !== "field" || declaration.children.some((child) => child.field === "accessors" || child.is("getter"));
  if (noConstructors || namesakes.some(isProperty)) return true;
  // Ruby's `attr_accessor :total` writes `@total`.
  if (bareCalls) return name.unit.file.text.includes(`:${name.text.slice(1)}`);
  return typed && !namesakes.every((binding) => isDeclaredWith(binding, "private"));
}

/** `this`, or the name that a method gives its receiver. */
export function isOwnObject(object: CodeNode | undefined): boolean {
  if (!object || object.is("self")) return object !== undefined;
  const binding = bindingOf(object);
  const method = binding && methodAround(object);
  return method !== undefined && binding === receiverBinding(method);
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
  return isOnlyTheWay || isOfEnum || name === name.toUpperCase() || isLibraryConstant(member.unit, member.text);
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
      writesOf(binding).every(({ node }) => isFresh(valueGivenTo(node))) &&
      readsOf(binding).every(({ node }) => keepsNoReference(withParentheses(node))));
  privateObjects.set(binding, known);
  return known;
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

const getters = new WeakMap<Unit, CodeNode[]>();

/** The functions that reading a property of this name may run, in any class or object of the file. */
export function gettersNamed(name: CodeNode): CodeNode[] {
  const { unit, text } = name;
  const all = getters.get(unit) ?? unit.nodes.filter((node) => node.is("getter"));
  getters.set(unit, all);
  const nameOf = (getter: CodeNode): CodeNode | undefined =>
    getter.part("function.name") ?? getter.enclosing("field")?.part("declarator.target");
  return all.filter(
    (getter) => nameOf(getter)?.text === text && mayBelongTo(getter, name.parent?.part("member.object")),
  );
}

/** A getter of a class with no base is out of the question for an object that is known to be of another class. */
function mayBelongTo(getter: CodeNode, object: CodeNode | undefined): boolean {
  const owner = getter.enclosing("class", "allocation");
  const type = object && typeOf(object);
  const other = type && classNamed(getter.unit, pointeeOf(getter.unit, type).name);
  const isUnrelated = (node: CodeNode): boolean =>
    node.is("class") && !node.is("interface") && !node.part("class.base");
  return !(owner && other && owner !== other && isUnrelated(owner) && isUnrelated(other));
}

/** Whether there is a sign that a value of unknown type is a collection or another object, and not a number. */
export function isSeenAsObject(binding: Binding): boolean {
  return binding.occurrences.some(({ node, writer }) => {
    if (writer) return valueGivenTo(node)?.is("allocation", "construction") === true;
    const call = callOn(node);
    return call
      ? node.unit.dialect.library.changing.has(`.${call.name?.text}`)
      : node.is("index.object", "loop.iterable");
  });
}

/** Whether a value of unknown type is used as only a number can be, if it is no collection. */
export function isSeenAsNumber({ node, occurrences }: Binding): boolean {
  return !node.unit.dialect.traits.typed && occurrences.some((use) => isArithmetic(withParentheses(use.node).parent));
}

export function isArithmetic(operation: CodeNode | undefined): boolean {
  if (!operation?.is("binary")) return false;
  const hasNumber = operation.children.some(({ text }) => Number.isFinite(Number(text)));
  return hasNumber || ["-", "*", "/", "//", "**"].includes(operation.operator ?? "");
}

/** In Rust, what is neither `mut` nor behind a `&mut` or a cell cannot change at all. */
export function isFrozen(place: CodeNode): boolean {
  const { unit } = place;
  if (
    !unit.dialect.traits.ownership ||
    ["Cell", "Mutex", "RwLock", "Atomic"].some((word) => unit.file.text.includes(word))
  )
    return false;
  const root = rootOf(place);
  const method = root.is("self") ? methodAround(root) : undefined;
  if (method) return functionShape(method).receiver?.has("mut") === false;
  if (root.is("call"))
    return [callShape(root).receiver ?? [], callShape(root).arguments.map(({ value }) => value)].flat().every(isFrozen);
  const binding = bindingOf(root);
  const type = typeOf(root);
  if (!binding || type === undefined || isDeclaredWith(binding, "mut") || binding.node.parent?.has("mut"))
    return root.is("literal");
  // A borrow of a local holds only until that is changed.
  return binding.kind === "parameter" ? !type.includes("mut") : !type.includes("&");
}
