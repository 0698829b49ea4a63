import { describe } from "vitest";
import { refuses, renames } from "../marked-files.js";

describe("TypeScript and JavaScript", () => {
  renames("a method of an object", {
    "a.js": "export const api = { ‹get›() {}, all() { return this.‹get›(); } };",
    "b.js": 'import { api } from "./a.js";\napi.‹get›(new Map().get());',
  });
  renames("a field beside a literal that goes nowhere", {
    "a.ts": "interface I { ‹n›: number }\nconst other = { n: 1 };\nconst f = (i: I) => i.‹n› + other.n;",
  });
  refuses(
    "a field beside a literal that is handed on",
    { "a.ts": "interface I { ‹n›: number }\nconst other = { n: 1 };\nconst i: I = other;" },
    /for sure/,
  );
  renames("a property of such an object", {
    "a.js": "const o = { ‹n›: 1, get() { return this.‹n›; } };\nconst { ‹n→fresh: n› } = o;",
  });
  refuses(
    "a method of an object that is handed on",
    { "a.js": "export const api = { ‹get›() {} };", "b.js": 'import { api } from "./a.js";\nnew Proxy({}, api);' },
    /b.js:2/,
  );
  refuses(
    "a printed field of a type alias",
    { "a.ts": "type I = { ‹n›: number };\nfunction f(i: I) { console.log(i); }" },
    /printed/,
  );
  renames("a member of an enum whose value is printed", { "a.ts": "enum C { ‹Red› }\nconsole.log(C.‹Red›);" });
  refuses("a member of an enum whose name is printed", { "a.ts": "enum C { ‹Red› }\nconsole.log(C[0]);" }, /printed/);
  renames("a function beside a quoted key", { "a.js": 'function ‹f›() {}\nconst all = { "f": ‹f› };' });
  renames("a parameter beside a quoted key", { "a.js": 'function f(‹n›) { return { "n": ‹n› }; }' });
  renames("a field that is quoted", { "a.ts": 'interface I { ‹n›: number }\nconst o: I = { "‹n›": 1 };\n"‹n›" in o;' });
  renames("a method of classes that are expressions", {
    "a.js":
      "const A = class { ‹get›() {} };\nconst B = class extends A { ‹get›() {} };\nnew B().‹get›(new Map().get());",
  });
  renames("a parameter in its doc comment", { "a.js": "/// The n. @param {number} ‹n›\nexport function f(‹n›) {}" });
  renames("a field of an object that satisfies its type", {
    "a.ts": "interface I { ‹n›: number }\nconst o = { ‹n›: 1 } satisfies I;\no.‹n›;",
  });
  refuses(
    "a field that comes from JSON",
    { "a.ts": "interface I { ‹n›: number }\nconst o: I = JSON.parse(text);" },
    /stored/,
  );
  renames("a local, in shorthands and templates but not where it is shadowed", {
    "a.ts": `
      function f(o: { n: number }) {
        const ‹n› = o.n; // n
        return [{ ‹n→n: fresh› }, \`n \${‹n›}\`, "n", (n: number) => n];
      }`,
  });
  renames("a destructured name", { "a.js": "function f({ ‹n→n: fresh› = 1 }) { return ‹n›; }" }, "fresh");
  renames("an export, through re-exports, aliases, namespaces and path mappings", {
    "src/money.ts": "export function ‹fmt›() {}\nexport default ‹fmt›;",
    "src/index.ts": `export * from "./money.js";\nexport { ‹fmt› as show } from "./money.js";\nexport * as money from "./money.js";`,
    "src/barrel.ts": `import { ‹fmt› } from "./index";\nexport { ‹fmt› };`,
    "main.ts": `
      import { ‹fmt›, } from "@/barrel";
      import { money, show } from "./src";
      money.‹fmt›(show, { ‹fmt→fmt: fresh› });
      const { ‹fmt›: own } = await import("./src/money.js");`,
    "other.ts": `import fmt from "./src/money.js";\nfmt();`,
    "tsconfig.json": `{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }`,
  });
  renames("through CommonJS", {
    "money.js": "function ‹fmt›() {}\nmodule.exports = { ‹fmt› };",
    "a.js": `const { ‹fmt› } = require("./money");\n‹fmt›();`,
    "b.js": `const money = require("./money.js");\nmoney.‹fmt›();\nconst fmt = require("./money").‹fmt›;`,
  });
  renames("a property of exports", {
    "money.js": "exports.‹fmt› = function () {};\nexports.‹fmt›();",
    "a.js": `require("./money").‹fmt›();`,
  });
  renames("a type", {
    "a.ts": "export interface ‹Row› { next?: ‹Row› }\nexport class B implements ‹Row› {}",
    "b.ts": `import type { ‹Row› } from "./a";\nimport * as a from "./a";\nlet x: ‹Row›[], y: a.‹Row›;\nexport type { ‹Row› };`,
  });
  renames("a method with its overrides, and not that of another class", {
    "shape.ts": `
      export interface Shape { ‹area›(): number }
      export class Square implements Shape { ‹area›() { return 1; } }
      export class Cube extends Square { override ‹area›() { return 6 * super.‹area›(); } }
      export class Unsaid { ‹area›() { return 2; } }`,
    "main.ts": `
      import { type Shape, Cube } from "./shape";
      const dot: Shape = { ‹area›: () => 0 };
      function sum(all: Shape[], one?: Shape) { for (const s of all) s.‹area›(); return one?.‹area›(); }
      new Cube().‹area›();`,
  });
  renames("a method and not its namesake", {
    "a.js": `
      class Cart { ‹total›() {} pay() { return this.‹total›(); } }
      class Bill { total() {} }
      const cart = new Cart(), bill = new Bill();
      cart.‹total›(bill.total(), cart["‹total›"], { total: 1 });`,
  });
  renames("a field of an interface, in literals and patterns", {
    "a.ts": `
      type Item = { ‹price›: number; name: string };
      const price = 3;
      const items: Item[] = [{ ‹price→fresh: price›, name: "" }, { ‹price›: 1, name: "" }];
      function cost({ ‹price→fresh: price› }: Item) { return price + items[0].‹price›; }`,
  });
  renames("a parameter property", {
    "a.ts": "class A { constructor(private ‹n›: number) { f(‹n›); } m() { return this.‹n›; } }",
  });
  renames(
    "a private field",
    { "a.js": "class A { ‹#n› = 1; n = 2; m(o) { return this.‹#n› + o.‹#n› + this.n; } }" },
    "#count",
  );
  renames("a member of an enum", { "a.ts": "enum C { ‹Red›, Pink = ‹Red› + 1 }\nlet c: C.‹Red› = C.‹Red›;" });
  renames("a component", { "a.tsx": "function ‹Row›() { return <‹Row› a={1}>Row</‹Row›>; }" }, "Line");
  renames("a prop", {
    "a.tsx": `interface P { ‹label›: string }\nfunction Row(p: P) { return <label>{p.‹label›}</label>; }\n<Row ‹label›="x" />;`,
  });
  refuses(
    "a component that would become a tag",
    { "a.tsx": "function ‹Row›() { return <Row />; }" },
    /would not mean/,
    "row",
  );
  refuses(
    "a capture by an inner name",
    { "a.js": "let ‹a› = 1;\nfunction f(b) { return a + b; }" },
    /already in use/,
    "b",
  );
  refuses("to hide a global", { "a.js": "function f(‹a›) { return parseInt(a); }" }, /already in use/, "parseInt");
  refuses(
    "a name that an importer has",
    { "a.ts": "export const ‹a› = 1;", "b.ts": `import { a } from "./a";\nconst b = 2;` },
    /b.ts:2.*already in use/,
    "b",
  );
  refuses("a method that the language calls", { "a.js": "class A { ‹toString›() {} }" }, /calls it/);
  refuses(
    "a method of a library's subclass",
    { "a.js": `import { Transform } from "node:stream";\nclass A extends Transform { ‹_flush›() {} }` },
    /may override/,
  );
  refuses(
    "a use whose object may be of either class",
    { "a.js": "class A { ‹run›() {} }\nclass B { run() {} }\nconst go = (x) => x.run();" },
    /a.js:3: const go/,
  );
  refuses(
    "a field that is serialised",
    { "a.ts": "class A { ‹n› = 1 }\nJSON.stringify(new A());" },
    /printed or stored/,
  );
  refuses(
    "a field that a function of the file serialises",
    { "a.ts": "class A { ‹n› = 1 }\nfunction show(...all: unknown[]) { JSON.stringify(all); }\nshow(1, new A());" },
    /printed or stored/,
  );
  refuses("a computed access", { "a.js": "class A { ‹onAdd›() {} run(k) { this[`on${k}`](); } }" }, /by its name/);
  refuses("a variable that eval sees", { "a.js": `function f() { const ‹a› = 1; return eval("a"); }` }, /by its name/);
  renames("an export of a module that is passed to a function", {
    "a.js": "export function ‹f›() {}",
    "b.js": `import * as a from "./a.js";\nconst use = (m) => m.‹f›();\nuse(a);`,
  });
  refuses(
    "an export of a module that is passed out of sight",
    { "a.js": "export function ‹f›() {}", "b.js": `import * as a from "./a.js";\nrun(a, (m) => m.f(), window);` },
    /for sure/,
  );
  renames("a method on a prototype", {
    "a.js": `
      function Stack() { this.all = []; }
      Stack.prototype.‹push› = function (x) { this.all.push(x); };
      Stack.prototype.twice = function (x) { this.‹push›(x); };
      new Stack().‹push›(1);`,
  });
  refuses(
    "one that may be inherited",
    { "a.js": "function A() {}\nA.prototype.‹f› = function () {};\nB.prototype = Object.create(A.prototype);" },
    /No declaration/,
  );
  renames(
    "a private field in a test for it",
    { "a.js": "class A { ‹#n› = 1; static is(o) { return ‹#n› in o; } }" },
    "#m",
  );
  renames("a method of an error", { "a.js": "class E extends Error { ‹explain›() {} }\nnew E().‹explain›();" });
  renames("a field through `typeof`", {
    "a.ts": "type P = { ‹n›: number };\nconst p: P = { ‹n›: 1 };\nconst q: typeof p = { ‹n›: 2 };\nq.‹n›;",
  });
  refuses(
    "a field through a type that is worked out",
    { "a.ts": "interface P { ‹n›: number }\ndeclare function f(): P;\nconst q: ReturnType<typeof f> = { n: 2 };" },
    /for sure/,
  );
  renames("the tag of a union", {
    "a.ts": `type E = { ‹kind›: "a"; n: 1 } | { ‹kind›: "b" };\nconst e: E = { ‹kind›: "b" };\nconst f = (x: E) => x.‹kind›;`,
  });
  renames("a field of one choice of a union", {
    "a.ts": `type E = { kind: "a"; ‹n›: 1 } | { kind: "b" };\nconst f = (x: E) => x.kind === "a" && x.‹n›;\nf({ kind: "a", ‹n›: 1 });`,
  });
  renames("a field of a merged interface", {
    "a.ts": "interface I { m: 1 }\ninterface I { ‹n›: 1 }\nconst i: I = { m: 1, ‹n›: 1 };",
  });
  renames("a prop of an arrow component", {
    "a.tsx": "type P = { ‹label›: string };\nconst Row = ({ ‹label→fresh: label› }: P) => label;\n<Row ‹label›='x' />;",
  });
});

