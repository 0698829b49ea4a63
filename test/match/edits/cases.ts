import { expect } from "vitest";
import { languageOfPath } from "../../../src/syntax/languages.js";
import { folderWith } from "../../support/folder.js";
import { runStep } from "../../support/steps.js";

/** The file after one step. The same file with CRLF must give the same result, with CRLF. */
export async function edited(step: string, file: string, before: string, options: Record<string, unknown>) {
  const folder = folderWith({ [`lf/${file}`]: before, [`crlf/${file}`]: before.replaceAll("\n", "\r\n") });
  await runStep(folder, step, { language: languageOfPath(file)?.id, ...options });
  const after = folder.read(`lf/${file}`);
  if (before.includes("\n")) expect(folder.read(`crlf/${file}`)).toBe(after.replaceAll("\n", "\r\n"));
  return after;
}

export const rewritten = (file: string, pattern: string, replace: string, before: string) =>
  edited("rewrite", file, before, { pattern, replace });

/** For a table of title, file name, pattern, replacement, before and after. */
export async function checkRewrite(...[_title, file, pattern, replace, before, after]: string[]) {
  expect(await rewritten(file, pattern, replace, before)).toBe(after);
}
