// Java and C# print an object with the name of its class, a record with those of its parts, and an enum by name.

import type { Binding } from "../../analysis/bindings.js";
import { type CallShape, callOn, callShape, callTaking } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { otherOperandOf } from "../../analysis/expressions.js";
import { functionShape } from "../../analysis/functions.js";
import { calleesOf } from "../../references/arguments.js";
import { kinOf, membersOfType, ownerOf } from "../../references/hierarchy.js";
import { holdersOf } from "../../references/holders.js";
import { known } from "../../references/meaning.js";
import { lastNameOf, qualifierOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { isEnumMember } from "../../references/values.js";
import { hasWord, isListed } from "../word-lists.js";

const PRINTERS = [
  "print println printf format formatted valueOf append toString Write WriteLine Format Append AppendFormat Join",
  "trace debug info warn error Log LogDebug LogInformation LogWarning LogError",
];
const DESCRIBERS = "toString name valueOf values ToString";
const ENCODERS = "toJson fromJson writeValueAsString writeValue writeObject Serialize SerializeObject";

export function showsName(value: CodeNode, binding: Binding, origin: CodeNode): boolean {
  const isType = binding.declaration.is("class");
  if (isClassLiteral(value.parent)) return isType ? isMadeText(value.parent) : isEnumMember(binding);
  if (isEnumMember(binding) && isGivenToEnumClass(value)) return true;
  if (!isType && isEncoded(value)) return isProperty(binding);
  const type = isType ? binding.declaration : ownerOf(binding);
  if (!isInGeneratedText(binding, type) || value.is("literal", "template") || !isPrinted(value)) return false;
  // Of the objects that hold one, only a record prints what it holds.
  const mayPrintIt = (other: CodeNode): boolean => isRecord(other) || kinOf(type).includes(other);
  const printed = typesOf(origin);
  if (printed.length > 0 && !printed.some(mayPrintIt)) return false;
  return isEnumMember(binding) || !hasOwnText(type);
}

/** No generated text has the name of a plain member, and no encoder that of a plain method. */
export function canBeShown(binding: Binding): boolean {
  if (binding.declaration.is("class") || isInGeneratedText(binding, ownerOf(binding))) return true;
  return isProperty(binding) && hasEncoder(binding.node);
}

/** An encoder goes through any field, and only a record prints what it holds. */
export function showsThrough(field: Binding, binding: Binding): boolean {
  return isRecord(field.scope) || (!binding.declaration.is("class") && hasEncoder(field.node));
}

function hasEncoder(at: CodeNode): boolean {
  return projectOf(at).hasAnyWord(ENCODERS.split(" "));
}

export function mayShowName(value: CodeNode): boolean {
  const isAdded = value.parent?.is("binary") === true && value.parent.operator === "+";
  return isAdded || isClassLiteral(value.parent) || isGivenToEnumClass(value) || isEncoded(value) || isPrinted(value);
}

function isEncoded(value: CodeNode): boolean {
  return hasWord(ENCODERS, nameOf(callOn(value) ?? callTaking(value)?.call));
}

function isProperty({ kind, name }: Binding): boolean {
  return kind === "field" || (kind === "function" && name.startsWith("get"));
}

/** For the `order` of `order.getClass().getSimpleName()`, and for a bare `getClass()`, which stands for `this`. */
export function asksForClassName(value: CodeNode): boolean {
  const own = value.is("call") ? callShape(value) : undefined;
  const calls = [callOn(value), own?.receiver ? undefined : own];
  return calls.some((call) => ["getClass", "GetType"].includes(nameOf(call)) && isMadeText(call?.node));
}

function nameOf(call: CallShape | undefined): string {
  return call?.name?.text ?? "";
}

function typesOf(value: CodeNode | undefined): CodeNode[] {
  return known(value ? holdersOf(value) : []).flatMap((holder) => (holder.kind === "instance" ? [holder.type] : []));
}

function isClassLiteral(node: CodeNode | undefined): boolean {
  return node?.type === "class_literal" || node?.type === "typeof_expression";
}

/** `Enum.Parse<Level>(text)` */
function isGivenToEnumClass(type: CodeNode): boolean {
  return type.parent?.type === "type_argument_list" && type.enclosing("call")?.text.startsWith("Enum.") === true;
}

function isRecord({ type }: CodeNode): boolean {
  return type === "record_declaration";
}

function isInGeneratedText(binding: Binding, type: CodeNode): boolean {
  if (binding.declaration.is("class")) return type.type !== "enum_declaration" && !type.is("interface");
  return isEnumMember(binding) || (isRecord(type) && binding.kind === "field");
}

function isPrinted(value: CodeNode): boolean {
  const { parent } = value;
  const isJoined = parent?.is("binary") && parent.operator === "+" && typesOf(otherOperandOf(value)).length === 0;
  if (isJoined || parent?.is("interpolation")) return true;
  return isDescribedBy(callOn(value)) || isGivenToPrinter(value);
}

/** The `name()` of a record is a part of it, and says nothing of its other parts. */
function isDescribedBy(call: CallShape | undefined): boolean {
  if (!call || !hasWord(DESCRIBERS, nameOf(call))) return false;
  return nameOf(call).endsWith("oString") || calleesOf(call.node).length === 0;
}

/** What the project's own `info` does with a value is looked at there. */
function isGivenToPrinter(value: CodeNode): boolean {
  const call = callTaking(value)?.call;
  if (!call) return false;
  // `forEach(System.out::println)`
  const isPrinter = qualifierOf(lastNameOf(value) ?? value) && isListed(PRINTERS, lastNameOf(value)?.text ?? "");
  if (isPrinter) return true;
  const hasCode = ({ declaration }: Binding): boolean => functionShape(declaration).body !== undefined;
  return isListed(PRINTERS, nameOf(call)) && !calleesOf(call.node).some(hasCode);
}

function hasOwnText(type: CodeNode): boolean {
  return kinOf(type).some((kin) => ["toString", "ToString"].some((name) => membersOfType(kin, name).length > 0));
}

/** Whether a class is asked for its name, or printed. */
function isMadeText(type: CodeNode | undefined): boolean {
  const read = type?.parent?.part("call.name") ?? type?.parent?.part("member.name");
  return read?.text.endsWith("Name") === true || (type !== undefined && isPrinted(type));
}
