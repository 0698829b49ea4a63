import type { Imported } from "../../../../match/imports/import-syntax.js";
import type { Binding } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import type { ModuleCrossing, Spelling } from "../../../inline-function/language.js";
import { importsAt, qualifierFor } from "../../../inline-function/modules/imports.js";
import { known } from "../../../references/meaning.js";
import { folderOf } from "../../../references/project.js";
import { modulesNamed } from "../modules.js";

export const pythonCrossing: ModuleCrossing = {
  boundToFile: ["__name__", "__file__", "__package__", "__doc__"],
  carried(imported, { callee, node }): Imported | undefined {
    // An import inside a function is most often there to break a cycle, which one at the top could bring back.
    const isNested = ({ kind, scope }: Binding): boolean =>
      kind === "import" && scope.contains(node) && scope.is("function");
    const isOurs = known(modulesNamed(imported.module, callee.body)).length > 0;
    if (isOurs && node.unit.scopes.bindings.some(isNested)) return undefined;
    const id = moduleIdAt(callee.body, imported);
    if (folderOf(callee.body) === folderOf(node) || id === moduleIdAt(node, imported)) return imported;
    return imported.module.startsWith(".") ? withAbsolutePath(imported, id, node) : undefined;
  },
  reach(declaration, site): Spelling | undefined {
    const { name, node } = declaration;
    const qualifier = qualifierFor(declaration, site);
    if (qualifier) return { text: `${qualifier}.${name}` };
    const isItsModule = (imported: Imported): boolean =>
      imported.name !== "" &&
      [".py", "/__init__.py"].some((ending) => moduleIdAt(site.node, imported) + ending === node.unit.file.path);
    const sibling = importsAt(site.node).find(isItsModule);
    return sibling && { text: name, import: `from ${sibling.module} import ${name}` };
  },
  loading({ module }): string | undefined {
    const [, parent = "", last] = /^(\.+(?:\w+\.)*)(\w+)$/.exec(module) ?? [];
    // A package is loaded before any module of its own.
    if (!last) return module.startsWith(".") ? undefined : `import ${module}`;
    return `from ${parent.replace(/(?<=\w)\.$/, "")} import ${last}`;
  },
};

/** The import with its module named from a package that the file of `node` imports already. */
function withAbsolutePath(imported: Imported, id: string, node: CodeNode): Imported | undefined {
  const packages = importsAt(node).map(({ module }) => module.split(".")[0]);
  const steps = id.split("/");
  return steps
    .flatMap((step, position) =>
      packages.includes(step) ? [{ ...imported, module: steps.slice(position).join(".") }] : [],
    )
    .find((absolute) => moduleIdAt(node, absolute) === id);
}

/** The id of the project's module that an import names if it is written at `node`; empty for a library. */
function moduleIdAt(node: CodeNode, { module }: Imported): string {
  return known(modulesNamed(module, node))
    .map(({ id }) => id)
    .join();
}

/** A name that starts with an underscore is its module's own. One with two is spelled after its class. */
export function canSee({ name, isMember, node }: Binding, from: CodeNode): boolean {
  if (!name.startsWith("_") || name.endsWith("__")) return true;
  if (!isMember) return node.unit === from.unit;
  return !name.startsWith("__") || node.enclosing("class") === from.enclosing("class");
}
