import path from "node:path";
import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { startsWithCapital } from "../../analysis/names.js";
import {
  bindingsIn,
  gather,
  known,
  type Meaning,
  type Module,
  moduleOf,
  orElse,
  UNSETTLED,
} from "../../references/meaning.js";
import { memberIn } from "../../references/members.js";
import { folderOf, projectOf } from "../../references/project.js";
import { declaredIn, meaningOfImports, throughImports, withoutAliases } from "../../references/resolve.js";
import type { ModuleRules } from "../../references/rules.js";

// A module is the root of a file, or the braces of a `mod`.

const ROOT_FILES = ["main.rs", "lib.rs", "mod.rs"];

export const rustModules: ModuleRules = {
  // Under `#[cfg]`, one name may be imported from several places.
  imported: (binding) => meaningOfImports(binding, importedAt),
  importedAt,
  isAlias: ({ node }) => node.field === "alias" || node.is("module"),
  undeclared(name, at): Meaning {
    const module = moduleAround(at);
    const byKeyword = modulesOfKeyword(name, module);
    if (byKeyword) return byKeyword;
    const scopes = [...at.pathTo(module).filter((node) => node.type === "block"), module];
    const used = gather(scopes, (scope) => fromUnnamedUses(scope, name));
    // The names in a macro are looked up where it is called.
    return orElse(used, () =>
      orElse(cratesCalled(name, at), () => (at.pathTo().some(({ type }) => type === "macro_rule") ? UNSETTLED : [])),
    );
  },
  memberOfModule: ({ scope }, name) =>
    scope ? orElse(gather(declaredIn(scope, name), throughImports), () => fromUnnamedUses(scope, name)) : UNSETTLED,
  libraries({ root }): string[] {
    const uses = root.descendants().filter(({ type }) => type === "use_declaration");
    const heads = uses.flatMap(
      (use) =>
        use
          .child("argument")
          ?.descendants()
          .find(({ tokens, children }) => children.length === 0 && tokens.length === 0) ?? [],
    );
    return heads.filter((head) => known(meaningOfSteps([head])).length === 0).map(({ text }) => text);
  },
};

function importedAt(token: CodeNode): Meaning | undefined {
  const { parent, field } = token;
  if (token.is("module") && parent) return orElse(modulesDeclaredBy(parent), () => UNSETTLED);
  if (!token.is("import")) return undefined;
  return meaningOfSteps(stepsTo(field === "alias" ? (parent?.child("path") ?? token) : token));
}

export function moduleAround(node: CodeNode): CodeNode {
  return node.pathTo().find((outer) => outer.is("module") && outer.is("scope")) ?? node.unit.root;
}

function asModule(scope: CodeNode): Module {
  return moduleOf(projectOf(scope), scope.unit.file.path, scope);
}

export function modulesDeclaredBy(item: CodeNode): Module[] {
  const body = item.child("body");
  if (body) return [asModule(body)];
  const names = item
    .pathTo()
    .filter(({ type }) => type === "mod_item")
    .map((outer) => outer.child("name")?.text ?? "")
    .reverse();
  const { name: stem, base } = path.posix.parse(item.unit.file.path);
  // The file of a crate's root may have any name.
  const folders = ROOT_FILES.includes(base)
    ? [folderOf(item)]
    : [path.posix.join(folderOf(item), stem), folderOf(item)];
  const files = folders
    .map((folder) => path.posix.join(folder, ...names))
    .flatMap((own) => [`${own}.rs`, `${own}/mod.rs`]);
  const root = projectOf(item).unit(files.find((file) => projectOf(item).sources.has(file)) ?? "")?.root;
  return root ? [asModule(root)] : [];
}

function parentOf(module: CodeNode): CodeNode | undefined {
  if (module.parent) return moduleAround(module.parent);
  const { name: stem, dir } = path.posix.parse(module.unit.file.path);
  if (stem === "main" || stem === "lib") return undefined;
  const name = stem === "mod" ? path.posix.basename(dir) : stem;
  const project = projectOf(module);
  const mayDeclare = (file: string): boolean =>
    `./${dir}/`.includes(`/${path.posix.dirname(file)}/`) || !file.includes("/");
  const candidates = [...project.sources.keys()].filter(
    (file) => mayDeclare(file) && project.textOf(file)?.includes(`mod ${name};`),
  );
  const items = candidates
    .flatMap((file) => project.unit(file)?.scopes.bindings ?? [])
    .filter((binding) => binding.name === name && binding.node.is("module"));
  const item = items.find(({ node }) => node.parent && modulesDeclaredBy(node.parent)[0]?.scope === module);
  return item?.scope;
}

