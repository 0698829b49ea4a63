import { InputError, Refusal } from "../../errors.js";
import { outputOfLock } from "../../merge/state/state.js";
import { recipeOfStep } from "../../recipe/arguments/step-options.js";
import { loadRecipes } from "../../recipe/reading/load.js";
import type { FileChange } from "../../workspace/change.js";
import type { Clone } from "../git/clone.js";
import { draftTree, mergeCommits, treeOf } from "../git/drafts.js";
import { differences, readFile } from "../git/files.js";
import type { Commit } from "../git/stamp.js";
import type { RecipeOutput } from "../isolation/isolation.js";
import type { Workbench } from "../recipes/workbench.js";
import type { Edit } from "./parse-command.js";
import type { CommandRequest } from "./request.js";
import { withSelection } from "./selection.js";

export interface EditSite {
  readonly request: CommandRequest;
  readonly bench: Workbench;
  readonly base: string;
  readonly head: string;
  /** The pull request's commits, the latest first. */
  readonly commits: readonly Commit[];
}

export interface EditResult extends RecipeOutput {
  /** The commit that it takes back. */
  readonly undoes?: string;
}

/** What a command would change on the head of the pull request. */
export async function makeEdit(edit: Edit, site: EditSite): Promise<EditResult> {
  const { request, bench, head } = site;
  switch (edit.verb) {
    case "step": {
      const { anchor } = request.comment;
      const args = anchor ? await withSelection(edit, anchor, bench.clone, head) : edit.args;
      return bench.run(recipeOfStep(edit.step, args), head);
    }
    case "run": {
      const [recipe] = await loadRecipes([edit.recipe], request.snapshot.source, edit.inputs);
      if (!recipe) throw new InputError(`There is no recipe "${edit.recipe}".`);
      return bench.run(recipe, head);
    }
    case "resolve":
      return resolve(edit, site);
    case "undo":
      return undo(site);
  }
}

async function resolve({ side, path }: Extract<Edit, { verb: "resolve" }>, site: EditSite): Promise<EditResult> {
  const { bench, base, head } = site;
  // Only a folder that this pull request regenerated can hold its conflicts.
  const changed = await differences(bench.clone, base, head, "--diff-filter=AM");
  const folders = changed.flatMap((file) => outputOfLock(file.path) ?? []);
  const output = await bench.settle({ folders, side, only: path }, head);
  if (output.changes.length > 0) return output;
  throw new Refusal("There is no conflict to settle here.", { where: path === undefined ? undefined : { path } });
}

/** A new commit takes the old one back, so nothing that was pushed since is touched. */
async function undo({ request, bench: { clone }, head, commits }: EditSite): Promise<EditResult> {
  const own = commits.filter(({ stamp }) => stamp?.kind === "command" && stamp.branch === request.pull.head.ref);
  const undone = new Set(own.map(({ stamp }) => stamp?.undoes));
  const target = own.find(({ stamp }) => !stamp?.undoes && !undone.has(stamp?.command));
  if (!target) throw new Refusal("No command has made a commit here that can be taken back.");
  if (!target.isSealed) {
    const reason = `The last command's commit, ${target.sha}, was amended or rebased, so it may hold someone's work.`;
    throw new Refusal(reason, { remedy: "Take it back with git revert." });
  }

  const reversed = await draftTree(clone, await treeOf(clone, `${target.sha}^`), target.sha);
  const merged = await mergeCommits(clone, head, reversed);
  if (merged.conflicts) {
    const reason = `Later commits changed the same lines of ${merged.conflicts.join(", ")}.`;
    throw new Refusal(reason, { remedy: `Take it back with git revert ${target.sha}.` });
  }
  return {
    changes: await changesBetween(clone, head, merged.tree),
    reports: [{ step: "undo", summary: `Took back ${target.sha}.` }],
    undoes: target.stamp?.command,
  };
}

async function changesBetween(clone: Clone, from: string, to: string): Promise<FileChange[]> {
  const changes: FileChange[] = [];
  for (const { path } of await differences(clone, from, to)) {
    changes.push({ path, before: await readFile(clone, from, path), after: await readFile(clone, to, path) });
  }
  return changes;
}
