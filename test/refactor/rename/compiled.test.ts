import { describe, expect, it } from "vitest";
import { runStep } from "../../support/steps.js";
import { markedProject, refuses, renames } from "../marked-files.js";

describe("Go", () => {
  renames("a field, in a type defined from its struct", {
    "a.go": "package a\ntype A struct{ ‹n› int }\ntype B A\nfunc f(b B) int { return b.‹n› + A(b).‹n› }",
  });
  renames("a field of a table of tests", {
    "a.go": "package a\nfunc f() {\nall := []struct{ ‹in› int }{{‹in›: 1}}\nfor _, c := range all { _ = c.‹in› }\n}",
  });
  refuses(
    "a field of a struct that is converted",
    { "a.go": "package a\ntype A struct{ ‹n› int }\ntype B struct{ n int }\nfunc f(a A) B { return B(a) }" },
    /conversion/,
  );
  renames("Len, where nothing sorts", { "a.go": "package a\ntype T int\nfunc (T) ‹Len›() int { return 0 }" }, "Size");
  refuses(
    "Len, where sort may call it",
    { "a.go": 'package a\nimport "sort"\ntype T int\nfunc (T) ‹Len›() int { return 0 }' },
    /calls it/,
  );
  const module = {
    "tax/tax.go": "package tax\nfunc ‹Rate›() int { return 1 }",
    "go.mod": "module shop",
    "main.go": `package main\nimport (\n"shop/tax"\nt "shop/tax"\n)\nfunc Rate() int { return tax.‹Rate›() + t.‹Rate›() }`,
  };
  renames("a function, in the packages that import it", module, "Share");
  renames("a field, in literals of its type only", {
    "a.go":
      "package a\ntype P struct{ ‹n› int }\ntype Q struct{ n int }\ntype Ps []P\nfunc mk() (*P, error) { return nil, nil }",
    "b.go": `
      package a
      func f(n int, all Ps) {
        _ = []P{{‹n›: n}}
        _ = map[int]Q{n: {n: 1}}
        p, _ := mk()
        for _, one := range all { p.‹n› += one.‹n› }
      }`,
  });
  renames("a constant that is the key of a map from another file", {
    "a.go": 'package a\nconst ‹low› = 1\nvar m = Names{‹low›: "low"}',
    "b.go": "package a\ntype Names map[int]string",
  });
  renames("a method, with the interface that it satisfies", {
    "a.go": `
      package a
      func (s Square) ‹area›() int { return 1 }
      func (s Square) name() string { return "" }
      type Square struct{}
      type Field struct{}
      func (f Field) area() int { return 2 }
      type Shape interface { ‹area›() int; name() string }
      type Tile struct{ Square }
      func f(s Shape, t Tile, f Field) int { return s.‹area›() + t.‹area›() + f.area() }`,
  });
  renames("a type, where it is embedded", {
    "a.go":
      "package a\ntype ‹base› struct{}\ntype T struct{ *‹base› }\nfunc (b ‹base›) f(t T) { _ = T{‹base›: t.‹base›} }",
  });
  refuses("to hide a name from another package", module, /no capital/, "rate");
  refuses(
    "a name of another file",
    { "a.go": "package a\nfunc ‹f›() {}", "b.go": "package a\nvar g = 1" },
    /b.go:2.*already/,
    "g",
  );
  refuses(
    "the name of another file's import",
    { "a.go": "package a\nfunc ‹f›() {}", "b.go": `package a\nimport "fmt"` },
    /already/,
    "fmt",
  );
  refuses(
    "a method that fmt calls",
    { "a.go": 'package a\ntype T int\nfunc (T) ‹String›() string { return "" }' },
    /calls it/,
  );
  refuses(
    "a field that is encoded",
    { "a.go": "package a\ntype T struct{ ‹N› int }\nfunc f() { json.Marshal(&T{}) }" },
    /stored/,
    "M",
  );
  refuses("main", { "a.go": "package main\nfunc ‹main›() {}" }, /calls it/);
});

