// The types of the language-neutral model. JSON Schema's puzzles are solved before this point: references are
// followed, `allOf` is merged, null is a wrapper, and whatever may need a declaration has a name and a home.
// Every `name` is a finished identifier, spelled by the emitter's `Naming` and unique in its scope.

/** An integer is a bigint only where a number would round it. */
export type Literal = string | number | bigint | boolean;

export type Type =
  /** `format` is as in the spec: `date-time`, `date`, `uuid`, `byte`... */
  | { readonly kind: "string"; readonly format?: string }
  | { readonly kind: "integer"; readonly format: "int32" | "int64" | "uint64" }
  | { readonly kind: "number" }
  | { readonly kind: "boolean" }
  /** A file to upload. Found only in binary and multipart bodies and in the types that those use. */
  | { readonly kind: "binary" }
  /** Any JSON value, null included: the spec says no more. */
  | { readonly kind: "unknown" }
  /** Always null. */
  | { readonly kind: "null" }
  /** A `const`, or an enum of one value. A newer server may still send another. */
  | { readonly kind: "literal"; readonly value: Literal }
  | { readonly kind: "array"; readonly items: Type }
  /** The first `required` items are always there; `rest` is the type of any beyond the listed ones. */
  | { readonly kind: "tuple"; readonly items: readonly Type[]; readonly required: number; readonly rest?: Type }
  | { readonly kind: "map"; readonly values: Type }
  /** Never wraps `nullable`, `null` or `unknown`. Null is always said here, at the use, never in a definition. */
  | { readonly kind: "nullable"; readonly type: Type }
  | { readonly kind: "named"; readonly definition: Definition };

export interface Documented {
  /** Markdown from the spec, with LF line ends and no control characters. It still needs a comment's escaping. */
  readonly description?: string;
  readonly deprecated?: boolean;
}

/** A named value: a property of an object, or an argument of a method. */
export interface Field extends Documented {
  name: string;
  /** The spelling on the wire, which may be any text at all. */
  readonly wireName: string;
  type: Type;
  /** Whether it must be present. Whether it may be null is up to `type`. */
  required: boolean;
  /** What the server assumes, for the docs. An SDK never sends it unasked. */
  readonly default?: Literal;
}

export interface Property extends Field {
  /** Already acted on: a type that is sent has no read-only property. See `Definition.sent`. */
  readonly access?: "read" | "write";
}

export interface ObjectShape {
  readonly kind: "object";
  /** Required ones first, then by name. Inherited ones are included. */
  properties: Property[];
  /** The type of other keys, where the spec declares them. Unknown keys must be tolerated in any case. */
  additional?: Type;
}

interface EnumMember {
  readonly value: Literal;
  /** Empty unless the emitter has a `constant` naming rule. */
  name: string;
}

/** Two or more values of one kind. A newer server may send others. */
export interface EnumShape {
  readonly kind: "enum";
  readonly base: "string" | "integer" | "number";
  readonly members: readonly EnumMember[];
}

export interface Variant {
  /** Spelled as a property, and unique in the union. */
  name: string;
  /** Never nullable. It may be another named union, but never leads straight back to this one. */
  type: Type;
  /** The values of the discriminator that select this variant, as text even if they are numbers. Empty without one. */
  tags: readonly string[];
}

/** `oneOf`, `anyOf` or a list of types: two or more variants. */
export interface UnionShape {
  readonly kind: "union";
  variants: Variant[];
  /** The wire name of the property that tells the variants apart, declared or evident. Each variant then has tags. */
  discriminator?: string;
}

/** A name that the spec gives to a scalar, a list, a map or another named type. Lists and maps may hold themselves. */
interface AliasShape {
  readonly kind: "alias";
  type: Type;
}

export type Shape = ObjectShape | EnumShape | UnionShape | AliasShape;

export interface Definition extends Documented {
  /** Says where in the spec it comes from, and stays the same from one version of the spec to the next. */
  readonly key: string;
  /** Empty for an inline enum or union if the emitter's naming says `inlinesChoices`. */
  name: string;
  shape: Shape;
  /** The spec gave it no name. An inline enum or union never holds itself except through a named type or an object. */
  readonly inline: boolean;
  home: Home;
  /**
   * Whether requests and responses can hold it; a schema that no method uses counts as received. A schema that goes
   * both ways and has read-only or write-only properties is two definitions, such as `User` and `UserInput`.
   */
  sent: boolean;
  received: boolean;
}

/**
 * Types that belong in one file: a named schema with what is inline in it, or what is inline in the methods of one
 * resource. A type's home does not depend on who uses it, so it does not move as the spec grows. Schemas may refer to
 * each other in circles, but never to the types of a resource.
 */
export interface Home {
  readonly kind: "schema" | "resource";
  /** Lower-case words joined by `_`, to make a file name of. Unique among homes of its kind, even without the `_`. */
  slug: string;
  /** Each comes before those that are inline in it. */
  types: Definition[];
}
