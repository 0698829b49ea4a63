import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";
import { lineageOf, ownerOf } from "../../references/hierarchy.js";
import { languageOf } from "../languages.js";
import type { Callee } from "./callee.js";
import { usesOf } from "./uses.js";

/** Refuses a method that is not the only one that its calls may run. */
export function checkNotOverridden(callee: Callee): void {
  const { name, nameNode, shape } = callee;
  if (!callee.isMethod || !languageOf(nameNode).isOverridable?.(callee)) return;
  if (shape.owner?.is("interface"))
    throw refusalAt(nameNode, `\`${name}\` is a default, which any implementation may override.`);
  const rival = overrideOf(callee) ?? redefinitionOf(callee);
  if (rival) throw refusalAt(rival, `\`${name}\` is overridden here, so a call may run either one.`);
}

function overrideOf(callee: Callee): CodeNode | undefined {
  const bases = lineageOf(ownerOf(callee.binding)).slice(1);
  const isOverride = (other: Binding): boolean =>
    other.node !== callee.nameNode && !bases.includes(ownerOf(other)) && !ownerOf(other).is("interface");
  return usesOf(callee).references.family.find(isOverride)?.node;
}

function redefinitionOf(callee: Callee): CodeNode | undefined {
  const { certain, doubtful, others } = usesOf(callee).references;
  const { redefines } = languageOf(callee.nameNode);
  const tokens = [...certain, ...doubtful, ...others].map(({ token }) => token);
  // A test may put a stub in its place.
  const isAssigned = (token: CodeNode): boolean => token.is("member.name") && isTarget(token.parent ?? token);
  const assigned = [...certain, ...doubtful].map(({ token }) => token).filter(isAssigned);
  return [...assigned, ...tokens.filter((token) => redefines?.(token))].find((token) => token !== callee.nameNode);
}
