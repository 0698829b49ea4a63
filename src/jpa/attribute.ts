import type { Node } from "web-tree-sitter";
import { Refusal } from "../errors.js";
import { insertItemEdits } from "../match/edits/insert-item.js";
import { contentsOf } from "../match/edits/items.js";
import { capitalized } from "../wording.js";
import { Annotations } from "./annotations.js";
import { idMemberOf } from "./entities.js";
import { annotationOf, fieldNamed, type JavaType, membersOf, modifiersOf, typesIn } from "./java/java-type.js";
import { checkName } from "./java/names.js";
import type { JavaProject } from "./java/project.js";
import { block, type Style, styleNear } from "./java/style.js";
import { TypeNames } from "./java/type-names.js";

/** A persistent field, as it is to be written in one file. */
export interface Attribute {
  readonly type: string;
  readonly annotations: readonly string[];
  readonly initializer?: string;
}

export interface AttributeRequest {
  readonly name: string;
  readonly accessors: boolean;
  /** It goes before the other fields, as an id does. */
  readonly isFirst?: boolean;
  describe(annotations: Annotations): Attribute;
}

/** Stages a field with its imports and accessors. False if the class has that very field already. */
export async function addAttribute(project: JavaProject, owner: JavaType, request: AttributeRequest): Promise<boolean> {
  const { name } = request;
  checkName(name, "field");
  // The other side of a relation may have changed this same file.
  const type = await current(project, owner);
  const style = styleNear(project, type.file.path);
  const names = TypeNames.of(project, type.file);
  const attribute = request.describe(new Annotations(names, style));
  const lineage = await project.lineage(type);
  if (isPresent(lineage, name, attribute)) return false;

  // Where the id is marked on its getter, JPA reads only getters, and would pass over a marked field.
  const marksGetters = lineage.some((each) => idMemberOf(each)?.type === "method_declaration");
  const marks = attribute.annotations.map((annotation) => `${annotation}\n`).join("");
  const field = `private ${attribute.type} ${name}${attribute.initializer ? ` = ${attribute.initializer}` : ""};`;
  await insertMember(project, type, style, marksGetters ? field : marks + field, fieldIndex(type, request.isFirst));

  if (request.accessors || marksGetters) {
    refuseTakenAccessors(type, name);
    const { getter, setter } = accessorTexts(style, attribute.type, name);
    const accessors = marksGetters ? [marks + getter, setter] : notMadeByLombok(type, getter, setter);
    for (const accessor of accessors) await insertMember(project, type, style, accessor);
  }
  await names.addImports();
  return true;
}

function accessorTexts(style: Style, type: string, field: string): { getter: string; setter: string } {
  const getterName = accessorName(type === "boolean" ? "is" : "get", field);
  return {
    getter: block(style, `public ${type} ${getterName}()`, `return ${field};`),
    setter: block(style, `public void ${accessorName("set", field)}(${type} ${field})`, `this.${field} = ${field};`),
  };
}

function notMadeByLombok({ node }: JavaType, getter: string, setter: string): string[] {
  if (annotationOf(node, "Data")) return [];
  return [...(annotationOf(node, "Getter") ? [] : [getter]), ...(annotationOf(node, "Setter") ? [] : [setter])];
}

async function current(project: JavaProject, type: JavaType): Promise<JavaType> {
  const file = await project.workspace.parse(type.file.path);
  return typesIn(file).find(({ qualifiedName }) => qualifiedName === type.qualifiedName) ?? type;
}

function accessorName(prefix: string, field: string): string {
  return prefix + capitalized(field);
}

function accessorsOf(type: JavaType, field: string): Node[] {
  const parameterCounts = new Map([
    [accessorName("get", field), 0],
    [accessorName("is", field), 0],
    [accessorName("set", field), 1],
  ]);
  return membersOf(type).filter((member) => {
    const count = member.childForFieldName("parameters")?.namedChildCount;
    return count !== undefined && parameterCounts.get(member.childForFieldName("name")?.text ?? "") === count;
  });
}

/** Throws if the name is taken by a field that is not the one asked for. */
function isPresent(lineage: readonly JavaType[], name: string, attribute: Attribute): boolean {
  for (const type of lineage) {
    const field = fieldNamed(type, name);
    if (!field) continue;
    const squeeze = (text: string): string => text.replace(/\s/g, "");
    const marks = [field, ...accessorsOf(type, name)].flatMap(modifiersOf).map(({ text }) => squeeze(text));
    const isSame =
      squeeze(field.childForFieldName("type")?.text ?? "") === squeeze(attribute.type) &&
      attribute.annotations.every((annotation) => marks.includes(squeeze(annotation)));
    if (isSame) return true;
    throw new Refusal(`${type.name} already has a field \`${name}\`, mapped in another way.`, {
      where: type.file.locate(field.startIndex),
      remedy: "Choose another name, or edit that field.",
    });
  }
  return false;
}

function refuseTakenAccessors(type: JavaType, name: string): void {
  const [taken] = accessorsOf(type, name);
  if (!taken) return;
  throw new Refusal(`${type.name} already has an accessor for \`${name}\`.`, {
    where: type.file.locate(taken.startIndex),
    remedy: "Choose another name, or add the field alone with --no-accessors.",
  });
}

/** After the fields; or, for the first, after the static ones. */
function fieldIndex(type: JavaType, isFirst: boolean = false): number {
  const body = type.node.childForFieldName("body");
  const members = body ? contentsOf(type.file, body).items.flatMap(({ nodes }) => nodes) : [];
  const isField = ({ type }: Node): boolean => type === "field_declaration";
  const firstOwn = members.findIndex(
    (member) => isField(member) && !modifiersOf(member).some(({ type }) => type === "static"),
  );
  return isFirst && firstOwn >= 0 ? firstOwn : members.findLastIndex(isField) + 1;
}

async function insertMember(
  project: JavaProject,
  owner: JavaType,
  style: Style,
  text: string,
  index?: number,
): Promise<void> {
  const { file, node } = await current(project, owner);
  const body = node.childForFieldName("body");
  if (!body) return;
  project.workspace.edit(file, insertItemEdits(file, body, text, { index, defaultUnit: style.indent }));
}
