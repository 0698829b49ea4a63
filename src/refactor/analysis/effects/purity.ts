import { hasWord } from "../../languages/word-lists.js";
import { hasImmutableType } from "../../types/immutable.js";
import { typeOf } from "../../types/infer.js";
import { definitionsReachedBy } from "../../types/members.js";
import { isPassiveLibraryType } from "../../types/standard-library.js";
import { type Binding, bindingOf, definitionsOf, isDeclaredWith, targetsOf, valueGivenTo } from "../bindings.js";
import type { Argument, CallShape } from "../calls.js";
import { type CodeNode, ownNodes } from "../code-node.js";
import type { FunctionShape } from "../functions.js";
import { functionShape, isGenerator, receiverUses } from "../functions.js";
import { ANYTHING } from "./effect-set.js";
import { effectsOfBody, ownEffects } from "./effects.js";
import { assignmentsToField, isOwnObject } from "./fields.js";
import { sourceOf } from "./identity.js";
import { isPrivateObject } from "./state.js";

/**
 * Of the standard library's calls, some only `read`, some `print`, and some `change` the collection that is their
 * receiver. Of those in reach, a function that at most prints is `defined`, and a harmless constructor `builds`.
 */
export type CallKind = "reads" | "prints" | "changes" | "defined" | "builds" | "unknown";

export function kindOfCall(call: CallShape): CallKind {
  const { name, node } = call;
  // Ruby's `lambda { }` only makes a closure.
  if (name?.text === "lambda" && node.part("call.block")?.is("closure")) return "builds";
  if (!name || !hasHarmlessCallbacks(call, name)) return "unknown";
  const built = classBuiltBy(call, name);
  if (built) return hasHarmlessConstructors(built) ? "builds" : "unknown";
  const definitions = definitionsRunBy(call);
  const others = mayDispatch(call, definitions) ? namesakesOf(call).filter((each) => !definitions.includes(each)) : [];
  if (!definitions.every(onlyReadsAndPrints) || !others.every(isHarmless)) return "unknown";
  if (definitions.length > 0) return "defined";
  return node.is("accessor") ? "reads" : kindOfLibraryCall(call);
}

/** Whether any method of this name may be the one that runs: as an override, or since the receiver's type is unknown. */
function mayDispatch({ node, name, receiver }: CallShape, definitions: readonly CodeNode[]): boolean {
  // Go and Rust have no subclasses.
  const isOfOneType = node.unit.dialect.traits.noConstructors && !node.enclosing("class")?.is("interface");
  if (definitions.length > 0 && isOfOneType) return false;
  return receiver ? !hasImmutableType(receiver) : name !== undefined && bindingOf(name)?.isMember === true;
}

function kindOfLibraryCall(call: CallShape): CallKind {
  const { node, name, receiver } = call;
  const { impure, printing, changing, pure } = node.unit.dialect.library;
  const spellings = spellingsOf(call);
  const isAmong = (list: ReadonlySet<string>): boolean => spellings.some((spelling) => list.has(spelling));
  if (isAmong(impure)) return "unknown";
  if (isAmong(printing) || isLogging(call)) return "prints";
  if (receiver && hasImmutableType(receiver)) return "reads";
  if (isAmong(changing)) return "changes";
  const isConversion = name?.closest("type") !== undefined && !node.is("construction");
  return isConversion || isAmong(pure) ? "reads" : "unknown";
}

const LOGGERS = "log logger logging _log _logger @logger slog";
const LOG_LEVELS = "trace debug info warn warning error logtrace logdebug loginformation logwarning logerror";

/** `logger.debug(…)`, as every logging library spells it. */
function isLogging({ receiver, name }: CallShape): boolean {
  const logger = receiver?.part("member.name") ?? receiver;
  return hasWord(LOGGERS, logger?.text.toLowerCase() ?? "") && hasWord(LOG_LEVELS, name?.text.toLowerCase() ?? "");
}

/** The definitions that a call reaches, or the closures that a constant or a JavaScript prototype has under its name. */
export function definitionsRunBy(call: CallShape): CodeNode[] {
  const reached = definitionsReachedBy(call);
  if (reached.length > 0 || !call.name) return reached;
  if (!call.receiver) return closureNamed(call.name);
  if (!call.receiver.is("self")) return [];
  const values = assignmentsToField(call.node.unit, call.name.text).map(valueGivenTo);
  return values.every((value) => value?.is("closure")) ? values.flatMap((value) => value ?? []) : [];
}

function closureNamed(name: CodeNode): CodeNode[] {
  const binding = name.unit.dialect.traits.typed ? undefined : bindingOf(name);
  const value = binding && isDeclaredWith(binding, "const") ? valueGivenTo(binding.node) : undefined;
  return value?.is("closure") ? [value] : [];
}

/** Whether a call is known to leave its receiver, its arguments and all other state as they were. */
export function changesNothing(call: CallShape): boolean {
  return !["unknown", "changes"].includes(kindOfCall(call));
}

/** How the lists in `refactor.json` may name this call: `len`, `Math.abs`, `Math.*` or `.size`. */
export function spellingsOf({ receiver, node, name }: CallShape): string[] {
  if (!name) return [];
  if (!receiver) {
    const own = bindingOf(name);
    return own && own.kind !== "import" ? [] : [name.text];
  }
  const qualified = [`${receiver.text}.${name.text}`, `${receiver.text}.*`];
  const type = typeOf(receiver);
  const isForeign =
    type === undefined
      ? bindingOf(receiver)?.kind === "import" || isLikelyForeign(node, name)
      : !isPassiveLibraryType(node.unit, type);
  return isForeign ? qualified : [...qualified, `.${name.text}`];
}

