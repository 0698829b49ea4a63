import * as z from "zod";
import type { Step } from "../step.js";
import type { Flag } from "./flags.js";

type JsonSchema = z.core.JSONSchema.JSONSchema;

/** The same letters as `regraft search` has, and as ast-grep has for a replacement. */
const SHORT_NAMES: Readonly<Record<string, string>> = {
  language: "l",
  pattern: "p",
  query: "q",
  capture: "c",
  replace: "r",
};

/** What follows the step's name in help. */
export function stepUsage({ main, takesPaths }: Step): string {
  return [main?.toUpperCase(), "[options]", takesPaths && "[PATH]..."].filter(Boolean).join(" ");
}

/** A step's options as flags, read off its schema. */
export function stepFlags(step: Step): Flag[] {
  const schema = z.toJSONSchema(step.options, { io: "input", unrepresentable: "any" });
  return Object.entries(schema.properties ?? {}).flatMap(([name, option]) => {
    if (typeof option === "boolean") return [];
    const choices = [option, ...(option.anyOf ?? []), option.items].flatMap(choicesOf);
    return {
      name,
      short: SHORT_NAMES[name],
      kind: kindOf(option),
      description: option.description ?? "",
      choices: choices.length > 0 ? choices : undefined,
      required: schema.required?.includes(name) ?? false,
      default: option.default,
    };
  });
}

function kindOf(option: JsonSchema): Flag["kind"] {
  if (option.command === true) return "command";
  const types = [option, ...(option.anyOf ?? [])].flatMap((alternative) => alternative.type ?? []);
  if (types.includes("array")) return "list";
  if (types.includes("string")) return "string";
  if (types.includes("object")) return "mapping";
  if (types.includes("number") || types.includes("integer")) return "number";
  return types.includes("boolean") ? "boolean" : "string";
}

function choicesOf(schema: JsonSchema | JsonSchema["items"]): string[] {
  return typeof schema === "object" && !Array.isArray(schema) ? (schema.enum?.map(String) ?? []) : [];
}
