// The classes that `Struct.new(:x, :y)` and `Data.define(:x, :y)` make. The call stands for the class.

import type { Binding } from "../../analysis/bindings.js";
import { type Argument, callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import { callWithArgument, parametersNamedBy } from "../../references/arguments.js";
import { lineageOf, nameOfType, subtypesOf } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import { type Instance, impliedBinding, known, type Meaning, UNSETTLED } from "../../references/meaning.js";
import { declaredMembers } from "../../references/members.js";
import { fillsLiteral, isText, literalAround, type Mention, mentionsIn, nameIn } from "../../references/mentions.js";
import { qualifierOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { meaningOfMention } from "../../references/resolve.js";

const MAKERS = ["Struct.new", "Data.define"];
/** Methods that take the fields as keywords. */
const BUILDERS = ["new", "with"];

export function isStruct(node: CodeNode | undefined): boolean {
  return MAKERS.includes(`${node?.part("call.receiver")?.text}.${node?.part("call.name")?.text}`);
}

export function structFieldNamedBy(token: CodeNode): Binding | undefined {
  const call = token.type === "simple_symbol" ? callTaking(token)?.call.node : undefined;
  return isStruct(call) ? impliedBinding(token, "field", token, call) : undefined;
}

/** The struct in whose block a node is, with no class between. */
export function structAround(node: CodeNode): CodeNode | undefined {
  const holder = node.pathTo().find((outer) => outer.is("class") || (outer.is("call.block") && isStruct(outer.parent)));
  return holder?.is("call.block") ? holder.parent : undefined;
}

/** For a bare call in a struct's own block, the keyword of `Point.new(x: 1)` and the key of `point[:x]`. */
export function meaningInStruct(token: CodeNode): Meaning | undefined {
  const name = nameIn(token);
  const members = structsReadAt(token).flatMap((holder) =>
    declaredMembers(name, { token, namespace: "method", holder }),
  );
  const meant = token.is("call", "call.name") ? members : members.filter(({ scope }) => isStruct(scope));
  return meant.length > 0 ? meant : undefined;
}

function structsReadAt(token: CodeNode): Instance[] {
  if (token.is("call", "call.name")) {
    const type = qualifierOf(token) ? undefined : structAround(token);
    return type ? [{ kind: "instance", type }] : [];
  }
  const call = token.is("argument.name") ? callWithArgument(token) : undefined;
  if (call) return BUILDERS.includes(callShape(call).name?.text ?? "") ? structsAmong(call).filter(takesKeywords) : [];
  const object = isText(token) ? literalAround(token).parent?.part("index.object") : undefined;
  return object ? structsAmong(object) : [];
}

export function structsAmong(expression: CodeNode): Instance[] {
  const instances = known(holdersOf(expression)).filter((holder) => holder.kind === "instance");
  return instances.filter(({ type }) => lineageOf(type).some(isStruct));
}

/** A constructor of its own has keywords of its own. */
function takesKeywords({ type }: Instance): boolean {
  return !lineageOf(type).some((base) => base.descendants().some((node) => node.is("constructor")));
}

/** A struct can be read and built like a hash, so any key of a field's name may be for it. */
export function whyStructFieldIsFixed({ name, node, scope }: Binding): string | undefined {
  const project = projectOf(node);
  const isLooseKey = (mention: Mention): boolean => {
    const { token } = mention;
    if (token.type === "hash_key_symbol") return !token.is("argument.name") || isLooseKeyword(token);
    const meaning = isText(token) && fillsLiteral(mention) ? meaningOfMention(mention) : UNSETTLED;
    return meaning !== UNSETTLED && meaning.length === 0;
  };
  const key = project
    .mentioning(name)
    .flatMap((unit) => mentionsIn(unit, name))
    .find(isLooseKey)?.token;
  if (key) {
    return `${quoted(key.parent ?? key)} on line ${key.line} of ${key.unit.file.path} may be a key of the struct`;
  }
  const calls = project.mentioningAny(subtypesOf(scope).map(nameOfType)).flatMap(({ nodes }) => nodes);
  const use = calls.find((call) => isKeyedByData(call, scope));
  return use && `${quoted(use)} may go by the names of the struct's fields`;
}

/** As in `super(x: x)`, or in `maker.new(x: 1)` where it is not known what that makes. */
function isLooseKeyword(keyword: CodeNode): boolean {
  const call = callWithArgument(keyword);
  const mayBuild = call !== undefined && [...BUILDERS, "super"].includes(callShape(call).name?.text ?? "");
  return mayBuild && !meaningInStruct(keyword) && known(parametersNamedBy(keyword)).length === 0;
}

/** `Point.new(**options)`, `Point.new(row)` with `keyword_init`, and `point[key]`. */
function isKeyedByData(node: CodeNode, struct: CodeNode): boolean {
  const isIt = (object: CodeNode): boolean => structsAmong(object).some(({ type }) => lineageOf(type).includes(struct));
  const [object, key] = node.is("index") ? node.children : [];
  if (object) return key?.is("literal", "template") === false && isIt(object);
  if (!BUILDERS.includes(node.part("call.name")?.text ?? "")) return false;
  const takesHash = struct.part("call.arguments")?.text.includes("keyword_init") === true;
  const isData = ({ name, value }: Argument): boolean =>
    value.text.startsWith("**") || (takesHash && name === undefined);
  return callShape(node).arguments.some(isData) && !isStruct(node) && isIt(node);
}
