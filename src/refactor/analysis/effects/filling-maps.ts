import { remembered } from "../../references/remembered.js";
import { typeOf } from "../../types/infer.js";
import { valueGivenTo } from "../bindings.js";
import { callShape } from "../calls.js";
import type { CodeNode } from "../code-node.js";
import type { Unit } from "../unit.js";
import { assignmentsToField } from "./fields.js";
import { sourceOf } from "./identity.js";

/** Whether reading a key that is not there may add it, as in a `defaultdict` or a Ruby `Hash` with a default block. */
export function fillsOnRead(collection: CodeNode): boolean {
  if (!mayHaveFillingMap(collection.unit)) return false;
  const name = collection.part("member.name") ?? (collection.is("state") ? collection : undefined);
  const assigned = name ? assignmentsToField(collection.unit, name.text) : [];
  const values = [sourceOf(collection), ...assigned.flatMap((target) => valueGivenTo(target) ?? [])];
  return /defaultdict/i.test(typeOf(collection) ?? "") || values.some(makesFillingMap);
}

const mayHaveFillingMap = remembered(({ file }: Unit): boolean => /defaultdict|Hash\.new/i.test(file.text));

function makesFillingMap(value: CodeNode): boolean {
  const { name, receiver } = value.is("call") ? callShape(value) : {};
  return name?.text === "defaultdict" || (receiver?.text === "Hash" && value.part("call.block") !== undefined);
}
