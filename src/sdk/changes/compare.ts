// What changed between two surfaces, as callers see it: things are matched by the names that code uses.

import { generalRoute } from "../operations/operation.js";
import { compareTypes, type Difference, typingOf, type Usage } from "./compare-types.js";
import { byKey } from "./memory.js";
import { argumentsOn, isReordered } from "./path-arguments.js";
import type { MemberSurface, MethodSurface, Surface, TypeSurface } from "./surface.js";

export interface Change {
  readonly kind: "added" | "changed" | "removed";
  readonly text: string;
  /** Code that worked may no longer compile or work. */
  readonly breaking: boolean;
}

export function compareSurfaces(before: Surface, after: Surface): Change[] {
  return [...clientChanges(before, after), ...methodListChanges(before, after), ...typeListChanges(before, after)];
}

function change(kind: Change["kind"], text: string, breaking = false): Change {
  return { kind, text, breaking };
}

function* clientChanges(before: Surface, after: Surface): Generator<Change> {
  if (before.name !== undefined && (before.name !== after.name || before.packageName !== after.packageName)) {
    yield change("changed", `The package is now named \`${after.packageName ?? after.name}\``, true);
  }
  const had = before.credentials.map(([, name]) => name);
  const has = after.credentials.map(([, name]) => name);
  for (const name of has) if (!had.includes(name)) yield change("added", `Client option \`${name}\``);
  for (const name of had) if (!has.includes(name)) yield change("removed", `Client option \`${name}\``, true);
  if (before.server === after.server) return;
  if (after.server) yield change("changed", `The default server is now \`${after.server}\``);
  else yield change("removed", "The default server", true);
}

function* methodListChanges(before: Surface, after: Surface): Generator<Change> {
  const unmatched = new Map(before.methods.map((method) => [method.call, method]));
  const calls = new Set(after.methods.map(({ call }) => call));
  const earlierByKey = byKey(before.methods.filter(({ call }) => !calls.has(call)));
  for (const method of after.methods) {
    const earlier = unmatched.get(method.call) ?? earlierByKey.get(method.key);
    if (!earlier) {
      yield change("added", `\`${method.call}\` (\`${method.route}\`)`);
      continue;
    }
    unmatched.delete(earlier.call);
    yield* methodChanges(earlier, method, after.language);
  }
  for (const { call, route } of unmatched.values()) yield change("removed", `\`${call}\` (\`${route}\`)`, true);
}

function* methodChanges(before: MethodSurface, after: MethodSurface, language: string): Generator<Change> {
  const typing = typingOf(language);
  const { isRigid } = typing;
  const changed = (text: string, breaking = false): Change => change("changed", `\`${before.call}\` ${text}`, breaking);
  if (before.call !== after.call) yield changed(`is now \`${after.call}\``, true);
  if (generalRoute(before.route) !== generalRoute(after.route)) yield changed(`now calls \`${after.route}\``);
  if (after.deprecated && !before.deprecated) yield changed("is deprecated");
  if (after.paginated && !before.paginated) yield changed("is now paginated", isRigid);
  if (before.paginated && !after.paginated) yield changed("is no longer paginated", true);
  if (before.contentType && after.contentType && before.contentType !== after.contentType) {
    yield changed(`now sends \`${after.contentType}\``);
  }
  for (const { text, breaking } of positionChanges(before, after, language)) yield changed(text, breaking);
  const lostCredentials = before.security.length === 0 || before.security.some((one) => !after.security.includes(one));
  if (lostCredentials && after.security.length > 0) {
    yield changed(`now needs \`${after.security.join("` or `")}\``, true);
  }

  const result = compareTypes(before.returns, after.returns, { ...typing, received: true });
  const couldBeUsed = before.returns.length > 0 || isRigid;
  if (result) yield change("changed", `The result of \`${after.call}\` ${result.text}`, result.breaking && couldBeUsed);

  // The fields of a named body are reported once, with that type.
  const sharesBody = after.bodyType !== undefined && before.bodyType === after.bodyType;
  const isOwn = ([key]: MemberSurface): boolean => !(sharesBody && key.startsWith("body "));
  const label = ([, name]: MemberSurface): string => `Argument \`${name}\` of \`${after.call}\``;
  const had = argumentsOn(after.route, before);
  yield* memberChanges(had.filter(isOwn), after.arguments.filter(isOwn), { ...typing, sent: true }, label);
}

