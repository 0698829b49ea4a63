import { paragraphs, quoted } from "../../emit/text.js";
import type { Api } from "../../model/api.js";
import { compareText } from "../../naming/words.js";
import { modulePath, packageName } from "../naming.js";

const STANDARD = { context: "context", http: "net/http", io: "io", json: "encoding/json", time: "time" } as const;
const OWN = {
  codec: "internal/codec",
  option: "option",
  pagination: "pagination",
  paging: "internal/paging",
  param: "param",
  request: "internal/request",
  streaming: "streaming",
} as const;

type Package = keyof typeof STANDARD | keyof typeof OWN;

/** A file while it is written: it collects the imports. */
export class GoFile {
  readonly #used = new Set<string>();

  /** `qualifier` goes before the API's own names, where they are seen from outside their package. */
  constructor(
    readonly api: Api,
    readonly qualifier = "",
  ) {}

  /** How to spell a name from another package. */
  use(source: Package, name: string): string {
    this.#used.add(source);
    return `${source}.${name}`;
  }

  text(declarations: readonly (string | false)[], clause = `package ${packageName(this.api.name)}`): string {
    const paths = (table: Readonly<Record<string, string>>, prefix: string): string[] =>
      Object.entries(table)
        .filter(([name]) => this.#used.has(name))
        .map(([, path]) => quoted(prefix + path))
        .sort(compareText);
    const groups = [paths(STANDARD, ""), paths(OWN, `${modulePath(this.api)}/`)];
    const block = paragraphs(...groups.map((group) => group.map((path) => `\t${path}`).join("\n")));
    const imports = this.#used.size === 1 ? `import ${block.trim()}` : `import (\n${block}\n)`;
    return `${paragraphs(clause, this.#used.size > 0 && imports, ...declarations)}\n`;
  }
}
