import { type Binding, type BindingKind, isVariable, type Occurrence, targetsOf } from "./bindings.js";
import type { CodeNode } from "./code-node.js";
import type { Role } from "./roles.js";

/** What a name can mean at its place. */
export type Namespace = "value" | "type" | "method";

const NOT_NAMES: readonly Role[] = ["key", "label", "member.name", "argument.name", "function.name"];
const KINDS: readonly [Role, BindingKind][] = [
  ["import", "import"],
  ["field", "field"],
  ["constant", "constant"],
  ["type-parameter", "type"],
  ["parameter", "parameter"],
];

/** The bindings of a file, and which of them each name means. */
export class Scopes {
  /** In source order. */
  readonly bindings: Binding[] = [];
  readonly #byScope = new Map<CodeNode, Map<string, Binding[]>>();
  readonly #members = new Map<string, Binding[]>();
  readonly #occurrences = new Map<CodeNode, Occurrence>();
  /** What the first pass learns of a name, before all bindings are known. */
  readonly #targets = new Map<CodeNode, Partial<Occurrence>>();
  /** The names that a Python function says are not its own. */
  readonly #borrowed = new Map<CodeNode, Map<string, "global" | "nonlocal">>();

  readonly #globals: CodeNode[] = [];

  constructor(readonly root: CodeNode) {
    for (const node of root.unit.nodes) if (node.hasRoles) this.#declareAt(node);
    for (const name of this.#globals) this.#declareGlobal(name);
    this.#resolveIn(root, "value");
  }

  occurrenceAt(name: CodeNode): Occurrence | undefined {
    return this.#occurrences.get(name);
  }

  /** The bindings that a scope itself holds. */
  declaredIn(scope: CodeNode): Binding[] {
    return [...(this.#byScope.get(scope)?.values() ?? [])].flat();
  }

  /** The fields and methods with this name, of every class in the file. */
  membersNamed(name: string): readonly Binding[] {
    return this.#members.get(name) ?? [];
  }

  /** What `name` would mean if it were written in place of `at`. */
  lookup(name: string, at: CodeNode, namespace: Namespace = "value"): Binding | undefined {
    const { implicitReceiver, declaresByAssignment } = at.unit.dialect.traits;
    let isInFunction = false;
    let isSealed = false;
    for (let scope = scopeAround(at); scope; scope = scopeAround(scope)) {
      if (this.#borrowed.get(scope)?.get(name) === "global") return this.#byScope.get(this.root)?.get(name)?.[0];
      // The body of a Python class sees its attributes, and its methods do not.
      const seesMembers = implicitReceiver || (declaresByAssignment && !isInFunction);
      const namesakes = this.#byScope.get(scope)?.get(name);
      const visible = namesakes?.filter((binding) => {
        const isHidden = (binding.isMember && !seesMembers) || (isSealed && isVariable(binding));
        return !isHidden && binding.visibleFrom <= at.start && fits(binding, namespace);
      });
      if (visible?.length) return visible.findLast(isVariable) ?? visible[0];
      isInFunction ||= scope.is("function");
      isSealed ||= scope.is("sealed");
    }
    return undefined;
  }

  #declareAt(node: CodeNode): void {
    if (node.is("global", "nonlocal")) this.#borrow(node);
    if (node.is("function", "class")) this.#declareDefinition(node);
    if (node.is("declarator")) for (const name of targetsOf(node)) this.#declareTarget(name, node);
    else if (node.is("assignment")) for (const name of targetsOf(node)) this.#assign(name, node);
  }

  #borrow(name: CodeNode): void {
    const scope = name.enclosing("function");
    if (!scope) return;
    const borrowed = this.#borrowed.get(scope) ?? new Map();
    this.#borrowed.set(scope, borrowed.set(name.text, name.is("global") ? "global" : "nonlocal"));
    this.#targets.set(name, { reads: false });
    if (name.is("global")) this.#globals.push(name);
  }

  /** A variable of the module that only its functions assign. */
  #declareGlobal(name: CodeNode): void {
    if (this.#byScope.get(this.root)?.has(name.text)) return;
    this.#declare(name, name.parent ?? name, this.root, "variable", false);
    this.#targets.set(name, { reads: false });
    this.bindings.sort((a, b) => a.node.start - b.node.start);
  }

  #declareDefinition(definition: CodeNode): void {
    const name = definition.part("function.name") ?? definition.part("class.name");
    const scope = definition.is("closure", "allocation") ? definition : (scopeAround(definition) ?? this.root);
    const isMember = scope.is("class") || definition.part("function.receiver") !== undefined;
    if (!name || !(isMember || name.is("name"))) return;
    const classKind = definition.is("interface") ? "type" : "class";
    this.#declare(name, definition, scope, definition.is("function") ? "function" : classKind, isMember);
  }

  #declareTarget(name: CodeNode, declarator: CodeNode): void {
    const kind = KINDS.find(([role]) => declarator.is(role))?.[1] ?? "variable";
    // In a Rust pattern, `None` is matched and not declared.
    const isMatched = name.is("capitalized") && kind === "variable" && !declarator.is("hoisted");
    const isDiscard = name.text === "_" && name.unit.dialect.traits.typed;
    if (isMatched || isDiscard || !(name.is("name") || kind === "field")) return;
    const scope = declarator.is("hoisted") ? functionScopeOf(declarator) : (scopeAround(name) ?? this.root);
    this.#declare(name, declarator, scope, kind, kind === "field" || (scope.is("class") && kind === "constant"));
  }

