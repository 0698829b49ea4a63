import { InputError } from "../../errors.js";
import { builtInIds } from "../../recipe/reading/built-ins.js";
import { type ConfigSource, loadConfig } from "../../recipe/reading/config.js";
import { localSource } from "../../recipe/reading/local-source.js";
import { openRecipeFile, type RecipeFile } from "../../recipe/reading/recipe-file.js";
import { runRecipeTests, type TestResult } from "../../recipe/recipe-tests.js";
import { localHost } from "../../workspace/local-host.js";
import { Workspace } from "../../workspace/workspace.js";
import type { Command, Outcome } from "../command.js";
import { localLanguages } from "../local-languages.js";

export const command: Command = {
  usage: "[RECIPE|FOLDER]... [options]",
  summary: "Run the tests of recipes: by default, of every recipe file in the folder.",
  flags: [{ name: "built-in", kind: "boolean", description: "Test the built-in recipes." }],
  async run({ args, cwd }): Promise<Outcome> {
    const source = localSource(cwd);
    const builtIns = args.isOn("built-in") ? builtInIds() : [];
    const references = [...builtIns, ...args.positionals];
    const setting = { read: source.read, host: localHost({ cache: false }), languages: await localLanguages(cwd) };

    const tests: TestResult[] = [];
    for (const reference of references.length > 0 ? references : ["."]) {
      for (const file of await recipeFilesOf(reference, cwd, source)) {
        tests.push(...(await runRecipeTests(file, setting)));
      }
    }
    if (tests.length === 0) {
      const remedy = "Give a recipe file a `tests` list, each with `file`, `before` and `after`.";
      throw new InputError("There are no tests to run.", { remedy });
    }
    const failures = tests.filter(({ failure }) => failure !== undefined);
    const counts = { passed: tests.length - failures.length, failed: failures.length };
    const lines = failures.map(({ recipe, line, name, failure }) => `FAIL ${recipe}:${line}: ${name}\n${failure}\n`);
    return {
      exitCode: failures.length > 0 ? 1 : 0,
      succeed: failures.length === 0,
      stdout: `${lines.join("")}${counts.passed} passed, ${counts.failed} failed\n`,
      data: () => ({ ...counts, tests }),
    };
  },
};

async function recipeFilesOf(reference: string, cwd: string, source: ConfigSource): Promise<RecipeFile[]> {
  if (builtInIds().includes(reference) || (await source.read(reference))) {
    return [await openRecipeFile(reference, source.read)];
  }

  const workspace = new Workspace(cwd);
  if (workspace.isFolder(reference)) {
    const paths = workspace.list([reference]).filter((path) => isTestedRecipe(workspace, path));
    return Promise.all(paths.map((path) => openRecipeFile(path, source.read)));
  }
  const written = (await loadConfig(source))?.recipes.get(reference);
  return [await openRecipeFile(written?.format.uses ?? reference, source.read, written?.document.locate(written.at))];
}

/** Told without parsing, since a folder holds all sorts of YAML. */
function isTestedRecipe(workspace: Workspace, path: string): boolean {
  const text = /\.ya?ml$/.test(path) ? workspace.readText(path) : undefined;
  return text !== undefined && /^steps *:/m.test(text) && /^tests *:/m.test(text);
}
