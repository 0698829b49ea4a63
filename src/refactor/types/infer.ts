import { type Binding, bindingOf, targetsOf, valueGivenTo, writesOf } from "../analysis/bindings.js";
import { callShape } from "../analysis/calls.js";
import { type CodeNode, ownNodes } from "../analysis/code-node.js";
import { withoutParentheses } from "../analysis/expressions.js";
import { isOptionalChain } from "../analysis/flow/evaluation.js";
import { functionShape, isGenerator } from "../analysis/functions.js";
import type { Unit } from "../analysis/unit.js";
import { typeOfCall } from "./calls.js";
import {
  classNamed,
  declaredTypeOf,
  implicitOwnerOf,
  membersOf,
  ownerTypeOf,
  packageBinding,
  typeParametersOf,
} from "./members.js";
import { typeOfBinary, typeOfUnary } from "./operators.js";
import { libraryGlobalType, libraryMemberType, pointeeOf, typeDataOf } from "./standard-library.js";
import { suppliedTypeOf } from "./supplied.js";
import { commonType, shapeOf, substitute, type Type, UNKNOWN } from "./type.js";

// Every function here answers undefined rather than guess.

/** Questions now being worked on. One that comes round to itself has no answer by that way. */
const pending = new Set<CodeNode | Binding>();
/** Only answers to questions asked from outside: inner ones may be cut short by `pending`. */
const answers = new WeakMap<CodeNode | Binding, Type | undefined>();
/**
 * Inner questions that found no answer without being cut short, until the outer one is done. Several rules ask for the
 * type of a call's receiver, so without these the work would multiply with each link of a chain.
 */
const unanswered = new Set<CodeNode | Binding>();
let timesCutShort = 0;
const MAX_DEPTH = 40;
/** Past this many, in a cycle or a very long chain, a question that was cut short is not asked again either. */
const MAX_CUTS = 200;

function ask(question: CodeNode | Binding, work: () => Type | typeof UNKNOWN | undefined): Type | undefined {
  if (answers.has(question) || unanswered.has(question)) return answers.get(question);
  if (pending.has(question) || pending.size > MAX_DEPTH) {
    timesCutShort++;
    return undefined;
  }
  const cutsBefore = timesCutShort;
  pending.add(question);
  try {
    const found = work();
    const answer = found === UNKNOWN ? undefined : found;
    if (answer !== undefined || pending.size === 1) answers.set(question, answer);
    else if (timesCutShort === cutsBefore || timesCutShort > MAX_CUTS) unanswered.add(question);
    return answer;
  } finally {
    pending.delete(question);
    if (pending.size === 0) forgetFailures();
  }
}

function forgetFailures(): void {
  unanswered.clear();
  timesCutShort = 0;
}

/** The static type of an expression. A variable has its declared type, even where a test has narrowed it. */
export function typeOf(node: CodeNode): Type | undefined {
  return suppliedTypeOf(node) ?? ask(node, () => node.unit.dialect.types.typeOf(node) ?? sharedTypeOf(node));
}

export function typeOfBinding(binding: Binding): Type | undefined {
  const { types } = binding.node.unit.dialect;
  return (
    suppliedTypeOf(binding.node) ?? ask(binding, () => types.typeOfBinding?.(binding) ?? sharedTypeOfBinding(binding))
  );
}

/** The type that a binding's declaration spells out. */
export function explicitTypeOf(binding: Binding): Type | undefined {
  const written = declaredTypeOf(binding)?.text;
  return written && !typeDataOf(binding.node.unit).inferred?.includes(written) ? written : undefined;
}

function sharedTypeOfBinding(binding: Binding): Type | undefined {
  if (binding.declaration.is("function", "class", "import", "rest")) return undefined;
  const explicit = explicitTypeOf(binding);
  if (explicit || binding.kind === "parameter") return explicit;
  if (!binding.node.unit.dialect.traits.declaresByAssignment) return typeGivenTo(binding.node);
  // With no declaration to go by, every assignment must agree.
  const plain = writesOf(binding).filter(({ writer }) => !writer?.is("update"));
  const type = commonType(plain.map(({ node }) => typeGivenTo(node)));
  const keepsType = ({ writer }: { writer: CodeNode | undefined }): boolean => {
    const value = writer?.is("update") ? writer.part("assignment.value") : undefined;
    const right = value && typeOf(value);
    const operator = writer?.operator?.slice(0, -1) ?? "";
    return !value || (!!type && !!right && value.unit.dialect.types.arithmetic(operator, type, right) === type);
  };
  return writesOf(binding).every(keepsType) ? type : undefined;
}

