import type { Versions } from "../../text/pieces.js";
import { wordsIn } from "../../text/words.js";
import { type Item, layoutOf } from "../../tree/reading/layout.js";
import { bindingsOf } from "../../tree/reading/names.js";
import type { Part, Source } from "../../tree/reading/part.js";
import { withReparsed } from "../../tree/reading/reparse.js";
import { patternOf } from "../../tree/reading/rules.js";
import { firstMatchInCode } from "../../tree/scopes/uses.js";
import { type Flaw, togetherWould } from "./fault.js";
import { newFlawFinder } from "./new-flaws.js";

interface Unused extends Flaw {
  readonly name: string;
  readonly isImport: boolean;
}

const findNewlyUnused = newFlawFinder(unusedIn);

/** In a language that forbids them, the imports and variables that each side uses and their merge does not. */
export function findUnused(text: string, sources: Versions<Source>): Unused[] {
  if (sources.base.rules.data.mustBeUsed === undefined) return [];
  return withReparsed(sources.mine, text, (merged) => findNewlyUnused(merged, sources));
}

function unusedIn(scope: Part): Unused[] {
  if (!scope.list?.scope) return [];
  return layoutOf(scope).elements.flatMap((item) => {
    const { core } = item;
    const imports = bindingsOf(core).map(({ name }) => ({ name, isImport: true }));
    const variables = scope.list?.kind === "sequence" ? variablesOf(item) : [];
    return [...imports, ...variables.map((name) => ({ name, isImport: false }))]
      .filter(({ name, isImport }) => !isUsedAfter(core, scope, isImport ? `${name}\\.` : `${name}\\b`))
      .map(({ name, isImport }) => ({
        name,
        isImport,
        signature: `unused ${name}`,
        spans: [scope],
        reason: togetherWould(`leave \`${name}\` unused`),
      }));
  });
}

function variablesOf({ core }: Item): string[] {
  const declared = patternOf(core.rules.data.mustBeUsed ?? "").exec(core.text)?.[1];
  return wordsIn(declared ?? "").filter((name) => name !== "_");
}

function isUsedAfter(declaration: Part, scope: Part, use: string): boolean {
  return firstMatchInCode(scope, `(?<!\\w|[^.]\\.)${use}`, declaration.end) !== undefined;
}
