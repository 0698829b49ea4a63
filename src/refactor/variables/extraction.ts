import type { Selection } from "../selected-spans.js";
import type { Visibility } from "./rules.js";

/** The options of the three steps that give a value a name. */
export interface Extraction extends Selection {
  readonly name: string;
  readonly all: boolean;
  readonly type?: string;
  readonly visibility?: Visibility;
  readonly placement?: "local" | "module" | "class";
}
