import type { Binding } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { withoutParentheses } from "../../../analysis/expressions.js";
import { functionShape } from "../../../analysis/functions.js";
import type { ObstacleRule } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { typeOfBinding } from "../../../types/infer.js";
import { fillsSeveral } from "../several-values.js";
import { keepsAddress, mustNotBeCopied } from "./pointers.js";

export const obstacles: readonly ObstacleRule[] = [
  { find: ({ ownNodes }) => ownNodes.find(isRecover), because: "works only in the function that was deferred." },
  {
    find: ({ isExpression, first }) =>
      isExpression && !withoutParentheses(first).is("call") && fillsSeveral(first) && first,
    because: "gives its second value only where it is assigned.",
    remedy: "Select the whole statement.",
  },
  {
    find: (site) => !canTakeDefers(site) && site.ownNodes.find((node) => node.is("defer")),
    because: "would run when the new function returns, which is too soon.",
  },
  {
    find: (site) =>
      declaredInBlock(site).find(({ name }) => site.flow.outside.some((outer) => outer.name === name))?.node,
    because: "is declared again here, and the selection uses both variables.",
    remedy: "Rename one of them first.",
  },
  {
    find: (site) => usedLater(site).find((binding) => !site.mentionsOutside(binding).some(({ reads }) => reads))?.node,
    because: "would be left in the caller with nothing that reads it.",
  },
  {
    find: (site) => usedLater(site).find((binding) => isPinned(binding, site))?.node,
    because: "must stay where it is in memory, and the new function would return a copy.",
    remedy: "Leave its declaration out of the selection.",
  },
];

function isRecover(node: CodeNode): boolean {
  return node.is("call") && node.text === "recover()";
}

/** Whether the caller returns when the new function does, and what is deferred has no say in its results. */
function canTakeDefers(site: Site): boolean {
  const { caller, exits, flow, nodes } = site;
  const { result } = functionShape(caller);
  const endsCaller = (site.isAtEndOf(caller) || !site.completes) && exits.every(({ kind }) => kind === "return");
  return endsCaller && !flow.outside.some(({ node }) => result?.contains(node)) && !nodes.some(isRecover);
}

/** The variables that the selected statements declare in their own block. */
function declaredInBlock({ flow, nodes }: Site): Binding[] {
  return flow.declared.filter(({ scope }) => !nodes.includes(scope));
}

function usedLater(site: Site): Binding[] {
  return declaredInBlock(site).filter((binding) => site.mentionsOutside(binding).length > 0);
}

function isPinned(binding: Binding, site: Site): boolean {
  return mustNotBeCopied(typeOfBinding(binding)) || site.mentionsOf(binding).some(({ node }) => keepsAddress(node));
}
