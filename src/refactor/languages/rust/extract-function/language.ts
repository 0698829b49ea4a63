import { holds } from "../../../../match/edits/nodes.js";
import type { TextEdit } from "../../../../syntax/text-edit.js";
import type { Binding } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { decoratorsOf, functionShape, receiverUses } from "../../../analysis/functions.js";
import { type Generics, genericsOf } from "../../../extract-function/generics.js";
import { visibilityOf } from "../../../extract-function/home.js";
import type { Frame, Language, Plan } from "../../../extract-function/language.js";
import { argumentList, braced, bracketed, lineDoc, spaced } from "../../../extract-function/printing.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { explicitTypeOf } from "../../../types/infer.js";
import type { Type } from "../../../types/type.js";
import { isLentByMoving, passVariable } from "./borrows.js";
import { hasNoValue, patternFor, unpack, variantHandover } from "./control-flow.js";
import { signatureOf } from "./lifetimes.js";
import { obstacles } from "./obstacles.js";
import { inherentImplFor, memberKind, receiverFor, whereClauseOf } from "./receivers.js";
import { isDeclaredMutable, mayChange } from "./uses.js";
import { tuple } from "./variants.js";

export const rustExtraction: Language = {
  obstacles,
  memberKind,
  nesting: "item",
  unset: "rejected",
  givesValue: (last) => !hasNoValue(last),
  needsTypes: () => true,
  typeAt: (binding, declared, site, edge) =>
    declared?.includes("impl ") && !canBeOpaque(binding, declared, site, edge) ? undefined : declared,
  isWritable: (type) => !type.includes("impl "),
  returnedTypes: (written) => (written === "()" ? [] : [written]),
  handsBack: isLentByMoving,
  pass: passVariable,
  declare(slot, value, site): string {
    if (value !== undefined) return `let ${patternFor(slot, site)} = ${value};`;
    const pattern = spaced(slot.binding && isDeclaredMutable(slot.binding) && "mut", slot.name);
    return slot.type ? `let ${pattern}: ${slot.type};` : `let ${pattern};`;
  },
  guard: (condition, statement, site) => braced(`if ${condition}`, statement, site),
  words: { true: "true", false: "false", equals: (variable, text) => `${variable} == ${text}`, flagType: "bool" },
  bundle: {
    type: (slots) => tuple(slots.map(({ type }) => type)),
    pack: (entries) => tuple(entries.map(({ value }) => value)),
    unpack,
  },
  handover: variantHandover,
  frame,
};

/** Methods that only some iterators have. */
const BEYOND_ITERATOR = ["rev", "peek", "next_back", "clone", "len", "as_str", "next_if"];

/** An inferred `impl Iterator` says neither what it borrows from nor what else it can do. */
function canBeOpaque(binding: Binding, type: Type, site: Site, edge: "start" | "end"): boolean {
  if (edge === "end") return false;
  if (explicitTypeOf(binding)) return true;
  const methods = site.nodes.flatMap((node) => node.part("member.name")?.text ?? []);
  return !type.includes("&") && !methods.some((method) => BEYOND_ITERATOR.includes(method));
}

function frame(plan: Plan): Frame {
  const { site, home, handover } = plan;
  const { request, definition } = site;
  refuseFor(
    home.kind === "function" && receiverUses(site.region)[0],
    "cannot be used together with what this function declares.",
  );
  const left = [definition, home.owner ? undefined : definition && functionShape(definition).owner].flatMap(
    (node) => node ?? [],
  );
  const generics = genericsOf(plan, { constraints: left.flatMap(whereClauseOf), owners: left });
  const header = headerOf(plan, generics);
  const bounds = generics.constraints.map(({ text }) => `\t${text},`);
  const conditions = left.flatMap(decoratorsOf).filter(({ text }) => text.startsWith("#[cfg("));
  const prefix = { function: "", method: "self.", static: "Self::" }[home.kind];
  const typeArguments = generics.areInferred ? "" : `::${bracketed(generics.names)}`;
  return {
    head: [
      ...lineDoc(site, "///"),
      ...conditions.map(({ text }) => text),
      ...(bounds.length > 0 ? [header, "where", ...bounds, "{"] : [`${header} {`]),
    ],
    foot: ["}"],
    call: `${prefix}${request.name}${typeArguments}(${argumentList(plan)})${site.isAsync ? ".await" : ""}`,
    edits: [...spareMuts(plan), ...(handover.ending ? missingSemicolon(site.last) : [])],
    // An `impl` cannot hold an `enum`.
    declarationAnchor: home.owner,
    ...inherentImplFor(plan),
  };
}

function headerOf(plan: Plan, generics: Generics): string {
  const { site, home } = plan;
  const { lifetime, parameters, result } = signatureOf(plan, home.kind === "method" ? receiverFor(site) : undefined);
  const declared = [...(lifetime ? [lifetime] : []), ...generics.declarations.map(({ text }) => text)];
  const lifetimesFirst = declared.toSorted((a, b) => Number(b.startsWith("'")) - Number(a.startsWith("'")));
  const neverReturns = !site.completes && site.exits.length === 0;
  const isUnsafe = site.first.pathTo().some((node) => node !== site.first && node.has("unsafe") && !node.is("class"));
  return spaced(
    visibilityOf(site, { private: "", internal: "pub(crate)", public: "pub" }),
    site.definition?.has("const") && "const",
    site.isAsync && "async",
    isUnsafe && "unsafe",
    `fn ${site.request.name}${bracketed(lifetimesFirst)}(${parameters.join(", ")})`,
    (result || neverReturns) && `-> ${result ?? "!"}`,
  );
}

/** The last expression of a block needs one once something follows it. */
function missingSemicolon({ text, end, type }: CodeNode): TextEdit[] {
  const isClosed = text.endsWith(";") || (text.endsWith("}") && type !== "assignment_expression");
  return isClosed ? [] : [{ start: end, end, text: ";" }];
}

/** A variable that only the caller goes on to change needs no `mut` in the new function. */
function spareMuts({ site, crossing, handover }: Plan): TextEdit[] {
  const declared = crossing.outputs.filter((binding) => site.holds(binding.node) && isDeclaredMutable(binding));
  return declared.flatMap((binding) => {
    const keyword = binding.node.parent?.tokens.find(({ text }) => text === "mut");
    const isGone = handover.edits.some((edit) => holds(edit, binding.node));
    const isSpare = keyword && !isGone && !mayChange(site.mentionsOf(binding));
    return isSpare ? [{ start: keyword.start, end: binding.node.start, text: "" }] : [];
  });
}
