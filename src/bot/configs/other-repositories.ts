import { InputError } from "../../errors.js";
import { loadConfig } from "../../recipe/reading/config.js";
import { CONFIG_PATH } from "../../recipe/reading/config-paths.js";
import type { ShareFormat } from "../../recipe/reading/formats.js";
import type { ReadFile } from "../../recipe/reading/recipe-file.js";
import type { JobContext } from "../context.js";
import { openByName, type Repository } from "../github/access.js";
import { CommitFiles, defaultHead, repositoryPath } from "../github/contents.js";
import { matchesAny, matchesName } from "./globs.js";

interface Source {
  readonly repository: Repository;
  readonly files?: CommitFiles;
  /** What the reader may see of it. */
  readonly grant: Pick<ShareFormat, "files" | "recipes">;
}

const EVERYTHING: Source["grant"] = { files: ["**"], recipes: true };
const NOTHING: Source["grant"] = { recipes: false };

/** Other repositories as one repository may see them: what is public, and what their configs share with it. */
export class OtherRepositories {
  readonly #sources = new Map<string, Promise<Source | undefined>>();

  constructor(private readonly context: JobContext) {}

  /** A file on the default branch. */
  readonly readFile = async (name: string, given: string): Promise<Buffer | undefined> => {
    const source = await this.#source(name);
    const path = repositoryPath(given);
    if (!path || !matchesAny(source?.grant.files ?? [], [path])) {
      throw this.#notShared(name, given, `files: [${given}]`);
    }
    return source?.files?.read(path);
  };

  /** Reads its config and the recipe files that this names, for `extends`. */
  readonly recipesOf = (name: string): ReadFile => {
    return async (path) => {
      const source = await this.#source(name);
      if (!source?.grant.recipes) throw this.#notShared(name, "recipes", "recipes: true");
      return source.files?.read(path);
    };
  };

  /** The id of a repository, if it can be seen at all. */
  async idOf(name: string): Promise<number | undefined> {
    return (await this.#source(name))?.repository.id;
  }

  /** By repository id, the paths that were asked for. A push to one of them may change what was made of them. */
  async pathsRead(): Promise<Map<number, string[]>> {
    const read = new Map<number, string[]>();
    for (const source of await Promise.all(this.#sources.values())) {
      if (source) read.set(source.repository.id, source.files?.paths ?? []);
    }
    return read;
  }

  #source(name: string): Promise<Source | undefined> {
    const source = this.#sources.get(name.toLowerCase()) ?? this.#open(name);
    this.#sources.set(name.toLowerCase(), source);
    return source;
  }

  async #open(name: string): Promise<Source | undefined> {
    const { github, ref, session: own } = this.context;
    const session = (await openByName(own.api, own.token(), name)) ?? (await github.openToRead(ref.installation, name));
    if (!session) return undefined;
    const { repository } = session;
    const head = await defaultHead(session);
    const files = head === undefined ? undefined : new CommitFiles(session, head);
    if (!repository.private || repository.id === ref.id) return { repository, files, grant: EVERYTHING };

    const share = files && (await shareOf(files));
    const isShared = share && repository.owner.login === own.at.owner && matchesName(share.repositories, own.at.repo);
    return { repository, files, grant: isShared ? share : NOTHING };
  }

  /** The same words whether or not the repository exists, so that they give nothing away. */
  #notShared(name: string, what: string, key: string): InputError {
    const share = `share: { repositories: [${this.context.session.at.repo}], ${key} }`;
    return new InputError(`${name} does not exist, or does not share its ${what} with this repository.`, {
      remedy: `Install Regraft on it, and add \`${share}\` to its ${CONFIG_PATH}.`,
    });
  }
}

async function shareOf({ read }: CommitFiles): Promise<ShareFormat | undefined> {
  try {
    return (await loadConfig({ read }))?.format.share;
  } catch (error) {
    // A broken config shares nothing, and its errors would quote it.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
