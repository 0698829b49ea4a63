import { posix } from "node:path";
import { addImportEdits } from "../../match/imports/add.js";
import { importSyntax } from "../../match/imports/syntaxes.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { packageOfFile, typesIn } from "./java-type.js";
import { packageOf, simpleName } from "./names.js";
import type { JavaProject } from "./project.js";

/** Says how one file can write a type, and notes the imports that this needs. */
export class TypeNames {
  /** What each simple name means in the file. */
  readonly #meanings = new Map<string, string>();
  readonly #needed = new Set<string>();
  /** Names that the file uses already, and the packages that it imports whole. */
  #used = new Set<string>();
  #wildcards: readonly string[] = [];

  constructor(
    readonly project: JavaProject,
    readonly path: string,
    readonly packageName: string,
  ) {
    // The package's own types hide what a wildcard imports, and an import would hide them.
    const neighbours = [path, ...project.sources.filter((file) => posix.dirname(file) === posix.dirname(path))];
    const prefix = packageName && `${packageName}.`;
    for (const file of neighbours) this.#know(prefix + posix.basename(file, ".java"));
  }

  static of(project: JavaProject, file: SourceFile): TypeNames {
    const names = new TypeNames(project, file.path, packageOfFile(file));
    const imports = importSyntax(file.language).read(file);
    names.#used = new Set(file.root.descendantsOfType(["type_identifier", "identifier"]).map(({ text }) => text));
    names.#wildcards = imports.filter(({ name }) => name === "*").map(({ module }) => module);
    for (const { module, local } of imports) if (local) names.#know(`${module}.${local}`);
    for (const { qualifiedName } of typesIn(file)) names.#know(qualifiedName);
    return names;
  }

  /** The simple name, unless that means another type here. */
  write(qualified: string): string {
    if (qualified.endsWith("[]")) return `${this.write(qualified.slice(0, -2))}[]`;
    const simple = simpleName(qualified);
    const meaning = this.#meanings.get(simple);
    if (meaning !== undefined) return meaning === qualified ? simple : qualified;
    const home = packageOf(qualified);
    const needsImport = !["", "java.lang", this.packageName].includes(home);
    // The file has such a name from elsewhere, as `Date` from `java.sql.*`, and an import would change its meaning.
    if (needsImport && this.#used.has(simple) && !this.#wildcards.includes(home)) return qualified;
    this.#know(qualified);
    if (needsImport) this.#needed.add(qualified);
    return simple;
  }

  /** Stages the imports of all that was written. */
  async addImports(): Promise<void> {
    if (this.#needed.size === 0) return;
    const { workspace } = this.project;
    const file = await workspace.parse(this.path);
    const statements = [...this.#needed].sort().map((name) => `import ${name};`);
    workspace.edit(file, addImportEdits(file, statements.join("\n")));
  }

  #know(qualified: string): void {
    this.#meanings.set(simpleName(qualified), qualified);
  }
}
