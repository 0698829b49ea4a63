import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { relativePath, statIfPresent } from "../containment.js";
import { decodeText } from "../encoding.js";

interface Rule {
  readonly glob: string;
  /** Undefined where the rule takes an earlier one back. */
  readonly encoding: string | undefined;
}

interface Settings {
  /** The last that matches wins. */
  readonly rules: readonly Rule[];
  /** The folders above have no say. */
  readonly isRoot?: boolean;
}

const READERS = { ".gitattributes": readAttributes, ".editorconfig": readEditorConfig };

type SettingsFile = keyof typeof READERS;

/** The encodings that `.gitattributes` and `.editorconfig` files give to the files of a folder. */
export class ProjectEncodings {
  readonly #settings = new Map<string, Settings>();
  readonly #settingsFiles: readonly SettingsFile[];

  /** Git keeps a file that has a `working-tree-encoding` as UTF-8, so that attribute says nothing of its blobs. */
  constructor(
    readonly root: string,
    holdsBlobs: boolean,
  ) {
    this.#settingsFiles = holdsBlobs ? [".editorconfig"] : [".gitattributes", ".editorconfig"];
  }

  /** `file` is an absolute path inside the root. */
  of(file: string): string | undefined {
    return this.#settingsFiles.map((name) => this.#nearestRule(name, file)?.encoding).find(Boolean);
  }

  #nearestRule(name: SettingsFile, file: string): Rule | undefined {
    for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
      const { rules, isRoot } = this.#read(folder, name);
      const relative = relativePath(folder, file);
      const rule = rules.findLast(({ glob }) => matches(glob, relative));
      if (rule || isRoot || folder.length <= this.root.length) return rule;
    }
  }

  #read(folder: string, name: SettingsFile): Settings {
    const file = path.join(folder, name);
    const settings = this.#settings.get(file) ?? READERS[name](linesOf(file));
    this.#settings.set(file, settings);
    return settings;
  }
}

function linesOf(file: string): string[] {
  const text = statIfPresent(file)?.isFile() ? decodeText(fs.readFileSync(file))?.text : undefined;
  return (text ?? "").split("\n").map((line) => line.trim());
}

/** In both kinds of file, a glob without a slash matches at any depth. */
function matches(glob: string, file: string): boolean {
  const anchored = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
  // To EditorConfig, `**.java` crosses folders too.
  const spelled = anchored.replace(/\*\*(?=[^/])/g, "**/*");
  return spelled !== "" && picomatch.isMatch(file, spelled, { dot: true, posix: true });
}

function readAttributes(lines: readonly string[]): Settings {
  const rules = lines.flatMap((line) => {
    const [, glob, encoding] = /^([^#\s]\S*).*\s[-!]?working-tree-encoding(?:=(\S+))?/.exec(line) ?? [];
    return glob === undefined ? [] : { glob, encoding };
  });
  return { rules };
}

function readEditorConfig(lines: readonly string[]): Settings {
  const rules: Rule[] = [];
  let glob: string | undefined;
  let isRoot = false;
  for (const line of lines) {
    glob = /^\[(.+)\]$/.exec(line)?.[1] ?? glob;
    const encoding = /^charset\s*=\s*(\S+)/i.exec(line)?.[1];
    if (glob === undefined) isRoot ||= /^root\s*=\s*true$/i.test(line);
    else if (encoding !== undefined) rules.push({ glob, encoding });
  }
  return { rules, isRoot };
}
