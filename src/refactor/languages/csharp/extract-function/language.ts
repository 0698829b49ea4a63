import { type Binding, bindingOf } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { mutationAt } from "../../../analysis/effects/mutations.js";
import { functionShape } from "../../../analysis/functions.js";
import { isUnresolved, staticUnlessNeeded } from "../../../extract-function/class-members.js";
import { genericsOf } from "../../../extract-function/generics.js";
import { visibilityOf } from "../../../extract-function/home.js";
import type { Frame, Language, Passing, Plan } from "../../../extract-function/language.js";
import { temporaryName } from "../../../extract-function/naming.js";
import {
  argumentList,
  braced,
  bracketed,
  docLines,
  opened,
  parameterList,
  spaced,
} from "../../../extract-function/printing.js";
import type { Site } from "../../../extract-function/site.js";
import { refusalAt } from "../../../outcome.js";
import { expectedTypeOf } from "../../../types/expected.js";
import { explicitTypeOf } from "../../../types/infer.js";
import { classNamed } from "../../../types/members.js";
import { shapeOf, type Type } from "../../../types/type.js";
import { narrowedConstantAround } from "../../compile-time.js";
import { csharpTypes } from "../types.js";
import { isSetterValue, obstacles } from "./obstacles.js";
import { tupleBundle } from "./tuples.js";

export const csharpExtraction: Language = {
  obstacles,
  memberKind: (site) => staticUnlessNeeded(site, mayNeedInstance),
  needsTypes: () => true,
  narrowerTypeOf: (value) => (narrowedConstantAround(value) ? expectedTypeOf(value) : undefined),
  returnedTypes(written, { caller }): Type[] {
    if (caller.has("async")) return shapeOf(written, csharpTypes).arguments.slice(0, 1);
    return written === "void" ? [] : [written];
  },
  pass,
  declare({ name, type, binding }, value): string {
    const isInferred = value !== undefined && !(binding && explicitTypeOf(binding));
    return `${spaced(isInferred ? "var" : type, name, value && `= ${value}`)};`;
  },
  unset: "rejected",
  guard: (condition, statement, site) => braced(`if (${condition})`, statement, site),
  words: {
    true: "true",
    false: "false",
    equals: (variable, text) => `${variable} == ${text}`,
    flagType: "bool",
    labelType: "string",
  },
  bundle: tupleBundle,
  delegate(call, site): string[] {
    const item = temporaryName(site, "item");
    return braced(
      `${site.caller.has("async") ? "await " : ""}foreach (var ${item} in ${call})`,
      `yield return ${item};`,
      site,
    );
  },
  frame,
};

const OF_EVERY_OBJECT = ["ToString", "GetType", "GetHashCode", "Equals", "MemberwiseClone"];
const MUTABLE_STRUCTS = ["()", "Point", "PointF", "Size", "Rectangle", "Vector2", "Vector3", "SpinLock", "HashCode"];

/** Any name that the file does not declare may be inherited, or be in another part of the class. */
function mayNeedInstance(node: CodeNode, owner: CodeNode): boolean {
  if (bindingOf(node)?.scope === owner && bindingOf(node)?.kind === "parameter") return true;
  const hasOtherMembers = owner.part("class.base") !== undefined || owner.has("partial");
  return isUnresolved(node) && (hasOtherMembers || OF_EVERY_OBJECT.includes(node.text));
}

