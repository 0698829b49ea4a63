import { type Binding, bindingOf, definitionsOf, writtenTypeOf } from "../analysis/bindings.js";
import { type CallShape, definitionsCalledBy } from "../analysis/calls.js";
import type { CodeNode } from "../analysis/code-node.js";
import { assignmentsToField, isInConstructor } from "../analysis/effects/fields.js";
import type { Unit } from "../analysis/unit.js";
import { remembered, rememberedByWord } from "../references/remembered.js";
import { typeOf } from "./infer.js";
import { isLibraryType, pointeeOf } from "./standard-library.js";
import { type Type, wordsOfType } from "./type.js";

/** The file itself, and only if that has no answer, the others in reach that mention `word`. */
function inReach<Found>(unit: Unit, word: string, find: (unit: Unit) => readonly Found[]): readonly Found[] {
  const own = find(unit);
  if (own.length > 0 || !seesOtherFiles(unit, word)) return own;
  return unit.neighbours(word, unit.dialect.id === "go" ? "declaring" : "mentioning").flatMap(find);
}

function seesOtherFiles(unit: Unit, word: string): boolean {
  return unit.dialect.traits.typed || (unit.dialect.id === "typescript" && !isImportedFromAfar(unit, word));
}

/** Whether a TypeScript module has the name from a package, or for something that is called otherwise. */
function isImportedFromAfar({ scopes, root, dialect }: Unit, name: string): boolean {
  const imported =
    dialect.id === "typescript" ? scopes.declaredIn(root).find((binding) => binding.name === name) : undefined;
  if (imported?.kind !== "import") return false;
  const source = imported.node.enclosing("statement")?.child("source")?.text.slice(1);
  return imported.node.field !== "name" || !source?.startsWith(".");
}

/** The declaration of a class or another named type, if exactly one in reach has the name. */
export const classNamed = rememberedByWord((unit: Unit, name): CodeNode | undefined => {
  const declaredIn = ({ scopes }: Unit): Binding[] =>
    scopes.bindings.filter((binding) => binding.name === name && binding.declaration.is("class"));
  const own = declaredIn(unit);
  const [only, other] = own.length > 0 ? own : filesToSearchFor(unit, name).flatMap(declaredIn);
  return other ? undefined : only?.declaration;
});

/** Nearly every file mentions `List`, and parsing them all to find that none declares it would be slow. */
function filesToSearchFor(unit: Unit, typeName: string): Unit[] {
  const { dialect, scopes } = unit;
  // A TypeScript module means the library's type unless it imports another.
  const meansLibrary =
    isLibraryType(unit, typeName) && !dialect.traits.typed && !scopes.bindings.some(({ name }) => name === typeName);
  return meansLibrary || !seesOtherFiles(unit, typeName) ? [] : unit.neighbours(typeName, "declaring");
}

/** A function, variable or constant that another file of a Go package declares at its top level. */
export function packageBinding({ unit, text }: CodeNode): Binding | undefined {
  return unit.dialect.traits.packageVariables ? declaredInPackage(unit, text) : undefined;
}

const declaredInPackage = rememberedByWord((unit: Unit, name): Binding | undefined => {
  const atTop = ({ scopes, root }: Unit): Binding[] =>
    scopes
      .declaredIn(root)
      .filter((binding) => binding.name === name && !binding.isMember && binding.kind !== "import");
  const [only, other] = unit.neighbours(name, "declaring").flatMap(atTop);
  return other ? undefined : only;
});

/** The name of the type that a member belongs to. */
export function ownerNameOf(member: Binding): string | undefined {
  const owner = member.declaration.enclosing("class");
  const receiver = member.declaration.part("function.receiver")?.part("declarator.type");
  const written = receiver ?? owner?.part("class.name") ?? owner?.part("class.extended");
  return written && pointeeOf(written.unit, written.text).name;
}

