import type { Method, Parameter, Resource, Server } from "../model/api.js";
import { lineage } from "../model/inspect.js";
import { singular, wordsOf } from "../naming/words.js";
import type { SchemaReader } from "../schemas/reader.js";
import type { Site } from "../schemas/site.js";
import { asLine, asNode, isTrue } from "../spec/values.js";
import type { Auth } from "./auth.js";
import { readBody } from "./body.js";
import { describeOperation } from "./descriptions.js";
import type { Operation } from "./operation.js";
import { declaredParameters, normalPath, readOtherParameters, readPathParameters } from "./parameters.js";
import type { Responses } from "./responses.js";
import { ownServer } from "./servers.js";

/** A method that has its place and its name, before anything else about it is read. */
export interface Slot {
  readonly key: string;
  readonly operation: Operation;
  readonly responses: Responses;
  readonly resource: Resource;
  /** The second method of an operation that streams on request. */
  readonly isStream: boolean;
  name: string;
}

interface MethodContext {
  readonly reader: SchemaReader;
  readonly auth: Auth;
  readonly servers: readonly Server[];
}

export function readMethod(slot: Slot, { reader, auth, servers }: MethodContext): Method {
  const { operation, responses, resource } = slot;
  const { node } = operation;
  const noun = lineage(resource).map(({ name }) => singularPhrase(name));
  const words = `${noun.join(" ")} ${slot.name}`;
  // Both methods of an operation share the types of its arguments, which are read at the same sites.
  const site = (role: string): Site => ({ key: `${operation.key} ${role}`, words: `${words} ${role}`, home: resource });
  const declared = declaredParameters(reader.spec, operation);
  const security = auth.securityOf(operation);
  const parameters = readOtherParameters(reader, declared, site("params"), (parameter) =>
    auth.covers(security, parameter),
  );
  const { summary, description } = describeOperation(operation);
  return {
    key: slot.key,
    name: slot.name,
    resource,
    operationId: operation.id,
    summary,
    description,
    deprecated: isTrue(node.deprecated),
    docsUrl: asLine(asNode(node.externalDocs).url),
    httpMethod: operation.httpMethod,
    path: normalPath(operation.path),
    server: ownServer(reader.spec, operation, servers),
    pathParameters: readPathParameters(reader, operation, declared, site("params")),
    parameters,
    body: readBody(reader, operation, declared, site("request")),
    paramsName: `${words} params`,
    result: responses.readResult(reader, site("response"), slot.isStream),
    failures: responses.readFailures(reader, site("error")),
    security,
    idempotencyHeader: parameters.find(isIdempotencyKey)?.wireName,
  };
}

function isIdempotencyKey(parameter: Parameter): boolean {
  return parameter.in === "header" && /^(?:x-)?idempotency[-_]?key$/i.test(parameter.wireName);
}

function singularPhrase(name: string): string {
  const words = wordsOf(name);
  return [...words.slice(0, -1), singular(words.at(-1) ?? "")].join(" ");
}
