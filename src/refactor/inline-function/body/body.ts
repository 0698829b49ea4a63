import { quoted } from "../../analysis/expressions.js";
import { exitsOf } from "../../analysis/flow/exits.js";
import { refusalAt } from "../../outcome.js";
import { coreOf } from "../call/anchor.js";
import { isFailure } from "../call/propagation.js";
import { languageOf } from "../languages.js";
import { discarding, returning } from "../results/delivery.js";
import type { Printed } from "../results/results.js";
import { printForValue } from "../results/results.js";
import { Outliner } from "./outline.js";
import { Printer } from "./printer.js";
import type { Rewriting } from "./rewriting.js";

/** The statements of the body at one call, and the value that they leave. */
export function printBody(rewriting: Rewriting, hasRoom: boolean): Printed {
  const { callee, destination, node } = rewriting.site;
  const passesErrors = node.is("propagate");
  const isTail = destination === "return" && hasRoom;
  const propagation = exitsOf([callee.body]).find(({ kind }) => kind === "propagate")?.node;
  if (propagation && !passesErrors && !isTail) {
    throw refusalAt(
      propagation,
      `${quoted(propagation)} would return from the caller on line ${node.line}, which does not pass the same error on.`,
    );
  }
  const returns = callee.returns.filter(({ values }) => !(passesErrors && values.some(isFailure)));
  const outliner = new Outliner(callee, returns);
  const printer = new Printer(rewriting, outliner);
  const functions = callee.trailingFunctions.map((declaration) => printer.statement(declaration));
  const printed = printSteps(printer, hasRoom, propagation !== undefined);
  return { ...printed, statements: [...printed.statements, ...functions] };
}

function printSteps(printer: Printer, hasRoom: boolean, passesErrors: boolean): Printed {
  const { rewriting, outliner } = printer;
  const { callee, destination, node } = rewriting.site;
  const isTail = destination === "return" && hasRoom;

  const last = coreOf(callee.statements.at(-1) ?? callee.body);
  const leavesEarly = passesErrors || outliner.returns.some((exit) => exit.node !== last);
  if (isTail && (leavesEarly || callee.resultTypes.length > 1)) return { statements: printInTail(printer) };
  const hasValue = callee.hasResult || languageOf(node).nothing !== undefined;
  if (hasValue && destination !== "discard") return printForValue(printer, outliner.outline(), hasRoom);
  return { statements: [...printer.steps(outliner.outline(), discarding(rewriting)), ...printer.comments.rest()] };
}

/** Where the caller returns the result at once, the body's returns can be its own. */
function printInTail(printer: Printer): string[] {
  const { rewriting, outliner } = printer;
  const { callee } = rewriting.site;
  const delivery = returning(rewriting);
  const print = (): string[] => printer.steps(outliner.straight(callee.statements), delivery);
  const mayReturnBare = callee.namedResults.length > 0;
  const lines = mayReturnBare
    ? printer.withReturnsAs(({ values }) => delivery.deliver(values, printer), print)
    : print();
  return [...lines, ...printer.comments.rest()];
}
