import { describe } from "vitest";
import { refuses, renames } from "../marked-files.js";

describe("labels and lifetimes", () => {
  renames("a label, and not a variable or a later label of its name", {
    "a.js": "const outer = 1;\n‹outer›: for (;;) {\n  f(outer);\n  continue ‹outer›;\n}\nouter: for (;;) break outer;",
  });
  renames("a label that `goto` jumps to", {
    "a.go": "package a\nfunc f() {\n‹again›:\n\tg()\n\tif g() { goto ‹again› }\n}",
  });
  renames("a Rust label", { "a.rs": "fn f() {\n'‹outer›: loop { loop { break '‹outer›; } }\n}" });
  renames("a lifetime, in its own item only", {
    "a.rs": "fn f<'‹a›>(s: &'‹a› str) -> &'‹a› str { s }\nfn g<'a>(a: &'a str) {}",
  });
  refuses(
    "a label that is taken",
    { "A.java": "class A { void f() {\n‹a›: for (;;)\nb: for (;;) break a; } }" },
    /in use/,
    "b",
  );
});
