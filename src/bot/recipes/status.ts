import * as z from "zod";
import type { Services } from "../context.js";
import type { RepositoryRef } from "../jobs.js";
import { OUTCOMES } from "../outcome.js";
import { Records, repositoryKey } from "../records.js";

/** The name under which the state of the config itself is kept. No recipe can have it. */
export const CONFIG_STATUS = "(config)";

/** A sweep may choose its home too, where the recipe's own name stands for that run. */
export function sweepStatusName(name: string): string {
  return `(sweep ${name})`;
}

export const statusFormat = z.object({
  outcome: z.enum(OUTCOMES),
  /** The number of its pull request. */
  pull: z.int().optional(),
  isOpen: z.boolean().optional(),
  /** The recipe is the account's sweep, and not the repository's own. */
  isSwept: z.boolean().optional(),
  /** The paths that it changes, unless they are too many to keep. */
  paths: z.array(z.string()).optional(),
  files: z.int().optional(),
  error: z.string().optional(),
  /** A digest of all that decided the outcome. While it is the same, another run can be skipped. */
  inputs: z.string().optional(),
});

/** How a recipe's last run on a repository ended. */
export type Status = z.output<typeof statusFormat>;

/** By recipe. */
export function statusesOf({ queue }: Pick<Services, "queue">, ref: RepositoryRef): Records<typeof statusFormat> {
  return new Records(queue.store, `status/${repositoryKey(ref)}`, statusFormat);
}