function pass(binding: Binding, type: Type | undefined, site: Site, mustShare: boolean): Passing | undefined {
  const { name, declaration } = binding;
  const mentions = site.mentionsOf(binding);
  const isAlias = (declaration.has("ref") || declaration.has("out")) && mentions.some(({ writer }) => writer);
  const isReadOnly = declaration.is("loop.target", "resource") || declaration.has("in");
  const isChanged =
    !isReadOnly &&
    isMutableStruct(type ?? "", site) &&
    mentions.some(({ node }) => ["assigned", "method"].includes(mutationAt(node)?.kind ?? ""));
  if (!mustShare && !isAlias && !isChanged) return { parameter: `${type} ${name}`, argument: name };
  const isCaptured = mentions.some(
    ({ node }) => !site.ownNodes.includes(node) || site.holds(node.enclosing("deferred") ?? site.unit.root),
  );
  if (!site.isAsync && !site.yields && !isCaptured) {
    return { parameter: `ref ${type} ${name}`, argument: `ref ${name}`, isReference: true };
  }
  if (mustShare) return undefined;
  throw refusalAt(
    mentions[0]?.node ?? site.first,
    `\`${name}\` is changed in place, and this code cannot take it by \`ref\`.`,
    "Leave that change out of the selection.",
  );
}

function isMutableStruct(type: Type, { unit }: Site): boolean {
  const { name } = shapeOf(type, csharpTypes);
  const declaration = classNamed(unit, name);
  return declaration
    ? declaration.has("struct") && !declaration.has("readonly")
    : MUTABLE_STRUCTS.includes(name) || name.endsWith(".Enumerator");
}

function frame(plan: Plan): Frame {
  const { site, home } = plan;
  const { request, first } = site;
  const around = first.pathTo(home.anchor.parent);
  const clauses = around.flatMap(({ children }) =>
    children.filter(({ type }) => type === "type_parameter_constraints_clause"),
  );
  const generics = genericsOf(plan, { constraints: clauses });
  const isAsync = site.isAsync || (site.yields && site.caller.has("async"));
  const implicit = site.nodes.some(isSetterValue) ? ["value"] : [];
  const parameters = parameterList(plan, ...implicit.map((name) => `${home.anchor.child("type")?.text} ${name}`));
  const header = spaced(
    home.owner &&
      visibilityOf(site, { private: "private", protected: "protected", internal: "internal", public: "public" }),
    home.kind === "static" && "static",
    around.some((node) => node !== first && node.has("unsafe")) && "unsafe",
    isAsync && "async",
    resultType(plan),
    `${request.name}${bracketed(generics.declarations)}(${parameters})`,
    ...generics.constraints.map(({ text }) => text),
  );
  const call = `${request.name}${generics.areInferred ? "" : bracketed(generics.names)}(${argumentList(plan, ...implicit)})`;
  const leavesContext = site.ownNodes.some(
    (node) => node.is("call") && callShape(node).name?.text === "ConfigureAwait",
  );
  const awaited = `await ${call}${leavesContext ? ".ConfigureAwait(false)" : ""}`;
  return {
    head: [...summary(site), ...opened(header, site)],
    foot: ["}"],
    call: site.isAsync && !site.yields ? awaited : call,
  };
}

function resultType({ site, handover }: Plan): Type {
  const { unit, caller } = site;
  if (site.yields) {
    if (handover.results.length > 0) {
      throw refusalAt(
        site.first,
        "An iterator cannot also hand back variables, or tell its caller to stop.",
        "Select lines that only yield, or all up to the end of the method.",
      );
    }
    const sequence = functionShape(caller).result ?? caller.enclosing("field")?.part("declarator.type");
    return sequence?.text.replace("Enumerator", "Enumerable") ?? "System.Collections.IEnumerable";
  }
  if (!site.isAsync) return handover.type ?? "void";
  const fullName = "System.Threading.Tasks.Task";
  const usesShortName = unit.file.text.includes("Task") && !unit.file.text.includes(fullName);
  const task = usesShortName ? "Task" : fullName;
  return task + bracketed(handover.type ? [handover.type] : []);
}

function summary(site: Site): string[] {
  const lines = docLines(site).map((line) => line.replaceAll("&", "&amp;").replaceAll("<", "&lt;"));
  return lines.length === 0 ? [] : ["<summary>", ...lines, "</summary>"].map((line) => `/// ${line}`.trimEnd());
}
