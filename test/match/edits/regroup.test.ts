import { expect, it } from "vitest";
import { checkRewrite, edited } from "./cases.js";

it.each([
  [
    "a receiver after an operator",
    "a.ts",
    "$L.has($A)",
    "$L.includes($A)",
    "x = ok && list!.has(a);\n",
    "x = ok && list!.includes(a);\n",
  ],
  [
    "a receiver that moves",
    "a.ts",
    "$L.has($A)",
    "has($L, $A)",
    "x = !list!.has(a) && b + c!.has(d);\n",
    "x = !has(list!, a) && b + has(c!, d);\n",
  ],
  [
    "an operand of as",
    "a.ts",
    "$A as T",
    "cast($A)",
    "x = [a || b as T, a + b as T];\n",
    "x = [a || cast(b), cast(a + b)];\n",
  ],
  ["an operand after as", "a.ts", "$A + $B", "add($A, $B)", "x = a as number + b;\n", "x = add(a as number, b);\n"],
  [
    "an operand with ?.",
    "A.cs",
    "$A == $B",
    "Equals($A, $B)",
    "class A { void F() { x = a == b?.c.d; } }\n",
    "class A { void F() { x = Equals(a, b?.c.d); } }\n",
  ],
  [
    "a test of ?.",
    "A.cs",
    "$A is null",
    "IsNull($A)",
    "class A { void F() { x = ok && a?.b is null; } }\n",
    "class A { void F() { x = ok && IsNull(a?.b); } }\n",
  ],
  [
    "what is no match at all",
    "A.cs",
    "$A == b",
    "Same($A)",
    "class A { void F() { x = a == b?.c; } }\n",
    "class A { void F() { x = a == b?.c; } }\n",
  ],
  [
    "nor is this",
    "A.cs",
    "$A?.Count == 0",
    "Empty($A)",
    "class A { void F() { x = n + a?.Count == 0; } }\n",
    "class A { void F() { x = n + a?.Count == 0; } }\n",
  ],
  ["a negation", "a.kt", "!$A", "$A.not()", "val x = !a || b\n", "val x = a.not() || b\n"],
  ["a negated operand", "a.kt", "$A || $B", "or($A, $B)", "val x = !a || b\n", "val x = or(!a, b)\n"],
  [
    "a pattern that is misread alike",
    "a.kt",
    "!$A || $B",
    "implies($A, $B)",
    "val x = !a || b\n",
    "val x = implies(a, b)\n",
  ],
  ["a comparison", "a.swift", "$A == $B", "same($A, $B)", "let x = a == b && c\n", "let x = same(a, b) && c\n"],
  ["a negated call", "a.swift", "$A.isEmpty", "empty($A)", "let x = !a.isEmpty\n", "let x = !empty(a)\n"],
])("where the grammar groups operators wrongly: %s", checkRewrite);

it("does not remove an operand with the operation that the grammar puts inside it", async () => {
  const removal = edited("remove", "a.ts", "ok() && list!.clear();\n", { pattern: "$L.clear()" });
  await expect(removal).rejects.toThrow("The code around `list!.clear()` needs it");
});
