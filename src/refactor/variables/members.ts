import { startsLine } from "../../match/edits/nodes.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { definitionsOf } from "../analysis/bindings.js";
import { type CallShape, callShape } from "../analysis/calls.js";
import { type CodeNode, ownNodes } from "../analysis/code-node.js";
import { effectsOf } from "../analysis/effects/effects.js";
import { gettersNamed, isOwnObject } from "../analysis/effects/fields.js";
import { isLiteral, quoted } from "../analysis/expressions.js";
import { exitsOf } from "../analysis/flow/exits.js";
import { functionShape, methodAround, receiverBinding, statementsOf } from "../analysis/functions.js";
import { indentBeside, insertAbove, insertBelow } from "../edits/insert-declaration.js";
import { nameTaken, refusalAt } from "../outcome.js";
import { classNamed, definitionsReachedBy, membersOf } from "../types/members.js";
import type { Type } from "../types/type.js";
import { wordsOfType } from "../types/type.js";
import type { Field, MemberRequest } from "./rules.js";
import { rulesOf } from "./rules.js";

/** What a class or a module declares or runs, in order. */
export function membersIn(home: CodeNode): CodeNode[] {
  const body = home.part("class.body") ?? home;
  // A Java enum has its other members after its constants, in a node of their own.
  const holder = body.children.find(({ type }) => type === "enum_body_declarations") ?? body;
  return holder.children.filter(
    (member) => !member.is("annotation", "clause") || member.type === "inner_attribute_item",
  );
}

function isDefinition(member: CodeNode): boolean {
  return member
    .descendants((node) => !node.is("declarator", "assignment"))
    .some((node) => node.is("function", "class"));
}

function isVariableLike(member: CodeNode): boolean {
  const declares = (node: CodeNode): boolean => node.is("assignment") || (node.is("declarator") && !node.is("import"));
  return !isDefinition(member) && member.descendants().some(declares);
}

/** Puts a constant or a field after `place` members: close to others of its kind, and apart from the rest. */
export function insertAmong(members: readonly CodeNode[], place: number, text: string): TextEdit {
  const [previous, next] = [members[place - 1], members[place]];
  if (previous) return insertBelow(previous, text, isVariableLike(previous) ? 0 : 1);
  if (!next) throw new RangeError("There is no member to put it beside.");
  const apart = indentBeside(next) === "" && isDefinition(next) ? rulesOf(next.unit).blankLines : 1;
  return insertAbove(next, text, isVariableLike(next) ? 0 : apart);
}

/** Whether a statement or an initializer may run code of the project, which may read a member that is set after it. */
export function runsOwnCode(member: CodeNode): boolean {
  return ownNodes([member]).some((node) => {
    if (node.is("call")) return callsOwnCode(callShape(node));
    if (node.is("member.name")) return gettersNamed(node).length > 0;
    // `str(self)` runs a method too.
    return !node.is("member.object", "call.receiver") && isOwnObject(node);
  });
}

function callsOwnCode(call: CallShape): boolean {
  const { node, name } = call;
  if (node.is("construction")) return classNamed(node.unit, name?.text ?? "") !== undefined;
  return definitionsReachedBy(call).length > 0;
}

/** In Java and JavaScript, a class's fields are set only after the constructor of its base has run. */
export function checkRunsAfterBase(method: CodeNode): void {
  const { name, owner } = functionShape(method);
  const bases = owner ? basesOf(owner) : [];
  const family = owner ? [owner, ...bases] : [];
  const running = new Set(bases.flatMap(constructorsOf));
  for (const caller of running) {
    for (const call of caller.descendants().filter((node) => node.is("call"))) {
      const called = callShape(call).name?.text ?? "";
      if (called === name?.text) {
        throw refusalAt(call, `${quoted(call)} runs before the new field would be set.`, "Use `extract-constant`.");
      }
      for (const callee of family.flatMap((each) => methodsNamed(each, called))) running.add(callee);
    }
  }
}

/** The classes in reach that a class derives from, however far up. */
function basesOf(owner: CodeNode): CodeNode[] {
  const found = new Set([owner]);
  for (const derived of found) {
    const names = derived.parts("class.base").flatMap(({ text }) => wordsOfType(text));
    for (const base of names.flatMap((name) => classNamed(derived.unit, name) ?? [])) found.add(base);
  }
  return [...found].slice(1);
}

function methodsNamed(owner: CodeNode, name: string): CodeNode[] {
  const members = owner.unit.scopes.membersNamed(name).filter(({ scope }) => scope === owner);
  return members.flatMap(definitionsOf);
}

