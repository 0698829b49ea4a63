/**
 * Numbers the nodes of a graph so that two have the same number just when each can be reached from the other.
 * The map lists each circle after all those that it leads to.
 * This is Tarjan's algorithm with a stack of its own, since a chain of schemas can be longer than the call stack.
 */
export function circlesOf<Node>(nodes: Iterable<Node>, next: (node: Node) => Iterable<Node>): Map<Node, number> {
  const circles = new Map<Node, number>();
  const order = new Map<Node, number>();
  const unplaced: Node[] = [];
  const path: { node: Node; rest: Iterator<Node>; own: number; lowest: number }[] = [];
  const enter = (node: Node): void => {
    path.push({ node, rest: next(node)[Symbol.iterator](), own: order.size, lowest: order.size });
    order.set(node, order.size);
    unplaced.push(node);
  };
  for (const start of nodes) {
    if (!order.has(start)) enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const { done, value } = step.rest.next();
      if (!done) {
        const seen = order.get(value);
        if (seen === undefined) enter(value);
        else if (!circles.has(value)) step.lowest = Math.min(step.lowest, seen);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, step.lowest);
      if (step.lowest < step.own) continue;
      for (const member of unplaced.splice(unplaced.lastIndexOf(step.node))) circles.set(member, step.own);
    }
  }
  return circles;
}
