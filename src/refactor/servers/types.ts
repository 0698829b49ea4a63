// The protocol has no request for a type. So the server is shown a variable that holds the expression, and its hover
// text is read; then it is shown that type written out, to learn whether each name in it can be used there.

import { applyEdits } from "../../syntax/text-edit.js";
import { bindingOf } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import { isExpression } from "../analysis/expressions.js";
import { freshName, nameCapturedAt } from "../analysis/names.js";
import type { Unit } from "../analysis/unit.js";
import { isJavaTypeInScope } from "../languages/java/modules.js";
import { hasWord } from "../languages/word-lists.js";
import { wordOffsets } from "../references/mentions.js";
import { isUntyped } from "../types/expected.js";
import { UnknownType, withTypesFrom } from "../types/supplied.js";
import { type Type, wordsOfType } from "../types/type.js";
import { type ServerUse, withServerHelp } from "./help.js";
import type { LanguageServer } from "./language-server.js";
import type { Surroundings } from "./launch.js";
import type { TypeQuestions } from "./server-data.js";

/** Runs `plan`, which must not edit anything, with a server's answer for each type that it needs and cannot infer. */
export function withServerTypes<Plan>(
  { workspace, host }: Surroundings,
  unit: Unit,
  lsp: ServerUse,
  plan: () => Plan,
): Promise<Plan> {
  const help = { workspace, host, lsp, language: unit.file.language, lifts: UnknownType };
  return withServerHelp(help, (server) => withTypesFrom(server && { typeOf: (node) => askType(server, node) }, plan));
}

async function askType(server: LanguageServer, node: CodeNode): Promise<Type | undefined> {
  const { types } = server.data;
  if (!types) return undefined;
  await server.open([node.unit.file.path]);
  const type =
    bindingOf(node)?.node === node ? await typeOfDeclared(server, types, node) : await typeOfValue(server, types, node);
  if (type === undefined || new RegExp(types.unwritable).test(type)) return undefined;
  return (await canBeWritten(server, types, type, node)) ? type : undefined;
}

async function typeOfDeclared(server: LanguageServer, types: TypeQuestions, name: CodeNode): Promise<Type | undefined> {
  const { path, text } = name.unit.file;
  await server.pretend(path, text);
  return typeIn(await server.hover({ path, start: name.start }), name.text, types);
}

async function typeOfValue(server: LanguageServer, types: TypeQuestions, value: CodeNode): Promise<Type | undefined> {
  const statement = value.closest("statement");
  if (!statement || !hasSameTypeBefore(statement, value)) return undefined;
  const name = freshName("probe", [value.unit.root]);
  const probe = types.inferred.replace("$NAME", name).replace("$VALUE", () => value.text);
  await showBefore(server, statement, probe);
  const hover = await server.hover({ path: value.unit.file.path, start: statement.start + probe.indexOf(name) });
  return typeIn(hover, name, types);
}

/** Whether an expression, alone in a statement before its own, has the type that it has where it stands. */
function hasSameTypeBefore(statement: CodeNode, value: CodeNode): boolean {
  const takesTypeFromPlace = isUntyped(value) || value.is("closure") || value.closest("guarded") !== undefined;
  if (!isExpression(value) || takesTypeFromPlace) return false;
  return statement.enclosing("function") === value.enclosing("function") && !nameCapturedAt([value], statement);
}

async function canBeWritten(
  server: LanguageServer,
  types: TypeQuestions,
  type: Type,
  node: CodeNode,
): Promise<boolean> {
  const statement = node.closest("statement");
  if (!statement) return false;
  const [before = "", after = ""] = types.declared
    .replace("$NAME", freshName("probe", [node.unit.root]))
    .split("$TYPE");
  await showBefore(server, statement, before + type + after);
  for (const { word, offset } of namesIn(type, types)) {
    const place = { path: node.unit.file.path, start: statement.start + before.length + offset };
    if ((await server.locate("definition", place)).length === 0) return false;
    // jdtls finds a class that the file does not import. Its hover starts with the full name.
    if (server.data.guesses && !isJavaTypeInScope(word, await server.hover(place), node)) return false;
  }
  return true;
}

/** The words of a type that must be defined somewhere. */
function namesIn(type: Type, { keywords }: TypeQuestions): { word: string; offset: number }[] {
  const isInQuotes = (offset: number): boolean => type.slice(0, offset).split('"').length % 2 === 0;
  return [...new Set(wordsOfType(type))]
    .filter((word) => !hasWord(keywords, word) && Number.isNaN(Number(word)))
    .flatMap((word) => wordOffsets(type, word).map((offset) => ({ word, offset })))
    .filter(({ offset }) => !isInQuotes(offset));
}

function showBefore(server: LanguageServer, { unit: { file }, start }: CodeNode, statement: string): Promise<void> {
  return server.pretend(file.path, applyEdits(file.text, [{ start, end: start, text: `${statement}\n` }]));
}

function typeIn(hover: string, name: string, types: TypeQuestions): Type | undefined {
  const pattern = new RegExp(
    types.hover.replace("$NAME", () => name.replaceAll("$", "\\$")),
    "m",
  );
  const lines = pattern.exec(hover)?.[1]?.split("\n");
  return lines?.map((line) => line.trim()).join(" ");
}
