import type { CallShape } from "../../analysis/calls.js";
import { matchArguments } from "../../analysis/calls.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { isOwnObject } from "../../analysis/effects/fields.js";
import { isLiteral } from "../../analysis/expressions.js";
import { isUntyped } from "../../types/expected.js";
import { selfTypeOf, typeOf } from "../../types/infer.js";
import { typeParametersOf } from "../../types/members.js";
import { pointeeOf } from "../../types/standard-library.js";
import { shapeOf, substitute, type Type } from "../../types/type.js";
import type { Site } from "../call/site.js";
import { languageOf } from "../languages.js";

/** What the callee's type parameters stand for at one call. */
export class TypeArguments {
  /** Undefined where that is not known. */
  readonly values = new Map<string, Type | undefined>();
  readonly #conflicting = new Set<string>();

  constructor(
    readonly site: Site,
    /** The other words of the signature, where the caller's module writes them otherwise. */
    private readonly spellings: ReadonlyMap<string, string>,
  ) {
    const written = writtenTypeArguments(site.call);
    for (const [position, name] of typeParametersOf(site.callee.definition).entries()) {
      this.values.set(name, written[position]?.text);
    }
    this.#addOwner();
    if (written.length === 0) this.#learnFromArguments();
  }

  /** A type of the signature, as it can be written at the call. */
  resolve(type: Type | undefined): Type | undefined {
    const words = new Map([...this.spellings, ...this.values]);
    const filled = type === undefined ? undefined : substitute(flattened(type), words);
    const { localType } = languageOf(this.site.node);
    return filled !== undefined && localType ? localType(filled) : filled;
  }

  #learnFromArguments(): void {
    const { callee, call } = this.site;
    const given = [...(matchArguments(call, callee.shape) ?? [])].flatMap(([{ type, isRest }, [first]]) =>
      type && first && !isRest ? [{ pattern: type.text, value: first.value }] : [],
    );
    for (const { pattern, value } of given) if (!isUntyped(value)) this.#learn(pattern, this.#typeFor(pattern, value));
    // A constant has a say only where nothing else has.
    const open = given.filter(({ pattern, value }) => isUntyped(value) && !this.values.get(pattern));
    for (const { pattern, value } of open) this.#learn(pattern, typeOf(value));
    for (const name of this.#conflicting) this.values.set(name, undefined);
  }

  /** Under a constraint such as `Key extends keyof Row`, TypeScript takes `"id"` for a type of its own. */
  #typeFor(pattern: Type, value: CodeNode): Type | undefined {
    const declared = this.site.callee.shape.typeParameters?.children.find(
      (each) => each.child("name")?.text === pattern,
    );
    const isExact = declared?.child("constraint") !== undefined && isLiteral(value) && value.type !== "regex";
    return isExact ? value.text : typeOf(value);
  }

  #addOwner(): void {
    const { callee, call } = this.site;
    const { owner, receiver } = callee.shape;
    const { unit } = call.node;
    const ownType = owner ? selfTypeOf(callee.definition) : receiver?.part("declarator.type")?.text;
    const isAtHome = owner?.contains(call.node) && (!call.receiver || isOwnObject(call.receiver));
    if (ownType === undefined || isAtHome) return;
    const { type, arguments: parameters } = pointeeOf(unit, ownType);
    const generics = owner ? typeParametersOf(owner) : parameters;
    for (const name of generics) this.values.set(name, undefined);
    const actual = call.receiver && typeOf(call.receiver);
    if (actual) this.#learn(type, pointeeOf(unit, actual).type);
    const isSameType = selfTypeOf(call.node) === ownType && generics.length === 0;
    if (unit.dialect.traits.ownership && !isSameType) {
      this.values.set("Self", parameters.length > 0 ? undefined : substitute(type, this.spellings));
    }
  }

  #learn(pattern: Type, actual: Type | undefined): void {
    if (actual === undefined || actual.startsWith("?")) return;
    if (this.values.has(pattern)) {
      const argument = languageOf(this.site.node).typeArgument?.(actual) ?? actual;
      if ((this.values.get(pattern) ?? argument) !== argument) this.#conflicting.add(pattern);
      this.values.set(pattern, argument);
      return;
    }
    const { types } = this.site.node.unit.dialect;
    const [wanted, given] = [shapeOf(pattern, types), shapeOf(actual, types)];
    if (wanted.name !== given.name) return;
    for (const [position, inner] of wanted.arguments.entries()) this.#learn(inner, given.arguments[position]);
  }
}

/** A type of several lines as flat text. Its last line closes what its first opens, and so shows the margin. */
function flattened(type: Type): Type {
  const [first = "", ...others] = type.split(/\r?\n/);
  const margin = others.at(-1)?.search(/\S/) ?? 0;
  return [first, ...others.map((line) => line.slice(Math.min(margin, line.search(/\S|$/))))].join("\n");
}

/** The `int` of `parse<int>(text)`, and not that of `List<int>.Empty()`. */
function writtenTypeArguments({ node, name }: CallShape): readonly CodeNode[] {
  const list = node.child("type_arguments") ?? node.part("call.callee")?.descendants().findLast(isTypeArgumentList);
  return list && name && list.start >= name.start ? list.children : [];
}

function isTypeArgumentList({ type }: CodeNode): boolean {
  return type === "type_arguments" || type === "type_argument_list";
}