describe("Python", () => {
  renames("an attribute that is also the key of a dictionary", {
    "a.py": 'class A:\n    ‹cost› = 1\ndef row(a):\n    return {"cost": a.‹cost›}',
  });
  refuses(
    "an attribute where a dictionary's keys become attributes",
    { "a.py": 'class A:\n    ‹cost› = 1\ndef f(a):\n    return a.cost\nf(SimpleNamespace(**{"cost": 2}))' },
    /for sure/,
  );
  renames("a method that an empty list has too", {
    "a.py": "class A:\n    def ‹append›(self): pass\nall = []\nall.append(A().‹append›())",
  });
  renames("a function, though another is looked up", { "a.py": 'def ‹f›(): pass\nglobals()["g"]()' });
  refuses("a function that is looked up", { "a.py": 'def ‹f›(): pass\nglobals()["f"]()' }, /by its name/);
  renames("a function, though another module is passed around", {
    "a.py": "def ‹split›(): pass",
    "b.py": "",
    "c.py": "import b\ncheck(b)\ndef f(text): return text.split()",
  });
  renames("a function whose name is data too", { "a.py": '@command("run")\ndef ‹run›(mode: Literal["run"]): pass' });
  refuses(
    "an attribute that a format string reads",
    { "a.py": 'class A:\n    ‹total› = 1\n"{0.total}".format(A())' },
    /for sure/,
  );
  refuses(
    "an attribute that a named tuple has too",
    { "a.py": 'class A:\n    ‹total› = 1\nP = namedtuple("P", "n total")\ndef f(p): return p.total' },
    /for sure/,
  );
  renames("a decorated function", {
    "a.py": 'def logged(f): return f\n@logged\ndef ‹g›(): pass\nif __name__ == "__main__": ‹g›()',
  });
  refuses(
    "a function that is registered by its name",
    { "a.py": "def on(f): table[f.__name__] = f\n@on\ndef ‹g›(): pass" },
    /__name__/,
  );
  refuses(
    "a parameter that a framework fills",
    { "a.py": '@click.option("--count")\ndef g(‹count›): pass' },
    /names of the parameters/,
  );
  renames("a function, through packages, wildcards, `__all__` and patches", {
    "shop/tax.py": `__all__ = ["‹rate›"]\ndef ‹rate›(): return "rate"`,
    "shop/__init__.py": "from .tax import *\nfrom . import tax",
    "main.py": `
      import shop.tax
      import shop.tax as t
      from shop import ‹rate›, ‹rate› as r
      print(shop.tax.‹rate›(), t.‹rate›(), f"{‹rate›()} rate", getattr(t, "‹rate›"), dict(rate=1))
      patch("shop.tax.‹rate›")`,
  });
  renames("a parameter, with its keyword arguments", {
    "a.py": `
      class A:
          def __init__(self, ‹n›=1):
              self.n = ‹n›
      def other(n): pass
      other(n=A(‹n›=2).n)`,
  });
  renames("a global and a nonlocal", {
    "a.py": `
      ‹n› = 0
      def f():
          global ‹n›
          ‹n› += 1
      def g():
          n = 1
          def h():
              nonlocal n
              n = [n for n in range(n)]`,
  });
  renames("an attribute, in subclasses too", {
    "a.py": `
      class A:
          __slots__ = ("‹size›",)
          def __init__(self, size):
              self.‹size› = size
      class B(A):
          def grow(self):
              self.‹size› += 1
      class C:
          size = 1
      print(B(size=1).‹size›, C.size)`,
  });
  renames("a property and its setter", {
    "a.py": `
      class A:
          @property
          def ‹x›(self): return 1
          @‹x›.setter
          def ‹x›(self, v): pass
      def f(a: "A | None", all: list[A]):
          a.‹x› = [one.‹x› for one in all]`,
  });
  renames("a field of a dataclass", { "a.py": "@dataclass\nclass P:\n    ‹x›: int\nprint(P(‹x›=1).‹x›)" });
  renames("a class, in quoted hints", { "a.py": `class ‹A›:\n    def f(self) -> "list[‹A›]": return [‹A›(), "A"]` });
  renames("a keyword that `cls` is given", {
    "a.py": "class A:\n    def __init__(self, ‹n›): pass\n    @classmethod\n    def of(cls): return cls(‹n›=1)",
  });
  renames("a keyword of a lambda", { "a.py": "f = lambda ‹n›: ‹n›\nf(‹n›=1)" });
  renames("a keyword, through an alias that is passed on", {
    "shop/tax.py": 'def gross(‹net›):\n    """:param ‹net›: the net price"""',
    "shop/__init__.py": "from .tax import gross as with_tax",
    "main.py": "from shop import with_tax\nwith_tax(‹net›=1)",
  });
  refuses(
    "a keyword of a function that another file is handed",
    { "a.py": "import b\ndef f(‹n›): pass\nb.call(f)", "b.py": "def call(g): g(n=1)" },
    /for sure/,
  );
  renames("a method of a generic class", { "a.py": "class A(Generic[T]):\n    def ‹peek›(self): pass" });
  refuses(
    "a keyword that is spread into a subclass",
    {
      "a.py": "class A:\n    def __init__(self, ‹n›): pass\nclass B(A): pass",
      "b.py": "from a import B\nB(**options)",
    },
    /by its name/,
  );
  renames("a global that the body of a class reads", {
    "a.py": "‹n› = 1\nclass A:\n    n = ‹n› + 1\n    all = [‹n› for _ in range(n)]",
  });
  renames(
    "an attribute to a mangled name",
    { "a.py": "class A:\n    ‹n› = 1\n    def f(self): return self.‹n›" },
    "__n",
  );
  refuses("one that is used outside", { "a.py": "class A:\n    ‹n› = 1\nA.n" }, /mangles/, "__n");
  refuses("a function that a class calls", { "a.py": "def ‹f›(): pass\nclass A:\n    n = f()" }, /mangles/, "__f");
  refuses("a keyword that is spread", { "a.py": "def f(‹n›): pass\nf(**options)" }, /by its name/);
  refuses("a keyword given through partial", { "a.py": "def f(‹n›): pass\npartial(f, n=1)" }, /for sure/);
  refuses("a name that an f-string prints", { "a.py": `def f():\n    ‹n› = 1\n    print(f"{n=}")` }, /becomes text/);
  refuses(
    "a variable that locals() lists",
    { "a.py": `def f():\n    ‹n› = 1\n    return "{n}".format(**locals())` },
    /by its name/,
  );
  refuses("to hide a built-in", { "a.py": "def f(‹n›):\n    return len(n)" }, /already in use/, "len");
  refuses(
    "a method that a list has too",
    { "a.py": "class A:\n    def ‹count›(self): pass\ndef f(x): return x.count(1)" },
    /for sure/,
  );
  refuses(
    "a method that is looked up",
    { "a.py": `class A:\n    def ‹on_add›(self): pass\n    def run(self, k): getattr(self, "on_" + k)()` },
    /by its name/,
  );
  refuses("a field that is printed", { "a.py": "@dataclass\nclass P:\n    ‹x›: int\nprint(P(1))" }, /printed/);
  refuses(
    "a name that a wildcard leaves out",
    { "a.py": "def ‹f›(): pass", "b.py": "from a import *\nf()" },
    /cannot be seen/,
    "_f",
  );
});

