import { CodeNode } from "../../analysis/code-node.js";

const DECLARERS = ["attr_reader", "attr_accessor", "Struct.new", "Data.define"];
const GROUP_NAME = /(?<=\(\?<)[a-z_]\w*(?=>)/g;

export function refineRuby(root: CodeNode): void {
  const nodes = root.descendants();
  markAccessors(nodes);
  for (const node of nodes) if (node.type === "regex") declareNamedGroups(node);
}

/** Marks the calls of methods that this file declares with `attr_reader` and its like: they only read a field. */
function markAccessors(nodes: readonly CodeNode[]): void {
  const declares = (call: CodeNode): boolean =>
    DECLARERS.includes([call.part("call.receiver")?.text, call.part("call.name")?.text].filter(Boolean).join("."));
  const symbols = nodes
    .filter((node) => node.is("call") && declares(node))
    .flatMap((call) => call.part("call.arguments")?.children ?? []);
  const names = new Set(symbols.map(({ text }) => text.slice(1)));
  if (names.size === 0) return;
  for (const node of nodes) {
    const name = node.is("name") ? node : node.part("call.name");
    if (name && names.has(name.text) && !node.part("call.arguments")) node.addRole("accessor");
  }
}

/** `/(?<year>\d+)/ =~ text` assigns `year`, but only with the pattern written there and nothing interpolated. */
function declareNamedGroups(pattern: CodeNode): void {
  const isMatchedAtOnce = pattern.field === "left" && pattern.parent?.operator === "=~";
  if (!isMatchedAtOnce || pattern.children.some((part) => part.is("interpolation"))) return;
  for (const part of pattern.children) {
    for (const { 0: name, index } of part.text.matchAll(GROUP_NAME)) {
      const start = part.start + index;
      const variable = new CodeNode(pattern.unit, part, "group_name", undefined, start, start + name.length, true);
      variable.addRole("name");
      variable.addRole("assignment");
      pattern.addRole("fixed-shape");
    }
  }
}
