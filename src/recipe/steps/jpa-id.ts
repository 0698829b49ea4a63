import * as z from "zod";
import { attributeOptions, defineJavaStep, entityOption, javaName } from "../java-step.js";

export const step = defineJavaStep({
  name: "jpa-id",
  summary: "Add the id to an entity or a mapped superclass.",
  options: z.strictObject({
    name: javaName("The name of the field."),
    entity: entityOption,
    type: javaName("Its type, such as Long or UUID. An embeddable makes a composite id."),
    generation: z.enum(["none", "auto", "identity", "sequence", "uuid"]).describe("Where its values come from."),
    "sequence-name": javaName("The name of the sequence. By default the entity's, with `_seq`.").optional(),
    "initial-value": z.int32().optional().describe("The sequence's first value."),
    "allocation-size": z.int32().min(1).optional().describe("How many values are taken from the sequence at once."),
    ...attributeOptions,
  }),
  main: "name",
  load: async () => (await import("../../jpa/steps/id.js")).addId,
});
