// Copies of what a newer .NET has: in its namespace, or under an `#if` that the code which uses them is not under.

import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { wholeFamilyOf } from "../../references/family.js";
import { canonicalType, declarationsOfType } from "../../references/hierarchy.js";
import { bindingsIn, UNSETTLED } from "../../references/meaning.js";
import { isText } from "../../references/mentions.js";
import { mentionsInReach } from "../../references/reach.js";
import { meaningOf } from "../../references/resolve.js";
import { rulesOf } from "../../references/rules.js";
import { typeParametersOf } from "../../types/members.js";
import { namespaceOf } from "./modules.js";

/** Each symbol doubles the builds to try. Those past this many count as not defined. */
const MAX_SYMBOLS = 10;
const CONDITIONAL = ["preproc_if", "preproc_elif"];

/** The symbols that are defined. */
type Build = ReadonlySet<string>;

export function whyStandIn(binding: Binding): string | undefined {
  const namespace = namespaceOf(binding.node);
  if (!binding.isMember && namespace.split(".")[0] === "System") {
    return `is declared in \`${namespace}\`, so it may stand in for a type of the platform`;
  }
  const use = useWithoutDeclaration(binding);
  return (
    use && `is under \`#if\`, and where it is left out ${use.unit.file.path}:${use.line} means another of that name`
  );
}

function useWithoutDeclaration(binding: Binding): CodeNode | undefined {
  if (directivesAround(binding.node).length === 0) return undefined;
  const { declaration } = binding;
  const parts = declaration.is("class") ? declarationsOfType(canonicalType(declaration)) : [];
  const declarations = [...wholeFamilyOf([binding]).map(({ node }) => node), ...parts];
  const mayBeIt = (token: CodeNode): boolean => {
    const meaning = meaningOf(token);
    if (meaning === UNSETTLED) return rulesOf(token).isExtension?.(binding) === true;
    const meant = bindingsIn(meaning).filter((found) => fitsTypeArguments(token, found));
    return meant.length > 0 && meant.every(({ node }) => declarations.includes(node));
  };
  const isLeftAlone = (use: CodeNode): boolean =>
    buildsOf([use, ...declarations]).some(
      (build) => isCompiled(use, build) && !declarations.some((one) => isCompiled(one, build)),
    );
  return mentionsInReach(binding)
    .map(({ token }) => token)
    .find((token) => !isText(token) && isLeftAlone(token) && mayBeIt(token));
}

/** `Func<T>` and `Func<T, R>` are two types. */
function fitsTypeArguments({ parent }: CodeNode, { declaration }: Binding): boolean {
  const given = parent?.type === "generic_name" ? (parent.children[1]?.children ?? []) : [];
  return !declaration.is("class") || typeParametersOf(declaration).length === given.length;
}

function directivesAround(node: CodeNode): CodeNode[] {
  return node.pathTo().filter(({ type }) => CONDITIONAL.includes(type));
}

/** Every choice of the symbols that decide whether these nodes are compiled. */
function buildsOf(nodes: readonly CodeNode[]): Build[] {
  const conditions = nodes.flatMap(directivesAround).flatMap((directive) => directive.child("condition") ?? []);
  const names = conditions.flatMap((condition) => condition.descendants()).filter(({ type }) => type === "identifier");
  const symbols = [...new Set(names.map(({ text }) => text))].slice(0, MAX_SYMBOLS);
  return symbols.reduce<Build[]>(
    (builds, symbol) => builds.flatMap((build) => [build, new Set([...build, symbol])]),
    [new Set()],
  );
}

function isCompiled(node: CodeNode, build: Build): boolean {
  return directivesAround(node).every((directive) => {
    const isInElse = directive.child("alternative")?.contains(node) === true;
    return holds(directive.child("condition"), build) !== isInElse;
  });
}

function holds(condition: CodeNode | undefined, build: Build): boolean {
  if (!condition) return false;
  const [left, right] = condition.children.map((operand) => holds(operand, build));
  if (left === undefined) return condition.text === "true" || build.has(condition.text);
  switch (condition.operator) {
    case "!":
      return !left;
    case "&&":
      return left && right === true;
    case "||":
      return left || right === true;
    case "==":
      return left === right;
    case "!=":
      return left !== right;
    default:
      return left;
  }
}
