import { bindingOf, functionAround, isLocal, occurrencesIn, readsOf } from "../../../analysis/bindings.js";
import { callShape, callTaking } from "../../../analysis/calls.js";
import { type CodeNode, ownNodes } from "../../../analysis/code-node.js";
import { kindOfCall } from "../../../analysis/effects/purity.js";
import { isPlace, withParentheses } from "../../../analysis/expressions.js";
import { isConstant, isFolded, mayBeRejected } from "../../../inline-function/arguments/constants.js";
import type { Supply } from "../../../inline-function/arguments/supplies.js";
import type { Fit, InliningLanguage, Transfer } from "../../../inline-function/language.js";
import { braced, bracedConditional, expressionText } from "../../../inline-function/output/text.js";
import { refusalAt } from "../../../outcome.js";
import { expectedTypeOf, isUntyped } from "../../../types/expected.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOf } from "../../../types/infer.js";
import { classNamed } from "../../../types/members.js";
import type { Type } from "../../../types/type.js";
import { asOperand } from "../../operand.js";
import { gofmtEdits } from "../gofmt.js";
import { canSee, goCrossing } from "./crossing.js";

/** A constant that does not fit the type that it is converted to does not compile, where a variable would wrap. */
const LARGEST_IN_EVERY_TYPE = 127;
const NARROW_TYPES = "byte rune int8 int16 int32 uint uint8 uint16 uint32 uint64".split(" ");

export const goInlining: InliningLanguage = {
  harmlessDecorators: [],
  readsOperandsLate: true,
  escape: {
    around: (label, statements, near) => `${label}:\nfor ${braced([...statements, "break"], near)}`,
    leave: (label) => `break ${label}`,
  },
  conditional: bracedConditional,
  declaration: (name, type) => `var ${name} ${type}`,
  discarded(value, text): string | undefined {
    const call = value.is("call") ? callShape(value) : undefined;
    const isStatement = call && call.name?.text !== "append" && (call.receiver || kindOfCall(call) !== "reads");
    return isStatement ? undefined : `_ = ${text}`;
  },
  isMissed: (value) => occurrencesIn([value]).some(({ node }) => mayBeOnlyUse(node)),
  packed(parameter, given, texts, type): string {
    const [first] = given;
    if (first?.value.is("spread")) return expressionText(first.value.children[0] ?? first.value);
    if (type === undefined) throw refusalAt(parameter.node, "The type of these arguments cannot be worked out.");
    return first ? `[]${type}{${texts.join(", ")}}` : `[]${type}(nil)`;
  },
  fit,
  hasType,
  passed,
  canSee,
  modules: goCrossing,
  tidy: gofmtEdits,
  check({ callee, node }, names): void {
    const label = callee.body.descendants().find((inner) => inner.is("labeled.name") && !names.claim(inner.text));
    if (label) throw refusalAt(node, `The caller would have the label \`${label.text}\` twice.`);
  },
  checkCanDeclare(statement): void {
    const labels = (statement.parent?.children ?? [])
      .filter(({ start }) => start > statement.start)
      .flatMap((later) => later.parts("labeled.name"));
    const jumpsOver = (jump: CodeNode): boolean =>
      jump.type === "goto_statement" &&
      jump.start < statement.end &&
      labels.some(({ text }) => text === jump.children[0]?.text);
    const jump = ownNodes(functionAround(statement).children).find(jumpsOver);
    if (jump) throw refusalAt(jump, "This `goto` could not jump over new variables.");
  },
};

/** A variable or an import that nothing reads does not compile. */
function mayBeOnlyUse(name: CodeNode): boolean {
  const binding = bindingOf(name);
  if (!binding) return name.is("member.object");
  // A parameter may become a variable, or be replaced by one.
  if (binding.kind === "parameter") return name.enclosing("call", "return")?.is("return") === true;
  const isArgument = (use: CodeNode): boolean =>
    use.enclosing("call", "return", "statement")?.is("call", "return") === true;
  return binding.kind === "variable" && isLocal(binding) && readsOf(binding).every(({ node }) => isArgument(node));
}

