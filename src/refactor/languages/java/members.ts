import type { CodeNode } from "../../analysis/code-node.js";
import { refusalAt } from "../../outcome.js";
import { checkRunsAfterBase, classOf, insertField } from "../../variables/members.js";
import type { Constant, Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { checkNotAnEndlessTest, isConstantExpression } from "../compile-time.js";
import { requiredType } from "../required-type.js";
import { checkIdentityIsUnseen } from "./identity.js";
import { declarableType } from "./values.js";

export const javaMembers: MemberRules = {
  visibilities: ["private", "protected", "package", "public"],
  placements: ["class"],
  blankLines: 1,
  isPreamble: (member) => member.is("declaration") && (member.has("static") || member.type === "constant_declaration"),
  constant(request, owner, indent): Constant {
    const { name, occurrences } = request;
    const [value] = occurrences;
    const early = occurrences.find((use) => runsBeforeStatics(use, isConstantExpression(value)));
    if (early)
      throw refusalAt(early, "An enum's constants are made before its static fields, so they cannot read one.");
    const type = typeFor(request);
    if (!isConstantExpression(value)) for (const node of occurrences) checkIdentityIsUnseen(node, type);
    const modifiers = owner?.is("interface") ? "" : `${access(request)}static final `;
    return { type, lines: [`${modifiers}${type} ${name} = ${request.valueAt(indent)};`], referenceAt: () => name };
  },
  initializedField: (request, method) => field(request, method, "final ", (indent) => ` = ${request.valueAt(indent)}`),
  assignedField: (request, method) => field(request, method, "", () => ""),
};

function runsBeforeStatics(use: CodeNode, isKnownToCompiler: boolean): boolean {
  const isInEnumConstructor = use.enclosing("constructor")?.enclosing("class")?.type === "enum_declaration";
  return use.enclosing("declarator")?.type === "enum_constant" || (isInEnumConstructor && !isKnownToCompiler);
}

function access({ visibility = "private" }: MemberRequest): string {
  return visibility === "package" ? "" : `${visibility} `;
}

function typeFor({ type, occurrences: [value] }: MemberRequest): string {
  return requiredType(value, type ?? declarableType(value));
}

function field(
  request: MemberRequest,
  method: CodeNode,
  fixity: string,
  initializer: (indent: string) => string,
): Field {
  const { name, occurrences } = request;
  const owner = classOf(method);
  if (owner.type === "record_declaration")
    throw refusalAt(owner, "A record cannot have more fields.", "Use `extract-constant`.");
  if (!fixity) checkNotAnEndlessTest(occurrences[0]);
  if (fixity && !isConstantExpression(occurrences[0])) checkRunsAfterBase(method);
  const type = typeFor(request);
  for (const node of occurrences) checkIdentityIsUnseen(node, type);
  return {
    type,
    edits: [insertField(owner, (indent) => `${access(request)}${fixity}${type} ${name}${initializer(indent)};`)],
    referenceAt: (use) => (use.unit.scopes.lookup(name, use) ? `this.${name}` : name),
  };
}
