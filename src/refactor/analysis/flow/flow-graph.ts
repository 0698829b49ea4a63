import { callShape } from "../calls.js";
import type { CodeNode } from "../code-node.js";
import { withoutParentheses } from "../expressions.js";
import { targetOf } from "./exits.js";

/** The moment before a node's first part runs, or after its own work is done. */
export interface Point {
  readonly node: CodeNode;
  readonly side: "enter" | "leave";
  readonly next: Point[];
  readonly previous: Point[];
  /** Where an error raised here is caught, if that is in this function. It is among `next`. */
  readonly onError: Point | undefined;
}

type Ends = readonly Point[];

/** The order in which the nodes of one function can run. A nested function is one step: making it. */
export class FlowGraph {
  readonly #enters = new Map<CodeNode, Point>();
  readonly #leaves = new Map<CodeNode, Point>();
  readonly #breaks = new Map<CodeNode, Point[]>();
  readonly #continues = new Map<CodeNode, Point[]>();
  /** The `finally` blocks now open, innermost last, with the jumps that wait on each. */
  readonly #cleanups: { readonly owner: CodeNode; readonly jumps: { jump: CodeNode; ends: Ends }[] }[] = [];
  readonly #gotos: Point[] = [];
  #onError: Point | undefined;

  constructor(readonly owner: CodeNode) {
    this.#visit(owner, []);
    for (const jump of this.#gotos) for (const landing of this.#landingsOf(jump.node)) link([jump], landing);
  }

  /** At its label, or for Ruby's `retry` at the start of its `begin`. Any other jump may land on any statement. */
  #landingsOf(jump: CodeNode): Point[] {
    const retried = jump.text === "retry" ? jump.enclosing("try.handler")?.parent?.children[0] : undefined;
    if (retried) return [this.enter(retried)];
    const label = jump.children.find((child) => child.is("label"))?.text;
    const statements = [...this.#enters.values()].filter(({ node }) => node.is("statement"));
    const labeled = statements.filter(({ node }) => label !== undefined && node.part("labeled.name")?.text === label);
    return labeled.length > 0 ? labeled : statements;
  }

  /** For a node in a nested function, this is the point of that function. */
  enter(node: CodeNode): Point {
    return this.#find(this.#enters, node);
  }

  leave(node: CodeNode): Point {
    return this.#find(this.#leaves, node);
  }

  #find(points: Map<CodeNode, Point>, node: CodeNode): Point {
    const point = points.get(node);
    if (point) return point;
    if (!node.parent) throw new RangeError("The node is not in this function.");
    return this.#find(points, node.parent);
  }

  #point(node: CodeNode, side: Point["side"], from: Ends): Point {
    const point: Point = { node, side, next: [], previous: [], onError: this.#onError };
    link(from, point);
    if (this.#onError) link([point], this.#onError);
    return point;
  }

  /** Returns the points from which control goes on to whatever follows the node. */
  #visit(node: CodeNode, from: Ends): Ends {
    if (this.#enters.has(node)) return from;
    const enter = this.#point(node, "enter", from);
    this.#enters.set(node, enter);
    const ends = [...this.#inside(node, [enter]), ...(this.#breaks.get(node) ?? [])];
    const leave = this.#point(node, "leave", ends);
    this.#leaves.set(node, leave);

    if (node.is("goto")) this.#gotos.push(leave);
    if (node.is("return", "break", "continue", "propagate")) this.#jump(node, [leave]);
    const goesOn = ends.length > 0 && !node.is("return", "break", "continue", "throw");
    return [...(goesOn ? [leave] : []), ...(node.is("guarded") ? from : [])];
  }

  #all(nodes: readonly CodeNode[], from: Ends): Ends {
    return nodes.reduce((ends, node) => this.#visit(node, ends), from);
  }

  #inside(node: CodeNode, from: Ends): Ends {
    if (node.is("function")) return node === this.owner ? this.#all(node.children, from) : from;
    if (node.is("branch")) return this.#branch(node, from);
    if (node.is("loop")) return this.#loop(node, from);
    if (node.is("try")) return this.#try(node, from);
    if (swallowsErrors(node)) return this.#suppressed(node, from);
    const valueIsFirst = node.unit.dialect.traits.valueBeforeTarget && !node.is("update");
    return this.#all([...(valueIsFirst ? node.parts("assignment.value") : []), ...node.children], from);
  }

  #branch(node: CodeNode, from: Ends): Ends {
    let untaken = this.#all(node.parts("branch.condition"), from);
    let fallen: Ends = [];
    const ends: Point[] = [];
    for (const arm of node.parts("branch.arm", "branch.otherwise").sort((a, b) => a.start - b.start)) {
      const tests = arm.parts("case.test");
      const tested = this.#all(tests, untaken);
      // A pattern that does not match may have assigned none of its variables.
      untaken = tests.some((test) => test.is("fixed")) ? [...untaken, ...tested] : tested;
      const armEnds = this.#visit(arm, [...tested, ...fallen]);
      fallen = arm.is("falls-through") ? armEnds : [];
      if (!arm.is("falls-through")) ends.push(...armEnds);
    }
    const takesAnArm = node.is("exhaustive") || node.part("branch.otherwise") !== undefined;
    return [...ends, ...fallen, ...(takesAnArm ? [] : untaken)];
  }

