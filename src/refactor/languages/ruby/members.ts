import { InputError } from "../../../errors.js";
import { indentUnit } from "../../../match/edits/indentation.js";
import type { CallShape } from "../../analysis/calls.js";
import { callShape } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { startsWithCapital } from "../../analysis/names.js";
import { indentBeside, insertAbove } from "../../edits/insert-declaration.js";
import { refusalAt } from "../../outcome.js";
import { classOf, constructorsOf, insertIntoConstructor, isSubclassed, membersIn } from "../../variables/members.js";
import type { Constant, Field, MemberRules } from "../../variables/rules.js";

/** Ruby makes objects of these without running a new `initialize`. */
const CORE_CLASSES = [
  "Object",
  "Module",
  "Class",
  "String",
  "Symbol",
  "Array",
  "Hash",
  "Integer",
  "Float",
  "Numeric",
  "Range",
  "Time",
];
const PREAMBLE_CALLS = ["require", "require_relative", "include", "extend", "prepend"];
const NOTICES_FIELDS = {
  instance_variables: "lists the object's variables, so a new one would show",
  freeze: "stops the object's variables from being assigned",
};

export const rubyMembers: MemberRules = {
  visibilities: ["private", "public"],
  placements: ["class", "module"],
  blankLines: 1,
  isPreamble: (member) =>
    member.part("assignment.target")?.is("capitalized") === true ||
    PREAMBLE_CALLS.includes(member.part("call.name")?.text ?? ""),
  constant({ name, valueAt, visibility }, owner, indent): Constant {
    if (!startsWithCapital(name)) {
      throw new InputError("In Ruby, the name of a constant starts with a capital.", {
        remedy: `Call it ${name.toUpperCase()}.`,
      });
    }
    const privacy = owner && visibility === "private" ? [`private_constant :${name}`] : [];
    return { lines: [`${name} = ${valueAt(indent)}`, ...privacy], referenceAt: () => name };
  },
  initializedField({ name, valueAt, occurrences }, method): Field | undefined {
    const owner = classOf(method);
    checkNothingCalls(owner, "instance_variables");
    const [initializer] = constructorsOf(owner);
    const assignment = (indent: string): string => `@${name} = ${valueAt(indent)}`;
    const referenceAt = (): string => `@${name}`;
    if (owner.type !== "class" || CORE_CLASSES.includes(owner.part("class.name")?.text ?? "") || isSubclassed(owner)) {
      return undefined;
    }
    // The body of `def initialize(size) = ...` is one expression, with no room for another.
    if (initializer?.child("body") && !initializer.has("=")) {
      return { edits: [insertIntoConstructor(initializer, occurrences, assignment)], referenceAt };
    }

    // A new `initialize` would hide one that the class gets from elsewhere.
    const members = membersIn(owner);
    const inherits = owner.part("class.base") || members.some((member) => member.part("call.name")?.text === "include");
    if (initializer || inherits) return undefined;
    const first = members.find((member) => member.is("function") || member.text === "private") ?? method;
    const indent = indentBeside(first);
    const inner = indent + indentUnit(method.unit.file);
    return {
      edits: [insertAbove(first, `def initialize\n${inner}${assignment(inner)}\n${indent}end`, 1)],
      referenceAt,
    };
  },
  assignedField({ name }, method): Field {
    const owner = functionShape(method).owner ?? method;
    checkNothingCalls(owner, "instance_variables");
    checkNothingCalls(owner, "freeze");
    return { edits: [], referenceAt: () => `@${name}` };
  },
};

function checkNothingCalls(owner: CodeNode, method: keyof typeof NOTICES_FIELDS): void {
  const isOnOwnObject = ({ name, receiver }: CallShape): boolean =>
    name?.text === method && (!receiver || receiver.is("self"));
  const call = owner
    .descendants()
    .find((node) => node.is("call") && !node.is("call.name") && isOnOwnObject(callShape(node)));
  if (call) {
    throw refusalAt(
      call,
      `${quoted(call)} ${NOTICES_FIELDS[method]}.`,
      "Use `extract-constant` or `extract-variable`.",
    );
  }
}
