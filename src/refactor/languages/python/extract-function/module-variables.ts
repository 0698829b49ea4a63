import type { Binding } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import type { Plan } from "../../../extract-function/language.js";
import type { Site } from "../../../extract-function/site.js";
import type { Warning } from "../../../outcome.js";

/** Other modules can import any variable of this one. These are the ones that show signs of it. */
export function isExported({ name, scope, node }: Binding, site: Site): boolean {
  const { file, neighbours } = site.unit;
  if (scope.parent || !site.holds(node) || isUnderMainGuard(site) || node.closest("loop.target")) return false;
  const isListed = [`"${name}"`, `'${name}'`].some((quoted) => file.text.includes(quoted));
  const importsIt = (other: CodeNode): boolean => other.text === name && other.is("import", "key", "member.name");
  const isImported = neighbours(name).some(({ root }) => root.descendants().some(importsIt));
  return name === name.toUpperCase() || name.startsWith("__") || isListed || isImported;
}

function isUnderMainGuard({ first }: Site): boolean {
  return first.pathTo().some((node) => node.part("branch.condition")?.text.includes("__main__"));
}

export function lostModuleVariables({ site, crossing }: Plan): Warning[] {
  const lost = site.flow.declared.filter((binding) => !binding.scope.parent && !crossing.outputs.includes(binding));
  return (isUnderMainGuard(site) ? [] : lost).map(({ name, node }) => ({
    message: `\`${name}\` is no longer a variable of the module. Check that no other module imports it.`,
    node,
  }));
}
