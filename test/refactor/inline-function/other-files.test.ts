// In each project the first file defines `f`. `‹before→after›` marks what changes.

import { describe, expect, it } from "vitest";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";

type Files = Record<string, string>;

const sideOf = (files: Files, side: "$1" | "$2") =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replace(/‹([^→]*)→([^›]*)›/g, side)]));

async function inlineIn(files: Files, options = {}) {
  const folder = folderWith(sideOf(files, "$1"));
  const request = { name: "f", file: Object.keys(files)[0], delete: true, ...options };
  const report = await runStep(folder, "inline-function", request);
  const after = Object.fromEntries(Object.keys(files).map((file) => [file, folder.read(file)]));
  expect(after).toEqual(sideOf(files, "$2"));
  return report;
}

it.each<[string, Files]>([
  [
    "imports what the body names, and follows an alias",
    {
      "lib/tax.ts":
        '‹import { round } from "./round";\n\n→›export const RATE = 2;\n‹export function f(n: number) {\n  return round(n * RATE);\n}\n→›',
      "lib/round.ts": "export const round = Math.round;\n",
      "main.ts":
        '‹→import { round } from "./lib/round";\n›import { ‹f as tax→RATE› } from "./lib/tax";\n\nuse(‹tax(1)→round(1 * RATE)›);\n',
    },
  ],
  [
    "names through a namespace, in the caller's indentation",
    {
      "a.ts": "export const MAX = 2;\n‹export function f(n: number) {\n\tif (n > MAX) {\n\t\tlog({ MAX });\n\t}\n}\n→›",
      "b.ts":
        'import * as a from "./a";\nfunction g() {\n  ‹a.f(1);→if (1 > a.MAX) {\n    log({ MAX: a.MAX });\n  }›\n}\n',
    },
  ],
  [
    "takes the function out of export lists",
    {
      "a.js": "const one = 1;\n‹function f() {\n  return 2;\n}\n→›module.exports = { one‹, f→› };\n",
      "b.js": 'const { one‹, f→› } = require("./a");\nuse(one, ‹f()→2›);\n',
    },
  ],
  [
    "goes on loading a module that does something",
    {
      "a.ts": "register();\nexport const one = 1;\n‹export const f = () => 2;\n→›",
      "b.ts": 'import ‹{ f } from →›"./a";\n\nuse(‹f()→2›);\n',
    },
  ],
  [
    "moves a Python import along",
    {
      "shop/tax.py":
        '‹import math\n\n→›__all__ = [‹"f", →›"RATE"]\nRATE = 2\n‹def f(n):\n    return math.ceil(n * RATE)\n→›',
      "main.py": "‹→import math\n\n›from shop.tax import ‹f→RATE›\n\nprint(‹f(1)→math.ceil(1 * RATE)›)\n",
    },
  ],
  [
    "spells a relative Python import out",
    {
      "shop/tax.py": "‹from .rates import VAT\n\n→›ONE = 1\n‹def f(n):\n    return n * VAT\n→›",
      "shop/rates.py": "VAT = 2\n",
      "shop/__init__.py": "",
      "main.py": "import shop.tax\n‹→from shop.rates import VAT\n›\nprint(‹shop.tax.f(1)→1 * VAT›, shop.tax.ONE)\n",
    },
  ],
  [
    "gives the whole path in a Rust module that does not see the file's imports",
    {
      "geo.rs": "pub const PI: f64 = 3.0;\n‹pub fn f() -> f64 {\n    PI\n}\n→›",
      "main.rs":
        "mod geo;\nuse geo::PI;\nmod inner {\n    fn g() -> f64 {\n        ‹crate::geo::f()→crate::geo::PI›\n    }\n}\n",
    },
  ],
  [
    "keeps a local from hiding the module that qualifies a name",
    {
      "tax.py": "RATE = 2\n‹def f(n):\n    tax = n * RATE\n    return tax + RATE\n→›",
      "main.py":
        "import tax\n‹from tax import f\n→›\ndef g():\n    ‹return f(1)→tax2 = 1 * tax.RATE\n    return tax2 + tax.RATE›\n",
    },
  ],
  [
    "stays in a Go package",
    {
      "a.go":
        'package a\n\n‹import "strings"\n\n→›const mark = "!"\n‹\nfunc f(s string) string { return strings.ToUpper(s) + mark }\n→›',
      "b.go": 'package a\n\n‹→import "strings"\n\n›var loud = ‹f("a")→strings.ToUpper("a") + mark›\n',
    },
  ],
  [
    "qualifies a Java constant, and brings a wildcard along",
    {
      "a/A.java":
        "package a;\n\nimport java.util.*;\n\npublic class A {\n  public static final int N = 2;\n‹  public static Object f() { return List.of(N); }\n→›}\n",
      "B.java":
        "‹import static a.A.f;→import a.A;\nimport java.util.*;›\n\nclass B {\n  Object o = ‹f()→List.of(A.N)›;\n}\n",
    },
  ],
  [
    "adds the using of an extension method",
    {
      "A.cs":
        "using System.Linq;\n\nstatic class A {\n  public const int N = 2;\n‹  public static int f(int[] all) => all.Sum();\n→›}\n",
      "B.cs": "using System;\n‹→using System.Linq;\n›\nclass B {\n  int G(int[] all) => ‹A.f(all)→all.Sum()›;\n}\n",
    },
  ],
  [
    "uses a Rust constant by its path",
    {
      "geo.rs": "pub const PI: f64 = 3.0;\n‹pub fn f(r: f64) -> f64 {\n    PI * r\n}\n→›",
      "main.rs": "mod geo;\nmod report;\n",
      "report.rs": "use crate::geo::‹f→PI›;\n\nfn g(r: f64) -> f64 {\n    ‹f(r)→PI * r›\n}\n",
    },
  ],
  [
    "qualifies a Ruby constant",
    {
      "tax.rb": "module Tax\n  RATE = 2\n‹  def self.f(n)\n    n * RATE\n  end\n→›end\n",
      "main.rb": 'require_relative "tax"\nputs ‹Tax.f(1)→1 * Tax::RATE›\n',
    },
  ],
])("%s", async (_title, files) => {
  await inlineIn(files);
});

