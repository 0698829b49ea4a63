import { type Binding, bindingOf, occurrencesIn, targetsOf, writtenTypeOf } from "./bindings.js";
import { type CodeNode, ownNodes, type Region } from "./code-node.js";

export interface Parameter {
  /** The declarator. In Go several parameters may share one. */
  readonly node: CodeNode;
  /** Undefined for a pattern, and where there is no name. */
  readonly binding: Binding | undefined;
  readonly type: CodeNode | undefined;
  readonly defaultValue: CodeNode | undefined;
  readonly isRest: boolean;
}

/** A function, method or closure of any language. */
export interface FunctionShape {
  readonly node: CodeNode;
  readonly name: CodeNode | undefined;
  /** Without the receiver. */
  readonly parameters: readonly Parameter[];
  /** Go's receiver, Rust's `&self`, or the first parameter of a Python method. */
  readonly receiver: CodeNode | undefined;
  readonly typeParameters: CodeNode | undefined;
  /** The written result type. */
  readonly result: CodeNode | undefined;
  /** A block, or an expression. Undefined if it is abstract or, in Ruby, empty. */
  readonly body: CodeNode | undefined;
  /** The class that it is a member of. */
  readonly owner: CodeNode | undefined;
  /** A member that has no instance. */
  readonly isStatic: boolean;
  readonly isAsync: boolean;
}

export function functionShape(node: CodeNode): FunctionShape {
  const { receiverIsFirstParameter, receiverIsWritten } = node.unit.dialect.traits;
  const around = node.is("closure") ? undefined : node.enclosing("function", "class", "allocation");
  const owner = around?.is("class") ? around : undefined;
  const parameters = parametersOf(node);
  const decorators = decoratorsOf(node).map(({ text }) => text);
  const takesReceiver = receiverIsFirstParameter && owner && !decorators.includes("@staticmethod");
  const receiver = takesReceiver ? parameters.shift()?.node : node.part("function.receiver");
  const isMarkedStatic = node.has("static") || node.type === "singleton_method" || decorators.includes("@classmethod");
  return {
    node,
    name: node.part("function.name"),
    parameters,
    receiver,
    typeParameters: node.child("type_parameters"),
    result: resultTypeOf(node),
    body: node.part("function.body") ?? node.child("body"),
    owner,
    isStatic: owner !== undefined && (isMarkedStatic || (receiverIsWritten && !receiver)),
    isAsync: node.has("async"),
  };
}

function resultTypeOf(node: CodeNode): CodeNode | undefined {
  const written = node.child("return_type") ?? node.child("result") ?? node.child("returns") ?? node.child("type");
  // TypeScript's annotation includes the colon.
  return written?.tokens[0]?.type === ":" ? written.children[0] : written;
}

function parametersOf(node: CodeNode): Parameter[] {
  const list = node.child("parameters") ?? node.child("parameter");
  const declarators = list?.descendants((inner) => !inner.is("parameter")).filter((inner) => inner.is("parameter"));
  // Python's `/` and `*` stand in the list but are not parameters.
  const real = declarators?.filter((declarator) => declarator.text !== "/" && declarator.text !== "*") ?? [];
  return real.flatMap((declarator) => {
    const isRest = declarator.is("rest");
    const written = isRest ? targetsOf(declarator) : declarator.parts("declarator.target");
    return (written.length > 0 ? written : [declarator]).map((target) => ({
      node: declarator,
      binding: bindingOf(target),
      type: declarator.part("declarator.type") ?? writtenTypeOf(target),
      defaultValue: declarator.part("declarator.value"),
      isRest,
    }));
  });
}

/** The decorators, annotations or attributes of a definition, whether the grammar puts them in it or before it. */
export function decoratorsOf(definition: CodeNode): CodeNode[] {
  const siblings = definition.parent?.children ?? [];
  const before = siblings.slice(0, siblings.indexOf(definition));
  const leading = before.slice(before.findLastIndex((node) => !node.is("annotation")) + 1);
  const own = definition.children.flatMap((child) => (child.is("modifiers") ? child.children : [child]));
  return [...leading, ...own.filter((child) => child.is("annotation") && !child.field?.endsWith("type"))];
}

/** The statements directly in a block or a function's body. */
export function statementsOf(block: CodeNode): CodeNode[] {
  // Go puts one more node between a block and its statements.
  const holder = block.children.find((child) => child.type === "statement_list") ?? block;
  return holder.children.filter(isStatement);
}

export function isStatement(node: CodeNode): boolean {
  return node.is("statement") && !node.is("clause", "annotation", "comment");
}

/** Whether a node stands directly in its file, or in a module of it. */
export function isAtTop({ parent }: CodeNode): boolean {
  return !parent?.parent || parent.is("module");
}

export function isGenerator(node: CodeNode): boolean {
  const body = functionShape(node).body;
  return node.has("*") || (body !== undefined && ownNodes([body]).some((inner) => inner.is("yield")));
}

/** Whether a word means something else in another function, as `arguments` and `eval` do. */
export function isBoundToFunction(node: CodeNode): boolean {
  const { scopes, dialect } = node.unit;
  const isFree = node.is("name") ? scopes.occurrenceAt(node) !== undefined && !bindingOf(node) : node.is("expression");
  if (!node.isNamed || !isFree) return false;
  return dialect.library.boundToFunction.has(node.text) || dialect.library.reflective.has(node.text);
}

/** The function whose `this` a node would see. */
export function methodAround(node: CodeNode): CodeNode | undefined {
  const { receiverIsWritten } = node.unit.dialect.traits;
  const functions = node.pathTo().filter((outer) => outer !== node && outer.is("function"));
  const isMethod = (outer: CodeNode): boolean => functionShape(outer).owner !== undefined;
  const own = functions.filter((outer) => !outer.is("shares-receiver"));
  return (receiverIsWritten ? own.find(isMethod) : undefined) ?? own[0];
}

/** The binding of a written receiver, as Python's `self`. */
export function receiverBinding(method: CodeNode): Binding | undefined {
  const { receiver } = functionShape(method);
  const [name] = receiver ? targetsOf(receiver) : [];
  return name && bindingOf(name);
}

/** Where a region uses the object of its method: `this`, the receiver's name, or an instance member by bare name. */
export function receiverUses(region: Region): CodeNode[] {
  const method = region[0] && methodAround(region[0]);
  const receiver = method && receiverBinding(method);
  const named = occurrencesIn(region).filter(
    ({ binding }) => binding && (binding === receiver || isOfInstance(binding)),
  );
  const written = region
    .flatMap((outer) => outer.descendants())
    .filter((node) => node.is("self", "super") || (node.is("state") && node.text.startsWith("@")))
    .filter((node) => methodAround(node) === method);
  return [...named.map(({ node }) => node), ...written].sort((a, b) => a.start - b.start);
}

function isOfInstance(binding: Binding): boolean {
  if (!binding.isMember || !binding.node.unit.dialect.traits.implicitReceiver) return false;
  if (binding.kind === "function") return !functionShape(binding.declaration).isStatic;
  const member = binding.declaration.pathTo(binding.scope);
  return (
    binding.kind === "field" && !member.some((node) => node.has("static") || node.has("const") || node.is("constant"))
  );
}
