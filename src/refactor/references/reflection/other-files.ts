// Files that are not of the language and can use its names all the same: templates, other languages, settings.

import path from "node:path";
import { Refusal } from "../../../errors.js";
import type { Binding } from "../../analysis/bindings.js";
import { wordOffsets } from "../mentions.js";
import { projectOf } from "../project.js";
import { rulesOf } from "../rules.js";
import { type WordList, wordsOf } from "../words.js";

export function checkOtherFiles(binding: Binding): void {
  const { name, node, isMember } = binding;
  if (isMember && rulesOf(node).isPrivate(binding)) return;
  const user =
    fileMentioning(binding, "companions", [name]) ?? fileMentioning(binding, "settings", qualifiedNamesOf(binding));
  if (!user) return;
  throw new Refusal(`This file mentions \`${name}\`, and Regraft cannot follow names into it.`, {
    where: { path: user },
    remedy: "Make this change by hand.",
  });
}

/** How settings name something of the top level: `shop.Cart`, `cli.main` or `cli:main`. */
function qualifiedNamesOf({ name, node, isMember }: Binding): string[] {
  const { name: stem, dir } = path.posix.parse(node.unit.file.path);
  const qualifiers = isMember ? [] : [stem, path.posix.basename(dir)].filter(Boolean);
  return qualifiers.flatMap((qualifier) => [`${qualifier}.${name}`, `${qualifier}:${name}`]);
}

function fileMentioning({ node }: Binding, list: WordList, names: readonly string[]): string | undefined {
  const project = projectOf(node);
  const extensions = wordsOf(node, list);
  const mentionsOne = (file: string): boolean =>
    names.some((name) => wordOffsets(project.textOf(file) ?? "", name).length > 0);
  return project.allFiles.find((file) => extensions.has(path.posix.extname(file)) && mentionsOne(file));
}
