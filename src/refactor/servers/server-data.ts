import { languageData } from "../../syntax/language-files.js";
import type { Language } from "../../syntax/languages.js";

/** The content of `grammars/<id>/server.json`. */
export interface ServerData {
  /** It must speak on its standard input and output. */
  readonly command: readonly [string, ...string[]];
  /** The option that gives it a folder for its own files, which it would otherwise leave behind. */
  readonly stateOption?: string;
  /** The protocol's name for each language that the server reads, by Regraft's id. */
  readonly languages: Readonly<Record<string, string>>;
  readonly initializationOptions?: object;
  /** For a server that says it is ready in its own way: the notification, and a field of it with its value. */
  readonly ready?: { readonly method: string; readonly field: string; readonly value: unknown };
  /** Whether it points to any declaration of the same name where it cannot resolve one, as in a file with errors. */
  readonly guesses?: boolean;
  /** Places of a file that holds absolute paths, which must be made to lead into the copy that the server reads. */
  readonly rootedFile?: readonly string[];
  readonly types?: TypeQuestions;
}

/** How to get a type out of a server, which the protocol has no request for. */
export interface TypeQuestions {
  /** A statement that gives `$NAME` the type of `$VALUE`. */
  readonly inferred: string;
  /** A statement that declares `$NAME` with `$TYPE`. */
  readonly declared: string;
  /** A pattern whose group is the type in the hover text for `$NAME`. */
  readonly hover: string;
  /** A pattern for what a hover shows that is no type to write. */
  readonly unwritable: string;
  /** The words of types that have no definition to go to. */
  readonly keywords: string;
}

export function serverDataOf(language: Language): ServerData | undefined {
  return languageData<ServerData>(language, "server");
}
