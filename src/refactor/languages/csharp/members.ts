import type { CodeNode } from "../../analysis/code-node.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf } from "../../types/expected.js";
import type { Type } from "../../types/type.js";
import { classField, classOf } from "../../variables/members.js";
import type { Constant, Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { checkNotAnEndlessTest, isConstantExpression } from "../compile-time.js";
import { requiredType } from "../required-type.js";
import { checkNotInExpressionTree } from "./expression-trees.js";
import { checkOverflowsAlike, declarableType } from "./values.js";

export const csharpMembers: MemberRules = {
  visibilities: ["private", "protected", "internal", "public"],
  placements: ["class"],
  blankLines: 1,
  isPreamble: (member) => member.type === "field_declaration" && (member.has("const") || member.has("static")),
  constant(request, owner, indent): Constant {
    const { name, visibility = "private", value } = request;
    for (const node of request.occurrences) checkOverflowsAlike(node, owner ?? value.unit.root);
    const type = requiredType(value, request.type ?? declarableType(value));
    const fixity = isConstantExpression(value) ? "const" : "static readonly";
    return {
      type,
      lines: [`${visibility} ${fixity} ${type} ${name} = ${request.valueAt(indent)};`],
      referenceAt: () => name,
    };
  },
  initializedField(request, method): Field {
    for (const node of request.occurrences) checkOverflowsAlike(node, method);
    return field(request, method, "readonly");
  },
  assignedField(request, method): Field {
    checkNotInExpressionTree(request.value);
    return field(request, method);
  },
};

function field(request: MemberRequest, method: CodeNode, final?: string): Field {
  const { value, visibility: access = "private" } = request;
  const owner = classOf(method);
  if (owner.type !== "class_declaration") {
    throw refusalAt(
      owner,
      "A new field would change how a struct or a record is made and compared.",
      "Use `extract-constant`.",
    );
  }
  checkNotAnEndlessTest(value);
  const type = requiredType(value, request.type ?? narrowedTypeOf(value) ?? declarableType(value));
  return classField(request, owner, { access, final, type });
}

/** A constant `10` converts to a byte or a `uint`, and an `int` field does not. */
function narrowedTypeOf(value: CodeNode): Type | undefined {
  if (!isConstantExpression(value) || value.parent?.is("binary")) return undefined;
  return ["byte", "sbyte", "short", "ushort", "uint", "ulong"].find((type) => type === expectedTypeOf(value));
}
