import { InputError } from "../../errors.js";
import { nameTaken } from "../outcome.js";
import { type Binding, type Occurrence, occurrencesIn } from "./bindings.js";
import type { CodeNode, Region } from "./code-node.js";
import { isScope, type Namespace } from "./scopes.js";
import type { Unit } from "./unit.js";

const IDENTIFIER = /^[\p{ID_Start}_][\p{ID_Continue}]*$/u;

/** Throws unless the language allows `name` for a variable or, if `isFunction`, a function. */
export function checkName(unit: Unit, name: string, isFunction = false): void {
  const { keywords, traits } = unit.dialect;
  const language = unit.file.language.name;
  const stem = isFunction && traits.bareCalls && ["?", "!"].includes(name.slice(-1)) ? name.slice(0, -1) : name;
  if (stem === "_" || !IDENTIFIER.test(traits.dollarInNames ? stem.replaceAll("$", "_") : stem)) {
    throw new InputError(`"${name}" is not a valid name in ${language}.`, {
      remedy: "Use letters, digits and underscores, and do not start with a digit.",
    });
  }
  if (keywords.has(name)) {
    throw new InputError(`"${name}" is a keyword in ${language}.`, { remedy: "Choose another name." });
  }
}

export function startsWithCapital(name: string): boolean {
  return name.charAt(0) !== name.charAt(0).toLowerCase();
}

/**
 * A mention of `name` that stands in the way of declaring it in the scope that `holder` is or is in: a declaration
 * there, a use that would change its meaning, or a local that the language does not allow to be shadowed.
 */
export function collisionIn(holder: CodeNode, name: string): CodeNode | undefined {
  const scope = holder.pathTo().find(isScope) ?? holder.unit.root;
  const { localsCannotShadow } = scope.unit.dialect.traits;
  const isInFunction = scope.closest("function", "class")?.is("function") === true;
  const mayShadow = !(localsCannotShadow && isInFunction);
  const isInnerOnly = (binding: Binding | undefined): boolean =>
    binding !== undefined && binding.scope !== scope && binding.scope.pathTo().includes(scope);
  const mention = occurrencesOfName(scope, name).find(({ binding }) => !(mayShadow && isInnerOnly(binding)));
  if (mention) return mention.binding?.node ?? mention.node;
  const outer = mayShadow ? undefined : scope.unit.scopes.lookup(name, holder.children.at(-1) ?? holder);
  return outer && !outer.isMember && outer.scope.parent ? outer.node : undefined;
}

function occurrencesOfName(scope: CodeNode, name: string): Occurrence[] {
  // The text is far quicker to search than the tree, and a new name is seldom in it.
  return scope.text.includes(name) ? occurrencesIn([scope]).filter(({ node }) => node.text === name) : [];
}

/** Refuses unless `name` can be declared in the scope of `holder`, and would mean that at each of `uses`. */
export function checkNameIsFree(holder: CodeNode, name: string, uses: readonly CodeNode[] = []): void {
  const scope = holder.pathTo().find(isScope) ?? holder.unit.root;
  const shadows = uses.flatMap((use) => use.unit.scopes.lookup(name, use) ?? []);
  const taken = collisionIn(holder, name) ?? shadows.find((binding) => scope.contains(binding.scope))?.node;
  if (taken) throw nameTaken(taken, name);
}

/** `wanted`, or it with a number, so that nothing in these nodes mentions it and it is not among `taken`. */
export function freshName(wanted: string, nodes: Region, taken: Iterable<string> = []): string {
  const used = new Set([...occurrencesIn(nodes).map(({ node }) => node.text), ...taken]);
  let name = wanted;
  for (let number = 2; used.has(name); number++) name = `${wanted}${number}`;
  return name;
}

/**
 * The first name in `code` that would mean something else if the code stood in place of `at`.
 * `removed` is the variable that the code is the value of, if that goes: Rust's `let n = n + 1`.
 */
export function nameCapturedAt(code: Region, at: CodeNode, removed?: Binding): CodeNode | undefined {
  const isOwn = (binding: Binding | undefined): boolean => code.some((node) => binding && node.contains(binding.node));
  const isCaptured = ({ node, binding }: Occurrence): boolean => {
    const found = at.unit.scopes.lookup(node.text, at, namespaceOf(node));
    if (isOwn(binding)) return false;
    return isUnboundAfterHandler(node, at) || (found !== binding && (removed === undefined || found !== removed));
  };
  return occurrencesIn(code).find(isCaptured)?.node;
}

/** The `error` of Python's `except KeyError as error` belongs to the function, but is deleted when its handler ends. */
function isUnboundAfterHandler(name: CodeNode, at: CodeNode): boolean {
  const handlers = name.pathTo().filter((outer) => outer.type === "except_clause" && !outer.contains(at));
  return handlers.some((handler) => handler.child("value")?.child("alias")?.text === name.text);
}

export function namespaceOf(name: CodeNode): Namespace {
  if (name.is("call.name")) return "method";
  return name.closest("type", "value-in-type")?.is("value-in-type") === false ? "type" : "value";
}
