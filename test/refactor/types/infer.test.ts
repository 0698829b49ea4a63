import { expect, it } from "vitest";
import { openUnit } from "../../../src/refactor/analysis/unit.js";
import { typeOf, typeOfBinding } from "../../../src/refactor/types/infer.js";
import { isNameable } from "../../../src/refactor/types/nameable.js";
import { UnknownType, withTypesFrom } from "../../../src/refactor/types/supplied.js";
import { folderWith } from "../../support/folder.js";
import { workspaceOf } from "../../support/steps.js";
import { selected } from "../support.js";

async function expressionIn(file: string, text: string) {
  return (await selected(file, text)).region[0] ?? expect.unreachable();
}

it.each([
  ["a.ts", "function f(m: Map<string, number[]>) { for (const [k, v] of m) g(«v[0] * 2»); }", "number"],
  ["a.ts", "class B<T> { item!: T; } function f(b: B<string>) { g(«b.item.split('')»); }", "string[]"],
  ["a.ts", "g(«unknown()»);", undefined],
  ["a.py", "def f(d: dict[str, int]):\n    for k, v in d.items():\n        g(«v / 2»)", "float"],
  ["a.py", "def f():\n    x = 1\n    x = 'a'\n    g(«x»)", undefined],
  ["a.go", "package p\ntype R []byte\nfunc f(m map[string]R) { for _, r := range m { g(«r[0] + 1») } }", "byte"],
  ["a.go", "package p\nfunc h() (n int, e error)\nfunc f() { _, e := h(); g(«e») }", "error"],
  ["a.rs", "fn f(v: &[u64]) { let mut t = 0; for n in v { t += n; } g(«t»); }", "u64"],
  ["a.rs", "fn f() { let t = 0; g(«t»); }", undefined],
  ["A.java", "class A { void f(byte a, Long b) { g(«a * b»); } }", "long"],
  ["A.java", "class A { void f(List<? extends T> l) { g(«l.get(0)»); } }", undefined],
  ["A.cs", 'class A { (int a, string b) H() => (1, ""); void F() { var (x, y) = H(); G(«x * 2m»); } }', "decimal"],
  ["A.cs", "class A { void F(int? n) { G(«n ?? 3000000000»); } }", undefined],
  [
    "A.cs",
    "class A { void F(string[] a) { G(«a.Where(s => s != null).Select(s => s.Length).ToList()»); } }",
    "List<int>",
  ],
  ["A.cs", "class A { void F(string[] a) { G(«a.Max(s => s.Length) + a.Average(s => 1m)»); } }", "decimal"],
  ["A.cs", "class A { void F(string[] a) { G(«a.Max(Measure)»); } }", undefined],
  ["A.cs", `class A { void F() { G(«Make()${".Where(x => x.Ok)".repeat(30)}»); } }`, undefined],
  ["A.java", "record R(int n) { void f(List<R> l) { g(«l.stream().map(R::n).toList()»); } }", "List<Integer>"],
  ["A.java", "record R(int n) { void f(List<R> l) { l.forEach(r -> g(«Math.round(r.n() * 1.5)»)); } }", "long"],
  [
    "a.rs",
    'fn f() { let v = vec![1, 2]; let mut t = 0; for n in &v { t += n; } print!("{t} {:?}", «v»); }',
    "Vec<i32>",
  ],
  ["a.rs", "fn g(v: &[u8]) {} fn f() { let v = [1, 2]; g(&«v»); }", "[u8; 2]"],
  ["a.rs", "fn f() { let v = [1, 2]; let n = v[0]; unknown(n); «v».len(); }", undefined],
])("%s: %s", async (file, text, expected) => {
  expect(typeOf(await expressionIn(file, text))).toBe(expected);
});

it.each([
  [
    { "p/a.go": "package p\nfunc f() { x := size() }", "p/b.go": "package p\nfunc size() uint16 { return 1 }" },
    "uint16",
    true,
  ],
  [
    {
      "src/a.ts": 'import { load } from "../lib/index.js";\nconst x = load().owner;',
      "lib/index.ts": 'export * from "./load.js";',
      "lib/load.ts": "interface User {}\nexport interface Doc { owner: User }\nexport function load(): Doc {}",
    },
    "User",
    false,
  ],
  [
    {
      "A.java": "class A { void f(B b) { var x = b.when(); } }",
      "B.java": "import java.time.Instant;\nclass B { Instant when() {} }",
    },
    "Instant",
    false,
  ],
])("reads signatures in other files, and knows if their types need an import", async (files, type, nameable) => {
  const unit = await openUnit(workspaceOf(folderWith(files)), Object.keys(files)[0] ?? "");
  expect(typeOfBinding(unit.scopes.bindings.find(({ name }) => name === "x") ?? expect.unreachable())).toBe(type);
  expect(isNameable(unit, type)).toBe(nameable);
});

it("asks a source for what it does not know, and refuses if that has no answer", async () => {
  const node = await expressionIn("a.ts", "g(«unknown()»);");
  const plan = () => {
    const type = typeOf(node);
    if (!type) throw new UnknownType(node, "Give it.");
    return type;
  };
  await expect(withTypesFrom({ typeOf: async () => undefined }, plan)).rejects.toThrow("cannot be worked out");
  expect(await withTypesFrom({ typeOf: async () => "Date" }, plan)).toBe("Date");
});

it("gives up at once on a chain of calls that is longer than it follows", async () => {
  const node = await expressionIn("a.rs", `fn f(a: Unknown) { g(«a${".clone().unwrap()".repeat(60)}»); }`);
  expect(typeOf(node)).toBeUndefined();
});
