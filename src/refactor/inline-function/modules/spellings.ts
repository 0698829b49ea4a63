// Before: area = math.pi * RADIUS        After, in another file: import math
//                                                                area = math.pi * shapes.RADIUS

import type { Refusal } from "../../../errors.js";
import type { Imported } from "../../../match/imports/import-syntax.js";
import { importSyntax } from "../../../match/imports/syntaxes.js";
import type { Binding, Occurrence } from "../../analysis/bindings.js";
import { bindingOf, isVariable, occurrencesIn, writesOf } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { assignmentsToField } from "../../analysis/effects/fields.js";
import { isOfPackage } from "../../analysis/effects/state.js";
import { quoted } from "../../analysis/expressions.js";
import { receiverUses } from "../../analysis/functions.js";
import { namespaceOf } from "../../analysis/names.js";
import type { Unit } from "../../analysis/unit.js";
import { refusalAt } from "../../outcome.js";
import { ownerOf } from "../../references/hierarchy.js";
import type { Entity, Meaning } from "../../references/meaning.js";
import { bindingsIn, known, UNSETTLED } from "../../references/meaning.js";
import { wordOffsets } from "../../references/mentions.js";
import { lastNameOf } from "../../references/paths.js";
import { projectOf } from "../../references/project.js";
import { lookUp, meaningOf, withoutAliases } from "../../references/resolve.js";
import { typeParametersOf } from "../../types/members.js";
import type { Site } from "../call/site.js";
import type { Callee } from "../callee/callee.js";
import type { Spelling } from "../language.js";
import { languageOf } from "../languages.js";
import { qualified } from "../names/free-names.js";
import { hasOtherReceiver, isInFamily } from "../names/receiver.js";
import { hasImport, importsAt, isInOtherModule, statementFor } from "./imports.js";
import { isUsedUndeclared, spellingOfUndeclared } from "./wildcards.js";

/** How the names of the callee's module are written at a call in another, and what must be imported for that. */
export class Spellings {
  /** The words of the signature that are written otherwise at the call. */
  readonly inSignature = new Map<string, string>();
  readonly #used = new Map<string, Spelling>();
  /** A word of the signature matters only if it comes to be written. */
  readonly #outOfReach: CodeNode[] = [];

  constructor(private readonly site: Site) {
    for (const token of isInOtherModule(site) ? namesInSignature(site.callee) : []) {
      const spelling = spellingOf(token, site);
      if (spelling) this.inSignature.set(token.text, this.#use(spelling));
      else this.#outOfReach.push(token);
    }
  }

  /** Refuses a name that the caller cannot have. */
  of(token: CodeNode): string {
    const spelling = spellingOf(token, this.site);
    if (!spelling) throw this.#refusalFor(token);
    return this.#use(spelling);
  }

  /** The import statements that the code for the call needs. */
  importsFor(code: string): string[] {
    const { site } = this;
    if (!isInOtherModule(site)) return [];
    const isWritten = (word: string): boolean => wordOffsets(code, word).length > 0;
    const stranger = this.#outOfReach.find(({ text }) => isWritten(text));
    if (stranger) throw this.#refusalFor(stranger);
    const named = [...this.#used.values()].flatMap((spelling) => (isWritten(spelling.text) && spelling.import) || []);
    return [...named, ...(languageOf(site.node).modules.unnamedImports?.(site) ?? [])];
  }

  #use(spelling: Spelling): string {
    if (spelling.import) this.#used.set(spelling.text, spelling);
    return spelling.text;
  }

  #refusalFor(token: CodeNode): Refusal {
    const { callee, node } = this.site;
    return refusalAt(
      node,
      `\`${callee.name}\` uses ${quoted(token)}, which is out of reach here or means something else.`,
      "Make it visible here first, or inline the other calls with `--only`.",
    );
  }
}

function namesInSignature({ definition, body, bindings, nameNode, shape: { owner } }: Callee): CodeNode[] {
  const signature = definition.children.filter((part) => !part.contains(body) && !part.is("annotation", "modifiers"));
  const isForeign = ({ node, binding }: Occurrence): boolean =>
    node !== nameNode && !(binding && (bindings.includes(binding) || binding.declaration.is("type-parameter")));
  return occurrencesIn([...signature, ...(owner?.parts("class.name", "class.extended") ?? [])])
    .filter(isForeign)
    .map(({ node }) => node);
}

function spellingOf(token: CodeNode, site: Site): Spelling | undefined {
  const meaning = withoutAliases(meaningOf(token));
  const [declaration] = bindingsIn(meaning);
  if (declaration && !canBeShared(token, declaration)) return undefined;
  if (meansTheSame(token, meaning, site)) return { text: token.text };
  const imported = importBringing(token);
  const carried = imported && languageOf(token).modules.carried(imported, site);
  if (carried) return throughImport(token, carried, site);
  if (declaration) return spellingOfDeclaration(declaration, site);
  const isUndeclared = meaning !== UNSETTLED && meaning.length === 0 && !bindingOf(token) && !imported;
  return isUndeclared ? spellingOfLibraryName(token, site) : undefined;
}

