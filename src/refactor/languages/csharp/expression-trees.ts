// A lambda that goes to a database query or a mock is not run: it is read as a tree. It cannot have a block, and
// whatever reads it cannot see into a method that it calls.

import { callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { objectOf, quoted } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";
import { expectedTypeOf } from "../../types/expected.js";
import { typeOf } from "../../types/infer.js";
import { hasWord } from "../word-lists.js";

/** Methods of Entity Framework, Moq, FluentValidation and AutoMapper. */
const TAKES_TREE = "Include ThenInclude HasKey HasIndex HasQueryFilter Setup SetupGet Verify RuleFor ForMember MapFrom";
const QUERY_TYPES = ["IQueryable", "IOrderedQueryable", "DbSet"];
const STARTS_QUERY = "AsQueryable AsNoTracking Include Set";
const RUNS_QUERY = "AsEnumerable ToList ToArray ToDictionary ToHashSet";

export function isInExpressionTree(node: CodeNode): boolean {
  return node.pathTo().some((outer) => outer !== node && isExpressionTree(outer));
}

export function checkNotInExpressionTree(node: CodeNode): void {
  if (!isInExpressionTree(node)) return;
  throw refusalAt(
    node,
    `${quoted(node)} is part of an expression tree, which cannot hold a statement.`,
    "Select the whole query or call.",
  );
}

function isExpressionTree(node: CodeNode): boolean {
  if (node.type === "query_expression") return isQuery(node.children[0]?.children.at(-1));
  if (!node.is("closure") || node.child("body")?.is("scope")) return false;
  if (expectedTypeOf(node)?.includes("Expression<")) return true;
  const call = callTaking(node)?.call;
  return call !== undefined && (hasWord(TAKES_TREE, call.name?.text ?? "") || isQuery(call.receiver));
}

/** Whether a chain of calls builds a query that has not been run yet. */
function isQuery(chain: CodeNode | undefined): boolean {
  if (!chain) return false;
  const call = chain.is("call") ? callShape(chain) : undefined;
  const method = call?.name?.text ?? "";
  if (hasWord(RUNS_QUERY, method)) return false;
  const type = typeOf(chain);
  if (hasWord(STARTS_QUERY, method) || QUERY_TYPES.some((name) => type?.startsWith(`${name}<`))) return true;
  if (call) return isQuery(call.receiver);
  // The sets of a database context are declared in another file.
  const owner = type === undefined ? objectOf(chain) : undefined;
  return owner !== undefined && typeOf(owner)?.endsWith("DbContext") === true;
}
