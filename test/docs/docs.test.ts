import fs from "node:fs";
import path from "node:path";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { editorSchemas } from "../../scripts/reference/json-schema.js";
import { referenceFiles } from "../../scripts/reference/pages.js";
import { packagePath } from "../../src/package-files.js";
import { builtInIds, readBuiltIn } from "../../src/recipe/reading/built-ins.js";
import { parseConfig } from "../../src/recipe/reading/config.js";
import { recipeFileFormat } from "../../src/recipe/reading/formats.js";
import { planRecipeFile } from "../../src/recipe/reading/plan.js";
import { YamlDocument } from "../../src/recipe/reading/yaml-document.js";
import { runRecipeTests } from "../../src/recipe/recipe-tests.js";
import { checkRecipe, configProblems, sampleInputs } from "../../src/recipe/validate.js";
import { localHost } from "../../src/workspace/local-host.js";

const read = (file: string) => fs.readFileSync(packagePath(file), "utf8");
const docs = fs
  .readdirSync(packagePath("docs"), { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".md"));
const pages = ["README.md", ...docs.map((file) => `docs/${file}`)];
const reference = await referenceFiles();
const schemas = await editorSchemas();
const ajv = new Ajv({ strict: false });
const editors = { config: ajv.compile(schemas.config), recipe: ajv.compile(schemas.recipe) };

describe("the reference", () => {
  it.each(Object.keys(reference))("%s is current (if not, run `npm run reference`)", (file) => {
    expect(read(file)).toBe(reference[file]);
  });

  it("lists every variable of its own that the source reads", () => {
    const sources = fs.readdirSync(packagePath("src"), { recursive: true, encoding: "utf8" });
    const variables = sources
      .filter((file) => file.endsWith(".ts"))
      .flatMap((file) => read(`src/${file}`).match(/(?<=process\.env\.)REGRAFT_\w+/g) ?? []);
    expect(variables).toContain("REGRAFT_DEBUG");
    for (const variable of variables) expect(reference["docs/reference/environment.md"]).toContain(variable);
  });

  it("gives every key a meaning", () => {
    expect(
      Object.values(reference)
        .join("")
        .match(/^\| `.*\| (|Required\.|Default: \S+) \|$/gm),
    ).toBeNull();
  });

  it("has a schema that takes the built-in recipes and refuses a misspelling", () => {
    expect(builtInIds().filter((id) => !editors.recipe(parse(String(readBuiltIn(id)), { merge: true })))).toEqual([]);
    expect(editors.config({ recipes: { a: { steps: [{ "move-file": { path: "a", too: "b" } }] } } })).toBe(false);
  });
});

const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```yaml\n(.*?)^```/gms)]
    .map(([, text = ""], index) => ({ name: `${page} example ${index + 1}`, text }))
    .filter(({ text }) => /^(recipes|steps|extends|sweeps|share|rule):/m.test(text)),
);

it.each(examples)("$name validates", async ({ name, text }) => {
  // A path that an example names stands for any recipe of the reader's.
  const source = { read: async () => Buffer.from("steps: [delete-file: a]") };
  const file = { name, documents: YamlDocument.parseAll(name, Buffer.from(text)) };
  const value = file.documents[0]?.value;
  if (!/^(steps|rule):/m.test(text)) {
    expect(await configProblems(await parseConfig(YamlDocument.only(name, file.documents), source))).toEqual([]);
    expect(editors.config(value), ajv.errorsText(editors.config.errors)).toBe(true);
    return;
  }
  const recipe = await planRecipeFile(file, source.read, sampleInputs(recipeFileFormat.safeParse(value).data?.inputs));
  await expect(checkRecipe(recipe)).resolves.toBeUndefined();
  if (!/^steps:/m.test(text)) return;
  expect(editors.recipe(value), ajv.errorsText(editors.recipe.errors)).toBe(true);
  const results = await runRecipeTests(file, { ...source, host: localHost({ cache: false }) });
  expect(results.filter(({ failure }) => failure)).toEqual([]);
});

it.each(pages)("the links of %s lead somewhere", (page) => {
  const prose = read(page)
    .replace(/^(`{3,}).*?^\1/gms, "")
    .replace(/`[^`\n]*`/g, "");
  const broken = [...prose.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, target = "", anchor]) => {
    const file = target ? path.join(path.dirname(page), target) : page;
    if (!fs.existsSync(packagePath(file))) return true;
    const slug = (heading: string) =>
      heading
        .toLowerCase()
        .replace(/^#+ |[^\w -]/g, "")
        .replaceAll(" ", "-");
    return (
      anchor !== undefined &&
      !read(file)
        .match(/^#+ .*/gm)
        ?.map(slug)
        .includes(anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
