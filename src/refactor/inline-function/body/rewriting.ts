import { holds } from "../../../match/edits/nodes.js";
import type { TextEdit } from "../../../syntax/text-edit.js";
import type { Binding } from "../../analysis/bindings.js";
import { bindingOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted, withParentheses } from "../../analysis/expressions.js";
import type { Substitution } from "../../edits/substitute.js";
import { substitutionEdits } from "../../edits/substitute.js";
import { asOperand } from "../../languages/operand.js";
import type { Local } from "../../languages/variable-syntax.js";
import { variableSyntaxOf } from "../../languages/variable-syntax.js";
import { refusalAt } from "../../outcome.js";
import type { Type } from "../../types/type.js";
import type { TypeArguments } from "../arguments/generics.js";
import { mergingEdits } from "../arguments/merging.js";
import type { Passing } from "../arguments/passing.js";
import type { Supply } from "../arguments/supplies.js";
import type { Site } from "../call/site.js";
import type { Fit } from "../language.js";
import { languageOf } from "../languages.js";
import type { Surroundings } from "../names/free-names.js";
import { freeNamesAt } from "../names/free-names.js";
import type { NewNames } from "../names/new-names.js";
import { expressionText, isName } from "../output/text.js";
import { adoptableResult } from "../results/adoption.js";

/** The callee's code as it reads at one call. */
export class Rewriting {
  /** Edits to the callee, which are never made to it. */
  readonly edits: readonly TextEdit[];
  readonly types: TypeArguments;
  /** Statements for what the call passes with no parameter for it. */
  readonly setup: readonly string[];
  /** The variable that the body returns, if it has taken the name of the caller's. */
  readonly adopted: Binding | undefined;
  readonly #names = new Map<Binding | Supply, string>();
  /** The arguments that are put in place, by the use of their parameter. */
  readonly #placed = new Map<CodeNode, { supply: Supply; fit: Fit | undefined }>();

