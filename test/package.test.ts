import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { packagePath } from "../src/package-files.js";
import { folderWith } from "./support/folder.js";

const manifest = JSON.parse(fs.readFileSync(packagePath("package.json"), "utf8"));

it("works from the packed files, with no dependency but the declared ones", () => {
  const folder = folderWith({
    "a.rb": "File.exists?(a)\n",
    "main.mts":
      'import { parse } from "regraft";\n\nconst file = await parse("f(1)", "python");\nconst kind: string = file.root.kind;\nconsole.log(kind);\n',
  });
  const exec = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: folder.root, encoding: "utf8", stdio: "pipe" });
  const tsc = packagePath("node_modules/.bin/tsc");
  const installed = folder.path("node_modules/regraft");

  // Packed from a copy: packing runs the build, which would take dist/ from under the other tests.
  const staging = folderWith({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  exec(tsc, "--project", packagePath("tsconfig.types.json"), "--outDir", staging.path("types"));
  for (const entry of [...manifest.files.filter((name: string) => name !== "types"), ".gitignore"]) {
    fs.cpSync(packagePath(entry), staging.path(entry), { recursive: true });
  }
  const [{ files }] = JSON.parse(exec("npm", "pack", staging.root, "--dry-run", "--json"));
  for (const file of files) fs.cpSync(staging.path(file.path), path.join(installed, file.path));
  for (const name of Object.keys(manifest.dependencies)) {
    fs.mkdirSync(path.dirname(folder.path(`node_modules/${name}`)), { recursive: true });
    fs.symlinkSync(packagePath("node_modules", name), folder.path(`node_modules/${name}`));
  }

  exec(process.execPath, path.join(installed, manifest.bin.regraft), "run", "ruby/exist");
  expect(folder.read("a.rb")).toBe("File.exist?(a)\n");
  const compiled = exec(tsc, "--strict", "--module", "nodenext", "--target", "es2022", "--listFiles", "main.mts");
  // Its types need those of no other package, not even Node's.
  expect(compiled).not.toMatch(/web-tree-sitter|zod|@types\//);
  expect(exec(process.execPath, "main.mjs")).toBe("module\n");
  expect(fs.readdirSync(path.join(installed, "schema"))).toEqual(["config.json", "recipe.json"]);
  expect(fs.existsSync(path.join(installed, "grammars/licenses/NOTICE.txt"))).toBe(true);
});
