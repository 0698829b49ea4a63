// Code that prints or encodes an object together with the names of its type or its members.

import { type Binding, valueGivenTo } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import type { Unit } from "../../analysis/unit.js";
import { type Destination, destinationsOf } from "../flow/destinations.js";
import { wholePathOf } from "../paths.js";
import { mentionsInReach } from "../reach.js";
import { rulesOf } from "../rules.js";
import { usesOfForwarded } from "./forwarding.js";
import { hasObjects, typesMadeWith, typesShowing, unitsHandling, withHolders } from "./showing-types.js";
import { isOfType, mayBeAnyOf } from "./showing-values.js";

const LARGE_FAMILY = 20;
/** A value that shows the name which a family of declarations shares. */
export function displayOf(family: readonly Binding[]): CodeNode | undefined {
  const showable = family.filter((binding) => rulesOf(binding.node).canBeShown?.(binding) !== false);
  const [first] = showable;
  if (!first) return undefined;
  const named = [...new Set(showable.flatMap(typesShowing))];
  if (named.length === 0) return shownFunction(first);
  const types = withHolders(named, first);
  const subject = {
    family: showable,
    named,
    types,
    hasObjects: showable.some(hasObjects),
    near: new Set(unitsHandling(first, named)),
  };
  return (
    unitsHandling(first, types)
      .flatMap(candidatesIn)
      .find((value) => isShown(value, subject)) ?? shownElsewhere(first, subject)
  );
}

interface Subject {
  readonly family: readonly Binding[];
  /** The types whose objects carry the name. */
  readonly named: readonly CodeNode[];
  /** Those, and the types that hold them. */
  readonly types: readonly CodeNode[];
  /** Whether the name is that of a class, which its objects can be asked for. */
  readonly hasObjects: boolean;
  /** The files in which a value of unknown type may well be one of those objects. */
  readonly near: ReadonlySet<Unit>;
}

function candidatesIn({ nodes, root }: Unit): readonly CodeNode[] {
  const { mayReveal, readsTypeName } = rulesOf(root);
  if (!mayReveal) return nodes;
  return nodes.filter((value) => usesOfForwarded(value).some((use) => mayReveal(use) || readsTypeName?.(use)));
}

/** Whether a value shows the name where it is, or in a function that it is passed to. */
function isShown(value: CodeNode, { family, named, types, hasObjects, near }: Subject): boolean {
  const { reveals, readsTypeName } = rulesOf(value);
  const uses = usesOfForwarded(value);
  if (hasObjects && uses.some((use) => readsTypeName?.(use))) {
    return isOfType(value, named) || (near.has(value.unit) && mayBeAnyOf(named, value));
  }
  const isRevealed = (binding: Binding): boolean => uses.some((use) => reveals?.(use, binding, value));
  const isOurs = (): boolean => isOfType(value, types);
  // Finding the type of a value costs more than asking about one declaration, and less than asking about hundreds.
  return family.length > LARGE_FAMILY ? isOurs() && family.some(isRevealed) : family.some(isRevealed) && isOurs();
}

/** A place that shows an object which has come a longer way, and whose type no longer says what it is. */
function shownElsewhere(first: Binding, { family, hasObjects }: Subject): CodeNode | undefined {
  const own = [...new Set(family.flatMap(typesMadeWith))];
  const shows = ({ node, origin, isInside }: Destination, type: CodeNode): boolean => {
    const { reveals, mayReveal, readsTypeName } = rulesOf(node);
    if (hasObjects && !isInside && own.includes(type) && readsTypeName?.(node)) return true;
    return mayReveal?.(node) !== false && family.some((binding) => reveals?.(node, binding, origin));
  };
  for (const type of withHolders(own, first)) {
    for (const place of destinationsOf(type)) if (shows(place, type)) return place.node;
  }
  return undefined;
}

/** A function that is printed, or asked for its name. */
function shownFunction(binding: Binding): CodeNode | undefined {
  const { kind, node } = binding;
  const { reveals } = rulesOf(node);
  if (kind !== "function" && !valueGivenTo(node)?.is("closure")) return undefined;
  const values = mentionsInReach(binding).map(({ token }) => wholePathOf(token));
  return values.find((value) => usesOfForwarded(value).some((use) => reveals?.(use, binding, value)));
}
