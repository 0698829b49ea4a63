import { insertItemEdits } from "../../../match/edits/insert-item.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import { bindingOf, valueGivenTo } from "../../analysis/bindings.js";
import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { receiverBinding } from "../../analysis/functions.js";
import { insertBelow } from "../../edits/insert-declaration.js";
import { nameTaken, refusalAt } from "../../outcome.js";
import { typeInPlace } from "../../types/expected.js";
import { typeOf } from "../../types/infer.js";
import { checkMemberNameIsFree, receiverNameAt } from "../../variables/members.js";
import type { Constant, Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { ifNameable, requiredType } from "../required-type.js";
import { alignedBelow } from "./alignment.js";
import { isConstant } from "./constants.js";
import { checkNotListedByPosition, isKeyed, literalsOf, structOf } from "./structs.js";
import { checkVisibility } from "./visibility.js";

export const goMembers: MemberRules = {
  visibilities: ["private", "public"],
  placements: ["module"],
  blankLines: 1,
  isPreamble: ({ type }) => ["package_clause", "import_declaration", "const_declaration"].includes(type),
  constant(request, _owner, indent): Constant {
    const { name, value } = request;
    checkVisibility(request);
    const inPackage = value.unit.neighbours(name).flatMap(({ scopes, root }) => scopes.declaredIn(root));
    const namesake = inPackage.find((binding) => binding.name === name && !binding.isMember);
    if (namesake) throw nameTaken(namesake.node, name, "in this package");
    const isFixed = isConstant(value);
    const needsType = isFixed === undefined || value.type === "nil";
    const type = request.type ?? (needsType ? requiredType(value, typeInPlace(value)) : undefined);
    const head = [isFixed ? "const" : "var", name, type].filter(Boolean).join(" ");
    return { type, lines: [`${head} = ${request.valueAt(indent)}`], referenceAt: () => name };
  },
  initializedField(request, method): Field | undefined {
    const struct = structOf(method);
    const literals = literalsOf(struct);
    if (!literals) return undefined;
    const field = declaredField(request, struct);
    return { ...field, edits: [...field.edits, ...literals.flatMap((literal) => addedTo(literal, request))] };
  },
  assignedField(request, method): Field {
    const struct = structOf(method);
    checkNotListedByPosition(struct);
    const test = receiverBinding(method)?.occurrences.find(({ node }) => node.parent?.is("binary"));
    if (test) {
      throw refusalAt(
        test.node,
        "The receiver may be nil, and then has no field to assign.",
        "Use `extract-variable`.",
      );
    }
    return declaredField(request, struct);
  },
};

function addedTo(body: CodeNode, { name, valueAt }: MemberRequest): TextEdit[] {
  const { raw } = body;
  if (!raw) return [];
  const { file } = body.unit;
  if (!isKeyed(body)) return insertItemEdits(file, raw, valueAt(""));
  const { label, edits } = alignedBelow(body, `${name}:`, (entry) => entry.child("value"));
  return [...edits, ...insertItemEdits(file, raw, label + valueAt(""))];
}

function declaredField(request: MemberRequest, struct: CodeNode): Field {
  const { name, type: asked, value } = request;
  checkVisibility(request);
  checkMemberNameIsFree(struct, name);
  // Printing, and a declaration that states no type, take a constant as it comes.
  const isPrinted = callTaking(value)?.call.receiver?.text === "fmt";
  const isDeclared = value.is("declarator.value") && declaresWithoutType(value);
  const type = requiredType(
    value,
    asked ?? ifNameable(value, isPrinted || isDeclared ? typeOf(value) : typeInPlace(value)),
  );
  const list = struct.part("class.body")?.children[0] ?? struct;
  return { type, edits: fieldEdits(list, name, type), referenceAt: (use) => `${receiverNameAt(use)}.${name}` };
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
