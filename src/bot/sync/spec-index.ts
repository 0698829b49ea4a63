import * as z from "zod";
import { isDataFile } from "../../recipe/reading/data-file.js";
import { enqueue, type Services } from "../context.js";
import { unlessMistaken } from "../faults.js";
import { type RepositoryRef, repositoryRef } from "../jobs.js";
import { remoteSpecOf, sdkSteps } from "../recipes/traits.js";
import { Records, repositoryKey } from "../records.js";
import type { Sync } from "./sync.js";
import type { Triggers } from "./triggers.js";

// Which repositories read a spec or recipes from which. Each reader enters itself, so syncing them all rebuilds it.

const readerFormat = z.object({
  repository: repositoryRef,
  paths: z.array(z.string()),
  /** The SDKs that it makes, each `spec` a path in the source. */
  sdks: z.array(z.object({ spec: z.string(), language: z.string() })),
});

const sourcesFormat = z.object({ ids: z.array(z.int()) });

type Reader = z.output<typeof readerFormat>;

function readers({ queue }: Services, source: number): Records<typeof readerFormat> {
  return new Records(queue.store, `readers/${source}`, readerFormat);
}

export async function readersOf(services: Services, source: number): Promise<Reader[]> {
  return [...(await readers(services, source).all()).values()];
}

/** Replaces what a repository is known to read, by the id of the source. */
export async function indexReader(
  services: Services,
  repository: RepositoryRef,
  reads: ReadonlyMap<number, Omit<Reader, "repository">>,
): Promise<void> {
  const name = repositoryKey(repository);
  const sources = new Records(services.queue.store, "sources", sourcesFormat);
  const former = (await sources.get(name))?.ids ?? [];
  for (const [id, read] of reads) await readers(services, id).set(name, { repository, ...read });
  for (const id of former) if (!reads.has(id)) await readers(services, id).delete(name);
  if (reads.size > 0) await sources.set(name, { ids: [...reads.keys()] });
  else if (former.length > 0) await sources.delete(name);
}

/** Enters the repository as a reader of all that its config and these recipes have asked for. */
export async function indexSources(
  { context, snapshot: { others } }: Sync,
  recipes: readonly Triggers[],
): Promise<void> {
  const sdks = new Map<number | undefined, Reader["sdks"]>();
  for (const step of recipes.flatMap(({ recipe }) => (recipe ? sdkSteps(recipe) : []))) {
    const spec = remoteSpecOf(step);
    if (!spec || !(await unlessMistaken(others.readFile(spec.repository, spec.path)))) continue;
    const id = await others.idOf(spec.repository);
    sdks.set(id, [...(sdks.get(id) ?? []), { spec: spec.path, language: String(step.options.language) }]);
  }
  const reads = [...(await others.pathsRead())].map(
    ([id, paths]) => [id, { paths, sdks: sdks.get(id) ?? [] }] as const,
  );
  await indexReader(context, context.ref, new Map(reads));
}

/** Fans a change out. Each reader then finds for itself whether what it reads is different. */
export async function tellReaders(sync: Sync): Promise<void> {
  const { context, snapshot, cause } = sync;
  if (cause.kind === "source" || cause.kind === "schedule") return;
  const source = { kind: "source", repository: context.session.repository.full_name, commit: snapshot.commit } as const;
  for (const { repository, paths } of await readersOf(context, context.ref.id)) {
    // A spec may refer to a new file before the index has caught up with it.
    const isAffected = await sync.touchesAny((path) => paths.includes(path) || isDataFile(path));
    if (isAffected) await enqueue(context, { kind: "sync", repository, cause: source });
  }
}
