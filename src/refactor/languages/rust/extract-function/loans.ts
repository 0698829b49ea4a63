import { type Binding, bindingOf, occurrencesIn } from "../../../analysis/bindings.js";
import { callOn } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { isLiveAfter } from "../../../analysis/flow/liveness.js";
import type { Plan } from "../../../extract-function/language.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { typeOfBinding } from "../../../types/infer.js";
import { mayBorrow, originOf, rootsIn, useAt } from "./uses.js";

/** Code may use one field while another is borrowed, but a function borrows them all. */
export function checkNotLent(mentions: readonly CodeNode[], isExclusive: boolean, site: Site): void {
  const [first] = mentions;
  if (!first || mentions.some((node) => !node.is("member.object") || callOn(node))) return;
  refuseFor(
    loansOf(first, site).find((loan) => isExclusive || useAt(loan) === "changes")?.parent,
    `is still borrowed, so \`${first.text}\` cannot be lent to a function as a whole.`,
    "Select the code that borrows it as well.",
  );
}

/** The mentions, outside the selection, through which something that is still in use may borrow from a variable. */
export function loansOf(name: CodeNode, site: Site): CodeNode[] {
  const { first, caller, flow, region, unit } = site;
  const isIt = (node: CodeNode): boolean => (name.is("self") ? node.is("self") : bindingOf(node) === bindingOf(name));
  const lentBy = (value: CodeNode | undefined): CodeNode[] =>
    (value ? rootsIn(value) : []).flatMap((root) => (isIt(root) ? [root] : heldBy(bindingOf(root))));
  const heldBy = (holder: Binding | undefined): CodeNode[] =>
    holder && mayBorrow(typeOfBinding(holder)) ? lentBy(originOf(holder)) : [];

  const isInScope = ({ node, scope }: Binding): boolean =>
    node.start < first.start && caller.contains(node) && scope.contains(first);
  const isInUse = (binding: Binding): boolean => flow.inputs.includes(binding) || isLiveAfter(binding, region);
  const holders = unit.scopes.bindings.filter(
    (binding) => binding.kind === "variable" && isInScope(binding) && isInUse(binding),
  );
  const loops = first.pathTo(caller).filter((node) => node !== first && node.part("loop.body")?.contains(first));
  const iterables = loops
    .flatMap((loop) => loop.parts("loop.iterable"))
    .filter(({ type }) => type !== "range_expression");
  return [...holders.flatMap(heldBy), ...iterables.flatMap(lentBy)];
}

/** Where the caller changes one field while it holds a result that was borrowed from another. */
export function changesWhileLent(lender: Binding | "self", { site, crossing }: Plan): CodeNode[] {
  const { first, last, caller, isExpression } = site;
  const target = isExpression ? first.enclosing("declarator", "statement")?.part("declarator.target") : undefined;
  const receivers = target ? occurrencesIn([target]).flatMap(({ binding }) => binding ?? []) : crossing.outputs;
  const holders = receivers.filter((holder) => mayBorrow(typeOfBinding(holder)));
  const isLender = (node: CodeNode): boolean => (lender === "self" ? node.is("self") : bindingOf(node) === lender);
  return caller
    .descendants()
    .filter((node) => node.start >= last.end && isLender(node) && useAt(node) === "changes")
    .filter((node) => holders.some((holder) => isLiveAfter(holder, [node.enclosing("assignment", "call") ?? node])));
}
