// A class whose base Regraft cannot work out may derive from any other, and override its members.

import { bindingOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { calleesOf } from "../arguments.js";
import { basesOf, lineageOf, memberDeclaredBy, nameOfType, ownerOf } from "../hierarchy.js";
import { holdersOfType } from "../holders.js";
import { typed, UNSETTLED } from "../meaning.js";
import { lastNameOf } from "../paths.js";
import type { References } from "../references.js";
import { rulesOf } from "../rules.js";

/** The base, as it is written, through which a namesake outside the family may override one of it. */
export function baseOfPossibleOverride({ family, others }: References): CodeNode | undefined {
  const members = family.filter((binding) => binding.isMember && !rulesOf(binding.node).isPrivate(binding));
  if (members.length === 0) return undefined;
  const names = new Set(members.map((member) => nameOfType(ownerOf(member))));
  const hasOurName = (base: CodeNode): boolean =>
    names.has(lastNameOf(base)?.text ?? "") && holdersOfType(typed(base)) === UNSETTLED;
  return others
    .flatMap(({ token }) => memberDeclaredBy(token) ?? [])
    .flatMap((namesake) => lineageOf(ownerOf(namesake)))
    .flatMap((type) => basesOf(type).foreign)
    .find((base) => isComputed(base) || hasOurName(base));
}

/** The `Base` of `(Base) => class extends Base {}`, and the call in `class Square extends named(Shape)`. */
function isComputed(base: CodeNode): boolean {
  if (base.unit.dialect.traits.typed) return false;
  return base.is("call") ? calleesOf(base).length > 0 : bindingOf(base)?.kind === "parameter";
}
