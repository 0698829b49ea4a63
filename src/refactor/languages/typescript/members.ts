import type { CodeNode } from "../../analysis/code-node.js";
import { isLiteral } from "../../analysis/expressions.js";
import { typeOf } from "../../types/infer.js";
import { checkRunsAfterBase, classOf, insertField } from "../../variables/members.js";
import type { Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { ifNameable, requiredType } from "../required-type.js";
import { checkNameIsUnseen } from "./function-names.js";
import { contextualType } from "./values.js";
import { annotation, hasTypes, semicolon } from "./variables.js";

/** These would show a new field, unless its name starts with `#`. */
const LISTS_FIELDS = ["stringify", "keys", "entries", "values", "assign"];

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
  constant(request, owner, indent): ReturnType<MemberRules["constant"]> {
    const {
      name,
      visibility,
      occurrences: [value],
    } = request;
    const { unit } = value;
    checkNameIsUnseen(value);
    const type = request.type ?? (hasTypes(unit) ? contextualType(value) : undefined);
    const rest = `${annotation(unit, type)} = ${request.valueAt(indent)}${semicolon(unit)}`;
    if (!owner)
      return {
        type,
        lines: [`${visibility === "public" ? "export " : ""}const ${name}${rest}`],
        referenceAt: () => name,
      };
    const modifiers = hasTypes(unit) ? `${visibility ?? "private"} static readonly` : "static";
    return {
      type,
      lines: [`${modifiers} ${name}${rest}`],
      referenceAt: () => `${owner.part("class.name")?.text}.${name}`,
    };
  },
  initializedField(request, method): Field {
    const [value] = request.occurrences;
    const type = request.type ?? (hasTypes(value.unit) ? contextualType(value) : undefined);
    return field(
      request,
      method,
      type,
      (indent) => `${annotation(value.unit, type)} = ${request.valueAt(indent)}`,
      "readonly ",
    );
  },
  assignedField(request, method): Field {
    const [value] = request.occurrences;
    const type = hasTypes(value.unit)
      ? requiredType(value, request.type ?? ifNameable(value, typeOf(value)))
      : undefined;
    return field(request, method, type, () => (type ? `!: ${type}` : ""), "");
  },
};

function field(
  { name, visibility }: MemberRequest,
  method: CodeNode,
  type: string | undefined,
  rest: (indent: string) => string,
  fixity: string,
): Field {
  checkRunsAfterBase(method);
  const { unit } = method;
  const isListed = unit.nodes.some(
    (node) => node.is("spread") || (node.is("member.name") && LISTS_FIELDS.includes(node.text)),
  );
  const isHidden = hasTypes(unit)
    ? isListed && !visibility
    : (visibility ?? (isListed ? "private" : "public")) === "private";
  const key = isHidden ? `#${name}` : name;
  const modifiers = hasTypes(unit) ? `${isHidden ? "" : `${visibility ?? "private"} `}${fixity}` : "";
  return {
    type,
    edits: [insertField(classOf(method), (indent) => `${modifiers}${key}${rest(indent)}${semicolon(unit)}`)],
    referenceAt: () => `this.${key}`,
  };
}