/** The fields or methods called `name` of a type that is declared in reach, or of its nearest base that has any. */
export function membersOf(
  unit: Unit,
  typeName: string,
  name: string,
  seen: readonly string[] = [],
): readonly Binding[] {
  const declaration = classNamed(unit, typeName);
  if (!declaration || seen.includes(typeName)) return [];
  const find = ({ scopes }: Unit): Binding[] =>
    scopes.membersNamed(name).filter((member) => ownerNameOf(member) === typeName);
  const own = find(declaration.unit);
  const members = own.length > 0 || !unit.dialect.traits.receiverIsWritten ? own : inReach(unit, name, find);
  if (members.length > 0) return members;
  const bases = declaration.parts("class.base").flatMap(({ text }) => wordsOfType(text));
  return bases.flatMap((base) => membersOf(unit, base, name, [...seen, typeName]));
}

/** The type of an object, or the class itself where its name stands before the dot. */
export function ownerTypeOf(object: CodeNode): Type | undefined {
  const binding = bindingOf(object);
  const mayNameType = !binding || binding.declaration.is("class") || binding.kind === "import";
  const isTypeName = object.is("name") && mayNameType;
  if (object.text === "Self") return object.enclosing("class")?.part("class.extended")?.text;
  return typeOf(object) ?? (isTypeName && classNamed(object.unit, object.text) ? object.text : undefined);
}

/** The definitions in reach that a call can mean, going by the type of its receiver. Overrides are not included. */
export function definitionsReachedBy(call: CallShape): CodeNode[] {
  const { name, receiver, node } = call;
  if (!name || node.is("construction", "macro")) return [];
  if (!receiver && bindingOf(name)?.kind === "import" && node.unit.dialect.id === "typescript") {
    return importedFunctions(name);
  }
  if (!receiver && bindingOf(name)) return definitionsCalledBy(call);
  const owner = receiver ? ownerTypeOf(receiver) : implicitOwnerOf(name);
  const inPackage = receiver ? undefined : packageBinding(name);
  const members = owner ? membersOf(node.unit, pointeeOf(node.unit, owner).name, name.text) : [];
  return (inPackage ? [...members, inPackage] : members).flatMap(definitionsOf);
}

function importedFunctions(name: CodeNode): CodeNode[] {
  const isExported = (binding: Binding): boolean =>
    binding.name === name.text && binding.kind === "function" && binding.declaration.parent?.is("export") === true;
  const [only, other] = inReach(name.unit, name.text, ({ scopes, root }) => scopes.declaredIn(root).filter(isExported));
  return only && !other ? only.occurrences.flatMap(({ writer }) => writer ?? []) : [];
}

/** The class whose inherited members a bare name may mean. */
export function implicitOwnerOf(name: CodeNode): Type | undefined {
  return name.unit.dialect.traits.implicitReceiver ? name.enclosing("class")?.part("class.name")?.text : undefined;
}

/** Whether reading or writing a member of this name is known to run no code. */
export function isPlainField(name: CodeNode): boolean {
  if (!name.unit.dialect.traits.properties) return true;
  const namesakes = name.unit.scopes.membersNamed(name.text);
  const isStored = ({ declaration, kind }: Binding): boolean =>
    kind !== "function" && !declaration.descendants().some((node) => node.is("getter"));
  const isSetUp = (): boolean => assignmentsToField(name.unit, name.text).some(isInConstructor);
  return namesakes.every(isStored) && (namesakes.length > 0 || isSetUp());
}

/** The names of a class's or a function's type parameters, in order. */
export const typeParametersOf = remembered((definition: CodeNode): readonly string[] =>
  definition.unit.scopes
    .declaredIn(definition)
    .filter((binding) => binding.declaration.is("type-parameter"))
    .map(({ name }) => name),
);

/** The written type of a binding, from any of its declarations. */
export function declaredTypeOf(binding: Binding): CodeNode | undefined {
  return binding.occurrences.map(({ node, reads }) => (reads ? undefined : writtenTypeOf(node))).find(Boolean);
}