/** Where types are written, an unknown one that has an `add` or a `get` is more likely a project's than the library's. */
function isLikelyForeign({ unit }: CodeNode, name: CodeNode): boolean {
  const { traits, library } = unit.dialect;
  return traits.typed && (library.changing.has(`.${name.text}`) || name.text === "get");
}

/** The methods of this file that have the name of a call. Only one of a derived class can stand in for the library's. */
function namesakesOf({ node: { unit }, name, receiver }: CallShape): CodeNode[] {
  const methods = unit.scopes.membersNamed(name?.text ?? "").flatMap(definitionsOf);
  const type = methods.length > 0 && receiver ? typeOf(receiver) : undefined;
  if (type === undefined || !unit.dialect.traits.typed || !isPassiveLibraryType(unit, type)) return methods;
  const isOfPlainClass = ({ owner }: FunctionShape): boolean =>
    owner?.part("class.name") !== undefined && !owner.part("class.base");
  return methods.filter((method) => !isOfPlainClass(functionShape(method)));
}

/** The functions that a call is given: closures, and definitions by name. */
export function callbacksOf(call: CallShape): CodeNode[] {
  return call.arguments.flatMap(({ value }) => {
    const binding = value.is("call") ? undefined : bindingOf(value);
    const definition = binding?.kind === "function" ? binding.declaration : sourceOf(value);
    return definition.is("function") ? [definition] : [];
  });
}

function hasHarmlessCallbacks(call: CallShape, name: CodeNode): boolean {
  const { takesCallback, pure } = name.unit.dialect.library;
  const mayBeCalled = ({ name: keyword, value }: Argument, position: number): boolean =>
    keyword === "key" || value.type === "block_argument" || (position === 0 && takesCallback.has(name.text));
  // `len`, `str.lower`, or Ruby's `&:upcase`.
  const isOfLibrary = (value: CodeNode): boolean =>
    !bindingOf(value) &&
    (pure.has(value.text) || pure.has(`.${value.part("member.name")?.text ?? value.text.replace("&:", "")}`));
  const isKnown = ({ value }: Argument): boolean =>
    sourceOf(value).is("function", "literal", "template") ||
    bindingOf(value)?.kind === "function" ||
    isOfLibrary(value) ||
    hasImmutableType(value);
  return call.arguments.filter(mayBeCalled).every(isKnown) && callbacksOf(call).every(isHarmless);
}

/** The class of `new Point()`, Python's and Rust's `Point()`, Ruby's `Point.new` or Rust's `Shape::Circle()`. */
function classBuiltBy({ receiver, node }: CallShape, name: CodeNode): CodeNode | undefined {
  const { bareCalls, ownership } = node.unit.dialect.traits;
  const isOnClass = bareCalls ? name.text === "new" : ownership && name.is("capitalized");
  const declaration = (receiver ? isOnClass && bindingOf(receiver) : bindingOf(name)) || undefined;
  return declaration?.declaration.is("class") ? declaration.declaration : undefined;
}

const verdicts = new WeakMap<CodeNode, boolean>();

/** Judges a definition once. While that is under way the answer is no, so that recursion ends. */
function verdictOn(definition: CodeNode, judge: () => boolean): boolean {
  if (!verdicts.has(definition)) verdicts.set(definition, false).set(definition, judge());
  return verdicts.get(definition) === true;
}

/** Whether making an object only stores values in it. */
function hasHarmlessConstructors(owner: CodeNode): boolean {
  if (owner.unit.dialect.traits.noConstructors) return true;
  return verdictOn(owner, () => {
    const members = owner.descendants((node) => node === owner || !node.is("function", "class", "field"));
    if (owner.part("class.base") || members.some(alsoRunsAtConstruction)) return false;
    const bodies = members.flatMap((node) =>
      node.is("constructor") ? (functionShape(node).body ?? []) : node.parts("declarator.value"),
    );
    const others = ownNodes(bodies).filter((node) => !(node.is("assignment") && targetsOf(node).every(isOwnField)));
    const { acts, stateWritten, stateRead, changes } = ownEffects(others);
    // A named piece of state, such as a counter, may differ by the time that the object is made.
    return !acts && stateWritten.size + changes.size === 0 && [...stateRead].every((field) => field === ANYTHING);
  });
}

/** Python's `__post_init__`, and a Java initializer block. */
function alsoRunsAtConstruction(member: CodeNode): boolean {
  return (
    member.part("function.name")?.text === "__post_init__" ||
    (member.is("scope") && member.parent?.is("class.body") === true)
  );
}

function isOwnField(target: CodeNode): boolean {
  if (target.text.startsWith("@@")) return false;
  return isOwnObject(target.part("member.object")) || receiverUses([target])[0] === target;
}

/** Whether a function does nothing but work out its result. */
export function isHarmless(definition: CodeNode): boolean {
  return onlyReadsAndPrints(definition) && !effectsOfBody(definition).acts;
}

function onlyReadsAndPrints(definition: CodeNode): boolean {
  return verdictOn(definition, () => {
    const { body, isAsync } = functionShape(definition);
    // A Python decorator may put any other function in its place.
    const isWrapped = definition.parent?.type === "decorated_definition" && !definition.is("getter");
    if (!body || isAsync || isWrapped || isGenerator(definition)) return false;
    const { stateWritten, changes, writes } = effectsOfBody(definition);
    const raises = (node: CodeNode): boolean =>
      node.is("throw", "propagate") || (node.is("assertion") && node.is("macro"));
    if (ownNodes([body]).some(raises)) return false;
    const isOwn = (binding: Binding): boolean => definition.contains(binding.node);
    return stateWritten.size === 0 && [...changes].every(isPrivateObject) && [...writes].every(isOwn);
  });
}
