import * as z from "zod";
import type { JavaProject } from "../jpa/java/project.js";
import type { Report } from "../workspace/report.js";
import type { Step, StepContext } from "./step.js";

export function javaName(description: string): z.ZodString {
  return z.string().trim().min(1).describe(description);
}

export const placeOptions = {
  package: javaName("Its package."),
  module: javaName("The folder of the Maven or Gradle module, where several could hold the package.").optional(),
};

export const entityOption = javaName("The entity, by its simple or qualified name.");

export const attributeOptions = {
  column: javaName("The name of the column.").optional(),
  accessors: z.boolean().default(true).describe("Write a getter and a setter, unless Lombok makes them."),
};

interface JavaStep<Schema extends z.ZodObject> extends Pick<Step<Schema>, "name" | "summary" | "options" | "main"> {
  load(): Promise<(project: JavaProject, options: z.output<Schema>) => Promise<Report>>;
}

async function projectOf({ workspace }: StepContext): Promise<JavaProject> {
  const { JavaProject } = await import("../jpa/java/project.js");
  return new JavaProject(workspace);
}

export function defineJavaStep<Schema extends z.ZodObject>({ load, ...step }: JavaStep<Schema>): Step<Schema> {
  return {
    ...step,
    choices: async (option, context) =>
      (await import("../jpa/suggestions.js")).suggestionsFor(await projectOf(context), option),
    run: async (options, context) => (await load())(await projectOf(context), options),
  };
}
