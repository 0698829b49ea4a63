import type { Binding } from "../../../analysis/bindings.js";
import { isDeclaredWith } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import type { ModuleCrossing, Spelling } from "../../../inline-function/language.js";
import { isEnumMember } from "../../../references/values.js";
import { packageOf } from "../modules.js";

export const javaCrossing: ModuleCrossing = {
  boundToFile: [],
  carried: (imported) => imported,
  reach({ name, node }): Spelling | undefined {
    const home = packageOf(node.unit);
    return home ? { text: name, import: `import ${home}.${name};` } : undefined;
  },
};

export function canSee(declaration: Binding, from: CodeNode): boolean {
  const { node, scope } = declaration;
  // Classes see each other's private members within one outermost class.
  const outermost = node.pathTo().findLast((outer) => outer.is("class"));
  if (isDeclaredWith(declaration, "private")) return outermost?.contains(from) === true;
  const isComponent = scope.type === "record_declaration" && declaration.kind !== "function";
  const isPublicAnyway = scope.is("interface") || isEnumMember(declaration) || isComponent;
  return isDeclaredWith(declaration, "public") || isPublicAnyway || packageOf(node.unit) === packageOf(from.unit);
}
