import type { CodeNode } from "../../analysis/code-node.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf } from "../../types/expected.js";
import { classOf, insertField } from "../../variables/members.js";
import type { Constant, Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { checkNotAnEndlessTest, isConstantExpression } from "../compile-time.js";
import { requiredType } from "../required-type.js";
import { declarableType } from "./values.js";

export const csharpMembers: MemberRules = {
  visibilities: ["private", "protected", "internal", "public"],
  placements: ["class"],
  blankLines: 1,
  isPreamble: (member) => member.type === "field_declaration" && (member.has("const") || member.has("static")),
  constant(request, _owner, indent): Constant {
    const {
      name,
      visibility = "private",
      occurrences: [value],
    } = request;
    const type = requiredType(value, request.type ?? declarableType(value));
    const fixity = isConstantExpression(value) ? "const" : "static readonly";
    return {
      type,
      lines: [`${visibility} ${fixity} ${type} ${name} = ${request.valueAt(indent)};`],
      referenceAt: () => name,
    };
  },
  initializedField: (request, method) =>
    field(request, method, "readonly ", (indent) => ` = ${request.valueAt(indent)}`),
  assignedField: (request, method) => field(request, method, "", () => ""),
};

function field(
  request: MemberRequest,
  method: CodeNode,
  fixity: string,
  initializer: (indent: string) => string,
): Field {
  const {
    name,
    visibility = "private",
    occurrences: [value],
  } = request;
  const owner = classOf(method);
  if (owner.type !== "class_declaration") {
    throw refusalAt(
      owner,
      "A new field would change how a struct or a record is made and compared.",
      "Use `extract-constant`.",
    );
  }
  checkNotAnEndlessTest(value);
  // A constant `10` converts to a byte or a `uint`, and an `int` field does not.
  const converted = isConstantExpression(value) ? expectedTypeOf(value) : undefined;
  const isConverted =
    converted !== undefined &&
    ["byte", "sbyte", "short", "ushort", "uint", "ulong"].includes(converted) &&
    !value.parent?.is("binary");
  const type = requiredType(value, request.type ?? (isConverted ? converted : declarableType(value)));
  return {
    type,
    edits: [insertField(owner, (indent) => `${visibility} ${fixity}${type} ${name}${initializer(indent)};`)],
    referenceAt: (use) => (use.unit.scopes.lookup(name, use) ? `this.${name}` : name),
  };
}
