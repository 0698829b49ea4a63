// Before: const { width, depth } = room;          After: const { depth } = room;
//         return width * depth;                          return room.width * depth;

import { removeNodeEdits } from "../../match/edits/remove.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { type Binding, bindingOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import { asOperand } from "../languages/operand.js";
import { testsAcrossPattern } from "../languages/typescript/narrowed-references.js";
import { hasTypes } from "../languages/typescript/variables.js";
import { refusalAt } from "../outcome.js";
import type { Draft } from "./draft.js";

/** A variable that JavaScript's object pattern declares. */
export interface Property {
  readonly binding: Binding;
  readonly key: string;
  /** The `width`, or the `width: w`. */
  readonly entry: CodeNode;
  readonly pattern: CodeNode;
  readonly source: CodeNode;
}

/** Undefined for a name with a default, a computed key, or a place in a nested or annotated pattern. */
export function propertyDeclaredBy(name: CodeNode): Property | undefined {
  const binding = bindingOf(name);
  const entry = name.parent?.type === "pair_pattern" ? name.parent : name;
  const key = entry.child("key") ?? name;
  const { parent: pattern } = entry;
  const source = binding?.declaration.part("declarator.value");
  if (binding?.node !== name || !source || pattern?.type !== "object_pattern") return undefined;
  const isPlain =
    pattern.is("declarator.target") &&
    key.type.includes("property_identifier") &&
    !binding.declaration.part("declarator.type");
  return isPlain ? { binding, key: key.text, entry, pattern, source } : undefined;
}

/** As `const width = room.width`. */
export function draftOfProperty(property: Property): Draft {
  checkCanBeReadAlone(property);
  return { declaration: property.binding.declaration, edits: draftEdits(property) };
}

function checkCanBeReadAlone({ binding, pattern, source }: Property): void {
  if (pattern.children.length === 1) return;
  if (!source.descendants().every((node) => node.is("name", "self", "member", "member.name"))) {
    throw refusalAt(
      source,
      `${quoted(source)} would be evaluated again for \`${binding.name}\`.`,
      "Give it a name first, with `extract-variable`.",
    );
  }
  const [test] = hasTypes(source.unit) ? testsAcrossPattern(binding.declaration) : [];
  if (test) {
    throw refusalAt(test, `TypeScript may narrow the other variables of the pattern by this test of ${quoted(test)}.`);
  }
}

function draftEdits({ binding: { name, node }, key, pattern, source }: Property): TextEdit[] {
  const read = `${asOperand(source.text)}.${key}`;
  if (pattern.children.length > 1) {
    return [
      { start: node.start, end: node.end, text: `${name}$unused` },
      { start: source.end, end: source.end, text: `, ${name} = ${read.replace(/\s*\n\s*/g, "")}` },
    ];
  }
  return [
    { start: pattern.start, end: pattern.end, text: name + pattern.text.replace(/[^\n]/g, "") },
    { start: source.start, end: source.end, text: read },
  ];
}

/** Undefined where the variable is all that the pattern declares, and the declarator goes as a whole. */
export function entryRemovalEdits({ binding, entry, pattern }: Property): TextEdit[] | undefined {
  if (pattern.children.length === 1) return undefined;
  const rest = pattern.children.find(({ type }) => type === "rest_pattern");
  if (rest) {
    throw refusalAt(rest, `${quoted(rest)} would take \`${binding.name}\` too.`, "Add `--keep` to leave it declared.");
  }
  return removeNodeEdits(entry.unit.file, entry.raw ? [entry.raw] : [], { keepComments: true });
}
