// After:  @Entity @Table(name = "orders") public class Order extends Base {}

import { InputError, Refusal } from "../../errors.js";
import type { Report } from "../../workspace/report.js";
import { Annotations } from "../annotations.js";
import { type JpaRole, ROLE_ANNOTATIONS, roleOf, stringElement } from "../entities.js";
import { annotationOf, type JavaType, modifiersOf, rawName, superclassOf } from "../java/java-type.js";
import { checkName, isSqlKeyword, simpleName, stringLiteral } from "../java/names.js";
import { createType, type NewType } from "../java/new-file.js";
import type { JavaProject } from "../java/project.js";
import type { TypeNames } from "../java/type-names.js";
import { qualifiedTypeOf } from "../value-type.js";

interface Options extends Pick<NewType, "name" | "package" | "module"> {
  readonly kind: JpaRole;
  readonly extends?: string;
  readonly table?: string;
}

interface Parent {
  readonly qualifiedName: string;
  readonly typeArguments: readonly string[];
  readonly declared?: JavaType;
}

export async function createEntity(
  project: JavaProject,
  { kind, extends: parentName, table, ...place }: Options,
): Promise<Report> {
  if (table !== undefined && kind !== "entity") {
    throw new InputError("Only an entity has a table.", { remedy: "Leave out `table`." });
  }
  const parent = parentName === undefined ? undefined : await parentNamed(project, parentName);
  const ancestors = parent?.declared ? await project.lineage(parent.declared) : [];
  const needsOwnName =
    kind === "entity" && isSqlKeyword(place.name) && !ancestors.some((type) => roleOf(type) === "entity");
  // `order` and `user` are SQL, so a table of that name could not be created.
  const tableName = table ?? (needsOwnName ? `${place.name.toLowerCase()}s` : undefined);

  return createType(project, {
    ...place,
    noun: kind.replace("-", " "),
    header(names, style): string {
      const annotations = new Annotations(names, style);
      const marks = [
        annotations.write(ROLE_ANNOTATIONS[kind]),
        ...annotations.ifAny("Table", { name: tableName && stringLiteral(tableName) }),
      ];
      const modifiers = kind === "mapped-superclass" ? "public abstract" : "public";
      const heritage = parent ? ` extends ${writeParent(parent, names)}` : "";
      return [...marks, `${modifiers} class ${place.name}${heritage}`].join("\n");
    },
    isSatisfiedBy(existing): boolean {
      const written = superclassOf(existing);
      const hasParent =
        !parent || (written !== undefined && simpleName(rawName(written)) === simpleName(parent.qualifiedName));
      const hasTable = table === undefined || stringElement(annotationOf(existing.node, "Table"), "name") === table;
      return roleOf(existing) === kind && hasParent && hasTable;
    },
  });
}

function writeParent({ qualifiedName, typeArguments }: Parent, names: TypeNames): string {
  const written = typeArguments.map((type) => names.write(type));
  return names.write(qualifiedName) + (written.length > 0 ? `<${written.join(", ")}>` : "");
}

/** `Base`, `Base<Long>`, or the qualified name of a library's class. */
async function parentNamed(project: JavaProject, written: string): Promise<Parent> {
  const [name = "", ...argumentNames] = written.split(/[<>,\s]+/).filter(Boolean);
  checkName(name, "qualified type");
  const typeArguments = await Promise.all(argumentNames.map((argument) => qualifiedTypeOf(project, argument)));
  if (name.includes(".") && (await project.typesNamed(name)).length === 0) {
    return { qualifiedName: name, typeArguments };
  }

  const declared = await project.theType(name);
  const { node, where } = declared;
  if (declared.kind !== "class" || modifiersOf(node).some(({ type }) => type === "final")) {
    throw new Refusal(`${declared.name} is not a class that can be extended.`, { where });
  }
  const parameters = node.childForFieldName("type_parameters");
  if ((parameters?.namedChildCount ?? 0) !== typeArguments.length) {
    const wanted = parameters ? `the type arguments ${parameters.text}` : "no type arguments";
    const remedy = `Write it as it would stand after \`extends\`, as in ${declared.name}${parameters ? "<Long>" : ""}.`;
    throw new Refusal(`${declared.name} takes ${wanted}.`, { where, remedy });
  }
  return { qualifiedName: declared.qualifiedName, typeArguments, declared };
}
