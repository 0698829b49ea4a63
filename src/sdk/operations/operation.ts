import type { HttpMethod } from "../model/api.js";
import { SpecFault } from "../spec/problems.js";
import type { Spec } from "../spec/spec.js";
import { asNode, asText, entriesOf, isNode, type Node } from "../spec/values.js";

/** An operation as the spec has it. */
export interface Operation {
  /** The route without the names of its parameters, which are free to change. */
  readonly key: string;
  readonly id?: string;
  readonly httpMethod: HttpMethod;
  /** As written, but with `{name}` for `:name`. */
  readonly path: string;
  readonly node: Node;
  readonly pathItem: Node;
}

/** In the order in which a resource lists them. */
const HTTP_METHODS: readonly HttpMethod[] = ["POST", "GET", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS", "TRACE"];

const PATH_ITEM_KEY = /^(?:parameters|servers|summary|description|x-.*)$/;
const INDENTATION = "Check the indentation of what follows it.";

export const PATH_PARAMETER = /\{([^{}]+)\}/g;

/** By path, and then by HTTP method. */
export function readOperations(spec: Spec): Operation[] {
  const { paths } = spec.root;
  if (paths !== undefined && paths !== null && !isNode(paths)) {
    throw new SpecFault({ node: spec.root, key: "paths" }, "`paths` must be a mapping from paths to their operations.");
  }
  const operations: Operation[] = [];
  const ids = new Set<string>();
  for (const [writtenPath, written] of entriesOf(spec.follow(paths))) {
    if (writtenPath.startsWith("x-")) continue;
    checkPathItem(spec, asNode(paths), writtenPath, written);
    const pathItem = { ...spec.follow(written), ...asNode(written) };
    for (const [httpMethod, node] of operationsIn(spec, pathItem)) {
      const path = withBraces(spec, writtenPath, [pathItem, node]);
      const key = generalRoute(`${httpMethod} ${path}`);
      const id = asText(node.operationId) || undefined;
      if (id && ids.has(id)) spec.warn({ node, key: "operationId" }, `Another operation also has the id \`${id}\`.`);
      if (id) ids.add(id);
      operations.push({ key, id, httpMethod, path, node, pathItem });
    }
  }
  if (operations.length === 0) {
    spec.warn({ node: spec.root, key: "paths" }, "The spec has no operations, so the client has no methods.");
  }
  return withDistinctKeys(operations);
}

/** Routers write `/users/:id`. That is a parameter if one of `holders` declares it as one. */
function withBraces(spec: Spec, path: string, holders: readonly Node[]): string {
  if (!path.includes("/:")) return path;
  const parameters = holders.flatMap((holder) => spec.followList(holder.parameters)).map((one) => spec.follow(one));
  return path.replace(/(?<=\/):([\w-]+)/g, (segment, name: string) => {
    const node = parameters.find((parameter) => parameter.in === "path" && parameter.name === name);
    if (!node || path.includes(`{${name}}`)) return segment;
    spec.warn({ node }, `In the path \`${path}\`, \`${segment}\` was read as \`{${name}}\`.`);
    return `{${name}}`;
  });
}

/** The names between braces, each once and in order. */
export function parameterNamesIn(path: string): string[] {
  return Array.from(new Set(path.match(PATH_PARAMETER)), (placeholder) => placeholder.slice(1, -1));
}

export function generalRoute(route: string): string {
  return route.replace(PATH_PARAMETER, "{}");
}

/** Routes such as `/users/{id}` and `/users/{email}` can be told apart only by the names of their parameters. */
function withDistinctKeys(operations: readonly Operation[]): Operation[] {
  const counts = new Map<string, number>();
  for (const { key } of operations) counts.set(key, (counts.get(key) ?? 0) + 1);
  return operations.map((operation) =>
    counts.get(operation.key) === 1 ? operation : { ...operation, key: `${operation.httpMethod} ${operation.path}` },
  );
}

/** An operation that is misspelled or wrongly indented must not go missing without a word. */
function checkPathItem(spec: Spec, paths: Node, path: string, written: unknown): void {
  const place = { node: paths, key: path };
  if (!path.startsWith("/")) spec.warn(place, `The path \`${path}\` should start with a slash.`);
  if (/[{}]/.test(path.replace(PATH_PARAMETER, ""))) {
    spec.warn(place, `The path \`${path}\` has a brace that is not part of a \`{name}\`, so it was taken as text.`);
  }
  if (written !== null && !isNode(written)) {
    throw new SpecFault(place, `The path \`${path}\` must hold a mapping.`, INDENTATION);
  }
  const node = spec.follow(written);
  for (const key of Object.keys(node).sort()) {
    const isOperation = HTTP_METHODS.some((httpMethod) => httpMethod === key.toUpperCase());
    if (isOperation && !isNode(node[key])) {
      throw new SpecFault({ node, key }, `The operation \`${key}\` of \`${path}\` must be a mapping.`, INDENTATION);
    }
    if (!isOperation && !PATH_ITEM_KEY.test(key)) {
      spec.warn({ node, key }, `\`${key}\` is not an HTTP method, and was left out.`);
    }
  }
}

export function operationsIn(spec: Spec, pathItem: Node): [HttpMethod, Node][] {
  return HTTP_METHODS.flatMap((httpMethod): [HttpMethod, Node][] => {
    const written = pathItem[httpMethod.toLowerCase()] ?? pathItem[httpMethod];
    if (!isNode(written)) return [];
    const node = spec.follow(written);
    if (pathItem[httpMethod]) spec.warn({ node }, `\`${httpMethod}\` should be in lower case.`);
    return [[httpMethod, node]];
  });
}
