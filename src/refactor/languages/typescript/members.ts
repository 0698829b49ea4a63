import { callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isLiteral } from "../../analysis/expressions.js";
import { typeOf } from "../../types/infer.js";
import type { Type } from "../../types/type.js";
import { wordsOfType } from "../../types/type.js";
import { checkRunsAfterBase, classOf, insertField } from "../../variables/members.js";
import type { Constant, Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { ifNameable, requiredType } from "../required-type.js";
import { checkNameIsUnseen } from "./function-names.js";
import { unboundUseOf } from "./unbound-methods.js";
import { checkKeepsNarrowing, contextualType } from "./values.js";
import { annotation, hasTypes, semicolon } from "./variables.js";

/** These would show a new field, or forbid one, unless its name starts with `#`. */
const LISTS_FIELDS = ["stringify", "keys", "entries", "values", "assign", "freeze", "seal"];

export const typescriptMembers: MemberRules = {
  visibilities: ["private", "protected", "public"],
  placements: ["module", "class"],
  blankLines: 1,
  isPreamble(member): boolean {
    const declaration = member.child("declaration") ?? member;
    const values = declaration.children.flatMap((declarator) => declarator.parts("declarator.value"));
    const isFixed = (value: CodeNode): boolean => isLiteral(value) || value.text.startsWith("require(");
    const isDirective = member.type === "expression_statement" && member.children.every(isLiteral);
    const isConstant = declaration.is("declaration") && values.length > 0 && values.every(isFixed);
    return (
      member.type === "import_statement" || isDirective || isConstant || (member.is("field") && member.has("static"))
    );
  },
  constant(request, owner, indent): Constant {
    const { name, visibility, value } = request;
    const { unit } = value;
    const type = typeToWrite(request);
    const rest = `${name}${annotation(unit, type)} = ${request.valueAt(indent)}${semicolon(unit)}`;
    if (!owner) {
      const keyword = visibility === "public" ? "export const" : "const";
      return { type, lines: [`${keyword} ${rest}`], referenceAt: () => name };
    }
    const modifiers = hasTypes(unit) ? `${visibility ?? "private"} static readonly` : "static";
    return { type, lines: [`${modifiers} ${rest}`], referenceAt: () => `${owner.part("class.name")?.text}.${name}` };
  },
  hasObject: (method) => !unboundUseOf(method),
  initializedField(request, method): Field {
    const { unit } = method;
    const type = typeToWrite(request);
    const { access, key } = accessOf(request);
    const head = `${access}${hasTypes(unit) ? "readonly " : ""}${key}${annotation(unit, type)}`;
    return { type, ...declared(key, method, (indent) => `${head} = ${request.valueAt(indent)}`) };
  },
  assignedField(request, method): Field {
    const { value } = request;
    const { access, key } = accessOf(request);
    if (!hasTypes(value.unit)) return declared(key, method, () => key);
    checkKeepsNarrowing(request.occurrences, "field");
    const type = requiredType(value, request.type ?? ifNameable(value, typeOf(value)));
    return { type, ...declared(key, method, () => `${access}${key}!: ${type}`) };
  },
};

function typeToWrite({ type, value }: MemberRequest): Type | undefined {
  checkNameIsUnseen(value);
  return type ?? (hasTypes(value.unit) ? contextualType(value) : undefined);
}

/** The keyword before a field, with its space, and the field's key: `#total` where any other would show. */
function accessOf({ name, visibility, value }: MemberRequest): { access: string; key: string } {
  const { unit } = value;
  const isHidden = visibility ? visibility === "private" && !hasTypes(unit) : showsFields(value);
  if (isHidden) return { access: "", key: `#${name}` };
  return { access: hasTypes(unit) ? `${visibility ?? "private"} ` : "", key: name };
}

/** Whether the file lists the fields of any object, or prints an object of the class that a node is in. */
function showsFields(inClass: CodeNode): boolean {
  const className = inClass.enclosing("class")?.part("class.name")?.text ?? "";
  const isPrinted = (node: CodeNode): boolean =>
    callTaking(node)?.call.receiver?.text === "console" && wordsOfType(typeOf(node) ?? "").includes(className);
  const listsFields = (node: CodeNode): boolean =>
    node.is("spread") ||
    (node.is("loop") && node.has("in")) ||
    (node.is("member.name") && LISTS_FIELDS.includes(node.text));
  return inClass.unit.nodes.some((node) => listsFields(node) || isPrinted(node));
}

function declared(key: string, method: CodeNode, declaration: (indent: string) => string): Field {
  checkRunsAfterBase(method);
  const edit = insertField(classOf(method), (indent) => declaration(indent) + semicolon(method.unit));
  return { edits: [edit], referenceAt: () => `this.${key}` };
}
