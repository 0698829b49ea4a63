// The ways in which a program depends on a name without a reference to it.

import type { Binding } from "../../analysis/bindings.js";
import { quoted } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";
import { asMember } from "../hierarchy.js";
import { isLexical } from "../reach.js";
import type { References } from "../references.js";
import { displayOf } from "./display.js";
import { whyFixed } from "./fixed-names.js";
import { computedAccessTo, evaluatorOver } from "./lookups.js";
import { checkOtherFiles } from "./other-files.js";
import { whyStandIn } from "./stand-ins.js";
import { baseOfPossibleOverride } from "./unknown-bases.js";

/** Refuses a declaration that something needs under its present name. */
export function checkNothingNeedsName(references: References): void {
  checkNothingFinds(references);
  checkNotShown(references.family.map(asMember).filter((binding) => !isLexical(binding)));
}

/** Refuses a declaration that something may find by its name, though no code refers to it. */
export function checkNothingFinds(references: References): void {
  for (const declared of references.family) {
    const binding = asMember(declared);
    const reason = whyFixed(binding, references.family) ?? whyStandIn(binding, references);
    if (reason) throw refusalAt(binding.node, `\`${binding.name}\` is needed under this name: ${reason}.`);
    checkNotLookedUp(declared, binding, references);
    if (!isLexical(binding)) checkOtherFiles(binding);
  }
  const base = baseOfPossibleOverride(references);
  if (!base) return;
  const name = references.family[0]?.name;
  throw refusalAt(base, `It is not known what ${quoted(base)} is, so this class's \`${name}\` may be an override.`);
}

function checkNotLookedUp(variable: Binding, member: Binding, references: References): void {
  const lookup = evaluatorOver(variable) ?? (isLexical(member) ? undefined : computedAccessTo(member, references));
  if (!lookup) return;
  throw refusalAt(lookup, `${quoted(lookup)} may reach \`${member.name}\` by its name when the program runs.`);
}

function checkNotShown(family: readonly Binding[]): void {
  const display = displayOf(family);
  if (!display) return;
  throw refusalAt(display, `The name \`${family[0]?.name}\` may be printed or stored with ${quoted(display)} here.`);
}
