import { counted } from "../../wording.js";
import type { Conflict, Note, Report } from "../../workspace/report.js";

/** What a regeneration did, gathered as it goes. Paths are from the root of the workspace. */
export class Outcome {
  readonly conflicts: Conflict[] = [];
  readonly notes: Note[] = [];
  /** Each file whose edits were kept, and how. */
  readonly keptEdits = new Map<string, string>();
  readonly keptDeleted: string[] = [];
  readonly moved: { from: string; to: string }[] = [];
  readonly counts = { added: 0, updated: 0, deleted: 0 };

  note(level: Note["level"], path: string, message: string): void {
    this.notes.push({ level, message, where: { path } });
  }

  report(output: string, customFiles: readonly string[]): Report {
    const changes = Object.entries(this.counts).filter(([, count]) => count > 0);
    const described = changes.map(([what, count]) => `${counted(count, "file")} ${what}`).join(", ");
    const conflicted = new Set(this.conflicts.map(({ path }) => path));
    const edits = [
      ...[...this.keptEdits].map(
        ([path, how]) => [path, conflicted.has(path) ? "has conflicts to settle" : how] as const,
      ),
      ...this.keptDeleted.map((path) => [path, "stays deleted"] as const),
    ].sort();
    return {
      summary: changes.length > 0 ? `Regenerated \`${output || "."}\`: ${described}.` : undefined,
      notes: this.notes,
      conflicts: this.conflicts,
      sections: [
        { title: "Edits kept", items: edits.map(([path, text]) => ({ text, where: { path } })) },
        { title: "Custom files kept", items: customFiles.map((path) => ({ text: "untouched", where: { path } })) },
      ].filter(({ items }) => items.length > 0),
      details: {
        output: output || ".",
        customFiles,
        editedFiles: [...this.keptEdits.keys()].sort(),
        deletedFiles: this.keptDeleted,
        movedFiles: this.moved,
      },
    };
  }
}
