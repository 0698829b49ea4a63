import type { Node } from "web-tree-sitter";
import type { SourceFile } from "../../../syntax/source-file.js";
import { type EditSyntax, editSyntax } from "../edit-syntax.js";
import { type Item, mainNodeOf } from "../items.js";
import { isDeclaratorLike, isModifierOrType, isTextLike, isUseLike } from "../kind-names.js";
import { codeChildren } from "../nodes.js";

const NAME_FIELDS = ["name", "key", "pattern", "property", "field", "declarator", "definition", "declaration"];
/** These tell apart members that share a name, such as a getter and its setter. */
const DISTINGUISHING_KINDS = ["get", "set", "static", "decorator"];
/** The quotes of a key, or the colon of a symbol. */
const KEY_MARKS = /^["':]\s*|\s*["']$/g;

/** What makes two items the same one: each key or name that they declare, or else their code, layout apart. */
export function identitiesOf(file: SourceFile, container: Node, item: Item): string[] {
  const syntax = editSyntax(file);
  const node = mainNodeOf(item);
  const names = node ? (assignedMember(syntax, container, node) ?? namesOf(syntax, node)) : [];
  if (!node || names.length === 0) return [item.nodes.map(tokensOf).join(" ")];
  const marks = distinguishingMarks(syntax, node);
  const keys = names.map(tokensOf).map((name) => (syntax.bareKeysAreText ? name.replace(KEY_MARKS, "") : name));
  return keys.map((key) => [key, ...marks].join(" "));
}

function assignedMember({ assignedMembers }: EditSyntax, container: Node, statement: Node): Node[] | undefined {
  if (!assignedMembers.includes(container.parent?.type ?? "")) return undefined;
  const assignment = statement.firstNamedChild;
  return assignment?.type === "assignment" ? assignment.childrenForFieldName("left") : undefined;
}

function namesOf(syntax: EditSyntax, node: Node): Node[] {
  return partsWithNames(syntax, node).flatMap((part) => (isDeclaratorLike(part) ? namesOf(syntax, part) : [part]));
}

function partsWithNames({ namedByFirstChild }: EditSyntax, node: Node): Node[] {
  const named = codeChildren(node).filter((child) => child.isNamed);
  const declarators = named.filter(({ type }) => type === "variable_declarator");
  if (declarators.length > 0) return declarators;
  if (namedByFirstChild.includes(node.type)) return named.filter((child) => !isModifierOrType(child)).slice(0, 1);
  if (isUseLike(node)) return [];
  const field = NAME_FIELDS.find((name) => node.childForFieldName(name));
  // Some grammars put the commas between several names in the field too.
  return field ? node.childrenForFieldName(field).filter(({ type }) => type !== ",") : [];
}

/** Besides the marks of a member: the type that a Go method belongs to, and the parameters of an overload. */
function distinguishingMarks({ overloads }: EditSyntax, node: Node): string[] {
  const marks = node.children.filter(({ type }) => DISTINGUISHING_KINDS.includes(type)).map(tokensOf);
  const lists = [node.childForFieldName("receiver"), overloads ? node.childForFieldName("parameters") : null];
  return [...marks, ...lists.flatMap((list) => (list ? `(${parameterTypesOf(list)})` : []))];
}

function parameterTypesOf(list: Node): string {
  return list.namedChildren.map((parameter) => tokensOf(parameter.childForFieldName("type") ?? parameter)).join();
}

/** The code, whatever its layout, its kind of quotes and its trailing commas. */
function tokensOf(node: Node): string {
  if (isTextLike(node)) return node.text.trim().replace(/^'(.*)'$/s, '"$1"');
  const children = codeChildren(node).filter(({ type }) => type !== ";");
  if (children.length === 0) return node.text.trim();
  const tokens = children.map(tokensOf).join(" ");
  return tokens.replace(/ , ([)\]}])/g, " $1");
}
