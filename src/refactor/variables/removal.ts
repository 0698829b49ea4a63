import { removeNodeEdits } from "../../match/edits/remove.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { type Binding, bindingOf, type Occurrence, writesOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import { givesValue } from "../analysis/flow/exits.js";
import { decoratorsOf, isStatement } from "../analysis/functions.js";
import { refusalAt } from "../outcome.js";
import { modifiedAssignmentOf } from "./modified-assignment.js";
import { valueText } from "./occurrences.js";
import { type Pairs, pairsAround, valueAt } from "./pairs.js";
import { entryRemovalEdits, propertyDeclaredBy } from "./properties.js";

/** Removes the assignment of a variable that was inlined, and its declaration if nothing else needs that. */
export function removalEdits(binding: Binding, definition: Occurrence): TextEdit[] {
  const { node } = definition;
  const modified = modifiedAssignmentOf(binding);
  const writer = modified ?? definition.writer ?? node;
  const cannotGo = (reason: string): Error =>
    refusalAt(node, `${quoted(writer)} cannot be removed: ${reason}.`, "Add `--keep` to leave it.");
  if (declaresForOthers(binding, writer)) throw cannotGo("it declares the variable for later assignments");
  if (writer.parts("declarator.target", "assignment.target").length > 1) return removalFromLists(binding, node);
  const property = propertyDeclaredBy(node);
  const pairs = pairsAround(node);
  if (pairs && !standsAlone(writer)) throw cannotGo("the code round it needs it");
  const partial = (property && entryRemovalEdits(property)) ?? (pairs && removalFromPairs(pairs));
  if (partial) return partial;
  // Go's `if size := len(name); size > 3`.
  if (writer.is("branch.condition") && writer.field === "initializer") {
    const next = writer.parent?.tokens.find(({ start, type }) => start >= writer.end && type !== ";");
    return [{ start: writer.start, end: next?.start ?? writer.end, text: "" }];
  }
  const doomed = new Set(modified || writesOf(binding).length > 1 ? [writer] : [writer, binding.declaration]);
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
  if (writer.is("declarator")) {
    return (
      writer.is("declaration", "field", "constant") ||
      writer.closest("declaration", "scope")?.is("declaration") === true
    );
  }
  const statement = writer.parent?.type === "expression_statement" ? writer.parent : writer;
  return isStatement(statement) && !givesValue(statement);
}

/** Go's `width, depth := 3, 4`. */
function removalFromLists(binding: Binding, name: CodeNode): TextEdit[] {
  const targets = binding.declaration.parts("declarator.target");
  const declaresOther = targets.some((target) => target !== binding.node && bindingOf(target)?.node === target);
  if (!declaresOther || name !== binding.node) {
    throw refusalAt(
      name,
      `\`${binding.name}\` is assigned together with other variables.`,
      "Add `--keep` to leave the assignment.",
    );
  }
  const position = targets.indexOf(name);
  return [targets, binding.declaration.parts("declarator.value")].flatMap((list) => cutFrom(list, position));
}

/** One pair that is left needs no lists. Undefined if none is left. */
function removalFromPairs(pairs: Pairs): TextEdit[] | undefined {
  const { targets, values, position } = pairs;
  if (targets.children.length > 2) return [targets, values].flatMap(({ children }) => cutFrom(children, position));
  const [target, value] = [targets.children[1 - position], valueAt(pairs, 1 - position)];
  if (!target || !value) return undefined;
  const gap = targets.unit.file.text[targets.start - 1]?.match(/\w/) ? " " : "";
  return [
    { start: targets.start, end: targets.end, text: gap + target.text },
    { start: values.start, end: values.end, text: valueText(value, value.unit.file.lines.indentAt(values.start)) },
  ];
}

/** Takes out an item with one of the commas beside it. */
function cutFrom(list: readonly CodeNode[], position: number): TextEdit[] {
  const [previous, item, next] = [list[position - 1], list[position], list[position + 1]];
  if (!item) return [];
  return [{ start: next ? item.start : (previous?.end ?? item.start), end: next?.start ?? item.end, text: "" }];
}
