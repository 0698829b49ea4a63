import { describe, expect, it } from "vitest";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";
import { edited } from "../edits/cases.js";

describe("add-import", () => {
  const add = (file: string, statement: string, before: string) => edited("add-import", file, before, { statement });

  it.each([
    [
      "in a list's order",
      "a.ts",
      'import { b } from "m";',
      'import { a, c } from "m";\n',
      'import { a, b, c } from "m";\n',
    ],
    [
      "to a tall list",
      "a.ts",
      'import { c } from "m";',
      'import {\n  a,\n  b,\n} from "m";\n',
      'import {\n  a,\n  b,\n  c,\n} from "m";\n',
    ],
    ["beside a default", "a.ts", 'import { a, b } from "m";', 'import M from "m";\n', 'import M, { a, b } from "m";\n'],
    ["a default beside names", "a.ts", 'import M from "m";', 'import { a } from "m";\n', 'import M, { a } from "m";\n'],
    [
      "a value apart from types",
      "a.ts",
      'import { a } from "m";',
      'import type { T } from "m";\n',
      'import type { T } from "m";\nimport { a } from "m";\n',
    ],
    [
      "a type that is now a value",
      "a.ts",
      'import { T } from "m";',
      'import { a, type T } from "m";\n',
      'import { a, T } from "m";\n',
    ],
    [
      "in the file's style and group",
      "a.ts",
      'import { b } from "b";',
      "import {a} from 'a'\n\nimport z from './z'\n",
      "import {a} from 'a'\nimport {b} from 'b'\n\nimport z from './z'\n",
    ],
    [
      "after an import for its effect",
      "a.ts",
      'import a from "a";',
      'import "polyfill";\n',
      'import "polyfill";\nimport a from "a";\n',
    ],
    [
      "as require in CommonJS",
      "a.js",
      'import { b } from "b";',
      '"use strict";\nconst a = require("a");\n\nb();\n',
      '"use strict";\nconst a = require("a");\nconst { b } = require("b");\n\nb();\n',
    ],
    [
      "above a declaration's docs",
      "a.ts",
      'import a from "a";',
      "// Copyright Acme\n\n/** Does it. */\nexport function f() {}\n",
      '// Copyright Acme\n\nimport a from "a";\n\n/** Does it. */\nexport function f() {}\n',
    ],
    ["below a line that ends in a space", "a.py", "import sys", "import os \n", "import os \nimport sys\n"],
    ["to an empty file", "a.py", "import os", "", "import os\n"],
    ["to a from import", "a.py", "from m import b", "from m import a, c  # why\n", "from m import a, b, c  # why\n"],
    ["first in a from import", "a.py", "from m import a", "from m import b, c\n", "from m import a, b, c\n"],
    [
      "to a parenthesised import",
      "a.py",
      "from m import b",
      "from m import (\n    a,\n)\n",
      "from m import (\n    a,\n    b,\n)\n",
    ],
    [
      "the standard library first",
      "a.py",
      "import os",
      '"""Doc."""\n\nimport requests\n',
      '"""Doc."""\n\nimport os\n\nimport requests\n',
    ],
    [
      "plain before from",
      "a.py",
      "import sys",
      "import os\nfrom math import pi\n",
      "import os\nimport sys\nfrom math import pi\n",
    ],
    [
      "a future import first",
      "a.py",
      "from __future__ import annotations",
      "import os\n",
      "from __future__ import annotations\n\nimport os\n",
    ],
    [
      "though a function imports it",
      "a.py",
      "import os",
      "def f():\n    import os\n",
      "import os\n\n\ndef f():\n    import os\n",
    ],
    [
      "a Go block from one line",
      "a.go",
      'import "errors"',
      'package a\n\nimport "fmt"\n',
      'package a\n\nimport (\n\t"errors"\n\t"fmt"\n)\n',
    ],
    [
      "a Go group",
      "a.go",
      'import "example.com/x"',
      'package a\n\nimport (\n\t"fmt"\n)\n',
      'package a\n\nimport (\n\t"fmt"\n\n\t"example.com/x"\n)\n',
    ],
    [
      "above a Go function's docs",
      "a.go",
      'import "os"',
      "// Package a.\npackage a\n\n// F does it.\nfunc F() {}\n",
      '// Package a.\npackage a\n\nimport "os"\n\n// F does it.\nfunc F() {}\n',
    ],
    [
      "a Rust list from one name",
      "a.rs",
      "use std::collections::HashMap;",
      "use std::collections::HashSet;\n",
      "use std::collections::{HashMap, HashSet};\n",
    ],
    [
      "to a nested Rust list",
      "a.rs",
      "use std::io::Read;",
      "use std::{fmt, io::{self, Write}};\n",
      "use std::{fmt, io::{self, Read, Write}};\n",
    ],
    [
      "below inner attributes",
      "a.rs",
      "use std::fmt;",
      "//! Doc.\n#![deny(x)]\n\n/// S.\n#[derive(Debug)]\nstruct S;\n",
      "//! Doc.\n#![deny(x)]\n\nuse std::fmt;\n\n/// S.\n#[derive(Debug)]\nstruct S;\n",
    ],
    [
      "in Java's order",
      "A.java",
      "import java.util.List",
      "package a;\n\nimport java.io.File;\nimport java.util.Map;\n\nimport org.x.Y;\n",
      "package a;\n\nimport java.io.File;\nimport java.util.List;\nimport java.util.Map;\n\nimport org.x.Y;\n",
    ],
    ["nothing under a wildcard", "A.java", "import java.util.List;", "import java.util.*;\n", "import java.util.*;\n"],
    [
      "System first",
      "A.cs",
      "using System.Linq;",
      "using System;\nusing Acme;\n\nclass A {}\n",
      "using System;\nusing System.Linq;\nusing Acme;\n\nclass A {}\n",
    ],
    [
      "inside a namespace",
      "A.cs",
      "using System.Linq;",
      "namespace N\n{\n    using System;\n\n    class A {}\n}\n",
      "namespace N\n{\n    using System;\n    using System.Linq;\n\n    class A {}\n}\n",
    ],
    [
      "below a magic comment",
      "a.rb",
      'require "json"',
      "# frozen_string_literal: true\n\n# An A.\nclass A\nend\n",
      '# frozen_string_literal: true\n\nrequire "json"\n\n# An A.\nclass A\nend\n',
    ],
    [
      "a require in the file's quotes",
      "a.rb",
      'require "set"',
      "require 'json'\nrequire_relative 'a'\n",
      "require 'json'\nrequire 'set'\nrequire_relative 'a'\n",
    ],
    [
      "as require beside several in one statement",
      "a.js",
      'import { a } from "m";',
      'var b = require("b"),\n  c = require("c").c;\n',
      'var b = require("b"),\n  c = require("c").c;\nconst { a } = require("m");\n',
    ],
    [
      "apart from a rest property",
      "a.js",
      'import { a } from "m";',
      'const { b, ...rest } = require("m");\n',
      'const { b, ...rest } = require("m");\nconst { a } = require("m");\n',
    ],
    [
      "above a directive for the first line",
      "a.ts",
      'import a from "a";',
      "// eslint-disable-next-line\na();\n",
      'import a from "a";\n\n// eslint-disable-next-line\na();\n',
    ],
    [
      "nothing that is tried already",
      "a.py",
      "import a",
      "try:\n    import a\nexcept ImportError:\n    a = None\n",
      "try:\n    import a\nexcept ImportError:\n    a = None\n",
    ],
    [
      "to an import that code sets up",
      "a.py",
      "from m import b",
      "setup()\nfrom m import a\nb()\n",
      "setup()\nfrom m import a, b\nb()\n",
    ],
    [
      "among Go's own packages",
      "a.go",
      'import "math"',
      'package a\n\nimport (\n\t"fmt"\n\n\t"app/geo"\n)\n',
      'package a\n\nimport (\n\t"fmt"\n\t"math"\n\n\t"app/geo"\n)\n',
    ],
    ["nothing that is re-exported", "a.rs", "use a::B;", "pub use a::B;\n", "pub use a::B;\n"],
    [
      "apart from a conditional import",
      "a.rs",
      "use a::B;",
      "#[cfg(test)]\n#[allow(unused)]\nuse a::C;\n",
      "use a::B;\n#[cfg(test)]\n#[allow(unused)]\nuse a::C;\n",
    ],
  ])("adds %s, once", async (_title, file, statement, before, after) => {
    expect(await add(file, statement, before)).toBe(after);
    expect(await add(file, statement, after)).toBe(after);
  });

  it.each([
    ["a.ts", 'import { log } from "new";', 'import { log } from "old";\n'],
    ["a.ts", 'import { log } from "new";', "export const log = 1;\n"],
    ["a.py", "from math import log", "def log(): ...\n"],
    ["A.java", "import java.util.List;", "import java.awt.List;\n"],
    ["a.ts", 'import { log } from "new";', "const { log } = console;\n"],
    ["a.py", "import json", "try:\n    import simplejson as json\nexcept ImportError:\n    pass\n"],
    ["a.go", 'import "os"', "package a\n\nvar (\n\tarch, os string\n)\n"],
    ["a.rs", "use a::B;", "#[cfg(test)]\nuse a::B;\n"],
  ])("refuses a name that is taken in %s", (file, statement, before) =>
    expect(add(file, statement, before)).rejects.toThrow(/already means/),
  );

  it("warns of a local name that would hide the import", async () => {
    const folder = folderWith({ "a.py": "def f(log):\n    print(1)\n", "b.py": "def f(log): ...\nprint(1)\n" });
    const options = { language: "python", pattern: "print($A)", replace: "log($A)", "add-import": "from m import log" };
    const { notes } = await runStep(folder, "rewrite", options);
    expect(notes).toMatchObject([{ level: "warning", where: { path: "a.py", line: 1 } }]);
  });

  it("explains a statement that is no import", () =>
    expect(add("a.py", "os", "a\n")).rejects.toThrow(/no Python import.*\n.*from module import name/));
});

