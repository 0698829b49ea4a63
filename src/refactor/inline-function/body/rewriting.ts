import type { TextEdit } from "../../../syntax/text-edit.js";
import { type Binding, bindingOf, isDeclaredWith, writesOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { quoted, withParentheses } from "../../analysis/expressions.js";
import { type Substitution, substitutionEdits } from "../../edits/substitute.js";
import { asOperand } from "../../languages/operand.js";
import { type Local, variableSyntaxOf } from "../../languages/variable-syntax.js";
import { refusalAt } from "../../outcome.js";
import type { Type } from "../../types/type.js";
import type { TypeArguments } from "../arguments/generics.js";
import { mergingEdits } from "../arguments/merging.js";
import type { Passing } from "../arguments/passing.js";
import type { Supply } from "../arguments/supplies.js";
import type { Site } from "../call/site.js";
import { languageOf } from "../languages.js";
import { freeNameEdits } from "../names/free-names.js";
import type { Names } from "../names/new-names.js";
import { expressionText, isName } from "../output/text.js";

/** The callee's code as it reads at one call. */
export class Rewriting {
  /** Edits to the callee, which are never made to it. */
  readonly edits: readonly TextEdit[];
  readonly #names = new Map<Binding | Supply, string>();
  readonly #setup: readonly string[];
  readonly #values = new Map<CodeNode, CodeNode>();

  constructor(
    readonly site: Site,
    readonly passings: readonly Passing[],
    readonly names: Names,
    readonly types: TypeArguments,
  ) {
    const supplied = new Set(passings.flatMap(({ supply }) => supply.uses));
    const substitutions = [
      ...passings.flatMap((passing) => this.#substitutions(passing)),
      ...this.#renamings(supplied),
    ];
    const defaults = passings.flatMap(({ supply }) => (supply.isOwnCode && supply.value) || []);
    const merged = passings.flatMap(({ supply, how }) => (how === "substitute" ? mergingEdits(supply) : []));
    const changed = substitutions.filter(
      ({ node, text }) =>
        text !== node.text && !merged.some((edit) => edit.start <= node.start && node.end <= edit.end),
    );
    const fixed = changed.find(({ node }) => node.enclosing("call")?.part("call.callee")?.text === "nameof");
    if (fixed) throw refusalAt(fixed.node, `The name of ${quoted(fixed.node)} is a value here, and would change.`);
    const isPlain = ({ node, text }: Substitution): boolean =>
      node.is("call.name") || (isName(text) && !node.is("shorthand", "interpolation") && node.tokens.length === 0);
    const implied = languageOf(site.node).implied?.(site, names);
    this.#setup = implied?.setup ?? [];
    this.edits = [
      ...(implied?.edits ?? []),
      ...freeNameEdits(site, [...defaults, site.callee.body], supplied, types),
      ...merged,
      ...changed.filter(isPlain).map(({ node: { start, end }, text }) => ({ start, end, text })),
      ...substitutionEdits(changed.filter((substitution) => !isPlain(substitution))),
    ];
  }

  nameOf(binding: Binding): string {
    const name = this.#names.get(binding) ?? this.names.of(binding);
    this.#names.set(binding, name);
    return name;
  }

  /** The argument that stands in place of a node, or else the node. */
  valueAt(node: CodeNode): CodeNode {
    return this.#values.get(node) ?? node;
  }

  /** The statements that evaluate the arguments which are not put in place, and that declare named results. */
  opening(): string[] {
    const { callee, node } = this.site;
    const hasBareReturn = callee.returns.some(({ values }) => values.length === 0);
    const results = callee.namedResults.flatMap((binding, position) => {
      if (!hasBareReturn && !binding.occurrences.some(({ reads }) => reads) && writesOf(binding).length === 1)
        return [];
      const type = this.requiredType(callee.resultTypes[position]);
      return languageOf(node).declaration?.(this.nameOf(binding), type, node) ?? [];
    });
    const evaluations = this.passings.flatMap((passing) => {
      const { followUp } = passing.supply;
      if (passing.how === "declare")
        return [this.#declaration(passing), ...(followUp ? [followUp(this.#variableFor(passing.supply))] : [])];
      return passing.how === "evaluate"
        ? passing.supply.evaluated.map((value) => this.discarded(value, expressionText(value)))
        : [];
    });
    return [...this.passings.flatMap(({ supply }) => supply.setup ?? []), ...evaluations, ...this.#setup, ...results];
  }

  discarded(value: CodeNode, text: string): string {
    const special = languageOf(value).discarded?.(value, text, this.names);
    return special ?? variableSyntaxOf(value.unit).statement(text, value);
  }

  local(local: Local): string {
    const { node } = this.site;
    return (languageOf(node).local ?? variableSyntaxOf(node.unit).local)(local, node);
  }

  converted(text: string, type: Type | undefined): string {
    const { node } = this.site;
    return type === undefined
      ? text
      : (languageOf(node).converted ?? variableSyntaxOf(node.unit).converted)(text, type);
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

  #variableFor(supply: Supply): string {
    if (supply.binding) return this.nameOf(supply.binding);
    const pattern = supply.parameter && (supply.parameter.node.part("declarator.target") ?? supply.parameter.node);
    if (pattern) return this.#ownText(pattern);
    const name = this.#names.get(supply) ?? this.names.fresh(supply.name);
    this.#names.set(supply, name);
    return name;
  }

  #ownText(node: CodeNode): string {
    return expressionText(
      node,
      this.edits.filter((edit) => node.contains(edit)),
    );
  }

  #declaration({ supply, fits }: Passing): string {
    const { value, type, binding, isOwnCode } = supply;
    const isMutable = binding
      ? writesOf(binding).length > 1 || isDeclaredWith(binding, "mut")
      : supply.parameter === undefined && supply.must === "declare";
    return this.local({
      name: this.#variableFor(supply),
      value: isOwnCode && value ? this.#ownText(value) : supply.text,
      type: this.typeToWrite(
        value,
        type,
        fits.every((fit) => fit === "same"),
      ),
      kind: isMutable || supply.followUp ? "mutable" : undefined,
    });
  }

  #substitutions({ supply, how, fits }: Passing): Substitution[] {
    return supply.uses.map((node, position) => {
      const isSubstituted = how === "substitute";
      const text = isSubstituted ? supply.text : this.#variableFor(supply);
      // A member that was named without its object.
      const isMember = !supply.parameter && !node.is("self") && bindingOf(node)?.kind !== "parameter";
      if (isMember) return { node, text: `${asOperand(text)}.${node.text.replace("@", "")}` };
      if (!isSubstituted) return { node, text };
      if (supply.value) this.#values.set(node, supply.value);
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