/** For `crate`, `super` and `self` in a path. */
export function modulesOfKeyword(keyword: string, from: CodeNode): Meaning | undefined {
  if (keyword === "self") return [asModule(from)];
  if (keyword === "super") {
    const parent = parentOf(from);
    return parent ? [asModule(parent)] : UNSETTLED;
  }
  if (keyword !== "crate") return undefined;
  const chain = new Set([from]);
  for (const module of chain) chain.add(parentOf(module) ?? module);
  return [asModule([...chain].at(-1) ?? from)];
}

function cratesCalled(name: string, at: CodeNode): Module[] {
  const project = projectOf(at);
  const isIt = (manifest: string): boolean =>
    [...(project.textOf(manifest) ?? "").matchAll(/^name\s*=\s*"([^"]+)"/gm)].some(
      ([, found]) => found?.replaceAll("-", "_") === name,
    );
  const roots = project
    .filesCalled("Cargo.toml")
    .filter(isIt)
    .map((manifest) => path.posix.join(path.posix.dirname(manifest), "src/lib.rs"));
  return roots.flatMap((file) => project.unit(file)?.root ?? []).map(asModule);
}

/** The names that lead to a node of a `use` tree, through the braces round it. */
export function stepsTo(node: CodeNode): CodeNode[] {
  const whole = node.parent?.type === "scoped_identifier" && node.field === "name" ? node.parent : node;
  const flatten = (part: CodeNode | undefined): CodeNode[] =>
    part?.type === "scoped_identifier"
      ? [...flatten(part.child("path")), ...flatten(part.child("name"))]
      : [part ?? []].flat();
  const prefixes = whole
    .pathTo()
    .filter(({ type }) => type === "use_list")
    .map((list) => list.parent?.child("path"))
    .reverse();
  return [...prefixes, whole].flatMap(flatten);
}

export function meaningOfSteps([first, ...rest]: readonly CodeNode[]): Meaning {
  if (!first) return UNSETTLED;
  let meaning = modulesOfKeyword(first.text, moduleAround(first)) ?? headOfUse(first);
  for (const step of rest.filter(({ text }) => text !== "self")) {
    const [module] = known(meaning).filter((entity) => entity.kind === "module");
    meaning = (module?.scope && modulesOfKeyword(step.text, module.scope)) ?? memberIn(meaning, step.text, step);
  }
  return meaning;
}

function headOfUse(head: CodeNode): Meaning {
  const module = moduleAround(head);
  const statement = head.pathTo().find(({ type }) => type === "use_declaration");
  const isOther = ({ node, kind }: Binding): boolean =>
    !statement?.contains(node) && kind !== "function" && kind !== "variable";
  const own = [...head.pathTo(module).filter((node) => node.is("scope")), module]
    .flatMap((scope) => declaredIn(scope, head.text))
    .filter(isOther);
  return orElse(gather(own.slice(0, 1), throughImports), () =>
    orElse(cratesCalled(head.text, head), () => fromUnnamedUses(module, head.text, statement)),
  );
}

const openUses = new Set<CodeNode>();

/** What `use cart::*` and `use cart::{self}` bring in, which scopes know nothing of. */
function fromUnnamedUses(scope: CodeNode, name: string, except?: CodeNode): Meaning {
  const uses = scope.children.filter(
    (child) => child.type === "use_declaration" && child !== except && !openUses.has(child),
  );
  return gather(uses, (use) => {
    openUses.add(use);
    try {
      return gather(use.descendants(), (node) => broughtInBy(node, name));
    } finally {
      openUses.delete(use);
    }
  });
}

function broughtInBy(node: CodeNode, name: string): Meaning {
  if (node.is("self") && node.parent?.type === "use_list") {
    return stepsTo(node).at(-2)?.text === name ? meaningOfSteps(stepsTo(node)) : [];
  }
  if (node.type !== "use_wildcard") return [];
  const steps = node.children[0] ? stepsTo(node.children[0]) : stepsTo(node).slice(0, -1);
  const owner = withoutAliases(meaningOfSteps(steps));
  // A wildcard on an enum brings its variants, and not its methods.
  return bindingsIn(owner).length > 0 && !startsWithCapital(name) ? [] : memberIn(owner, name, node);
}
