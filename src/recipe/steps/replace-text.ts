import * as z from "zod";
import { InputError, messageOf } from "../../errors.js";
import { lineEndingOf, withLineEnding } from "../../syntax/lines.js";
import { counted } from "../../wording.js";
import type { Report } from "../../workspace/report.js";
import { withTimeLimit } from "../../workspace/time-limit.js";
import { defineStep } from "../step.js";

const options = z.strictObject({
  find: z.string().min(1).describe("The text to find. A new line in it matches either line ending."),
  replace: z.string().describe("What takes its place. With `regex`, `$1` and `$<name>` stand for groups."),
  regex: z
    .boolean()
    .default(false)
    .describe("Read `find` as a JavaScript regular expression; `^` and `$` match at each line."),
});

type Options = z.output<typeof options>;

function compile({ find, regex }: Options): RegExp {
  const literal = find.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\r?\n/g, "\\r?\\n");
  try {
    return new RegExp(regex ? find : literal, "gm");
  } catch (error) {
    throw new InputError(`${messageOf(error)}.`, { remedy: "Mend it, or drop `regex` to find plain text." });
  }
}

function replaceIn(text: string, pattern: RegExp, { replace, regex }: Options): string {
  const replacement = regex ? replace : replace.replaceAll("$", () => "$$");
  // Where every line ends in CRLF, the expression sees LF, so that `\n` and `[^\n]` mean what they do elsewhere.
  if (text.includes("\r\n") && !/(?<!\r)\n/.test(text)) {
    return withLineEnding(withLineEnding(text, "\n").replace(pattern, replacement), "\r\n");
  }
  return text.replace(pattern, withLineEnding(replacement, lineEndingOf(text)));
}

export const step = defineStep({
  name: "replace-text",
  summary: "Replace text, in files that have no syntax to go by.",
  options,
  main: "find",
  takesPaths: true,
  async check(given): Promise<void> {
    compile(given);
  },
  async run(given, { workspace, files }): Promise<Report> {
    const pattern = compile(given);
    let changed = 0;
    for (const path of files()) {
      const text = workspace.readText(path);
      if (text === undefined) continue;
      const replace = (): string => replaceIn(text, pattern, given);
      const replaced = given.regex ? withTimeLimit(path, replace) : replace();
      if (replaced === text) continue;
      workspace.writeText(path, replaced);
      changed++;
    }
    return changed > 0 ? { summary: `Replaced text in ${counted(changed, "file")}.` } : {};
  },
});
