import { describe, expect, it } from "vitest";
import { applies } from "../cases.js";
import { code, refactor } from "../support.js";

const SOURCE = `
  function f(a, b) {
    const c = a + b
    ;[a, b] = [b, c]
    return [a, b]
  }`;

describe("JavaScript without semicolons", () => {
  it("leaves a leading semicolon on its line when the statement above is extracted", async () => {
    const { text } = await refactor("extract-function", "a.js", SOURCE, { name: "x", lines: 2 });
    expect(text).toBe(`${code(SOURCE).replace("a + b", "x(a, b)")}\nfunction x(a, b) {\n  return a + b\n}\n`);
  });

  it("extracts the line that starts with one", async () => {
    const { text } = await refactor("extract-function", "a.js", SOURCE, { name: "x", lines: 3 });
    expect(text).toContain("const c = a + b\n  ;({ a, b } = x(b, c))\n");
  });

  applies("inline-function", [
    ["a.js", "const x = (n) => log(n)\nx(1)\n;[2].forEach(log)\nlog(3)", "log(1)\n;[2].forEach"],
    ["a.js", "function x(all) {\n  all.forEach(log)\n}\nlog(0)\nx([1])", "log(0)\n;[1].forEach(log)"],
  ]);
  applies("extract-variable", [["a.js", "function f(a) {\n  [«a * 2»].forEach(log)\n}", "a * 2\n  ;[x].forEach"]]);
});
