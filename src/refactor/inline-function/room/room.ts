// A call in the test of a loop, or after `&&`, has no place for statements before it. The code round it is then
// rewritten, from the outside in, until it has.

import type { CodeNode } from "../../analysis/code-node.js";
import { isExpression } from "../../analysis/expressions.js";
import { barriersBetween } from "../../analysis/flow/evaluation.js";
import { isAnchor } from "../../edits/insert-statement.js";
import type { NewNames } from "../names/new-names.js";
import type { Replacement } from "../output/edits.js";
import { asStatements } from "./expressions.js";
import { withTestInBody, withUpdateInBody } from "./loops.js";
import {
  withAssignmentGuarded,
  withDeclaratorsApart,
  withElifNested,
  withHeaderBefore,
  withTestsApart,
  withUpdateOfCopy,
} from "./statements.js";

/** One step towards a statement of its own for a call, if there is one to take. */
export function makeRoom(call: CodeNode, names: NewNames): Replacement | undefined {
  const anchor = call.pathTo().find(isAnchor);
  if (!anchor) return undefined;
  const barriers = barriersBetween(call, anchor);
  const cause = barriers.at(-1)?.node;
  const statements = withStatementSplit(anchor, call, cause);
  if (statements) return { node: anchor, anchor, statements };
  if (cause) return isExpression(cause) ? asStatements(cause, names) : undefined;
  const update = withUpdateOfCopy(anchor, call, names);
  return update && { node: anchor, anchor, statements: update };
}

function withStatementSplit(anchor: CodeNode, call: CodeNode, cause: CodeNode | undefined): string[] | undefined {
  const split = withHeaderBefore(anchor, call) ?? withDeclaratorsApart(anchor, call);
  if (split || !cause) return split;
  if (cause.is("loop") && !cause.is("allocation")) {
    return withTestInBody(anchor, cause, call) ?? withUpdateInBody(anchor, cause, call);
  }
  if (cause.is("assignment")) return withAssignmentGuarded(anchor, cause);
  return withElifNested(anchor, call) ?? withTestsApart(anchor, cause);
}