/** A script cannot assign a variable of another module, and an import may hold an old value of it. */
function canBeShared(token: CodeNode, declaration: Binding): boolean {
  if (token.unit.dialect.traits.typed || !isVariable(declaration)) return true;
  const isSetFromOutside = (unit: Unit): boolean => assignmentsToField(unit, declaration.name).some(isOfPackage);
  return writesOf(declaration).length <= 1 && !projectOf(token).mentioning(declaration.name).some(isSetFromOutside);
}

function meansTheSame(token: CodeNode, meaning: Meaning, { node: call }: Site): boolean {
  const namespace = namespaceOf(token);
  const isTypeOnly = importsAt(call).some(({ local, flavour }) => local === token.text && flavour === "type");
  if (isTypeOnly && namespace !== "type") return false;
  // Scopes let a module see the names of the one round it.
  const found = call.unit.scopes.lookup(token.text, call, namespace);
  if (found && languageOf(call).modules.areApart?.(found.node, call)) return false;
  const there = known(withoutAliases(lookUp(token.text, call, namespace)));
  const isThere = (entity: Entity): boolean => there.some((other) => isSameEntity(entity, other));
  return known(meaning).length > 0 && known(meaning).every(isThere);
}

function isSameEntity(a: Entity, b: Entity): boolean {
  if (a.kind === "module") return b.kind === "module" && a.id === b.id && a.scope === b.scope;
  return b.kind !== "module" && a.node === b.node;
}

/** The one import of the callee's file that a name comes from. */
function importBringing(token: CodeNode): Imported | undefined {
  const declared = bindingOf(token)?.node;
  const brings = ({ local, node }: Imported): boolean =>
    local === token.text && (!declared || (node.startIndex <= declared.start && declared.end <= node.endIndex));
  const namesakes = importsAt(token).filter(({ local }) => local === token.text);
  return namesakes.length === 1 ? namesakes.find(brings) : undefined;
}

function throughImport(token: CodeNode, wanted: Imported, site: Site): Spelling | undefined {
  const isTwin = ({ module, name, flavour }: Imported): boolean =>
    module === wanted.module && name === wanted.name && (flavour !== "type" || namespaceOf(token) === "type");
  const local = importsAt(site.node).find(isTwin)?.local ?? (hasImport(site, wanted) ? token.text : undefined);
  if (local === undefined) return ifFree({ text: token.text, import: statementFor(wanted, site) }, site);
  const found = site.node.unit.scopes.lookup(local, site.node);
  const isHidden = found !== undefined && (found.scope.parent !== undefined || writesOf(found).length > 1);
  return isHidden ? undefined : { text: local };
}

/** The spelling, unless its import would take a name that the caller's file has another use for. */
function ifFree(spelling: Spelling, site: Site): Spelling | undefined {
  const { text } = spelling;
  const isTypeOnly = importsAt(site.node).some(({ local, flavour }) => local === text && flavour === "type");
  const isTaken = (["value", "type"] as const).some((namespace) => {
    const found = site.node.unit.scopes.lookup(text, site.node, namespace);
    return found ? !(isTypeOnly && found.kind === "import") : known(lookUp(text, site.node, namespace)).length > 0;
  });
  return spelling.import && (isTaken || isUsedUndeclared(text, site)) ? undefined : spelling;
}

function spellingOfDeclaration(declaration: Binding, site: Site): Spelling | undefined {
  const language = languageOf(site.node);
  if (!language.canSee(declaration, site.node)) return undefined;
  const owner = declaration.isMember ? ownerOf(declaration) : undefined;
  if (!owner) {
    const spelling = language.modules.reach(declaration, site);
    return spelling && ifFree(spelling, site);
  }
  if (receiverUses([declaration.node]).length > 0) {
    const isInherited = !hasOtherReceiver(site) && isInFamily(site.node, owner);
    return isInherited && !owner.unit.dialect.traits.bareCalls ? { text: `this.${declaration.name}` } : undefined;
  }
  const ownerName = lastNameOf(owner.part("class.name"));
  const qualifier = ownerName && typeParametersOf(owner).length === 0 ? spellingOf(ownerName, site) : undefined;
  return qualifier && { ...qualifier, text: qualified(qualifier.text, declaration.node) };
}

function spellingOfLibraryName(token: CodeNode, site: Site): Spelling | undefined {
  const { node: call } = site;
  const { covers } = importSyntax(call.unit.file.language);
  const found = call.unit.scopes.lookup(token.text, call, namespaceOf(token));
  const imported = importsAt(call).find(({ local }) => local === token.text);
  if (imported && (found?.kind ?? "import") === "import") {
    return importsAt(token).some((wildcard) => covers?.(wildcard, imported)) ? { text: token.text } : undefined;
  }
  const there = lookUp(token.text, call, namespaceOf(token));
  return !found && there !== UNSETTLED && there.length === 0 ? spellingOfUndeclared(token, site) : undefined;
}
