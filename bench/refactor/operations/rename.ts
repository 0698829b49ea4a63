import { createHash } from "node:crypto";
import { type Binding, isLocal } from "../../../src/refactor/analysis/bindings.js";
import type { Operation } from "../operation.js";

/** The case of the first letter means something in Go, Ruby and Rust. */
function newNameFor({ name }: Binding, serial: number): string {
  const letters = [...name].findIndex((character) => character.toLowerCase() !== character.toUpperCase());
  return `${name.slice(0, letters + 1)}x${serial}`;
}

/** Not by `serial % 2`, which stays the same for a step while an even number of them take turns. */
function isForLocal(serial: number): boolean {
  return createHash("sha256").update(String(serial)).digest().readUInt8() % 2 === 0;
}

/** Any declaration. Locals are so many that half of the attempts leave them out. */
export const operation: Operation = {
  candidates: (unit, serial) =>
    unit.scopes.bindings
      .filter((binding) => binding.kind !== "import" && !binding.declaration.is("constructor"))
      .filter((binding) => isLocal(binding) === isForLocal(serial))
      .map((binding) => ({
        span: binding.node,
        options: { name: binding.name, lines: binding.node.line, to: newNameFor(binding, serial) },
      })),
};