  #assign(name: CodeNode, assignment: CodeNode): void {
    // In a Ruby pattern, `Point` is matched and not assigned.
    const isMatched = name.is("capitalized") && assignment.is("fixed");
    if (!name.is("name") || name.is("key") || isMatched) return;
    const { declaresByAssignment, visibility } = name.unit.dialect.traits;
    const scope = assignment.is("hoisted") ? functionScopeOf(assignment) : (scopeAround(name) ?? this.root);
    const isKnown = visibility === "scope" ? this.#borrowed.get(scope)?.has(name.text) : this.#isVisibleVariable(name);
    if (declaresByAssignment && !isKnown) {
      const isMember = scope.is("class") && (visibility === "scope" || name.is("capitalized"));
      const variableKind = isMember ? "field" : "variable";
      this.#declare(name, assignment, scope, name.is("capitalized") ? "constant" : variableKind, isMember);
    }
    const isOnlyHint = assignment.part("assignment.type") && !assignment.part("assignment.value");
    const access = { reads: assignment.is("update"), writer: isOnlyHint ? undefined : assignment };
    this.#targets.set(name, { ...this.#targets.get(name), ...access });
  }

  #isVisibleVariable(name: CodeNode): boolean {
    return isVariable(this.lookup(name.text, name));
  }

  #declare(name: CodeNode, declaration: CodeNode, scope: CodeNode, kind: BindingKind, isMember: boolean): void {
    if (this.#borrowed.get(scope)?.has(name.text)) {
      // After `nonlocal`, a `def`, a `class` or an `import` assigns the outer variable.
      this.#targets.set(name, { reads: false, writer: declaration });
      return;
    }
    const names = this.#byScope.get(scope) ?? new Map<string, Binding[]>();
    const namesakes = names.get(name.text) ?? [];
    const visibleFrom = startOfVisibility(name, declaration, scope, kind);
    const fresh = { name: name.text, kind, scope, node: name, declaration, isMember, visibleFrom, occurrences: [] };
    const binding = namesakes.find((known) => isSameBinding(known, fresh)) ?? fresh;
    if (binding === fresh) {
      this.#byScope.set(scope, names.set(name.text, [...namesakes, fresh]));
      this.bindings.push(fresh);
      if (isMember) this.#members.set(name.text, [...this.membersNamed(name.text), fresh]);
    }
    const declares = binding === fresh || !declaration.is("assignment");
    this.#targets.set(name, {
      binding,
      declares,
      reads: false,
      writer: setsValue(declaration) ? declaration : undefined,
    });
  }

  #resolveIn(node: CodeNode, context: Namespace | undefined): void {
    const namespace = namespaceAt(node, context);
    const target = this.#targets.get(node);
    if (target || (namespace && node.is("name"))) this.#record(node, namespace, target);
    for (const child of node.children) this.#resolveIn(child, namespace);
  }

  #record(node: CodeNode, namespace: Namespace | undefined, target: Partial<Occurrence> = {}): void {
    const { declares = false, reads = true, writer } = target;
    const binding = target.binding ?? this.lookup(node.text, node, namespace);
    const occurrence = { node, binding, declares, reads, writer };
    this.#occurrences.set(node, occurrence);
    binding?.occurrences.push(occurrence);
    const mayBeCall = node.unit.dialect.traits.bareCalls && namespace === "value" && !node.is("capitalized");
    if (mayBeCall && !occurrence.declares && !isVariable(binding)) node.addRole("call");
  }
}

