// Code that means one thing in its function, and another where the call stands.

import { describe } from "vitest";
import { applies, refuses } from "../cases.js";

describe("an inner scope of Python", () => {
  const heir = (use: string) =>
    `class B(A):\n    def x(self):\n        return super().h()\n    def g(self):\n        return ${use}`;
  const twice = (value: string) => `def x(a):\n    return ${value}\nclass K:\n    z = 3\n    w = x(z)`;
  refuses("inline-function", [
    ["a.py", twice("[a for _ in range(2)]"), "belongs to the class"],
    ["a.py", heir("[self.x() for _ in range(2)]"), "inner scope"],
    ["a.py", heir("lambda: self.x()"), "inner scope"],
  ]);
  applies("inline-function", [
    ["a.py", twice("a * 2"), "w = z * 2"],
    ["a.py", heir("self.x() + 1"), "return super().h() + 1"],
  ]);
});

describe("a JavaScript function with no name of its own", () => {
  const made = "function x() {\n  return () => 1;\n}\nconst z = x();\n";
  refuses("inline-function", [["a.js", `${made}use(z.name);`, "function's name"]]);
  applies("inline-function", [["a.js", `${made}use(z());`, "const z = () => 1;"]]);
});
