import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { receiverUses } from "../analysis/functions.js";
import { checkNameIsFree, collisionIn, freshName } from "../analysis/names.js";
import { scopeAround } from "../analysis/scopes.js";
import { nameTaken, refusalAt } from "../outcome.js";
import { typeOf } from "../types/infer.js";
import { membersOf, ownerNameOf } from "../types/members.js";
import { pointeeOf } from "../types/standard-library.js";
import { wordsOfType } from "../types/type.js";
import type { Home } from "./home.js";
import type { Site } from "./site.js";

/** Refuses a name that the new function would take from something else, or that would not reach it from the call. */
export function checkNameIsUsable(site: Site, home: Home): void {
  const { unit, request, first } = site;
  const { implicitReceiver, separateMethods, bareCalls, packageVariables } = unit.dialect.traits;
  const isFunction = home.kind === "function";
  if (hasSpecialMeaning(site, home)) {
    const reason = `In ${unit.file.language.name}, a ${isFunction ? "function" : "method"} called \`${request.name}\` has a meaning of its own.`;
    throw refusalAt(first, reason, "Choose another name.");
  }
  if (isFunction) checkNameIsFree(home.anchor.parent ?? unit.root, request.name, bareCalls ? [] : [first]);
  const inPackage = isFunction && packageVariables ? unit.neighbours(request.name) : [];
  const mayBeHidden = (isFunction || implicitReceiver) && !separateMethods && !bareCalls;
  const taken = [
    ...inPackage.map(({ root }) => collisionIn(root, request.name)),
    isFunction ? undefined : memberNamesake(site, home),
    mayBeHidden ? variableHiding(site) : undefined,
  ].find(Boolean);
  if (taken) throw nameTaken(taken, request.name);
}

/** Whether the new function would be called by the language itself, or replace a method that every object has. */
function hasSpecialMeaning({ unit, request: { name } }: Site, home: Home): boolean {
  const { id, library, traits } = unit.dialect;
  // A Ruby function is a method of every object.
  const isMethod = home.kind !== "function" || traits.bareCalls;
  if (!isMethod) return id === "go" && name === "init";
  return library.specialMethods.has(name) || (id === "python" && name.startsWith("__") && name.endsWith("__"));
}

function variableHiding({ unit, request, first, flow, exits }: Site): CodeNode | undefined {
  const { visibility, localsCannotShadow, ownership } = unit.dialect.traits;
  // In Go and Rust, the `total` that `total := total(items)` declares does not hide the function yet.
  // A Go call that signals a jump as well may need the variable declared first.
  const isDeclaredByCall = visibility === "after" && flow.outputs.length === 1 && (ownership || exits.length === 0);
  // A C# local has its name in all of its block, also before it is declared.
  const candidates = localsCannotShadow ? unit.scopes.bindings : flow.declared;
  const isInCaller = ({ scope }: Binding): boolean => scope !== first && first.pathTo().includes(scope);
  const declared = isDeclaredByCall
    ? undefined
    : candidates.find((binding) => binding.name === request.name && isInCaller(binding));
  return (unit.scopes.lookup(request.name, first) ?? declared)?.node;
}

/** A member of the class, of its bases or of its subclasses, or a use that shows there is one. */
function memberNamesake(site: Site, { owner }: Home): CodeNode | undefined {
  const { unit, request } = site;
  const { name } = request;
  const ownerName = ownerNameAt(site, owner);
  const isRelated = (member: Binding): boolean =>
    member.scope === owner ||
    ownerNameOf(member) === ownerName ||
    member.scope.parts("class.base").some(({ text }) => wordsOfType(text).includes(ownerName));
  const members = [...unit.scopes.membersNamed(name).filter(isRelated), ...membersOf(unit, ownerName, name)];
  const member = members.find(({ kind }) => kind === "function" || !unit.dialect.traits.separateMethods);
  return member?.node ?? owner?.descendants().find((node) => node.text === name && isOwnMemberUse(node, owner));
}

function ownerNameAt({ unit, region }: Site, owner: CodeNode | undefined): string {
  const [receiver] = receiverUses(region);
  const written = (owner?.part("class.name") ?? owner?.part("class.extended"))?.text ?? (receiver && typeOf(receiver));
  return written ? pointeeOf(unit, written).name : "";
}

function isOwnMemberUse(name: CodeNode, owner: CodeNode): boolean {
  const object = name.parent?.part("member.object") ?? name.parent?.part("call.receiver");
  if (object && name.is("member.name", "call.name")) return receiverUses([object]).includes(object);
  const occurrence = name.unit.scopes.occurrenceAt(name);
  const isFromOutside = occurrence !== undefined && !(occurrence.binding && owner.contains(occurrence.binding.scope));
  return name.unit.dialect.traits.implicitReceiver && isFromOutside;
}

/** A name for a variable of the call's own making, which hides no other. */
export function temporaryName({ first, unit, request }: Site, wanted: string, taken: readonly string[] = []): string {
  // A C# local clashes even with one that an outer block declares later.
  const outermost = unit.dialect.traits.localsCannotShadow && first.pathTo().findLast((node) => node.is("function"));
  const visible = unit.scopes.bindings.filter(({ name }) => name.startsWith(wanted) && unit.scopes.lookup(name, first));
  return freshName(
    wanted,
    [outermost || (scopeAround(first) ?? unit.root)],
    [request.name, ...taken, ...visible.map(({ name }) => name)],
  );
}
