import type { Imported } from "../../../../match/imports/import-syntax.js";
import type { Binding } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { quoted } from "../../../analysis/expressions.js";
import { startsWithCapital } from "../../../analysis/names.js";
import type { ModuleCrossing, Spelling } from "../../../inline-function/language.js";
import { areInOnePackage, qualifierFor } from "../../../inline-function/modules/imports.js";
import { refusalAt } from "../../../outcome.js";
import { holdersOfValues } from "../../../references/holders.js";
import { known } from "../../../references/meaning.js";
import { folderOf } from "../../../references/project.js";
import { valuesOfLiteral } from "../literals.js";
import { packageNameOf } from "../modules.js";

export const goCrossing: ModuleCrossing = {
  boundToFile: ["C"],
  carried(imported, { callee, node }): Imported | undefined {
    const isInternal = imported.module.split("/").includes("internal");
    const isInReach = isInternal
      ? folderOf(callee.body) === folderOf(node)
      : areInOnePackage(callee.body, node, "go.mod");
    return isInReach ? imported : undefined;
  },
  reach(declaration, site): Spelling | undefined {
    const qualifier = qualifierFor(declaration, site);
    return qualifier ? { text: `${qualifier}.${declaration.name}` } : undefined;
  },
  unnamedImports({ callee, node }): [] {
    if (areInOneGoPackage(callee.body, node)) return [];
    const literal = callee.body.descendants().find(setsHiddenFields);
    if (literal) throw refusalAt(node, `${quoted(literal)} sets fields by position that only its package may set.`);
    return [];
  },
  loading: ({ module }) => `import _ "${module}"`,
};

function areInOneGoPackage(a: CodeNode, b: CodeNode): boolean {
  return folderOf(a) === folderOf(b) && packageNameOf(a.unit) === packageNameOf(b.unit);
}

/** Whether it is a literal such as `Point{1, 2}`, of a struct with a field that is not exported. */
function setsHiddenFields(node: CodeNode): boolean {
  if (node.type !== "literal_value" || node.children.every(({ type }) => type === "keyed_element")) return false;
  const types = known(holdersOfValues(valuesOfLiteral(node))).flatMap((holder) =>
    holder.kind === "instance" ? [holder.type] : [],
  );
  return types.some((type) =>
    type.descendants().some((field) => field.type === "field_identifier" && !startsWithCapital(field.text)),
  );
}

export function canSee({ name, node }: Binding, from: CodeNode): boolean {
  return startsWithCapital(name) || areInOneGoPackage(node, from);
}
