import { InputError } from "../../errors.js";
import { type Binding, isLocal, ownerOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { quoted } from "../analysis/expressions.js";
import { isAtTop, isStatement } from "../analysis/functions.js";
import { refusalAt } from "../outcome.js";
import { reasonToShare } from "./sharing.js";
import type { Site } from "./site.js";

export type MemberKind = "method" | "static";

/** Where the new function goes. */
export interface Home {
  readonly kind: "function" | MemberKind;
  /** The definition or statement that it goes beside. */
  readonly anchor: CodeNode;
  readonly side: "above" | "below";
  /** The class that it is a member of. A Go method has none round it. */
  readonly owner: CodeNode | undefined;
  /** Variables that it uses where they are, because a copy would not do. */
  readonly captured: readonly Binding[];
}

export function homeOf(site: Site): Home {
  const { language, first, request } = site;
  const kind = language.memberKind(site);
  if (request.method && !kind) {
    throw refusalAt(first, "The selection is not in a method, so it cannot become one.", "Leave out `--method`.");
  }
  const usual = kind ? memberHome(site, kind) : functionHome(site);
  const captured =
    language.nesting === "closure"
      ? site.flow.outside.filter((binding) => isPassed(binding, usual, site) && reasonToShare(binding, site))
      : [];
  const hidden = [...definitionsUsedBy(site), ...captured].filter((binding) => !sees(usual, binding));
  const [innermost] = hidden.toSorted((a, b) => b.scope.start - a.scope.start);
  if (!innermost) return { ...usual, captured };
  if (!language.nesting || request.method) {
    throw refusalAt(
      site.mentionsOf(innermost)[0]?.node ?? first,
      `${quoted(innermost.node)} belongs to this function, and the new one could not reach it.`,
      request.method ? "Leave out `--method`." : "Move its declaration out of the function first.",
    );
  }
  const anchor = first.pathTo(innermost.scope).findLast(isStatement);
  if (!anchor) throw refusalAt(first, "There is no block here to declare the function in.", "Give the closure one.");
  return { kind: "function", anchor, side: "above", owner: undefined, captured };
}

/** The functions, classes and imports from outside the selection that it names. */
function definitionsUsedBy(site: Site): Binding[] {
  const isDefinition = ({ kind }: Binding): boolean => kind !== "variable" && kind !== "parameter";
  // A type parameter, or a constant of Go's, is declared again instead.
  const isCopied = ({ kind, declaration }: Binding): boolean =>
    declaration.parent?.field === "type_parameters" ||
    declaration.is("type-parameter") ||
    (kind === "constant" && site.unit.dialect.id === "go");
  const named = site.occurrences.flatMap(({ binding }) => binding ?? []);
  return named.filter(
    (binding) => isDefinition(binding) && isLocal(binding) && !site.holds(binding.node) && !isCopied(binding),
  );
}

/** Whether a name that is declared outside the selection can be used from the new function. */
function sees({ anchor }: Home, binding: Binding): boolean {
  return binding.scope !== anchor && anchor.pathTo().includes(binding.scope);
}

/** Whether a variable is one that the new function must be given, or give back, to have any part in. */
export function isPassed(binding: Binding, home: Home, site: Site): boolean {
  const { implicitReceiver, declaresByAssignment } = site.unit.dialect.traits;
  if (home.captured.includes(binding)) return false;
  if (site.holds(binding.node) && !binding.node.is("global")) return true;
  if (site.language.nesting === "closure") {
    const isCallersOwn = ownerOf(binding) === site.caller && (isLocal(binding) || declaresByAssignment);
    return isCallersOwn || !sees(home, binding);
  }
  // Where all code is in a class or an object, even a variable at the top of the file is a local.
  return implicitReceiver ? !binding.scope.is("class") : isLocal(binding) && !binding.declaration.is("hoisted");
}

function functionHome({ first, language, definition }: Site): Home {
  const path = first.pathTo();
  const outward = path.slice(definition ? path.indexOf(definition) : 0);
  const standsInClass = (node: CodeNode): boolean => node.enclosing("function", "class")?.is("class") === true;
  const isPlace = (node: CodeNode): boolean => isStatement(node) && !standsInClass(node);
  const anchor = (definition ? outward.find(isPlace) : outward.find(isAtTop)) ?? first;
  const isInDefinition = anchor !== first && first.pathTo(anchor.parent).some((node) => node.is("function"));
  const side = isInDefinition && !language.definesInOrder ? "below" : "above";
  return { kind: "function", anchor, side, owner: undefined, captured: [] };
}

/** What stands between a class and its members. */
const MEMBER_LISTS = ["class_body", "enum_body_declarations", "preproc_if", "preproc_else", "preproc_elif"];

function memberHome(site: Site, kind: MemberKind): Home {
  const owner = site.first.enclosing("class");
  if (!owner) return { ...functionHome(site), kind };
  const isMember = ({ parent }: CodeNode): boolean =>
    parent !== undefined && (parent.is("class.body") || MEMBER_LISTS.includes(parent.type));
  const anchor = site.first.pathTo(owner).find(isMember);
  if (!anchor || anchor.type === "enum_constant") {
    throw refusalAt(site.first, "The selection is not in a member of its class.", "Select code in a method.");
  }
  return { kind, anchor, side: "below", owner, captured: [] };
}

/** The keyword for the visibility that was asked for, given those that the language has for this kind of function. */
export function visibilityOf(site: Site, keywords: Readonly<Record<string, string>>): string {
  const { visibility = "private" } = site.request;
  const keyword = keywords[visibility];
  if (keyword !== undefined) return keyword;
  throw new InputError(`This function cannot be ${visibility} in ${site.unit.file.language.name}.`, {
    remedy: `Choose ${Object.keys(keywords).join(" or ")}.`,
  });
}
