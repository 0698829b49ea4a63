import { InputError, type Location } from "../../errors.js";
import { didYouMean } from "../../spelling.js";
import type { InputFormat, InputValue } from "./formats.js";

export type InputValues = Readonly<Record<string, InputValue>>;
export type Inputs = ReadonlyMap<string, string>;

const REFERENCE = /(\\?)\$\{\{\s*inputs\.([\w-]+)\s*\}\}/g;
const MISSPELT_REFERENCE = /\$\{\{\s*input\.([\w-]+)\s*\}\}/;

/** The value of each declared input, as text. `given` has the defaults too. */
export function resolveInputs(
  declared: Readonly<Record<string, InputFormat>>,
  given: InputValues,
  where: Location,
): Inputs {
  const values = new Map(Object.entries(given));
  return new Map(
    Object.entries(declared).map(([name, input]) => {
      const value = values.get(name);
      if (value === undefined) {
        const remedy = `Give it with --input ${name}=VALUE, as ${name}=VALUE in a comment, or under \`with\`.`;
        throw new InputError(`The input "${name}" needs a value.`, { where, remedy });
      }
      if (!hasType(String(value), input.type)) {
        throw new InputError(`The input "${name}" must be a ${input.type}, not "${value}".`, { where });
      }
      return [name, String(value)];
    }),
  );
}

export function rejectUnknownInputs(given: InputValues, known: readonly string[], where?: Location): void {
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new InputError(`There is no input "${unknown}".`, { where, remedy: didYouMean(unknown, known) });
}

function hasType(text: string, type: InputFormat["type"]): boolean {
  if (type === "number") return text.trim() !== "" && Number.isFinite(Number(text));
  return type === "string" || text === "true" || text === "false";
}

/** A backslash before `${{ inputs.name }}` keeps it as text. Any other `${{ }}` is text already. */
export function fillInputs(text: string, inputs: Inputs, where: Location): string {
  const [misspelt, meant = ""] = MISSPELT_REFERENCE.exec(text) ?? [];
  if (misspelt && inputs.has(meant)) {
    throw new InputError(`${misspelt} would stay as text.`, { where, remedy: `Write \${{ inputs.${meant} }}.` });
  }
  return text.replace(REFERENCE, (reference, backslash: string, name: string) => {
    if (backslash) return reference.slice(1);
    const value = inputs.get(name);
    if (value !== undefined) return value;
    const remedy = didYouMean(name, [...inputs.keys()], "Declare it under `inputs`.");
    throw new InputError(`There is no input "${name}".`, { where, remedy });
  });
}