/** The type of what a target gets: a value, an element of a loop, or a piece of either. */
export function typeGivenTo(target: CodeNode): Type | undefined {
  const { unit, parent } = target;
  const value = valueGivenTo(target);
  if (value) return typeOf(value);
  if (target.is("loop.target")) return typeOfElement(target);
  if (!parent) return undefined;
  if (parent.is("destructuring") && !target.is("declarator.target", "assignment.target")) {
    const isPositional =
      parent.children.every((piece) => piece.is("name") || piece.type === parent.type) && !parent.text.startsWith("{");
    return isPositional ? pieceOf(unit, typeGivenTo(parent), parent.children.indexOf(target)) : undefined;
  }
  const writer = target.enclosing("declarator", "assignment");
  const [whole, second] = writer?.parts("declarator.value", "assignment.value") ?? [];
  return writer && whole && !second ? pieceOf(unit, typeOf(whole), targetsOf(writer).indexOf(target)) : undefined;
}

function typeOfElement(target: CodeNode): Type | undefined {
  const iterable = target.enclosing("loop")?.part("loop.iterable");
  // The second `for` of a comprehension has an iterable of its own.
  const isOwn = target.parent?.is("loop") || iterable?.parent === target.parent;
  return isOwn && !target.parent?.has("await") ? typeOfLibraryMember(iterable, "for") : undefined;
}

function pieceOf(unit: Unit, tuple: Type | undefined, position: number): Type | undefined {
  const shape = tuple === undefined ? undefined : shapeOf(resolveAlias(unit, tuple), unit.dialect.types);
  return shape?.name === "()" || shape?.name === "tuple" ? shape.arguments[position] : undefined;
}

/** What a name such as `type Row = [string, number]` stands for. */
export function resolveAlias(unit: Unit, type: Type): Type {
  const isBareName = shapeOf(type, unit.dialect.types).name === type;
  return (isBareName ? classNamed(unit, type)?.part("class.alias")?.text : undefined) ?? type;
}

function sharedTypeOf(node: CodeNode): Type | undefined {
  const { unit } = node;
  if (node.is("parenthesized")) return withoutParentheses(node) === node ? undefined : typeOf(withoutParentheses(node));
  if (node.is("member", "index", "call") && isOptionalChain(node)) return undefined;
  if (node.is("construction")) return node.part("call.callee")?.text;
  if (node.is("call")) return typeOfCall(callShape(node));
  if (node.is("name")) return typeOfName(node);
  if (node.is("self")) return selfTypeOf(node);
  if (node.is("cast")) return node.part("cast.type")?.text;
  if (node.is("member")) return typeOfMember(node);
  if (node.is("index")) return typeOfLibraryMember(node.part("index.object"), "[]");
  if (node.is("await")) return typeOfLibraryMember(node.children[0], "await");
  if (node.is("assignment")) return typeOfFirst(node.parts("assignment.target"));
  if (node.is("binary")) return typeOfBinary(node);
  if (node.is("unary")) return typeOfUnary(node);
  if (node.is("branch") && !unit.dialect.traits.blocksHaveValues) {
    return commonType(node.parts("branch.arm", "branch.otherwise").map(typeOf));
  }
  return undefined;
}

function typeOfFirst([node]: readonly CodeNode[]): Type | undefined {
  return node && typeOf(node);
}

function typeOfName(name: CodeNode): Type | undefined {
  const binding = bindingOf(name) ?? packageBinding(name);
  if (binding) return typeOfBinding(binding);
  const owner = implicitOwnerOf(name);
  return owner && typeOfField(name.unit, owner, name.text);
}

