import type { CodeNode } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import { decoratorsOf } from "../../analysis/functions.js";
import { refusalAt } from "../../outcome.js";
import type { Type } from "../../types/type.js";
import { checkRunsAfterBase, classField, classOf } from "../../variables/members.js";
import type { Constant, Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { checkNotAnEndlessTest, isConstantExpression } from "../compile-time.js";
import { requiredType } from "../required-type.js";
import { hasWord } from "../word-lists.js";
import { checkIdentityIsUnseen } from "./identity.js";
import { checkIsNotUnboxed, declarableType } from "./values.js";

/** Annotations of JPA and Lombok that turn a field into a column, a parameter or part of a string. */
const USES_ALL_FIELDS = "Entity Embeddable MappedSuperclass Data Value AllArgsConstructor ToString EqualsAndHashCode";

export const javaMembers: MemberRules = {
  visibilities: ["private", "protected", "package", "public"],
  placements: ["class"],
  blankLines: 1,
  isPreamble: (member) => member.is("declaration") && (member.has("static") || member.type === "constant_declaration"),
  constant(request, owner, indent): Constant {
    const { name, value, occurrences } = request;
    const isKnownToCompiler = isConstantExpression(value);
    const early = occurrences.find((use) => runsBeforeStatics(use, isKnownToCompiler));
    if (early) {
      throw refusalAt(early, "An enum's constants are made before its static fields, so they cannot read one.");
    }
    const type = typeFor(request);
    if (!isKnownToCompiler) for (const node of occurrences) checkIdentityIsUnseen(node, type);
    const modifiers = owner?.is("interface") ? "" : `${accessOf(request)} static final`;
    const line = `${modifiers} ${type} ${name} = ${request.valueAt(indent)};`.trimStart();
    return { type, lines: [line], referenceAt: () => name };
  },
  initializedField(request, method): Field {
    if (!isConstantExpression(request.value)) checkRunsAfterBase(method);
    return field(request, method, "final");
  },
  assignedField(request, method): Field {
    checkNotAnEndlessTest(request.value);
    return field(request, method);
  },
};

function runsBeforeStatics(use: CodeNode, isKnownToCompiler: boolean): boolean {
  const isInEnumConstructor = use.enclosing("constructor")?.enclosing("class")?.type === "enum_declaration";
  return use.enclosing("declarator")?.type === "enum_constant" || (isInEnumConstructor && !isKnownToCompiler);
}

function accessOf({ visibility = "private" }: MemberRequest): string {
  return visibility === "package" ? "" : visibility;
}

function typeFor({ type, value, occurrences }: MemberRequest): Type {
  for (const occurrence of occurrences) checkIsNotUnboxed(occurrence);
  return requiredType(value, type ?? declarableType(value));
}

function field(request: MemberRequest, method: CodeNode, final?: string): Field {
  const owner = classOf(method);
  if (owner.type === "record_declaration") {
    throw refusalAt(owner, "A record cannot have more fields.", "Use `extract-constant`.");
  }
  const mapping = decoratorsOf(owner).find((annotation) =>
    hasWord(USES_ALL_FIELDS, annotation.child("name")?.text ?? ""),
  );
  if (mapping) {
    throw refusalAt(mapping, `${quoted(mapping)} makes use of every field, a new one too.`, "Use `extract-constant`.");
  }
  const type = typeFor(request);
  for (const node of request.occurrences) checkIdentityIsUnseen(node, type);
  return classField(request, owner, { access: accessOf(request), final, type });
}
