import type { TextEdit } from "../../../../syntax/text-edit.js";
import { bindingOf, isVariable } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode } from "../../../analysis/code-node.js";
import { functionShape, methodAround } from "../../../analysis/functions.js";
import { startsWithCapital } from "../../../analysis/names.js";
import { visibilityOf } from "../../../extract-function/home.js";
import type { Frame, Language, Plan } from "../../../extract-function/language.js";
import { temporaryName } from "../../../extract-function/naming.js";
import { lineDoc, spaced } from "../../../extract-function/printing.js";
import { refuseFor } from "../../../extract-function/refuse.js";
import type { Site } from "../../../extract-function/site.js";
import { obstacles } from "./obstacles.js";

export const rubyExtraction: Language = {
  obstacles,
  // A `def` in a block, as in `Struct.new do`, belongs to whatever the block defines.
  memberKind: ({ first }) => (methodAround(first)?.enclosing("class", "callback")?.is("class") ? "method" : undefined),
  needsTypes: () => false,
  pass: ({ name }, _type, _site, mustShare) => (mustShare ? undefined : { parameter: name, argument: name }),
  declare: () => undefined,
  unset: "empty",
  givesValue: (last, site) => !isDiscarded(last, site),
  guard: (condition, statement) => [`${statement} if ${condition}`],
  words: {
    true: "true",
    false: "false",
    equals: (variable, text) => `${variable} == ${text}`,
    absent: { value: "nil", isPresent: (variable) => variable },
  },
  bundle: {
    type: () => undefined,
    pack: (entries) => `[${entries.map(({ value }) => value ?? "nil").join(", ")}]`,
    unpack: (slots, call) => [`${slots.map(({ name }) => name).join(", ")} = ${call}`],
  },
  frame,
};

function frame(plan: Plan): Frame {
  const { site, crossing } = plan;
  const { name, visibility } = site.request;
  const method = methodAround(site.first);
  const block = method && usesBlock(site) ? blockOf(method, site) : undefined;
  const names = crossing.parameters.map(({ parameter }) => parameter).filter((parameter) => parameter !== block?.name);
  const all = block ? [...names, `&${block.name}`] : names;
  const list = all.length > 0 ? `(${all.join(", ")})` : "";
  const object = method?.child("object")?.text;
  const keywords: Record<string, string> = object
    ? { private: "private_class_method", public: "" }
    : { private: "private", protected: "protected", public: "public" };
  const modifier = visibility ? visibilityOf(site, keywords) : method && isModuleFunction(method) && "module_function";
  const looksLikeVariable =
    startsWithCapital(name) ||
    site.caller.descendants().some((node) => node.text === name && isVariable(bindingOf(node)));
  return {
    head: [...lineDoc(site, "#"), spaced(modifier, `def ${object ? `${object}.` : ""}${name}${list}`)],
    foot: ["end"],
    call: name + (list || (looksLikeVariable ? "()" : "")),
    edits: block?.edits,
    anchor: modifier || object ? undefined : lastPrivateMethod(plan),
  };
}

function usesBlock({ nodes }: Site): boolean {
  return nodes.some((node) => node.is("yield") || node.text === "block_given?");
}

/** The name of the method's block. One that has none is given one. */
function blockOf(method: CodeNode, site: Site): { name: string; edits: TextEdit[] } {
  const { parameters, name: methodName } = functionShape(method);
  const last = parameters.at(-1)?.node;
  refuseFor(
    (last?.text === "&" || last?.text === "...") && last,
    "gives the block no name to pass on.",
    "Name it first.",
  );
  if (last?.text.startsWith("&")) return { name: last.text.slice(1), edits: [] };
  const name = temporaryName(site, "block");
  if (last) return { name, edits: [{ start: last.end, end: last.end, text: `, &${name}` }] };
  const start = methodName?.end ?? method.start;
  return { name, edits: [{ start, end: method.child("parameters")?.end ?? start, text: `(&${name})` }] };
}

/** A method that is copied to its module by name can call only others that are. */
function isModuleFunction(method: CodeNode): boolean {
  const symbol = `:${method.part("function.name")?.text}`;
  const members = method.enclosing("class")?.part("class.body")?.children ?? [];
  const calls = members.filter((node) => node.part("call.name")?.text === "module_function").map(callShape);
  return calls.some((call) => call.arguments.some(({ value }) => value === method || value.text === symbol));
}

/** A helper belongs in the class's `private` section, if that runs to its end. */
function lastPrivateMethod({ home }: Plan): CodeNode | undefined {
  const members = home.anchor.parent?.is("class.body") ? home.anchor.parent.children : [];
  const sections = members.filter(({ text }) => ["private", "protected", "public", "module_function"].includes(text));
  const [section] = sections.slice(-1);
  const last = members.findLast(({ type }) => type === "method");
  const isAhead =
    section?.text === "private" && section.start > home.anchor.start && (last?.start ?? 0) > section.start;
  return isAhead && !sections.some(({ text }) => text === "module_function") ? last : undefined;
}

/** Methods, beside `each` and its kin, that make nothing of what their block gives. */
const DISCARDING = ["times", "upto", "downto", "step", "loop", "tap", "reverse_each"];

function isDiscarded(last: CodeNode, site: Site): boolean {
  const block = last.enclosing("callback", "function");
  if (!block?.is("callback") || !block.parent || !site.isAtEndOf(block)) return false;
  const method = callShape(block.parent).name?.text ?? "";
  return method.startsWith("each") || DISCARDING.includes(method);
}
