import { split } from "shlex";
import { InputError } from "../../errors.js";

const EXPRESSION = /\$\{\{\s*([\w.-]+)\s*\}\}/g;
const QUOTED = /"(?:\\.|[^"\\])*"|'[^']*'|\\./gs;
const SHELL_SYNTAX = /&&|[|;<>`]|\$\(/;

/** Splits text into words, with a shell's quoting and nothing else of a shell. */
export function splitWords(text: string): string[] {
  try {
    return split(text);
  } catch {
    throw new InputError(`A quote is left open in: ${text}`, { remedy: "Close it, or put a backslash before it." });
  }
}

/** The words of a command. Each `${{ name }}` stays inside one word, so whatever fills it stays one argument. */
export function commandWords(command: string): string[] {
  const operator = SHELL_SYNTAX.exec(command.replace(QUOTED, ""))?.[0];
  if (operator) {
    throw new InputError(`A command runs without a shell, so "${operator}" would not work in: ${command}`, {
      remedy: "Put the commands in a script and run that, or quote the character if it is part of an argument.",
    });
  }
  const words = splitWords(command.replace(EXPRESSION, (_all, name: string) => `\${{${name}}}`));
  return words.map((word) => word.replace(EXPRESSION, (_all, name: string) => `\${{ ${name} }}`));
}
