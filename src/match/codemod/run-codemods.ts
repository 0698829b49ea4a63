import { RegraftError, reviveError, serializeError } from "../../errors.js";
import { loadGrammar } from "../../syntax/grammar.js";
import { type Language, languageCovers } from "../../syntax/languages.js";
import { JobQueries } from "../../syntax/queries.js";
import { counted } from "../../wording.js";
import type { Note, Report } from "../../workspace/report.js";
import { rulePathTest } from "../rules/rule-paths.js";
import { type SweepContext, sweep } from "../sweep/sweep.js";
import type { Target } from "../sweep/visitor.js";
import type { Codemod, Stage } from "./codemod.js";
import { type CodemodJob, type FileResult, prepareCodemods } from "./codemod-work.js";
import { compileCodemod } from "./compiled-codemod.js";

const SUMMARIES: Readonly<Record<Codemod["action"]["kind"], (matches: string, files: string) => string>> = {
  rewrite: (matches, files) => `Rewrote ${matches} in ${files}.`,
  remove: (matches, files) => `Removed ${matches} in ${files}.`,
  append: (_matches, files) => `Appended to ${files}.`,
  report: (matches, files) => `Found ${matches} in ${files}.`,
  "add-import": (_matches, files) => `Added the import to ${files}.`,
  "remove-import": (_matches, files) => `Removed the import from ${files}.`,
};

interface Tally {
  matches: number;
  files: number;
  readonly notes: Note[];
}

/** Throws what is wrong with a stage, without reading any file. */
export async function checkStage({ codemods, where }: Stage, queries?: JobQueries): Promise<void> {
  const held = queries ?? new JobQueries();
  try {
    for (const codemod of codemods) compileCodemod(codemod, await loadGrammar(codemod.language), held);
  } catch (error) {
    throw error instanceof RegraftError && !error.where ? reviveError({ ...serializeError(error), where }) : error;
  } finally {
    if (!queries) held.dispose();
  }
}

/** Runs the stages in order on each file, in one sweep for each language. Gives a report for each stage. */
export async function runCodemods(
  stages: readonly Stage[],
  files: readonly string[],
  context: SweepContext,
): Promise<Report[]> {
  const tallies = stages.map((): Tally => ({ matches: 0, files: 0, notes: [] }));
  const languages = new Map(stages.flatMap(({ codemods }) => codemods.map(({ language }) => [language.id, language])));
  for (const language of languages.values()) {
    const own = stages.map(({ codemods, where }) => ({
      codemods: codemods.filter((codemod) => codemod.language.id === language.id),
      where,
    }));
    await sweepLanguage(language, own, files, tallies, context);
  }
  const [language, otherLanguage] = languages.values();
  if (language && !otherLanguage && !files.some((path) => languageCovers(language, path))) {
    const message = `No ${language.name} file (${language.extensions.join(" ")}) is among the files to work on.`;
    tallies[0]?.notes.push({ level: "info", message });
  }
  return tallies.map((tally, index) => reportOf(tally, stages[index]));
}

async function sweepLanguage(
  language: Language,
  stages: readonly Stage[],
  files: readonly string[],
  tallies: readonly Tally[],
  context: SweepContext,
): Promise<void> {
  const { workspace } = context;
  const codemods = stages.flatMap((each, stage) => each.codemods.map((codemod) => ({ ...codemod, stage })));
  const job: CodemodJob = { kind: "codemod", codemods };
  const { notes } = await sweep<FileResult>(
    {
      targets: targetsOf(job, language, files),
      prepare: prepareCodemods(job, workspace.queries),
      job,
      async check(): Promise<void> {
        for (const stage of stages) await checkStage(stage, workspace.queries);
      },
      isLasting: ({ text }) => text === undefined,
      onResult({ path }, result, parsedText): void {
        if (result.text !== undefined) workspace.replaceText(path, parsedText, result.text);
        addTo(tallies, path, result);
      },
    },
    context,
  );
  for (const note of notes) tallies[codemods[0]?.stage ?? 0]?.notes.push(note);
}

function targetsOf({ codemods }: CodemodJob, language: Language, files: readonly string[]): Target[] {
  const pathTests = codemods.map(rulePathTest);
  return files.flatMap((path) => {
    if (!languageCovers(language, path)) return [];
    const parts = pathTests.flatMap((test, index) => (test(path) ? index : []));
    return parts.length > 0 ? [{ path, language, parts }] : [];
  });
}

function addTo(tallies: readonly Tally[], path: string, { stages }: FileResult): void {
  for (const { stage, count, notes } of stages) {
    const tally = tallies[stage];
    if (!tally) continue;
    tally.matches += count;
    tally.files += Math.sign(count);
    for (const { line, ...note } of notes) tally.notes.push({ ...note, where: { path, line } });
  }
}

function reportOf({ matches, files, notes }: Tally, stage: Stage | undefined): Report {
  const kind = stage?.codemods.find(({ action }) => action.kind !== "report")?.action.kind ?? "report";
  const pathOf = (note: Note): string => note.where?.path ?? "";
  notes.sort((a, b) => pathOf(a).localeCompare(pathOf(b), "en") || (a.where?.line ?? 0) - (b.where?.line ?? 0));
  return {
    ...(matches > 0 && {
      summary: SUMMARIES[kind](counted(matches, "match", "matches"), counted(files, "file")),
    }),
    ...(notes.length > 0 && { notes }),
    details: { matches },
  };
}
