import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Namespace } from "../analysis/scopes.js";
import type { Unit } from "../analysis/unit.js";
import { overloadsFitting } from "./arguments.js";
import {
  basesOf,
  canBeOverloaded,
  lineageOf,
  membersCalled,
  membersIn,
  membersOfType,
  subtypesOf,
} from "./hierarchy.js";
import { holdersOfValues } from "./holders.js";
import { gather, type Holder, type Instance, known, type Meaning, type Settled, UNSETTLED } from "./meaning.js";
import { callNamedBy } from "./paths.js";
import { projectOf } from "./project.js";
import { memberOfModule, withoutAliases } from "./resolve.js";
import { isChecked, rulesOf, type Use } from "./rules.js";
import { valuesOfEntity } from "./values.js";
import { wordsOf } from "./words.js";

/** What `name` means after a dot. `token` is where it is written. */
export function memberOf(holders: Settled<Holder>, name: string, token: CodeNode): Meaning {
  if (holders === UNSETTLED || holders.length === 0) return UNSETTLED;
  const meanings = holders.map((holder) => {
    if (holder.kind === "module") return memberOfModule(holder, name, token);
    return holder.kind === "instance" ? memberOfInstance(holder, name, token) : notDeclared(name, token);
  });
  // A test narrows a union to the types that have the member.
  const isUnion = isChecked(token.unit) && meanings.some((meaning) => known(meaning).length > 0);
  const found = gather(meanings, (meaning) => (isUnion ? known(meaning) : meaning));
  const mayBeEither = found !== UNSETTLED && found.length > 0 && holders.some(({ kind }) => kind === "library");
  return mayBeEither ? UNSETTLED : found;
}

/** One step along a path such as `shop.cart.Item`. What a library holds is the library's too. */
export function memberIn(owner: Meaning, name: string, token: CodeNode): Meaning {
  const holders = holdersOfValues(gather(withoutAliases(owner), valuesOfEntity));
  return holders !== UNSETTLED && holders.length === 0 ? [] : memberOf(holders, name, token);
}

function memberOfInstance(holder: Instance, name: string, token: CodeNode): Meaning {
  const namespace: Namespace = callNamedBy(token) ? "method" : "value";
  const use = { token, namespace, holder };
  const declared = declaredMembers(name, use);
  if (declared.length > 0 || !mayBeDeclared(name, use)) return declared;
  // A test may have narrowed the type, or a base class may count on its subclasses.
  const inSubtypes = subtypesOf(holder.type).flatMap((type) => nearestIn(type, name, use));
  if (inSubtypes.length > 0) return inSubtypes;
  return (holder.isStatic && isOfClosedType(token)) || comesFromLibrary(holder.type, name)
    ? notDeclared(name, token)
    : UNSETTLED;
}

/** Any code can extend a Ruby class with a module, and before a dot a Rust type's name is an object, which may `Deref`. */
function isOfClosedType({ unit, start }: CodeNode): boolean {
  const { bareCalls, ownership } = unit.dialect.traits;
  return ownership ? unit.file.text.endsWith("::", start) : !bareCalls;
}

/** Whether a member that a type does not declare is known to be inherited, and not reached in some other way. */
function comesFromLibrary(type: CodeNode, name: string): boolean {
  const { typed, implicitReceiver } = type.unit.dialect.traits;
  const hasForeignBase = implicitReceiver && lineageOf(type).some((base) => basesOf(base).foreign.length > 0);
  return typed && (hasForeignBase || wordsOf(type, "coreMembers").has(name));
}

/** What a type does not declare is a library's, unless the project adds members of that name to other types. */
function notDeclared(name: string, token: CodeNode): Meaning {
  const { isExtension } = rulesOf(token);
  return isExtension && membersCalled(projectOf(token), name).some(isExtension) ? UNSETTLED : [];
}

/** The members of a type, or of its nearest bases that have any, that a use can mean. */
export function declaredMembers(name: string, use: Use): readonly Binding[] {
  const nearest = nearestIn(use.holder.type, name, use);
  if (!nearest.some(canBeOverloaded)) return nearest;
  const overloads = lineageOf(use.holder.type).flatMap((type) => ownMembers(type, name, use));
  return overloadsFitting(callNamedBy(use.token), overloads);
}

function canMean(use: Use, member: Binding): boolean {
  if (use.namespace === "type") return member.declaration.is("class");
  return rulesOf(use.token).canName?.(use, member) ?? true;
}

/** False if no type of the project has a member that a use can mean. */
function mayBeDeclared(name: string, use: Use): boolean {
  const declaresIt = (unit: Unit): boolean => membersIn([unit], name).some((member) => canMean(use, member));
  const project = projectOf(use.token);
  return project.isCommon(name) || project.someMentioning(name, declaresIt);
}

function ownMembers(type: CodeNode, name: string, use: Use): Binding[] {
  return membersOfType(type, name).filter((member) => canMean(use, member));
}

function nearestIn(type: CodeNode, name: string, use: Use, seen: readonly CodeNode[] = []): Binding[] {
  const own = ownMembers(type, name, use);
  if (own.length > 0 || seen.includes(type)) return own;
  return basesOf(type).declared.flatMap((base) => nearestIn(base, name, use, [...seen, type]));
}
