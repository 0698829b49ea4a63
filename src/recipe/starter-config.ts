import { decodeText } from "../workspace/encoding.js";
import type { Workspace } from "../workspace/workspace.js";
import { isDataFile } from "./reading/data-file.js";
import type { ReadFile } from "./reading/recipe-file.js";

const HEADER = `# Each recipe keeps one pull request up to date, on the branch regraft/<name>.
# Try one with \`regraft run <name> --dry-run\`; \`regraft list\` shows the steps and built-in recipes.
recipes:
`;
const CODEMOD_EXAMPLE = `  # logger:
  #   on: { schedule: "0 6 * * 1" }
  #   files: ["src/**"]
  #   steps:
  #     - rewrite:
  #         language: typescript
  #         pattern: console.log($$$ARGS)
  #         replace: logger.info($$$ARGS)
`;

const MAX_FILES_OPENED = 40;
const SPEC_NAME_SIGNS = [/openapi|swagger/i, /api|swagger|spec|oas/i];
/** Specs in these folders describe someone else's API, or none. */
const SIDE_FOLDER = /(^|\/)(\.github|node_modules|vendor|third_party|tests?|__tests__|testdata|fixtures|examples?)\//i;
const VERSION_KEY = /(?:^["']?|[{,]\s*")(?:openapi|swagger)["']?\s*:\s*["']?[23]\.\d/m;
const PATHS_KEY = /\bpaths["']?\s*:/;
const TITLE = /\binfo["']?\s*:[\s\S]{0,20000}?\btitle["']?\s*:\s*["']?([^"'\r\n,}]+)/;
const FILLER_WORD = /^(the|api|apis|rest|http|web|public|swagger|openapi|spec|specification|v?\d.*)$/;
/** Each language, with the file that shows that a project is written in it. */
const SDK_LANGUAGES = [
  ["typescript", /^package\.json$/],
  ["python", /^(pyproject\.toml|setup\.py|requirements\.txt)$/],
  ["go", /^go\.mod$/],
] as const;

interface ProjectFiles {
  readonly paths: readonly string[];
  readonly read: ReadFile;
}

/** A config to start from: one that makes an SDK if there is a spec, or else an example. */
export async function starterConfig(workspace: Workspace): Promise<string> {
  const files: ProjectFiles = { paths: workspace.list(), read: async (path) => workspace.read(path)?.bytes };
  return (await sdkConfig(files))?.text ?? HEADER + CODEMOD_EXAMPLE;
}

/** Undefined if the project has no OpenAPI spec. */
export async function sdkConfig(files: ProjectFiles): Promise<{ spec: string; text: string } | undefined> {
  const found = await findSpec(files);
  if (!found) return undefined;
  const { paths } = files;
  const [chosen] = SDK_LANGUAGES.find(([, sign]) => paths.some((path) => sign.test(path))) ?? SDK_LANGUAGES[0];
  const recipes = SDK_LANGUAGES.map(([language]) => {
    const lines = [
      `${language}-sdk:`,
      "  steps:",
      "    - sdk:",
      `        spec: ${/^\w[\w./-]*$/.test(found.path) ? found.path : JSON.stringify(found.path)}`,
      `        language: ${language}`,
      `        output: ${freeFolder(`sdks/${language}`, paths)}`,
      `        name: ${nameOf(found.text)}`,
    ];
    return lines.map((line) => `  ${language === chosen ? "" : "# "}${line}\n`).join("");
  });
  return { spec: found.path, text: HEADER + recipes.join("\n") };
}

/** The likeliest names are opened first, and the shallowest among them. */
async function findSpec({ paths, read }: ProjectFiles): Promise<{ path: string; text: string } | undefined> {
  const rank = (path: string): number => SPEC_NAME_SIGNS.filter((sign) => !sign.test(path)).length;
  const depth = (path: string): number => path.split("/").length;
  const candidates = paths
    .filter((path) => isDataFile(path) && !SIDE_FOLDER.test(path))
    .sort((a, b) => rank(a) - rank(b) || depth(a) - depth(b) || a.localeCompare(b));
  for (const path of candidates.slice(0, MAX_FILES_OPENED)) {
    const bytes = await read(path);
    const text = bytes && decodeText(bytes)?.text;
    if (text && VERSION_KEY.test(text) && PATHS_KEY.test(text)) return { path, text };
  }
  return undefined;
}

/** "The Acme Billing API" gives "acme". */
function nameOf(spec: string): string {
  const title = (TITLE.exec(spec)?.[1] ?? "").normalize("NFKD").replace(/\p{M}/gu, "");
  const words = title.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return words.find((word) => !FILLER_WORD.test(word)) ?? "api";
}

function freeFolder(wanted: string, paths: readonly string[]): string {
  const isTaken = paths.some((path) => `${path}/`.startsWith(`${wanted}/`));
  return isTaken ? freeFolder(`${wanted}-generated`, paths) : wanted;
}
