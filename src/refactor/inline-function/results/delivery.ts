import type { CodeNode } from "../../analysis/code-node.js";
import { effectsOf } from "../../analysis/effects/effects.js";
import { isLiteral } from "../../analysis/expressions.js";
import { asOperand } from "../../languages/operand.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import type { Type } from "../../types/type.js";
import { mustBeEvaluated } from "../arguments/passing.js";
import type { Printer } from "../body/printer.js";
import type { Rewriting } from "../body/rewriting.js";
import { isFailure, successIn } from "../call/propagation.js";
import { languageOf } from "../languages.js";

/** What becomes of the values that a body returns. */
export interface Delivery {
  /** The statements that stand for `return values`. */
  deliver(values: readonly CodeNode[], printer: Printer): string[];
  /** The last line is an expression, and not a statement. */
  readonly isExpression: boolean;
  /** A `return` with no value still needs a statement. */
  readonly deliversBareReturn: boolean;
  /** The variables are `undefined` until they are assigned. */
  readonly startsAsNothing?: boolean;
  /** The variables that get the values. */
  readonly variables: readonly string[];
  /** The delivery for a loop, which has no value of its own. */
  forSearch(): Delivery;
}

function statementDelivery(
  deliver: Delivery["deliver"],
  variables: readonly string[] = [],
  startsAsNothing = false,
): Delivery {
  const delivery: Delivery = {
    deliver,
    isExpression: false,
    deliversBareReturn: variables.length > 0,
    startsAsNothing,
    variables,
    forSearch: () => delivery,
  };
  return delivery;
}

/** The expression that gives the call its value, which under Rust's `?` is the one inside `Ok`. */
export function givenBy(value: CodeNode, { site }: Rewriting): CodeNode {
  return (site.node.is("propagate") && successIn(value)) || value;
}

function textOf(value: CodeNode, printer: Printer): string {
  const given = givenBy(value, printer.rewriting);
  const text = printer.expression(given);
  if (!printer.rewriting.site.node.is("propagate") || given !== value) return text;
  return isFailure(value) ? `return ${text}` : `${asOperand(text)}?`;
}

/** The values of a `return` as one piece of text, each passed through `adapt`. */
function listOf(
  values: readonly CodeNode[],
  printer: Printer,
  adapt = (text: string, _value: CodeNode): string => text,
): string | undefined {
  const { rewriting } = printer;
  const { callee, node } = rewriting.site;
  const named = callee.namedResults.map((binding) => rewriting.nameOf(binding));
  const texts = values.length > 0 ? values.map((value) => adapt(textOf(value, printer), value)) : named;
  if (texts.length === 0) return undefined;
  const isArray = node.unit.dialect.traits.bareCalls && (texts.length > 1 || values[0]?.is("spread"));
  return isArray ? `[${texts.join(", ")}]` : texts.join(", ");
}

export function discarding(rewriting: Rewriting): Delivery {
  const { callee, node } = rewriting.site;
  const { statement } = variableSyntaxOf(node.unit);
  return statementDelivery((values, printer) =>
    values.flatMap((value) => {
      const given = givenBy(value, rewriting);
      if (!callee.hasResult || (node.is("propagate") && given === value)) {
        return [statement(textOf(value, printer), node)];
      }
      return mustStay(given, printer) ? [rewriting.discarded(rewriting.valueAt(given), printer.expression(given))] : [];
    }),
  );
}

/** Whether a value that nobody takes must still be evaluated, for its own effects or for those of an argument in it. */
function mustStay(value: CodeNode, { rewriting, outliner }: Printer): boolean {
  const parts = value.descendants().map((part) => rewriting.valueAt(part));
  const hasArgumentWithEffects = parts.some(
    (part) => !rewriting.site.callee.body.contains(part) && mustBeEvaluated(part),
  );
  const mayReturn = outliner.returnsIn(value).length > 0 && !isLiteral(value);
  return mustBeEvaluated(value) || effectsOf([value]).acts || hasArgumentWithEffects || mayReturn;
}

export function returning({ site: { node } }: Rewriting): Delivery {
  const { blocksHaveValues } = node.unit.dialect.traits;
  return statementDelivery((values, printer) => {
    const list = listOf(values, printer) ?? languageOf(node).nothing;
    if (blocksHaveValues) return list === undefined ? [] : [list];
    return [variableSyntaxOf(node.unit).statement(list === undefined ? "return" : `return ${list}`, node)];
  });
}

/** `first` makes the first statement, where that declares the variable too. */
export function assigning(
  rewriting: Rewriting,
  variables: readonly string[],
  first?: (value: string) => string,
): Delivery {
  const { node } = rewriting.site;
  let declare = first;
  return statementDelivery(
    (values, printer) => {
      const list = listOf(values, printer) ?? languageOf(node).nothing;
      if (list === undefined) return [];
      const line = declare?.(list) ?? variableSyntaxOf(node.unit).statement(`${variables.join(", ")} = ${list}`, node);
      declare = undefined;
      return [line];
    },
    variables,
    startsAsNothing(node),
  );
}

/** The value stays an expression. `conversions` has the types that some values must be converted to. */
export function yielding(
  rewriting: Rewriting,
  type: Type | undefined,
  conversions: ReadonlyMap<CodeNode, Type>,
): Delivery {
  const adapt = (text: string, value: CodeNode): string => rewriting.converted(text, conversions.get(value));
  return {
    isExpression: true,
    deliversBareReturn: false,
    variables: [],
    deliver: (values, printer) => {
      const list = listOf(values, printer, adapt);
      return list === undefined ? [] : [list];
    },
    forSearch: () => {
      const name = rewriting.names.fresh("result");
      const written = languageOf(rewriting.site.node).hasType && type;
      return assigning(rewriting, [name], (value) => rewriting.local({ name, value, type: written, kind: "mutable" }));
    },
  };
}

/** Whether a variable that is declared with no value has that of a function which returns none, as in JavaScript. */
export function startsAsNothing(near: CodeNode): boolean {
  const { declaration, nothing } = languageOf(near);
  return declaration !== undefined && nothing !== undefined;
}
