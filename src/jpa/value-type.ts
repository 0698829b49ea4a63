import { basicTypes, boxOf, checkName, simpleName } from "./java/names.js";
import type { JavaProject } from "./java/project.js";

/** The qualified name of a type that the user gave: a primitive, the project's own, a basic one, or any by full name. */
export async function qualifiedTypeOf(project: JavaProject, written: string): Promise<string> {
  if (written.endsWith("[]")) return `${await qualifiedTypeOf(project, written.slice(0, -2))}[]`;
  if (boxOf(written)) return written;
  checkName(written, "qualified type");
  const isOwn = (await project.typesNamed(written)).length > 0;
  const basic = basicTypes().find((type) => simpleName(type) === written);
  if (!isOwn && (basic || written.includes("."))) return basic ?? written;
  const suggestions = async (): Promise<string[]> => [...basicTypes().map(simpleName), ...project.typeNames()];
  return (await project.theType(written, suggestions)).qualifiedName;
}
