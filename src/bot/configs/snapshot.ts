import { type Config, type ConfigSource, loadConfig } from "../../recipe/reading/config.js";
import type { WrittenRecipe } from "../../recipe/reading/plan.js";
import type { JobContext } from "../context.js";
import { CommitFiles, defaultHead } from "../github/contents.js";
import { OtherRepositories } from "./other-repositories.js";

/** A repository's config and recipes at one commit. Only those of the default branch are ever run. */
export class Snapshot {
  readonly files: CommitFiles;
  readonly others: OtherRepositories;
  #config?: Promise<Config | undefined>;

  constructor(
    context: JobContext,
    readonly commit: string,
  ) {
    this.files = new CommitFiles(context.session, commit);
    this.others = new OtherRepositories(context);
  }

  /** Undefined if the repository is empty. */
  static async ofDefaultBranch(context: JobContext): Promise<Snapshot | undefined> {
    const head = await defaultHead(context.session);
    return head === undefined ? undefined : new Snapshot(context, head);
  }

  get source(): ConfigSource {
    return { read: this.files.read, repository: this.others.recipesOf };
  }

  config(): Promise<Config | undefined> {
    this.#config ??= loadConfig(this.source);
    return this.#config;
  }

  /** The recipes that run on this repository itself: all but the sweeps. */
  async recipes(): Promise<WrittenRecipe[]> {
    return [...((await this.config())?.recipes.values() ?? [])].filter(({ format }) => !format.sweep);
  }
}
