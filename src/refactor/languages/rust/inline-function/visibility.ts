import type { Binding } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { closureOf } from "../../../references/hierarchy.js";
import { known } from "../../../references/meaning.js";
import { moduleAround, modulesOfKeyword } from "../modules.js";

/** A module and those round it, up to the crate. */
export function ancestryOf(module: CodeNode): CodeNode[] {
  return closureOf([module], (inner) =>
    known(modulesOfKeyword("super", inner) ?? []).flatMap((outer) => (outer.kind === "module" && outer.scope) || []),
  );
}

export function crateOf(node: CodeNode): CodeNode | undefined {
  return ancestryOf(moduleAround(node)).at(-1);
}

export function canSee(declaration: Binding, from: CodeNode): boolean {
  const { node, scope } = declaration;
  const isOfTraitOrEnum =
    scope.is("interface") ||
    scope.part("class.base") !== undefined ||
    node.pathTo().some(({ type }) => type === "enum_variant");
  const visibility = node.parent?.children.find(({ type }) => type === "visibility_modifier")?.text;
  if (visibility === "pub" || isOfTraitOrEnum) return true;
  const homes = ancestryOf(moduleAround(scope));
  const limits: Partial<Record<string, CodeNode>> = { "pub(crate)": homes.at(-1), "pub(super)": homes[1] };
  const limit = limits[visibility ?? ""] ?? homes[0];
  return limit !== undefined && ancestryOf(moduleAround(from)).includes(limit);
}