describe("Rust", () => {
  renames("a method that is reached through Deref", {
    "a.rs":
      "struct A;\nimpl A { fn ‹tally›(&self) {} }\nstruct W(A);\nimpl Deref for W { type Target = A; }\nfn f(w: W) { w.‹tally›(); }",
  });
  renames("a method, through a Result and a closure", {
    "a.rs":
      "struct A;\nimpl A { fn ‹tally›(&self) -> i32 { 1 } fn load() -> Result<Self, ()> { Ok(A) } }\nfn f(all: Vec<A>) -> Result<i32, ()> { Ok(A::load()?.‹tally›() + all.iter().map(|a| a.‹tally›()).chain(all.iter().map(A::‹tally›)).sum::<i32>()) }",
  });
  renames("a function, through modules and use trees", {
    "src/shop/tax.rs": "pub fn ‹rate›() {}\nmod tests {\n  use super::*;\n  fn t() { ‹rate›(); }\n}",
    "src/shop/mod.rs": "pub mod tax;\npub use self::tax::‹rate›;",
    "src/main.rs": `
      mod shop;
      mod other;
      use shop::{tax::{self, ‹rate› as r}, ‹rate›};
      fn main() { ‹rate›(); tax::‹rate›(); println!("{:?}", crate::shop::‹rate›()); other::rate(); }`,
    "src/other.rs": "pub fn rate() { super::shop::tax::‹rate›() }",
  });
  renames("a field, and not the method of its name", {
    "a.rs": `
      struct T { ‹len›: usize }
      impl T {
        fn new(len: usize) -> Self { Self { ‹len→fresh: len› } }
        fn len(&self) -> usize { let T { ‹ref len→fresh: ref len› } = self; self.‹len› + len + "".len() }
      }
      fn f() -> usize { T::new(1).‹len› + T { ‹len›: 1 }.len() }`,
  });
  renames("one of two variables that shadow each other", {
    "a.rs": `fn f() {\n  let n = 1;\n  let ‹n› = n + 1;\n  println!("{‹n›:>‹n›$} n {n2}", n2 = ‹n›);\n  matches!(‹n›, 1);\n}`,
  });
  renames("a method of a trait, with its implementations", {
    "a.rs": `
      trait Shape { fn ‹area›(&self) -> i32; }
      struct A;
      struct B;
      impl Shape for A { fn ‹area›(&self) -> i32 { 1 } }
      impl B { fn area(&self) {} }
      fn f<T: Shape>(t: T, all: &[Box<dyn Shape>], b: B) { t.‹area›(); for s in all { s.‹area›(); } b.area(); Shape::‹area›(&A); }`,
  });
  renames(
    "a variant",
    {
      "a.rs":
        "enum C { ‹Red›, Blue }\nuse C::*;\nimpl C { fn f(self) { match self { Self::‹Red› => C::‹Red›, _ => ‹Red› }; } }",
    },
    "Pink",
  );
  renames(
    "a type",
    { "a.rs": "struct ‹A› { n: i32 }\nimpl ‹A› { fn new() -> ‹A› { ‹A› { n: 1 } } }\nfn f() { ‹A›::new(); }" },
    "B",
  );
  renames("a method of a type parameter that follows a lifetime", {
    "a.rs":
      "trait S { fn ‹area›(&self); }\nstruct H<'a, I> { s: &'a str, i: I }\nimpl<'a, I: S> H<'a, I> { fn f(&self) { self.i.‹area›() } }",
  });
  renames(
    "an associated type, from its implementation",
    {
      "a.rs": "impl S for u8 { type ‹Unit› = u8; }\ntrait S { type ‹Unit›; fn f() -> Self::‹Unit›; }",
    },
    "Measure",
  );
  renames("a function that a macro names from the crate's root", {
    "lib.rs":
      "pub mod tax { pub fn ‹rate›() {} }\nfn rate() {}\nmacro_rules! m { () => { $crate::tax::‹rate›(); $crate::rate() } }",
  });
  renames("a variable that a logging macro formats", { "a.rs": 'fn f(‹n›: u8) { log::info!("{‹n›:?} {{n}}"); }' });
  refuses("a parameter that would match `None`", { "a.rs": "fn f(‹a›: i32) {}" }, /pattern would match/, "None");
  refuses("a variable that would match `None`", { "a.rs": "fn f() { let ‹a› = 1; }" }, /pattern would match/, "None");
  refuses(
    "a variable that would match a static",
    { "a.rs": "fn f(‹a›: u8) {}\nstatic b: u8 = 1;" },
    /pattern would match/,
    "b",
  );
  refuses(
    "a constant that a pattern would match",
    { "a.rs": "const ‹a›: u8 = 1;\nfn f(b: u8) {}" },
    /pattern would match/,
    "b",
  );
  refuses(
    "a method of a library's trait",
    { "a.rs": "struct A;\nimpl Drop for A { fn ‹drop›(&mut self) {} }" },
    /asks for it/,
  );
  refuses(
    "a field that Debug prints",
    { "a.rs": `#[derive(Debug)]\nstruct A { ‹n›: i32 }\nfn f(a: A) { println!("{a:?}"); }` },
    /printed/,
  );
  refuses(
    "a capture by a later variable",
    { "a.rs": "fn f(‹a›: i32) -> i32 { { let b = 1; a + b } }" },
    /already in use/,
    "b",
  );
  refuses(
    "a constant that would become a pattern's variable",
    { "a.rs": "const ‹A›: i32 = 1;\nfn f(n: i32) { match n { A => {}, _ => {} } }" },
    /would not mean/,
    "a",
  );
});

