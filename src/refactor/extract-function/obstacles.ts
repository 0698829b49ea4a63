import { bindingOf, isDeclaredWith, isVariable } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isChangedAt } from "../analysis/effects/mutations.js";
import { isProbed } from "../analysis/effects/state.js";
import { isPlace, objectOf, withoutParentheses, withParentheses } from "../analysis/expressions.js";
import { isOptionalChain } from "../analysis/flow/evaluation.js";
import { hasImmutableType, isReference } from "../types/immutable.js";
import { type ObstacleRule, refuseFor } from "./refuse.js";
import type { Site } from "./site.js";

const WHOLE_EXPRESSION = "Select the whole expression.";

const ANYWHERE: readonly ObstacleRule[] = [
  {
    find: (site) => isPartOfDefinition(site) && site.first,
    because: "is part of a definition, not code in a function.",
    remedy: "Select lines in the body of a function.",
  },
  {
    find: ({ exits, isExpression }) =>
      exits.find(({ kind }) => kind === "goto" || (isExpression && kind !== "propagate"))?.node,
    because: "jumps out of the selection in a way that a function cannot.",
    remedy: "Select whole statements, with the place that it jumps to.",
  },
  { find: jumpFromOutside, because: "jumps into the selection.", remedy: "Select it as well." },
  {
    find: definitionUsedOutside,
    because: "is declared in the selection and used outside it, and only variables can be handed back.",
    remedy: "Leave its declaration out of the selection.",
  },
];

const OF_STATEMENTS: readonly ObstacleRule[] = [
  {
    find: ({ ownNodes }) => ownNodes.find((node) => node.is("first") || (node.is("super") && node.is("call.callee"))),
    because: "must stay in the constructor.",
  },
  {
    find: ({ region }) =>
      region.find((node) => node.is("export") || (node.type === "import_statement" && node.has("from"))),
    because: "can only stand at the top level of a module.",
  },
  {
    find: resourceClosedTooSoon,
    because: "is closed when its block ends, and the new function would close it sooner.",
    remedy: "Select to the end of the block, or leave this line out.",
  },
];

const OF_EXPRESSIONS: readonly ObstacleRule[] = [
  {
    find: ({ first, caller }) => first.pathTo(caller).some(allowsNoCall) && first,
    because: "stands where a call cannot.",
    remedy: "Select code that runs in a function.",
  },
  { find: ({ first }) => isNotAValue(first) && first, because: "is not a value by itself.", remedy: WHOLE_EXPRESSION },
  {
    find: ({ first }) => isLink(first) && isOptionalChain(first) && first,
    because: "is part of a chain that its `?.` may skip.",
    remedy: WHOLE_EXPRESSION,
  },
  {
    find: ({ first }) => needsOwnAddress(first) && first,
    because: "has its address taken here, and a function would return a copy of it.",
    remedy: WHOLE_EXPRESSION,
  },
  {
    find: ({ first }) => isStructChangedInPlace(first) && first,
    because: "is changed in place here, and a function would return a copy of it.",
    remedy: WHOLE_EXPRESSION,
  },
];

/** Refuses code that cannot be the body of another function, whatever that is given and gives back. */
export function checkCanMove(site: Site): void {
  const rules = [...ANYWHERE, ...(site.isExpression ? OF_EXPRESSIONS : OF_STATEMENTS), ...site.language.obstacles];
  for (const { find, because, remedy } of rules) refuseFor(find(site), because, remedy);
}

function isPartOfDefinition({ first, caller, unit, isExpression }: Site): boolean {
  const isInClassBody = first.pathTo(caller).some((node) => node !== first && node.is("class"));
  const isTopLevelItem = !isExpression && !caller.parent && ["go", "rust"].includes(unit.dialect.id);
  return isTopLevelItem || (isInClassBody && unit.dialect.traits.declaresByAssignment);
}

function jumpFromOutside(site: Site): CodeNode | undefined {
  const labels = site.ownNodes.flatMap((node) => node.part("labeled.name")?.text ?? []);
  if (labels.length === 0) return undefined;
  const jumps = site.caller.descendants().filter((node) => node.is("goto") && !site.holds(node));
  return jumps.find(({ children }) => children.some(({ text }) => labels.includes(text)));
}

function definitionUsedOutside(site: Site): CodeNode | undefined {
  const declared = site.occurrences.flatMap(({ binding, declares }) => (declares && binding ? [binding] : []));
  return declared.find((binding) => site.mentionsOutside(binding).length > 0 && !isVariable(binding))?.node;
}

function resourceClosedTooSoon({ ownNodes, endsBlock }: Site): CodeNode | undefined {
  const resources = endsBlock ? [] : ownNodes.filter((node) => node.is("resource") && node.is("declarator"));
  return resources.find((resource) => !ownNodes.includes(resource.enclosing("scope") ?? resource));
}

function allowsNoCall(node: CodeNode): boolean {
  if (node.is("fixed", "annotation", "parameter") || node.type === "static_item") return true;
  const binding = node.is("declarator") ? bindingOf(node.part("declarator.target") ?? node) : undefined;
  return node.unit.dialect.traits.typed && binding !== undefined && isDeclaredWith(binding, "const");
}

/** Whether something is called on it, or looked up in it. */
function isLink(node: CodeNode): boolean {
  return node.is("call.callee") || (node.parent !== undefined && objectOf(node.parent) === node);
}

/** A method parted from its receiver, the name of a package, or what must keep its shape. */
function isNotAValue(expression: CodeNode): boolean {
  const [outer, inner] = [withParentheses(expression), withoutParentheses(expression)];
  if (expression.is("fixed-shape", "shorthand", "interpolation") || isProbed(inner)) return true;
  if (inner.is("call", "closure")) return false;
  return outer.is("call.callee") || (isLink(outer) && inner.is("name") && !isVariable(bindingOf(inner)));
}

/** Only Rust can borrow the result of a call, and that is not the place that it was read from. */
function needsOwnAddress(expression: CodeNode): boolean {
  if (!withParentheses(expression).parent?.is("address")) return false;
  return isPlace(expression) || !expression.unit.dialect.traits.ownership;
}

function isStructChangedInPlace(expression: CodeNode): boolean {
  const { valueTypes } = expression.unit.dialect.traits;
  const mayBeStruct = valueTypes && !hasImmutableType(expression) && !isReference(expression);
  return mayBeStruct && isPlace(expression) && isChangedAt(expression);
}
