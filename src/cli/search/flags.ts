import type { Flag } from "../../recipe/arguments/flags.js";

function valued(name: string, short: string | undefined, placeholder: string, description: string): Flag {
  return { name, short, kind: "string", placeholder, description };
}

export const SEARCH_FLAGS: readonly Flag[] = [
  valued("pattern", "p", "PATTERN", "Code to find, with $NAME for any one node and $$$NAME for any number."),
  valued("query", "q", "QUERY", "A tree-sitter query."),
  valued("query-file", "Q", "FILE", "A file that holds a tree-sitter query."),
  valued("rule", undefined, "FILE", "An ast-grep rule file."),
  valued("capture", "c", "CAPTURE", "Report this capture or metavariable, not the whole match."),
  valued("language", "l", "LANGUAGE", "Search this language only. By default, each that the pattern or query fits."),
  valued("filter", "f", "FILE", "A JavaScript module whose default export says whether to keep a node."),
  valued("filter-arg", "a", "ARG", "A second argument for the filter."),
  {
    name: "glob",
    short: "g",
    kind: "list",
    placeholder: "GLOB",
    description: "Search only the files that match, or with a leading !, that do not.",
  },
  { name: "no-ignore", kind: "boolean", description: "Search the files that ignore files name too." },
  valued("after-context", "A", "N", "Show N lines after each match."),
  valued("before-context", "B", "N", "Show N lines before each match."),
  valued("context", "C", "N", "Show N lines before and after each match."),
  { name: "count", kind: "boolean", description: "Print how many lines of each file start a match." },
  { name: "count-matches", kind: "boolean", description: "Print how many matches each file has." },
  { name: "files-with-matches", kind: "boolean", description: "Print only the paths." },
  { name: "vimgrep", kind: "boolean", description: "Print path:line:column: and the line, once for each match." },
  {
    ...valued("color", undefined, "WHEN", "When to use colour."),
    choices: ["auto", "always", "never"],
    default: "auto",
  },
  { name: "stats", kind: "boolean", description: "Say how many files were read, parsed and known from the cache." },
  { name: "no-cache", kind: "boolean", description: "Do not use or keep what earlier runs learned about files." },
];
