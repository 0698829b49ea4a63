import { InputError } from "../../errors.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type Dialect, dialectOf, SUPPORTED_LANGUAGES } from "../languages/dialect.js";
import type { CodeNode } from "./code-node.js";
import { type Neighbours, neighboursOf } from "./neighbours.js";
import { readTree } from "./read-tree.js";
import { Scopes } from "./scopes.js";

/** One file, analysed. Every node leads back here, so the analysis is functions of nodes. */
export class Unit {
  readonly dialect: Dialect;
  readonly root: CodeNode;
  /** The root and all below it, in source order. */
  readonly nodes: readonly CodeNode[];
  readonly scopes: Scopes;
  /** While it is lent, so that nested calls share one. */
  #expanded: SourceFile | undefined;

  constructor(
    readonly file: SourceFile,
    readonly neighbours: Neighbours = () => [],
  ) {
    const dialect = dialectOf(file.language);
    if (!dialect) {
      throw new InputError(`Regraft cannot refactor ${file.language.name}.`, {
        where: { path: file.path },
        remedy: `Refactorings work in ${SUPPORTED_LANGUAGES}.`,
      });
    }
    this.dialect = dialect;
    this.root = this.withExpandedFile((expanded) => readTree(this, expanded));
    dialect.refine?.(this.root);
    this.nodes = this.root.descendants();
    this.scopes = new Scopes(this.root);
  }

  /** Lends the file as the analysis reads it: the same offsets, with what the grammar misreads or leaves as tokens spelled otherwise. */
  withExpandedFile<Result>(use: (expanded: SourceFile) => Result): Result {
    if (this.#expanded) return use(this.#expanded);
    const expanded = this.dialect.expand?.(this.file);
    this.#expanded = expanded ?? this.file;
    try {
      return use(this.#expanded);
    } finally {
      this.#expanded = undefined;
      expanded?.dispose();
    }
  }
}

const units = new WeakMap<SourceFile, Unit>();

/** The file as it is staged now. After `workspace.edit`, open it again. */
export async function openUnit(workspace: Workspace, filePath: string): Promise<Unit> {
  const file = await workspace.parse(filePath);
  const unit = units.get(file) ?? new Unit(file, neighboursOf(workspace, file));
  units.set(file, unit);
  return unit;
}
