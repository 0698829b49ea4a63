import { bindingOf, functionAround, valueGivenTo } from "../analysis/bindings.js";
import type { CallShape } from "../analysis/calls.js";
import { callTaking, matchArguments } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isShift, otherOperandOf, withoutParentheses, withParentheses } from "../analysis/expressions.js";
import { givesValue } from "../analysis/flow/exits.js";
import { functionShape, type Parameter } from "../analysis/functions.js";
import { asNamedAt } from "./calls.js";
import { explicitTypeOf, resultTypeOf, selfTypeOf, typeOf, typeOfBinding, typeOfField } from "./infer.js";
import { definitionsReachedBy, membersOf, typeParametersOf } from "./members.js";
import { libraryGlobalType, libraryMemberType, pointeeOf } from "./standard-library.js";
import { commonType, shapeOf, type Type, wordsOfType } from "./type.js";

const SAME_AS_RESULT = ["+", "-", "*", "/", "%", "&", "|", "^", "&^"];

/** Whether an expression takes its type from where it is used, as Go's `60`, a lambda or `null`. */
export function isUntyped(node: CodeNode): boolean {
  return node.unit.dialect.types.isUntyped?.(node) ?? false;
}

/** The type that an expression has where it stands: what is expected of it if it has none of its own. */
export function typeInPlace(node: CodeNode): Type | undefined {
  return isUntyped(node) ? expectedTypeOf(node) : typeOf(node);
}

/** The type that the code round an expression asks of it. */
export function expectedTypeOf(expression: CodeNode): Type | undefined {
  const node = withParentheses(expression);
  const { parent } = node;
  if (!parent) return undefined;
  if (node.is("declarator.value", "assignment.value")) return typeOfTarget(node);
  if (parent.is("binary")) return typeOfOtherOperand(node, parent);
  if (parent.is("unary") && !parent.is("address", "dereference")) return expectedTypeOf(parent);
  if (isReturned(node)) return typeReturned(node, parent);
  if (parent.is("index") && !node.is("index.object")) return typeOfKey(parent);
  if (callTaking(node)) return typeOfParameter(node) ?? typeOfWrapped(node);
  if (node.field === "length" && node.unit.dialect.traits.ownership) return "usize";
  if (parent.type === "field_initializer") return typeOfFieldIn(parent.enclosing("allocation"), parent.child("field"));
  if (parent.type === "literal_element") return typeOfLiteralElement(parent);
  if (parent.type === "range_expression") return typeOfBound(node, parent);
  if (node.is("case.test") || parent.is("case.test")) return typeOfSubject(node);
  return typeAskedOfWhole(node, parent);
}

/** For an arm, or the last statement of a block: what is asked of the conditional or the block that has its value. */
function typeAskedOfWhole(node: CodeNode, parent: CodeNode): Type | undefined {
  const branch = node.is("branch.arm", "branch.otherwise") ? node.enclosing("branch") : undefined;
  if (!node.unit.dialect.traits.blocksHaveValues) return branch?.is("expression") ? expectedTypeOf(branch) : undefined;
  if (!givesValue(node)) return undefined;
  // All arms have one type.
  if (branch) return expectedTypeOf(branch) ?? typeOf(branch);
  const isWrapped = parent.is("branch.otherwise") || parent.type === "expression_statement";
  return isWrapped || node.is("statement", "body", "case") ? expectedTypeOf(parent) : undefined;
}

function isReturned(node: CodeNode): boolean {
  const { parent } = node;
  const isInList = parent?.type === "expression_list" && parent.parent?.is("return");
  return (
    isInList ||
    parent?.is("return") ||
    node.is("function.body") ||
    (node.field === "body" && parent?.is("function") === true)
  );
}

function typeOfKey(index: CodeNode): Type | undefined {
  // A Rust map is indexed by reference, so a bare number indexes a sequence.
  const isPosition = index.unit.dialect.traits.ownership && isUntyped(index.children.at(-1) ?? index);
  return libraryTypeOf(index.part("index.object"), "[key]") ?? (isPosition ? "usize" : undefined);
}

