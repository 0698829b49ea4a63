// A path parameter is known by its position, since its name is never sent. Where the positions shift, as when
// `/lists/{list}/items/{id}` becomes `/items/{id}`, it is known by its name instead.

import { parameterNamesIn } from "../operations/operation.js";
import type { MemberSurface, MethodSurface } from "./surface.js";

export function pathKey(position: number): string {
  return `path ${position}`;
}

/** Whether two routes have the same parameters in another order. */
export function isReordered(before: string, after: string): boolean {
  const [had, has] = [parameterNamesIn(before), parameterNamesIn(after)];
  return had.join() !== has.join() && had.sort().join() === has.sort().join();
}

/** A method's earlier arguments, under the keys that they have on its present route. */
export function argumentsOn(route: string, earlier: MethodSurface): readonly MemberSurface[] {
  const [had, has] = [parameterNamesIn(earlier.route), parameterNamesIn(route)];
  if (had.length === has.length && !isReordered(earlier.route, route)) return earlier.arguments;
  const keys = new Map(
    had.map((name, position) => [
      pathKey(position),
      has.includes(name) ? pathKey(has.indexOf(name)) : `path {${name}}`,
    ]),
  );
  return earlier.arguments.map(([key, ...rest]) => [keys.get(key) ?? key, ...rest]);
}
