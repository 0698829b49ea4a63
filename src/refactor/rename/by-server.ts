// Rename in C and C++, which Regraft parses but does not analyse. The server makes the edits, and must
// then account for every other token of the name.

import type { Node } from "web-tree-sitter";
import { InputError, Refusal } from "../../errors.js";
import { findLanguage, languageOfPath } from "../../syntax/languages.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { TextEdit } from "../../syntax/text-edit.js";
import { counted } from "../../wording.js";
import type { Report } from "../../workspace/report.js";
import type { Workspace } from "../../workspace/workspace.js";
import { reportOf } from "../outcome.js";
import { wordOffsets } from "../references/mentions.js";
import { spanOfLines } from "../selected-spans.js";
import { Rejection } from "../servers/connection.js";
import type { Destination, LanguageServer, Place } from "../servers/language-server.js";
import { type Surroundings, withServer } from "../servers/launch.js";
import type { RenameRequest } from "./rename.js";

interface Token extends Place {
  readonly file: SourceFile;
  readonly node: Node;
}

type PlacedEdit = TextEdit & Place;

export async function renameByServer(
  surroundings: Surroundings,
  file: SourceFile,
  request: RenameRequest,
): Promise<Report> {
  const { workspace } = surroundings;
  const { name, to, lsp } = request;
  if (lsp === "never") {
    throw new InputError(`Only a language server can rename in ${file.language.name}.`, {
      remedy: "Leave out `--lsp never`.",
    });
  }
  const edits = await withServer(surroundings, file.language, async (server) => {
    const tokens = await tokensCalled(name, workspace, server);
    const first = selectToken(tokens, file, request);
    await server.open([...new Set(tokens.map(({ path }) => path))]);
    const found = await editsWithOverrides(server, first, tokens, to);
    const renamed = tokens.filter((token) => isAmong(token, found));
    const others = tokens.filter((token) => !renamed.includes(token));
    checkIsOnlyOne(others, file, request);
    checkMayChange(first, renamed, name);
    await checkAccountedFor(server, others, found, name);
    checkNameIsFree(await tokensCalled(to, workspace, server), found, to);
    return found;
  });
  const files = new Set(edits.map(({ path }) => path));
  for (const path of files) {
    const own = edits.filter((edit) => edit.path === path);
    workspace.edit(await parse(workspace, path), own);
  }
  return reportOf({
    summary: `Renamed \`${name}\` to \`${to}\`: ${counted(edits.length, "place")} in ${counted(files.size, "file")}.`,
    changes: [{ action: "renamed", kind: "symbol", name, file: file.path, to, uses: edits.length }],
  });
}

/** A `.h` may hold C++, and the grammar of C++ reads C too. */
function parse(workspace: Workspace, path: string): Promise<SourceFile> {
  return workspace.parse(path, path.endsWith(".h") ? findLanguage("cpp") : undefined);
}

/** Outside comments and strings, in every file that the server reads. */
async function tokensCalled(name: string, workspace: Workspace, { data }: LanguageServer): Promise<Token[]> {
  const tokens: Token[] = [];
  const isRead = (path: string): boolean => Object.hasOwn(data.languages, languageOfPath(path)?.id ?? "");
  for (const path of workspace.list().filter(isRead)) {
    for (const start of wordOffsets(workspace.readText(path) ?? "", name)) {
      const file = await parse(workspace, path);
      const node = file.root.descendantForIndex(start, start + name.length);
      if (node && !["comment", "string"].some((kind) => node.type.includes(kind))) {
        tokens.push({ path, start, file, node });
      }
    }
  }
  return tokens;
}

function selectToken(tokens: readonly Token[], file: SourceFile, { name, lines }: RenameRequest): Token {
  const { start, end } = lines === undefined ? { start: 0, end: file.text.length } : spanOfLines(file, lines);
  const found = tokens.find((token) => token.path === file.path && start <= token.start && token.start < end);
  if (found) return found;
  throw new Refusal(`The name \`${name}\` was not found ${lines ? `on line ${lines}` : "in this file"}.`, {
    where: { path: file.path },
  });
}

function isAmong(place: Destination, places: readonly Place[]): boolean {
  return "path" in place && places.some(({ path, start }) => path === place.path && start === place.start);
}