/** A function's body shares the scope of its parameters. */
export function isScope(node: CodeNode): boolean {
  if (!node.parent || node.is("function", "class")) return true;
  return node.is("scope") && !(node.field === "body" && node.parent.is("function"));
}

/** The innermost scope whose names are visible at a node. */
export function scopeAround(node: CodeNode): CodeNode | undefined {
  let skipsOne = false;
  for (let inner = node; inner.parent; inner = inner.parent) {
    skipsOne ||= inner.is("outer");
    if (!isScope(inner.parent)) continue;
    if (!skipsOne) return inner.parent;
    skipsOne = false;
  }
  return undefined;
}

function functionScopeOf(node: CodeNode): CodeNode {
  return node.enclosing("function", "module") ?? node.unit.root;
}

function namespaceAt(node: CodeNode, context: Namespace | undefined): Namespace | undefined {
  if (!node.hasRoles) return context;
  if (node.is(...NOT_NAMES) && !node.is("shorthand")) return undefined;
  if (node.is("value-in-type")) return "value";
  if (node.is("type")) return "type";
  return node.is("call.name") ? "method" : context;
}

function fits({ kind, node }: Binding, namespace: Namespace): boolean {
  if (kind === "import") return true;
  if (namespace === "type") return kind === "class" || kind === "type";
  if (namespace === "method") return kind === "function";
  const { separateMethods, typesAreValues } = node.unit.dialect.traits;
  if (kind === "function") return !separateMethods;
  return kind !== "type" || typesAreValues;
}

function startOfVisibility(name: CodeNode, declaration: CodeNode, scope: CodeNode, kind: BindingKind): number {
  const { visibility, declaresByAssignment } = name.unit.dialect.traits;
  const isPackageLevel = !scope.parent && !declaresByAssignment;
  if (visibility === "scope" || kind !== "variable" || isPackageLevel || declaration.is("hoisted")) return 0;
  if (visibility === "name") return name.start;
  // In Go's `switch x := x.(type)`, the second `x` is still the outer one.
  const headers = declaration.is("branch.condition") ? scope.parts("branch.condition") : [];
  return declaration.is("destructuring") ? (headers.at(-1) ?? declaration).end : declaration.end;
}

function isSameBinding(known: Binding, fresh: Binding): boolean {
  const { redeclarationShadows, declaresByAssignment, bareCalls } = fresh.node.unit.dialect.traits;
  if (known.declaration === fresh.declaration) return true;
  if (isVariable(known) && isVariable(fresh)) return !redeclarationShadows;
  // Go's methods and fields share a scope with those of other types.
  if (!fresh.scope.is("class") && (known.isMember || fresh.isMember)) return false;
  return known.kind === fresh.kind || (declaresByAssignment && !bareCalls);
}

function setsValue(declaration: CodeNode): boolean {
  if (!declaration.is("declarator") || declaration.part("declarator.value")) return true;
  const isPlain = declaration.is("declaration") || declaration.parent?.is("declaration");
  return !isPlain || declaration.is("parameter") || declaration.unit.dialect.traits.zeroValues;
}
