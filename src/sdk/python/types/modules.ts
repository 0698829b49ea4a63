import { circlesOf } from "../../emit/circles.js";
import type { Api } from "../../model/api.js";
import { typesIn, visitDefinitions } from "../../model/inspect.js";
import type { Definition, Home } from "../../model/types.js";
import { moduleFile, OPERATIONS, typesModule } from "../layout.js";
import { paramName } from "../naming.js";
import { lazyIndex } from "../project.js";
import { blocks, call, layOut } from "../source/code.js";
import { Module } from "../source/module.js";
import { hasParam } from "./annotations.js";
import { declaration } from "./declarations.js";

/** Each nested import takes about six of Python's thousand frames. */
const MAX_IMPORT_DEPTH = 30;

type ImportsLate = (importer: Home, imported: Home) => boolean;

/** The `types` package: a module for each home that has a named type. */
export function typeFiles(api: Api): [string, string][] {
  const homes = [...api.schemas, ...api.resources].filter(({ types }) => types.some(({ name }) => name));
  const importsLate = lateImportsAmong(homes);
  const file = (path: string[], text: string): [string, string] => [moduleFile(api.name, path), text];
  const files = homes.map((home) => file(typesModule(home), homeModule(home, importsLate)));
  if (homes.some(({ kind }) => kind === "resource")) {
    files.push(file(["types", OPERATIONS, "__init__"], '"""Types that belong to the methods of one resource."""\n'));
  }
  return [...files, file(["types", "__init__"], lazyIndex("The API's types.", exportsOf(homes)))];
}

/** An import waits for the end of its module if it is in a circle, and every so often in a long chain. */
function lateImportsAmong(homes: readonly Home[]): ImportsLate {
  const needs = new Map(homes.map((home) => [home, home.types.flatMap(namedIn).map((used) => used.home)]));
  const circles = circlesOf<Home>(homes, (home) => needs.get(home) ?? []);
  const heights = new Map<number | undefined, number>();
  const heightOf = (home: Home): number => heights.get(circles.get(home)) ?? 0;
  // A circle comes after all those that it leads to.
  for (const [home, circle] of circles) {
    for (const needed of needs.get(home) ?? []) {
      if (circles.get(needed) !== circle) heights.set(circle, Math.max(heightOf(home), heightOf(needed) + 1));
    }
  }
  const tierOf = (home: Home): number => Math.floor(heightOf(home) / MAX_IMPORT_DEPTH);
  return (importer, imported) =>
    circles.get(importer) === circles.get(imported) || tierOf(importer) !== tierOf(imported);
}

/** The named types that a definition's declaration mentions. Unnamed ones are written out, so it looks inside those. */
function namedIn(definition: Definition): Definition[] {
  const named: Definition[] = [];
  const opened = new Set([definition]);
  for (const { shape } of opened) {
    for (const type of typesIn(shape)) {
      visitDefinitions(type, (used) => (used.name ? named.push(used) : opened.add(used)));
    }
  }
  return named;
}

/** Each type after those that it needs, as far as circles allow. */
function inOrderOfNeed(home: Home): Definition[] {
  const ordered: Definition[] = [];
  const seen = new Set<Definition>();
  const visit = (definition: Definition): void => {
    if (definition.home !== home || !definition.name || seen.has(definition)) return;
    seen.add(definition);
    namedIn(definition).forEach(visit);
    ordered.push(definition);
  };
  home.types.forEach(visit);
  return ordered;
}

function homeModule(home: Home, importsLate: ImportsLate): string {
  const definitions = inOrderOfNeed(home);
  const isLate = (other: Definition): boolean => other.home !== home && importsLate(home, other.home);
  return Module.write(typesModule(home), (module) => {
    const pending = new Set(definitions);
    const place = { module, isLate, isUndefined: (other: Definition) => pending.has(other) || isLate(other) };
    const declarations = definitions.map((definition) => {
      const text = declaration(definition, place);
      pending.delete(definition);
      return text;
    });
    const { lateImports } = module;
    const ending =
      !lateImports.isEmpty && layOut(call(module.core("import_in_cycle"), ["__name__", lateImports.table()]));
    return blocks(...declarations, ending);
  });
}

function exportsOf(homes: readonly Home[]): [from: string, name: string][] {
  return homes.flatMap((home) => {
    const from = `.${typesModule(home).slice(1).join(".")}`;
    const named = home.types.filter(({ name }) => name);
    const names = named.flatMap((type) => (hasParam(type) ? [type.name, paramName(type.name)] : [type.name]));
    return names.map((name): [string, string] => [from, name]);
  });
}
