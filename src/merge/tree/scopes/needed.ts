import { otherSide, SIDES, type Side, type Versions } from "../../text/pieces.js";
import { wordsIn } from "../../text/words.js";
import { countOf, wordCountsOf } from "../matching/similarity.js";
import { layoutOf } from "../reading/layout.js";
import { bindingsOf, isImport } from "../reading/names.js";
import type { Part } from "../reading/part.js";
import { patternOf } from "../reading/rules.js";
import { type Declared, declarationAt, declaredIn, innerMembersIn } from "./declarations.js";
import { firstMatchInCode, usesOf } from "./uses.js";

/** A declaration of the base that one side took away, while the other side wrote new code that uses it. */
export interface Needed extends Declared {
  readonly remover: Side;
}

/** Each side is sound alone, but their merge would use a name that no longer exists. */
export function findNeeded(scope: Versions<Part>): Needed[] {
  const byName = SIDES.flatMap((remover) => {
    const isNeeded = (declared: Pick<Declared, "name" | "kind">): boolean => isStillUsed(declared, scope, remover);
    const own = [...declaredIn(scope.base).values()].filter(isNeeded);
    const inner = [...innerMembersIn(scope.base)]
      .filter(([name]) => !declaredIn(scope.base).has(name) && isNeeded({ name, kind: "member" }))
      .flatMap(([name, place]): Declared[] => {
        const part = declarationAt(scope.base, name, place);
        return part ? [{ name, part, kind: "member" }] : [];
      });
    return [...own, ...inner].map((declared) => ({ ...declared, remover }));
  });
  return [...byName, ...importsThatMayBeUsed(scope)];
}

function isStillUsed(declared: Pick<Declared, "name" | "kind">, scope: Versions<Part>, remover: Side): boolean {
  const { name } = declared;
  const user = scope[otherSide(remover)];
  if (declares(scope[remover], name) || !declares(user, name)) return false;
  // Counting words is much quicker than finding uses.
  const word = wordsIn(name).at(-1) ?? "";
  if (countOf(word, user) <= countOf(word, scope.base)) return false;
  const countUses = (version: Part): number => usesOf(version, declared).length;
  return countUses(scope[remover]) === 0 && countUses(user) > countUses(scope.base);
}

function declares(scope: Part, name: string): boolean {
  return declaredIn(scope).has(name) || innerMembersIn(scope).has(name);
}

/**
 * `using System.Linq` does not say what it brings in. If the generator drops such an import, and I wrote code with a
 * word that the generator's file lacks, it stays: it is from the standard library, so keeping it does no harm.
 */
function importsThatMayBeUsed(scope: Versions<Part>): Needed[] {
  const { base, mine, generated } = scope;
  const { opaqueImport } = base.rules.data;
  if (opaqueImport === undefined || base.list?.kind !== "set") return [];
  const dropped = layoutOf(base)
    .elements.map(({ core }) => core)
    .filter(({ text }) => patternOf(opaqueImport).test(text) && !generated.text.includes(text))
    .flatMap(importedBy)
    .filter(({ name }) => !declaredIn(generated).has(name) && countOf(name, base) <= 1);
  if (dropped.length === 0 || !hasCodeOfItsOwn(mine, scope)) return [];
  return dropped.map((imported) => ({ ...imported, kind: "import", remover: "generated" }));
}

function importedBy(statement: Part): Pick<Declared, "name" | "part">[] {
  const bindings = bindingsOf(statement);
  return bindings.length > 0 ? bindings : [{ name: statement.text, part: statement }];
}

function hasCodeOfItsOwn(mine: Part, { base, generated }: Versions<Part>): boolean {
  const importsEnd = layoutOf(mine).elements.findLast(({ core }) => isImport(core))?.core.end ?? mine.start;
  return [...wordCountsOf(mine)]
    .filter(([word, count]) => count > countOf(word, base) && countOf(word, generated) === 0 && /^\p{L}/u.test(word))
    .some(([word]) => firstMatchInCode(mine, `\\b${word}\\b`, importsEnd));
}

/** A name that one side gave to a new parameter of a function, and the other to a new variable in its body. */
export function findCollision(scope: Versions<Part>): string | undefined {
  if (scope.base.list?.scope) return undefined;
  const declaresInBody = (version: Part, name: string): boolean =>
    version.children.some((child) => child.list?.scope && declaredIn(child).has(name));
  for (const side of SIDES) {
    const other = scope[otherSide(side)];
    const added = [...declaredIn(scope[side]).keys()].filter((name) => !declaredIn(other).has(name));
    const collision = added.find((name) => declaresInBody(other, name) && !declaresInBody(scope.base, name));
    if (collision) return collision;
  }
  return undefined;
}
