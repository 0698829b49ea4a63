import type { CodeNode } from "./code-node.js";

/** A `type` can be named only where a type is expected; a `class` is a value too. */
export type BindingKind = "variable" | "parameter" | "constant" | "field" | "function" | "class" | "type" | "import";

export interface Binding {
  readonly name: string;
  readonly kind: BindingKind;
  /** The node whose scope holds it. */
  readonly scope: CodeNode;
  /** The name where it is first declared. */
  readonly node: CodeNode;
  /** The declarator, assignment, function or class that first declares it. */
  readonly declaration: CodeNode;
  /** Whether it belongs to a class. Only uses by bare name are among its occurrences. */
  readonly isMember: boolean;
  /** The offset from which the name means this binding. */
  readonly visibleFrom: number;
  /** In source order, declarations included. */
  readonly occurrences: Occurrence[];
}

/** One place where a name is written. */
export interface Occurrence {
  readonly node: CodeNode;
  /** Undefined if this file does not declare it: a built-in, an inherited member, a name of the package. */
  readonly binding: Binding | undefined;
  readonly declares: boolean;
  readonly reads: boolean;
  /** The declarator or assignment that gives the name a value here. */
  readonly writer: CodeNode | undefined;
}

export function bindingOf(name: CodeNode): Binding | undefined {
  return name.unit.scopes.occurrenceAt(name)?.binding;
}

/** All occurrences inside these nodes, in source order, nested functions included. */
export function occurrencesIn(nodes: readonly CodeNode[]): Occurrence[] {
  return nodes.flatMap((outer) => outer.descendants().flatMap((node) => node.unit.scopes.occurrenceAt(node) ?? []));
}

export function readsOf(binding: Binding): Occurrence[] {
  return binding.occurrences.filter(({ reads }) => reads);
}

export function writesOf(binding: Binding): Occurrence[] {
  return binding.occurrences.filter(({ writer }) => writer);
}

/** The function that a binding names, with its overloads. */
export function definitionsOf(binding: Binding): CodeNode[] {
  return binding.occurrences.flatMap(({ writer }) => (writer?.is("function") ? [writer] : []));
}

export function isVariable(binding: Binding | undefined): binding is Binding & { kind: "variable" | "parameter" } {
  return binding?.kind === "variable" || binding?.kind === "parameter";
}

/** The function that a node runs in; the root for code outside any. */
export function functionAround(node: CodeNode): CodeNode {
  return node.enclosing("function") ?? node.unit.root;
}

/** The function, or the root, in one run of which a binding lives. */
export function ownerOf(binding: Binding): CodeNode {
  return binding.scope.closest("function") ?? binding.scope.unit.root;
}

/** Whether it is declared inside a function. */
export function isLocal(binding: Binding): boolean {
  return !binding.isMember && binding.scope.closest("function") !== undefined;
}

/** What a declarator or an assignment sets, with patterns taken apart: names, members and elements. */
export function targetsOf(writer: CodeNode): CodeNode[] {
  const written = writer.parts("declarator.target", "assignment.target");
  return (written.length > 0 ? written : [writer]).flatMap(leavesOf);
}

function leavesOf(pattern: CodeNode): CodeNode[] {
  if (pattern.is("unbound")) return [];
  return pattern.is("destructuring", "parenthesized") ? pattern.children.flatMap(leavesOf) : [pattern];
}

/** The expression whose whole value `target` is given. Undefined for a pattern, an update, or one of several results. */
export function valueGivenTo(target: CodeNode): CodeNode | undefined {
  const writer = target.enclosing("declarator", "assignment");
  if (!writer || writer.is("update")) return undefined;
  const targets = writer.parts("declarator.target", "assignment.target");
  const values = writer.parts("declarator.value", "assignment.value");
  return targets.length === values.length ? values[targets.indexOf(target)] : undefined;
}

/** The type written for a declared name, which may be a word such as `var`. Undefined for a name in a pattern. */
export function writtenTypeOf(name: CodeNode): CodeNode | undefined {
  if (name.is("loop.target")) return name.enclosing("loop")?.part("loop.type");
  if (!name.is("declarator.target", "assignment.target")) return undefined;
  const writer = name.enclosing("declarator", "assignment");
  const shared = writer?.parent?.is("declaration") ? writer.parent.part("declaration.type") : undefined;
  return writer?.part("declarator.type") ?? writer?.part("assignment.type") ?? shared;
}

/** Whether the declaration of a binding has a keyword such as `static`, `final` or `const`. */
export function isDeclaredWith(binding: Binding, keyword: string): boolean {
  const { declaration } = binding;
  const group = declaration.parent?.is("declaration") ? declaration.parent : undefined;
  // C# wraps the group once more, with the modifiers outside.
  const wrapper = group?.is("statement") ? undefined : group?.parent;
  return [declaration, group, wrapper].some((node) => node?.has(keyword));
}
