import { z } from "zod";
import type { Flag } from "../../src/recipe/arguments/flags.js";
import { stepFlags } from "../../src/recipe/arguments/step-flags.js";
import { configFormat, recipeFileFormat, usesFormat } from "../../src/recipe/reading/formats.js";
import { allSteps } from "../../src/recipe/registry.js";
import type { Step } from "../../src/recipe/step.js";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

const SCALAR: JsonSchema = { anyOf: [{ type: "string" }, { type: "number" }, { type: "boolean" }] };
const INPUT: JsonSchema = { type: "string", pattern: "\\$\\{\\{" };

export function schemaOf(format: z.ZodType): JsonSchema {
  const { $schema: _dialect, ...schema } = z.toJSONSchema(format, {
    io: "input",
    target: "draft-7",
    unrepresentable: "any",
  });
  return schema;
}

/** What editors check a config and a recipe file against. */
export async function editorSchemas(): Promise<Record<"config" | "recipe", JsonSchema>> {
  const steps = await allSteps();
  // Converted as one schema, so that the definitions of recursive rules are shared.
  const all = schemaOf(z.object(Object.fromEntries(steps.map(({ name, options }) => [name, options]))));
  const named = steps.map((step) => [step.name, stepSchema(step, asSchema(all.properties?.[step.name]))]);
  const oneStep: JsonSchema = {
    type: "object",
    properties: Object.fromEntries(named),
    additionalProperties: false,
    minProperties: 1,
    maxProperties: 1,
  };
  const definitions = { ...asSchema(all.definitions), step: { anyOf: [schemaOf(usesFormat), oneStep] } };

  const withSteps = (format: z.ZodType, title: string): JsonSchema => {
    const text = JSON.stringify(schemaOf(format), (key, value) =>
      key === "steps" && value.type === "array" ? { ...value, items: { $ref: "#/definitions/step" } } : value,
    );
    return { $schema: "http://json-schema.org/draft-07/schema#", title, ...JSON.parse(text), definitions };
  };
  return { config: withSteps(configFormat, "Regraft config"), recipe: withSteps(recipeFileFormat, "Regraft recipe") };
}

export function asSchema(value: unknown): JsonSchema {
  return typeof value === "object" && value !== null ? { ...value } : {};
}

function stepSchema(step: Step, options: JsonSchema): JsonSchema {
  const properties = Object.fromEntries(
    stepFlags(step).map((flag) => [flag.name, asWritten(flag, asSchema(options.properties?.[flag.name]))]),
  );
  const main = step.main === undefined ? undefined : properties[step.main];
  return { description: step.summary, anyOf: [{ ...options, properties }, ...(main ? [main] : [])] };
}

/** YAML is read more kindly than the option's own schema says: see `typedValue` in step-options.ts. */
function asWritten({ kind, choices }: Flag, { description, command: _command, ...option }: JsonSchema): JsonSchema {
  if (kind === "mapping") return { description, ...option };
  const takesAnyText = !choices && kind !== "boolean" && kind !== "number";
  const item: JsonSchema = takesAnyText ? SCALAR : { anyOf: [INPUT, ...(choices ? [{ enum: [...choices] }] : [])] };
  const list: JsonSchema[] = kind === "list" || kind === "command" ? [{ type: "array", items: item }] : [];
  return { description, anyOf: [option, item, ...list] };
}
