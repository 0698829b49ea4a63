import { expect, test } from "vitest";
import { find } from "../finding.js";

test("has searches a field down to its stop, where ast-grep looks at the field's children alone", async () => {
  const rule = {
    kind: "function_declaration",
    has: { field: "body", kind: "number", stopBy: { kind: "arrow_function" } },
  };
  const code = "function a() { if (b) c(1); }\nfunction d(e = 2) { return () => 3; }";
  expect(await find("js", { rule }, code)).toEqual(["function a() { if (b) c(1); }"]);
});
