import { removeNodeEdits } from "../../match/edits/remove.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { type Binding, type Occurrence, writesOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import { givesValue } from "../analysis/flow/exits.js";
import { decoratorsOf, isStatement } from "../analysis/functions.js";
import { refusalAt } from "../outcome.js";

/** Removes the assignment of a variable that was inlined, and its declaration if nothing else needs that. */
export function removalEdits(binding: Binding, { node, writer = node }: Occurrence, value: CodeNode): TextEdit[] {
  const cannotGo = (reason: string): Error =>
    refusalAt(node, `${quoted(writer)} cannot be removed: ${reason}.`, "Add `--keep` to leave it.");
  if (declaresForOthers(binding, writer)) throw cannotGo("it declares the variable for later assignments");
  if (writer.parts("declarator.target", "assignment.target").length > 1)
    return removalFromLists(binding, [node, value]);
  // Go's `if size := len(name); size > 3`.
  if (writer.is("branch.condition") && writer.field === "initializer") {
    const next = writer.parent?.tokens.find(({ start, type }) => start >= writer.end && type !== ";");
    return [{ start: writer.start, end: next?.start ?? writer.end, text: "" }];
  }
  const doomed = new Set(writesOf(binding).length > 1 ? [writer] : [writer, binding.declaration]);
  const nodes = [...doomed].flatMap(({ raw }) => raw ?? []);
  if (!standsAlone(writer) || nodes.length < doomed.size) throw cannotGo("the code round it needs it");
  return removeNodeEdits(node.unit.file, nodes, { keepComments: true });
}

/** In Python and Ruby the next assignment declares the variable instead, if that is in the same scope. */
function declaresForOthers(binding: Binding, writer: CodeNode): boolean {
  const writes = writesOf(binding);
  if (writer !== binding.declaration || writes.length === 1) return false;
  const isSameScope = writes.every(
    ({ node }) => node.enclosing("scope", "function") === writer.enclosing("scope", "function"),
  );
  return !(writer.unit.dialect.traits.declaresByAssignment && isSameScope);
}

function standsAlone(writer: CodeNode): boolean {
  if (decoratorsOf(writer).length > 0) return false;
  if (writer.is("declarator"))
    return (
      writer.is("declaration", "field", "constant") ||
      writer.closest("declaration", "scope")?.is("declaration") === true
    );
  const statement = writer.parent?.type === "expression_statement" ? writer.parent : writer;
  return isStatement(statement) && !givesValue(statement);
}

/** Go's `width, depth := 3, 4`. */
function removalFromLists(binding: Binding, items: readonly CodeNode[]): TextEdit[] {
  const targets = binding.declaration.parts("declarator.target");
  const declaresOther = targets.some(
    (target) => target !== binding.node && target.unit.scopes.occurrenceAt(target)?.binding?.node === target,
  );
  if (!declaresOther || items[0] !== binding.node)
    throw refusalAt(
      binding.node,
      `\`${binding.name}\` is assigned together with other variables.`,
      "Add `--keep` to leave the assignment.",
    );
  return items.map((written) => {
    const item = written.closest("declarator.target", "declarator.value") ?? written;
    const list = item.is("declarator.target") ? targets : binding.declaration.parts("declarator.value");
    const [previous, next] = [list[list.indexOf(item) - 1], list[list.indexOf(item) + 1]];
    return next
      ? { start: item.start, end: next.start, text: "" }
      : { start: previous?.end ?? item.start, end: item.end, text: "" };
  });
}
