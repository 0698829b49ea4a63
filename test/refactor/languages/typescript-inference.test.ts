import { expect, it } from "vitest";
import { typeOfBinding } from "../../../src/refactor/types/infer.js";
import { refactor, unitOf } from "../support.js";

const DECLARATIONS = `
  type Located = { path: string[]; note?: string };
  interface Box<T> extends Located { item: T }
  interface Tray extends Box<Date> {}
  type Outcome<T> = ({ kind: "ok"; value: T } | { kind: "late" } | { kind: "lost" } | { kind: "bad" }) & Located;
  type Visit = (box: Box<number>, depth?: number) => boolean;`;
const inFunction = (statements: string) =>
  `${DECLARATIONS}\n  function f(tray: Tray, outcome: Outcome<number>, visit: Visit) {\n    ${statements}\n  }`;

it.each([
  ["const x = tray.item;", "Date"],
  ["const x = tray.note;", "string | undefined"],
  ["const { note: x = '' } = tray;", "string"],
  ["const { path: [, x] } = outcome;", "string"],
  ["const x = outcome.kind;", undefined],
  ["const x = JSON.parse('').rows[0];", "any"],
  ["const x = new Map(tray.path.map((part) => [part, part.length]));", "Map<string, number>"],
  ["const x = tray.path.flatMap((part) => part.split('/')).map(Number);", "number[]"],
  ["const x = tray.path.reduce((all) => all, {} as Located);", "Located"],
  ["const x = tray.path.reduce((all) => all, {});", undefined],
  ["const x = Array.from({ length: 3 }, () => 0);", "number[]"],
  ["const [, ...x] = tray.path;", "string[]"],
  ["const x = visit(tray);", "boolean"],
  ["const other: Visit = (_, x) => true;", "number | undefined"],
  ["const x = (count: number) => { log(count); };", "(count: number) => void"],
])("infers `x` in `%s`", async (statements, type) => {
  const unit = await unitOf("a.ts", inFunction(statements));
  const binding = unit.scopes.bindings.find(({ name }) => name === "x");
  expect(binding).toBeDefined();
  expect(binding && typeOfBinding(binding)).toBe(type);
});

it.each([
  ['if (outcome.kind === "ok") { «log(outcome.value);» }', '{ kind: "ok"; value: number } & Located'],
  ['if (outcome.kind !== "ok") { «log(outcome);» }', 'Exclude<Outcome<number>, { kind: "ok" }>'],
])("gives a parameter the narrowed type in `%s`", async (statements, type) => {
  const { text } = await refactor("extract-function", "a.ts", inFunction(statements), { name: "part", lsp: "never" });
  expect(text).toContain(`function part(outcome: ${type})`);
});