/** Some servers rename a virtual method without those that override it, or that it overrides. */
async function editsWithOverrides(
  server: LanguageServer,
  first: Token,
  tokens: readonly Token[],
  to: string,
): Promise<PlacedEdit[]> {
  const links = await overrideLinks(server, tokens);
  const edits: PlacedEdit[] = [];
  const asked: Place[] = [];
  let next: Place | undefined = first;
  while (next) {
    asked.push(next);
    const found = await editsAt(server, next, tokens, to);
    if (!isAmong(next, found)) {
      throw new Refusal("The language server does not rename this.", { where: { path: next.path } });
    }
    edits.push(...found.filter((edit) => !isAmong(edit, edits)));
    next = links.find(({ from, other }) => isAmong(from, edits) && !isAmong(other, asked))?.other;
  }
  return edits;
}

/** From each method to its overrides, and back. */
async function overrideLinks(
  server: LanguageServer,
  tokens: readonly Token[],
): Promise<{ from: Place; other: Place }[]> {
  const links: { from: Place; other: Place }[] = [];
  for (const token of tokens) {
    const overrides = await server.locate("implementation", token);
    for (const override of tokens.filter((other) => overrides.some((place) => isAmong(place, [other])))) {
      links.push({ from: token, other: override }, { from: override, other: token });
    }
  }
  return links;
}

/** Before version 15, clangd declines to rename a virtual method, though it finds its uses. */
async function editsAt(
  server: LanguageServer,
  place: Place,
  tokens: readonly Token[],
  to: string,
): Promise<PlacedEdit[]> {
  try {
    return await server.rename(place, to);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const uses = await server.locate("references", place);
    const used = tokens.filter((token) => uses.some((use) => isAmong(use, [token])));
    const isOursAlone = uses.every((use) => isAmong(use, tokens));
    const isKeyword = used.some(({ file }) => file.grammar.wasm.idForNodeType(to, false) !== null);
    if (!isOursAlone || !used.some(declaresVirtual) || isKeyword) throw error;
    return used.map(({ path, start, node }) => ({ path, start, end: node.endIndex, text: to }));
  }
}

function declaresVirtual({ node }: Token): boolean {
  const marks = declaratorOf(node)?.parent?.descendantsOfType(["virtual", "virtual_specifier"]) ?? [];
  return marks.length > 0;
}

/** The declarator of the method that a name declares inside its class. */
function declaratorOf({ type, parent }: Node): Node | undefined {
  return type === "field_identifier" && parent?.type === "function_declarator" ? parent : undefined;
}

function checkIsOnlyOne(others: readonly Token[], file: SourceFile, { name, lines }: RenameRequest): void {
  const other = lines === undefined ? others.find(({ path }) => path === file.path) : undefined;
  if (!other) return;
  throw new Refusal(`More than one thing is called \`${name}\` in this file.`, {
    where: file.locate(other.start),
    remedy: "Choose one with `--lines`.",
  });
}

function checkMayChange(first: Token, renamed: readonly Token[], name: string): void {
  const where = first.file.locate(first.start);
  if (name === "main") throw new Refusal(`\`${name}\` is needed under this name: the program starts there.`, { where });
  const members = renamed.flatMap(({ node }) => declaratorOf(node) ?? []);
  const isMarked = ({ children }: Node): boolean => children.some(({ type }) => type === "virtual_specifier");
  if (members.length > 0 && members.every(isMarked)) {
    throw new Refusal(`\`${name}\` overrides a member from outside the project.`, { where });
  }
}

/** A server passes over a macro's body, a template's dependent name and code that `#if` leaves out. */
async function checkAccountedFor(
  server: LanguageServer,
  others: readonly Token[],
  edits: readonly Place[],
  name: string,
): Promise<void> {
  for (const token of others) {
    const definitions = await server.locate("definition", token);
    if (definitions.length > 0 && !definitions.some((definition) => isAmong(definition, edits))) continue;
    throw new Refusal(`This mention of \`${name}\` cannot be resolved for sure, even by the language server.`, {
      where: token.file.locate(token.start),
      remedy: "Check that the server can compile this file.",
    });
  }
}

/** With no scopes to go by, any token of the new name in reach of the edits may come to mean something else. */
function checkNameIsFree(namesakes: readonly Token[], edits: readonly Place[], to: string): void {
  const files = new Set(edits.map(({ path }) => path));
  const taken = namesakes.find(({ path }) => files.size > 1 || files.has(path));
  if (!taken) return;
  throw new Refusal(`The name \`${to}\` is already in use here.`, {
    where: taken.file.locate(taken.start),
    remedy: "Choose another name.",
  });
}
