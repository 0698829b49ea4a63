import path from "node:path";
import { InputError, messageOf } from "../../errors.js";
import type { ReadFile } from "../../recipe/reading/recipe-file.js";
import { MB } from "../units.js";
import type { Session } from "./access.js";
import { unlessStatus } from "./responses.js";

// Reading a repository through the API, which spares a clone.

const MAX_FILE_BYTES = 50 * MB;
/** GitHub answers 409 for a repository with no commits. */
const NO_SUCH_REF = [404, 409];

export async function tipOf({ api, at }: Session, branch: string): Promise<string | undefined> {
  return (await unlessStatus(NO_SUCH_REF, api.git.getRef({ ...at, ref: `heads/${branch}` })))?.data.object.sha;
}

/** Undefined if the repository is empty. */
export function defaultHead(session: Session): Promise<string | undefined> {
  return tipOf(session, session.repository.default_branch);
}

export async function branchesStartingWith({ api, at }: Session, prefix: string): Promise<string[]> {
  const { data } = await api.git.listMatchingRefs({ ...at, ref: `heads/${prefix}` });
  return data.map(({ ref }) => ref.slice("refs/heads/".length));
}

/** The one spelling of a path in a repository; undefined if it leads outside. */
export function repositoryPath(given: string): string | undefined {
  const normal = path.posix.normalize(given).replace(/^\//, "");
  return ["", ".", ".."].includes(normal.split("/")[0] ?? "") ? undefined : normal;
}

/** The files of one commit. Each is asked for once. */
export class CommitFiles {
  readonly #files = new Map<string, Promise<Buffer | undefined>>();

  constructor(
    private readonly session: Session,
    readonly commit: string,
  ) {}

  /** Every path that was asked for, whether or not it exists: a change to any may change what was made of them. */
  get paths(): string[] {
    return [...this.#files.keys()];
  }

  readonly read: ReadFile = async (given) => {
    const file = repositoryPath(given);
    if (file === undefined) return undefined;
    if (!this.#files.has(file)) this.#files.set(file, this.#download(file));
    return this.#files.get(file);
  };

  async #download(file: string): Promise<Buffer | undefined> {
    const { api, at } = this.session;
    const request = api.repos.getContent({ ...at, path: file, ref: this.commit }).catch((error: unknown) => {
      // The commit is too new for the server that was asked. Taking that for "no config" would close pull requests.
      throw /no commit found/i.test(messageOf(error)) ? new Error(messageOf(error)) : error;
    });
    const entry = (await unlessStatus([404], request))?.data;
    if (!entry || Array.isArray(entry) || entry.type !== "file") return undefined;
    if (entry.size > MAX_FILE_BYTES) {
      throw new InputError(`It is larger than ${MAX_FILE_BYTES / MB} MB.`, { where: { path: file } });
    }
    // Past 1 MB the content is left out.
    const { content } =
      entry.encoding === "base64" ? entry : (await api.git.getBlob({ ...at, file_sha: entry.sha })).data;
    return Buffer.from(content, "base64");
  }
}
