// A server is asked what single mentions mean. The refactoring and all its checks stay Regraft's, since a server's
// own rename passes over what it cannot resolve without a word.

import type { CodeNode } from "../analysis/code-node.js";
import { Doubt } from "../references/doubts.js";
import { bindingsIn, gather, known, type Meaning, UNSETTLED } from "../references/meaning.js";
import { isText, nameIn, tokenAt } from "../references/mentions.js";
import { qualifierOf } from "../references/paths.js";
import { projectOf } from "../references/project.js";
import { type Answers, findReferences, type Reading, type References, type Targets } from "../references/references.js";
import { meaningOf } from "../references/resolve.js";
import { modulesOf } from "../references/rules.js";
import type { ServerUse } from "./help.js";
import type { Destination, LanguageServer } from "./language-server.js";

/** With `always`, the server is asked about every name after a dot, and not only about the doubtful ones. */
export async function findReferencesWith(
  server: LanguageServer | undefined,
  targets: Targets,
  lsp: ServerUse,
): Promise<References> {
  const references = findReferences(targets);
  if (!server) return references;
  const { certain, doubtful, others } = references;
  const settled = lsp === "always" ? [...certain, ...others].filter(({ token }) => qualifierOf(token)) : [];
  const asked = [...doubtful, ...settled].filter(({ token }) => !isText(token));
  await server.open([...new Set([...certain, ...asked].map(({ token }) => token.unit.file.path))]);

  const answers = new Map<CodeNode, Meaning>();
  for (const reading of asked) {
    const definitions = await server.resolve({ path: reading.token.unit.file.path, start: reading.start });
    const meaning = meaningOfDefinitions(reading, definitions);
    if (meaning !== UNSETTLED) answers.set(reading.token, meaning);
  }
  checkAgreement(certain, answers);
  return findReferences(targets, answers);
}

/** One of the two is wrong, and there is no telling which. */
function checkAgreement(certain: readonly Reading[], answers: Answers): void {
  const isLibrarys = (answer: Meaning | undefined): boolean => answer !== undefined && known(answer).length === 0;
  const disputed = certain.filter(({ token }) => isLibrarys(answers.get(token)));
  if (disputed.length === 0) return;
  throw new Doubt(disputed, "The language server takes them for a library's. Check that it can build the project.");
}

function meaningOfDefinitions({ token, name, side }: Reading, definitions: readonly Destination[]): Meaning {
  const places = definitions.filter((definition) => "path" in definition);
  const isLibrarys = (definition: Destination): boolean =>
    "library" in definition && !modulesOf(token).mayHide?.(definition.library, projectOf(token));
  if (places.length < definitions.length) return definitions.every(isLibrarys) ? [] : UNSETTLED;
  const tokens = places.map(({ path, start }) => {
    const unit = projectOf(token).unit(path);
    return unit && tokenAt(unit, start);
  });
  const elsewhere = tokens.filter((found) => found !== token);
  // What is not a source, such as built output, may stand for anything.
  const meaning = gather(elsewhere, (found) =>
    found && nameIn(found) === name ? bindingsIn(meaningOf(found)) : UNSETTLED,
  );
  if (side === "name") return elsewhere.length > 0 ? meaning : UNSETTLED;
  // A shorthand leads to its variable as well.
  const members = bindingsIn(meaning).filter(({ isMember }) => isMember);
  return members.length > 0 ? members : UNSETTLED;
}
