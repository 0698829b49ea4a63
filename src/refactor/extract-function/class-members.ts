// What Java and C# have in common when a method is split: members are named bare, and some only a constructor may set.

import { type Binding, bindingOf, definitionsOf, isDeclaredWith } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isTarget } from "../analysis/expressions.js";
import { functionShape, receiverUses } from "../analysis/functions.js";
import { constantAround, narrowedConstantAround, needsConstant, usesAsConstant } from "../languages/compile-time.js";
import type { MemberKind } from "./home.js";
import type { ObstacleRule } from "./refuse.js";
import type { Site } from "./site.js";

/** Static, unless the code uses its object, or has a name that `mayNeedInstance`. */
export function staticUnlessNeeded(
  site: Site,
  mayNeedInstance: (node: CodeNode, owner: CodeNode) => boolean,
): MemberKind | undefined {
  const { first, region, nodes, request } = site;
  const owner = first.enclosing("class");
  if (!owner) return undefined;
  const isStaticPart = (node: CodeNode): boolean =>
    node.has("static") ||
    node.is("first") ||
    ["static_initializer", "constructor_initializer", "constant_declaration"].includes(node.type);
  if (first.pathTo(owner).some((node) => isStaticPart(node) && !node.is("shares-receiver"))) return "static";
  const hasInstanceOverload = (node: CodeNode): boolean => {
    const binding = bindingOf(node);
    return binding?.isMember === true && definitionsOf(binding).some((method) => !functionShape(method).isStatic);
  };
  const isNeeded =
    receiverUses(region).length > 0 ||
    nodes.some((node) => node.is("self", "super") || hasInstanceOverload(node) || mayNeedInstance(node, owner));
  return isNeeded || request.method ? "method" : "static";
}

/** A name that this file does not declare, and that is not written as a type. */
export function isUnresolved(node: CodeNode): boolean {
  const occurrence = node.unit.scopes.occurrenceAt(node);
  return occurrence !== undefined && !occurrence.binding && !node.closest("type");
}

export function memberObstacles(isSetOnce: (field: Binding, site: Site) => boolean): ObstacleRule[] {
  const setsOnce = (node: CodeNode, site: Site): boolean => {
    const field = isTarget(node) ? fieldAt(node) : undefined;
    return field?.kind === "field" && !site.holds(field.node) && isSetOnce(field, site);
  };
  return [
    {
      find: (site) => site.ownNodes.find((node) => setsOnce(node, site)),
      because: "can only be assigned by a constructor or an initializer.",
    },
    { find: constantOutOfReach, because: "must be a constant here.", remedy: "Select its declaration as well." },
    {
      find: useOfLostConstant,
      because: "must be a constant here, and the result of a method is none.",
      remedy: "Leave its declaration out of the selection.",
    },
    {
      find: ({ first }) => first.parent && narrowedConstantAround(first.parent),
      because: "fits its type only as a constant, and the result of a method is none.",
      remedy: "Select all of it.",
    },
  ];
}

function fieldAt(target: CodeNode): Binding | undefined {
  const name = target.part("member.object")?.is("self") ? target.part("member.name") : undefined;
  if (!name) return bindingOf(target);
  return target.unit.scopes.membersNamed(name.text).find(({ scope }) => scope.contains(target));
}

/** A parameter is never a constant, though the local that it stands for was. */
function constantOutOfReach(site: Site): CodeNode | undefined {
  const isConstant = (binding: Binding): boolean =>
    isDeclaredWith(binding, "final") || isDeclaredWith(binding, "const");
  const mentions = site.flow.outside.filter(isConstant).flatMap((binding) => site.mentionsOf(binding));
  return mentions.find(({ node }) => needsConstant(node))?.node;
}

function useOfLostConstant(site: Site): CodeNode | undefined {
  const places = [site.first, ...site.flow.declared.map(({ node }) => node)];
  const constants = places.flatMap((node) => constantAround(node) ?? []);
  return constants.flatMap(usesAsConstant).find((use) => !site.holds(use));
}
