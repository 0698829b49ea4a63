// Requests that look doubtful and are not.

import { describe } from "vitest";
import { refuses, renames } from "../marked-files.js";

describe("rename", () => {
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