  #loop(node: CodeNode, from: Ends): Ends {
    const head = this.#point(node, "enter", this.#all(node.parts("loop.start", "loop.iterable"), from));
    const conditions = node.parts("loop.condition");
    const tested = node.is("body-first") ? [head] : this.#all(conditions, [head]);
    const filtered = this.#all(node.parts("loop.target", "loop.filter"), tested);
    const turned = [...this.#all(node.parts("loop.body"), filtered), ...(this.#continues.get(node) ?? [])];
    const updated = this.#all([...node.parts("loop.update"), ...conditions], turned);
    link(node.part("loop.filter") ? [...updated, ...filtered] : updated, head);

    if (isEndless(node)) return [];
    const finished = node.is("body-first") ? updated : tested;
    return this.#all(node.parts("loop.otherwise"), node.is("allocation") ? [head] : finished);
  }

  #try(node: CodeNode, from: Ends): Ends {
    const cleanup = node.part("try.finally");
    if (!cleanup) return this.#handled(node, from);

    const outer = this.#onError;
    const failed = this.#point(cleanup, "enter", []);
    const waiting = { owner: node, jumps: [] as { jump: CodeNode; ends: Ends }[] };
    this.#onError = failed;
    this.#cleanups.push(waiting);
    const ends = this.#handled(node, from);
    this.#cleanups.pop();
    this.#onError = outer;

    const cleaned = this.#visit(cleanup, [...ends, failed, ...waiting.jumps.flatMap((waiter) => waiter.ends)]);
    for (const { jump } of waiting.jumps) this.#jump(jump, cleaned);
    return ends.length > 0 ? cleaned : [];
  }

  #handled(node: CodeNode, from: Ends): Ends {
    const handlers = node.parts("try.handler");
    const outer = this.#onError;
    const caught = handlers[0] && this.#point(handlers[0], "enter", from);
    this.#onError = caught ?? outer;
    const body = node.children.filter((child) => !child.is("try.handler", "try.otherwise", "try.finally"));
    const ends = this.#all(body, from);
    this.#onError = outer;
    const recovered = handlers.flatMap((handler) => this.#visit(handler, caught ? [caught] : []));
    return [...this.#all(node.parts("try.otherwise"), ends), ...recovered];
  }

  #suppressed(block: CodeNode, from: Ends): Ends {
    const outer = this.#onError;
    const caught = this.#point(block, "enter", from);
    this.#onError = caught;
    const ends = this.#all(block.children, from);
    this.#onError = outer;
    return [...ends, caught];
  }

  #jump(jump: CodeNode, ends: Ends): void {
    const target = targetOf(jump);
    const cleanup = this.#cleanups.at(-1);
    if (cleanup && target.contains(cleanup.owner)) {
      cleanup.jumps.push({ jump, ends });
      return;
    }
    const waiting = jump.is("continue") && target.is("loop") ? this.#continues : this.#breaks;
    waiting.set(target, [...(waiting.get(target) ?? []), ...ends]);
  }
}

function link(from: Ends, to: Point): void {
  for (const point of from) {
    point.next.push(to);
    to.previous.push(point);
  }
}

const SUPPRESSORS = ["suppress", "raises", "assertRaises", "assertRaisesRegex"];

/** After an error in the block of Python's `with suppress(...)`, the code goes on below it. */
function swallowsErrors(block: CodeNode): boolean {
  const header =
    block.is("protected") && block.parent?.type === "with_statement" ? block.parent.children[0] : undefined;
  const calls = header?.descendants().filter((node) => node.is("call")) ?? [];
  return calls.some((call) => SUPPRESSORS.includes(callShape(call).name?.text ?? ""));
}

function isEndless(loop: CodeNode): boolean {
  if (loop.is("callback") || loop.part("loop.iterable") || loop.has("until")) return false;
  return loop.parts("loop.condition").every((test) => withoutParentheses(test).text.toLowerCase() === "true");
}

const graphs = new WeakMap<CodeNode, FlowGraph>();

/** The graph of a function, or of the code outside any if given the root. */
export function flowGraphOf(owner: CodeNode): FlowGraph {
  const graph = graphs.get(owner) ?? new FlowGraph(owner);
  graphs.set(owner, graph);
  return graph;
}

/** The points that can be reached from `starts`, themselves included. A point where `stops` holds is not passed. */
export function reach(
  starts: Ends,
  way: "next" | "previous",
  stops: (point: Point) => boolean = () => false,
): Set<Point> {
  const reached = new Set(starts);
  for (const point of reached) if (!stops(point)) for (const other of point[way]) reached.add(other);
  return reached;
}