/** The `0` of Rust's `Ok(0)`, `Some(0)` and `vec![0; n]`, and the operands of `min` and `max`. */
function typeOfWrapped(value: CodeNode): Type | undefined {
  const call = callTaking(value)?.call;
  const name = call?.name?.text ?? "";
  if (!call || !value.unit.dialect.traits.untypedNumbers) return undefined;
  const other = call.arguments.find((argument) => argument.value !== value && !isUntyped(argument.value));
  if (["min", "max"].includes(name)) return other && typeOf(other.value);
  if (name === "vec!" && value.parent?.tokens[2]?.text === ";" && value === call.arguments[1]?.value) return "usize";
  const whole = ["Ok", "Some", "vec!"].includes(name) ? expectedTypeOf(call.node) : undefined;
  return whole && shapeOf(whole, value.unit.dialect.types).arguments[0];
}

function typeOfBound(bound: CodeNode, range: CodeNode): Type | undefined {
  const other = range.children.find((child) => child !== bound && !isUntyped(child));
  if (range.parent?.is("index")) return "usize";
  if (other) return typeOf(other);
  const counter = range.is("loop.iterable") ? range.enclosing("loop")?.part("loop.target") : undefined;
  const uses = (counter && bindingOf(counter)?.occurrences.filter(({ reads }) => reads)) ?? [];
  return uses
    .map(({ node }) => (node.parent?.is("index", "call.arguments") ? expectedTypeOf(node) : undefined))
    .find(Boolean);
}

function typeOfSubject(label: CodeNode): Type | undefined {
  const subject = label.enclosing("branch")?.parts("branch.condition").at(-1);
  return subject && typeOf(subject);
}

function libraryTypeOf(object: CodeNode | undefined, word: string): Type | undefined {
  const type = object && typeOf(object);
  return object && type && libraryMemberType(object.unit, type, word);
}

function typeOfTarget(value: CodeNode): Type | undefined {
  const writer = value.enclosing("declarator", "assignment");
  if (!writer || isShift(writer)) return undefined;
  const targets = writer.parts("declarator.target", "assignment.target");
  const target = writer.is("update") ? targets[0] : targets.find((each) => valueGivenTo(each) === value);
  if (!target) return undefined;
  const binding = bindingOf(target);
  if (binding?.node !== target) return typeOf(target);
  // Rust works out the type of `let total = 0` from the uses of `total`.
  return value.unit.dialect.traits.ownership && isUntyped(value) ? typeOfBinding(binding) : explicitTypeOf(binding);
}

function typeOfOtherOperand(operand: CodeNode, binary: CodeNode): Type | undefined {
  const { traits, types } = binary.unit.dialect;
  if (isShift(binary)) return operand === binary.children[0] ? expectedTypeOf(binary) : undefined;
  const other = otherOperandOf(operand);
  if (!other) return undefined;
  if (isUntyped(other)) return typeOfUntypedOperands(binary);
  const type = typeOf(other);
  // Beside a borrowed number, a Rust literal is the number itself.
  return type && traits.ownership ? (types.arithmetic("*", type, type) ?? type) : type;
}

function typeOfUntypedOperands(binary: CodeNode): Type | undefined {
  const expected = SAME_AS_RESULT.includes(binary.operator ?? "") ? expectedTypeOf(binary) : undefined;
  // Go's `7 / 2` is 3, also where a float is expected of it.
  const isWholeDivision = binary.operator === "/" && expected?.startsWith("float") && typeOf(binary) === "int";
  return isWholeDivision ? undefined : expected;
}

