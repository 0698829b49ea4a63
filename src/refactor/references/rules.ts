import type { Span, TextEdit } from "../../syntax/text-edit.js";
import type { Binding } from "../analysis/bindings.js";
import type { CodeNode } from "../analysis/code-node.js";
import type { Namespace } from "../analysis/scopes.js";
import type { Unit } from "../analysis/unit.js";
import { csharpModules } from "../languages/csharp/modules.js";
import { csharpNames } from "../languages/csharp/names.js";
import type { DialectId } from "../languages/dialect.js";
import { goModules } from "../languages/go/modules.js";
import { goNames } from "../languages/go/names.js";
import { javaModules } from "../languages/java/modules.js";
import { javaNames } from "../languages/java/names.js";
import { pythonModules } from "../languages/python/modules.js";
import { pythonNames } from "../languages/python/names.js";
import { rubyModules } from "../languages/ruby/modules.js";
import { rubyNames } from "../languages/ruby/names.js";
import { rustModules } from "../languages/rust/modules.js";
import { rustNames } from "../languages/rust/names.js";
import { typescriptModules } from "../languages/typescript/modules.js";
import { typescriptNames } from "../languages/typescript/names.js";
import { hasTypes } from "../languages/typescript/variables.js";
import type { Instance, Meaning, Module, Settled, Value } from "./meaning.js";
import type { LineAround, Mention } from "./mentions.js";
import type { Project, Search } from "./project.js";

/** How a language's files reach each other's names. */
export interface ModuleRules {
  /** What an import stands for. Undefined for any other binding. */
  imported(binding: Binding): Meaning | undefined;
  /** Where a scope can import one name twice: what the import at one token stands for. Undefined for any other token. */
  importedAt?(token: CodeNode): Meaning | undefined;
  /** Whether an import has a name of its own, which stays when what it stands for is renamed. */
  isAlias?(binding: Binding): boolean;
  /** What a name that the file does not declare means: something of the package, or from a wildcard import. */
  undeclared(name: string, at: CodeNode): Meaning;
  memberOfModule(module: Module, name: string): Meaning;
  /** The files that can mean by `name` what is declared at a node. Undefined if any can. */
  audienceOf?(declared: CodeNode, name: string, isMember: boolean): Search | undefined;
  /** Whether the project may mean a file of its own where a language server finds the library at this address. */
  mayHide?(library: string, project: Project): boolean;
  /** The modules that a file imports from outside the project, as they are written. */
  libraries(unit: Unit): string[];
}

/** What a language adds to the shared search for references. A hook that answers undefined leaves it to that. */
export interface NameRules {
  /** For the places that are the language's own: import lists, the keys of literals. */
  meaningOf?(token: CodeNode): Meaning | undefined;
  /** For a string or a symbol that names something. */
  meaningOfText?(mention: Mention): Meaning | undefined;
  /** What a shorthand such as `{ total }` means as a key. Undefined for any other name. */
  meaningAsKey?(token: CodeNode): Meaning | undefined;
  /** Writes a shorthand in full. */
  spellOut?(token: CodeNode, key: string, value: string): TextEdit;
  /** Whether a key that is unsettled may yet be this member. */
  keyMayBe?(token: CodeNode, member: Binding): boolean | undefined;
  /** Whether a string is a key that cannot become the name of any object's member. */
  isOnlyKey?(token: CodeNode): boolean;
  valuesOf?(expression: CodeNode): Settled<Value> | undefined;

