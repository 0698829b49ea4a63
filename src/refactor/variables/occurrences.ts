import { reindent } from "../../match/edits/indentation.js";
import { counted } from "../../wording.js";
import { bindingOf, isDeclaredWith, isVariable } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { effectsOf } from "../analysis/effects/effects.js";
import { isInConstructor } from "../analysis/effects/fields.js";
import { canBeShared } from "../analysis/effects/identity.js";
import { mutationAt } from "../analysis/effects/mutations.js";
import { isProbed } from "../analysis/effects/state.js";
import {
  isExpression,
  isLiteral,
  isPlace,
  isSameCode,
  objectOf,
  quoted,
  rootOf,
  withoutParentheses,
  withParentheses,
} from "../analysis/expressions.js";
import { isOptionalChain } from "../analysis/flow/evaluation.js";
import { givesValue } from "../analysis/flow/exits.js";
import type { Unit } from "../analysis/unit.js";
import type { Substitution } from "../edits/substitute.js";
import { variableSyntaxOf } from "../languages/variable-syntax.js";
import { refusalAt, type Warning } from "../outcome.js";
import type { Selection } from "../selected-spans.js";
import { selectExpression } from "../selection.js";
import { expectedTypeOf, isUntyped } from "../types/expected.js";
import { isReference } from "../types/immutable.js";
import { typeOf } from "../types/infer.js";
import type { Occurrences } from "./rules.js";

/** The selected expression, without its parentheses. Refuses one that no name can stand for. */
export function selectValue(unit: Unit, selection: Selection, isConstant: boolean): CodeNode {
  const value = withoutParentheses(selectExpression(unit, selection));
  const reason = whyNotAValue(value, isConstant);
  if (reason) throw refusalAt(value, `${quoted(value)} ${reason}.`, "Select another expression.");
  return value;
}

function whyNotAValue(value: CodeNode, isConstant: boolean): string | undefined {
  const node = withParentheses(value);
  const { typed, valueTypes } = node.unit.dialect.traits;
  if (mustStayAsWritten(value, isConstant)) return "must stay as it is written here";
  if (node.is("call.callee") && (value.is("member") || typed)) return "is a method being called, not a value";
  if (value.is("assignment", "spread")) return "is not a plain value";
  if (isStatementOfItsOwn(node)) return "is a whole statement, and nothing uses its value";
  if (startsOptionalChain(value)) return "is the start of an optional chain, which would no longer skip the rest";
  if (typed && isPlace(value) && namesNoValue(value)) return "may name a type or a package, not a value";
  if (value.is("self") && isInConstructor(value) && mutationAt(value)?.kind === "assigned") {
    return "must be written out where a constructor sets its fields";
  }
  if (valueTypes && isChangedInPlace(value)) return "is changed here, and a variable would hold only a copy of it";
  return undefined;
}

function mustStayAsWritten(value: CodeNode, isConstant: boolean): boolean {
  if (value.is("fixed-shape", "interpolation") || value.closest("opaque") || isProbed(value)) return true;
  if (value.descendants().some(({ type }) => type === "heredoc_beginning")) return true;
  if (value.closest("annotation", "fixed")) return !(isConstant && takesConstant(value));
  const declarator = value.closest("declarator", "function");
  const isInConstant = declarator?.is("constant") || (value.unit.dialect.traits.typed && isConstDeclarator(declarator));
  return isInConstant === true && !isConstant;
}

/** A label to match against, the length of an array and the argument of an annotation may be a named literal. */
function takesConstant(value: CodeNode): boolean {
  if (!isLiteral(value)) return false;
  const { id, traits } = value.unit.dialect;
  const annotation = value.closest("annotation");
  // A TypeScript decorator runs before the constants of its class are set, and a Python `type` is a hint.
  if (annotation) return id !== "typescript" && annotation.type !== "type" && !value.closest("fixed");
  const isLabel = value.closest("case.test", "case", "call.arguments")?.is("case.test", "case") === true;
  return traits.typed && (isLabel || value.field === "length");
}

function isConstDeclarator(declarator: CodeNode | undefined): boolean {
  const binding = declarator && bindingOf(declarator.part("declarator.target") ?? declarator);
  return binding !== undefined && isDeclaredWith(binding, "const");
}

function isStatementOfItsOwn(node: CodeNode): boolean {
  if (node.parent?.type === "expression_statement") return !givesValue(node.parent);
  return node.is("statement", "loop.start", "loop.update") && !givesValue(node);
}