/** The type that the signature round a `return` asks of its values. */
function writtenResultFor(value: CodeNode): Type | undefined {
  const definition = functionAround(value);
  const shape = definition.is("function") ? functionShape(definition) : undefined;
  if (!shape?.result || definition.has("*")) return undefined;
  const written = resultTypeOf(definition);
  if (!shape.isAsync || written === undefined) return written;
  const { traits, types } = value.unit.dialect;
  // An asynchronous TypeScript function may return a promise as well as its value.
  const isSettled = traits.typed || withoutParentheses(value).is("literal", "template", "allocation", "unary", "await");
  return isSettled ? shapeOf(written, types).arguments[0] : undefined;
}

function typeReturned(value: CodeNode, list: CodeNode): Type | undefined {
  const result = writtenResultFor(value);
  if (!result || list.type !== "expression_list" || list.children.length === 1) return result;
  return shapeOf(result, value.unit.dialect.types).arguments[list.children.indexOf(value)];
}

function typeOfParameter(value: CodeNode): Type | undefined {
  const taken = callTaking(value);
  if (!taken) return undefined;
  const { call, argument } = taken;
  const definitions = definitionsReachedBy(call);
  if (definitions.length === 0) return typeOfLibraryParameter(call, call.arguments.indexOf(argument));
  const types = definitions.flatMap((definition) => {
    const matched = matchArguments(call, functionShape(definition));
    const [parameter] = [...(matched ?? [])].find(([, given]) => given.includes(argument)) ?? [];
    const asked = parameter && typeAskedBy(parameter, value);
    const type = asked && asNamedAt(call.node, asked, definition);
    return matched ? [type && mentionsTypeParameter(type, definition) ? undefined : type] : [];
  });
  return commonType(types);
}

/** What a parameter asks of one argument. */
function typeAskedBy({ node, type, isRest }: Parameter, argument: CodeNode): Type | undefined {
  const { id } = node.unit.dialect;
  if (!type || node.child("dimensions")) return undefined;
  if (!isRest) return type.text;
  // An array may stand for all the remaining arguments.
  if (typeOf(argument)?.endsWith("]")) return undefined;
  return id !== "java" && type.text.endsWith("[]") ? type.text.slice(0, -"[]".length) : type.text;
}

function typeOfLibraryParameter({ node, receiver, name }: CallShape, position: number): Type | undefined {
  const word = `${name?.text}(${position})`;
  const isPackage = receiver !== undefined && !bindingOf(receiver);
  const ofPackage = isPackage ? libraryGlobalType(node.unit, `${receiver.text}.${word}`, () => []) : undefined;
  return ofPackage ?? libraryTypeOf(receiver, word);
}

function mentionsTypeParameter(type: Type, definition: CodeNode): boolean {
  const owner = definition.enclosing("class");
  const generics = [...typeParametersOf(definition), ...(owner ? typeParametersOf(owner) : [])];
  return wordsOfType(type).some((word) => generics.includes(word));
}

function typeOfFieldIn(literal: CodeNode | undefined, name: CodeNode | undefined): Type | undefined {
  const type = literal && typeOf(literal);
  if (!type || !name) return undefined;
  const { unit } = name;
  const owner = pointeeOf(unit, type).name;
  const field = membersOf(unit, owner, name.text).find(({ kind }) => kind === "field");
  const isInOwnMethod = owner === pointeeOf(unit, selfTypeOf(name) ?? "").name;
  if (!field || isInOwnMethod) return field && typeOfBinding(field);
  const declared = typeOfField(unit, type, name.text);
  return declared && asNamedAt(name, declared, field.declaration);
}

/** An entry of a Go literal that has its type written before it: a field of a struct, an element, or a key. */
function typeOfLiteralElement(element: CodeNode): Type | undefined {
  const pair = element.parent?.type === "keyed_element" ? element.parent : undefined;
  const literal = (pair ?? element).parent?.parent;
  if (!literal?.is("allocation")) return undefined;
  if (element.field === "key") return libraryTypeOf(literal, "[key]");
  return libraryTypeOf(literal, "[]") ?? typeOfFieldIn(literal, pair?.child("key"));
}
