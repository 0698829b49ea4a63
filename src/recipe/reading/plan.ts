import { InputError, type Location } from "../../errors.js";
import type { FileFilter } from "../../workspace/globs.js";
import type { Note } from "../../workspace/report.js";
import { resolveOptions } from "../arguments/step-options.js";
import type { PlannedStep, Recipe } from "../recipe.js";
import type { RegisteredLanguages } from "../registered-languages.js";
import { findStep } from "../registry.js";
import { type ConfigRecipeFormat, recipeFileFormat, usesFormat } from "./formats.js";
import { fillInputs, type Inputs, type InputValues, rejectUnknownInputs, resolveInputs } from "./inputs.js";
import { openRecipeFile, type ReadFile, type RecipeFile } from "./recipe-file.js";
import { isRuleFile, rulesOf } from "./rule-file.js";
import { conform, type KeyPath } from "./schema-errors.js";
import { isMapping, YamlDocument } from "./yaml-document.js";

const MAX_STEPS = 1000;

/** A recipe as it was written: a whole file, or an entry of a config. */
export interface WrittenRecipe {
  readonly name: string;
  readonly format: ConfigRecipeFormat;
  readonly document: YamlDocument;
  readonly at: KeyPath;
  /** Reads the repository that it was written in, where its `uses` paths lead. */
  readonly read: ReadFile;
  readonly languages?: RegisteredLanguages;
}

interface Scope {
  readonly written: WrittenRecipe;
  readonly inputs: Inputs;
  readonly filters: readonly FileFilter[];
  readonly languages?: RegisteredLanguages;
  /** Those of this file, and of each that uses it. */
  readonly warnings: readonly Note[];
  /** The files being unfolded, outermost first. */
  readonly trail: readonly string[];
}

type Outer = Pick<Scope, "filters" | "languages" | "warnings" | "trail">;

const OUTERMOST: Outer = { filters: [], warnings: [], trail: [] };

export async function planRecipe(
  written: WrittenRecipe,
  given: InputValues,
  outer: Outer = OUTERMOST,
): Promise<Recipe> {
  const { name, format, document, at } = written;
  const where = document.locate(at);
  const inputs = resolveInputs(format.inputs ?? {}, { ...defaultsOf(written), ...given }, where);
  const fill = (globs?: readonly string[]): string[] | undefined =>
    globs?.map((glob) => fillInputs(glob, inputs, where));
  const filter = { files: fill(format.files), exclude: fill(format.exclude) };
  const filters = filter.files || filter.exclude ? [...outer.filters, filter] : outer.filters;
  const languages = written.languages ? { ...outer.languages, ...written.languages } : outer.languages;
  const warnings = [...outer.warnings, ...document.warnings];
  const scope: Scope = { written, inputs, filters, languages, warnings, trail: outer.trail };

  if (format.uses !== undefined) {
    // An entry that only `uses` a recipe hands on the inputs that are not its own.
    const handedOn = Object.fromEntries(Object.entries(given).filter(([key]) => !inputs.has(key)));
    const used = await planUses({ uses: format.uses, with: format.with }, at, scope, handedOn);
    const description = format.description ?? used.description;
    return { name, description, steps: used.steps, inputs: [...inputs.keys(), ...(used.inputs ?? [])] };
  }
  const steps: PlannedStep[] = [];
  for (const [index, entry] of (format.steps ?? []).entries()) {
    steps.push(...(await planEntry(entry, [...at, "steps", index], scope)));
    if (steps.length > MAX_STEPS) throw new InputError(`The recipe has more than ${MAX_STEPS} steps.`, { where });
  }
  return { name, description: format.description, steps, inputs: [...inputs.keys()] };
}

/** As they were typed, so that the version `1.10` stays so. */
function defaultsOf({ format, document, at }: WrittenRecipe): InputValues {
  const defaults = Object.entries(format.inputs ?? {}).filter(([, input]) => input.default !== undefined);
  return Object.fromEntries(
    defaults.map(([name, input]) => [name, document.typedValue([...at, "inputs", name, "default"], input.default)]),
  );
}

