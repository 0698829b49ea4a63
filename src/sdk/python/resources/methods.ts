import { isSameSecurity, type Security, securityOf } from "../../emit/defaults.js";
import { describeFailures, describeMethod } from "../../emit/method-docs.js";
import { describeField, paragraphs } from "../../emit/text.js";
import type { Method } from "../../model/api.js";
import { argumentsOf, underlying, withoutNull } from "../../model/inspect.js";
import type { Field, Type } from "../../model/types.js";
import {
  type Code,
  call,
  flat,
  INDENT,
  keyword,
  layOut,
  list,
  prefixed,
  statement,
  subscript,
  suffixed,
  tall,
  union,
  WIDTH,
} from "../source/code.js";
import { functionDocstring, withDeprecation } from "../source/docstrings.js";
import { pythonLiteral, quoted } from "../source/literals.js";
import type { Module } from "../source/module.js";
import { annotation, orNone } from "../types/annotations.js";
import { pagingCode, requestArguments } from "./request.js";

/** One of a resource's two classes. */
export interface Flavor {
  readonly module: Module;
  /** Starts the names of classes. */
  readonly prefix: "" | "Async";
  readonly usualSecurity: Security;
}

const BODY_MARGIN = INDENT + INDENT;

/** A method's arguments. The path's are positional, and so is a body that is not spread into fields. */
export function signatureOf(method: Method): { positional: Field[]; named: Field[] } {
  const { body } = method;
  const whole = body && !body.fields ? [{ ...body, name: "body", wireName: "" }] : [];
  const all = argumentsOf(method);
  return {
    positional: [...method.pathParameters, ...whole],
    named: [...all.filter(({ required }) => required), ...all.filter(({ required }) => !required)],
  };
}

export function methodSource(method: Method, flavor: Flavor): string {
  const { module, prefix } = flavor;
  const isAwaited = prefix === "Async" && !method.pagination;
  const decorator = method.deprecated
    ? `${INDENT}@${module.use("typing_extensions", "deprecated")}("The API has deprecated this method.")\n`
    : "";
  const [verb, ...reading] = transportCall(method, module);
  const security = securityOf(method);
  const request = call(`return ${isAwaited ? "await " : ""}self._transport.${verb}`, [
    ...requestArguments(method, module),
    keyword("security", !isSameSecurity(security, flavor.usualSecurity) && securityCode(security)),
    ...reading,
    "options=request_options",
  ]);
  const head = header(`${isAwaited ? "async " : ""}def ${module.declare(method.name)}`, method, flavor);
  return `${decorator}${head}\n${docs(method)}\n${layOut(request, BODY_MARGIN)}`;
}

export function securityCode(security: Security): Code {
  return list(security.map((ids) => list(ids.map(quoted))));
}

function header(start: string, method: Method, flavor: Flavor): string {
  const { module } = flavor;
  const { positional, named } = signatureOf(method);
  const declare = (field: Field): Code => {
    const type = annotation(field.type, { module, isArgument: true });
    const head = `${module.declare(field.name)}: `;
    if (field.required) return prefixed(head, type);
    return suffixed(prefixed(head, union([type, module.core("NotGiven")])), ` = ${module.core("NOT_GIVEN")}`);
  };
  const parameters = call(start, [
    "self",
    ...positional.map(declare),
    named.length > 0 && "*",
    ...named.map(declare),
    `**request_options: ${module.use("typing_extensions", "Unpack")}[${module.core("RequestOptions")}]`,
  ]);
  const returned = returnType(method, flavor);
  const oneLine = `${INDENT}${flat(parameters)} -> ${flat(returned)}:`;
  if (oneLine.length <= WIDTH) return oneLine;
  const opening = layOut(tall(parameters), INDENT).slice(0, -`${INDENT})`.length);
  return opening + statement(") -> ", returned, ":", INDENT);
}

export function returnType({ result, pagination }: Method, { module, prefix }: Omit<Flavor, "usualSecurity">): Code {
  const of = (type: Type): Code => annotation(type, { module });
  if (pagination) {
    return subscript(module.core(prefix ? "AsyncPaginator" : "Page"), [
      of(pagination.itemType),
      of(withoutNull(result.type)),
    ]);
  }
  switch (result.kind) {
    case "none":
      return "None";
    case "json":
      return result.mayBeEmpty ? orNone(of(result.type)) : of(result.type);
    case "text":
      return module.builtin("str");
    case "binary":
      return module.core(`${prefix}Download`);
    case "events":
    case "lines":
      return subscript(module.core(`${prefix}Stream`), [of(streamedType(result.type))]);
  }
}

/** Text is handed on as it comes, whatever its format. */
function streamedType(type: Type): Type {
  return underlying(type).kind === "string" ? { kind: "string" } : type;
}

/** The transport's method, and the arguments that say how to read the answer. */
function transportCall({ result, pagination }: Method, module: Module): [string, ...(Code | undefined)[]] {
  const typed = (name: string, type: Type): Code | undefined =>
    keyword(name, annotation(withoutNull(type), { module }));
  if (pagination) {
    const paging = keyword("paging", pagingCode(pagination, module));
    return ["paginate", paging, typed("item", pagination.itemType), typed("cast_to", result.type)];
  }
  switch (result.kind) {
    case "none":
      return ["request"];
    case "json":
      return ["request", typed("cast_to", result.type)];
    case "text":
      return ["text"];
    case "binary":
      return ["download"];
    case "events":
    case "lines":
      return [
        "stream",
        typed("cast_to", streamedType(result.type)),
        keyword("lines", result.kind === "lines" && "True"),
      ];
  }
}

function docs(method: Method): string {
  const { positional, named } = signatureOf(method);
  const text = paragraphs(describeMethod(method), method.docsUrl && `See ${method.docsUrl}`);
  const args = [...positional, ...named].map(
    (field) => [field.name, withDeprecation(describeField(field, pythonLiteral), field)] as const,
  );
  const failures = describeFailures(method, (name) => `\`${name}\``);
  const lead = paragraphs(text || `Calls \`${method.httpMethod} ${method.path}\`.`, failures);
  return functionDocstring(lead, args, BODY_MARGIN, method.result.description);
}
