import type { NameRule, Naming } from "../emitter.js";
import { camelCase, pascalCase } from "../naming/words.js";

const KEYWORDS = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

export const ERROR_CLASSES =
  `APIAbortError APIConnectionError APIError APITimeoutError AuthenticationError BadRequestError
  ConflictError InternalServerError NotFoundError PermissionDeniedError RateLimitError SDKError
  UnprocessableEntityError`.split(/\s+/);

/** What generated code names, and the globals that users would be sorry to see hidden by an import. */
const TAKEN_TYPES = [
  ...ERROR_CLASSES,
  ...`APIPromise APIRequest APIResource BaseClient BaseClientOptions ClientOptions PagePromise RequestOptions Stream Styled
  Uploadable WithResponse Array Boolean Date Error Function Map Number Object Omit Promise Record Response Set String
  Symbol`.split(/\s+/),
];

/** What a method's body names, besides its arguments. */
const METHOD_LOCALS = ["body", "omit", "options", "params", "path"];

export function clientName(name: string): string {
  const spelled = pascalCase(name);
  return TAKEN_TYPES.includes(spelled) ? `${spelled}Client` : spelled;
}

function variableName(text: string): string {
  const name = camelCase(text);
  return KEYWORDS.has(name) || METHOD_LOCALS.includes(name) ? `${name}_` : name;
}

/** Properties and parameters are keys, which can be any text, so they keep their spelling from the wire. */
export function naming(name: string): Naming {
  const asOnTheWire: NameRule = { spell: (text) => text, keepsText: true };
  return {
    type: { spell: pascalCase, reserved: [...TAKEN_TYPES, clientName(name)] },
    resourceType: { spell: pascalCase },
    resource: { spell: camelCase, reserved: ["constructor", "paginate", "request", "then"] },
    method: { spell: camelCase, reserved: ["constructor", "then"] },
    property: asOnTheWire,
    parameter: asOnTheWire,
    pathParameter: { spell: variableName },
    credential: {
      spell: camelCase,
      reserved: ["baseURL", "constructor", "defaultHeaders", "exactIntegers", "fetch", "maxRetries", "timeout"],
    },
    inlinesChoices: true,
  };
}
