import path from "node:path";
import type { Imported } from "../../../../match/imports/import-syntax.js";
import type { Binding } from "../../../analysis/bindings.js";
import { isDeclaredWith } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import type { ModuleCrossing, Spelling } from "../../../inline-function/language.js";
import {
  areInOnePackage,
  exposes,
  importsAt,
  qualifierFor,
  statementFor,
} from "../../../inline-function/modules/imports.js";
import { refusalAt } from "../../../outcome.js";
import { stringValue } from "../../../references/mentions.js";
import { folderOf } from "../../../references/project.js";
import { modulesNamedBy } from "../specifiers.js";
import { hasTypes } from "../variables.js";

export const typescriptCrossing: ModuleCrossing = {
  boundToFile: ["import.meta", "import", "require", "module", "exports", "__dirname", "__filename"],
  carried(imported, { callee, node }): Imported | undefined {
    const [from, to] = [folderOf(callee.body), folderOf(node)];
    if (!imported.module.startsWith(".")) {
      return areInOnePackage(callee.body, node, "package.json") ? imported : undefined;
    }
    const relative = path.posix.relative(to, path.posix.join(from, imported.module));
    if (relative === "") return undefined;
    return { ...imported, module: relative.startsWith("..") ? relative : `./${relative}` };
  },
  reach(declaration, site): Spelling | undefined {
    const { name, kind } = declaration;
    const qualifier = qualifierFor(declaration, site);
    if (qualifier) return { text: `${qualifier}.${name}` };
    const source = sourcesIn(site.node).find((each) => exposes(modulesNamedBy(each), declaration, site.node));
    return source && { text: name, import: `import ${kind === "type" ? "type " : ""}{ ${name} } from ${source.text};` };
  },
  unnamedImports(site): string[] {
    const { callee, node } = site;
    if (hasTypes(callee.body.unit) !== hasTypes(node.unit)) {
      throw refusalAt(node, `Of this file and that of \`${callee.name}\`, only one is TypeScript.`);
    }
    // JSX may compile to calls of React.createElement.
    const hasJsx = callee.body.descendants().some(({ type }) => type.startsWith("jsx_"));
    const react = importsAt(callee.body).filter(({ local }) => hasJsx && local === "React");
    return react.map((imported) => statementFor(imported, site));
  },
  loading: ({ module }) => `import "${module}";`,
};

/** The strings that name the modules which a file imports or requires at its top. */
function sourcesIn(node: CodeNode): CodeNode[] {
  return importsAt(node).flatMap(({ statement, module }) => {
    const own = node.unit.root.children.find(({ start }) => start === statement.startIndex);
    return own?.descendants().find((inner) => inner.type === "string" && stringValue(inner) === module) ?? [];
  });
}

export function canSee(declaration: Binding, from: CodeNode): boolean {
  const owner = declaration.node.enclosing("class");
  if (!owner) return true;
  if (declaration.name.startsWith("#") || isDeclaredWith(declaration, "private")) return owner.contains(from);
  return !isDeclaredWith(declaration, "protected") || from.enclosing("class") === owner;
}
