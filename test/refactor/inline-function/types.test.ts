// The signature gives arguments and results their types, and the body may need those and no others.

import { describe, expect, it } from "vitest";
import { applies, refuses } from "../cases.js";
import { inline } from "./support.js";

const typescript = (definition: string, parameters: string, use: string) =>
  `${definition}\nfunction g(${parameters}) {\n  ${use}\n}`;

it.each([
  [
    "an optional member deep in the type",
    "a.ts",
    typescript(
      "function f(all: { key: Key; always?: boolean }[]) { return all.some((p) => p.always); }",
      "pairs: Pair[]",
      "use(f(pairs));",
    ),
    "const all: { key: Key; always?: boolean }[] = pairs;",
  ],
  [
    "a string that is compared",
    "a.ts",
    typescript('function f(kind: string) { return kind === "c"; }', 'kind: "a" | "b"', "use(f(kind));"),
    '(kind as string) === "c"',
  ],
  [
    "a string that is copied and then assigned",
    "a.ts",
    typescript('function f(s: string) { let out = s; out += "!"; use(out); }', "kind: Kind", "f(kind);"),
    "let out = kind as string;",
  ],
  [
    "a list that is given another kind of element",
    "a.ts",
    typescript("function f(list: (string | number)[]) { list.push(1); }", "words: string[]", "f(words);"),
    "const list: (string | number)[] = words;",
  ],
  [
    "an argument of type any",
    "a.ts",
    typescript("function f(xs: number[]) { return xs.map((x) => x + 1); }", "", 'use(f(JSON.parse("[]")));'),
    'const xs: number[] = JSON.parse("[]");',
  ],
  [
    "a result that decides the type of a list",
    "a.ts",
    typescript("function f(): Shape { return new Square(); }", "", "const shapes = [f()];"),
    "const result: Shape = new Square();",
  ],
  [
    "the overloads of a supertype",
    "A.java",
    "class A {\n  static void f(Collection<Integer> all, int n) { all.remove(n); }\n  void g(List<Integer> list) {\n    f(list, 0);\n  }\n}",
    "Collection<Integer> all = list;",
  ],
  [
    "a constant that is handed through",
    "a.go",
    "package a\nfunc f(n int) int { return n }\nvar half = f(7) / 2.0",
    "int(7) / 2.0",
  ],
  [
    "a result that becomes a constant",
    "a.go",
    "package a\nfunc f(n int) int { return n / 2 }\nvar x = f(7) * 3 / 2.0",
    "int(7/2) * 3 / 2.0",
  ],
  [
    "a member of an enum",
    "a.ts",
    typescript(
      "enum Colour { Red, Blue }\nfunction f(c: Colour) { return c === Colour.Red; }",
      "",
      "use(f(Colour.Blue));",
    ),
    "const c = Colour.Blue as Colour;",
  ],
  [
    "a field that is compared",
    "a.ts",
    typescript("function f(r: { status: number }) { return r.status === 200; }", "gone: Gone", "use(f(gone));"),
    "const r: { status: number } = gone;",
  ],
  [
    "results that the caller returns with no type of its own",
    "a.ts",
    typescript(
      'function f(n: number): Shape {\n  log(n);\n  if (n) return { kind: "circle" };\n  return { kind: "dot" };\n}',
      "",
      "return f(1);",
    ),
    "let result: Shape;",
  ],
  [
    "a type of several lines",
    "a.ts",
    typescript("function f(\n  p: {\n    b?: number;\n  },\n) { return p.b; }", "q: Q", "use(f(q));"),
    "  const p: {\n    b?: number;\n  } = q;",
  ],
])("keeps the type for %s", async (_title, file, source, expected) => {
  const { text, refusal } = await inline(file, source);
  expect(refusal ?? text).toContain(expected);
});

it("needs no variable to read a plain field of a subtype", async () => {
  const source = typescript(
    "interface Item { price: number }\nfunction f(item: Item) { return item.price * 2; }",
    "book: Book",
    "use(f(book));",
  );
  expect((await inline("a.ts", source)).text).toContain("use(book.price * 2);");
});

describe("what only the signature or the function's place says", () => {
  applies("inline-function", [
    [
      "a.ts",
      `function x(a: string): void;
      function x(a: number): void;
      function x(a: string | number): void { log(a); }
      export const f = (a: string | number) => { x(a); };`,
      "export const f = (a: string | number) => { log(a); };",
      { delete: true },
    ],
    [
      "a.ts",
      `function x<T, K extends keyof T>(row: T, key: K) { return new Set<T[K]>([row[key]]); }
      const f = (row: Row) => x(row, "id");`,
      'new Set<Row["id"]>',
    ],
    [
      "A.java",
      `class A {
        static int x(int n) { int twice = n * 2; return twice * twice; }
        int f(int n) { return switch (n) { default -> x(n); }; }
      }`,
      "yield twice * twice;",
    ],
  ]);
  refuses("inline-function", [
    ["a.ts", "class A { #n = 1; x = () => this.#n; }\nconst a = new A();\nlog(a.x());", "`#n` is private"],
    [
      "a.py",
      "def x():\n    n = 0\n    def add():\n        nonlocal n\n        n += 1\n    add()\nx()",
      "`n` must belong to a function",
    ],
    [
      "a.rs",
      "fn x<T: AsRef<str>>(all: &[T]) { for a in all { show(a.as_ref()); } }\nfn f(all: &[String]) { x(all); }",
      "depends on the bounds",
    ],
  ]);
});

describe("the receiver of a Python class method", () => {
  const box = "class Box:\n    @classmethod\n    def x(cls):\n        return cls()\n";
  applies("inline-function", [
    ["a.py", `${box}Alias = Box\nprint(Alias.x())`, "print(Alias())"],
    ["a.py", `${box}box = Box()\nprint(box.x())`, "print(type(box)())"],
  ]);
  refuses("inline-function", [["a.py", `${box}def f(it):\n    return it.x()`, "may be a class or an object"]]);
});

describe("a TypeScript result whose type cannot be written at the call", () => {
  const definition = (returned: string) =>
    `function x<T>(box: Box<T>): Result<T> {\n  if (box.isFull) return ${returned};\n  warn();\n  return none;\n}`;
  refuses("inline-function", [
    ["a.ts", typescript(definition("{ ok: true, value: box.value }"), "", "use(x(open()));"), "is not known"],
    ["a.ts", typescript(definition("(key) => box.get(key)"), "", "const r = x(open());"), "is not known"],
  ]);
  applies("inline-function", [
    ["a.ts", typescript(definition("{ value: box.value }"), "", "use(x(open()));"), "use(result);"],
    ["a.ts", typescript(definition("{ ok: true }"), "b: Box<Pet>", "use(x(b));"), "let result: Result<Pet>;"],
  ]);
});