describe("Java", () => {
  renames("a method and not its parameter", { "A.java": "class A { A ‹size›(int size) { return ‹size›(size); } }" });
  renames("a method in a lambda", {
    "A.java":
      "import java.util.List;\nclass A { int ‹cost›() { return 1; }\nvoid f(List<A> all) { all.stream().map(a -> a.‹cost›()).map(A::‹cost›); } }",
  });
  refuses(
    "a class whose name is read",
    { "A.java": "class ‹A› { String n = new A().getClass().getSimpleName(); }" },
    /printed/,
  );
  renames("a static method, through imports", {
    "tax/Tax.java": "package tax;\npublic class Tax { public static int ‹rate›() { return 1; } }",
    "A.java": "import static tax.Tax.‹rate›;\nclass A { int n = ‹rate›() + tax.Tax.‹rate›(); }",
    "B.java": "import tax.*;\nclass B { int rate() { return Tax.‹rate›() + rate(); } }",
  });
  renames("a method with its overrides, and not another overload", {
    "A.java": `
      class Sub extends Base { @Override public int ‹fee›(int n) { return super.‹fee›(n) + fee(); } }
      interface Priced { int ‹fee›(int n); }
      class Base implements Priced { public int ‹fee›(int n) { return 1; } int fee() { return ‹fee›(1); } }
      class Use { Priced p = new Priced() { public int ‹fee›(int n) { return 0; } };
        void f(java.util.List<Base> all) { for (var b : all) b.‹fee›(all.get(0).‹fee›(2)); } }`,
  });
  renames("a field, and not the parameter that hides it", {
    "A.java": "class A { int ‹n›;\nA(int n) { this.‹n› = n; } }\nclass B extends A { int n() { return ‹n›; } }",
  });
  renames("a component of a record", { "A.java": "record P(int ‹x›) { int f(P o) { return ‹x› + o.‹x›(); } }" });
  renames(
    "a constant of an enum",
    {
      "A.java": "enum C { ‹RED› }\nclass A { void f(C c) { switch (c) { case ‹RED›: f(C.‹RED›); } } }",
    },
    "PINK",
  );
  renames(
    "a nested class where it is made",
    {
      "A.java": "class A { static class ‹B› {} }\nclass C { Object b = new A.‹B›(); }",
    },
    "D",
  );
  renames(
    "an inner class where it is made",
    { "A.java": "class A { class ‹B› {} }\nclass C { Object b = new A().new ‹B›(); }" },
    "D",
  );
  renames("a method of an inner class", {
    "A.java": "class A { class B { void ‹f›() {} } }\nclass C { void f(A a) { a.new B().‹f›(); } }",
  });
  renames("a method of a class that can be compared", {
    "A.java": "class A implements Comparable<A> { public int ‹price›() { return 1; } }",
  });
  refuses(
    "a pattern's variable, where its name may be a field's",
    {
      "A.java":
        "class A { int s; int f(Object o) {\nif (!(o instanceof String ‹s›))\nreturn s;\nreturn s.length(); } }",
    },
    /for sure/,
  );
  refuses("the name of the class round it", { "A.java": "class A { class ‹B› {} }" }, /already in use/, "A");
  refuses(
    "a local that would hide a field",
    { "A.java": "class A { int b; int f(int ‹a›) { return a + b; } }" },
    /already in use/,
    "b",
  );
  refuses(
    "a name of an inner local",
    { "A.java": "class A { void f(int ‹a›) { { int b = 1; } } }" },
    /already in use/,
    "b",
  );
  refuses(
    "to override by accident",
    { "A.java": "class A { void g() {} }\nclass B extends A { void ‹f›() {} }" },
    /already in use/,
    "g",
  );
  refuses(
    "an unmarked override of a library's method",
    { "A.java": "class A implements Runnable { public void ‹run›() {} }" },
    /may override/,
  );
  refuses(
    "a method that reflection finds",
    { "A.java": `class A { void ‹f›() { A.class.getMethod("f"); } }` },
    /for sure/,
  );
  refuses(
    "a constant that is printed",
    { "A.java": `enum C { ‹RED› }\nclass A { String s = "" + C.RED; }` },
    /printed/,
  );

  it("moves the file of a class", async () => {
    const { folder, request } = markedProject({
      "p/Cart.java": "package p;\npublic class ‹Cart› { Cart() {} }",
      "Main.java": "import p.Cart;\nclass Main { Cart c = new Cart(); Object o = Cart.class; }",
    });
    await runStep(folder, "rename", { ...request, to: "Basket" });
    expect(folder.exists("p/Cart.java")).toBe(false);
    expect(folder.read("p/Basket.java")).toBe("package p;\npublic class Basket { Basket() {} }\n");
    expect(folder.read("Main.java")).not.toContain("Cart");
  });
});

