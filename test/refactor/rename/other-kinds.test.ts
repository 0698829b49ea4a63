// Declarations that scopes do not hold: macros, modules that are files, type parameters of Python, fields of a Struct.

import { describe, expect, it } from "vitest";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";
import { refuses, renames } from "../marked-files.js";

describe("a Rust macro", () => {
  renames("in calls, in other macros and in itself, beside a function of its name", {
    "a.rs": `
      macro_rules! ‹sum› { () => { 0 }; ($x:expr) => { $x + ‹sum›!() } }
      fn sum(sum: u8) { println!("{}", ‹sum›!(sum)); if sum != ‹sum›![] {} }`,
  });
  renames("in other files", {
    "m.rs": "#[macro_export]\nmacro_rules! ‹sum› { () => { $crate::‹sum›!(1) } }",
    "lib.rs": "mod m;\nmod b;\nfn f() { ‹sum›!(); }",
    "b.rs": "use crate::‹sum›;\nfn f() { ‹sum›!(); crate::‹sum›!(); }",
  });
  renames("apart from another of its name", {
    "a.rs": "fn f() { macro_rules! ‹m› { () => {} } ‹m›!(); }\nfn g() { macro_rules! m { () => {} } m!(); }",
    "b.rs": "use other::m;\nfn h() { m!(); }",
  });
  renames("with its twin under `cfg`", {
    "a.rs":
      "#[cfg(a)]\nmacro_rules! ‹m› { () => {} }\n#[cfg(not(a))]\nmacro_rules! ‹m› { () => {} }\nfn f() { ‹m›!(); }",
  });
  refuses("to the name of a standard one", { "a.rs": "macro_rules! ‹m› { () => {} }" }, /standard library/, "vec");
  refuses("to that of a library's", { "a.rs": "macro_rules! ‹m› { () => {} }\nfn f() { json!(); }" }, /in use/, "json");
});

describe("a Rust module", () => {
  it("takes its file and its folder along", async () => {
    const folder = folderWith({
      "src/main.rs": "mod cart;\nmod tax;\nfn main() { let cart = cart::line::total(); }\n",
      "src/tax.rs": "use crate::cart::{self, line};\nfn f() { cart::g(); }\n",
      "src/cart.rs": "pub mod line;\npub fn g() {}\n",
      "src/cart/line.rs": "pub fn total() { crate::cart::g() }\n",
    });
    await runStep(folder, "rename", { name: "cart", to: "bag", file: "src/main.rs", lines: 1, lsp: "never" });
    expect(folder.read("src/main.rs")).toBe("mod bag;\nmod tax;\nfn main() { let cart = bag::line::total(); }\n");
    expect(folder.read("src/tax.rs")).toBe("use crate::bag::{self, line};\nfn f() { bag::g(); }\n");
    expect(folder.read("src/bag.rs")).toBe("pub mod line;\npub fn g() {}\n");
    expect(folder.read("src/bag/line.rs")).toBe("pub fn total() { crate::bag::g() }\n");
  });
  it("takes the folder of its inner modules along", async () => {
    const folder = folderWith({ "lib.rs": "mod a { mod b; }\n", "a/b.rs": "fn f() {}\n" });
    await runStep(folder, "rename", { name: "a", to: "c", file: "lib.rs", lsp: "never" });
    expect(folder.read("c/b.rs")).toBe("fn f() {}\n");
  });
  refuses("that two crates declare", { "lib.rs": "mod ‹a›;", "main.rs": "mod a;", "a.rs": "" }, /same module/);
  refuses("with a path of its own", { "lib.rs": '#[path = "x.rs"]\nmod ‹a›;', "x.rs": "" }, /which file/);
  refuses(
    "whose folder is read",
    { "lib.rs": 'mod ‹a›;\nconst T: &str = include_str!("a/t");', "a/mod.rs": "" },
    /same module/,
  );
});

describe("a Python type parameter", () => {
  renames("of a function", {
    "a.py": 'def f[‹T›: int](x: ‹T›, y: "list[‹T›]" = T) -> ‹T›:\n    z: ‹T› = x.T\nT = 1\ndef g[T](x: T): pass',
  });
  renames("of a class", {
    "a.py": "class A[*‹Ts›](B[*‹Ts›]):\n    def f(self, *x: *‹Ts›): pass\n    def g(self, Ts): return Ts",
  });
  renames("of an alias", { "a.py": "type L[‹K›] = list[‹K›]\ntype M[K] = L[K]" });
  renames("not with the variable that it hides", { "a.py": "‹T› = 1\ndef f[T](x: T): return T\nprint(‹T›)" });
  renames("nor with its alias", {
    "a.py": "type ‹L›[K] = list[K]\ndef f(x: ‹L›[int]): pass",
    "b.py": "from a import ‹L›",
  });
  refuses("to the name of another", { "a.py": "def f[‹T›, U](x: T): pass" }, /in use/, "U");
  refuses("to one that it would hide", { "a.py": "def f[‹T›](x: T, y: Item): pass" }, /in use/, "Item");
});

describe("a field of a Ruby Struct", () => {
  renames("in its block and in its uses", {
    "a.rb": `
      Point = Struct.new(:‹x›, :y) do
        def norm = ‹x› * self.‹x› + y
        def move(x) = self.‹x› += x
      end
      point = Point.new(1, 2)
      point.‹x› = point[:‹x›]
      puts point.‹x›, point.norm`,
  });
  renames("as a keyword", { "a.rb": "P = Data.define(:‹x›)\nx = 1\nP.new(‹x›: 2).with(‹x:→fresh: x›).‹x›" });
  renames("in a subclass", { "a.rb": "class P < Struct.new(:‹x›)\n  def twice = ‹x› * 2\nend\nP.new(1).‹x›" });
  refuses("that is printed", { "a.rb": "P = Struct.new(:‹x›)\nputs P.new(1)" }, /printed/);
  refuses("that is made a hash", { "a.rb": "P = Struct.new(:‹x›)\nP.new(1).to_h" }, /printed/);
  refuses(
    "that a pattern may match",
    { "a.rb": "P = Struct.new(:‹x›)\ncase v\nin {x: 0} then 1\nend" },
    /may be a key/,
  );
  refuses("that data gives", { "a.rb": "P = Struct.new(:‹x›, keyword_init: true)\nP.new(row)" }, /names of the struct/);
  refuses("to the name of another", { "a.rb": "P = Struct.new(:‹x›, :y)" }, /already/, "y");
});

describe("a Ruby method", () => {
  renames("that `send` has too few arguments for", {
    "a.rb": "class A\n  def ‹f›(x); end\n  def g(name) = send(name)\nend",
  });
  refuses(
    "that it has enough for",
    { "a.rb": "class A\n  def ‹f›(x = 1); end\n  def g(name) = send(name)\nend" },
    /by its name/,
  );
  renames("of every object", { "a.rb": "module Kernel\n  def ‹suite›; end\nend\n‹suite› { ‹suite› }" });
});
