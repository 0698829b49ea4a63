import * as z from "zod";
import { attributeOptions, defineJavaStep, entityOption, javaName } from "../java-step.js";

const cascades = z.array(z.enum(["all", "persist", "merge", "remove", "refresh", "detach"]));

export const step = defineJavaStep({
  name: "jpa-relation",
  summary: "Add a relation between two entities. Both sides change or neither.",
  options: z.strictObject({
    name: javaName("The name of the field on the owning side."),
    entity: entityOption,
    target: javaName("The entity that it refers to."),
    kind: z.enum(["one-to-one", "many-to-one"]).describe("How many owners a target can have."),
    inverse: javaName("The name of a field on the target that leads back.").optional(),
    cascade: cascades.optional().describe("Operations that pass from the owner to the target."),
    "inverse-cascade": cascades.optional().describe("Operations that pass from the target to its owners."),
    fetch: z.enum(["lazy", "eager"]).default("lazy").describe("When the target is loaded."),
    optional: z.boolean().default(true).describe("An owner may have no target. `--no-optional` makes it required."),
    unique: z.boolean().default(false).describe("Put a unique constraint on the join column."),
    "orphan-removal": z
      .boolean()
      .default(false)
      .describe("Delete what is unlinked: a one-to-one's target, or an owner taken out of the inverse collection."),
    "inverse-orphan-removal": z.boolean().default(false).describe("Delete an owner that its target unlinks."),
    collection: z
      .enum(["list", "set", "collection"])
      .optional()
      .describe("The type of a many-to-one's inverse; a list by default."),
    ...attributeOptions,
  }),
  main: "name",
  load: async () => (await import("../../jpa/steps/relation.js")).addRelation,
});
