import type { Api } from "./model/api.js";

/** How one kind of name is written in a language. */
export interface NameRule {
  /** Makes a legal identifier of any text, escaping keywords. The cases in `naming/words.ts` do most of that. */
  spell(text: string): string;
  /** Any text is a name as it stands, so that two properties never collide. */
  readonly keepsText?: true;
  /** Identifiers, as spelled, that the language or the runtime has taken. Another name is chosen instead. */
  readonly reserved?: readonly string[];
  /** Identifiers that the emitter derives from a name, such as `AsyncEmails`. They are kept free as well. */
  companions?(name: string): string[];
}

/** The model applies these rules, settles collisions, and keeps each name from one run to the next. */
export interface Naming {
  /** `type`, `resourceType` and `constant` share one scope, and `type.reserved` holds for all three. */
  readonly type: NameRule;
  readonly resourceType: NameRule;
  /** For languages that declare enum values. It is given the enum's name and then the value. */
  readonly constant?: NameRule;
  /** The client's resources share a scope. A resource's methods share one with its children. */
  readonly resource: NameRule;
  readonly method: NameRule;
  readonly property: NameRule;
  /** A method's path parameters share a scope with its other parameters and the fields of its body. */
  readonly pathParameter: NameRule;
  readonly parameter: NameRule;
  readonly credential: NameRule;
  /** Inline enums and unions are written out where they are used, so they need no names. */
  readonly inlinesChoices: boolean;
}

/** All that is particular to one language. `languages.ts` lists the emitters. */
export interface Emitter {
  /** `name` is the SDK's, from which the client's own names are made. */
  naming(name: string): Naming;
  /** The whole package, as text by path from its root. */
  emit(api: Api): Map<string, string>;
  /** What the `package` option may be. */
  readonly packageNames: { readonly pattern: RegExp; readonly example: string };
  /** Where the package states its version, as the first group of `pattern`. It is the user's to raise. */
  readonly version: { readonly path: string; readonly pattern: RegExp };
  /** Of source files, with the dot: where to look for custom code that uses what is gone. */
  readonly extensions: readonly string[];
}

/** The version that a new package starts at. */
export const FIRST_VERSION = "0.1.0";
