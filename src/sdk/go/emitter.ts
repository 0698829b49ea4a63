import { usualSecurity } from "../emit/defaults.js";
import { runtimeFiles } from "../emit/runtime-files.js";
import type { Emitter } from "../emitter.js";
import type { Api, Resource } from "../model/api.js";
import type { Home } from "../model/types.js";
import { clientFile, credentialsFile, versionFile } from "./client.js";
import { readme, reference } from "./manual.js";
import { modulePath, naming, packageName } from "./naming.js";
import { serviceDeclarations } from "./services/service.js";
import { GoFile } from "./source/file.js";
import { declaration, selfHoldingFields } from "./types/declarations.js";

const RUNTIME_MODULE = "example.com/runtime";
const RUNTIME_PACKAGES = [
  "",
  "apierror/",
  "internal/codec/",
  "internal/paging/",
  "internal/request/",
  "internal/wire/",
  "option/",
  "pagination/",
  "param/",
  "streaming/",
];

export const emitter: Emitter = {
  naming,
  emit,
  version: { path: "version.go", pattern: /^const Version = "([^"]+)"/m },
  packageNames: { pattern: /^[\w.~-]+(?:\/[\w.~-]+)*$/, example: "github.com/acme/acme-go" },
  extensions: [".go"],
};

function emit(api: Api): Map<string, string> {
  const files = new Map([
    ["go.mod", `module ${modulePath(api)}\n\ngo 1.24\n`],
    ["README.md", readme(api)],
    ["api.md", reference(api, fileOf)],
    ["client.go", clientFile(api)],
    ["version.go", versionFile(api)],
    ...homeFiles(api),
    ...runtime(api),
  ]);
  if (api.authSchemes.length > 0) files.set("option/credentials.go", credentialsFile(api));
  return files;
}

/** The ending keeps a name such as `test` or `linux` from being read as a build constraint. */
function fileOf({ kind, slug }: Home): string {
  return `${slug}_${kind === "resource" ? "service" : "types"}.go`;
}

function homeFiles(api: Api): [string, string][] {
  const security = usualSecurity(api);
  const selfHolding = selfHoldingFields(api);
  const write = (home: Home, resource?: Resource): [string, string] => {
    const file = new GoFile(api);
    const service = resource ? serviceDeclarations(resource, file, security) : [];
    return [fileOf(home), file.text([...service, ...home.types.map((type) => declaration(type, file, selfHolding))])];
  };
  return [...api.resources.map((resource) => write(resource, resource)), ...api.schemas.map((home) => write(home))];
}

function runtime(api: Api): [string, string][] {
  return RUNTIME_PACKAGES.flatMap((folder) =>
    [...runtimeFiles(`go/${folder}`, ".go")].map(([name, text]): [string, string] => [
      folder + name,
      text
        .replaceAll(RUNTIME_MODULE, () => modulePath(api))
        .replace(/^package runtime$/m, `package ${packageName(api.name)}`),
    ]),
  );
}
