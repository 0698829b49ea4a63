// A body with statements, called where no statement can go before it.

import { expect, it } from "vitest";
import { code } from "../support.js";
import { inline } from "./support.js";

const DEFINITIONS: Record<string, (body: string) => string> = {
  js: (body) => `function f(n) {\n  log(n);\n  return ok;\n}\nfunction g(a, b) {\n${body}}\n`,
  ts: (body) =>
    `function f(n: number): boolean {\n  log(n);\n  return ok;\n}\nfunction g(a: A | null, b: B) {\n${body}}\n`,
  py: (body) => `def f(n):\n  log(n)\n  return ok\ndef g(a, b):\n${body}`,
  go: (body) => `package a\nfunc f(n int) bool {\n  log(n)\n  return ok\n}\nfunc g(a bool) {\n${body}}\n`,
  java: (body) =>
    `class A { static int f(int n) {\n  log(n);\n  return n;\n}\nvoid g(boolean a, Object b) {\n${body}}}\n`,
};

const indented = (body: string) => code(body).replace(/^(?=.)/gm, "  ");
const inlineIn = (extension: string, body: string, options = {}) =>
  inline(`a.${extension}`, DEFINITIONS[extension]?.(indented(body)) ?? "", options);

it.each([
  ["js", "while (f(1)) b();", "while (true) {\n  log(1);\n  if (!ok) {\n    break;\n  }\n  b();\n}"],
  [
    "js",
    "while (a && f(1)) {\n  // Again.\n  b();\n}",
    "while (a) {\n  log(1);\n  if (!ok) {\n    break;\n  }\n  // Again.\n  b();\n}",
  ],
  [
    "js",
    "for (let i = 0; f(i); i++) {\n  b();\n}",
    "for (let i = 0; ; i++) {\n  log(i);\n  if (!ok) {\n    break;\n  }\n  b();\n}",
  ],
  ["js", "do {\n  b();\n} while (f(1));", "do {\n  b();\n  log(1);\n  if (!ok) {\n    break;\n  }\n} while (true);"],
  ["js", "if (a && f(1)) {\n  b();\n}", "if (a) {\n  log(1);\n  if (ok) {\n    b();\n  }\n}"],
  ["js", "if (!a || f(1)) return;", "if (!a) {\n  return;\n}\nlog(1);\nif (ok) return;"],
  ["js", "a && b(f(1));", "if (a) {\n  log(1);\n  b(ok);\n}"],
  ["js", "return a ? f(1) : b;", "if (a) {\n  log(1);\n  return ok;\n}\nreturn b;"],
  ["js", "const c = a ?? f(1);", "let c = a;\nif (c == null) {\n  log(1);\n  c = ok;\n}"],
  ["js", "a.cache ||= f(1);", "if (!a.cache) {\n  log(1);\n  a.cache = ok;\n}"],
  ["js", "var p = b(),\n  q = f(p);", "var p = b();\nlog(p);\nvar q = ok;"],
  [
    "js",
    "b(a(), a ? f(1) : 0);",
    "const value = a();\nlet result;\nif (a) {\n  log(1);\n  result = ok;\n} else {\n  result = 0;\n}\nb(value, result);",
  ],
  [
    "ts",
    "if (a && f(a.n)) b.yes();\nelse b.no();",
    "let condition = false;\nif (a) {\n  log(a.n);\n  condition = ok;\n}",
  ],
  ["py", "if a:\n  b()\nelif f(1):\n  c()\nelse:\n  d()", "else:\n  log(1)\n  if ok:\n    c()\n  else:\n    d()"],
  ["py", "c = a or f(1)", "c = a\nif not c:\n  log(1)\n  c = ok"],
  ["py", "c = [f(a) for a in b if a]", "c = []\nfor a2 in b:\n  if a2:\n    log(a2)\n    c.append(ok)"],
  ["py", "return sum(f(x) for x in b)", "result = []\nfor x in b:\n  log(x)\n  result.append(ok)\nreturn sum(result)"],
  ["js", "for (let i = 0; i; i = f(i)) b();", "for (let i = 0; i;) {\n  b();\n  log(i);\n  i = ok;\n}"],
  ["go", "for m := true; m; m = f(1) {\n  h()\n}", "for m := true; m; {\n  h()\n  log(1)\n  m = ok\n}"],
  ["go", "for f(1) {\n  h()\n}", "for {\n  log(1)\n  if !ok {\n    break\n  }\n  h()\n}"],
  ["go", "if m := h(); f(m) {\n  h()\n}", "m := h()\nlog(m)\nif ok {\n  h()\n}"],
  ["java", "int c = a ? f(1) : 0;", "int c;\nif (a) {\n  log(1);\n  c = 1;\n} else {\n  c = 0;\n}"],
])("makes room in %s: %j", async (extension, before, after) => {
  const { text, refusal } = await inlineIn(extension, before);
  expect(refusal ?? text).toContain(indented(after));
});

it.each([
  ["js", "do {\n  if (a) continue;\n} while (f(1));"],
  ["js", "while (f(a)) {\n  const a = b();\n}"],
  ["js", "for (let i = 0; i < 2; i += f(1)) b(() => i);"],
  ["ts", "if (a && f(1)) b.take(a.n);\nelse b.no();"],
  ["py", "while f(1):\n  a()\nelse:\n  b()"],
  ["py", "return any(f(x) for x in b)"],
  ["java", "if (b instanceof String s && f(1) > 0) use(s);\nelse none();"],
  ["java", "Object c = a ? f(1) : b;"],
])("finds no room in %s: %j", async (extension, before) => {
  expect((await inlineIn(extension, before)).refusal).toContain("needs statements of its own");
});

it("follows the one call that was asked for", async () => {
  const { text } = await inlineIn("py", "return f(a) if f(b) else 0", { only: 5, delete: false });
  expect(text).toContain(indented("if f(b):\n  log(a)\n  return ok\nreturn 0"));
});
