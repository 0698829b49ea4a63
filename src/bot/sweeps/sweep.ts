import * as z from "zod";
import { InputError } from "../../errors.js";
import type { Config } from "../../recipe/reading/config.js";
import type { PullRequestFormat, SweepFormat } from "../../recipe/reading/formats.js";
import { planRecipe, type WrittenRecipe } from "../../recipe/reading/plan.js";
import type { Recipe } from "../../recipe/recipe.js";
import { matchesName } from "../configs/globs.js";
import { Snapshot } from "../configs/snapshot.js";
import type { JobContext, Services } from "../context.js";
import type { Repository } from "../github/access.js";
import type { RepositoryRef } from "../jobs.js";
import { Records } from "../records.js";

/** The only repository whose config may run a recipe in others. */
export const HOME_REPOSITORY = ".github";

/** A recipe that an account runs across its repositories. It is plain JSON. */
export interface Sweep {
  readonly home: RepositoryRef;
  readonly recipe: Recipe;
  readonly settings: SweepFormat;
  readonly options: PullRequestFormat;
  readonly isVerified: boolean;
}

const plannedFormat = z.object({ sweep: z.custom<Sweep>() });

/** Planned sweeps by name, so that a thousand jobs do not each read the same config. */
function plannedSweeps({ queue, ref }: Pick<JobContext, "queue" | "ref">): Records<typeof plannedFormat> {
  return new Records(queue.store, `sweeps/${ref.installation}`, plannedFormat);
}

/** The sweeps that a repository's own config declares. Those that it inherits belong to their own repository. */
export function declaredSweeps(config: Config): WrittenRecipe[] {
  return [...config.recipes.values()].filter(({ format, document }) => format.sweep && document === config.document);
}

/** The sweeps that a repository may run. */
export function sweepsOf({ session }: JobContext, config: Config | undefined): WrittenRecipe[] {
  return config && session.at.repo === HOME_REPOSITORY ? declaredSweeps(config) : [];
}

/** They are read again when they are next needed. */
export function forgetSweeps({ queue }: Services, ref: RepositoryRef): Promise<void> {
  return plannedSweeps({ queue, ref }).clear();
}

/** Reads a sweep from the config of the home repository, which `home` is for. */
export async function loadSweep(home: JobContext, name: string): Promise<Sweep | undefined> {
  const config = await (await Snapshot.ofDefaultBranch(home))?.config();
  const written = sweepsOf(home, config).find((sweep) => sweep.name === name);
  if (!written?.format.sweep) return undefined;
  const sweep: Sweep = {
    home: home.ref,
    recipe: await planRecipe(written, {}),
    settings: written.format.sweep,
    options: written.format["pull-request"] ?? {},
    isVerified: config?.format["verified-commits"] ?? false,
  };
  await plannedSweeps(home).set(name, { sweep });
  return sweep;
}

/** The account's sweep of that name, if it chooses this repository. */
export async function findSweep(context: JobContext, name: string): Promise<Sweep | undefined> {
  const sweep = (await plannedSweeps(context).get(name))?.sweep ?? (await loadFromElsewhere(context, name));
  return sweep && chooses(sweep.settings, context.session.repository) ? sweep : undefined;
}

async function loadFromElsewhere(context: JobContext, name: string): Promise<Sweep | undefined> {
  const { github, ref } = context;
  const session = await github.openToRead(ref.installation, `${context.session.at.owner}/${HOME_REPOSITORY}`);
  if (!session) return undefined;
  try {
    return await loadSweep({ ...context, session, ref: { ...ref, id: session.repository.id } }, name);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The error would quote a config that this repository may not read.
    const remedy = `The dashboard of ${session.repository.full_name} says where.`;
    throw new InputError(`There is no recipe "${name}" here, and the account's config has a mistake.`, { remedy });
  }
}

/** A repository must meet every condition that is given. A fork is chosen only by its exact name. */
export function chooses({ repositories, topics, languages }: SweepFormat, repository: Repository): boolean {
  const shares = (wanted: readonly string[] | undefined, present: readonly string[]): boolean =>
    wanted?.some((one) => present.some((other) => other.toLowerCase() === one.toLowerCase())) ?? true;
  return (
    !repository.archived &&
    (!repository.fork || shares(repositories ?? [], [repository.name])) &&
    matchesName(repositories ?? ["*"], repository.name) &&
    // Not every answer of GitHub's lists the topics. The list that a sweep starts from does.
    (repository.topics === undefined || shares(topics, repository.topics)) &&
    shares(languages, [repository.language ?? ""])
  );
}