describe("Ruby", () => {
  refuses(
    "a class of Ruby's own that is reopened",
    { "a.rb": "class ‹String›\n  def shout; end\nend" },
    /reopen/,
    "Text",
  );
  refuses("to reopen one", { "a.rb": "class ‹Line›; end" }, /reopen/, "Queue");
  renames("a method, in symbols, subclasses and other files", {
    "a.rb": `
      class A
        def ‹fee›; 1; end
        def run; "#{‹fee›} fee" + send(:‹fee›) + self.‹fee›; end
        alias cost ‹fee›
        private :‹fee›
      end
      class Other
        def fee; { fee: 1 }; end
      end`,
    "b.rb": "class B < A\n  def ‹fee›; super; end\nend\nB.new.‹fee›\nOther.new.fee",
  });
  renames("a keyword parameter", {
    "a.rb": "def f(‹n›: 1)\n  { ‹n:→n: fresh› }\nend\nn = 2\nf(‹n›: n)\nf(‹n:→fresh: n›)",
  });
  renames("an attribute with its variable", {
    "a.rb":
      "class A\n  attr_accessor :‹size›\n  def initialize(size)\n    @‹size› = size\n  end\nend\na = A.new(1)\na.‹size› = a.‹size› + [].size",
  });
  renames(
    "an instance variable alone",
    { "a.rb": `class A\n  def set; ‹@n→@fresh› = 1; end\n  def n; "#{‹@n›}"; end\nend` },
    "@fresh",
  );
  renames(
    "a constant and a class, across files",
    {
      "a.rb": "module Shop\n  class ‹Cart›\n  end\n  X = ‹Cart›.new\nend",
      "b.rb": "class Cart; end\nclass Shop::‹Cart›; end\nmodule Shop\n  Y = ‹Cart›\nend\nShop::‹Cart›.new(Cart)",
    },
    "Basket",
  );
  renames("a function of another file", { "a.rb": "def ‹greet›; end", "b.rb": "‹greet›\ndef f(greet) = greet" });
  renames("a method of a module", { "a.rb": "module M\n  def self.‹rate›; end\nend\nM.‹rate›" });
  renames("a method that is passed as a block", {
    "a.rb": "class A\n  def ‹subtotal›; end\nend\nall.sum(&:‹subtotal›)",
  });
  renames("a keyword that `super` passes on", {
    "a.rb": "class A\n  def f(‹n›: 1) = ‹n›\nend\nclass B < A\n  def f(‹n›: 2) = super\nend",
  });
  renames("a method of a struct", { "a.rb": "P = Struct.new(:x) do\n  def ‹norm› = x\nend\nP.new(1).‹norm›" });
  renames("a method, with its override in an anonymous class", {
    "a.rb": "class A\n  def ‹run›; end\nend\nClass.new(A) do\n  def ‹run›; end\nend",
  });
  renames("a method that a module counts on", {
    "a.rb": "class A\n  include M\n  def ‹size›; end\nend\nmodule M\n  def twice = ‹size› * 2\nend",
  });
  renames("a class in a pattern", { "a.rb": "class ‹P›; end\ncase v\nin [‹P› => one] then one\nend" }, "Q");
  renames("a global", { "a.rb": "‹$log› = 1", "b.rb": "class A\n  def f = ‹$log›\nend" }, "$out");
  refuses("a constant that would replace a class of Ruby's", { "a.rb": "‹LIMIT› = 1" }, /reopen/, "Integer");
  refuses(
    "to swallow a bare call",
    { "a.rb": "def fee; end\ndef f\n  ‹x› = 1\n  fee + x\nend" },
    /already in use/,
    "fee",
  );
  refuses("to be swallowed by a local", { "a.rb": "def ‹fee›; end\ndef f(x)\n  fee + x\nend" }, /already in use/, "x");
  refuses("a method that the language calls", { "a.rb": "class A\n  def ‹to_s›; end\nend" }, /calls it/);
  refuses(
    "a method that is sent",
    { "a.rb": `class A\n  def ‹on_add›; end\n  def run(k) = send("on_#{k}")\nend` },
    /by its name/,
  );
});
