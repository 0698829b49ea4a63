import { insertItemEdits } from "../../../match/edits/insert-item.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import { bindingOf, type Occurrence, occurrencesIn, valueGivenTo } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isExpression } from "../../analysis/expressions.js";
import { functionShape, methodAround, receiverBinding } from "../../analysis/functions.js";
import { startsWithCapital } from "../../analysis/names.js";
import { insertBelow } from "../../edits/insert-declaration.js";
import { refusalAt } from "../../outcome.js";
import { typeInPlace } from "../../types/expected.js";
import { typeOf } from "../../types/infer.js";
import { classNamed } from "../../types/members.js";
import { pointeeOf } from "../../types/standard-library.js";
import { wordsOfType } from "../../types/type.js";
import { checkMemberNameIsFree } from "../../variables/members.js";
import type { Constant, Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { ifNameable, requiredType } from "../required-type.js";
import { alignedBelow } from "./alignment.js";
import { isConstant } from "./constants.js";
import { checkVisibility } from "./visibility.js";

export const goMembers: MemberRules = {
  visibilities: ["private", "public"],
  placements: ["module"],
  blankLines: 1,
  isPreamble: ({ type }) => ["package_clause", "import_declaration", "const_declaration"].includes(type),
  constant(request, _owner, indent): Constant {
    const {
      name,
      occurrences: [value],
    } = request;
    checkVisibility(request);
    const neighbour = value.unit
      .neighbours(name)
      .flatMap(({ scopes, root }) => scopes.declaredIn(root))
      .find((binding) => binding.name === name && !binding.isMember);
    if (neighbour)
      throw refusalAt(
        neighbour.node,
        `The name \`${name}\` is already in use in this package.`,
        "Choose another name.",
      );
    const isFixed = isConstant(value);
    const type =
      request.type ??
      (isFixed === undefined || value.type === "nil" ? requiredType(value, typeInPlace(value)) : undefined);
    return {
      type,
      lines: [`${isFixed ? "const" : "var"} ${name}${type ? ` ${type}` : ""} = ${request.valueAt(indent)}`],
      referenceAt: () => name,
    };
  },
  initializedField(request, method): Field | undefined {
    const { struct, mentions } = structOf(request, method);
    if (!mentions.every(({ node }) => isLiteralType(node) || cannotMakeOne(node)) || isSeenOutside(struct))
      return undefined;
    const field = declaredField(request, struct);
    const values = mentions
      .filter(({ node }) => isLiteralType(node))
      .flatMap(({ node }) => addedTo(node.parent?.child("body"), request));
    return { ...field, edits: [...field.edits, ...values] };
  },
  assignedField(request, method): Field {
    const { struct, mentions } = structOf(request, method);
    const name = struct.part("class.name")?.text ?? "";
    const isOpen =
      startsWithCapital(name) && struct.unit.scopes.declaredIn(struct).every((field) => startsWithCapital(field.name));
    const namesIt = ({ node }: Occurrence): boolean => node.text === name;
    const elsewhere = struct.unit.neighbours(name).flatMap(({ root }) => occurrencesIn([root]).filter(namesIt));
    const positional = [...mentions, ...elsewhere].find(({ node }) => mayListByPosition(node))?.node;
    if (positional || (isOpen && !isProgram(struct))) {
      throw refusalAt(
        positional ?? struct,
        "Other code may list this struct's fields by position.",
        "Use `extract-constant` or `extract-variable`.",
      );
    }
    const test = receiverBinding(method)?.occurrences.find(({ node }) => node.parent?.is("binary"));
    if (test)
      throw refusalAt(
        test.node,
        "The receiver may be nil, and then has no field to assign.",
        "Use `extract-variable`.",
      );
    return declaredField(request, struct);
  },
};

/** The struct of a method's receiver, and where its name is written. Refuses one that is printed or encoded whole. */
function structOf(request: MemberRequest, method: CodeNode): { struct: CodeNode; mentions: Occurrence[] } {
  const { unit } = method;
  checkVisibility(request);
  const name = pointeeOf(unit, functionShape(method).receiver?.part("declarator.type")?.text ?? "").name;
  const struct = classNamed(unit, name);
  if (struct?.unit !== unit || struct.part("class.body")?.type !== "struct_type")
    throw refusalAt(method, "The receiver is not a struct that this file declares.");
  checkMemberNameIsFree(struct, request.name);

  const isWhole = (node: CodeNode): boolean => isExpression(node) && wordsOfType(typeOf(node) ?? "").includes(name);
  const isShown = (node: CodeNode): boolean =>
    ["fmt", "log", "reflect"].includes(callTaking(node)?.call.receiver?.text ?? "");
  const shown = unit.nodes.find((node) => isShown(node) && isWhole(node));
  if (shown)
    throw refusalAt(
      shown,
      "The struct is printed or compared whole here, so a new field would show.",
      "Use `extract-constant`.",
    );
  return {
    struct,
    mentions: bindingOf(struct.part("class.name") ?? struct)?.occurrences.filter(({ reads }) => reads) ?? [],
  };
}

function isSeenOutside(struct: CodeNode): boolean {
  const name = struct.part("class.name")?.text ?? "";
  return (startsWithCapital(name) && !isProgram(struct)) || struct.unit.neighbours(name).length > 0;
}

function isProgram({ unit }: CodeNode): boolean {
  return unit.root.children[0]?.text === "package main";
}

/** `T{1, 2}`, or a list such as `[]T{{1, 2}}` that leaves the name out. */
function mayListByPosition(name: CodeNode): boolean {
  const literal = name.enclosing("allocation");
  if (!literal?.child("type")?.contains(name)) return false;
  const body = literal.child("body");
  const lists = isLiteralType(name)
    ? [body]
    : (body?.descendants().filter((node) => node !== body && node.type === "literal_value") ?? []);
  return !lists.every(isKeyed);
}

function isLiteralType(name: CodeNode): boolean {
  return name.parent?.type === "composite_literal";
}

/** A pointer type, a parameter and an unnamed result bring no zero value of the struct into being. */
function cannotMakeOne(name: CodeNode): boolean {
  const { parent } = name;
  const isNamedResult = parent?.parent?.field === "result" && parent.part("declarator.target") !== undefined;
  const isPointer = parent?.type === "pointer_type" && !name.enclosing("allocation")?.child("type")?.contains(name);
  return isPointer || name.field === "result" || (parent?.is("parameter") === true && !isNamedResult);
}

function isKeyed(body: CodeNode | undefined): boolean {
  return body?.children.every(({ type }) => type === "keyed_element") ?? true;
}

function addedTo(body: CodeNode | undefined, { name, valueAt }: MemberRequest): TextEdit[] {
  const raw = body?.raw;
  if (!body || !raw) return [];
  const { file } = body.unit;
  if (!isKeyed(body)) return insertItemEdits(file, raw, valueAt(""));
  const { label, edits } = alignedBelow(body, `${name}:`, (entry) => entry.child("value"));
  return [...edits, ...insertItemEdits(file, raw, label + valueAt(""))];
}

function declaredField({ name, type: asked, occurrences }: MemberRequest, struct: CodeNode): Field {
  const [value] = occurrences;
  // Printing, and a declaration that states no type, take a constant as it comes.
  const isPrinted = callTaking(value)?.call.receiver?.text === "fmt";
  const isDeclared = value.is("declarator.value") && declaresWithoutType(value);
  const type = requiredType(
    value,
    asked ?? ifNameable(value, isPrinted || isDeclared ? typeOf(value) : typeInPlace(value)),
  );
  const list = struct.part("class.body")?.children[0] ?? struct;
  return { type, edits: fieldEdits(list, name, type), referenceAt: (use) => `${receiverAt(use)}.${name}` };
}

function declaresWithoutType(value: CodeNode): boolean {
  const declarator = value.enclosing("declarator");
  const target = declarator?.parts("declarator.target").find((each) => valueGivenTo(each) === value);
  return target !== undefined && bindingOf(target)?.node === target && !declarator?.part("declarator.type");
}

function fieldEdits(list: CodeNode, name: string, type: string): TextEdit[] {
  const last = list.children.at(-1);
  if (last && last.line !== list.line) {
    const { label, edits } = alignedBelow(list, name, (field) =>
      field.child("name") ? field.child("type") : undefined,
    );
    return [...edits, insertBelow(last, label + type, 0)];
  }
  const { file } = list.unit;
  const indent = file.lines.indentAt(list.start);
  const lines = [...list.children.map(({ text }) => text), `${name} ${type}`].map((line) => `${indent}\t${line}\n`);
  const gap = file.text[list.start - 1] === " " ? "" : " ";
  return [{ start: list.start, end: list.end, text: `${gap}{\n${lines.join("")}${indent}}` }];
}

function receiverAt(use: CodeNode): string {
  const method = methodAround(use);
  const binding = method && receiverBinding(method);
  if (!binding || use.unit.scopes.lookup(binding.name, use) !== binding)
    throw refusalAt(use, "The method's receiver has no name here.");
  return binding.name;
}
