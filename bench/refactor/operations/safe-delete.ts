import { readsOf } from "../../../src/refactor/analysis/bindings.js";
import type { Operation } from "../operation.js";

/** A declaration that its own file does not read by its bare name. Most are used in other ways, and must be refused. */
export const operation: Operation = {
  candidates: (unit) =>
    unit.scopes.bindings
      .filter((binding) => binding.kind !== "import" && readsOf(binding).length === 0)
      .map(({ name, node }) => ({ span: node, options: { name, lines: node.line } })),
};
