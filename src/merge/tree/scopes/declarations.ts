import { wordsIn } from "../../text/words.js";
import { allItemsOf, type Item, layoutOf } from "../reading/layout.js";
import { bindingsOf, isImport } from "../reading/names.js";
import type { Part } from "../reading/part.js";
import { remembered } from "../reading/remembered.js";

/** A name that a node declares for the code inside it. */
export interface Declared {
  readonly name: string;
  readonly part: Part;
  readonly kind: "import" | "local" | "name" | "member";
}

/** By name, the elements of a scope or the parameters of a function. */
export const declaredIn = remembered((scope: Part): Map<string, Declared> => {
  const declared = declaringListsOf(scope).flatMap((list) =>
    layoutOf(list).elements.flatMap((item) => declaredBy(item, list)),
  );
  return new Map(declared.map((declaration) => [declaration.name, declaration]));
});

function declaringListsOf(scope: Part): Part[] {
  if (scope.list?.scope) return [scope];
  const isParameters = ({ list }: Part): boolean => list?.kind === "parameters";
  // Some grammars give parameters no node of their own, so the function itself is the list.
  const holdsOwnParameters = isParameters(scope) && scope.list?.after !== undefined;
  return [...(holdsOwnParameters ? [scope] : []), ...scope.children.filter(isParameters)];
}

function declaredBy({ core, identity }: Item, list: Part): Declared[] {
  if (isImport(core)) return bindingsOf(core).map(({ name, part }) => ({ name, part, kind: "import" }));
  if (!identity || !/^[\w$]+$/.test(identity.name)) return [];
  return [{ name: identity.name, part: core, kind: kindIn(list) }];
}

function kindIn({ list }: Part): Declared["kind"] {
  if (list?.kind !== "set") return "local";
  return list.scope === "members" ? "member" : "name";
}

/** Members that are declared deeper inside a scope, as `self.a = 1` does, each with the place of its name. */
export const innerMembersIn = remembered(({ list, text, start }: Part): Map<string, number> => {
  const members = new Map<string, number>();
  if (list?.innerMembers === undefined) return members;
  for (const match of text.matchAll(new RegExp(list.innerMembers, "gm"))) {
    if (!members.has(match[0])) members.set(match[0], start + match.index);
  }
  return members;
});

/** The declaration that gives `name` at a place inside `part`. */
export function declarationAt(part: Part, name: string, place: number): Part | undefined {
  const item = allItemsOf(part).find(({ core }) => core.start <= place && place < core.end);
  if (!item) return undefined;
  const isNamedSo = item.identity && wordsIn(item.identity.name).at(-1) === wordsIn(name).at(-1);
  return isNamedSo ? item.core : declarationAt(item.core, name, place);
}
