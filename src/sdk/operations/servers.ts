import type { Server } from "../model/api.js";
import type { Spec } from "../spec/spec.js";
import { asLine, asList, asNode, asTexts, type Node } from "../spec/values.js";
import { type Operation, PATH_PARAMETER } from "./operation.js";

export function readServers(spec: Spec): Server[] {
  const { host, basePath, schemes, servers } = spec.root;
  if (servers !== undefined || (host === undefined && basePath === undefined)) return serversIn(spec, servers);
  const path = (asLine(basePath) ?? "").replace(/^\/*/, "/").replace(/\/+$/, "");
  const authority = asLine(host)?.replace(/^https?:\/\/|\/+$/g, "");
  if (!authority) return path ? [{ url: path }] : [];
  const offered = asTexts(schemes);
  const scheme = offered.includes("http") && !offered.includes("https") ? "http" : "https";
  return [{ url: `${scheme}://${authority}${path}` }];
}

/** The server of an operation that has its own. */
export function ownServer(spec: Spec, { node, pathItem }: Operation, usual: readonly Server[]): string | undefined {
  const url = serversIn(spec, node.servers ?? pathItem.servers)[0]?.url;
  return url?.includes("://") && url !== usual[0]?.url ? url : undefined;
}

function serversIn(spec: Spec, list: unknown): Server[] {
  return spec.followList(list).flatMap((written) => {
    const server = typeof written === "string" ? { url: written } : spec.follow(written);
    const template = asLine(server.url) ?? "";
    const filled = template.replace(PATH_PARAMETER, (_, name: string) => valueOfVariable(spec, server, name));
    const url = withScheme(filled).replace(/\/+$/, "");
    return url ? [{ url, description: asLine(server.description) }] : [];
  });
}

function valueOfVariable(spec: Spec, server: Node, name: string): string {
  const variable = asNode(asNode(server.variables)[name]);
  const value = variable.default === "" ? "" : asLine(variable.default ?? asList(variable.enum)[0]);
  if (value !== undefined) return value;
  spec.warn({ node: server, key: "url" }, `The variable \`${name}\` has no default, so callers must give a base URL.`);
  return `{${name}}`;
}

/** `api.example.com/v1` means a host, but `v1.2/api` is a relative path. */
function withScheme(url: string): string {
  if (url.startsWith("//")) return `https:${url}`;
  return /^(?!v\d)[\w-]+(?:\.[\w-]+)+(?:[:/]|$)/.test(url) ? `https://${url}` : url;
}
