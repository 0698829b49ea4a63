import * as z from "zod";
import { defineJavaStep, javaName, placeOptions } from "../java-step.js";

export const step = defineJavaStep({
  name: "java-file",
  summary: "Create an empty Java type in a Maven or Gradle project.",
  options: z.strictObject({
    name: javaName("The name of the type."),
    ...placeOptions,
    kind: z
      .enum(["class", "interface", "enum", "record", "annotation"])
      .default("class")
      .describe("What kind of type it is."),
    source: z.enum(["main", "test"]).default("main").describe("The source set that it goes in."),
  }),
  main: "name",
  load: async () => (await import("../../jpa/steps/java-file.js")).createJavaFile,
});
