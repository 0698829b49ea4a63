// Several results go in a tuple. Mono's compiler fails on one whose types depend on a type parameter, so generic
// code gets a struct.

import { capitalized } from "../../../../wording.js";
import { capturesOf } from "../../../analysis/flow/liveness.js";
import { typeParameterListOf } from "../../../extract-function/generics.js";
import type { Slot } from "../../../extract-function/handover/handover.js";
import { type HolderType, holderTypeFor } from "../../../extract-function/handover/holder-type.js";
import type { Bundle } from "../../../extract-function/language.js";
import { nested, opened } from "../../../extract-function/printing.js";
import type { Site } from "../../../extract-function/site.js";
import { isScalar } from "../../../types/immutable.js";

export const tupleBundle: Bundle = {
  type: (slots, site) =>
    structFor(slots, site)?.type ?? `(${slots.map(({ name, type }) => `${type} ${name}`).join(", ")})`,
  pack(entries, site): string {
    const slots = entries.map(({ slot }) => slot);
    const struct = slots.length > 1 ? structFor(slots, site) : undefined;
    if (struct) {
      const given = entries.flatMap(({ slot, value }) =>
        value === undefined ? [] : `${capitalized(slot.name)} = ${value}`,
      );
      return `new ${struct.type} { ${given.join(", ")} }`;
    }
    const values = entries.map(({ slot, value }) => value ?? `default(${slot.type})`).join(", ");
    return slots.length > 1 ? `(${values})` : values;
  },
  unpack(slots, call, site): string[] | undefined {
    // A deconstruction that mixes new and old variables needs C# 10.
    const canDeconstruct = slots.every((slot) => slot.isNew && isSimple(slot, site) && !isCaptured(slot));
    return canDeconstruct ? [`var (${slots.map(({ name }) => name).join(", ")}) = ${call};`] : undefined;
  },
  field: (holder, { name }, slots, site) => `${holder}.${structFor(slots, site) ? capitalized(name) : name}`,
  declaration(slots, site): string[] | undefined {
    const struct = structFor(slots, site);
    const fields = slots.map(({ name, type }) => `public ${type} ${capitalized(name)};`);
    return struct && [...opened(`private struct ${struct.type}`, site), ...nested(fields), "}"];
  },
};

function isSimple({ type }: Slot, { unit }: Site): boolean {
  return type === "string" || isScalar(unit, type);
}

function isCaptured({ binding }: Slot): boolean {
  return binding !== undefined && capturesOf(binding).length > 0;
}

function structFor(slots: readonly Slot[], site: Site): HolderType | undefined {
  const around = site.first.pathTo();
  const isGeneric = around.some((node) => typeParameterListOf(node).length > 0);
  if (!isGeneric || slots.every((slot) => isSimple(slot, site))) return undefined;
  return holderTypeFor(
    slots,
    site,
    around.filter((node) => node.is("function")),
  );
}
