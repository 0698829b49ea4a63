import { InputError } from "../../../errors.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isLiteral } from "../../analysis/expressions.js";
import { decoratorsOf, functionShape, receiverBinding } from "../../analysis/functions.js";
import { scopeAround } from "../../analysis/scopes.js";
import { refusalAt } from "../../outcome.js";
import {
  classOf,
  constructorsOf,
  insertField,
  insertIntoConstructor,
  isSubclassed,
  receiverNameAt,
} from "../../variables/members.js";
import type { Constant, Field, MemberRequest, MemberRules } from "../../variables/rules.js";
import { pythonVariables } from "./variables.js";
import { nameWithVisibility } from "./visibility.js";

/** With these in a class, an attribute could not be added, or might not be set. */
const CONTROLS_ATTRIBUTES = ["__slots__", "__setattr__", "__new__", "frozen", "NamedTuple"];
const LISTS_ATTRIBUTES = ["__dict__", "vars"];

export const pythonMembers: MemberRules = {
  visibilities: ["private", "public"],
  placements: ["module", "class"],
  blankLines: 2,
  isPreamble(member): boolean {
    const [only] = member.children;
    const target = only?.part("assignment.target")?.text;
    const isConstant = target !== undefined && (target === target.toUpperCase() || target.startsWith("__"));
    return (
      member.type.includes("import") ||
      isConstant ||
      (member.type === "expression_statement" && only !== undefined && isLiteral(only))
    );
  },
  constant(request, owner, indent): Constant {
    const { name } = request;
    checkVisibility(request);
    if (owner) checkTakesAttributes(owner);
    const referenceAt = (use: CodeNode): string => (owner ? attributeAt(use, owner, name) : name);
    return { type: request.type, lines: [assignment(name, request, indent)], referenceAt };
  },
  // `__new__`, and a plain function in a class body, have a first parameter that is no object.
  hasObject: (method) => receiverBinding(method)?.name === "self",
  initializedField(request, method): Field {
    const { name, occurrences } = request;
    checkVisibility(request);
    const owner = classOf(method);
    const [initializer] = constructorsOf(owner);
    const self = initializer && receiverBinding(initializer)?.name;
    const referenceAt = (use: CodeNode): string => `${receiverNameAt(use)}.${name}`;
    if (initializer && self && !noticesAttributes(owner) && !isSubclassed(owner)) {
      const edit = insertIntoConstructor(initializer, occurrences, (indent) =>
        assignment(`${self}.${name}`, request, indent),
      );
      return { type: request.type, edits: [edit], referenceAt };
    }
    checkTakesAttributes(owner);
    // In a dataclass, a hint would make it a parameter.
    return {
      edits: [insertField(owner, (indent) => assignment(name, { ...request, type: undefined }, indent))],
      referenceAt,
    };
  },
  assignedField(request, method): Field {
    checkVisibility(request);
    const owner = classOf(method);
    if (noticesAttributes(owner)) {
      throw refusalAt(
        owner,
        "This class controls or lists its attributes, so a new one would be noticed.",
        "Use `extract-variable`.",
      );
    }
    return { edits: [], referenceAt: (use) => `${receiverNameAt(use)}.${request.name}` };
  },
};

/** A class's body names its attributes bare, and its methods through the class. A comprehension there can do neither. */
function attributeAt(use: CodeNode, owner: CodeNode, name: string): string {
  const functions = use.pathTo(owner).filter((node) => node.is("function"));
  if (functions.some((each) => functionShape(each).body?.contains(use))) {
    return `${owner.part("class.name")?.text}.${name}`;
  }
  if (scopeAround(use) === owner) return name;
  throw refusalAt(use, "This code cannot see the attributes of its class.", "Leave out `--placement`.");
}

function assignment(name: string, { type, valueAt, occurrences }: MemberRequest, indent: string): string {
  return pythonVariables.local({ name, type, value: valueAt(indent) }, occurrences[0]);
}

function mentions(node: CodeNode, words: readonly string[]): boolean {
  return node.descendants().some((inner) => inner.is("name") && words.includes(inner.text));
}

function noticesAttributes(owner: CodeNode): boolean {
  return (
    [owner, ...decoratorsOf(owner)].some((node) => mentions(node, CONTROLS_ATTRIBUTES)) ||
    mentions(owner.unit.root, LISTS_ATTRIBUTES)
  );
}

function checkTakesAttributes(owner: CodeNode): void {
  if (owner.parts("class.base").some(({ text }) => ["Enum", "Flag", "BaseModel"].some((word) => text.includes(word)))) {
    throw refusalAt(
      owner,
      "In this kind of class, a new attribute would become a member.",
      "Use `extract-constant --placement module`.",
    );
  }
}

function checkVisibility(request: MemberRequest): void {
  const fitting = nameWithVisibility(request);
  if (fitting === undefined) return;
  throw new InputError("In Python, a name is private if it starts with an underscore.", {
    remedy: `Call it ${fitting}, or leave out \`--visibility\`.`,
  });
}
