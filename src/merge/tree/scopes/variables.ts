import type { Span } from "../../../syntax/text-edit.js";
import { otherSide, SIDES, type Side, type Versions } from "../../text/pieces.js";
import { countOf, wordCountsOf } from "../matching/similarity.js";
import type { Part } from "../reading/part.js";
import { usesOf } from "./uses.js";

// Variables that no statement is named after: those of a loop, a `with`, a handler or a destructuring. Grammars agree
// enough on what they call such places that no language needs data of its own.

const BINDER = /assignment|declarat|^(?:enhanced_)?for|^range|^let|^catch|^except|^resource|^as_pattern$|^named_expr/;
const BINDING_FIELDS = ["left", "name", "pattern", "alias", "parameter"];
/** What may stand between a binder and the name that it binds. */
const GROUPING = /pattern|_list$/;

/** A variable that one side removed or renamed, in the smallest node that also holds the other side's new use of it. */
export function findLostVariable(scope: Versions<Part>): { name: string; remover: Side } | undefined {
  const { base } = scope;
  const holdsStatements = base.list ? base.list.kind === "sequence" : base.children.some(({ list }) => list);
  if (!holdsStatements || base.rules.path("names", base) !== undefined) return undefined;
  for (const remover of SIDES) {
    const name = [...wordCountsOf(base).keys()].find((word) => isLost(word, scope, remover));
    if (name) return { name, remover };
  }
  return undefined;
}

function isLost(name: string, scope: Versions<Part>, remover: Side): boolean {
  const { base } = scope;
  const user = scope[otherSide(remover)];
  if (countOf(name, user) <= countOf(name, base) || countOf(name, scope[remover]) >= countOf(name, base)) return false;
  const usesIn = (version: Part): Span[] => usesOf(version, { name, kind: "local" });
  const [before, after] = [usesIn(base), usesIn(user)];
  if (after.length <= before.length || usesIn(scope[remover]).length > 0) return false;
  if (user.children.some((child) => after.every((use) => holdsEndOf(child, use)))) return false;
  const bindings = before.filter((use) => isBinding(base, use)).length;
  return bindings > 0 && after.filter((use) => isBinding(user, use)).length <= bindings;
}

/** Whether a mention of a name is where it gets its value. `isBound` says that `part` is in such a place. */
function isBinding(part: Part, use: Span, isBound = false): boolean {
  const child = part.children.find((candidate) => holdsEndOf(candidate, use));
  if (!child) return isBound;
  if (BINDER.test(part.type)) return isBinding(child, use, BINDING_FIELDS.includes(child.field ?? ""));
  return isBinding(child, use, isBound && GROUPING.test(part.type));
}

function holdsEndOf(part: Part, { end }: Span): boolean {
  return part.start < end && end <= part.end;
}
