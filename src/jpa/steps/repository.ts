// After:  public interface OrderRepository extends JpaRepository<Order, Long> {}

import { Refusal } from "../../errors.js";
import type { Report } from "../../workspace/report.js";
import { findMapped, idTypeOf } from "../entities.js";
import { type JavaType, packageOfFile } from "../java/java-type.js";
import { boxOf } from "../java/names.js";
import { createType } from "../java/new-file.js";
import type { JavaProject } from "../java/project.js";
import { qualifiedTypeOf } from "../value-type.js";

interface Options {
  readonly entity: string;
  readonly package?: string;
  readonly module?: string;
  readonly "id-type"?: string;
}

const JPA_REPOSITORY = "org.springframework.data.jpa.repository.JpaRepository";
const EXTENDS_REPOSITORY = /extends\s+[\w.]*Repository\s*</;

export async function createRepository(project: JavaProject, options: Options): Promise<Report> {
  const entity = await findMapped(project, options.entity, ["entity"]);
  const given = options["id-type"];
  const idType = given ? await qualifiedTypeOf(project, given) : await idTypeOf(project, await project.lineage(entity));
  if (idType === undefined) {
    throw new Refusal(`No id was found in ${entity.name} or its superclasses.`, {
      where: entity.where,
      remedy: "Add one with jpa-id, or give --id-type if a library's class has it.",
    });
  }
  const name = `${entity.name}Repository`;
  const isOfEntity = ({ node }: JavaType): boolean =>
    node.namedChildren.some(
      (child) =>
        child.type === "extends_interfaces" &&
        child.descendantsOfType("type_identifier").some(({ text }) => text === entity.name),
    );
  const repositories = await project.typesWhere(EXTENDS_REPOSITORY);
  const home =
    repositories.find((type) => type.name === name && isOfEntity(type)) ?? sharedHome(repositories) ?? entity;
  const packageName = options.package ?? packageOfFile(home.file);
  const homeModule = project.modules.find(({ roots }) => home.file.path.startsWith(`${roots.main}/`));

  return createType(project, {
    name,
    package: packageName,
    module: options.module ?? (options.package ? undefined : homeModule?.folder),
    noun: "repository",
    header(names): string {
      const base = names.write(JPA_REPOSITORY);
      const typeArguments = [entity.qualifiedName, boxOf(idType) ?? idType].map((type) => names.write(type));
      return `public interface ${name} extends ${base}<${typeArguments.join(", ")}>`;
    },
    isSatisfiedBy: isOfEntity,
  });
}

/** One of the project's repositories, if they all live in a package that is meant for them. */
function sharedHome(repositories: readonly JavaType[]): JavaType | undefined {
  const [only, second] = new Set(repositories.map(({ file }) => packageOfFile(file)));
  return only && !second && /\b(repo|dao|persistence)/.test(only) ? repositories[0] : undefined;
}
