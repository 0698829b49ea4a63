import * as z from "zod";
import { enqueue, type Services } from "../context.js";
import type { RepositoryRef, Trigger } from "../jobs.js";
import { statusesOf } from "../recipes/status.js";
import { Records, repositoryKey } from "../records.js";
import type { Sync } from "./sync.js";
import type { Triggers } from "./triggers.js";

const definitionFormat = z.object({ digest: z.string() });

/** By recipe, its definition as it was last seen. */
export function definitionsOf({ queue }: Services, ref: RepositoryRef): Records<typeof definitionFormat> {
  return new Records(queue.store, `definitions/${repositoryKey(ref)}`, definitionFormat);
}

/** `withBranch` names the recipes that have a branch, those of sweeps and those that were removed among them. */
export async function queueDueRecipes(
  sync: Sync,
  recipes: readonly Triggers[],
  withBranch: readonly string[],
): Promise<void> {
  const { context } = sync;
  const definitions = definitionsOf(context, context.ref);
  const known = await definitions.all();
  for (const name of new Set([...recipes.map((recipe) => recipe.name), ...withBranch, ...known.keys()])) {
    const recipe = recipes.find((listed) => listed.name === name);
    const isRedefined = known.has(name) ? known.get(name)?.digest !== recipe?.definition : await mayBeNew(sync, recipe);
    let trigger = recipe?.watched && (await ownTrigger(sync, recipe.watched, isRedefined));
    if (!trigger && withBranch.includes(name) && (await needsUpkeep(sync, name, isRedefined))) {
      trigger = { kind: "upkeep" };
    }
    if (trigger) await enqueue(context, { kind: "recipe", repository: context.ref, recipe: name, trigger });
    await (recipe ? definitions.set(name, { digest: recipe.definition }) : definitions.delete(name));
  }
}

/** Nothing is known of a recipe after a wipe, or in `regraft ci`. Then the event has to tell. */
async function mayBeNew(sync: Sync, recipe: Triggers | undefined): Promise<boolean> {
  return recipe !== undefined && (sync.cause.kind === "source" || (await sync.touchesConfig()));
}

async function ownTrigger(sync: Sync, watched: readonly string[], isRedefined: boolean): Promise<Trigger | undefined> {
  const { context, cause } = sync;
  switch (cause.kind) {
    case "schedule":
      return undefined;
    case "source":
      return isRedefined ? cause : undefined;
    case "push": {
      // Merging its own pull request must not set the bot off again.
      const isTouched = cause.bot !== context.identity.login && (await sync.touches(watched));
      return isRedefined || isTouched ? { kind: "push", commit: cause.after } : undefined;
    }
    default:
      return { kind: "catch-up" };
  }
}

/** Only a change to a file that a pull request changes too can make it conflict, or leave it nothing to do. */
async function needsUpkeep(sync: Sync, name: string, isRedefined: boolean): Promise<boolean> {
  const status = await statusesOf(sync.context, sync.context.ref).get(name);
  // A run that failed may not have got as far as seeing its pull request.
  if (status && !status.isOpen && status.outcome !== "failed") return false;
  const overlaps = await sync.touchesAny((path) => status?.paths?.includes(path) ?? true);
  // A config that changed may have opted out of a sweep.
  return isRedefined || overlaps || (status?.isSwept === true && (await sync.touchesConfig()));
}
