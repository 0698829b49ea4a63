import { targetsOf } from "../analysis/bindings.js";
import { type CodeNode, ownNodes } from "../analysis/code-node.js";
import { effectsOf } from "../analysis/effects/effects.js";
import { quoted } from "../analysis/expressions.js";
import { givesValue } from "../analysis/flow/exits.js";
import { functionShape, isStatement } from "../analysis/functions.js";
import { checkNoVariableIsOrphaned, importsOnlyFor } from "../languages/go/unused.js";
import { refusalAt } from "../outcome.js";

/** Calls in a class body that touch nothing but that class. */
const DECLARATIVE_CALLS = "attr_reader attr_writer attr_accessor private protected public include freeze field auto";

/** Code to take out. If `kept` is there, that part of it stays as a statement. */
export interface Removal {
  readonly node: CodeNode;
  readonly kept?: CodeNode;
}

export function planRemoval(declarations: readonly CodeNode[]): Removal[] {
  return withLeftovers(
    declarations.map((node) => (node.is("function", "class") ? definitionRemoval(node) : variableRemoval(node))),
  );
}

/** For entries of lists, which are known to be safe to take out. */
export function removalOfParts(parts: readonly CodeNode[]): Removal[] {
  return withLeftovers(parts.map((node) => ({ node })));
}

function withLeftovers(removals: readonly Removal[]): Removal[] {
  const gone = removals.map(({ node }) => node);
  if (gone[0]?.unit.dialect.id !== "go") return [...removals];
  checkNoVariableIsOrphaned(gone);
  return [...removals, ...importsOnlyFor(gone).map((node) => ({ node }))];
}

/** Whether running this could be noticed, by a failure too. */
export function isNoticeable(value: CodeNode): boolean {
  const { hasSideEffects, fails } = effectsOf([value]);
  return hasSideEffects || fails === "on-value";
}

function definitionRemoval(definition: CodeNode): Removal {
  const effect = runWhenDefined(definition).find(isNoticeable);
  if (effect) throw refusalAt(effect, `${quoted(effect)} runs with this declaration and may have a side effect.`);
  // JavaScript's `Stack.prototype.push = function () {}`
  if (definition.is("assignment.value") && definition.parent) return variableRemoval(definition.parent);
  // Ruby's `private def total`.
  const modifier = definition.parent?.is("call.arguments") ? definition.parent.parent : undefined;
  return { node: modifier ?? definition };
}

/** Python's defaults, and in a script what a class body works out. */
function runWhenDefined(definition: CodeNode): CodeNode[] {
  const { typed, receiverIsFirstParameter } = definition.unit.dialect.traits;
  if (definition.is("function")) {
    const defaults = functionShape(definition).parameters.flatMap(({ defaultValue }) => defaultValue ?? []);
    return receiverIsFirstParameter ? defaults : [];
  }
  const body = typed ? [] : ownNodes(definition.parts("class.body"));
  const isDeclarative = (call: CodeNode): boolean =>
    DECLARATIVE_CALLS.split(" ").includes((call.part("call.name") ?? call.part("call.callee") ?? call).text);
  const isOfInstance = (node: CodeNode): boolean => node.enclosing("field")?.has("static") === false;
  return body
    .filter(
      (node) => node.type === "class_static_block" || (node.is("call") && !isDeclarative(node) && !isOfInstance(node)),
    )
    .map((node) => (node.is("function") ? (node.child("body") ?? node) : node));
}

function variableRemoval(writer: CodeNode): Removal {
  if (writer.type.startsWith("enum_")) return enumMemberRemoval(writer);
  if (!writer.is("declarator", "assignment")) return { node: attributeStatement(writer) };
  const [target, other] = targetsOf(writer);
  const statement = statementOf(writer);
  const isOwn = target?.is("declarator.target", "assignment.target") && !other;
  const isDeclared =
    writer.is("declarator") &&
    (writer.is("field") || writer.is("declaration") || writer.closest("declaration") !== undefined);
  const isInHeader = writer.closest("branch.condition", "loop.start", "statement")?.is("statement") === false;
  if (!isOwn || isInHeader || !(isDeclared || (statement && !givesValue(statement)))) {
    throw refusalAt(writer, `${quoted(writer)} cannot be removed: the code round it needs it.`);
  }
  const value = writer.part("declarator.value") ?? writer.part("assignment.value");
  if (!value || !isNoticeable(value)) return { node: writer };
  if (statement && canStandAlone(value, statement)) return { node: statement, kept: value };
  throw refusalAt(
    value,
    `${quoted(value)} may have a side effect, which deleting its variable would drop.`,
    "Make it a statement of its own, or remove it by hand.",
  );
}

/** A Java constant runs the constructor of its enum. */
function enumMemberRemoval(member: CodeNode): Removal {
  const constructors =
    member
      .enclosing("class")
      ?.descendants()
      .filter((node) => node.is("constructor")) ?? [];
  const setsOwnField = (statement: CodeNode): boolean => {
    const [assignment] = statement.children;
    const value = assignment?.is("update") ? undefined : assignment?.part("assignment.value");
    return value !== undefined && !isNoticeable(value);
  };
  const steps = constructors.flatMap((one) => functionShape(one).body?.children ?? []);
  const effect = steps.find((step) => !setsOwnField(step)) ?? member.child("arguments")?.children.find(isNoticeable);
  if (effect) throw refusalAt(effect, `${quoted(effect)} runs for each member of the enum and may have a side effect.`);
  return { node: member };
}

/** The `:total` of `attr_reader :total`, or all of that if it names nothing else. */
function attributeStatement(symbol: CodeNode): CodeNode {
  const list = symbol.parent;
  return list?.is("call.arguments") && list.children.length === 1 ? (list.parent ?? symbol) : symbol;
}

/** The statement that does nothing but this declaration or assignment. */
function statementOf(writer: CodeNode): CodeNode | undefined {
  const statement = writer.closest("statement");
  const isOnly = (node: CodeNode): boolean =>
    node.parent?.type === "expression_statement" ||
    (node.parent?.is("declaration") === true &&
      node.parent.children.filter((child) => child.is("declarator")).length === 1) ||
    node.is("declaration");
  return statement && isStatement(statement) && writer.pathTo(statement).every(isOnly) ? statement : undefined;
}

function canStandAlone(value: CodeNode, statement: CodeNode): boolean {
  const { ownership, packageVariables } = value.unit.dialect.traits;
  const call = value.is("await") ? value.children[0] : value;
  // Rust would drop the result sooner. Go has no statements outside functions, and no use for a built-in's result.
  if (ownership || packageVariables || statement.is("export") || statement.parent?.is("class.body")) return false;
  return call?.is("call") === true && !["(", "[", "`", "{", "function"].some((start) => value.text.startsWith(start));
}