/** After the fields that open a class, but before any that could need it. */
export function insertField(owner: CodeNode, text: (indent: string) => string): TextEdit {
  const members = membersIn(owner);
  const opensClass = (member: CodeNode): boolean => isVariableLike(member) || rulesOf(owner.unit).isPreamble(member);
  const place = members.findIndex((member) => !opensClass(member) || runsOwnCode(member));
  return insertAmong(members, place < 0 ? members.length : place, text(indentBeside(members[0] ?? owner)));
}

/** At the end of a constructor; or at its start, if anything in it could need the field or leave early. */
export function insertIntoConstructor(
  initializer: CodeNode,
  uses: readonly CodeNode[],
  text: (indent: string) => string,
): TextEdit {
  const statements = statementsOf(functionShape(initializer).body ?? initializer);
  const mayNeedField =
    effectsOf(statements).acts || statements.some(runsOwnCode) || uses.some((use) => initializer.contains(use));
  const isEarly = mayNeedField || exitsOf(statements).length > 0;
  const isDocumentation = (statement: CodeNode): boolean =>
    statement.children.length === 1 && statement.children.every(isLiteral);
  const first = statements.find((statement) => !isDocumentation(statement));
  const last = statements.at(-1) ?? initializer;
  if (!startsLine(last.unit.file, last.start)) {
    throw refusalAt(last, "The constructor is written on one line.", "Give its body lines of its own first.");
  }
  return isEarly && first
    ? insertAbove(first, text(indentBeside(first)), 0)
    : insertBelow(last, text(indentBeside(last)), 0);
}

/** The class of a method. Refuses one that has no body of members, as an anonymous class. */
export function classOf(method: CodeNode): CodeNode {
  const { owner } = functionShape(method);
  if (!owner?.part("class.body") || owner.is("interface")) {
    throw refusalAt(method, "This method is not in a named class that can have fields.");
  }
  return owner;
}

export function constructorsOf(owner: CodeNode): CodeNode[] {
  return owner
    .descendants((node) => node === owner || !node.is("function", "class"))
    .filter((node) => node.is("constructor"));
}

/** Refuses a name that the class, a base of it or a class derived from it has or uses as a member. */
export function checkMemberNameIsFree(owner: CodeNode, name: string): void {
  const { unit } = owner;
  const isRelated = (other: CodeNode): boolean =>
    other === owner || derivesFrom(other, owner) || derivesFrom(owner, other);
  const family = unit.nodes.filter((node) => node.is("class") && isRelated(node));
  const spellings = [name, `@${name}`, `#${name}`];
  const mention = family
    .flatMap((node) => node.descendants())
    .find((node) => namesMember(node) && spellings.includes(node.text));
  const taken = membersOf(unit, owner.part("class.name")?.text ?? "", name)[0]?.node ?? mention;
  if (taken) throw nameTaken(taken, name, "in this class");
}

/** A subclass may not run its base's constructor, in Python and Ruby. */
export function isSubclassed(owner: CodeNode): boolean {
  const units = [owner.unit, ...owner.unit.neighbours(owner.part("class.name")?.text ?? "")];
  return units.some(({ root }) => root.descendants().some((node) => derivesFrom(node, owner)));
}

function derivesFrom(derived: CodeNode, base: CodeNode): boolean {
  const name = base.part("class.name")?.text;
  return derived.parts("class.base").some((list) => list.descendants().some(({ text }) => text === name));
}

function namesMember(node: CodeNode): boolean {
  if (node.is("state", "function.name")) return true;
  if (node.is("member.name")) return node.parent?.part("member.object")?.is("self", "name") === true;
  // TypeScript's `constructor(private total: number)` declares a field.
  return node.is("declarator.target") && node.parent?.children.some((child) => child.is("modifiers")) === true;
}

/** What a Go or Python method calls its object, where it is to read a field of it. */
export function receiverNameAt(use: CodeNode): string {
  const method = methodAround(use);
  const binding = method && receiverBinding(method);
  if (binding && use.unit.scopes.lookup(binding.name, use) === binding) return binding.name;
  throw refusalAt(use, "The method's object has no name here.");
}

/** A field of a Java or C# class. Without `final`, the language's word for that, it is left for a method to assign. */
export function classField(request: MemberRequest, owner: CodeNode, declaration: FieldDeclaration): Field {
  const { name } = request;
  const { access, final, type } = declaration;
  const head = [access, final, type, name].filter(Boolean).join(" ");
  const edit = insertField(owner, (indent) => (final ? `${head} = ${request.valueAt(indent)};` : `${head};`));
  return { type, edits: [edit], referenceAt: (use) => (use.unit.scopes.lookup(name, use) ? `this.${name}` : name) };
}

interface FieldDeclaration {
  readonly access: string;
  readonly final: string | undefined;
  readonly type: Type;
}
