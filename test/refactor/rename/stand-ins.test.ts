// Declarations that take the place of a platform's or a library's, and the other way round.

import { describe } from "vitest";
import { refuses, renames } from "../marked-files.js";

describe("a C# declaration under `#if`", () => {
  const copy =
    "#if !(NET4 || NET5)\nnamespace Rx { interface IObserver { void OnNext(); } }\n#endif\nnamespace Rx { interface IObserver<T> {} }";
  refuses(
    "that a member implements in some builds",
    { "A.cs": "using System;\nnamespace Rx { class A : IObserver { public void ‹OnNext›() {} } }", "I.cs": copy },
    /`IObserver` is under `#if`, and where it is left out A.cs:2/,
  );
  refuses(
    "that is an extension",
    {
      "A.cs": `
        static class E {
        #if OLD
          public static bool ‹Has›(this string s, char c) => true;
        #endif
          static bool F(string s) => s.Has('a');
        }`,
    },
    /under `#if`/,
  );
  renames("that only such builds use", {
    "A.cs": "#if DEBUG || TEST\nclass Log { public void ‹Dump›() {} }\n#endif",
    "B.cs": "#if DEBUG && !WEB\nclass B { void F(Log log) { log.‹Dump›(); } }\n#endif",
  });
  renames("that has another under `#else`", {
    "A.cs": "#if WIN\nclass Os { public void ‹Beep›() {} }\n#else\nclass Os { public void ‹Beep›() {} }\n#endif",
    "B.cs": "class B { void F(Os os) { os.‹Beep›(); } }",
  });
});

describe("a declaration in a namespace of the platform", () => {
  refuses("in C#", { "A.cs": "namespace System { struct Index { public int ‹Value› => 0; } }" }, /stand in/);
  renames("that is private", { "A.cs": "namespace System { struct Index { int ‹n›; } }" });
  refuses("in Java", { "A.java": "package javax.annotation;\npublic @interface ‹Nullable› {}" }, /stand in/);
  refuses("in a script", { "a.d.ts": "interface Window { ‹app›: 1 }", "b.ts": "window.app;\nexport {};" }, /merged/);
  refuses(
    "in `declare global`",
    { "a.ts": "export {};\ndeclare global { interface Array<T> { ‹last›(): T } }" },
    /elsewhere/,
  );
});

describe("a declaration that some builds leave out", () => {
  refuses(
    "for Go's own",
    { "a.go": "//go:build !go1.21\npackage a\nfunc ‹min›(a, b int) int { return a }" },
    /Go's own/,
  );
  refuses(
    "for a Go library's",
    {
      "old.go": "//go:build !go1.7\npackage a\ntype Context interface { ‹Expiry›() }",
      "new.go": '//go:build go1.7\npackage a\nimport "context"\ntype Context = context.Context',
    },
    /another build/,
  );
  refuses(
    "for a Rust library's",
    { "lib.rs": "#[cfg(not(std))]\ntrait Error { fn ‹source›(&self); }\n#[cfg(std)]\nuse std::error::Error;" },
    /imports on line 4/,
  );
  refuses(
    "with its Rust module",
    {
      "shim.rs": "pub fn ‹abort›() {}",
      "lib.rs": "mod shim;\n#[cfg(std)]\nuse std::process as p;\n#[cfg(not(std))]\nuse shim as p;",
    },
    /imports on line 3/,
  );
  renames("for another of the project", {
    "unix.rs": "pub fn ‹open›() {}",
    "win.rs": "pub fn ‹open›() {}",
    "lib.rs":
      "mod unix;\nmod win;\n#[cfg(unix)]\nuse unix::‹open›;\n#[cfg(windows)]\nuse win::‹open›;\nfn f() { ‹open›() }",
  });
  renames("with the module that it is in", {
    "lib.rs":
      "#[cfg(unix)]\nmod os { pub fn ‹open›() {} }\n#[cfg(windows)]\nmod os { pub fn ‹open›() {} }\nfn f() { os::‹open›() }",
  });
});

describe("a fallback", () => {
  refuses(
    "for a Python import",
    { "a.py": "try:\n    from fast import Lock\nexcept ImportError:\n    class Lock:\n        def ‹take›(self): pass" },
    /imports on line 2/,
  );
  refuses(
    "for a Python module",
    {
      "mini.py": "def ‹loads›(s): pass",
      "a.py": "try:\n    import json\nexcept ImportError:\n    import mini as json",
    },
    /imports on line 2/,
  );
  refuses("for a built-in", { "a.py": "if OLD:\n    class ‹ExceptionGroup›(Exception): pass" }, /Python's own/);
  refuses(
    "in Ruby",
    { "a.rb": 'begin\n  require "lock"\nrescue LoadError\n  class Lock\n    def ‹take›; end\n  end\nend' },
    /missing/,
  );
  refuses(
    "for a method",
    { "a.rb": "class Array\n  def ‹tally_by›; end unless method_defined?(:tally_by)\nend" },
    /missing/,
  );
});

describe("a package that a bundler's alias hides", () => {
  const files = {
    "src/units.ts": "export function ‹convert›() {}",
    "main.ts": 'import { convert } from "units";',
    "package.json": '{ "dependencies": { "units": "1" } }',
  };
  refuses(
    "in its settings",
    { ...files, "vite.config.js": 'export default { alias: { units: "/src/units" } }' },
    /for sure/,
  );
  renames("unless the settings only import it", {
    ...files,
    "vite.config.js": 'import u from "units";\nexport default { alias: { "@": u } }',
  });
});

describe.each(["all.convert();", 'all["convert"]();', "const { convert } = all;"])("`%s` of a whole module", (use) => {
  const files = {
    "src/units.ts": "export function ‹convert›() {}",
    "main.ts": `import * as all from "units";\n${use}`,
  };
  refuses("that may be an alias", files, /for sure/);
  renames("that is a dependency", { ...files, "package.json": '{ "dependencies": { "units": "1" } }' });
});
