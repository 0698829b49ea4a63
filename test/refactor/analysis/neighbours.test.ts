import { expect, it } from "vitest";
import { mayDeclare } from "../../../src/refactor/analysis/neighbours.js";

it.each([
  ["func size() {}", true],
  ["func (b *Box[T]) size() int { return 1 }", true],
  ["var width, size = 1, 2", true],
  ["const (\n\tfirst = iota\n\tsize\n)", true],
  ["type (\n\tsize struct{}\n)", true],
  ["var total = size + 1", false],
  ["func f() {\n\tvar size = 1\n}", false],
])("sees from the text whether %j may declare `size` for its package", (text, expected) => {
  expect(mayDeclare(`package a\n\n${text}\n`, "size")).toBe(expected);
});
