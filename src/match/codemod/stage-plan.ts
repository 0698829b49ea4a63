import type { SourceFile } from "../../syntax/source-file.js";
import { sortEdits, type TextEdit } from "../../syntax/text-edit.js";
import type { Note } from "../../workspace/report.js";
import { appendEdits } from "../edits/append/append.js";
import { removeEdits } from "../edits/remove.js";
import { editsNestingQuotes } from "../edits/rewrite/nested-quotes.js";
import type { Rewrite } from "../edits/rewrite/replacement.js";
import { rewriteEdits } from "../edits/rewrite/rewrite.js";
import { captureText } from "../edits/template.js";
import { addImportEdits } from "../imports/add.js";
import { hiddenNames } from "../imports/hidden-names.js";
import { removeImportEdits } from "../imports/remove.js";
import type { Match } from "../match.js";
import { byPosition, type Found } from "../matcher.js";
import { Relatives } from "../relatives.js";
import type { CompiledFix } from "../rules/fix.js";
import { fillMessage } from "../rules/rule-document.js";
import type { CompiledCodemod } from "./compiled-codemod.js";
import { partToRemove, partToReplace, type Verdict } from "./unmentioned.js";

const QUOTED_LENGTH = 40;

/** A note that does not name its file, so that it can be cached by content. */
export interface LineNote extends Omit<Note, "where"> {
  readonly line: number;
}

export interface Findings {
  readonly codemod: CompiledCodemod;
  readonly found: readonly Found[];
}

/** What one stage does to a file, given what each of its codemods found there. */
export class StagePlan {
  edits: TextEdit[] = [];
  /** How many matches the edits are for. */
  count = 0;
  readonly notes: LineNote[] = [];
  /** The statements to import once the edits are made. */
  readonly imports: string[] = [];

  constructor(
    readonly file: SourceFile,
    findings: readonly Findings[],
  ) {
    const fruitful = findings.filter(({ found }) => found.length > 0);
    for (const each of fruitful) this.#planAlone(each);
    const rewrites = fruitful.flatMap(({ codemod: { fix }, found }) => (fix ? this.#rewritesOf(found, fix) : []));
    if (rewrites.length > 0) this.#planRewrites(this.#nestedOrApart(rewrites));
  }

  #planRewrites(rewrites: readonly Rewrite[]): void {
    const edits = rewriteEdits(this.file, rewrites);
    const matches = rewrites.map(({ match }) => match);
    this.#add(edits, matches);
    for (const { start } of editsNestingQuotes(this.file, edits)) {
      this.#note("warning", "This f-string now holds its own kind of quote, which needs Python 3.12 or later.", start);
    }
  }

  /** All but the edits of rewrites, which are planned together because one may lie inside another. */
  #planAlone({ codemod: { action }, found }: Findings): void {
    switch (action.kind) {
      case "rewrite":
        for (const statement of action.imports ?? []) this.#planImport(statement, found);
        break;
      case "remove": {
        const safe = found.flatMap((match) => this.#ifSafe(partToRemove(match, this.file)));
        const matches = this.#nestedOrApart(safe.map((match) => ({ match }))).map(({ match }) => match);
        this.#add(removeEdits(this.file, matches), matches);
        break;
      }
      case "append":
        this.#add(appendEdits(this.file, found, action.items), found);
        break;
      case "add-import":
        this.#add(addImportEdits(this.file, action.statement), found);
        break;
      case "remove-import": {
        const { edits, notes } = removeImportEdits(this.file, action.statement, action);
        for (const { where, ...note } of notes) this.notes.push({ ...note, line: where?.line ?? 1 });
        this.#add(edits, found);
        break;
      }
      case "report":
        for (const match of found) this.#report(match, action.level, action.message);
    }
  }

  #planImport(statement: string, found: readonly Found[]): void {
    this.imports.push(statement);
    const nodes = found.map(({ node }) => node);
    for (const { name, start } of hiddenNames(this.file, statement, nodes)) {
      this.#note(
        "warning",
        `\`${name}\` was in use here before its import, so it may hide that import from the new code.`,
        start,
      );
    }
  }

  #report({ captures, start }: Match, level: Note["level"], message: string): void {
    const textOf = (name: string): string | undefined =>
      captures.get(name) && captureText(this.file, captures.get(name));
    this.#note(level, fillMessage(message, textOf), start);
  }

  #rewritesOf(found: readonly Found[], { template, widen }: CompiledFix): Rewrite[] {
    const relatives = new Relatives(this.file);
    const matches = found.flatMap((match) =>
      widen ? [{ ...match, ...widen(match, relatives) }] : this.#ifSafe(partToReplace(match, template, this.file)),
    );
    return matches.map((match) => ({ match, template }));
  }

  #ifSafe(verdict: Verdict): Match[] {
    if (!("lost" in verdict)) return [verdict];
    const { text, startIndex } = verdict.lost;
    const quoted = text.split("\n")[0]?.trim().slice(0, QUOTED_LENGTH);
    const message = `A match was left alone: the pattern does not mention \`${quoted}\`, which would be lost.`;
    this.#note("skipped", message, startIndex);
    return [];
  }

  /** Drops a match that has the span of an earlier one, or that straddles its end. */
  #nestedOrApart<Item extends { readonly match: Match }>(items: readonly Item[]): Item[] {
    const chosen: Item[] = [];
    const open: Match[] = [];
    for (const item of items.toSorted((a, b) => byPosition(a.match, b.match))) {
      const { match } = item;
      while ((open.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= match.start) open.pop();
      const outer = open.at(-1);
      if (outer && outer.end < match.end) {
        this.#note("skipped", "A match was left alone, because it overlaps another.", match.start);
      } else if (!outer || byPosition(outer, match) !== 0) {
        open.push(match);
        chosen.push(item);
      }
    }
    return chosen;
  }

  /** `matches` are in order of position. Those that no edit touches were right already, and do not count. */
  #add(edits: readonly TextEdit[], matches: readonly Match[]): void {
    this.edits = this.edits.concat(edits);
    const sorted = sortEdits(edits);
    let next = 0;
    for (const match of matches) {
      while ((sorted[next]?.end ?? match.start) < match.start) next++;
      const edit = sorted[next];
      if (edit && edit.start <= match.end) this.count++;
    }
  }

  #note(level: Note["level"], message: string, offset: number): void {
    this.notes.push({ level, message, line: this.file.lines.lineAt(offset) });
  }
}