/** The class round a node, with its type parameters. */
export function selfTypeOf(node: CodeNode): Type | undefined {
  const owner = node.enclosing("class");
  const name = owner?.part("class.name")?.text ?? owner?.part("class.extended")?.text;
  if (!owner || !name || !owner.part("class.name")) return name;
  const parameters = typeParametersOf(owner);
  return parameters.length > 0 ? `${name}<${parameters.join(", ")}>` : name;
}

export function typeOfLibraryMember(object: CodeNode | undefined, member: string): Type | undefined {
  const type = object && typeOf(object);
  return object && type && libraryMemberType(object.unit, resolveAlias(object.unit, type), member);
}

function typeOfMember(node: CodeNode): Type | undefined {
  const object = node.part("member.object");
  const name = node.part("member.name")?.text;
  const owner = object && ownerTypeOf(object);
  if (!name || !owner) return libraryGlobalType(node.unit, node.text, () => []);
  return typeOfField(node.unit, owner, name) ?? typeOfLibraryMember(object, name);
}

export function typeOfField(unit: Unit, owner: Type, name: string): Type | undefined {
  const [member] = membersOf(unit, pointeeOf(unit, owner).name, name).filter(
    ({ kind, declaration }) => kind !== "function" || declaration.is("getter"),
  );
  if (!member || member.declaration.has("?")) return undefined;
  const type = member.kind === "function" ? resultTypeOf(member.declaration) : typeOfBinding(member);
  return type && substitute(type, classArguments(member.declaration, owner));
}

/** What the type parameters of a member's class are, for an object of type `owner`. */
export function classArguments(member: CodeNode, owner: Type | undefined): Map<string, Type | undefined> {
  const declaration = member.enclosing("class");
  if (!declaration) return receiverArguments(member, owner);
  const own = selfTypeOf(member);
  const [actual, declared] = [owner, own].map((type) =>
    type === undefined ? undefined : pointeeOf(member.unit, type),
  );
  const given = actual?.name === declared?.name ? withoutLifetimes(actual?.arguments) : [];
  const argumentFor = (name: string): Type | undefined => {
    const argument = given[withoutLifetimes(declared?.arguments).indexOf(name)];
    // A wildcard such as `? extends T` cannot be written as the type of a variable.
    return argument?.startsWith("?") ? undefined : argument;
  };
  const values = new Map(typeParametersOf(declaration).map((name) => [name, argumentFor(name)]));
  return values.set("Self", declared?.arguments.length ? actual?.type : own);
}

/** A Go method gives the type parameters names of its own, as in `func (s *Stack[T]) Pop() T`. */
function receiverArguments(method: CodeNode, owner: Type | undefined): Map<string, Type | undefined> {
  const written = method.part("function.receiver")?.part("declarator.type")?.text;
  if (written === undefined) return new Map();
  const declared = pointeeOf(method.unit, written);
  const actual = owner === undefined ? undefined : pointeeOf(method.unit, owner);
  const given = actual?.name === declared.name ? actual.arguments : [];
  return new Map(declared.arguments.map((name, position) => [name, given[position]]));
}

function withoutLifetimes(typeArguments: readonly Type[] = []): Type[] {
  return typeArguments.filter((argument) => !argument.startsWith("'") || argument.endsWith("'"));
}

/** The written result type of a function or, where the language infers it, the one type that it returns. */
export function resultTypeOf(definition: CodeNode): Type | undefined {
  const { result, body, isAsync } = functionShape(definition);
  // In Python and Rust, the written type of an asynchronous function is not what a call gives, but what awaiting does.
  if (result) return isAsync && definition.unit.dialect.traits.receiverIsWritten ? undefined : writtenResult(result);
  if (!body?.children.at(-1)?.is("return") || isAsync || isGenerator(definition)) return undefined;
  const returns = ownNodes([body]).filter((node) => node.is("return"));
  return commonType(returns.map(({ children }) => typeOfFirst(children)));
}

/** Without the names that Go's results may have. */
function writtenResult(result: CodeNode): Type | undefined {
  const { children } = result;
  if (children.length === 0 || !children.every((child) => child.is("parameter"))) return result.text;
  const types = children.flatMap((child) => targetsOf(child).map(() => child.part("declarator.type")?.text));
  return types.length === 1 ? types[0] : `(${types.join(", ")})`;
}
