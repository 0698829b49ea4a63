import { capitalized } from "../../../wording.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { freshName } from "../../analysis/names.js";
import { type Type, wordsOfType } from "../../types/type.js";
import { typeParameterListOf } from "../generics.js";
import { bracketed } from "../printing.js";
import type { Site } from "../site.js";
import type { Slot } from "./handover.js";

/** A type that is declared to hold the results of the new function. */
export interface HolderType {
  readonly name: string;
  /** The declarations of the type parameters that the results mention. */
  readonly generics: readonly CodeNode[];
  /** As a signature names it. */
  readonly type: Type;
}

/** `owners` are the definitions whose type parameters it cannot see. */
export function holderTypeFor(
  slots: readonly Slot[],
  { request, unit }: Site,
  owners: readonly CodeNode[],
): HolderType {
  const name = freshName(`${capitalized(request.name)}Result`, [unit.root]);
  const words = slots.flatMap(({ type }) => wordsOfType(type ?? ""));
  const nameOf = (parameter: CodeNode): string => (parameter.part("declarator.target") ?? parameter).text;
  const generics = owners.flatMap(typeParameterListOf).filter((parameter) => words.includes(nameOf(parameter)));
  return { name, generics, type: name + bracketed(generics.map(nameOf)) };
}
