import { type Binding, bindingOf, targetsOf, valueGivenTo } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { assignmentsToField } from "../../analysis/effects/fields.js";
import { isLiteral } from "../../analysis/expressions.js";
import { type Exit, exitsOf } from "../../analysis/flow/exits.js";
import { type FunctionShape, functionShape, statementsOf } from "../../analysis/functions.js";
import type { Unit } from "../../analysis/unit.js";
import { containerOf, refusalAt } from "../../outcome.js";
import { memberDeclaredBy, nameOfType, ownerOf } from "../../references/hierarchy.js";
import { shapeOf, type Type } from "../../types/type.js";

const BLOCKS = ["block", "statement_block", "body_statement"];

/** The function that is inlined. */
export interface Callee {
  readonly name: string;
  readonly nameNode: CodeNode;
  readonly binding: Binding;
  readonly definition: CodeNode;
  /** What goes when it is deleted: the definition, or what gives a closure its name. */
  readonly declaration: CodeNode;
  /** TypeScript's signatures with no body, which stand before the definition. */
  readonly overloads: readonly CodeNode[];
  readonly shape: FunctionShape;
  readonly isMethod: boolean;
  readonly body: CodeNode;
  readonly hasBlock: boolean;
  /** Those that do something; or the one expression that is the body. */
  readonly statements: readonly CodeNode[];
  /** Functions that are declared after all statements, and can be called from above. */
  readonly trailingFunctions: readonly CodeNode[];
  readonly returns: readonly Exit[];
  /** As written, and once awaited. Only Go has several. */
  readonly resultTypes: readonly Type[];
  /** Go's results that are variables too. */
  readonly namedResults: readonly Binding[];
  readonly hasResult: boolean;
  /** The names that it declares, parameters included. */
  readonly bindings: readonly Binding[];
}

/** The functions and methods of a file that have a name, closures that are given it included. */
export function definitionsNamed(unit: Unit, name: string): CodeNode[] {
  const { typed, bareCalls } = unit.dialect.traits;
  const declarations = unit.scopes.bindings
    .filter((binding) => binding.name === name)
    .flatMap(({ occurrences }) => occurrences);
  const definitions = declarations.flatMap(({ writer }) => writer ?? []);
  const onPrototypes = assignmentsToField(unit, name).filter((target) =>
    target.part("member.object")?.text.endsWith(".prototype"),
  );
  const holders = typed || bareCalls ? [] : [...declarations.map(({ node }) => node), ...onPrototypes];
  const closures = holders.flatMap((holder) => valueGivenTo(holder) ?? []);
  return [...new Set([...definitions, ...closures])]
    .filter((node) => node.is("function"))
    .sort((a, b) => a.start - b.start);
}

export function calleeAt(unit: Unit, name: string, position: number): Callee {
  const definition = definitionsNamed(unit, name)[position];
  if (!definition) throw new RangeError(`The definition of ${name} was lost.`);
  return calleeOf(definition);
}

export function nameOf(definition: CodeNode): CodeNode {
  const target = definition.is("closure") && definition.parent ? targetsOf(definition.parent)[0] : undefined;
  return target?.part("member.name") ?? target ?? definition.part("function.name") ?? definition;
}

/** The name of the class of a method, or of the function round any other. */
export function ownerName(definition: CodeNode): string | undefined {
  const member = memberDeclaredBy(nameOf(definition));
  return member ? nameOfType(ownerOf(member)) : containerOf(definition);
}

export function calleeOf(definition: CodeNode): Callee {
  const shape = shapeAsMember(definition);
  const nameNode = nameOf(definition);
  const { body } = shape;
  const binding = memberDeclaredBy(nameNode) ?? bindingOf(nameNode);
  if (!body) throw refusalAt(nameNode, `\`${nameNode.text}\` has no body to inline.`);
  if (!binding) throw refusalAt(nameNode, `Which objects have this \`${nameNode.text}\` cannot be worked out.`);
  const hasBlock = BLOCKS.includes(body.type);
  const returns = exitsOf([body]).filter(({ kind }) => kind === "return");
  const resultTypes = resultTypesOf(shape);
  const bindings = definition.unit.scopes.bindings.filter(({ node }) => definition.contains(node) && node !== nameNode);
  const { typed, blocksHaveValues } = definition.unit.dialect.traits;
  const returnsValue = blocksHaveValues || !hasBlock || returns.some(({ values }) => values.length > 0);
  const all = hasBlock && !body.is("try") ? statementsOf(body).filter(doesSomething) : [body];
  const end = hasBlock && !blocksHaveValues ? all.findLastIndex((node) => !node.is("function")) + 1 : all.length;
  return {
    name: nameNode.text,
    nameNode,
    definition,
    declaration: definition.is("closure") ? (definition.parent ?? definition) : definition,
    overloads: overloadsOf(definition, nameNode.text),
    shape,
    isMethod: binding.isMember,
    binding,
    body,
    hasBlock,
    statements: all.slice(0, end),
    trailingFunctions: all.slice(end),
    returns,
    resultTypes,
    namedResults: bindings.filter(({ node, kind }) => kind === "parameter" && typed && shape.result?.contains(node)),
    hasResult: typed ? resultTypes.length > 0 : returnsValue,
    bindings,
  };
}

function overloadsOf(definition: CodeNode, name: string): CodeNode[] {
  const holderOf = (node: CodeNode): CodeNode | undefined => (node.parent?.is("export") ? node.parent : node).parent;
  return definitionsNamed(definition.unit, name).filter(
    (other) => other.type.endsWith("signature") && holderOf(other) === holderOf(definition),
  );
}

/** Whether this is the function's name in its definition, or in one of its overload signatures. */
export function isOwnHeader(name: CodeNode, { nameNode, overloads }: Callee): boolean {
  return name === nameNode || overloads.some((overload) => nameOf(overload) === name);
}

/** A closure that is the value of a field belongs to the class, as a method does. */
function shapeAsMember(definition: CodeNode): FunctionShape {
  const shape = functionShape(definition);
  const { parent } = definition;
  return parent?.is("field") ? { ...shape, owner: parent.enclosing("class"), isStatic: parent.has("static") } : shape;
}

/** Not a docstring, `pass`, or a statement that only says where a name lives. */
export function doesSomething(statement: CodeNode): boolean {
  const [first] = statement.children;
  const isDocumentation =
    statement.type === "expression_statement" && first?.type === "string" && isLiteral(first) && !statement.children[1];
  return !isDocumentation && statement.type !== "pass_statement" && !first?.is("global", "nonlocal");
}

function resultTypesOf({ result, isAsync, node }: FunctionShape): Type[] {
  if (!result || result.text === "void" || result.text === "()") return [];
  if (result.type === "parameter_list") {
    return result.children.flatMap((entry) => targetsOf(entry).map(() => entry.part("declarator.type")?.text ?? ""));
  }
  const { types, traits } = node.unit.dialect;
  const isWrapped = isAsync && !traits.receiverIsWritten;
  return isWrapped ? shapeOf(result.text, types).arguments.filter((type) => type !== "void") : [result.text];
}

export function valuesReturnedBy({ returns, hasBlock, body }: Callee): CodeNode[] {
  return hasBlock ? returns.flatMap((exit) => exit.values) : [body];
}
