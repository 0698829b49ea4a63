import { SIDES, type Side, type Versions } from "../text/pieces.js";
import type { Entry } from "./arranging/entry.js";
import type { Reliance } from "./arranging/reliance.js";
import { layoutOf } from "./reading/layout.js";
import { bindingsOf } from "./reading/names.js";
import type { Part } from "./reading/part.js";

/** A declaration that one side moved to another node, and the other edited. */
export interface Relocation {
  readonly base: Part;
  /** Where it stands now. */
  readonly target: Part;
  readonly versions: Entry;
}

/** What earlier attempts at the same merge found out. */
export class Hindsight {
  /** Parts of mine whose merge came out wrong, and why. They are set against the generator's whole. */
  readonly distrusted = new Map<Part, string>();
  /** Imports that the result does not use, unless its conflicts are settled for the side that is given. */
  readonly unusedImports = new Map<Part, Side | undefined>();
  /** Declarations that the merge changed under code that relies on them. They become conflicts. */
  readonly reliances: Reliance[] = [];

  constructor(readonly relocations: Relocation[] = []) {}

  noteUnusedImport(name: string, roots: Versions<Part>, usedBy: Side | undefined): void {
    for (const { core } of SIDES.flatMap((side) => layoutOf(roots[side]).elements)) {
      const binding = bindingsOf(core).find((bound) => bound.name === name);
      // `import "a"` goes whole. From `import ("a")` only the name goes, as the other side may add one there.
      if (binding) this.unusedImports.set(binding.part.end === core.end ? core : binding.part, usedBy);
    }
  }
}
