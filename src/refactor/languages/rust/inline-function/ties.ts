// What ties code to its module, though each name in it may be in reach elsewhere.

import type { Imported } from "../../../../match/imports/import-syntax.js";
import { importSyntax } from "../../../../match/imports/syntaxes.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { startsWithCapital } from "../../../analysis/names.js";
import type { Site } from "../../../inline-function/call/site.js";
import type { Callee } from "../../../inline-function/callee/callee.js";
import { hasImport, importsAt } from "../../../inline-function/modules/imports.js";
import { membersCalled } from "../../../references/hierarchy.js";
import { bindingsIn, known } from "../../../references/meaning.js";
import { lastNameOf } from "../../../references/paths.js";
import { projectOf } from "../../../references/project.js";
import { lookUp, meaningOf } from "../../../references/resolve.js";
import { moduleAround } from "../modules.js";
import { ancestryOf, crateOf } from "./visibility.js";

export function isTiedToModule(part: CodeNode, site: Site): boolean {
  const { callee, node: call } = site;
  if (part.field === "path" && part.text === "self") return true;
  if (part.text === "crate") return crateOf(callee.body) !== crateOf(call);
  if (part.type === "macro_invocation") {
    return isOwnMacro(part) || (part.text.startsWith("write") && lacksTrait(site, "write"));
  }
  if (isPositionalField(part, callee)) return !ancestryOf(moduleAround(call)).includes(moduleAround(callee.body));
  const method = part.is("call") && callShape(part).receiver ? callShape(part).name : undefined;
  return method !== undefined && needsTraitOutOfSight(method, site);
}

function isOwnMacro(invocation: CodeNode): boolean {
  return projectOf(invocation).mentioning(`macro_rules! ${invocation.child("macro")?.text}`).length > 0;
}

/** The `0` of `self.0` and the call `Meters(5)`, where the file has a tuple struct with a private field. */
function isPositionalField(part: CodeNode, { body }: Callee): boolean {
  const isNumbered = part.field === "field" && part.type === "integer_literal";
  const built = part.is("call.callee") && startsWithCapital(part.text) ? part.text : undefined;
  if (!isNumbered && !built) return false;
  const mayBeMeant = (type: CodeNode): boolean => isNumbered || built === "Self" || built === type.child("name")?.text;
  return body.unit.nodes.some((type) => type.type === "struct_item" && mayBeMeant(type) && hasPrivatePosition(type));
}

function hasPrivatePosition(struct: CodeNode): boolean {
  const list = struct.child("body");
  const parts = list?.type === "ordered_field_declaration_list" ? list.children : [];
  return parts.some(({ field }, position) => field === "type" && parts[position - 1]?.text !== "pub");
}

/** The methods of a trait can be called only where the trait is in sight. */
function needsTraitOutOfSight(method: CodeNode, site: Site): boolean {
  const isOutOfSight = (trait: CodeNode): boolean =>
    known(lookUp(lastNameOf(trait)?.text ?? "", site.node, "type")).length === 0;
  const traits = membersCalled(projectOf(method), method.text).flatMap(
    ({ scope }) => (scope.is("interface") && scope.part("class.name")) || [],
  );
  const mayBeOfLibraryTrait = bindingsIn(meaningOf(method)).every(({ scope }) => scope.part("class.base"));
  return traits.some(isOutOfSight) || (mayBeOfLibraryTrait && lacksTrait(site, method.text));
}

/** Whether the callee's file imports a library's trait that the caller's does not, and which may have this method. */
function lacksTrait(site: Site, method: string): boolean {
  const { unit } = site.callee.body;
  const { isUsedUnnamed } = importSyntax(unit.file.language);
  const isMissingTrait = (imported: Imported): boolean =>
    (imported.local === undefined || isUsedUnnamed?.(unit.file, { ...imported, flavour: undefined }) === true) &&
    !["crate", "super", "self"].includes(imported.module.split("::")[0] ?? "") &&
    !hasImport(site, imported);
  const isInherent = unit.dialect.library.pure.has(`.${method}`) || unit.dialect.library.changing.has(`.${method}`);
  return !isInherent && importsAt(site.callee.body).some(isMissingTrait);
}