describe("remove-import --if-unused", () => {
  const remove = (file: string, statement: string, before: string) =>
    edited("remove-import", file, before, { statement, "if-unused": true });

  it.each([
    [
      "the braces with the last name",
      "a.ts",
      'import { a } from "m";',
      'import M, { a } from "m";\n\nx.a(M);\n',
      'import M from "m";\n\nx.a(M);\n',
    ],
    ["a default", "a.ts", 'import M from "m";', 'import M, { a } from "m";\n', 'import { a } from "m";\n'],
    [
      "a required name",
      "a.js",
      'import { a } from "m";',
      'const { a, b } = require("m");\n',
      'const { b } = require("m");\n',
    ],
    ["one of several", "a.py", "from m import b", "from m import a, b, c\nf(b=1)\n", "from m import a, c\nf(b=1)\n"],
    ["the first of several", "a.py", "from m import a", "from m import a, b\n", "from m import b\n"],
    [
      "one inside a function",
      "a.py",
      "import os",
      "def f():\n    import os\n    return 1\n",
      "def f():\n    return 1\n",
    ],
    ["braces round the last Rust name", "a.rs", "use a::C;", "use a::{C, D};\n", "use a::D;\n"],
    ["one module of two", "a.py", "import os", "import os, sys\n", "import sys\n"],
    [
      "a line but not its heading",
      "a.py",
      "import a",
      "import os\n\n# Ours\nimport a\nimport b\n",
      "import os\n\n# Ours\nimport b\n",
    ],
    [
      "a Go entry and its group",
      "a.go",
      'import "io/ioutil"',
      'package a\n\nimport (\n\t"io/ioutil"\n\n\t"example.com/x"\n)\n',
      'package a\n\nimport (\n\t"example.com/x"\n)\n',
    ],
    [
      "an emptied Go block",
      "a.go",
      'import "os"',
      'package a\n\nimport (\n\t"os"\n)\n\nfunc f() {}\n',
      "package a\n\nfunc f() {}\n",
    ],
    [
      "a Rust name",
      "a.rs",
      "use std::collections::HashMap;",
      "use std::collections::{BTreeMap, HashMap, HashSet};\n",
      "use std::collections::{BTreeMap, HashSet};\n",
    ],
    [
      "a Java import",
      "A.java",
      "import java.util.List;",
      "package a;\n\nimport java.util.List;\n\nclass A {}\n",
      "package a;\n\nclass A {}\n",
    ],
  ])("removes %s", async (_title, file, statement, before, after) => {
    expect(await remove(file, statement, before)).toBe(after);
  });

  it.each([
    ["a.tsx", 'import { A } from "m";', 'import { A } from "m";\nx = <A />;\n'],
    ["a.ts", 'import { a } from "m";', 'import { a } from "m";\nexport { a };\n'],
    ["a.ts", 'import { a } from "m";', 'import { a } from "m";\nx = `${a}`;\n'],
    ["a.js", 'import { A } from "m";', 'import { A } from "m";\n/** @type {A} */\nlet x;\n'],
    ["a.py", "from m import A", 'from m import A\n__all__ = ["A"]\n'],
    ["a.py", "from m import A", 'from m import A\ndef f(x: "A"): ...\n'],
    ["a.py", "import os.path", "import os.path\nos.getcwd()\n"],
    ["a.py", "import os", "try:\n    import os\nexcept E:\n    pass\n"],
    ["__init__.py", "from m import A", "from m import A\n"],
    ["a.rs", "use std::io::Write;", "use std::io::Write;\nfn f() { out.flush(); }\n"],
    ["A.java", "import a.B;", "import a.B;\n/** {@link B} */\nclass A {}\n"],
    ["a.jsx", 'import { h } from "m";', '/* @jsx h */\nimport { h } from "m";\n'],
    ["a.py", "import os", 'import os\n"""\n>>> os.sep\n"""\n'],
    ["a.py", "from m import A", 'from m import A\nB: TypeAlias = "A | None"\n'],
    ["a.py", "from m import A", "from m import (  # noqa: F401\n    A,\n)\n"],
    ["a.go", 'import "k8s.io/api/core/v1"', 'package a\n\nimport "k8s.io/api/core/v1"\n\nvar p v1.Pod\n'],
    ["a.go", 'import "embed"', 'package a\n\nimport "embed"\n\n//go:embed a\nvar a string\n'],
    ["a.rs", "use a::B;", "use a::B;\nmod c { fn f() { super::B::new(); } }\n"],
    ["a.rs", "use a::b;", 'use a::b;\n#[serde(with = "b")]\nstruct C;\n'],
  ])("keeps what %s uses", async (file, statement, before) => {
    expect(await remove(file, statement, before)).toBe(before);
  });

  it("says when syntax cannot tell", async () => {
    const folder = folderWith({ "A.cs": "using System.Linq;\nclass A {}\n" });
    const report = await runStep(folder, "remove-import", {
      statement: "using System.Linq;",
      language: "csharp",
      "if-unused": true,
    });
    expect(report?.notes).toMatchObject([{ level: "skipped", where: { path: "A.cs", line: 1 } }]);
    await runStep(folder, "remove-import", { statement: "using System.Linq;", language: "csharp" });
    expect(folder.read("A.cs")).toBe("class A {}\n");
  });
});
