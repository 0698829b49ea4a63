// Java returns one value, so several results go in a record, or in a small class where records may not exist yet.

import type { CodeNode } from "../../../analysis/code-node.js";
import type { Unit } from "../../../analysis/unit.js";
import type { Slot } from "../../../extract-function/handover/handover.js";
import { type HolderType, holderTypeFor } from "../../../extract-function/handover/holder-type.js";
import type { Bundle } from "../../../extract-function/language.js";
import { bracketed, nested, opened, spaced } from "../../../extract-function/printing.js";
import type { Site } from "../../../extract-function/site.js";
import type { Type } from "../../../types/type.js";

export const holderBundle: Bundle = {
  type: (slots, site) => holderFor(slots, site).type,
  pack(entries, site): string {
    const slots = entries.map(({ slot }) => slot);
    const values = entries.map(({ slot, value }) => value ?? zeroOf(slot.type));
    const { name, generics } = holderFor(slots, site);
    return `new ${name}${generics.length > 0 ? "<>" : ""}(${values.join(", ")})`;
  },
  unpack: () => undefined,
  field: (holder, { name }, _slots, { unit }) => `${holder}.${name}${hasRecords(unit) ? "()" : ""}`,
  declaration,
};

/** Before Java 16, an inner class has no static members. */
export function canHoldStatics(owner: CodeNode | undefined): boolean {
  return owner !== undefined && (!owner.parent?.parent || owner.has("static") || owner.type === "enum_declaration");
}

function zeroOf(type: Type = ""): string {
  if (type === "boolean") return "false";
  if (["int", "long", "double", "float"].includes(type)) return "0";
  return ["char", "byte", "short"].includes(type) ? `(${type}) 0` : "null";
}

/** It is static, so it sees no type parameter. */
function holderFor(slots: readonly Slot[], site: Site): HolderType {
  return holderTypeFor(slots, site, site.first.pathTo());
}

/** Whether the file shows that it is compiled as Java 16 or later. */
function hasRecords({ root }: Unit): boolean {
  const isPattern = (node: CodeNode): boolean => node.type === "instanceof_expression" && node.is("declarator");
  return root.descendants().some((node) => node.type === "record_declaration" || isPattern(node));
}

function declaration(slots: readonly Slot[], site: Site): string[] {
  const { name, generics } = holderFor(slots, site);
  const owner = site.first.enclosing("class");
  const head = name + bracketed(generics);
  const fields = slots.map((slot) => `${slot.type} ${slot.name}`);
  const visibility = !owner?.is("interface") && "private";
  if (hasRecords(site.unit)) return [spaced(visibility, `record ${head}(${fields.join(", ")}) {}`)];
  const assignments = slots.map((slot) => `this.${slot.name} = ${slot.name};`);
  const members = [
    ...fields.map((field) => `final ${field};`),
    "",
    ...opened(`${name}(${fields.join(", ")})`, site),
    ...nested(assignments),
    "}",
  ];
  return [
    ...opened(spaced(visibility, canHoldStatics(owner) && "static", `final class ${head}`), site),
    ...nested(members),
    "}",
  ];
}
