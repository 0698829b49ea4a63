// Rust has no spare value to return beside a signal, so each way out is a variant of some type.

import { capitalized } from "../../../../wording.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import type { Exit } from "../../../analysis/flow/exits.js";
import { freshName } from "../../../analysis/names.js";
import { KEPT, keywordOf, sameConstantOf, type Way, wordsFor } from "../../../extract-function/handover/ways.js";
import { bracketed } from "../../../extract-function/printing.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { returnedTypes } from "../../../extract-function/types.js";
import { resolveAlias } from "../../../types/infer.js";
import { typeParametersOf } from "../../../types/members.js";
import { shapeOf, type Type, wordsOfType } from "../../../types/type.js";
import { rustTypes } from "../types.js";
import { mayBorrow } from "./uses.js";

/** How the ways out are told apart. */
export interface Variants {
  readonly type: Type;
  readonly declaration?: readonly string[];
  /** The value, and the pattern too, for taking a way with this payload. */
  leaving(way: Way, payload: string): string;
  /** The same for going on. */
  staying(payload: string): string;
}

/** The `Result` or `Option` that `?` needs the new function to return. */
export interface Fallible {
  type(success: Type): Type;
  success(value: string): string;
  /** What the caller's own success holds. */
  readonly held: Type | undefined;
}

export function tuple(items: readonly (string | undefined)[]): string {
  return items.length === 1 ? (items[0] ?? "") : `(${items.join(", ")})`;
}

/** An exit that `?` at the call does for the caller. */
export function isFailure({ kind, values: [value] }: Exit): boolean {
  const givesFailure = value?.part("call.callee")?.text === "Err" || value?.text === "None";
  return kind === "propagate" || (kind === "return" && givesFailure);
}

export function fallibleFor(site: Site): Fallible | undefined {
  if (!site.exits.some(isFailure)) return undefined;
  const [written = ""] = returnedTypes(site);
  const { name, arguments: given } = shapeOf(resolveAlias(site.unit, written), rustTypes);
  const [held] = given;
  const success = (value: string): string => `Ok(${value})`;
  if (name === "Option") return { type: (inner) => `Option<${inner}>`, success: (value) => `Some(${value})`, held };
  if (name.endsWith("Result") && given.length > 0) {
    return { type: (inner) => name + bracketed([inner, ...given.slice(1)]), success, held };
  }
  if (name.endsWith("fmt::Result")) {
    const error = name.replace("Result", "Error");
    return { type: (inner) => (inner === "()" ? name : `Result<${inner}, ${error}>`), success, held: "()" };
  }
  refuseFor(
    site.exits.find(({ kind }) => kind === "propagate")?.node,
    "converts its error to a type that cannot be worked out.",
    "Write the result type of the function round it as `Result<T, E>`.",
  );
  return undefined;
}

/** Where each exit is `return Ok(total)`, only `total` need go back: the caller wraps it again. */
export function withoutWrapper(way: Way, fallible: Fallible | undefined): Way {
  if (!fallible?.held || !way.carries || keywordOf(way) !== "return") return way;
  const contentOf = ({ values: [value] }: Exit): CodeNode[] => {
    const [content, other] = value?.part("call.arguments")?.children ?? [];
    return content && !other && value?.text === fallible.success(content.text) ? [content] : [];
  };
  const exits = way.exits.map((exit) => ({ ...exit, values: contentOf(exit) }));
  if (exits.some(({ values }) => values.length === 0)) return way;
  const constant = sameConstantOf(exits);
  return { exits, jump: `return ${fallible.success(constant ?? KEPT)}`, carries: constant === undefined };
}

/** The simplest type that holds the payload of each way, and what is kept for going on. */
export function variantsFor(
  payloads: ReadonlyMap<Way, Type | undefined>,
  kept: Type | undefined,
  site: Site,
): Variants {
  const [payload] = payloads.values();
  const some = (value: string): string => `Some(${value})`;
  if (payloads.size === 0) return { type: kept ?? "()", leaving: () => "", staying: (value) => value };
  if (payloads.size > 1) return ownEnum(payloads, kept, site);
  if (!payload && !kept) return { type: "bool", leaving: () => "true", staying: () => "false" };
  if (!payload) return { type: `Option<${kept}>`, leaving: () => "None", staying: some };
  if (!kept) return { type: `Option<${payload}>`, leaving: (_way, value) => some(value), staying: () => "None" };
  const flow = site.unit.scopes.lookup("ControlFlow", site.first) ? "ControlFlow" : "std::ops::ControlFlow";
  return {
    type: `${flow}<${payload}, ${kept}>`,
    leaving: (_way, value) => `${flow}::Break(${value})`,
    staying: (value) => `${flow}::Continue(${value})`,
  };
}

function ownEnum(payloads: ReadonlyMap<Way, Type | undefined>, kept: Type | undefined, site: Site): Variants {
  const name = freshName(`${pascalCase(site.request.name)}Outcome`, [site.unit.root]);
  const names = new Map<Way, string>();
  const ways = [...payloads.keys()];
  for (const way of ways) names.set(way, freshName(pascalCase(wordsFor(way, ways).join("_")), [], names.values()));
  const needsGenerics = (type = ""): boolean => mayBorrow(type) || namesTypeParameter(type, site);
  refuseFor(
    [kept, ...payloads.values()].some(needsGenerics) && site.exits.at(-1)?.node,
    "is one of several ways out, and the type that tells them apart would have to be generic.",
    "Select lines with one kind of jump.",
  );
  const variants = [...[...payloads].map(([way, type]) => variant(names.get(way), type)), variant("Proceed", kept)];
  return {
    type: name,
    declaration: [`enum ${name} {`, ...variants.map((each) => `\t${each},`), "}"],
    leaving: (way, value) => `${name}::${variant(names.get(way), way.carries && value)}`,
    staying: (value) => `${name}::${variant("Proceed", kept && value)}`,
  };
}

export function namesTypeParameter(type: Type | undefined, { first }: Site): boolean {
  const generics = first.pathTo().flatMap(typeParametersOf);
  return wordsOfType(type ?? "").some((word) => word === "Self" || generics.includes(word));
}

function pascalCase(snakeCase: string): string {
  return snakeCase.split("_").map(capitalized).join("");
}

function variant(name = "", payload?: string | false): string {
  return payload ? `${name}(${payload})` : name;
}
