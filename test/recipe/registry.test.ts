import { expect, it } from "vitest";
import { GLOBAL_FLAGS } from "../../src/cli/command.js";
import { EDITING_FLAGS } from "../../src/cli/editing.js";
import { stepFlags } from "../../src/recipe/arguments/step-flags.js";
import { findStep, STEP_NAMES } from "../../src/recipe/registry.js";

const RESERVED = [...GLOBAL_FLAGS, ...EDITING_FLAGS].map(({ name }) => name);

it.each(STEP_NAMES)("%s is documented, and fits all three doors", async (name) => {
  const step = await findStep(name);
  const flags = stepFlags(step);
  expect(step.name).toBe(name);
  expect(step.summary).toMatch(/^[A-Z].*\.$/);
  expect(flags.filter(({ description }) => !/^\S.*[.`)]$/s.test(description))).toEqual([]);
  expect(flags.filter((flag) => RESERVED.includes(flag.name) || !/^[a-z]+(-[a-z]+)*$/.test(flag.name))).toEqual([]);
  if (step.main) expect(flags.map((flag) => flag.name)).toContain(step.main);
  expect(step.options.safeParse({ unheard: 1 }).error?.issues).toContainEqual(
    expect.objectContaining({ code: "unrecognized_keys" }),
  );
});
