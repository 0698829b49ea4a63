import * as z from "zod";
import { defineJavaStep, javaName, placeOptions } from "../java-step.js";

export const step = defineJavaStep({
  name: "jpa-entity",
  summary: "Create a JPA entity.",
  options: z.strictObject({
    name: javaName("The name of the class."),
    ...placeOptions,
    extends: javaName("Its superclass, as in `Base` or `Base<Long>`.").optional(),
    table: javaName("The name of its table. A class named like a word of SQL gets the plural.").optional(),
    kind: z
      .enum(["entity", "mapped-superclass", "embeddable"])
      .default("entity")
      .describe("What JPA is to make of it."),
  }),
  main: "name",
  load: async () => (await import("../../jpa/steps/entity.js")).createEntity,
});
