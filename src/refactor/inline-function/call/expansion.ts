import type { TextEdit } from "../../../syntax/text-edit.js";
import { type Binding, functionAround, isVariable, readsOf } from "../../analysis/bindings.js";
import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { barriersBetween } from "../../analysis/evaluation.js";
import { exitsOf } from "../../analysis/exits.js";
import { quoted } from "../../analysis/expressions.js";
import { decoratorsOf, isStatement } from "../../analysis/functions.js";
import { capturesOf, writesReaching } from "../../analysis/liveness.js";
import { mutationAt } from "../../analysis/mutations.js";
import type { Substitution } from "../../edits/substitute.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { refusalAt } from "../../outcome.js";
import { rulesOf } from "../../variables/rules.js";
import { TypeArguments } from "../arguments/generics.js";
import { decidePassing, mayOutlive, type Passing } from "../arguments/passing.js";
import { suppliesOf } from "../arguments/supplies.js";
import { Comments } from "../body/comments.js";
import { Outliner } from "../body/outline.js";
import { Printer } from "../body/printer.js";
import { Rewriting } from "../body/rewriting.js";
import type { Callee } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import type { Names } from "../names/new-names.js";
import { expressionText } from "../output/text.js";
import { discarding, returning } from "../results/delivery.js";
import { type Printed, printForValue } from "../results/results.js";
import { nameFor, operandsToSave } from "./order.js";
import { isFailure } from "./propagation.js";
import { coreOf, type Site, siteOf } from "./site.js";

/** What one call becomes. Without a value, the statements take the place of the call's own. */
export interface Expansion extends Printed {
  readonly site: Site;
  /** Operands that now read a variable. */
  readonly saved: readonly Substitution[];
  /** Edits elsewhere in the caller. */
  readonly extra: readonly TextEdit[];
}

export function expand(callee: Callee, call: CallShape, names: Names): Expansion {
  const site = siteOf(callee, call);
  const language = languageOf(call.node);
  const extra = language.prepare?.(site, names) ?? [];
  const { saved, obstacle } = operandsToSave(site);
  const hasRoom = site.anchor !== undefined && !obstacle && !staysInPlace(site);
  const isCramped = !hasRoom && (!language.block || callee.statements.length === 1);

  const types = new TypeArguments(site);
  const passings = decidePassing(site, suppliesOf(site, types), isCramped);
  checkVariablesAreFresh(site, passings);
  const rewriting = new Rewriting(hasRoom ? site : { ...site, targets: [] }, passings, names, types);
  const printed = print(rewriting, hasRoom);
  const notes = Comments.around(printed.value === undefined && hasRoom ? (site.anchor ?? site.node) : site.node, [
    ...call.node.parts("call.block"),
    ...passings.flatMap(({ supply, how }) => (how === "drop" ? [] : supply.evaluated)),
  ]);
  const statements = [...notes, ...rewriting.opening(), ...printed.statements];
  const base = { site, extra, saved: [], value: printed.value };
  const hasCode = statements.some((line) => !isBlankOrComment(line));
  if (!hasCode && (printed.value !== undefined || hasRoom)) return { ...base, statements };
  if (hasRoom) {
    const variables = saved.map((operand) => save(operand, names));
    return { ...base, statements: [...variables.map(({ line }) => line), ...statements], saved: variables };
  }
  if (language.block) {
    const value = language.block([...statements, ...(printed.value === undefined ? [] : [printed.value])], site.node);
    const isWholeStatement = site.destination === "discard" && site.anchor !== undefined && isStatement(site.anchor);
    return isWholeStatement ? { ...base, statements: [value] } : { ...base, statements: [], value };
  }
  const why = obstacle ? `comes after ${quoted(obstacle)}, which they could not pass` : site.noRoom;
  throw refusalAt(
    call.node,
    `\`${callee.name}\` needs statements of its own here, but this call ${why}.`,
    "Move the call into a statement of its own, or inline the other calls with `--only`.",
  );
}

export function isBlankOrComment(line: string): boolean {
  return line === "" || ["//", "/*", "#"].some((opener) => line.startsWith(opener) && !line.startsWith("#["));
}

