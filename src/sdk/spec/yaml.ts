import {
  boolCoreTag,
  CORE_SCHEMA,
  floatCoreTag,
  intCoreTag,
  loadAll,
  mapTag,
  mergeTag,
  NOT_RESOLVED,
  nullCoreTag,
  type ScalarTagDefinition,
  strTag,
  YAMLException,
} from "js-yaml";
import { InputError } from "../../errors.js";
import { strayTextIn } from "../../workspace/stray-text.js";
import { duplicateKey, MAX_ALIASED_VALUES, MAX_DEPTH, tooDeep, tooManyAliases } from "./refusals.js";
import { Verbatim } from "./values.js";

const LONGEST_KEY = 200;

function keepingSpelling(tag: ScalarTagDefinition<number | boolean | null>): ScalarTagDefinition {
  return {
    ...tag,
    resolve(source, isExplicit, tagName): unknown {
      const value = tag.resolve(source, isExplicit, tagName);
      if (value === NOT_RESOLVED || source === "" || source === "~") return value;
      if (/^-?\d{16,}$/.test(source) && !Number.isSafeInteger(value)) return new Verbatim(source, BigInt(source));
      return String(value) === source ? value : new Verbatim(source, value);
    },
  };
}

function keyText(key: unknown): unknown {
  return key instanceof Verbatim ? key.text : key;
}

const textKeyedMapTag: typeof mapTag = {
  ...mapTag,
  addPair: (mapping, key, value) => mapTag.addPair(mapping, keyText(key), value),
  has: (mapping, key) => mapTag.has(mapping, keyText(key)),
};

/** YAML 1.2, in which `NO` and dates are text, with the merge keys of 1.1. */
const SCHEMA = CORE_SCHEMA.withTags(
  mergeTag,
  textKeyedMapTag,
  ["timestamp", "binary"].map((name) => ({ ...strTag, tagName: `tag:yaml.org,2002:${name}` })),
  [nullCoreTag, boolCoreTag, intCoreTag, floatCoreTag].map(keepingSpelling),
);

/** By the parser's reason. The first that fits is given. */
const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/^unknown \w+ tag/, "OpenAPI has no YAML tags: use `$ref` for another file, and quote text that starts with `!`."],
  [/^unidentified alias/, "Put an anchor of that name earlier in this file, or quote text that starts with `*`."],
  [/non-printable/, "Delete the control character, which editors may not show."],
  [/^tab characters/, "Indent with spaces."],
  [/./, "Check the indentation, and quote any text that holds a colon or starts with punctuation."],
];

export function parseYaml(path: string, text: string): unknown {
  const documents = loadDocuments(path, text).filter((document) => document !== null);
  if (documents.length <= 1) return documents[0];
  const lines = text.split("\n");
  const firstContent = lines.findIndex((line) => /^(?!---|%)\s*[^\s#]/.test(line));
  const separator = lines.findIndex((line, index) => index > firstContent && /^(---|\.\.\.)/.test(line));
  throw new InputError("This file holds more than one YAML document.", {
    where: { path, line: separator + 1 },
    remedy: "Keep the spec alone in its file.",
  });
}

function loadDocuments(path: string, text: string): unknown[] {
  try {
    return loadAll(text, { schema: SCHEMA, maxDepth: MAX_DEPTH + 2, maxTotalMergeKeys: MAX_ALIASED_VALUES });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw strayTextIn(path, text) ?? explained(path, text, error);
  }
}

function explained(path: string, text: string, { mark, reason }: YAMLException): InputError {
  const where = { path, line: mark && mark.line + 1, column: mark && mark.column + 1 };
  if (reason.includes("maxDepth")) return tooDeep(where);
  if (reason.includes("maxTotalMergeKeys")) return tooManyAliases(where);
  if (reason.includes("duplicated")) return duplicateKey(keyAt(text, mark?.position ?? 0), where);
  const remedy = REMEDIES.find(([cause]) => cause.test(reason))?.[1];
  return new InputError(`This is not valid YAML: ${reason}.`, { where, remedy });
}

function keyAt(text: string, offset: number): string {
  const [written = ""] = text.slice(offset, offset + LONGEST_KEY).split(/:\s|:$|\n/, 1);
  return written.replace(/["']/g, "");
}
