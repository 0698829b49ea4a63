import fs from "node:fs";
import ignore, { type Ignore } from "ignore";
import { codeOf, InputError } from "../errors.js";
import { relativePath, statIfPresent } from "./containment.js";
import { decodeText } from "./encoding.js";

const IGNORE_FILES = [".gitignore", ".ignore"];
/** Never a codemod's business, whether or not an ignore file says so. */
const PASSED_OVER_FOLDERS = new Set(["node_modules", ".regraft"]);

interface IgnoreRules {
  /** The folder that holds the ignore file: "" or a path that ends in a slash. */
  readonly prefix: string;
  readonly rules: Ignore;
}

export interface WalkOptions {
  /** Also lists what ignore files name, `node_modules` and `.regraft`. */
  readonly includeIgnored?: boolean;
  /** Told of each entry that is passed over: ignored ones, and symlinks, which are never followed. */
  readonly onPassedOver?: (path: string, entry: fs.Dirent) => void;
}

/** Rules in gitignore syntax, however the file was saved. */
export function parseIgnoreRules(bytes: Buffer): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(decodeText(bytes)?.text ?? "");
}

/** The regular files under `folder`, as paths from `root`, in no set order. `.git` is never entered. */
export function walkFiles(
  root: string,
  folder: string,
  options: WalkOptions = {},
  ignoreRoot: string = root,
): string[] {
  const files: string[] = [];
  // Rules see paths from `ignoreRoot`, which is `root` or a folder above it.
  const lead = ignoreRoot === root ? "" : `${relativePath(ignoreRoot, root)}/`;

  function visit(prefix: string, inherited: readonly IgnoreRules[]): void {
    const entries = readFolder(root, prefix);
    const hasRules = !options.includeIgnored && entries.some((entry) => IGNORE_FILES.includes(entry.name));
    const rules = hasRules ? [...rulesIn(ignoreRoot, lead + prefix), ...inherited] : inherited;
    for (const entry of entries) {
      if (entry.name.toLowerCase() === ".git") continue;
      const path = prefix + entry.name;
      const isFolder = entry.isDirectory();
      const ignored =
        !options.includeIgnored &&
        ((isFolder && PASSED_OVER_FOLDERS.has(entry.name)) || isIgnored(`${lead}${path}${isFolder ? "/" : ""}`, rules));
      if (ignored || !(isFolder || entry.isFile())) options.onPassedOver?.(path, entry);
      else if (isFolder) visit(`${path}/`, rules);
      else files.push(path);
    }
  }

  const start = folder && `${folder}/`;
  visit(start, options.includeIgnored ? [] : rulesAbove(ignoreRoot, lead + start));
  return files;
}

function readFolder(root: string, prefix: string): fs.Dirent[] {
  try {
    return fs.readdirSync(`${root}/${prefix}`, { withFileTypes: true });
  } catch (error) {
    throw new InputError(`This folder cannot be read (${codeOf(error)}).`, {
      where: { path: prefix || "." },
      remedy: "Check its permissions, or name it in .gitignore.",
    });
  }
}

/** Strongest first. */
function rulesIn(root: string, prefix: string): IgnoreRules[] {
  return IGNORE_FILES.map((name) => `${root}/${prefix}${name}`)
    .filter((file) => statIfPresent(file)?.isFile())
    .map((file) => ({ prefix, rules: parseIgnoreRules(fs.readFileSync(file)) }))
    .reverse();
}

/** A folder that was asked for by name is searched even if it is ignored, so rules that hide it whole are dropped. */
function rulesAbove(root: string, start: string): IgnoreRules[] {
  const found: IgnoreRules[] = [];
  for (let prefix = ""; prefix !== start; prefix = start.slice(0, start.indexOf("/", prefix.length) + 1)) {
    found.unshift(...rulesIn(root, prefix));
  }
  return found.filter((rules) => !isIgnored(start, [rules]));
}

function isIgnored(path: string, strongestFirst: readonly IgnoreRules[]): boolean {
  for (const { prefix, rules } of strongestFirst) {
    const { ignored, unignored } = rules.test(path.slice(prefix.length));
    if (ignored || unignored) return ignored;
  }
  return false;
}
