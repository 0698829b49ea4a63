import { RegraftError } from "../errors.js";
import type { Host } from "../workspace/host.js";
import { formatPatch } from "../workspace/patch.js";
import { withScratchFolder } from "../workspace/scratch.js";
import { Workspace } from "../workspace/workspace.js";
import { type RecipeFileFormat, recipeFileFormat } from "./reading/formats.js";
import { planRecipeFile } from "./reading/plan.js";
import type { ReadFile, RecipeFile } from "./reading/recipe-file.js";
import { conform } from "./reading/schema-errors.js";
import { YamlDocument } from "./reading/yaml-document.js";
import type { Recipe } from "./recipe.js";
import { type RunSetting, runRecipe } from "./run.js";

const PATCH_HEADER = /^.*?(?=^@@)/ms;

type WrittenTest = NonNullable<RecipeFileFormat["tests"]>[number];

export interface TestResult {
  readonly recipe: string;
  readonly name: string;
  readonly line?: number;
  /** Why it failed. Absent if it passed. */
  readonly failure?: string;
}

export interface TestSetting extends Pick<RunSetting, "languages"> {
  readonly read: ReadFile;
  readonly host: Host;
}

/** Runs the examples of a recipe file. Each must give its `after`, and a second run must then change nothing. */
export async function runRecipeTests(file: RecipeFile, setting: TestSetting): Promise<TestResult[]> {
  const document = YamlDocument.only(file.name, file.documents);
  const { tests = [] } = conform(recipeFileFormat, document.value, document.style());
  const results: TestResult[] = [];
  for (const [index, test] of tests.entries()) {
    const recipe = await planRecipeFile(file, setting.read, document.typedValues(["tests", index, "with"], test.with));
    const failure = await withScratchFolder((folder) => failureOf(recipe, test, folder, setting));
    const { line } = document.locate(["tests", index]);
    results.push({ recipe: file.name, name: test.name ?? `test ${index + 1}`, line, failure });
  }
  return results;
}

async function failureOf(
  recipe: Recipe,
  test: WrittenTest,
  folder: string,
  setting: TestSetting,
): Promise<string | undefined> {
  const workspace = new Workspace(folder);
  try {
    workspace.writeText(test.file, test.before);
    for (const complaint of ["The result is not as expected", "A second run changes the file again"]) {
      await runRecipe(recipe, { ...setting, workspace });
      const expected = { bytes: Buffer.from(test.after ?? test.before), executable: false };
      const actual = workspace.read(test.file);
      if (actual?.bytes.equals(expected.bytes)) continue;
      const patch = formatPatch([{ path: test.file, before: expected, after: actual }]).toString();
      return `${complaint} (- expected, + actual):\n${patch.replace(PATCH_HEADER, "")}`;
    }
    return undefined;
  } catch (error) {
    if (error instanceof RegraftError) return error.message;
    throw error;
  } finally {
    workspace.dispose();
  }
}
