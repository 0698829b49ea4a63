// The names in a body that are not its own: they must mean at the call what they meant where they were written.

import type { TextEdit } from "../../../syntax/text-edit.js";
import { type Binding, bindingOf, functionAround, type Occurrence, occurrencesIn } from "../../analysis/bindings.js";
import type { CodeNode, Region } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import { methodAround, receiverUses } from "../../analysis/functions.js";
import { namespaceOf } from "../../analysis/names.js";
import { isOwnObject } from "../../analysis/state.js";
import { implicitSelfUses } from "../../languages/ruby/inline-function/language.js";
import { refusalAt } from "../../outcome.js";
import { canonicalType, lineageOf } from "../../references/hierarchy.js";
import { known } from "../../references/meaning.js";
import { meaningOf } from "../../references/resolve.js";
import { ownerNameOf } from "../../types/members.js";
import type { TypeArguments } from "../arguments/generics.js";
import type { Site } from "../call/site.js";
import { languageOf } from "../languages.js";
import { isName } from "../output/text.js";

/** Whether the body's `this` is another object than the caller's. */
export function hasOtherReceiver({ callee, call: { receiver } }: Site): boolean {
  if (!callee.isMethod || !receiver || isOwnObject(receiver) || receiver.is("super")) return false;
  const { typed, receiverIsWritten } = receiver.unit.dialect.traits;
  const isClassName = receiver.is("name", "type") && bindingOf(receiver)?.kind !== "variable";
  return !(callee.shape.isStatic && (receiverIsWritten || (typed && isClassName)));
}

/** `this`, and the members that the code names without it. */
export function usesOfReceiver({ callee }: Site, code: Region): CodeNode[] {
  if (callee.body.unit.dialect.traits.bareCalls) return implicitSelfUses(callee, code);
  const isOwnThis = (node: CodeNode): boolean => node.is("self") && methodAround(node) === methodAround(callee.body);
  const written = code.flatMap((part) => part.descendants()).filter(isOwnThis);
  const implied = receiverUses(code).filter((node) => node.is("name") && bindingOf(node)?.scope === callee.shape.owner);
  return [...written, ...implied];
}

/** Refuses a name that the caller cannot reach, and qualifies one that it can reach only so. */
export function freeNameEdits(
  site: Site,
  code: Region,
  replaced: ReadonlySet<CodeNode>,
  types: TypeArguments,
): TextEdit[] {
  checkAccess(site, code);
  checkThis(site, code, replaced);
  const free = occurrencesIn(code).filter(({ node }) => !replaced.has(node) && !node.is("global", "nonlocal"));
  return free.flatMap((occurrence): TextEdit[] => {
    const { node, binding } = occurrence;
    if (types.values.has(node.text) && (!binding || binding.kind === "type")) {
      const text = types.resolve(node.text);
      const isPathStart =
        node.field === "path" && (node.parent?.type === "scoped_type_identifier" || !isName(text ?? ""));
      if (!text || isPathStart)
        throw refusalAt(site.node, `What the type \`${node.text}\` is at this call cannot be worked out.`);
      return [{ start: node.start, end: node.end, text }];
    }
    if (binding && site.callee.bindings.includes(binding)) return [];
    const text = nameAtSite(occurrence, site);
    return text === node.text ? [] : [{ start: node.start, end: node.end, text }];
  });
}

/** A name that this file does not declare may still be a member, which only its class can name so. */
function checkUndeclared(name: CodeNode, site: Site): void {
  const { implicitReceiver, bareCalls, typed } = name.unit.dialect.traits;
  const { owner } = site.callee.shape;
  if (!owner || !implicitReceiver) return;
  const isAway = hasOtherReceiver(site) || !isInFamily(site.node, owner);
  const mayBeInherited = owner.part("class.base")
    ? namespaceOf(name) !== "type" && !isTypeName(name)
    : name.is("call.name");
  if (typed && isAway && mayBeInherited)
    throw refusalAt(name, `${quoted(name)} may be an inherited member, which cannot be named from this caller.`);
  // Ruby looks a constant up in the modules round the code, and another file may put it in one of them.
  const isConstantFromAfar = bareCalls && name.is("capitalized") && !owner.contains(site.node);
  if (isConstantFromAfar && known(meaningOf(name)).length > 0)
    throw refusalAt(name, `${quoted(name)} may be out of reach at the call on line ${site.node.line}.`);
}

