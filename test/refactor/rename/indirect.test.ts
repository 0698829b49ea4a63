// Uses and clashes that show only through another declaration: a base, an alias, a twin, a library.

import { describe } from "vitest";
import { refuses, renames } from "../marked-files.js";

describe("rename", () => {
  renames("a method of a Ruby class that is declared by its full name", {
    "b.rb": "class Shop::Cart\n  def ‹weigh›; end\nend",
    "a.rb": "module Shop; end\nrequire 'x'\nShop::Cart.new.‹weigh›",
  });
  renames("a method of an `impl` for an alias", {
    "b.rs": "use crate::A as B;\nimpl B { fn ‹len›(&self) {} }",
    "lib.rs": "mod b;\nstruct A;\nfn f(a: A) { a.‹len›() }",
  });
  renames("a C# event with its implementation", {
    "A.cs": "interface I { event Action ‹Done›; }\nclass A : I { public event Action ‹Done›; }",
  });
  renames("a member in a nested initializer", {
    "A.cs": "class B { public int ‹N›; }\nclass A { B In; object F(int N) => new A { In = { ‹N› = N } }; }",
  });
  renames("a member after `?.` in a condition", {
    "A.cs":
      "class A { int ‹N›; bool F(object o) => o is A a && a?.‹N› > 0; bool G(A a, bool b) => b && !b && a?.‹N› > 0; }",
  });
  renames("a named argument of a generic class that has a plain twin", {
    "A.cs": "class B {}\nclass B<T> { public B(T ‹n›) {} }\nclass A { object o = new B<int>(‹n›: 1); }",
  });
  renames("a member of such a class", {
    "A.cs": "class B {}\nclass B<T> : B { public T ‹Value›; }\nclass A { int F(B<int> b) => b.‹Value›; }",
  });
  renames("a method that is reached through `Deref`", {
    "lib.rs":
      "struct A;\nimpl A { fn ‹weigh›(&self) {} }\nstruct W { a: A }\nimpl Deref for W { type Target = A; }\nfn f() { W { a: A }.‹weigh›() }",
  });
  refuses(
    "a method that a mixin may override",
    { "a.js": "class A { ‹size›() {} }\nconst big = (Base) => class extends Base { size() {} };\nbig(A);" },
    /may be an override/,
  );
  refuses(
    "a method of a module that extends a class as it runs",
    { "a.rb": "module M\n  def ‹word›; end\nend\nclass A; end\n[A].each { |c| c.extend(M) }\nrequire 'x'\nA.word" },
    /for sure/,
  );
  renames("a method of a Rust trait that is implemented by its path", {
    "lib.rs":
      "trait T { fn ‹f›(&self); }\nmod m { struct A; impl super::T for A { fn ‹f›(&self) {} } struct B; impl crate::T for B { fn ‹f›(&self) {} } }",
  });
  renames(
    "an associated type in a bound",
    { "lib.rs": "trait T { type ‹Out›; }\nfn f<S: T<‹Out› = u8>>() {}" },
    "Made",
  );
  renames("a field among the tokens of a macro", {
    "lib.rs":
      "struct A { ‹n›: u8 }\nimpl A { fn n(&self) {} }\nstruct B { a: A }\nfn f(b: B) { twice!(b.a.‹n›, b.a.n()); }",
  });
  renames(
    "in a Go package that is imported with no `go.mod` in sight",
    {
      "shop/a.go": "package shop\nfunc ‹Total›() {}",
      "main.go": 'package main\nimport "example.com/app/shop"\nfunc main() { shop.‹Total›() }',
    },
    "Sum",
  );
  const unreadable = `${"(".repeat(900)}size${")".repeat(900)}`;
  renames("without reading a Go package that cannot see the name", {
    "a/a.go": "package a\ntype t struct{}\nfunc (t) ‹size›() {}\nfunc f(x t) { x.‹size›() }",
    "b/b.go": `package b\ntype t struct{}\nvar v = ${unreadable}`,
  });
  renames("without reading a Python file that only shares common words", {
    "a.py": "class A(object):\n    def ‹weigh›(self): pass\nA().‹weigh›()",
    "b.py": `isinstance(${unreadable}, object)`,
  });
  renames("an override whose base is imported under another name", {
    "shape.ts": "export default class Shape { ‹size›() {} }",
    "square.ts": 'import Base from "./shape";\nclass Square extends Base { ‹size›() {} }',
  });
  refuses("a field to `constructor`", { "a.ts": "interface A { ‹n›?: 1 }" }, /every object/, "constructor");
  refuses(
    "a Go variable to a type that it would hide",
    { "a.go": "package a\nfunc f(‹s› int) { var t string }" },
    /one namespace/,
    "string",
  );
  refuses("a C# member to a type parameter", { "A.cs": "class A<T> { int ‹N›; }" }, /already/, "T");
  refuses(
    "a C# class to a member of its other part",
    { "A.cs": "partial class ‹A› {}\npartial class A { int N; }" },
    /already/,
    "N",
  );
  renames("two parameters on one line", { "a.js": "all.filter((‹x›) => ‹x›).map((‹x›) => ‹x›);" });
  renames("an option that a constructor is given", {
    "a.ts": "interface Options { ‹size›: number }\nclass A { constructor(options: Options) {} }\nnew A({ ‹size›: 1 });",
  });
  renames("a method beside those of a known interface", {
    "A.java": "class A implements Iterable<A> { public void ‹put›() {} }",
  });
  renames("a method of an emitter", { "a.js": "class A extends EventEmitter { ‹drain›() {} }" });
  refuses("one that the emitter has", { "a.js": "class A extends EventEmitter { ‹emit›() {} }" }, /may override/);
  renames("a type that a member of an unknown object is named after", {
    "A.cs": "enum ‹Size› { Big }\nclass A { void F() { Run(item => item.Size); } }",
  });
  renames("a field of an error that Ruby rescues", {
    "a.rb":
      'require "x"\nclass Late < StandardError\n  attr_reader :‹days›\nend\nbegin\n  run\nrescue Late => e\n  e.‹days›\nend',
  });
  renames("a field of an error that Python catches", {
    "a.py": "import x\nclass Late(Exception):\n    ‹days› = 1\ntry: x.run()\nexcept Late as e: e.‹days›",
  });
  renames("a method that `logging` does not have", {
    "a.py": "import logging\nclass A:\n    def ‹weigh›(self): pass\ndef f(thing): thing.‹weigh›()",
  });
  refuses(
    "one that it has",
    { "a.py": "import logging\nclass A:\n    def ‹warn›(self): pass\ndef f(thing): thing.warn()" },
    /for sure/,
  );
  refuses(
    "a block's variable to the name of one outside",
    { "a.rb": "def f\n  n = 1\n  each { ‹m› = 2 }\n  n\nend" },
    /in use/,
    "n",
  );
});
