import * as z from "zod";
import { defineJavaStep, entityOption, javaName, placeOptions } from "../java-step.js";

export const step = defineJavaStep({
  name: "jpa-repository",
  summary: "Create a Spring Data repository for an entity.",
  options: z.strictObject({
    entity: entityOption,
    package: javaName(
      "Its package. By default the one that the other repositories share, else the entity's.",
    ).optional(),
    module: placeOptions.module,
    "id-type": javaName("The type of the id, where a class outside the project declares it.").optional(),
  }),
  main: "entity",
  load: async () => (await import("../../jpa/steps/repository.js")).createRepository,
});
