// Names that a program prints, looks up or runs as text.

import { describe } from "vitest";
import { refuses, renames } from "../marked-files.js";

const SHOWN = /printed or stored/;

describe("the name of a class", () => {
  refuses(
    "in a Ruby string",
    { "a.rb": 'module ‹Shop›\n  class Cart; end\nend\nassert name == "Shop::Cart"' },
    /for sure/,
    "Store",
  );
  refuses(
    "in that of a nested class",
    { "a.rb": "module ‹Shop›\n  class Cart; end\nend\nputs Shop::Cart" },
    SHOWN,
    "Store",
  );
  refuses(
    "of an error that is rescued",
    { "a.rb": 'class ‹Late› < StandardError; end\nbegin\n  run\nrescue => e\n  puts "#{e.class}"\nend' },
    SHOWN,
    "Slow",
  );
  refuses(
    "that is an error's message",
    { "a.rb": "class ‹Late› < StandardError; end\nraise Late rescue puts $!.message" },
    SHOWN,
    "Slow",
  );
  renames("of what cannot be raised", {
    "a.py": "class ‹A›: pass\ntry: ‹A›()\nexcept Exception as e: print(type(e).__name__)",
  });
  refuses(
    "in a function of another file",
    { "a.py": "from b import kind\nclass ‹A›: pass\nkind(A())", "b.py": "def kind(x): return type(x).__name__" },
    SHOWN,
  );
  renames("where the class only makes another object", {
    "a.py": "class ‹A›:\n    def copy(self): return self.__class__() if type(self) is ‹A› else None",
  });
  renames("of a base whose subclass is shown", {
    "a.py": "class ‹A›: pass\nclass B(‹A›): pass\nprint(type(B()).__name__)",
  });
  refuses("in JavaScript", { "a.js": "class ‹A› {}\nconst kind = (x) => x.constructor.name;\nkind(new A());" }, SHOWN);
  refuses(
    "in Go",
    { "a.go": 'package a\ntype ‹T› int\nfunc f(x any) { fmt.Printf("%T", x) }\nfunc g() { f(T(1)) }' },
    SHOWN,
  );
  refuses(
    "of a Java object",
    { "A.java": "class ‹A› { String f(Object[] all) { return all[0].getClass().getName(); } }" },
    SHOWN,
  );
  refuses("that Java loads", { "A.java": 'package p;\nclass ‹A› { Object c = Class.forName("p.A"); }' }, /for sure/);
  refuses(
    "in settings",
    { "shop/Cart.java": "package shop;\nclass ‹Cart› {}", "beans.xml": '<bean class="shop.Cart"/>' },
    /beans.xml/,
  );
  refuses("in a mangled name", { "a.py": "class ‹A›:\n    __n = 1\nA._A__n" }, /mangled/);
  renames("of an enum whose member is printed", { "a.ts": "enum ‹C› { Red }\nconsole.log(‹C›.Red);" });
});

describe("the name of a function or a member", () => {
  refuses("that is read from a parameter", { "a.js": "function ‹f›() {}\nconst of = (g) => g.name;\nof(f);" }, SHOWN);
  refuses("of an entry point", { "cli.py": "def ‹run›(): pass", "pyproject.toml": 'shop = "cli:run"' }, /pyproject/);
  refuses("of a test", { "test_a.py": "def ‹test_sum›(): pass" }, /no longer find/, "check_sum");
  refuses("that would be a test's", { "a_test.go": "package a\nfunc ‹Check›() {}" }, /would run/, "TestAll");
  renames("of a test that stays one", { "test_a.py": "def ‹test_sum›(): pass" }, "test_total");
  refuses(
    "in a list that is printed",
    { "a.py": "@dataclass\nclass P:\n    ‹x›: int\nall = []\nall.append(P(1))\nprint(all)" },
    SHOWN,
  );
  renames("where only the length is printed", { "a.py": "@dataclass\nclass P:\n    ‹x›: int\nprint(len([P(1)]))" });
  refuses(
    "in a file that does not name the type",
    {
      "shop.rs": "#[derive(Debug)]\npub enum E { ‹Empty› }\npub fn check() -> Result<(), E> { Err(E::Empty) }",
      "main.rs": 'mod shop;\nfn main() { println!("{:?}", shop::check()); }',
    },
    SHOWN,
    "Blank",
  );
  refuses(
    "of a C# enum that is listed",
    { "A.cs": "enum C { ‹Red› }\nclass A { object all = Enum.GetValues(typeof(C)); }" },
    SHOWN,
  );
  refuses(
    "in evaluated text",
    { "a.rb": "class A\n  def ‹f›; end\n  class_eval <<~CODE\n    def g = f\n  CODE\nend" },
    /for sure/,
  );
  refuses(
    "that a fold is given",
    { "a.rb": "class A\n  def ‹join_up›(b); end\nend\n[A.new].inject(:join_up)" },
    /for sure/,
  );
  renames("that no choice of a key can be", {
    "a.rb": "class A\n  def ‹f›; end\n  def g(long)\n    name = long ? :h : :i\n    send(name)\n  end\nend",
  });
  refuses(
    "that one choice of a key is",
    { "a.rb": "class A\n  def ‹f›; end\n  def g(long)\n    name = long ? :h : :f\n    send(name)\n  end\nend" },
    /by its name/,
  );
  renames("of a variable, which `send` cannot reach", {
    "a.rb": "class A\n  def f(k)\n    @‹n› = send(k)\n  end\nend",
  });
  renames("that a module does not export", {
    "a.js": "function ‹f›() {}\nexports.g = ‹f›;",
    "b.js": 'const a = require("./a");\nconst has = (key) => a[key];',
  });
  refuses("of an enum's member", { "a.py": "class E(Enum):\n    ‹A› = 1\ndef f(e): print(e.name)\nf(E.A)" }, SHOWN);
  refuses("after a `%`", { "a.py": "@dataclass\nclass P:\n    ‹x›: int\ntext = '%s' % P(1)" }, SHOWN);
  refuses("of a copy that is printed", { "a.js": "class A { ‹n› = 1 }\nconsole.log({ ...new A() });" }, SHOWN);
  refuses("that `keyof` allows", { "a.ts": "interface P { ‹n›: 1 }\nconst key: keyof P = 'n';" }, /for sure/);
  refuses(
    "of a keyword that a decorator reads",
    { "a.py": "@logged\ndef f(‹n›): pass\ndef logged(g):\n    return lambda **given: print(given)" },
    /names of the parameters/,
  );
  refuses(
    "that C# passes to a callee",
    { "A.cs": 'class A { void ‹F›() { Log(); }\nvoid Log([CallerMemberName] string by = "") {} }' },
    /told this name/,
  );
  renames("of a class's method, which an object's `send` cannot reach", {
    "a.rb": "class A\n  def self.‹all›; end\n  def run(key) = send(key)\nend",
  });
  refuses("of a named capture", { "a.rb": "‹year› = nil\n/(?<year>.)/ =~ line\nyear" }, /regular expression/);
  refuses("of one of Ruby's globals", { "a.rb": "‹$stdout› = log" }, /Ruby itself/, "$out");
});
