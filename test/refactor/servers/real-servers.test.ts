import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { packagePath } from "../../../src/package-files.js";
import { recipeOfStep } from "../../../src/recipe/arguments/step-options.js";
import { findStep } from "../../../src/recipe/registry.js";
import { runRecipe } from "../../../src/recipe/run.js";
import { localHost } from "../../../src/workspace/local-host.js";
import { type Folder, folderWith } from "../../support/folder.js";
import { runStep, workspaceOf } from "../../support/steps.js";
import { describeWith } from "../../support/toolchain.js";
import { expectRefused, expectRenamed, type MarkedFiles } from "../marked-files.js";

const SLOW = { timeout: 180_000 };

function run(folder: Folder, command: string) {
  return execFileSync("sh", ["-c", command], { cwd: folder.root, encoding: "utf8" }).trim();
}

/** Syntax alone must refuse, so that it is the server that is tested. */
async function expectRenamedByServer(files: MarkedFiles, to: string) {
  await expectRefused("rename", files, /cannot be resolved for sure/, { to });
  return (await expectRenamed(files, to, { lsp: "auto" })).folder;
}

describeWith(["typescript-language-server"], "typescript-language-server", () => {
  const project = {
    "shapes.ts": `
      export abstract class Shape { abstract ‹size›(): number; }
      export class Square extends Shape { ‹size›() { return 4; } }
      export class Box { size() { return 1; } }`,
    "pick.ts": "export function pick<T, R>(all: T[], by: (one: T) => R) { return all.map(by); }",
    "main.ts": `
      import { pick } from "./pick.js";
      import { Box, Square } from "./shapes.js";
      export const all = ["é😀", pick([new Square()], (one) => one.‹size›()), pick([new Box()], (one) => one.size())];`,
    "tsconfig.json": `{ "compilerOptions": { "strict": true, "noEmit": true, "module": "nodenext", "lib": ["es2022"], "types": [] } }`,
  };

  it("renames a method, and the project builds", SLOW, async () => {
    expect(run(await expectRenamedByServer(project, "area"), packagePath("node_modules/.bin/tsc"))).toBe("");
  });

  it("does not take a package that an alias may hide for the one that is meant", SLOW, async () => {
    const files = {
      "src/units.ts": "export function ‹convert›() {}",
      "main.ts": 'import { convert } from "units";\nconvert();',
      "node_modules/units/index.d.ts": "export function convert(): void;",
    };
    await expectRefused("rename", files, /main.ts:1: import/, { to: "toMiles", lsp: "auto" });
  });

  it("sees staged edits, and settles a safe-delete", SLOW, async () => {
    const use = (type: string) =>
      `import { A, B } from "./a";\nconst on = <T>(x: T, f: (x: T) => void) => f(x);\non(new ${type}(), (x) => x.run());\n`;
    const folder = folderWith({
      "a.ts": "export class A {\n  run() {}\n}\nexport class B {\n  run() {}\n}\n",
      "b.ts": use("A"),
    });
    const workspace = workspaceOf(folder);
    workspace.writeText("b.ts", use("B"));
    const recipe = recipeOfStep(await findStep("safe-delete"), {
      options: { name: "run", file: "a.ts", lines: 2 },
      paths: [],
    });
    await runRecipe(recipe, { workspace, host: localHost({ cache: false }) });
    expect(workspace.readText("a.ts")).toBe("export class A {\n}\nexport class B {\n  run() {}\n}\n");
    expect(folder.read("b.ts")).toBe(use("A"));
  });
});

describeWith(["pyright-langserver", "python3"], "pyright", () => {
  const shapes = `
    class Shape:
        def ‹size›(self): return 0
    class Square(Shape):
        def ‹size›(self): return 4
    class Box:
        def size(self): return 1`;

  it("renames a method, and the program runs", SLOW, async () => {
    const main = `
      from shapes import Box, Square
      pair = (Square(), Box())
      print([pair[0].‹size›()], pair[1].size())`;
    const folder = await expectRenamedByServer({ "shapes.py": shapes, "main.py": main }, "area");
    expect(run(folder, "python3 -B main.py")).toBe("[4] 1");
  });

  it("refuses where the server does not know either", SLOW, async () => {
    const files = { "shapes.py": shapes, "main.py": "def measure(thing): return thing.size()" };
    await expectRefused("rename", files, /main.py:1: def measure/, { to: "area", lsp: "always" });
  });
});

describeWith(["gopls", "go"], "gopls", () => {
  it("renames a method, and the program runs", SLOW, async () => {
    const files = {
      "shapes/shapes.go": `
        package shapes
        type Shape interface{ ‹Size›() int }
        type Square struct{}
        func (Square) ‹Size›() int { return 4 }
        type Box struct{}
        func (Box) Size(scale int) int { return scale }
        func First[T any](all ...T) T { return all[0] }`,
      "go.mod": "module demo\n\ngo 1.22",
      "main.go": `
        package main
        import "demo/shapes"
        func main() {
          var shape shapes.Shape = shapes.Square{}
          if shapes.First(shape).‹Size›()+shapes.First(shapes.Box{}).Size(1) != 5 { panic("wrong") }
        }`,
    };
    expect(run(await expectRenamedByServer(files, "Area"), "go run .")).toBe("");
  });
});

describeWith(["clangd", "g++"], "clangd", () => {
  const header = `
    struct Shape { virtual int ‹size›() const = 0; };
    struct Square : Shape { int ‹size›() const override; };
    struct Box { int size() const { return 1; } };`;

  it("renames a virtual method, and the program runs", SLOW, async () => {
    const files = {
      "shapes.hpp": header,
      "shapes.cpp": `#include "shapes.hpp"\nint Square::‹size›() const { return 4; }`,
      "main.cpp": `#include "shapes.hpp"\nint main() { Square s; Shape& any = s; return any.‹size›() + s.‹size›() + Box().size() - 9; }`,
    };
    const { folder } = await expectRenamed(files, "area", { lsp: "auto" });
    expect(run(folder, "g++ *.cpp && ./a.out")).toBe("");
  });

  it("renames a C function, with a compilation database", SLOW, async () => {
    const folder = folderWith({
      "a.h": "int rate(void);\n",
      "a.c": '#include "a.h"\nint rate(void) { return RATE; }\n',
    });
    const commands = [{ directory: folder.root, file: folder.path("a.c"), arguments: ["cc", "-DRATE=1", "-c", "a.c"] }];
    folder.write({ "build/compile_commands.json": JSON.stringify(commands) });
    await runStep(folder, "rename", { name: "rate", to: "share", file: "a.h" });
    expect(folder.read("a.c")).toContain("int share(void)");
    expect(Object.keys(folder.snapshot())).toEqual(["a.c", "a.h", "build/compile_commands.json"]);
  });

  it("refuses a use that the server passes over", SLOW, async () => {
    const files = { "a.c": "int ‹rate›(void);\n#ifdef OLD\nint old(void) { return rate(); }\n#endif" };
    await expectRefused("rename", files, /a.c:3.*cannot be resolved/, { to: "share", lsp: "auto" });
  });
});
