import type { Language } from "../../syntax/languages.js";
import type { Destination, Transplant } from "../content/transplant.js";
import type { FreshFiles } from "../fresh/fresh-files.js";
import { hashOf } from "../state/lock.js";
import { mapVersions, type Versions } from "../text/pieces.js";
import { readStoredText, storeLike } from "../text/stored-text.js";
import { Obstacles } from "./obstacles.js";
import type { OutputFolder } from "./output-folder.js";

/** Follows edited declarations that the generator moved from one file to another. */
export class Departures {
  /** The files that took in edits: their new text, and where the edits came from. */
  readonly arrivals = new Map<string, { text: string; from: string }>();
  #destinations: Destination[] | undefined;

  constructor(
    readonly output: OutputFolder,
    readonly fresh: FreshFiles,
    /** The new paths of edited files, which are no free destination. */
    readonly taken: ReadonlySet<string>,
    readonly languages: readonly Language[],
  ) {}

  /** My file without the edits that went elsewhere. Undefined if none did. */
  async follow(path: string, files: Versions<Buffer>): Promise<Buffer | undefined> {
    const transplant = await this.#transplant(path, files);
    if (!transplant) return undefined;
    this.#noteArrivals(path, transplant);
    return storeLike(path, transplant.mine, files.mine, this.output.encodingOf(path));
  }

  /** Follows the edits only if every one of them can be followed, and says whether it did. */
  async followAll(path: string, files: Versions<Buffer>): Promise<boolean> {
    const transplant = await this.#transplant(path, files);
    if (!transplant || transplant.mine !== this.#textOf(path, files.base)) return false;
    this.#noteArrivals(path, transplant);
    return true;
  }

  async #transplant(path: string, files: Versions<Buffer>): Promise<Transplant | undefined> {
    const { base, mine, generated } = mapVersions(files, (bytes) => this.#textOf(path, bytes));
    this.#destinations ??= this.#findDestinations();
    const isBinary = base === undefined || mine === undefined || generated === undefined;
    if (isBinary || this.#destinations.length === 0) return undefined;
    const destinations = this.#destinations.map((old) => ({
      ...old,
      text: this.arrivals.get(old.path)?.text ?? old.text,
    }));
    const { transplantEdits } = await import("../content/transplant.js");
    return transplantEdits(path, { base, mine, generated }, destinations, this.languages);
  }

  #textOf(path: string, bytes: Buffer): string | undefined {
    return readStoredText(bytes, this.output.encodingOf(path))?.text;
  }

  #noteArrivals(from: string, { destinations }: Transplant): void {
    for (const [to, text] of destinations) this.arrivals.set(to, { text, from });
  }

  /** Files that are new or changed, and that hold nothing of the user's. */
  #findDestinations(): Destination[] {
    const { output } = this;
    const obstacles = new Obstacles(output);
    return [...this.fresh].flatMap(([path, content]) => {
      const previous = output.state.files.get(path);
      if (this.taken.has(path) || previous?.hash === hashOf(content.bytes)) return [];
      const isFree = previous
        ? output.present(path, previous)?.edited === false
        : !obstacles.at(path) && !output.state.deleted.has(path) && output.wasEmptyAt(path);
      const text = isFree ? this.#textOf(path, content.bytes) : undefined;
      if (text === undefined) return [];
      const before = previous && this.#textOf(path, output.pristineContent(previous).bytes);
      return [{ path, text, before: before ?? "" }];
    });
  }
}
