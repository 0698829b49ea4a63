import type { AuthScheme, Credential } from "../model/api.js";
import type { Spec } from "../spec/spec.js";
import { asLine, asList, asNode, asText, asTexts, entriesOf, type Node } from "../spec/values.js";
import type { Operation } from "./operation.js";
import type { DeclaredParameter } from "./parameters.js";

/** The security schemes of a spec, and which of them each operation takes. */
export class Auth {
  readonly schemes: readonly AuthScheme[];
  readonly #credentials = new Map<string, Credential>();
  readonly #declared: ReadonlyMap<string, Node>;
  readonly #requirements: readonly Node[];

  constructor(
    readonly spec: Spec,
    operations: readonly Operation[],
  ) {
    const written = spec.root.securityDefinitions ?? asNode(spec.root.components).securitySchemes;
    this.#declared = new Map(entriesOf(spec.follow(written)).map(([id, scheme]) => [id, spec.follow(scheme)]));
    const holders = [spec.root, ...operations.map(({ node }) => node)];
    this.#requirements = holders.flatMap(({ security }) => asList(security).map(asNode));
    const schemes = [...this.#declared].flatMap(([id, node]) => this.#readScheme(id, node) ?? []);
    // Many specs leave authentication to their prose, and then it is nearly always a bearer token.
    const assumed: AuthScheme = {
      id: "bearer",
      kind: "bearer",
      token: this.#credential("api key", "Sent as a bearer token."),
    };
    this.schemes = this.#declared.size > 0 ? schemes : [assumed];
  }

  securityOf({ node }: Operation): AuthScheme[][] {
    const stated = node.security ?? this.spec.root.security;
    const requirements = asList(stated).map(asNode);
    for (const requirement of requirements) this.#warnOfUndeclared(requirement);
    const isNeverStated = this.#requirements.length === 0 && stated === undefined;
    if (isNeverStated || this.#declared.size === 0) {
      return Array.isArray(stated) && stated.length === 0 ? [] : this.schemes.map((scheme) => [scheme]);
    }
    const alternatives = requirements.map((names) => this.schemes.filter(({ id }) => Object.hasOwn(names, id)));
    return alternatives.filter((schemes) => schemes.length > 0);
  }

  /** Whether a parameter only repeats what one of an operation's schemes sends. */
  covers(security: readonly (readonly AuthScheme[])[], { name, in: location }: DeclaredParameter): boolean {
    return (
      this.#declared.size > 0 &&
      security.flat().some((scheme) => {
        const [where, wireName] = scheme.kind === "apiKey" ? [scheme.in, scheme.wireName] : ["header", "authorization"];
        return where === location && wireName.toLowerCase() === name.toLowerCase();
      })
    );
  }

  #warnOfUndeclared(requirement: Node): void {
    const outcome = this.#declared.size > 0 ? "it was left out" : "a bearer token was assumed";
    for (const [id] of entriesOf(requirement)) {
      if (this.#declared.has(id)) continue;
      this.spec.warn({ node: requirement, key: id }, `There is no security scheme \`${id}\`, so ${outcome}.`);
    }
  }

  #readScheme(id: string, node: Node): AuthScheme | undefined {
    const kind = kindOf(node);
    const wireName = asLine(node.name);
    const location = (["header", "query", "cookie"] as const).find((known) => known === asText(node.in)?.toLowerCase());
    if (kind === "bearer") return { id, kind, token: this.#keyOf(id, "Sent as a bearer token.") };
    if (kind === "basic") {
      const username = this.#credential("username", "For HTTP Basic authentication.");
      return { id, kind, username, password: this.#credential("password", "For HTTP Basic authentication.") };
    }
    if (kind === "apikey" && wireName && location) {
      const place = location === "query" ? "query parameter" : location;
      const key = this.#keyOf(id, `Sent in the \`${wireName}\` ${place}.`);
      return { id, kind: "apiKey", in: location, wireName, prefix: "", key };
    }
    if (kind === "oauth2" || kind === "openidconnect") return this.#readOAuth(id, node);
    if (node.type === "http" && /^(?!digest|negotiate|ntlm)[\w-]+$/.test(kind)) {
      const key = this.#keyOf(id, "Sent in the `Authorization` header.");
      return { id, kind: "apiKey", in: "header", wireName: "Authorization", prefix: `${node.scheme} `, key };
    }
    this.spec.warn(
      { node },
      `The security scheme \`${id}\` is not supported; give the client a header or an HTTP client for it.`,
    );
    return undefined;
  }

  #readOAuth(id: string, node: Node): AuthScheme {
    const token = this.#credential("access token", "An OAuth2 access token.");
    const flow = node.flow === "application" ? node : asNode(asNode(node.flows).clientCredentials);
    const tokenUrl = asLine(flow.tokenUrl);
    if (!tokenUrl) return { id, kind: "bearer", token };
    const scopes = [...new Set(this.#requirements.flatMap((requirement) => asTexts(requirement[id])))].sort();
    const clientId = this.#credential(
      "client id",
      "With the client secret, exchanged for OAuth2 access tokens as needed.",
    );
    const clientSecret = this.#credential("client secret", "The secret of the OAuth2 client.");
    return { id, kind: "clientCredentials", tokenUrl, scopes, clientId, clientSecret, token };
  }

  /** An API's only key is its "API key". Several are named after their schemes. */
  #keyOf(id: string, description: string): Credential {
    const keys = [...this.#declared.values()].filter((node) => !/^(?:basic|oauth2|openidconnect)$/.test(kindOf(node)));
    const own = id.replace(/^bearer[-_ ]?(?:auth\w*)?$/i, "bearer token").replace(/(?<=key|token)[-_ ]?auth\w*$/i, "");
    return { key: `scheme ${id}`, name: keys.length === 1 ? "api key" : own, variable: "", description };
  }

  #credential(name: string, description: string): Credential {
    const credential = this.#credentials.get(name) ?? { key: name, name, variable: "", description };
    this.#credentials.set(name, credential);
    return credential;
  }
}

function kindOf({ type, scheme }: Node): string {
  return (asText(type === "http" ? scheme : type) ?? "").toLowerCase();
}