function nameAtSite({ node, binding }: Occurrence, site: Site): string {
  const { scopes, dialect } = node.unit;
  const { implicitReceiver, bareCalls } = dialect.traits;
  const found = scopes.lookup(node.text, site.node, namespaceOf(node));
  const { owner } = site.callee.shape;
  if (!binding) checkUndeclared(node, site);
  if (found === binding && !isHiddenLater(binding, site)) return node.text;

  const isInherited = !found && binding?.isMember && owner !== undefined && isInFamily(site.node, owner);
  if (isInherited) return node.text;
  if (bareCalls && node.is("call") && found && !found.isMember && found.kind !== "function") return `${node.text}()`;
  if (binding?.isMember && implicitReceiver) {
    const isOfInstance = receiverUses([node]).length > 0;
    if (!isOfInstance) return `${ownerNameOf(binding)}${bareCalls && node.is("capitalized") ? "::" : "."}${node.text}`;
    if (site.node.enclosing("class") === binding.scope && !bareCalls) return `this.${node.text}`;
  }
  throw refusalAt(
    found?.node ?? site.node,
    `${quoted(node)} means something else at the call on line ${site.node.line} than in \`${site.callee.name}\`.`,
    found && "Rename this one first.",
  );
}

function isTypeName(node: CodeNode): boolean {
  return node.is("member.object", "call.receiver") && node.text.charAt(0) !== node.text.charAt(0).toLowerCase();
}

/** In C# a local hides a field in all of its block, even before its declaration. */
function isHiddenLater(binding: Binding | undefined, { node }: Site): boolean {
  if (binding?.kind !== "field" || node.unit.dialect.id !== "csharp") return false;
  const scopes = node.pathTo(functionAround(node).parent);
  return scopes.some((scope) => node.unit.scopes.declaredIn(scope).some(({ name }) => name === binding.name));
}

/** Whether a node is in the class, or in one that inherits from it. */
function isInFamily(node: CodeNode, owner: CodeNode): boolean {
  const own = node.enclosing("class");
  return owner.contains(node) || (own !== undefined && lineageOf(canonicalType(own)).includes(canonicalType(owner)));
}

function checkThis(site: Site, code: Region, replaced: ReadonlySet<CodeNode>): void {
  const { callee, node: call } = site;
  const { owner } = callee.shape;
  const method = methodAround(callee.body);
  const isSuper = (node: CodeNode): boolean => node.is("super") || node.part("call.callee")?.text === "super";
  const uses = code
    .flatMap((part) => part.descendants())
    .filter((node) => (node.is("self") || isSuper(node)) && !replaced.has(node) && methodAround(node) === method);
  const isSameObject = callee.isMethod
    ? !hasOtherReceiver(site) && !(owner?.contains(call) && call.enclosing("class") !== owner)
    : method === methodAround(call) || call.unit.dialect.traits.bareCalls;
  const isSameClass = call.enclosing("class") === owner && !call.unit.dialect.traits.bareCalls;
  const stray = uses.find((node) => !isSameObject || (isSuper(node) && !isSameClass));
  if (stray) throw refusalAt(stray, `${quoted(stray)} would mean something else at the call on line ${call.line}.`);
}

function checkAccess({ callee, node: call }: Site, code: Region): void {
  const { owner } = callee.shape;
  const { isPrivate } = languageOf(call);
  const { scopes, dialect } = call.unit;
  // Java's classes see each other's private members within one outermost class.
  const circle = dialect.id === "java" ? owner?.pathTo().findLast((node) => node.is("class")) : owner;
  if (!owner || !isPrivate || circle?.contains(call) || dialect.traits.bareCalls) return;
  const members = scopes.bindings.filter(
    ({ node, isMember, scope }) => owner.contains(node) && (isMember || scope.is("constructor")),
  );
  const hidden = new Set(
    members.filter((member) => (member.isMember || !dialect.traits.typed) && isPrivate(member)).map(({ name }) => name),
  );
  const isMangled = ({ text }: CodeNode): boolean =>
    dialect.id === "python" && text.startsWith("__") && !text.endsWith("__");
  const use = code
    .flatMap((part) => part.descendants())
    .filter((node) => node.is("member.name", "call.name") || bindingOf(node)?.isMember)
    .find((node) => hidden.has(node.text) || isMangled(node));
  if (use) throw refusalAt(use, `${quoted(use)} is private, so the call on line ${call.line} could not use it.`);
}
