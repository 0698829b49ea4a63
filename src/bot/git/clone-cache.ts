import fs from "node:fs/promises";
import path from "node:path";
import { RegraftError } from "../../errors.js";
import { removeFolder, sizeOfFolder } from "../folders.js";
import { Clone, type CloneUse } from "./clone.js";

interface StoredClone {
  readonly folder: string;
  readonly commits: Set<string>;
}

interface IdleClone extends StoredClone {
  readonly bytes: number;
}

/** Keeps the objects of recently used repositories, up to a size. Checked-out files are never kept. */
export class CloneCache {
  hits = 0;
  misses = 0;
  /** By repository id, the least recently used first. A clone that is in use is not here, so no two jobs share one. */
  readonly #idle = new Map<number, IdleClone>();

  /** `folder` belongs to this process alone. */
  constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
  ) {}

  async withClone<Result>(use: CloneUse, work: (clone: Clone) => Promise<Result>): Promise<Result> {
    const { id } = use.session.repository;
    const stored = this.#take(id) ?? (await this.#create());
    let isSound = true;
    try {
      return await work(new Clone(stored.folder, stored.commits, use));
    } catch (error) {
      // Git may have been stopped half way, leaving locks or a part of a fetch.
      isSound = error instanceof RegraftError && !use.run.signal.aborted;
      throw error;
    } finally {
      await (isSound ? this.#keep(id, stored) : removeFolder(stored.folder));
    }
  }

  #take(id: number): StoredClone | undefined {
    const idle = this.#idle.get(id);
    this.#idle.delete(id);
    if (idle) this.hits++;
    else this.misses++;
    return idle;
  }

  async #create(): Promise<StoredClone> {
    await fs.mkdir(this.folder, { recursive: true });
    const folder = await fs.mkdtemp(path.join(this.folder, "clone-"));
    await Clone.initialize(folder);
    return { folder, commits: new Set() };
  }

  async #keep(id: number, { folder, commits }: StoredClone): Promise<void> {
    const bytes = await sizeOfFolder(folder);
    if (this.#idle.has(id) || bytes > this.maxBytes) return removeFolder(folder);
    this.#idle.set(id, { folder, commits, bytes });

    let total = [...this.#idle.values()].reduce((sum, idle) => sum + idle.bytes, 0);
    const evicted: string[] = [];
    for (const [oldest, idle] of this.#idle) {
      if (total <= this.maxBytes) break;
      this.#idle.delete(oldest);
      total -= idle.bytes;
      evicted.push(idle.folder);
    }
    await Promise.all(evicted.map(removeFolder));
  }
}
