import fs from "node:fs/promises";
import path from "node:path";
import type { Identity, Session } from "../github/access.js";
import type { JobRun } from "../queue/queue.js";
import { lastingRefusal } from "./refused-push.js";
import { GitError, type GitOptions, type GitOutput, runGit } from "./run-git.js";

const FETCHED_REFS = "refs/fetched";
const FIRST_FILES = {
  HEAD: "ref: refs/heads/none\n",
  config: "[core]\n\tbare = true\n",
  // Whatever a repository's attributes say, a checked-out file has exactly the bytes of its blob.
  "info/attributes": "* -text -filter -ident -working-tree-encoding !diff\n",
};

export interface CloneUse {
  readonly session: Session;
  readonly identity: Identity;
  readonly run: JobRun;
}

/** A bare, shallow copy of a repository, in the hands of one job. It has no remote and no token on disk. */
export class Clone {
  readonly #answers = new Map<string, Promise<GitOutput>>();

  /** `present` holds the commits that are known to be here. It is added to, and outlives the job with the folder. */
  constructor(
    readonly folder: string,
    private readonly present: Set<string>,
    private readonly use: CloneUse,
  ) {}

  /** All that git requires of a bare repository. */
  static async initialize(folder: string): Promise<void> {
    for (const name of ["info", "objects", "refs"]) await fs.mkdir(path.join(folder, name));
    for (const [name, text] of Object.entries(FIRST_FILES)) await fs.writeFile(path.join(folder, name), text);
  }

  get author(): string {
    return `${this.use.identity.login} <${this.use.identity.email}>`;
  }

  run(args: readonly string[], options: GitOptions = {}): Promise<GitOutput> {
    const { identity, run } = this.use;
    const settings = { "user.name": identity.login, "user.email": identity.email, ...options.settings };
    return runGit(this.folder, args, { ...options, settings, signal: run.signal });
  }

  async text(args: readonly string[], options?: GitOptions): Promise<string> {
    return (await this.run(args, options)).stdout.toString().trimEnd();
  }

  /** For a question about objects alone, whose answer no fetch can change. Git is asked once. */
  ask(args: readonly string[]): Promise<GitOutput> {
    const question = args.join("\0");
    const answer = this.#answers.get(question) ?? this.run(args);
    this.#answers.set(question, answer);
    return answer;
  }

  /** Notes a commit that was made here. */
  wrote(commit: string): string {
    this.present.add(commit);
    return commit;
  }

  /** Those of the commits that have yet to be fetched. */
  async missing(commits: readonly string[]): Promise<string[]> {
    const unknown = [...new Set(commits)].filter((commit) => !this.present.has(commit));
    if (unknown.length === 0 || this.present.size === 0) return unknown;
    // Some may have come as the history of others.
    const found = await this.text(["cat-file", "--batch-check=%(objectname)"], { input: unknown.join("\n") });
    for (const line of found.split("\n")) if (unknown.includes(line)) this.present.add(line);
    return unknown.filter((commit) => !this.present.has(commit));
  }

  /** Gets these commits and their files, without history. */
  async fetch(...commits: string[]): Promise<void> {
    const missing = await this.missing(commits);
    if (missing.length > 0) await this.fetchHistory(missing, 1);
  }

  /** Whether the server still has the commits. One that a force-push left behind may be gone. */
  async fetchIfKept(...commits: string[]): Promise<boolean> {
    try {
      await this.fetch(...commits);
      return true;
    } catch (error) {
      if (error instanceof GitError && /not our ref|unadvertised object|remote ref/.test(error.message)) return false;
      throw error;
    }
  }

  /** Without a depth, the history reaches back to what is here already. */
  async fetchHistory(commits: readonly string[], depth?: number): Promise<void> {
    const refspecs = commits.map((commit, index) => `${commit}:${FETCHED_REFS}/${index}`);
    await this.#setRefsAside();
    await this.#remote(["fetch", "--quiet", "--no-tags", ...(depth ? [`--depth=${depth}`] : [])], refspecs);
    for (const commit of commits) this.present.add(commit);
  }

  /** Sets a branch, or deletes it, only if it is still at `expected`. So a commit pushed meanwhile is never lost. */
  push(branch: string, commit: string | undefined, expected: string | undefined): Promise<void> {
    const ref = `refs/heads/${branch}`;
    return this.#push(`--force-with-lease=${ref}:${expected ?? ""}`, `${commit ?? ""}:${ref}`);
  }

  /** Sends a commit's objects to the server under a ref that is no branch. */
  upload(commit: string, ref: string): Promise<void> {
    return this.#push("--force", `${commit}:${ref}`);
  }

  deleteRefs(refs: readonly string[]): Promise<void> {
    return this.#push("--force", ...refs.map((ref) => `:${ref}`));
  }

  /**
   * The last fetch's refs tell the server what is here, so that it sends only the difference. They need other names,
   * because git leaves a commit out of a fetch, however deep, if its ref points to it already.
   */
  async #setRefsAside(): Promise<void> {
    const fetched = path.join(this.folder, FETCHED_REFS);
    await fs.mkdir(fetched, { recursive: true });
    await fs.rm(`${fetched}-before`, { recursive: true, force: true });
    await fs.rename(fetched, `${fetched}-before`);
  }

  async #push(force: string, ...refspecs: string[]): Promise<void> {
    await this.use.run.assertHeld();
    try {
      await this.#remote(["push", "--quiet", force], refspecs);
    } catch (error) {
      throw lastingRefusal(error) ?? error;
    }
  }

  async #remote(args: readonly string[], refspecs: readonly string[]): Promise<void> {
    const { repository, token } = this.use.session;
    const credentials = Buffer.from(`x-access-token:${token()}`).toString("base64");
    const settings = { "http.extraHeader": `Authorization: Basic ${credentials}` };
    await this.run([...args, "--", repository.clone_url, ...refspecs], { settings });
  }
}