/** In Rust, code that is moved out of an expression may borrow too early, and a variable may live too long. */
function staysInPlace({ callee, node, anchor, targets, destination }: Site): boolean {
  if (!anchor || !node.unit.dialect.traits.ownership) return false;
  const isWhole =
    destination !== "value" || targets.length > 0 || coreOf(anchor) === node || node.is("declarator.value");
  const signature = callee.definition.children.filter((part) => part !== callee.body);
  const mayClash =
    signature.some(({ text }) => text.includes("mut ")) || (mutationAt(node)?.kind ?? "passed") !== "passed";
  const isAttributed = decoratorsOf(anchor).length > 0;
  const isOwnStatement = isStatement(anchor) && !isAttributed;
  return (!isWhole && mayClash) || !isOwnStatement || languageOf(node).needsOwnBlock?.(callee) === true;
}

function print(rewriting: Rewriting, hasRoom: boolean): Printed {
  const { site } = rewriting;
  const { callee, destination, node } = site;
  const passesErrors = node.is("propagate");
  const isTail = destination === "return" && hasRoom;
  const propagation = exitsOf([callee.body]).find(({ kind }) => kind === "propagate");
  if (propagation && !passesErrors && !isTail) {
    throw refusalAt(
      propagation.node,
      `${quoted(propagation.node)} would return from the caller on line ${node.line}, which does not pass the same error on.`,
    );
  }
  const returns = callee.returns.filter(({ values }) => !(passesErrors && values.some(isFailure)));
  const outliner = new Outliner(callee, returns);
  const printer = new Printer(rewriting, outliner);
  const hasEarlyReturn = returns.some((exit) => exit.node !== coreOf(callee.statements.at(-1) ?? callee.body));
  if (isTail && (hasEarlyReturn || propagation || callee.resultTypes.length > 1))
    return { statements: printInTail(printer) };
  if (destination !== "discard" && (callee.hasResult || languageOf(node).nothing !== undefined))
    return printForValue(printer, outliner.outline(), hasRoom);
  return { statements: [...printer.steps(outliner.outline(), discarding(rewriting)), ...printer.comments.rest()] };
}

/** Where the caller returns the result at once, the body's returns can be its own. */
function printInTail(printer: Printer): string[] {
  const { rewriting, outliner } = printer;
  const { callee } = rewriting.site;
  const delivery = returning(rewriting);
  const steps = outliner.straight(callee.statements);
  const print = (): string[] => printer.steps(steps, delivery);
  const lines =
    callee.namedResults.length > 0
      ? printer.withReturnsAs(({ values }) => delivery.deliver(values, printer), print)
      : print();
  return [...lines, ...printer.comments.rest()];
}

function save(operand: CodeNode, names: Names): Substitution & { line: string } {
  const { unit } = operand;
  const { type } = rulesOf(unit).holding([operand], undefined);
  const name = names.fresh(nameFor(operand));
  const line = variableSyntaxOf(unit).local({ name, value: expressionText(operand), type }, operand);
  return { node: operand, text: name, line };
}

/** Where variables belong to a whole function, each turn of a loop would share those that each call had for itself. */
function checkVariablesAreFresh({ callee, node }: Site, passings: readonly Passing[]): void {
  const { declaresByAssignment, bareCalls } = node.unit.dialect.traits;
  const barrier = barriersBetween(node, functionAround(node)).find(({ kind }) => kind === "repeated");
  if (!barrier || barrier.node.is("callback")) return;
  const isGone = (binding: Binding): boolean =>
    passings.some(({ supply, how }) => supply.binding === binding && how !== "declare");
  const shared = callee.bindings.filter(
    (binding) =>
      isVariable(binding) &&
      binding.scope === callee.definition &&
      !isGone(binding) &&
      (declaresByAssignment || binding.declaration.is("hoisted")),
  );
  const startsEmpty = (binding: Binding): boolean =>
    binding.kind === "variable" &&
    (bareCalls || !declaresByAssignment) &&
    readsOf(binding).some((read) => writesReaching(binding, read.node).includes(undefined));
  const stale = shared.find(
    (binding) => capturesOf(binding).some((capture) => mayOutlive(capture.node, callee)) || startsEmpty(binding),
  );
  if (stale)
    throw refusalAt(node, `Each call has its own \`${stale.name}\`, which all turns of this loop would share.`);
}
