import { type Binding, isLocal, occurrencesIn } from "../../../analysis/bindings.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { methodAround, receiverBinding, receiverUses } from "../../../analysis/functions.js";
import { isScope } from "../../../analysis/scopes.js";
import type { Unit } from "../../../analysis/unit.js";
import { genericsOf } from "../../../extract-function/generics.js";
import type { Slot } from "../../../extract-function/handover/handover.js";
import type { MemberKind } from "../../../extract-function/home.js";
import type { Frame, Language, Passing, Plan } from "../../../extract-function/language.js";
import { argumentList, braced, bracketed, lineDoc, parameterList, spaced } from "../../../extract-function/printing.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { isScalar } from "../../../types/immutable.js";
import { typeOf, typeOfBinding } from "../../../types/infer.js";
import { shapeOf, type Type, wordsOfType } from "../../../types/type.js";
import { goTypes, underlyingType } from "../types.js";
import { checkVisibility } from "../visibility.js";
import { errorHandover } from "./error-result.js";
import { obstacles } from "./obstacles.js";
import { dereference, needsPointer, touchesStorage } from "./pointers.js";

export const goExtraction: Language = {
  obstacles,
  memberKind,
  needsTypes: () => true,
  typeAt: (binding, declared, site) => typeInCase(binding, site) ?? declared,
  returnedTypes(written): Type[] {
    const { name, arguments: several } = shapeOf(written, goTypes);
    return name === "()" ? [...several] : [written];
  },
  pass,
  declare: ({ name, type }, value) => (value === undefined ? `var ${name} ${type}` : `${name} := ${value}`),
  unset: "empty",
  rejectsUnread: true,
  guard: (condition, statement, site) => braced(`if ${condition}`, statement, site),
  words: {
    true: "true",
    false: "false",
    equals: (variable, text) => `${variable} == ${text}`,
    flagType: "bool",
    labelType: "string",
  },
  bundle: {
    type: (slots) => `(${slots.map(({ type }) => type).join(", ")})`,
    pack: (entries, { unit }) => entries.map(({ slot, value }) => value ?? zeroOf(unit, slot.type ?? "")).join(", "),
    unpack,
  },
  handover: errorHandover,
  frame,
};

/** The variable of a type switch has, in each case, the one type that the case names, or else that of the value. */
function typeInCase({ scope, declaration }: Binding, { first }: Site): Type | undefined {
  if (declaration.field !== "alias") return undefined;
  const arm = first.pathTo(scope).at(-1);
  const [only, other] = arm?.tokens.filter(({ field, isNamed }) => field === "type" && isNamed) ?? [];
  return only && !other && only.text !== "nil" ? only.text : typeOf(scope.child("value") ?? scope);
}

function memberKind(site: Site): MemberKind | undefined {
  const method = methodAround(site.first);
  const receiver = method && receiverBinding(method);
  if (!receiver || site.flow.written.includes(receiver)) return undefined;
  const isGeneric = typeOfBinding(receiver)?.endsWith("]");
  const isHidden = site.unit.scopes.lookup(receiver.name, site.first) !== receiver;
  return !isHidden && (site.request.method || isGeneric || receiverUses(site.region).length > 0) ? "method" : undefined;
}

function pass(binding: Binding, type: Type | undefined, site: Site, mustShare: boolean): Passing {
  const { name } = binding;
  if (!type || !(mustShare || needsPointer(binding, type, site))) {
    return { parameter: `${name} ${type}`, argument: name };
  }
  const mentions = site.mentionsOf(binding);
  refuseFor(
    mentions.find(({ declares }) => declares)?.writer,
    `assigns \`${name}\`, which the new function needs a pointer to, and \`:=\` cannot assign through one.`,
    "Declare the other variables first, and use `=`.",
  );
  const edits = mentions.flatMap(({ node }) => dereference(node, type));
  return { parameter: `${name} *${type}`, argument: `&${name}`, isReference: true, edits };
}

function zeroOf(unit: Unit, type: Type): string {
  const underlying = underlyingType(unit, type);
  const { name } = shapeOf(underlying, goTypes);
  if (underlying === "string") return '""';
  if (underlying === "bool") return "false";
  if (isScalar(unit, underlying) || type === "time.Duration") return "0";
  if (["*", "[]", "map", "chan", "func", "error", "any"].includes(name) || underlying.startsWith("interface")) {
    return "nil";
  }
  return name === "[n]" || underlying.startsWith("struct") || type === "time.Time" ? `${type}{}` : `*new(${type})`;
}

/** `:=` assigns only the variables of its own block, and would hide any other. */
function unpack(slots: readonly Slot[], call: string, site: Site): string[] {
  const names = slots.map(({ name }) => name).join(", ");
  const fresh = slots.filter(({ isNew }) => isNew);
  const block = site.first.parent?.pathTo().find(isScope);
  const isOfBlock = ({ isNew, binding }: Slot): boolean => isNew || binding?.scope === block;
  if (fresh.length > 0 && slots.every(isOfBlock)) return [`${names} := ${call}`];
  return [...fresh.map(({ name, type }) => `var ${name} ${type}`), `${names} = ${call}`];
}

function frame(plan: Plan): Frame {
  const { site, home, handover } = plan;
  const { name } = site.request;
  checkVisibility(site.request);
  const method = home.kind === "method" ? methodAround(site.first) : undefined;
  const receiver = method && receiverBinding(method);
  const generics = genericsOf(plan);
  const signature = `${name}${bracketed(generics.declarations, "[", "]")}(${parameterList(plan)})`;
  const typeArguments = generics.areInferred ? "" : bracketed(generics.names, "[", "]");
  return {
    head: [
      ...lineDoc(site, "//"),
      spaced("func", receiver && receiverFor(receiver, site), signature, handover.type, "{"),
    ],
    opening: constantsUsedBy(site.region, site).map(({ text }) => `const ${text}`),
    foot: ["}"],
    call: `${receiver ? `${receiver.name}.` : ""}${name}${typeArguments}(${argumentList(plan)})`,
  };
}

function receiverFor(receiver: Binding, site: Site): string {
  const type = typeOfBinding(receiver) ?? "";
  const mentions = site.mentionsOf(receiver).map(({ node }) => node);
  if (!mentions.some((node) => touchesStorage(node, type))) return `(${receiver.name} ${type})`;
  refuseFor(
    mentions.find((node) => dereference(node, type).length > 0),
    "is a copy that the selection both changes and uses whole.",
  );
  return `(${receiver.name} *${type})`;
}

/** A constant of the caller is declared again: as a parameter it would lose its untyped value. */
function constantsUsedBy(code: readonly CodeNode[], site: Site): CodeNode[] {
  const constants = occurrencesIn(code).flatMap(({ binding, declares }) =>
    binding?.kind === "constant" && !declares && isLocal(binding) && !site.holds(binding.node)
      ? [binding.declaration]
      : [],
  );
  const isCounted = (spec: CodeNode): boolean =>
    !spec.part("declarator.value") || wordsOfType(spec.text).includes("iota");
  refuseFor(
    constants.find(isCounted),
    "belongs to this function, and the new one could not reach it.",
    "Move it out first.",
  );
  return [...new Set(constants.flatMap((spec) => [...constantsUsedBy([spec], site), spec]))];
}
