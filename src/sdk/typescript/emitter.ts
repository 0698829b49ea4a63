import { usualSecurity } from "../emit/defaults.js";
import { apiPhrase } from "../emit/manual.js";
import { runtimeFiles } from "../emit/runtime-files.js";
import { type Emitter, FIRST_VERSION } from "../emitter.js";
import type { Api } from "../model/api.js";
import type { Home } from "../model/types.js";
import { kebabCase } from "../naming/words.js";
import { clientFile } from "./client.js";
import { readme, reference } from "./manual.js";
import { clientName, ERROR_CLASSES, naming } from "./naming.js";
import { resourceFile } from "./resource.js";
import { bracketed, WIDTH } from "./syntax.js";
import { moduleOf, schemaFile } from "./types.js";

const TSCONFIG = `{
  "compilerOptions": {
    "target": "es2022",
    "lib": ["es2022", "dom"],
    "module": "nodenext",
    "strict": true,
    "declaration": true,
    "skipLibCheck": true,
    "rootDir": "src",
    "outDir": "dist"
  },
  "include": ["src"]
}
`;

export const emitter: Emitter = {
  naming,
  version: { path: "package.json", pattern: /"version"\s*:\s*"([^"]+)"/ },
  packageNames: { pattern: /^(?:@[\w.~-]+\/)?[a-z\d][a-z\d_.~-]*$/, example: "@acme/sdk" },
  extensions: [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"],
  emit(api): Map<string, string> {
    const packageName = api.packageName ?? kebabCase(api.name);
    const security = usualSecurity(api);
    const files = new Map([
      [".gitignore", "dist/\nnode_modules/\n"],
      ["README.md", readme(api, packageName)],
      ["api.md", reference(api)],
      ["package.json", manifest(api, packageName)],
      ["tsconfig.json", TSCONFIG],
      ["src/client.ts", clientFile(api, security)],
      ["src/index.ts", indexFile(api)],
    ]);
    for (const [name, text] of runtimeFiles("typescript", ".ts")) files.set(`src/core/${name}`, text);
    for (const resource of api.resources) files.set(`src/${moduleOf(resource)}.ts`, resourceFile(resource, security));
    for (const home of api.schemas) files.set(`src/${moduleOf(home)}.ts`, schemaFile(home));
    if (api.resources.length > 0) files.set("src/resources/index.ts", barrel(api.resources, "export *"));
    if (api.schemas.length > 0) files.set("src/types/index.ts", barrel(api.schemas, "export type *"));
    return files;
  },
};

function manifest(api: Api, name: string): string {
  const fields = {
    name,
    version: FIRST_VERSION,
    description: `The TypeScript library for ${apiPhrase(api)}`,
    type: "module",
    main: "./dist/index.js",
    types: "./dist/index.d.ts",
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" }, "./*": "./dist/*.js" },
    files: ["dist", "api.md"],
    sideEffects: false,
    engines: { node: ">=20" },
    scripts: { build: "tsc", prepare: "npm run build" },
    devDependencies: { typescript: "^5.5.0" },
  };
  return `${JSON.stringify(fields, null, 2)}\n`;
}

function indexFile(api: Api): string {
  const client = clientName(api.name);
  const lines = [
    `export { ${client}, ${client} as default, type ClientOptions } from "./client.js";`,
    'export { APIPromise, type WithResponse } from "./core/api-promise.js";',
    'export type { Uploadable } from "./core/body.js";',
    bracketed("export {", ERROR_CLASSES, '} from "./core/errors.js";', WIDTH),
    'export type { APIRequest, RequestOptions } from "./core/options.js";',
    'export { PagePromise } from "./core/pagination.js";',
    'export { Stream } from "./core/streaming.js";',
    api.resources.length > 0 && 'export * from "./resources/index.js";',
    api.schemas.length > 0 && 'export type * from "./types/index.js";',
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}

function barrel(homes: readonly Home[], statement: string): string {
  const stems = homes.map((home) => moduleOf(home).split("/")[1]).sort();
  return stems.map((stem) => `${statement} from "./${stem}.js";\n`).join("");
}
