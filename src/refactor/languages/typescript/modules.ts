// Imports and exports, of ES modules and of CommonJS.

import { type Binding, writesOf } from "../../analysis/bindings.js";
import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { holdersOf } from "../../references/holders.js";
import {
  gather,
  impliedBinding,
  known,
  type Meaning,
  type Module,
  moduleOf,
  orElse,
  type Settled,
  UNSETTLED,
  type Value,
} from "../../references/meaning.js";
import { memberOf } from "../../references/members.js";
import { stringValue } from "../../references/mentions.js";
import { lastNameOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { remembered } from "../../references/remembered.js";
import { declaredIn, meaningOf, memberOfModule, throughImports } from "../../references/resolve.js";
import type { ModuleRules } from "../../references/rules.js";
import { valuesOf } from "../../references/values.js";
import { packageNameIn } from "./aliases.js";
import { modulesNamedBy } from "./specifiers.js";

/** Globals that hand out objects with members of their own. */
const OPEN_GLOBALS = ["document", "window", "globalThis", "fetch", "navigator", "self", "global"];

export const typescriptModules: ModuleRules = {
  imported(binding): Meaning | undefined {
    const { node, kind } = binding;
    const { parent } = node;
    if (kind !== "import" || !parent) return destructuredImport(binding);
    if (parent.type === "internal_module") {
      return [moduleOf(projectOf(node), node.unit.file.path, parent.child("body"))];
    }
    const source = sourceAround(node);
    if (parent.type === "export_specifier") return meaningOf(parent.child("name") ?? node);
    if (parent.type === "import_specifier") return takenFrom(source, (parent.child("name") ?? node).text);
    return parent.type === "import_clause" ? takenFrom(source, "default") : modulesNamedBy(source);
  },
  isAlias: ({ kind, node }) => (kind === "import" && node.field !== "name") || node.parent?.type === "internal_module",
  undeclared(name, at): Meaning {
    // A script's declarations are global.
    const scripts = projectOf(at)
      .mentioning(name)
      .filter(({ root }) => root === at.unit.root || isScript(root));
    return scripts.flatMap(({ root }) => declaredIn(root, name)).filter(({ kind }) => kind !== "import");
  },
  memberOfModule: ({ scope }, name) =>
    scope ? orElse(exported(scope, name), () => assignedExport(scope, name)) : UNSETTLED,
  mayHide(library, project): boolean {
    // The steps after the last `node_modules` have the name of the package, or of one of Node's own modules.
    const steps = decodeURIComponent(library).split("/node_modules/").at(-1)?.split("/") ?? [];
    const names = steps.map((step) => step.replace(/\.d\.[cm]?ts$/, ""));
    const isUnplaced = (source: CodeNode): boolean => {
      const name = packageNameIn(stringValue(source)).split("/").at(-1) ?? "";
      return names.includes(name) && modulesNamedBy(source) === UNSETTLED;
    };
    return project.mentioningAny(names).some((unit) => sourcesIn(unit.root).some(isUnplaced));
  },
  libraries({ root, scopes }): string[] {
    const globals = root.unit.nodes.filter(
      (node) => node.is("name") && OPEN_GLOBALS.includes(node.text) && !scopes.occurrenceAt(node)?.binding,
    );
    const outside = sourcesIn(root).filter((source) => known(modulesNamedBy(source)).length === 0);
    return [...outside.map(stringValue), ...globals.map(({ text }) => text)];
  },
};

/** What a file names in its imports, its exports from elsewhere and its calls of `require`. */
const sourcesIn = remembered<CodeNode, CodeNode[]>(
  ({ unit }) => unit.nodes.flatMap((node) => (node.field === "source" ? node : (loadedBy(node) ?? []))),
  [],
);

function sourceAround(node: CodeNode): CodeNode | undefined {
  return node
    .pathTo()
    .map((outer) => outer.child("source"))
    .find(Boolean);
}

function takenFrom(source: CodeNode | undefined, name: string): Meaning {
  return source ? gather(modulesNamedBy(source), (module) => memberOfModule(module, name, source)) : UNSETTLED;
}

/** For the names in import and export lists, and the keys under which CommonJS exports. */
export function meaningInModuleSyntax(token: CodeNode): Meaning | undefined {
  const { parent, field, text } = token;
  if (parent?.type === "import_specifier" && field === "name") return takenFrom(sourceAround(token), text);
  if (parent?.type === "namespace_export" || (parent?.type === "export_specifier" && field === "alias")) {
    return [impliedBinding(token, "import", parent)];
  }
  if (parent?.type === "export_specifier") {
    const source = sourceAround(token);
    return source
      ? takenFrom(source, text)
      : gather(declaredIn(token.enclosing("scope") ?? token.unit.root, text), throughImports);
  }
  const isKey = !token.is("name") && exportKeysOf(token.unit.root).includes(token);
  return isKey ? assignedExport(token.unit.root, text) : undefined;
}

/** `const { total } = require("./cart")` is an import in all but form. */
function destructuredImport(binding: Binding): Meaning | undefined {
  const { node, declaration, name } = binding;
  const value =
    node.is("shorthand") && node.parent?.is("declarator.target") ? declaration.part("declarator.value") : undefined;
  const holders = value && writesOf(binding).length === 1 ? known(holdersOf(value)) : [];
  const found =
    holders.length > 0 && holders.every(({ kind }) => kind === "module") ? known(memberOf(holders, name, node)) : [];
  return found.length > 0 ? found : undefined;
}

function exported(scope: CodeNode, name: string): Meaning {
  const statements = scope.children.filter((child) => child.is("export"));
  const named = gather(statements, (statement): Meaning => {
    if (statement.has("default")) return name === "default" ? defaultOf(statement) : [];
    const declaration = statement.child("declaration");
    if (declaration) return declaredIn(scope, name).filter(({ node }) => declaration.contains(node));
    const entries = statement.children.flatMap((child) => (child.type === "export_clause" ? child.children : [child]));
    const names = entries.flatMap((entry) => (entry.field === "source" ? [] : (entry.tokens.at(-1) ?? [])));
    return gather(
      names.filter(({ text }) => text === name),
      meaningOf,
    );
  });
  const wildcards = statements.filter(
    (statement) => statement.has("*") && statement.child("source") && name !== "default",
  );
  return orElse(named, () => gather(wildcards, (statement) => takenFrom(statement.child("source"), name)));
}

function defaultOf(statement: CodeNode): Meaning {
  const value = statement.child("declaration") ?? statement.child("value");
  const name = value?.child("name") ?? lastNameOf(value);
  return name ? meaningOf(name) : UNSETTLED;
}

export function isScript({ children, text }: CodeNode): boolean {
  return (
    !children.some(({ type }) => ["import_statement", "export_statement"].includes(type)) &&
    !text.includes("require(") &&
    !text.includes("exports")
  );
}

function isExports(node: CodeNode | undefined): boolean {
  return node !== undefined && ["exports", "module.exports"].includes(node.text);
}

/** What is assigned to `module.exports` as a whole. */
function wholeExportOf(root: CodeNode): CodeNode | undefined {
  const assignments = root.children.flatMap(({ children }) => children);
  return assignments.findLast((node) => isExports(node.part("assignment.target")))?.part("assignment.value");
}

/** The `total` of `exports.total = …` and of `module.exports = { total }`. */
export function exportKeysOf(root: CodeNode): CodeNode[] {
  const targets = root.children.flatMap(({ children }) => children).flatMap((node) => node.parts("assignment.target"));
  const whole = wholeExportOf(root);
  const entries = whole?.type === "object" ? whole.children : [];
  return [
    ...targets.flatMap((target) => (isExports(target.part("member.object")) ? (target.part("member.name") ?? []) : [])),
    ...entries.flatMap((entry) => (entry.is("shorthand") ? entry : (entry.child("key") ?? entry.child("name") ?? []))),
  ];
}

function assignedExport(root: CodeNode, name: string): Meaning {
  const keys = exportKeysOf(root).filter(({ text }) => text === name);
  const own = gather(keys, (key): Meaning => {
    const entry = key.is("member.name") ? key.parent?.parent : key.parent;
    const value = key.is("shorthand") ? key : (entry?.part("assignment.value") ?? entry?.child("value") ?? entry);
    if (value?.is("name") && value.text === name) return meaningOf(value);
    const isDefinition = value?.is("function", "class");
    return [
      impliedBinding(key, value?.is("function") ? "function" : "variable", (isDefinition ? value : entry) ?? key),
    ];
  });
  const whole = wholeExportOf(root);
  if (name === "default") {
    return whole?.is("name") ? meaningOf(whole) : [moduleOf(projectOf(root), root.unit.file.path, root)];
  }
  const spreads = whole?.children.filter((child) => child.is("spread")).flatMap(({ children }) => children) ?? [];
  const others = whole && whole.type !== "object" ? [whole] : spreads;
  return orElse(own, () => gather(others, (other) => memberOf(holdersOf(other), name, other)));
}

function loadedBy(call: CodeNode): CodeNode | undefined {
  return ["require", "import"].includes(call.part("call.callee")?.text ?? "")
    ? callShape(call).arguments[0]?.value
    : undefined;
}

/** For `require("./cart")`, `await import("./cart")` and `module.exports`. */
export function valuesOfModule(node: CodeNode): Settled<Value> | undefined {
  const { root, file } = node.unit;
  if (isExports(node) && !node.unit.scopes.occurrenceAt(node)?.binding) {
    return [moduleOf(projectOf(node), file.path, root)];
  }
  const call = node.is("await") ? node.children[0] : node;
  const source = call && loadedBy(call);
  if (!source) return undefined;
  const valuesOfExports = (module: Module): Settled<Value> => {
    const whole = module.scope && wholeExportOf(module.scope);
    return whole && whole.type !== "object" ? [module, ...known(valuesOf(whole))] : [module];
  };
  return orElse<Value>(gather(modulesNamedBy(source), valuesOfExports), () => [{ kind: "library" }]);
}