function mayBeInterface(near: CodeNode, type: Type): boolean {
  if (["error", "any"].includes(type) || type.startsWith("interface")) return true;
  if (isScalar(near.unit, type) || ["*", "[", "map[", "func", "chan"].some((start) => type.startsWith(start))) {
    return false;
  }
  return classNamed(near.unit, type)?.is("interface") ?? true;
}

/** Apart from constants and interfaces, Go converts nothing: a value that could be passed has the type. */
function hasType(value: CodeNode, type: Type): boolean {
  const actual = value.type === "nil" ? "nil" : typeOf(value);
  return actual === undefined ? !isUntyped(value) && !mayBeInterface(value, type) : actual === type;
}

function fit(transfer: Transfer): Fit {
  const { value, type, place, role, constants } = transfer;
  if (type === undefined) return "same";
  if (mayBeRejected(transfer)) return "declare";
  if (isTakenAsItIs(transfer) && expectedTypeOf(place) === type) return "same";
  const becomesUntyped = role !== "argument" && isScalar(value.unit, type) && isConstant(value, constants);
  if (!(isUntyped(value) || becomesUntyped) || value.type === "nil") return hasType(value, type) ? "same" : "convert";
  return ["string", "bool"].includes(type) ? "same" : fitOfUntypedNumber(transfer, type);
}

/** Whether the value goes straight to a variable, a parameter or a result, which converts it as the signature did. */
function isTakenAsItIs({ place, role }: Transfer): boolean {
  const node = withParentheses(place);
  const isReturned = role === "result" && node.parent?.parent?.is("return") === true;
  return node.is("assignment.value", "declarator.value") || callTaking(node) !== undefined || isReturned;
}

/** Among other constants a number is exact, so `7 / 2.0` is no integer division. Beside a variable it takes that type. */
function fitOfUntypedNumber(transfer: Transfer, type: Type): Fit {
  const { value, place, role } = transfer;
  const node = withParentheses(place);
  const folds = isFolded(transfer);
  const mayBeLarge = value.is("binary") || Math.abs(Number(value.text)) > LARGEST_IN_EVERY_TYPE;
  const mayOverflow = mayBeLarge && NARROW_TYPES.includes(callTaking(node)?.call.name?.text ?? "");
  if (mayOverflow || (role === "argument" && folds && type !== "int")) return "declare";
  const isShifted = ["<<", ">>"].includes(node.parent?.operator ?? "") && node.field === "left";
  const hasFractionBeside =
    folds &&
    wholeOperationAround(node)
      .descendants()
      .some((inner) => inner.type === "float_literal");
  if (isShifted || (hasFractionBeside && !(type === "float64" && typeOf(value) === type))) return "convert";
  const hasTypedPartner = node.parent?.is("binary") && !folds && isScalar(value.unit, type);
  return hasTypedPartner || typeOf(value) === type ? "same" : "convert";
}

function wholeOperationAround(operand: CodeNode): CodeNode {
  return operand.parent?.is("binary", "unary", "parenthesized") ? wholeOperationAround(operand.parent) : operand;
}

/** A method call takes the address of its receiver, or follows it, as the method needs. */
function passed(supply: Supply): Supply {
  const { parameter, value, text, type } = supply;
  if (!value) return supply;
  const operand = value.is("address") ? value.children[0] : undefined;
  if (operand && isPlace(operand)) {
    return { ...supply, beforeDot: expressionText(operand), pointee: expressionText(operand) };
  }
  if (parameter) return supply;
  const receiver = { ...supply, type: undefined };
  const wantsPointer = type?.startsWith("*") ?? false;
  const isPointer = typeOf(value)?.startsWith("*") ?? false;
  if (wantsPointer === isPointer) return receiver;
  if (wantsPointer) return { ...receiver, text: `&${text}`, beforeDot: text, pointee: text };
  const copy = { ...receiver, text: `*${asOperand(text)}` };
  const mayChange = supply.binding?.scope.descendants().some((node) => node.is("assignment", "call", "address"));
  return mayChange ? { ...copy, must: "declare" } : { ...copy, beforeDot: text };
}
