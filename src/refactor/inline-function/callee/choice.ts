// Which function a request means.

import { Refusal } from "../../../errors.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { functionShape } from "../../analysis/functions.js";
import type { Unit } from "../../analysis/unit.js";
import { bindingsIn } from "../../references/meaning.js";
import { mentionsIn } from "../../references/mentions.js";
import { meaningOfMention, withoutAliases } from "../../references/resolve.js";
import type { Callee } from "./callee.js";
import { calleeOf, definitionsNamed, nameOf, ownerName } from "./callee.js";
import { checkNotOverridden } from "./overrides.js";
import { usesOf } from "./uses.js";

/** Of namesakes, that is the one called on line `only`, or else the one in no class. */
export function chooseCallee(unit: Unit, qualifiedName: string, only: number | undefined): Callee {
  const [name = "", owner] = qualifiedName.replaceAll("::", ".").replace(".prototype.", ".").split(".").reverse();
  const hasOwner = (definition: CodeNode): boolean => owner === undefined || ownerName(definition) === owner;
  const own = definitionsNamed(unit, name).filter(hasOwner);
  const named = own.length > 0 ? own : definitionsUsedBy(unit, name).filter(hasOwner);
  const where = { path: unit.file.path };
  const [first] = named;
  if (!first) {
    const remedy = "Check the name, and that `--file` is the file that defines it.";
    throw new Refusal(`No function called \`${qualifiedName}\` was found in this file.`, { where, remedy });
  }
  const implemented = named.filter((definition) => functionShape(definition).body).map(calleeOf);
  if (implemented.length <= 1) return implemented[0] ?? calleeOf(first);

  const isMeant = (callee: Callee): boolean => {
    if (only === undefined) return !callee.isMethod && usesOf(callee).calls.length > 0;
    return usesOf(callee).calls.some((call) => call.node.unit === unit && call.name?.line === only);
  };
  const [chosen, rival] = implemented.filter(isMeant);
  if (chosen && !rival) return chosen;

  for (const callee of implemented) checkNotOverridden(callee);
  const places = implemented.map(({ nameNode }) =>
    nameNode.unit === unit ? nameNode.line : `${nameNode.line} of ${nameNode.unit.file.path}`,
  );
  throw new Refusal(`More than one function is called \`${name}\`, on lines ${places.join(", ")}.`, {
    where,
    remedy: `Name it as \`Class.${name}\`, or give the line of a call that can mean only one with \`--only\`.`,
  });
}

/** The functions of other files that a file means by a name. A reviewer may as well comment on a call. */
function definitionsUsedBy(unit: Unit, name: string): CodeNode[] {
  const meant = mentionsIn(unit, name).flatMap((mention) => bindingsIn(withoutAliases(meaningOfMention(mention))));
  const definitions = meant.flatMap(({ node }) =>
    definitionsNamed(node.unit, node.text).filter((definition) => nameOf(definition) === node),
  );
  return [...new Set(definitions)];
}
