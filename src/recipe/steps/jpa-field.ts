import * as z from "zod";
import { attributeOptions, defineJavaStep, entityOption, javaName } from "../java-step.js";

export const step = defineJavaStep({
  name: "jpa-field",
  summary: "Add a persistent field to an entity.",
  options: z.strictObject({
    name: javaName("The name of the field."),
    entity: entityOption,
    type: javaName("A basic type, an enum or an embeddable. A library's type needs its qualified name."),
    length: z.int().min(1).optional().describe("The length of the column."),
    precision: z.int().min(1).optional().describe("How many digits a decimal has."),
    scale: z.int().min(0).optional().describe("How many of them follow the point."),
    unique: z.boolean().default(false).describe("No two rows may have the same value."),
    nullable: z.boolean().default(true).describe("The column may be null. `--no-nullable` makes it required."),
    lob: z.boolean().default(false).describe("Store it as a large object."),
    temporal: z
      .enum(["date", "time", "timestamp"])
      .optional()
      .describe("What part of a `Date` or `Calendar` is stored."),
    "time-zone-storage": z
      .enum(["native", "normalize", "normalize-utc", "column", "auto"])
      .optional()
      .describe("How Hibernate stores the zone or offset."),
    enum: z.enum(["string", "ordinal"]).optional().describe("Store an enum by name, the default, or by position."),
    ...attributeOptions,
  }),
  main: "name",
  load: async () => (await import("../../jpa/steps/field.js")).addField,
});