/** The `user?.name` of `user?.name.length`. */
function startsOptionalChain(value: CodeNode): boolean {
  const { parent } = value;
  const isContinued = parent !== undefined && (objectOf(parent) === value || value.is("call.callee"));
  return isContinued && isOptionalChain(value) && !parent.tokens.some((token) => token.is("optional"));
}

function namesNoValue(place: CodeNode): boolean {
  const root = rootOf(place);
  const binding = bindingOf(root);
  const isObject = place.is("member.object", "call.receiver") || binding?.kind === "function";
  return (
    isObject && root.is("name") && !isVariable(binding) && binding?.kind !== "field" && typeOf(place) === undefined
  );
}

function isChangedInPlace(value: CodeNode): boolean {
  const mutation = isPlace(value) ? mutationAt(value) : undefined;
  if (!mutation || mutation.kind === "passed") return false;
  return (mutation.kind === "borrowed" && mutation.node === withParentheses(value).parent) || !isReference(value);
}

/** The selected expression and those equal to it inside `range`. Refuses if sharing one value would be noticed. */
export function equalOccurrences(value: CodeNode, range: CodeNode, isConstant: boolean): Occurrences {
  const isEqual = (node: CodeNode): boolean =>
    node.type === value.type && isSameCode(node, value) && isExpression(node) && meansTheSame(node, value);
  const [first = value, ...others] = range
    .descendants()
    .filter((node) => isEqual(node) && !whyNotAValue(node, isConstant));
  if (others.length === 0) return [value];
  const effects = effectsOf([value]);
  const remedy = "Leave out `--all` to extract only the selected one.";
  if (effects.hasSideEffects) {
    throw refusalAt(
      value,
      `${quoted(value)} may have side effects, so evaluating it once is not the same as ${counted(others.length + 1, "time")}.`,
      remedy,
    );
  }
  if (effects.allocates && ![first, ...others].every(canBeShared)) {
    throw refusalAt(value, `Each ${quoted(value)} makes a new object, which they would then share.`, remedy);
  }
  return [first, ...others];
}

/** `nil` or a lambda is a value of whatever type its place asks for, so equal text does not make equal values. */
function meansTheSame(occurrence: CodeNode, selected: CodeNode): boolean {
  const { typed, ownership } = selected.unit.dialect.traits;
  const hasNoTypeOfItsOwn = typed && !ownership && isUntyped(selected) && typeOf(selected) === undefined;
  // Go's `math.MaxInt8` and `limit * 2` can stay untyped, as constants.
  const mayStayUntyped = selected.is("binary", "unary", "member", "name");
  return !hasNoTypeOfItsOwn || mayStayUntyped || expectedTypeOf(occurrence) === expectedTypeOf(selected);
}

/** As many occurrences as `fit` together with the selected one, and a warning for each that is left. */
export function fittingOccurrences(
  selected: CodeNode,
  all: Occurrences,
  whyNot: (occurrences: Occurrences) => string | undefined,
): { occurrences: Occurrences; warnings: Warning[] } {
  if (all.length === 1 || !whyNot(all)) return { occurrences: all, warnings: [] };
  let occurrences: Occurrences = [selected];
  const warnings: Warning[] = [];
  const distance = (node: CodeNode): number => Math.abs(node.start - selected.start);
  for (const node of all.filter((other) => other !== selected).sort((a, b) => distance(a) - distance(b))) {
    const [first = node, ...others] = [...occurrences, node].sort((a, b) => a.start - b.start);
    const reason = whyNot([first, ...others]);
    if (reason) warnings.push({ node, message: `This ${quoted(node)} is left as it is. ${reason}` });
    else occurrences = [first, ...others];
  }
  return { occurrences, warnings };
}

/** A name for each occurrence, in place of parentheses too where those only grouped it. */
export function replacedBy(occurrences: Occurrences, referenceAt: (use: CodeNode) => string): Substitution[] {
  return occurrences.map((occurrence) => {
    const grouped = withParentheses(occurrence);
    const onlyGroups =
      grouped.parent?.is("binary", "unary", "member", "index", "cast", "call", "interpolation", "expression") &&
      !grouped.parent.is("breakable");
    return { node: onlyGroups ? grouped : occurrence, text: referenceAt(occurrence) };
  });
}

/** The text of a value for a declaration on a line with this indentation. */
export function valueText(value: CodeNode, indent: string): string {
  const text = reindent(value.unit.file, value, indent);
  return variableSyntaxOf(value.unit).isLoose?.(value) ? `(${text})` : text;
}