it("drops the import of a Go package that is no longer named", async () => {
  await inlineIn(
    {
      "a/a.go": "package a\n\ntype T int\n‹\nfunc F(n int) int { return n + 1 }\n→›",
      "main.go": 'package main\n\n‹import "example.com/x/a"\n\n→›var two = ‹a.F(1)→1 + 1›\n',
      "go.mod": "module example.com/x\n",
    },
    { name: "F" },
  );
});

it.each<[string, Files]>([
  [
    "out of reach",
    { "a.ts": "const k = 1;\nexport const f = () => k;\n", "b.ts": 'import { f } from "./a";\nf().x;\n' },
  ],
  [
    "out of reach",
    { "a.ts": "export const f = () => Date.now();\n", "b.ts": 'import { f } from "./a";\nclass Date {}\nuse(f());\n' },
  ],
  ["out of reach", { "a.py": "n = 0\ndef f():\n    return n\nn = 1\n", "b.py": "from a import f, n\nprint(f())\n" }],
  ["`__name__` would mean", { "a.py": "def f():\n    return __name__\n", "b.py": "import a\nprint(a.f())\n" }],
  [
    "only one is TypeScript",
    { "a.ts": "export const f = () => 1;\n", "b.js": 'import { f } from "./a";\nuse(f());\n' },
  ],
  [
    "`n` is private",
    {
      "a/A.java": "package a;\npublic class A { static int n; public static int f() { return n; } }\n",
      "B.java": "class B { int m = a.A.f(); }\n",
    },
  ],
  [
    "`x` is private",
    {
      "a.rs": "pub struct P { x: i32 }\npub fn f(p: &P) -> i32 { p.x }\n",
      "main.rs": "mod a;\nfn g(p: &a::P) -> i32 { a::f(p) }\n",
    },
  ],
  [
    "`out.flush().ok()` may be out of reach",
    {
      "a.rs": "use std::io::Write;\npub fn f(out: &mut std::io::Stdout) { out.flush().ok(); }\n",
      "main.rs": "mod a;\nfn g(out: &mut std::io::Stdout) { a::f(out); }\n",
    },
  ],
  ["would be frozen", { "a.rb": 'def f\n  "x"\nend\n', "b.rb": '# frozen_string_literal: true\nf << "y"\n' }],
])("refuses with %j", async (words, files) => {
  await expect(inlineIn(files)).rejects.toThrow(words);
});

describe("without --delete", () => {
  it("leaves a whole file as it was if one of its calls must stay, and says why", async () => {
    const report = await inlineIn(
      {
        "a.ts": "export function f(n: number) {\n  log(n);\n  return n;\n}\n‹f(1)→log(1)›;\n",
        "b.ts": 'import { f } from "./a";\nuse(f(2), a?.b(f(3)));\n',
      },
      { delete: false },
    );
    expect(report?.summary).toBe("Inlined 1 call of `f`, and kept its definition.");
    expect(report?.notes).toMatchObject([
      { level: "warning", where: { path: "b.ts", line: 2 }, message: expect.stringContaining("needs statements") },
      { level: "warning", where: { path: "b.ts", line: 2 } },
    ]);
  });

  it("finds a default export under any name", async () => {
    await inlineIn(
      {
        "a.ts": "export default function f() {\n  return 1;\n}\n",
        "b.ts": '‹import one from "./a";\n\n→›use(‹one()→1›);\n',
      },
      { delete: false },
    );
  });

  it("takes the file and the line of a call", async () => {
    await inlineIn(
      {
        "a.py": "def f(n):\n    return n + 1\nprint(f(1))\n",
        "b.py": "from a import f\nprint(f(2))\nprint(‹f(3)→3 + 1›)\n",
      },
      { file: "b.py", only: 3, delete: false },
    );
  });

  it("keeps an import that another file takes from here", async () => {
    await inlineIn(
      {
        "a.py": "def f():\n    return 1\n",
        "b.py": "from a import f\nprint(‹f()→1›)\n",
        "c.py": "from b import f\nuse(f)\n",
      },
      { delete: false },
    );
  });
});
