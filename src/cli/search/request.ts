import { InputError } from "../../errors.js";
import type { RuleDocument } from "../../match/rules/format.js";
import { isSwitchedOn, selectorOfRule } from "../../match/rules/rule-document.js";
import type { SearchPart, SearchRequest } from "../../match/search/search.js";
import type { Selector } from "../../match/selector.js";
import type { Arguments } from "../../recipe/arguments/flags.js";
import { localSource } from "../../recipe/reading/local-source.js";
import { findLanguage, type Language } from "../../syntax/languages.js";
import { decodeInput } from "../../workspace/encoding.js";
import type { Invocation } from "../command.js";
import { localLanguages } from "../local-languages.js";
import { loadFilter } from "./filter.js";

const SELECTOR_FLAGS = ["pattern", "query", "query-file", "rule"];

export interface Request extends Omit<SearchRequest, "files" | "named" | "shownPath"> {
  /** One for each part, if they came from a rule file. */
  readonly rules?: readonly RuleDocument[];
}

/** What the flags ask to look for. */
export async function readRequest({ args, cwd, json }: Invocation): Promise<Request> {
  checkCombination(args);
  const languages = await localLanguages(cwd);
  const [languageName, ruleFile, filterFile] = ["language", "rule", "filter"].map((name) => args.text(name));
  const language = languageName === undefined ? undefined : findLanguage(languageName, languages);
  const isQuery = args.values.has("query") || args.values.has("query-file");
  const common = {
    languages,
    withCaptures: json,
    focus: isQuery ? undefined : args.text("capture")?.replace(/^\$+/, ""),
    filter: filterFile === undefined ? undefined : await loadFilter(filterFile, args.text("filter-arg"), cwd),
  };
  if (ruleFile === undefined) return { ...common, parts: [{ selector: await selectorOf(args, cwd), language }] };

  const rules = (await readRules(ruleFile, cwd)).filter(
    (rule) => isSwitchedOn(rule) && (!language || findLanguage(rule.language, languages) === language),
  );
  return { ...common, rules, parts: await partsOf(rules, languages) };
}

function checkCombination(args: Arguments): void {
  const given = SELECTOR_FLAGS.filter((name) => args.values.has(name));
  if (given.length > 1 || (given.length === 0 && !args.values.has("filter"))) {
    throw new InputError("Say what to search for with exactly one of -p, -q, -Q and --rule.", {
      remedy: "For example: regraft search -p 'print($$$ARGS)' -l python",
    });
  }
  if (args.values.has("filter-arg") && !args.values.has("filter")) {
    throw new InputError("-a is an argument for a filter.", { remedy: "Name one with -f FILE." });
  }
}

async function selectorOf(args: Arguments, cwd: string): Promise<Selector | null> {
  const [pattern, path, capture] = ["pattern", "query-file", "capture"].map((name) => args.text(name));
  if (pattern !== undefined) return { pattern };
  const query = path === undefined ? args.text("query") : decodeInput(path, await readFile(path, cwd));
  return query === undefined ? null : { query, capture, path, orWidest: true };
}

// YAML, schemas and globs are loaded only for a rule file: they would double the start-up time of other searches.

async function readRules(name: string, cwd: string): Promise<RuleDocument[]> {
  const [{ rulesOf }, { YamlDocument }] = await Promise.all([
    import("../../recipe/reading/rule-file.js"),
    import("../../recipe/reading/yaml-document.js"),
  ]);
  return rulesOf({ name, documents: YamlDocument.parseAll(name, await readFile(name, cwd)) });
}

async function partsOf(rules: readonly RuleDocument[], languages: readonly Language[]): Promise<SearchPart[]> {
  const { rulePathTest } = await import("../../match/rules/rule-paths.js");
  return rules.map((rule) => ({
    selector: selectorOfRule(rule),
    language: findLanguage(rule.language, languages),
    covers: rulePathTest(rule),
  }));
}

async function readFile(path: string, cwd: string): Promise<Buffer> {
  const bytes = await localSource(cwd).read(path);
  if (bytes) return bytes;
  throw new InputError("There is no such file.", { where: { path }, remedy: "Check its spelling." });
}
