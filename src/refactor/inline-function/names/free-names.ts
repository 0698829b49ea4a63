// The names in a body that are not its own: they must mean at the call what they meant where they were written.

import type { Binding, Occurrence } from "../../analysis/bindings.js";
import { bindingOf, functionAround, isVariable, occurrencesIn } from "../../analysis/bindings.js";
import type { CodeNode, Region } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import { receiverUses } from "../../analysis/functions.js";
import { namespaceOf, startsWithCapital } from "../../analysis/names.js";
import type { Substitution } from "../../edits/substitute.js";
import { refusalAt } from "../../outcome.js";
import { bindingsIn } from "../../references/meaning.js";
import { meaningOf } from "../../references/resolve.js";
import type { TypeArguments } from "../arguments/generics.js";
import type { Site } from "../call/site.js";
import { lineOf } from "../call/site.js";
import { languageOf } from "../languages.js";
import { isInOtherModule } from "../modules/imports.js";
import type { Spellings } from "../modules/spellings.js";
import { isName } from "../output/text.js";
import { checkAccess } from "./access.js";
import { checkThis, hasOtherReceiver, isInFamily } from "./receiver.js";

/** How the names of the callee's surroundings are written at one call. */
export interface Surroundings {
  readonly types: TypeArguments;
  readonly spellings: Spellings;
}

/** Refuses a name that the caller cannot reach, and qualifies one that it can reach only so. */
export function freeNamesAt(
  site: Site,
  code: Region,
  replaced: ReadonlySet<CodeNode>,
  { types, spellings }: Surroundings,
): Substitution[] {
  checkAccess(site, code);
  checkThis(site, code, replaced);
  const isElsewhere = isInOtherModule(site);
  if (isElsewhere) checkNotBoundToFile(site, code);
  const textOf = (occurrence: Occurrence): string => {
    const { node, binding } = occurrence;
    if (types.values.has(node.text) && (!binding || binding.kind === "type")) return typeArgumentAt(node, types);
    if (binding && site.callee.bindings.includes(binding)) return node.text;
    if (!binding) checkNotInherited(node, site);
    // Ruby finds a method by its receiver, wherever the call is written.
    const isDispatched = node.unit.dialect.traits.bareCalls && !startsWithCapital(node.text);
    return isElsewhere && !isDispatched ? spellings.of(node) : nameInSameModule(occurrence, site);
  };
  return occurrencesIn(code)
    .filter(({ node }) => !replaced.has(node) && !node.is("global", "nonlocal"))
    .map((occurrence) => ({ node: occurrence.node, text: textOf(occurrence) }))
    .filter(({ node, text }) => text !== node.text);
}

/** The name of a static member or a constant, after that of its class. */
export function qualified(owner: string, member: CodeNode): string {
  const isRubyConstant = member.unit.dialect.traits.bareCalls && startsWithCapital(member.text);
  return `${owner}${isRubyConstant ? "::" : "."}${member.text}`;
}

function typeArgumentAt(name: CodeNode, types: TypeArguments): string {
  const text = types.resolve(name.text);
  const cannotStartPath = name.parent?.type === "scoped_type_identifier" || text?.includes("<");
  if (text && !(name.field === "path" && (cannotStartPath || !isName(text.replaceAll("::", ""))))) return text;
  throw refusalAt(types.site.node, `What the type \`${name.text}\` is at this call cannot be worked out.`);
}

function checkNotBoundToFile(site: Site, code: Region): void {
  const { boundToFile } = languageOf(site.node).modules;
  const bound = code
    .flatMap((part) => part.descendants())
    .filter((node) => boundToFile.includes(node.text))
    .find((node) => !node.is("member.name", "key") && !node.parent?.is("template", "literal") && !bindingOf(node));
  if (bound) throw refusalAt(bound, `${quoted(bound)} would mean something else at the call on ${lineOf(site)}.`);
}

/** A name that this file does not declare may still be a member, which only its class can name so. */
function checkNotInherited(name: CodeNode, site: Site): void {
  const { implicitReceiver, typed } = name.unit.dialect.traits;
  const { owner } = site.callee.shape;
  if (!owner || !implicitReceiver || !typed) return;
  const isAway = hasOtherReceiver(site) || !isInFamily(site.node, owner);
  const isTypeName =
    namespaceOf(name) === "type" || (name.is("member.object", "call.receiver") && startsWithCapital(name.text));
  const hasOtherParts = owner.part("class.base") !== undefined || owner.has("partial");
  const mayBeInherited = hasOtherParts ? !isTypeName : name.is("call.name");
  if (isAway && mayBeInherited) {
    throw refusalAt(name, `${quoted(name)} may be an inherited member, which cannot be named from this caller.`);
  }
}

function nameInSameModule({ node, binding }: Occurrence, site: Site): string {
  const { implicitReceiver, bareCalls } = node.unit.dialect.traits;
  const found = site.node.unit.scopes.lookup(node.text, site.node, namespaceOf(node));
  const { owner } = site.callee.shape;
  if (bareCalls && !startsWithCapital(node.text)) return isVariable(found) ? `${node.text}()` : node.text;
  if (bareCalls && !binding) checkConstantInReach(node, site);
  if (found === binding && !isHiddenLater(binding, site)) return node.text;

  const isInherited = !found && binding?.isMember && owner !== undefined && isInFamily(site.node, owner);
  if (isInherited) return node.text;
  if (binding?.isMember && implicitReceiver) {
    const isOfInstance = receiverUses([node]).length > 0;
    if (!isOfInstance) return qualified(pathOfClass(binding.scope, site), node);
    if (site.node.enclosing("class") === binding.scope) return `this.${node.text}`;
  }
  throw refusalAt(
    found?.node ?? site.node,
    `${quoted(node)} means something else at the call on line ${site.node.line} than in \`${site.callee.name}\`.`,
    found && "Rename this one first.",
  );
}

/** The name of a class, after those of the classes round it that the call is not in. */
function pathOfClass(type: CodeNode, site: Site): string {
  const name = type.part("class.name") ?? type;
  const outer = type.enclosing("class");
  return outer && !outer.contains(site.node) ? qualified(pathOfClass(outer, site), name) : name.text;
}

/** Ruby looks a constant up in the modules round the code, and another file may put it in one of them. */
function checkConstantInReach(name: CodeNode, site: Site): void {
  const { owner } = site.callee.shape;
  const isInModule = bindingsIn(meaningOf(name)).some(({ isMember }) => isMember);
  if (owner && !owner.contains(site.node) && isInModule) {
    throw refusalAt(name, `${quoted(name)} may be out of reach at the call on line ${site.node.line}.`);
  }
}

/** In C# a local hides a field in all of its block, even before its declaration. */
function isHiddenLater(binding: Binding | undefined, { node }: Site): boolean {
  if (binding?.kind !== "field" || node.unit.dialect.id !== "csharp") return false;
  const scopes = node.pathTo(functionAround(node).parent);
  return scopes.some((scope) => node.unit.scopes.declaredIn(scope).some(({ name }) => name === binding.name));
}
