import { expect, it } from "vitest";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";

it.each([
  [
    "takes the other quote",
    'get($K, "")',
    `f"{id(k)}" + f'{id(k)}' + id(k)`,
    `f"{get(k, '')}" + f'{get(k, "")}' + get(k, "")`,
    0,
  ],
  ["keeps it in triple quotes", 'get($K, "")', 'f"""{id(k)}"""', 'f"""{get(k, "")}"""', 0],
  ["warns if it has both", `get($K, "'")`, 'f"{id(k)}"', `f"{get(k, "'")}"`, 1],
  ["warns of a capture's quotes", 'f"{$K}!"', 'id(d["k"]) + id(k)', 'f"{d["k"]}!" + f"{k}!"', 1],
  ["does not warn a file that nests them already", 'f"{$K}"', 'id(d["k"]), f"{"a"}"', 'f"{d["k"]}", f"{"a"}"', 0],
])("a replacement in an f-string %s", async (_title, replace, before, after, warnings) => {
  const folder = folderWith({ "a.py": `x = ${before}\n` });
  const report = await runStep(folder, "rewrite", { language: "python", pattern: "id($K)", replace });
  expect(folder.read("a.py")).toBe(`x = ${after}\n`);
  expect((report?.notes ?? []).filter(({ message }) => message.includes("Python 3.12"))).toHaveLength(warnings);
});
