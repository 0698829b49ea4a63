// What a method may do with its own object, and other code may not.

import type { Binding } from "../../../analysis/bindings.js";
import { bindingOf } from "../../../analysis/bindings.js";
import { callShape } from "../../../analysis/calls.js";
import type { CodeNode, Region } from "../../../analysis/code-node.js";
import { isTarget, quoted } from "../../../analysis/expressions.js";
import { startsWithCapital } from "../../../analysis/names.js";
import type { Callee } from "../../../inline-function/callee/callee.js";
import { isInFamily } from "../../../inline-function/names/receiver.js";
import { refusalAt } from "../../../outcome.js";

/** Methods of every object, which do the same whatever `self` is. */
const KERNEL = "raise fail loop lambda proc rand sleep require catch throw exit abort".split(" ");

/** Where code uses `self`, written or not. Refuses a use that cannot be made through another receiver. */
export function implicitSelfUses({ shape: { owner }, name }: Callee, code: Region): CodeNode[] {
  const uses = code.flatMap((part) => part.descendants()).flatMap((node) => useOfSelf(node) ?? []);
  const hidden = uses.find((use) => !isOpenToOthers(use, owner));
  if (!hidden) return uses;
  throw refusalAt(
    hidden,
    `${quoted(hidden)} is private to the object, so \`${name}\` can be inlined only into its own class.`,
  );
}

/** `self`, an instance variable, or the name of a method that is called with no receiver. */
function useOfSelf(node: CodeNode): CodeNode | undefined {
  if (node.is("self") || (node.is("state") && node.text.startsWith("@"))) return node;
  if (!node.is("call") || node.is("call.name")) return undefined;
  const { name, receiver } = callShape(node);
  return name && !receiver && !isGlobal(name) ? name : undefined;
}

function isGlobal(name: CodeNode): boolean {
  const binding = bindingOf(name);
  if (binding) return !binding.isMember;
  const { pure, printing } = name.unit.dialect.library;
  const isAttribute = attributesOf(name.enclosing("class"), "reader").includes(name.text);
  return !isAttribute && (KERNEL.includes(name.text) || pure.has(name.text) || printing.has(name.text));
}

function isOpenToOthers(use: CodeNode, owner: CodeNode | undefined): boolean {
  if (use.is("self")) return true;
  const readers = attributesOf(owner, "reader");
  if (use.is("state")) {
    const name = use.text.slice(1);
    const isOverridden = use.unit.scopes.membersNamed(name).length > 0;
    return readers.includes(name) && !isOverridden && (!isTarget(use) || attributesOf(owner, "writer").includes(name));
  }
  const binding = bindingOf(use);
  if (binding) return isPublic(binding);
  return readers.includes(use.text) || (use.text === "new" && !isHiddenByName(owner, "new"));
}

/** The members of a class up to its first `private` or `protected`. */
function publicPartOf(owner: CodeNode | undefined): readonly CodeNode[] {
  const members = owner?.part("class.body")?.children ?? [];
  const end = members.findIndex(({ text }) => text === "private" || text === "protected");
  return end < 0 ? members : members.slice(0, end);
}

function attributesOf(owner: CodeNode | undefined, kind: "reader" | "writer"): string[] {
  return publicPartOf(owner)
    .filter((member) => [`attr_${kind}`, "attr_accessor"].includes(member.part("call.name")?.text ?? ""))
    .flatMap((member) => callShape(member).arguments.map(({ value }) => value.text.slice(1)));
}

/** As by `private :total` or `private_constant :RATE`. */
function isHiddenByName(owner: CodeNode | undefined, name: string): boolean {
  const hides = (member: CodeNode): boolean =>
    ["private", "protected"].some((word) => member.part("call.name")?.text.startsWith(word)) &&
    callShape(member).arguments.some(({ value }) => value.text === `:${name}`);
  return owner?.part("class.body")?.children.some(hides) === true;
}

function isPublic({ declaration, scope, name }: Binding): boolean {
  const isInPublicPart =
    startsWithCapital(name) ||
    publicPartOf(scope).some(
      (member) => member === declaration || (!declaration.is("function") && member.contains(declaration)),
    );
  return isInPublicPart && !isHiddenByName(scope, name);
}

export function canSee(declaration: Binding, from: CodeNode): boolean {
  const { isMember, node, scope } = declaration;
  return !isMember || node.is("state") || isInFamily(from, scope) || isPublic(declaration);
}