  constructor(
    readonly site: Site,
    readonly passings: readonly Passing[],
    readonly names: NewNames,
    surroundings: Surroundings,
  ) {
    this.types = surroundings.types;
    this.adopted = adoptableResult(site, passings, names, this.types);
    if (this.adopted && site.targets[0]) this.#names.set(this.adopted, site.targets[0].text);

    const supplied = new Set(passings.flatMap(({ supply }) => supply.uses));
    const own = [...passings.flatMap((passing) => this.#substitutions(passing)), ...this.#renamings(supplied)];
    const merged = mergingEdits(passings.flatMap(({ supply, how }) => (how === "substitute" ? [supply] : [])));
    const changed = own.filter(({ node, text }) => text !== node.text && !merged.some((edit) => holds(edit, node)));
    checkNamesAreNoValues(changed);
    const implied = languageOf(site.node).implied?.(site, names);
    const defaults = passings.flatMap(({ supply }) => (supply.isOwnCode && supply.value) || []);
    const free = freeNamesAt(site, [...defaults, site.callee.body], supplied, surroundings);
    this.setup = implied?.setup ?? [];
    this.edits = [...(implied?.edits ?? []), ...merged, ...editsOf(changed, free)];
  }

  nameOf(binding: Binding): string {
    const name = this.#names.get(binding) ?? this.names.of(binding);
    this.#names.set(binding, name);
    return name;
  }

  /** The name, or the pattern, that holds an argument which is not put in place. */
  variableFor(supply: Supply): string {
    if (supply.binding) return this.nameOf(supply.binding);
    const pattern = supply.parameter && (supply.parameter.node.part("declarator.target") ?? supply.parameter.node);
    if (pattern) return this.textOf(pattern);
    const name = this.#names.get(supply) ?? this.names.fresh(supply.name);
    this.#names.set(supply, name);
    return name;
  }

  /** The text of a part of the signature. */
  textOf(node: CodeNode): string {
    const own = this.edits.filter((edit) => node.contains(edit));
    return expressionText(node, own);
  }

  /** The argument that stands in place of a node, or else the node. */
  valueAt(node: CodeNode): CodeNode {
    return this.#placed.get(node)?.supply.value ?? node;
  }

  /** The argument that stands in place of a node just as it was written, with no conversion. */
  plainArgumentAt(node: CodeNode): Supply | undefined {
    const { supply, fit } = this.#placed.get(node) ?? {};
    return fit === "same" ? supply : undefined;
  }

  discarded(value: CodeNode, text: string): string {
    const special = languageOf(value).discarded?.(value, text, this.names);
    return special ?? variableSyntaxOf(value.unit).statement(text, this.site.node);
  }

  local(local: Local): string {
    const { node } = this.site;
    return (languageOf(node).local ?? variableSyntaxOf(node.unit).local)(local, node);
  }

  converted(text: string, type: Type | undefined): string {
    const { node } = this.site;
    const convert = languageOf(node).converted ?? variableSyntaxOf(node.unit).converted;
    return type === undefined ? text : convert(text, type);
  }

  /** The type for a variable's declaration, unless its value gives it that anyway. */
  typeToWrite(value: CodeNode | undefined, type: Type | undefined, isUsedAsItIs: boolean): Type | undefined {
    const { hasType } = languageOf(this.site.node);
    if (!hasType || type === undefined) return undefined;
    // TypeScript gives a constant the type of its very value.
    const isImplied = value && hasType(value, type) && (isUsedAsItIs || value.unit.dialect.traits.typed);
    return isImplied ? undefined : type;
  }

  requiredType(written: Type | undefined): Type {
    const type = this.types.resolve(written);
    if (type !== undefined) return type;
    throw refusalAt(this.site.node, `A variable must hold the result, and what \`${written}\` is here is not known.`);
  }

  #substitutions({ supply, how, fits }: Passing): Substitution[] {
    return supply.uses.map((node, position) => {
      const isSubstituted = how === "substitute";
      const text = isSubstituted ? supply.text : this.variableFor(supply);
      const isBareMember = !supply.parameter && !node.is("self") && bindingOf(node)?.kind !== "parameter";
      if (isBareMember) return { node, text: `${asOperand(text)}.${node.text.replace("@", "")}` };
      if (!isSubstituted) return { node, text };
      this.#placed.set(node, { supply, fit: fits[position] });
      if (fits[position] === "convert") return { node, text: this.converted(text, supply.type) };
      return throughReference(node, supply) ?? { node, text };
    });
  }

  #renamings(supplied: ReadonlySet<CodeNode>): Substitution[] {
    const { callee } = this.site;
    const isSupplied = (binding: Binding): boolean =>
      binding.kind === "type" ||
      this.passings.some(({ supply }) => supply.binding === binding) ||
      binding.declaration === callee.shape.receiver;
    return callee.bindings
      .filter((binding) => !isSupplied(binding) && !binding.isMember)
      .flatMap((binding) => binding.occurrences.map(({ node }) => ({ node, text: this.nameOf(binding) })))
      .filter(({ node }) => !supplied.has(node));
  }
}

/** C#'s `nameof(total)`. */
function checkNamesAreNoValues(changed: readonly Substitution[]): void {
  const fixed = changed.find(({ node }) => node.enclosing("call")?.part("call.callee")?.text === "nameof");
  if (fixed) throw refusalAt(fixed.node, `The name of ${quoted(fixed.node)} is a value here, and would change.`);
}

/** A name, or a path to one, needs no parentheses, which are slow to find out about. */
function editsOf(expressions: readonly Substitution[], paths: readonly Substitution[]): TextEdit[] {
  const isPlain = (substitution: Substitution): boolean => {
    const { node, text } = substitution;
    if (node.is("shorthand", "interpolation")) return false;
    return node.is("call.name") || paths.includes(substitution) || (isName(text) && node.tokens.length === 0);
  };
  const all = [...expressions, ...paths];
  return [
    ...all.filter(isPlain).map(({ node: { start, end }, text }) => ({ start, end, text })),
    ...substitutionEdits(all.filter((substitution) => !isPlain(substitution))),
  ];
}

/** With `&order` for `item`, `item.price` becomes `order.price`, and `*item` becomes `order`. */
function throughReference(use: CodeNode, { beforeDot, pointee }: Supply): Substitution | undefined {
  const node = withParentheses(use);
  if (pointee && node.parent?.is("dereference")) {
    const wrapped = withParentheses(node.parent);
    return { node: wrapped.is("member.object", "index.object") ? wrapped : node.parent, text: pointee };
  }
  const followsReferences =
    node.is("member.object") || (use.unit.dialect.traits.ownership && node.is("index.object", "interpolation"));
  return beforeDot && followsReferences ? { node: use, text: beforeDot } : undefined;
}