describe("C#", () => {
  renames("a parameter in its doc comment", {
    "A.cs": 'class A {\n/// <param name="‹n›">The n.</param>\nvoid F(int ‹n›) {}\n}',
  });
  refuses(
    "a local that an earlier use of a field would mean",
    { "A.cs": "class A { int b; void F() { G(b); int ‹a› = 1; } }" },
    /already in use/,
    "b",
  );
  refuses("a class that is printed", { "A.cs": "class ‹A› { void F() { Console.WriteLine(new A()); } }" }, /printed/);
  renames(
    "a class, across namespaces and parts",
    {
      "A.cs": "namespace Shop.Tax { partial class ‹Rate› { ‹Rate›() {} public static int N; } }",
      "B.cs": "namespace Shop.Tax;\npartial class ‹Rate› {}",
      "C.cs": "using Shop.Tax;\nusing R = Shop.Tax.‹Rate›;\nclass C { List<‹Rate›> all; int n = Shop.Tax.‹Rate›.N; }",
      "D.cs": "namespace Other { class Rate { Rate r; } }",
    },
    "Share",
  );
  renames("a property, in initializers and anonymous objects", {
    "A.cs": `
      interface I { int ‹Size› { get; } }
      class A : I { public int ‹Size› { get; set; } }
      class B { public int Size; object F(A a) { var b = new A { ‹Size› = Size }; return new { ‹a.Size→Size = a.fresh›, N = b?.‹Size› }; } }`,
  });
  renames("a generic method and an extension", {
    "A.cs": `static class E { public static int ‹Twice›<T>(this T n) => 2; }\nclass A { int n = "".‹Twice›() + E.‹Twice›<int>(1); }`,
  });
  renames("a parameter, in named arguments and in an exception", {
    "A.cs": "class A { A(int ‹n›) { throw new E(nameof(‹n›)); }\nA F(int n) => new A(‹n›: n); }",
  });
  renames("a local that names an element of a tuple", {
    "A.cs": "class A { int F() { int ‹n› = 1; var t = (‹n→n: fresh›, 2); return t.n; } }",
  });
  renames("a name that is written with `@`", { "A.cs": "class A { int F(int ‹n›) => @‹n›; }" });
  renames("a parameter that `base` is given", {
    "A.cs": "class A { public A(int ‹n›) {} }\nclass B : A { B() : base(‹n›: 1) {} }",
  });
  refuses(
    "a parameter of a delegate",
    { "A.cs": "delegate void D(int ‹n›);\nclass A { void F(D d) { d(n: 1); } }" },
    /for sure/,
  );
  refuses(
    "a name that nameof prints",
    { "A.cs": "class A { void F(int ‹n›) { Console.WriteLine(nameof(n)); } }" },
    /becomes text/,
  );
  refuses(
    "an override of a library's method",
    { "A.cs": "class A : Stream { public override void ‹Flush›() {} }" },
    /overrides/,
  );
  refuses(
    "a field that a setter's value would hide",
    { "A.cs": "class A { int ‹n›; int N { set { n = value; } } }" },
    /would not mean/,
    "value",
  );
});
