import type { Declaration } from "../match/outline/declaration.js";
import type { Workspace } from "../workspace/workspace.js";
import { idTypeOf, type JpaRole, ROLE_ANNOTATIONS, roleOf, tableOf } from "./entities.js";
import { rawName, superclassOf, typesIn } from "./java/java-type.js";
import { simpleName } from "./java/names.js";
import { JavaProject } from "./java/project.js";

/** Names are qualified wherever the project shows their package. */
interface Mapping {
  readonly role: JpaRole;
  readonly table?: string;
  readonly superclass?: string;
  readonly idType?: string;
}

export interface OutlinedDeclaration extends Declaration {
  readonly jpa?: Mapping;
}

/** Adds to each entity, mapped superclass and embeddable of an outline what JPA makes of it. */
export async function withMappings(
  workspace: Workspace,
  declarations: readonly Declaration[],
): Promise<OutlinedDeclaration[]> {
  let project: JavaProject | undefined;
  const outlined: OutlinedDeclaration[] = [];
  for (const declaration of declarations) {
    if (!isMapped(declaration)) {
      outlined.push(declaration);
      continue;
    }
    project ??= new JavaProject(workspace);
    outlined.push({ ...declaration, jpa: await mappingOf(project, declaration) });
  }
  return outlined;
}

function isMapped({ path, annotations }: Declaration): boolean {
  const marks: readonly string[] = Object.values(ROLE_ANNOTATIONS);
  return path.endsWith(".java") && annotations.some(({ name }) => marks.includes(simpleName(name)));
}

async function mappingOf(project: JavaProject, { path, qualifiedName }: Declaration): Promise<Mapping | undefined> {
  const type = typesIn(await project.workspace.parse(path)).find((each) => each.qualifiedName === qualifiedName);
  const role = type && roleOf(type);
  if (!type || !role) return undefined;
  const lineage = await project.lineage(type);
  const parent = superclassOf(type);
  return {
    role,
    table: role === "entity" ? tableOf(lineage) : undefined,
    superclass: parent && (await project.qualify(rawName(parent), type.file)),
    idType: await idTypeOf(project, lineage),
  };
}
