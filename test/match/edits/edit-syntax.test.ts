import { expect, it } from "vitest";
import { editSyntax } from "../../../src/match/edits/edit-syntax.js";
import { importData } from "../../../src/match/imports/import-data.js";
import { dialectOf } from "../../../src/match/patterns/dialect.js";
import { loadGrammar } from "../../../src/syntax/grammar.js";
import { allLanguages } from "../../../src/syntax/languages.js";
import { parsed } from "../finding.js";

function kindsInEdits(file) {
  const { parentheses = {}, ...syntax } = editSyntax(file);
  const { required = [], tokens, fusing: _fusing, optionalSuffixes: _optionalSuffixes, ...others } = parentheses;
  const tables = [syntax.placeholders, syntax.emptyMarks, syntax.order, syntax.headerEnds, syntax.itemPrefixes];
  return [
    ...Object.values({ ...syntax, ...others, ...tokens }).filter(Array.isArray),
    ...required.flatMap((rule) => Object.values(rule).filter(Array.isArray)),
    ...tables.map(Object.keys),
  ].flat(2);
}

function kindsInImportsAndPatterns({ language }) {
  const { declares, memberKinds, memberFields, preamble } = importData(language);
  const { runs, soleArgument = {}, macros } = dialectOf(language);
  const inImports = [...Object.keys({ ...declares, ...memberFields }), ...memberKinds, ...preamble];
  return [...inImports, ...runs, ...Object.values(soleArgument), ...(macros?.unread ?? [])];
}

it.each(allLanguages())("the data about $name names only kinds that its grammar has", async (language) => {
  const file = await parsed(language.id, "");
  // TypeScript and TSX share their data, and each has a kind that the other lacks.
  const kin = allLanguages().filter((other) => other.extends === language.id || other.id === language.extends);
  const grammars = await Promise.all([language, ...kin].map(loadGrammar));
  const named = [...kindsInEdits(file), ...kindsInImportsAndPatterns(file)].map((kind) => kind.split(" ")[0]);
  expect(named.filter((kind) => !grammars.some(({ wasm }) => wasm.types.includes(kind)))).toEqual([]);
});