/** Changes to the arguments that callers give by position. Go has no optional ones, and Python has keywords. */
function* positionChanges(before: MethodSurface, after: MethodSurface, language: string): Generator<Difference> {
  if (isReordered(before.route, after.route)) {
    yield { text: `takes its path arguments in another order: \`${after.route}\``, breaking: true };
  }
  for (const name of positionalsOf(after).filter((one) => !positionalsOf(before).includes(one))) {
    const text = `now takes a \`${name}\` argument`;
    if (language === "go") yield { text, breaking: true };
    if (language === "typescript") yield { text: `${text}, so any request options go after that`, breaking: true };
  }
}

function positionalsOf(method: MethodSurface): string[] {
  const keys = method.arguments.map(([key]) => key).filter((key) => !key.startsWith("path "));
  return [...new Set(keys.map((key) => (key === "body" ? key : "params")))];
}

function* typeListChanges(before: Surface, after: Surface): Generator<Change> {
  const unmatched = new Map(before.types.map((type) => [type.name, type]));
  for (const type of after.types) {
    const earlier = unmatched.get(type.name);
    unmatched.delete(type.name);
    // An inline type comes and goes with its holder, and the fields of an inline body are arguments.
    if (earlier && !type.spread) yield* typeChanges(earlier, type, after.language);
    if (!earlier && !type.inline) yield change("added", `Type \`${type.name}\``);
  }
  for (const { name, inline } of unmatched.values()) if (!inline) yield change("removed", `Type \`${name}\``, true);
}

function* typeChanges(before: TypeSurface, after: TypeSurface, language: string): Generator<Change> {
  const { name } = after;
  // If a type is no longer sent, the change is reported where it was.
  const usage = { ...typingOf(language), sent: before.sent && after.sent, received: before.received };
  const [had, has] = [before.members ?? [], after.members ?? []];
  if (before.kind !== after.kind && (before.members || after.members)) {
    yield change("changed", `Type \`${name}\` is now ${after.kind === "union" ? "a" : "an"} ${after.kind}`, true);
  } else if (after.kind === "enum") {
    const [old, fresh] = [new Set(had.map(([value]) => value)), new Set(has.map(([value]) => value))];
    for (const value of fresh) if (!old.has(value)) yield change("added", `Value \`${value}\` of \`${name}\``);
    for (const value of old) if (!fresh.has(value)) yield change("removed", `Value \`${value}\` of \`${name}\``, true);
  } else if (after.kind === "object") {
    yield* memberChanges(had, has, usage, ([, member]) => `\`${name}.${member}\``);
    const difference = before.type && after.type && compareTypes(before.type, after.type, usage);
    if (difference) yield change("changed", `Any other key of \`${name}\` ${difference.text}`, difference.breaking);
  } else {
    // Even in Go a union stays the same type when it gains a variant.
    const isRigid = usage.isRigid && (before.kind !== "union" || after.kind !== "union");
    const difference = compareTypes(before.type ?? [], after.type ?? [], { ...usage, isRigid });
    if (difference) yield change("changed", `Type \`${name}\` ${difference.text}`, difference.breaking);
  }
}

function* memberChanges(
  before: readonly MemberSurface[],
  after: readonly MemberSurface[],
  usage: Usage,
  label: (member: MemberSurface) => string,
): Generator<Change> {
  const unmatched = new Map(before.map((member) => [member[0], member]));
  for (const member of after) {
    const [key, , type, required, deprecated] = member;
    const earlier = unmatched.get(key);
    unmatched.delete(key);
    if (!earlier) {
      const mustBeSent = Boolean(required && usage.sent);
      yield change("added", `${label(member)}${mustBeSent ? ", which is required" : ""}`, mustBeSent);
      continue;
    }
    const [, , earlierType, wasRequired, wasDeprecated] = earlier;
    const changed = (text: string, breaking?: boolean): Change =>
      change("changed", `${label(member)} ${text}`, breaking);
    if (required && !wasRequired) {
      yield usage.sent ? changed("is now required", true) : changed("is now always present", usage.isRigid);
    }
    if (wasRequired && !required) yield changed("is now optional", usage.received || usage.isRigid);
    if (deprecated && !wasDeprecated) yield changed("is deprecated");
    const difference = compareTypes(earlierType, type, usage);
    if (difference) yield changed(difference.text, difference.breaking);
  }
  for (const member of unmatched.values()) yield change("removed", label(member), true);
}
