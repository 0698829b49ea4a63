import type { Versions } from "../../text/pieces.js";
import { wordsIn } from "../../text/words.js";
import { layoutOf } from "../../tree/reading/layout.js";
import { bindingsOf } from "../../tree/reading/names.js";
import type { Part } from "../../tree/reading/part.js";
import { patternOf } from "../../tree/reading/rules.js";
import { firstMatchInCode } from "../../tree/scopes/uses.js";
import { type Flaw, togetherWould } from "./fault.js";
import { newFlawFinder } from "./new-flaws.js";

export interface Unused extends Flaw {
  readonly name: string;
  readonly isImport: boolean;
}

/** Not after a dot, unless that ends a `...`. */
const NOT_A_MEMBER = "(?<!\\w|[^.]\\.)";

const findNewlyUnused = newFlawFinder(unusedIn);

/** In a language that forbids them, the imports and variables that each side uses and their merge does not. */
export function findUnused(merged: Part, roots: Versions<Part>): Unused[] {
  return merged.rules.data.mustBeUsed === undefined ? [] : findNewlyUnused(merged, roots);
}

function unusedIn(scope: Part): Unused[] {
  if (!scope.list?.scope) return [];
  const isFile = scope.list.kind === "set";
  return layoutOf(scope).elements.flatMap(({ core }) => {
    const names = isFile ? bindingsOf(core).map(({ name }) => name) : variablesOf(core);
    // A package is only ever named before a dot, so a variable of the same name is no use of it.
    const useOf = (name: string): string => `${NOT_A_MEMBER}${name}${isFile ? "\\." : "\\b"}`;
    return names
      .filter((name) => !firstMatchInCode(scope, useOf(name), core.end))
      .map((name) => ({
        name,
        isImport: isFile,
        signature: `unused ${name}`,
        spans: [scope],
        reason: togetherWould(`leave \`${name}\` unused`),
      }));
  });
}

function variablesOf({ rules, text }: Part): string[] {
  const declared = patternOf(rules.data.mustBeUsed ?? "").exec(text)?.[1];
  return wordsIn(declared ?? "").filter((name) => name !== "_");
}
