import { posix } from "node:path";
import { Refusal } from "../../errors.js";
import { importSyntax } from "../../match/imports/syntaxes.js";
import { didYouMean } from "../../spelling.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type JavaType, packageOfFile, rawName, superclassOf, typesIn } from "./java-type.js";
import { findModules, type Module } from "./modules.js";
import { basicTypes, simpleName } from "./names.js";

/** The Java code of a workspace. A file is parsed only when its text shows that it may hold what is asked for. */
export class JavaProject {
  readonly modules: readonly Module[];
  /** The Java files that people wrote: those under a source root, or all of them where there is no project. */
  readonly sources: readonly string[];
  readonly #texts = new Map<string, string>();

  constructor(readonly workspace: Workspace) {
    const files = workspace.list();
    this.modules = findModules(workspace, files);
    const roots = this.modules.flatMap((module) => Object.values(module.roots));
    const isSource = (file: string): boolean =>
      roots.length === 0 || roots.some((root) => root === "." || file.startsWith(`${root}/`));
    this.sources = files.filter((file) => file.endsWith(".java") && isSource(file));
  }

  /** As the file was when the step began, for finding files. `typesWhere` gives them as they are now. */
  textOf(path: string): string {
    const text = this.#texts.get(path) ?? this.workspace.readText(path) ?? "";
    this.#texts.set(path, text);
    return text;
  }

  /** The types of the files that hold `text`. */
  async typesWhere(text: string | RegExp): Promise<JavaType[]> {
    const holds = (path: string): boolean =>
      typeof text === "string" ? this.textOf(path).includes(text) : text.test(this.textOf(path));
    const files = await Promise.all(this.sources.filter(holds).map((path) => this.workspace.parse(path)));
    return files.flatMap(typesIn);
  }

  /** The types with this simple or qualified name. */
  async typesNamed(name: string): Promise<JavaType[]> {
    const declares = new RegExp(
      `(class|interface|enum|record)\\s+${simpleName(name).replace(/[^\p{L}\p{N}_]/gu, ".")}(?![\\w$])`,
    );
    const types = await this.typesWhere(declares);
    return types.filter(({ qualifiedName }) => qualifiedName === name || qualifiedName.endsWith(`.${name}`));
  }

  async typeWithFullName(name: string): Promise<JavaType | undefined> {
    return (await this.typesNamed(name)).find(({ qualifiedName }) => qualifiedName === name);
  }

  /** The one type that the user means. `others` are what to suggest if there is none. */
  async theType(name: string, others: () => Promise<string[]> = async () => this.typeNames()): Promise<JavaType> {
    const [type, ...rivals] = await this.typesNamed(name);
    if (!type) {
      throw new Refusal(`The project has no type ${name}.`, {
        remedy: didYouMean(name, await others(), "Check its spelling, or create it first."),
      });
    }
    if (rivals.length === 0) return type;
    const names = [type, ...rivals].map(({ qualifiedName }) => qualifiedName);
    throw new Refusal(`Several types are named ${name}.`, { remedy: `Say which: ${names.join(", ")}.` });
  }

  typeNames(): string[] {
    return this.sources.map((path) => posix.basename(path, ".java"));
  }

  packages(): string[] {
    const declared = this.sources.flatMap((path) => /^\s*package\s+([\w.]+)/m.exec(this.textOf(path))?.[1] ?? []);
    return [...new Set(declared)].sort();
  }

  /** What a name means in a file, by Java's rules: a qualified name, or the name itself if nothing here declares it. */
  async qualify(name: string, file: SourceFile): Promise<string> {
    const [head = name, ...rest] = name.split(".");
    const imports = importSyntax(file.language).read(file);
    const imported = imports.find(({ local }) => local === head);
    const homes = [
      packageOfFile(file),
      "java.lang",
      ...imports.filter((each) => each.name === "*").map(({ module }) => module),
    ];
    const known = [...(await this.typesNamed(head)).map(({ qualifiedName }) => qualifiedName), ...basicTypes()];
    const found =
      typesIn(file).find((type) => type.name === head)?.qualifiedName ??
      (imported && `${imported.module}.${head}`) ??
      homes.map((home) => (home ? `${home}.${head}` : head)).find((candidate) => known.includes(candidate));
    return [found ?? head, ...rest].join(".");
  }

  /** A type and its superclasses, as far as the project declares them. */
  async lineage(type: JavaType): Promise<JavaType[]> {
    const lineage: JavaType[] = [];
    for (let current: JavaType | undefined = type; current; current = await this.#parentOf(current)) {
      const { qualifiedName } = current;
      if (lineage.some((seen) => seen.qualifiedName === qualifiedName)) break;
      lineage.push(current);
    }
    return lineage;
  }

  async #parentOf(type: JavaType): Promise<JavaType | undefined> {
    const written = superclassOf(type);
    return written && this.typeWithFullName(await this.qualify(rawName(written), type.file));
  }
}
