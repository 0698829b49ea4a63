import { paragraphs } from "../../emit/text.js";
import { Imports } from "./imports.js";

/** A module while it is written: it collects the imports, and keeps them from clashing with the API's own names. */
export class Module {
  readonly imports = new Imports();
  /** Needed only by type checkers until the module has loaded. */
  readonly lateImports = new Imports();
  readonly #borrowed = new Set<string>();

  private constructor(
    /** From the package's root, such as `["types", "email"]`. */
    readonly path: readonly string[],
    readonly declared: Set<string>,
  ) {}

  /** Writes a module. Which names clash is known only at the end, and if any do it is written once more. */
  static write(path: readonly string[], body: (module: Module) => string): string {
    const first = new Module(path, new Set());
    const text = first.#withImports(body(first));
    if (![...first.#borrowed].some((name) => first.declared.has(name))) return text;
    const second = new Module(path, first.declared);
    return second.#withImports(body(second));
  }

  /** For code that is shown in the docs, where imports do not matter. */
  static detached(): Module {
    return new Module([], new Set());
  }

  /** Says that a name from the API is defined here, in any scope. */
  declare(name: string): string {
    this.declared.add(name);
    return name;
  }

  /** How to spell a name from the standard library or a dependency. */
  use(from: string, name: string): string {
    this.#borrowed.add(name);
    const isHidden = this.declared.has(name);
    this.imports.add(from, isHidden ? `${name} as _${name}` : name);
    return isHidden ? `_${name}` : name;
  }

  core(name: string): string {
    return this.use(this.#relative(["_core"]), name);
  }

  builtin(name: string): string {
    this.#borrowed.add(name);
    if (!this.declared.has(name)) return name;
    this.imports.add("builtins");
    return `builtins.${name}`;
  }

  /** Imports a generated name from the module at `path`, unless that is this one. */
  take(path: readonly string[], name: string, imports = this.imports): string {
    if (path.join() !== this.path.join()) imports.add(this.#relative(path), name);
    return this.declare(name);
  }

  #relative(path: readonly string[]): string {
    const folder = this.path.slice(0, -1);
    let shared = 0;
    while (shared < folder.length && shared < path.length - 1 && folder[shared] === path[shared]) shared++;
    return ".".repeat(folder.length - shared + 1) + path.slice(shared).join(".");
  }

  #withImports(body: string): string {
    const late =
      !this.lateImports.isEmpty && `if ${this.use("typing", "TYPE_CHECKING")}:\n${this.lateImports.indented()}`;
    const head = paragraphs("from __future__ import annotations", this.imports.statements(), late);
    return `${head}${/^(?:class|def) /.test(body) ? "\n\n\n" : "\n\n"}${body}\n`;
  }
}
