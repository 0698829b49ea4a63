// `mod cart;` finds its code by its name: in `cart.rs`, and below `cart/`.

import path from "node:path";
import { formatLocation } from "../../../errors.js";
import type { Binding } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { hasAnnotation } from "../../references/annotations.js";
import { isText, type Mention, mentionsIn } from "../../references/mentions.js";
import { projectOf } from "../../references/project.js";
import type { Move } from "../../references/rules.js";
import { modulesDeclaredBy } from "./modules.js";

export function filesMovedWith({ node }: Binding, to: string): Move[] {
  const own = node.is("module") && node.parent ? pathOfModule(node.parent) : undefined;
  if (!own) return [];
  const renamed = path.posix.join(path.posix.dirname(own), to);
  return projectOf(node)
    .allFiles.filter((file) => file === `${own}.rs` || file.startsWith(`${own}/`))
    .map((from) => ({ from, to: renamed + from.slice(own.length) }));
}

export function whyModuleIsFixed({ node, name }: Binding): string | undefined {
  const item = node.parent;
  if (!item) return undefined;
  const project = projectOf(node);
  const own = pathOfModule(item);
  const items = item.descendants().filter(({ type }) => type === "mod_item");
  const isUnread = (one: CodeNode): boolean => hasAnnotation(one, "path") || modulesDeclaredBy(one).length === 0;
  if (items.some(isUnread)) return "Regraft cannot tell which file has the module's code";
  if (project.hasAnyWord(["module_path"])) return "`module_path!` may make text of it";
  const mentions = project.mentioning(name).flatMap((unit) => mentionsIn(unit, name));
  const isTwin = ({ token }: Mention): boolean =>
    own !== undefined && token !== node && token.is("module") && pathOfModule(token.parent ?? token) === own;
  const other = mentions.find((mention) => isTwin(mention) || isPathInText(mention));
  if (other) return `${formatLocation(other.token.location)} may name the same module`;
  const isInManifest = (manifest: string): boolean =>
    [`/${name}.rs`, `/${name}/`].some((step) => project.textOf(manifest)?.includes(step));
  return own && project.filesCalled("Cargo.toml").some(isInManifest) ? "`Cargo.toml` names its file" : undefined;
}

/** `include_str!("cart/help.txt")` and `#[serde(with = "cart")]` */
function isPathInText({ token, end }: Mention): boolean {
  const isFile = ["/", ".rs"].some((ending) => token.unit.file.text.startsWith(ending, end));
  const isIncluded = token.enclosing("macro")?.text.startsWith("include") === true;
  const attribute = token.enclosing("annotation");
  const isNamedByAttribute = attribute !== undefined && !/^#!?\[(cfg|doc)\b/.test(attribute.text);
  return isText(token) && ((isFile && isIncluded) || isNamedByAttribute);
}

/** The path of a module's file without `.rs`, which is that of its folder too. Undefined if it has neither. */
function pathOfModule(item: CodeNode): string | undefined {
  if (item.child("body")) {
    const inner = item.children.flatMap(({ children }) => children).filter(({ type }) => type === "mod_item");
    const below = inner.map(pathOfModule).find(Boolean);
    return below && path.posix.dirname(below);
  }
  const file = modulesDeclaredBy(item)[0]?.id;
  return file?.slice(0, -(file.endsWith("/mod.rs") ? "/mod.rs" : ".rs").length);
}