  /** The member that a token declares, where scopes do not know of it. */
  impliedMember?(token: CodeNode): Binding | undefined;
  /** The type that a member belongs to, where that is not the scope that holds it. */
  ownerOf?(member: Binding): CodeNode | undefined;
  /** Where a type can be declared in several places: what they all have in common. */
  fullNameOf?(type: CodeNode): string | undefined;
  /** Where a type can be given a member outside its own declarations: the files that may give it one of this name. */
  unitsAddingTo?(type: CodeNode, name: string): readonly Unit[] | undefined;
  /** The types that one declaration extends, implements, embeds or includes. */
  basesOf(declaration: CodeNode): readonly CodeNode[];
  /** False if the line round the name of a type shows that nothing derives from it there, which spares parsing it. */
  mayBeBase?(line: LineAround): boolean;
  /** Whether a member is added to a type that the project may not declare. */
  isExtension?(member: Binding): boolean;
  /** Whether a type can be implemented without saying so. */
  isStructural?(type: CodeNode): boolean;
  /** Whether a use can be this member, where a class has several kinds that can share a name. */
  canName?(use: Use, member: Binding): boolean;
  /** Members with different answers have nothing to do with each other, even under one name. */
  sortOf?(member: Binding): string | undefined;
  /** Whether only its own class, or in Go its package, can name a member. */
  isPrivate(member: Binding): boolean;
  /** Whether the language keeps code that names a member from reaching any of another package by that name. */
  isSealed?(member: Binding): boolean;
  /** Whether a file makes objects whose members are named by data, so that one may be a namesake of this. */
  mayMakeFromData?(member: Binding, unit: Unit): boolean;
  /** Members of other types that must keep the same name, beyond overrides. */
  twinsOf?(member: Binding): readonly Binding[];
  /** Whether a member may override or implement one of `base`, a type from outside the project. */
  mayOverride(member: Binding, base: CodeNode): boolean;

  /** Why the language or a tool needs this very name, as the end of a sentence. */
  whyFixed?(binding: Binding): string | undefined;
  /** Why a declaration may take the place of one of the platform, as the end of a sentence about it. */
  whyStandIn?(binding: Binding): string | undefined;
  /**
   * Whether the code round a value shows the name of `binding`, which is its type or a member of that.
   * `origin` is the argument that the value came from, or the value itself.
   */
  reveals?(value: CodeNode, binding: Binding, origin: CodeNode): boolean;
  /** False if `reveals` holds for no value, which spares a search of the project. */
  canBeShown?(binding: Binding): boolean;
  /** False if `reveals` is false of this value for every binding, which spares asking about each override. */
  mayReveal?(value: CodeNode): boolean;
  /** False if the name of `binding` does not show when the object that has this field is shown. */
  showsThrough?(field: Binding, binding: Binding): boolean;
  /** Whether the code round a value asks for the name of its class, whichever that is. */
  readsTypeName?(value: CodeNode): boolean;
  /** The types whose full name holds that of this one. */
  typesNamedAfter?(type: CodeNode): readonly CodeNode[];
  /** Whether the call that is given `key` as a name, such as `send`, can find a declaration of this kind. */
  canLookUp?(key: CodeNode, binding: Binding): boolean;
  /** Whether the spelling of a name here is part of what the program does. */
  quotes?(token: CodeNode): boolean;
  /** The lines of code in a file's documentation that a test tool runs, without their prompts. */
  examplesIn?(text: string): Span[];
  /** Where the language finds a declaration by the name of a file or a folder. */
  filesMovedWith?(binding: Binding, name: string): readonly Move[];
  /** Refuses a new name that only this language has a reason against. */
  checkNewName?(binding: Binding, name: string, uses: readonly CodeNode[]): void;
}

export interface Move {
  readonly from: string;
  readonly to: string;
}

/** A use of a member. */
export interface Use {
  readonly token: CodeNode;
  readonly namespace: Namespace;
  readonly holder: Instance;
}

export function rulesOf({ unit }: CodeNode): NameRules {
  const rules: Record<DialectId, NameRules> = {
    typescript: typescriptNames,
    python: pythonNames,
    go: goNames,
    rust: rustNames,
    java: javaNames,
    csharp: csharpNames,
    ruby: rubyNames,
  };
  return rules[unit.dialect.id];
}

export function modulesOf({ unit }: CodeNode): ModuleRules {
  const rules: Record<DialectId, ModuleRules> = {
    typescript: typescriptModules,
    python: pythonModules,
    go: goModules,
    rust: rustModules,
    java: javaModules,
    csharp: csharpModules,
    ruby: rubyModules,
  };
  return rules[unit.dialect.id];
}

/** Whether a compiler holds the code to its types, so that what is inferred at one place is true at all. */
export function isChecked(unit: Unit): boolean {
  return unit.dialect.traits.typed || (unit.dialect.id === "typescript" && hasTypes(unit));
}
