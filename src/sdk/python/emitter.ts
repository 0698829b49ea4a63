import { runtimeFiles } from "../emit/runtime-files.js";
import type { Emitter } from "../emitter.js";
import type { Api } from "../model/api.js";
import { clientModule } from "./client.js";
import { packageFile } from "./layout.js";
import { readme, reference } from "./manual.js";
import { naming } from "./naming.js";
import { pyproject, rootIndex } from "./project.js";
import { resourceFiles } from "./resources/modules.js";
import { typeFiles } from "./types/modules.js";

export const emitter: Emitter = {
  naming,
  emit,
  version: { path: "pyproject.toml", pattern: /^version\s*=\s*["']([^"']+)["']/m },
  packageNames: { pattern: /^[a-z\d](?:[\w.-]*[a-z\d])?$/i, example: "acme-sdk" },
  extensions: [".py", ".pyi"],
};

function emit(api: Api): Map<string, string> {
  const files = new Map([
    ["pyproject.toml", pyproject(api)],
    ["README.md", readme(api)],
    ["api.md", reference(api)],
    [packageFile(api.name, "__init__.py"), rootIndex(api)],
    [packageFile(api.name, "_client.py"), clientModule(api)],
    [packageFile(api.name, "py.typed"), ""],
    ...resourceFiles(api),
    ...typeFiles(api),
  ]);
  for (const [name, text] of runtimeFiles("python/core", ".py")) files.set(packageFile(api.name, "_core", name), text);
  return files;
}
