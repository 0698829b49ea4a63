import type { Occurrence } from "../../analysis/bindings.js";
import { type Binding, functionAround, occurrencesIn } from "../../analysis/bindings.js";
import type { CodeNode } from "../../analysis/code-node.js";
import { refusalAt } from "../../outcome.js";
import type { Callee } from "../callee/callee.js";
import { languageOf } from "../languages.js";
import { importsAt } from "../modules/imports.js";

/** A name for a variable, after that of a field or a class. */
export function variableNameFrom(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

/** The names that are taken in each function, as more and more calls in it are inlined. */
export class NamePool {
  readonly #taken = new Map<CodeNode, Set<string>>();

  constructor(readonly callee: Callee) {}

  at(call: CodeNode): NewNames {
    const { localsCannotShadow, bareCalls } = call.unit.dialect.traits;
    // In these languages a closure shares the names of the function round it.
    const seesOuter = localsCannotShadow || bareCalls;
    const outermost = call.pathTo().findLast((node) => node.is("function"));
    const holder = seesOuter ? (outermost ?? call.unit.root) : functionAround(call);
    const taken = this.#taken.get(holder) ?? namesUsedIn(holder, seesOuter);
    this.#taken.set(holder, taken);
    return new NewNames(this.callee, call, taken);
  }
}

function namesUsedIn(holder: CodeNode, countsClosures: boolean): Set<string> {
  const isOfInnerFunction = ({ scope, isMember }: Binding): boolean => {
    const owner = scope.closest(countsClosures ? "sealed" : "function");
    return owner ? owner !== holder && holder.contains(owner) : isMember && !holder.parent;
  };
  const mentions = occurrencesIn([holder]).filter(({ binding }) => !binding || !isOfInnerFunction(binding));
  const labels = holder.descendants().filter((node) => node.is("labeled.name"));
  const globals = holder.parent ? [] : (languageOf(holder).globals ?? []);
  return new Set([...mentions.map(({ node }) => node.text), ...labels.map(({ text }) => text), ...globals]);
}

/** Gives out the names that one inlined call brings into its caller. */
export class NewNames {
  readonly #given = new Set<string>();
  readonly #inCallee: ReadonlySet<string>;
  /** The caller's names that may come to stand anywhere in the body. */
  readonly #inCall: ReadonlySet<string>;
  /** The body may come to assign these itself. */
  readonly #targets: ReadonlySet<string>;

  constructor(
    readonly callee: Callee,
    call: CodeNode,
    private readonly taken: Set<string>,
  ) {
    const namesIn = (node: CodeNode): string[] => occurrencesIn([node]).map((each) => each.node.text);
    // In another file, the `RATE` of the body may be written `tax.RATE`.
    const imports = call.unit === callee.body.unit ? [] : importsAt(call).flatMap(({ local }) => local ?? []);
    const targets = call.enclosing("declarator", "assignment")?.parts("declarator.target", "assignment.target");
    this.#inCallee = new Set(namesIn(callee.definition));
    this.#inCall = new Set([...namesIn(call), ...imports]);
    this.#targets = new Set(targets?.map(({ text }) => text));
  }

  /** A name that neither function has. */
  fresh(wanted: string): string {
    const { keywords } = this.callee.definition.unit.dialect;
    let name = wanted;
    const isInUse = (): boolean =>
      this.#isTaken(name) || [this.#inCallee, this.#inCall, keywords].some((names) => names.has(name));
    for (let number = 2; isInUse(); number++) name = `${wanted}${number}`;
    this.#given.add(name);
    return name;
  }

  /** The name that a variable of the callee has from now on: its own, if that is free. */
  of(binding: Binding): string {
    const { name } = binding;
    const isExposed = this.#isExposed(binding);
    const rivals = isExposed ? this.taken : this.#targets;
    if (!this.#inCall.has(name) && !rivals.has(name)) {
      if (isExposed) this.#given.add(name);
      return name;
    }
    if (binding.kind === "import" || binding.isMember) {
      throw refusalAt(binding.node, `\`${name}\` cannot be renamed, and the caller has that name too.`);
    }
    return this.fresh(name);
  }

  /** Whether this is the first time that the caller needs something. */
  claim(key: string): boolean {
    const isNew = !this.#isTaken(key);
    this.#given.add(key);
    return isNew;
  }

  isMentionedByInlinedCode(name: string): boolean {
    const isFree = ({ node, binding }: Occurrence): boolean =>
      node.text === name && !(binding && this.callee.bindings.includes(binding));
    return this.#inCall.has(name) || occurrencesIn([this.callee.definition]).some(isFree);
  }

  get hasGivenAny(): boolean {
    return this.#given.size > 0;
  }

  /** Frees the names that were given out for code that is not written after all. */
  discard(): void {
    this.#given.clear();
  }

  /** Keeps later calls in the same function from using these names. */
  commit(): void {
    for (const name of this.#given) this.taken.add(name);
  }

  #isTaken(name: string): boolean {
    return this.taken.has(name) || this.#given.has(name);
  }

  /** Whether it meets the caller's own variables, and not only those in the arguments. */
  #isExposed({ scope, kind, node, isMember }: Binding): boolean {
    const { localsCannotShadow, bareCalls } = node.unit.dialect.traits;
    return !isMember && (scope === this.callee.definition || localsCannotShadow || (bareCalls && kind !== "parameter"));
  }
}