export async function planRecipeFile(
  file: RecipeFile,
  read: ReadFile,
  given: InputValues,
  outer: Outer = OUTERMOST,
): Promise<Recipe> {
  if (isRuleFile(file)) return planRuleFile(file, outer);
  const document = YamlDocument.only(file.name, file.documents);
  if (isConfig(document)) {
    const remedy = "Give the name of one of its recipes.";
    throw new InputError("This is a config, not a recipe.", { where: { path: file.name }, remedy });
  }
  const format = conform(recipeFileFormat, document.value, document.style());
  const written = { name: file.name, format, document, at: [], read, languages: format.languages };
  return planRecipe(written, given, { ...outer, trail: [...outer.trail, file.name] });
}

export function isConfig({ value }: YamlDocument): boolean {
  return isMapping(value) && ("recipes" in value || "extends" in value);
}

/** One step for the whole file, because ast-grep matches all its rules against the same text. */
function planRuleFile(file: RecipeFile, outer: Outer): Recipe {
  const rules = rulesOf(file);
  // Rules for different languages may share an id.
  const options = { rules: Object.fromEntries(rules.map((rule, index) => [`${rule.id}#${index + 1}`, rule])) };
  const warnings = file.documents.flatMap((document) => document.warnings);
  return {
    name: file.name,
    description: rules.length === 1 ? rules[0]?.message : undefined,
    steps: [placed({ step: "apply-rules", options }, { ...outer, warnings }, { path: file.name })],
  };
}

function placed(
  { step, options }: Pick<PlannedStep, "step" | "options">,
  { filters, languages, warnings }: Outer,
  where: Location,
): PlannedStep {
  const isInDoubt = warnings.length > 0 && /\P{ASCII}/u.test(JSON.stringify(options));
  return { step, options, filters, languages, where, ...(isInDoubt && { warnings }) };
}

async function planUses(
  entry: { readonly uses: string; readonly with?: InputValues },
  at: KeyPath,
  scope: Scope,
  overrides: InputValues = {},
): Promise<Recipe> {
  const { document, read } = scope.written;
  const where = document.locate([...at, "uses"]);
  const file = await openRecipeFile(entry.uses, read, where);
  if (scope.trail.includes(file.name)) {
    const reason = `These recipes use each other in a circle: ${[...scope.trail, file.name].join(", ")}.`;
    throw new InputError(reason, { where, remedy: "Remove one `uses`." });
  }
  const typed = document.typedValues([...at, "with"], entry.with);
  const given = Object.entries(typed).map(([name, text]) => [name, fillInputs(text, scope.inputs, where)]);
  const used = await planRecipeFile(file, read, { ...Object.fromEntries(given), ...overrides }, scope);
  rejectUnknownInputs(entry.with ?? {}, used.inputs ?? [], document.locate([...at, "with"]));
  return used;
}

async function planEntry(entry: Record<string, unknown>, at: KeyPath, scope: Scope): Promise<readonly PlannedStep[]> {
  const { document } = scope.written;
  if ("uses" in entry) return (await planUses(conform(usesFormat, entry, document.style(at)), at, scope)).steps;

  const name = onlyKey(entry, (key) => document.locate(key ? [...at, key] : at));
  const where = document.locate([...at, name]);
  const step = await findStep(name, where);
  const value = entry[name] ?? {};
  // `- command: npm install` is short for the step's main option.
  const raw = isMapping(value) ? value : step.main && { [step.main]: value };
  if (!raw) {
    throw new InputError(`${name} takes a mapping of options.`, { where, remedy: "Write each as `name: value`." });
  }
  const options = resolveOptions(step, raw, {
    ...document.style([...at, name]),
    typedText: (path) => document.typedText([...at, name, ...path.slice(isMapping(value) ? 0 : 1)]),
    fill: (text, path) => fillInputs(text, scope.inputs, document.locate([...at, name, ...path])),
  });
  return [placed({ step: name, options }, scope, where)];
}

function onlyKey(entry: Record<string, unknown>, locate: (key?: string) => Location): string {
  const [name, second] = Object.keys(entry);
  if (name !== undefined && second === undefined) return name;
  throw new InputError("A step has one key, its name.", {
    where: locate(second),
    remedy: second ? `If "${second}" is an option of ${name}, indent it further.` : "Write it as `- NAME: OPTIONS`.",
  });
}
