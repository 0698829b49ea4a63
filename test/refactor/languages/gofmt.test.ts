import { execFileSync } from "node:child_process";
import { expect, it } from "vitest";
import { gofmtEdits } from "../../../src/refactor/languages/go/gofmt.js";
import { applyEdits } from "../../../src/syntax/text-edit.js";
import { folderWith } from "../../support/folder.js";
import { workspaceOf } from "../../support/steps.js";
import { describeWith } from "../../support/toolchain.js";

const LINES = [
  "x := a*b+c",
  "f(a / b, c + d*e, g(a + 1))",
  "f(a+1)",
  "x, y = a + b, (a + b) * c",
  "x = list[a + 1:b] + list[a : b] + list[a + 1 :] + m[i * 2]",
  "ok = a+b>c&&d*2<e",
  "f(a - -b, a / *p, !(a + b > c), []int{a+b}, T{k: a+b}.m)",
  "f(x, func() int { return a+b }, *(p + 1), []byte(a + b))",
  "n := 1 // one",
  "longer := 2 // two",
  "done:",
  "for {",
  "}",
];
const program = (lines: string[]) => `package a\n\nfunc main() {\n${lines.map((line) => `\t${line}\n`).join("")}}\n`;

async function tidied(original: string, text: string) {
  const file = await workspaceOf(folderWith({ "a.go": text })).parse("a.go");
  return applyEdits(text, gofmtEdits(original, file));
}

it("leaves the lines alone that did not change", async () => {
  const text = await tidied(program(["x := a+b"]), program(["x := a+b", "y := a+b"]));
  expect(text).toBe(program(["x := a+b", "y := a + b"]));
});

describeWith(["gofmt"], "beside gofmt", () => {
  it("prints what that does", async () => {
    const input = program(LINES);
    expect(await tidied("", input)).toBe(execFileSync("gofmt", { input, encoding: "utf8" }));
  });
});
