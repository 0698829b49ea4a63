import { insertItemEdits } from "../../../match/edits/insert-item.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import { bindingOf } from "../../analysis/bindings.js";
import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isMoved } from "../../analysis/effects/mutations.js";
import { isExpression, isShift, quoted, withParentheses } from "../../analysis/expressions.js";
import { decoratorsOf, functionShape } from "../../analysis/functions.js";
import { startsWithCapital } from "../../analysis/names.js";
import { nameTaken, refusalAt } from "../../outcome.js";
import { isUntyped } from "../../types/expected.js";
import { typeOf } from "../../types/infer.js";
import { classNamed } from "../../types/members.js";
import { pointeeOf } from "../../types/standard-library.js";
import { type Type, wordsOfType } from "../../types/type.js";
import { checkMemberNameIsFree } from "../../variables/members.js";
import type { Constant, Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { requiredType } from "../required-type.js";
import { defaultNumberType, leavesTypeOpen } from "./inference/numbers.js";
import { placeholdersOf } from "./macros.js";
import { isCopy } from "./types.js";

const PREFIXES: Partial<Record<string, string>> = { public: "pub ", internal: "pub(crate) " };
/** Deriving these gives the same behaviour with one more field that is equal in all objects. */
const HARMLESS_DERIVES = ["derive", "Clone", "Copy", "PartialEq", "PartialOrd", "Debug"];

export const rustMembers: MemberRules = {
  visibilities: ["private", "internal", "public"],
  placements: ["module", "class"],
  blankLines: 1,
  isPreamble: (member) =>
    ["use_declaration", "extern_crate_declaration", "const_item", "inner_attribute_item"].includes(member.type) ||
    (member.type === "mod_item" && !member.child("body")),
  constant(request, owner, indent): Constant {
    const { name, visibility = "private", value } = request;
    const call = value.descendants().find((node) => node.is("call") && !isVariant(node));
    if (call) throw refusalAt(call, `${quoted(call)} may not be possible in a \`const\`.`, "Use `extract-variable`.");
    if (owner && (owner.part("class.base") || !owner.part("class.extended"))) {
      throw refusalAt(owner, "A constant cannot be added to a trait or its `impl`.", "Leave out `--placement`.");
    }
    // In a pattern, the name would match the constant instead of declaring a variable.
    const variable = value.unit.scopes.bindings.find((binding) => binding.name === name);
    if (variable) throw nameTaken(variable.node, name);
    const type = typeFor(request);
    return {
      type,
      lines: [`${PREFIXES[visibility] ?? ""}const ${name}: ${type} = ${request.valueAt(indent)};`],
      referenceAt: () => (owner ? `Self::${name}` : name),
    };
  },
  initializedField(request, method): Field {
    const { name, visibility = "private", occurrences } = request;
    const struct = structOf(method);
    checkMemberNameIsFree(struct, name);
    const type = typeFor(request);
    // A value cannot be moved out of `self`, and a closure would now have to borrow it.
    const clash = occurrences.find((node) => (!isCopy(node.unit, type) && isMoved(node)) || node.enclosing("closure"));
    if (clash) {
      throw refusalAt(
        clash,
        `A field of \`self\` cannot simply stand for ${quoted(clash)} here.`,
        "Use `extract-constant`.",
      );
    }
    const values = literalsOf(struct).flatMap((literal) =>
      literal.children.some(isBase) ? [] : added(literal, `${name}: ${request.valueAt("")}`),
    );
    const declaration = added(
      struct.part("class.body") ?? struct,
      `${PREFIXES[visibility] ?? ""}${name}: ${type.replace("&str", "&'static str")}`,
    );
    return { type, edits: [...declaration, ...values], referenceAt: () => `self.${name}` };
  },
  assignedField({ value }): never {
    throw refusalAt(
      value,
      `A Rust field needs its value wherever the struct is made, and ${quoted(value)} is known only here.`,
      "Use `extract-variable`.",
    );
  },
};

function isVariant(call: CodeNode): boolean {
  return startsWithCapital(callShape(call).name?.text ?? "");
}

function isBase({ type }: CodeNode): boolean {
  return type === "base_field_initializer";
}

function typeFor({ type, value }: MemberRequest): Type {
  const isShiftCount = withParentheses(value).field === "right" && isShift(value.parent);
  const isOpen = isUntyped(value) && (leavesTypeOpen(value) || isShiftCount);
  return requiredType(value, type ?? typeOf(value) ?? (isOpen ? defaultNumberType(value) : undefined));
}

function added(list: CodeNode, item: string): TextEdit[] {
  const { raw } = list;
  if (!raw) throw refusalAt(list, "The struct is made inside a macro, where a field cannot be added.");
  return insertItemEdits(list.unit.file, raw, item);
}

/** The struct of a method. Refuses one whose fields other code lists, or shows. */
function structOf(method: CodeNode): CodeNode {
  const { unit } = method;
  const name = pointeeOf(unit, functionShape(method).owner?.part("class.extended")?.text ?? "").name;
  const struct = classNamed(unit, name);
  if (
    struct?.unit !== unit ||
    struct.type !== "struct_item" ||
    struct.part("class.body")?.type !== "field_declaration_list"
  ) {
    throw refusalAt(method, "`self` is not a struct with named fields that this file declares.");
  }
  const words = decoratorsOf(struct).flatMap(({ text }) => wordsOfType(text));
  const isOpen = struct.has("pub") && struct.part("class.body")?.children.every((field) => field.has("pub"));
  const isPattern = (node: CodeNode): boolean =>
    node.type === "struct_pattern" &&
    [name, "Self"].includes(node.child("type")?.text ?? "") &&
    !node.text.includes("..");
  const isHidden = (node: CodeNode): boolean =>
    node.is("name") && node.text === name && node.enclosing("opaque") !== undefined && bindingOf(node) !== undefined;
  const isPrinted = (node: CodeNode): boolean => words.includes("Debug") && isShown(node, name);
  const user = unit.nodes.find((node) => isPattern(node) || isHidden(node) || isPrinted(node));
  const isMadeElsewhere = isOpen || unit.neighbours(`${name} {`).length > 0;
  if (user || isMadeElsewhere || !words.every((word) => HARMLESS_DERIVES.includes(word))) {
    throw refusalAt(
      user ?? struct,
      "Other code lists, derives or prints this struct's fields, so a new one would be noticed.",
      "Use `extract-constant`.",
    );
  }
  return struct;
}

function isShown(macro: CodeNode, typeName: string): boolean {
  const inner = macro.is("macro") ? (macro.part("call.arguments")?.children ?? []) : [];
  const isDebug = inner.some(
    (format) => format.is("fixed") && placeholdersOf(format).some(({ style }) => style.includes("?")),
  );
  const shown = inner
    .flatMap((argument) => (argument.is("fixed") ? argument.children : [argument]))
    .filter(isExpression);
  return isDebug && shown.some((node) => wordsOfType(typeOf(node) ?? typeName).includes(typeName));
}

function literalsOf(struct: CodeNode): CodeNode[] {
  const name = struct.part("class.name")?.text;
  const isIt = (literal: CodeNode): boolean => {
    const written =
      literal.child("name")?.text === "Self"
        ? literal.enclosing("class")?.part("class.extended")
        : literal.child("name");
    return wordsOfType(written?.text ?? "")[0] === name;
  };
  return struct.unit.nodes.flatMap((node) =>
    node.type === "struct_expression" && isIt(node) ? (node.child("body") ?? []) : [],
  );
}
