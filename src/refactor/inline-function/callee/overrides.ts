import type { Binding } from "../../analysis/bindings.js";
import type { CallShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isTarget } from "../../analysis/expressions.js";
import { refusalAt } from "../../outcome.js";
import { canonicalType, lineageOf, ownerOf } from "../../references/hierarchy.js";
import { bindingsIn } from "../../references/meaning.js";
import { lastNameOf } from "../../references/paths.js";
import { meaningOf } from "../../references/resolve.js";
import { languageOf } from "../languages.js";
import type { Callee } from "./callee.js";
import { isOwnHeader } from "./callee.js";
import { usesOf } from "./uses.js";

/** Refuses a method that is not the only one that the chosen calls, or else all its calls, may run. */
export function checkNotOverridden(callee: Callee, chosen?: readonly CallShape[]): void {
  const { name, nameNode, shape } = callee;
  if (!callee.isMethod || !languageOf(nameNode).isOverridable?.(callee)) return;
  if (shape.owner?.is("interface")) {
    throw refusalAt(nameNode, `\`${name}\` is a default, which any implementation may override.`);
  }
  const calls = chosen ?? usesOf(callee).calls;
  const mayDispatch = calls.length === 0 || !calls.every((call) => isOnOwnClass(call, callee));
  const rival = overrideOf(callee, mayDispatch) ?? redefinitionOf(callee);
  if (rival) throw refusalAt(rival, `\`${name}\` is overridden here, so a call may run either one.`);
}

/** `Money.parse(text)` runs the method of `Money`, whatever a subclass has. */
function isOnOwnClass({ receiver }: CallShape, { shape, binding }: Callee): boolean {
  const name = shape.isStatic ? lastNameOf(receiver) : undefined;
  const meant = name ? bindingsIn(meaningOf(name)) : [];
  return meant.length > 0 && meant.every(({ declaration }) => canonicalType(declaration) === ownerOf(binding));
}

function overrideOf(callee: Callee, countsSubclasses: boolean): CodeNode | undefined {
  const [owner, ...bases] = lineageOf(ownerOf(callee.binding));
  const isOverride = (other: Binding): boolean => {
    const type = ownerOf(other);
    const isOfSubclass = !bases.includes(type) && !type.is("interface");
    return type === owner || (countsSubclasses && isOfSubclass);
  };
  // Ruby's `total=` and `@total` only share its name.
  const isNamesake = ({ node }: Binding): boolean => node.is("state") || node.parent?.type === "setter";
  const others = usesOf(callee).references.family.filter(
    (other) => !isOwnHeader(other.node, callee) && !isNamesake(other),
  );
  return others.find(isOverride)?.node;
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
