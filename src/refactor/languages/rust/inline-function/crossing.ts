import path from "node:path";
import type { Imported } from "../../../../match/imports/import-syntax.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { quoted } from "../../../analysis/expressions.js";
import type { ModuleCrossing, Spelling } from "../../../inline-function/language.js";
import { importsAt, qualifierFor } from "../../../inline-function/modules/imports.js";
import { refusalAt } from "../../../outcome.js";
import { declaredIn } from "../../../references/resolve.js";
import { modulesOf } from "../../../references/rules.js";
import { moduleAround } from "../modules.js";
import { isTiedToModule } from "./ties.js";
import { ancestryOf, canSee, crateOf } from "./visibility.js";

const STANDARD_CRATES = ["std", "core", "alloc"];

export const rustCrossing: ModuleCrossing = {
  boundToFile: ["super", "module_path", "file", "include", "include_str", "include_bytes"],
  areApart(definition, call): boolean {
    const between = call.pathTo().filter((outer) => outer.is("module") && !outer.contains(definition));
    const seesAll = (module: CodeNode): boolean => module.children.some(({ text }) => text === "use super::*;");
    return !moduleAround(definition).contains(call) || !between.every(seesAll);
  },
  carried(imported, { callee, node }): Imported | undefined {
    const [head = ""] = (imported.module || imported.name).split("::");
    const isOfLibrary = modulesOf(node).libraries(callee.body.unit).includes(head);
    const isInReach = STANDARD_CRATES.includes(head) || crateOf(callee.body) === crateOf(node);
    // A `use` at the top of a file is not seen in a `mod` inside it.
    const isAtTop = [callee.body, node].every((each) => !moduleAround(each).parent);
    const isConditional = imported.flavour?.startsWith("#");
    return isOfLibrary && isInReach && isAtTop && !isConditional ? { ...imported, flavour: undefined } : undefined;
  },
  reach(declaration, site): Spelling | undefined {
    const { name } = declaration;
    const isNested = moduleAround(site.node).parent !== undefined;
    const qualifier = isNested ? undefined : qualifierFor(declaration, site);
    if (qualifier) return { text: `${qualifier}::${name}` };
    const steps = stepsToModule(moduleAround(declaration.node), site.node);
    if (!steps) return undefined;
    const fromCrate = ["crate", ...steps].join("::");
    if (isNested) return { text: `${fromCrate}::${name}` };
    const short = importsAt(site.node).find(
      ({ module }) => module === steps.join("::") && crateOf(site.node) === site.node.unit.root,
    );
    return { text: name, import: `use ${short?.module ?? fromCrate}::${name};` };
  },
  unnamedImports(site): [] {
    const { callee, node } = site;
    const stray = callee.body.descendants().find((part) => isTiedToModule(part, site));
    if (stray) {
      throw refusalAt(
        node,
        `This call is in another module than \`${callee.name}\`, where ${quoted(stray)} may be out of reach.`,
      );
    }
    return [];
  },
};

/** The names that lead from the crate to a module, if the code at `from` may use them all. */
function stepsToModule(module: CodeNode, from: CodeNode): string[] | undefined {
  const [crate, ...inner] = ancestryOf(module).reverse();
  if (crate !== crateOf(from)) return undefined;
  const steps = inner.map(nameOfModule);
  const parents = [crate, ...inner];
  const isOpen = (name: string, position: number): boolean => {
    const parent = parents[position];
    return (
      parent !== undefined && declaredIn(parent, name).some((item) => item.node.is("module") && canSee(item, from))
    );
  };
  return steps.every(isOpen) ? steps : undefined;
}

function nameOfModule(module: CodeNode): string {
  const { name, dir } = path.posix.parse(module.unit.file.path);
  return module.parent?.child("name")?.text ?? (name === "mod" ? path.posix.basename(dir) : name);
}
