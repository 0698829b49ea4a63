import { sampleText, showcase } from "../emit/examples.js";
import { renderReadme, renderReference, type Topic } from "../emit/manual.js";
import { paragraphs } from "../emit/text.js";
import type { Api, Method } from "../model/api.js";
import { callPath, credentialsOf, shapeOf, underlying } from "../model/inspect.js";
import type { Field, Type } from "../model/types.js";
import { moduleFile, resourceModule } from "./layout.js";
import { clientName, packageName } from "./naming.js";
import { distributionName } from "./project.js";
import { returnType, signatureOf } from "./resources/methods.js";
import { type Code, call, dict, flat, INDENT, keyword, layOut, list, prefixed, suffixed } from "./source/code.js";
import { pythonLiteral, quoted } from "./source/literals.js";
import { Module } from "./source/module.js";

const EXAMPLE_DEPTH = 3;

export function reference(api: Api): string {
  const signature = (method: Method): string => {
    const { positional, named } = signatureOf(method);
    const required = named.filter((field) => field.required);
    const names = [...positional, ...required].map(({ name }) => name);
    if (named.length > 0) names.splice(positional.length, 0, "*");
    if (named.length > required.length) names.push("...");
    const returned = returnType(method, { module: Module.detached(), prefix: "" });
    return `client.${callPath(method)}(${names.join(", ")}) -> ${flat(returned)}`;
  };
  return renderReference(api, signature, (resource) => moduleFile(api.name, resourceModule(resource)));
}

export function readme(api: Api): string {
  const { first, paginated, streaming, upload } = showcase(api);
  const [module, client] = [packageName(api.name), clientName(api.name)];
  const firstCall = first ? example(first) : "...";
  return renderReadme(api, {
    language: "Python",
    install: `pip install ${distributionName(api)}`,
    requirements: "It needs Python 3.10 or later.",
    usage: usage(api, first, [first, paginated, streaming, upload].some(showsDate)),
    pagination: paginated && {
      text: "A loop fetches each page when it is needed. For a page at a time, use `.items` and `.iter_pages()`.",
      code: loop("item", paginated),
    },
    streaming: streaming && { text: "Leaving the loop closes the connection.", code: loop("event", streaming) },
    uploads: upload && {
      text: "A file is a `Path`, bytes, an open binary file, or a tuple `(name, content)` or `(name, content, type)`.",
      code: paragraphs("from pathlib import Path", layOut(example(upload))),
    },
    errors: {
      text: [
        "An answer that is not a success raises `APIError`, or a subclass such as `NotFoundError` or `RateLimitError`.",
        "`error.parse(Model)` reads its body as one of the API's types. No answer at all raises `APIConnectionError`",
        "or its subclass `APITimeoutError`.",
      ].join("\n"),
      code: `import ${module}

try:
${layOut(firstCall, INDENT)}
except ${module}.APIError as error:
    print(error.status_code, error.body)`,
    },
    retries: {
      text: "Set either on the client or on one call. An async call is cancelled with its task.",
      code: paragraphs(`client = ${client}(max_retries=5, timeout=20)`, first && layOut(example(first, "timeout=5"))),
    },
    rawResponse: {
      text: "Every method also takes `extra_headers`, `extra_query` and `extra_body`.",
      code:
        first &&
        `${layOut(prefixed("response = ", example(first, undefined, true)))}\nprint(response.status_code, response.headers, response.data)`,
    },
    httpClient: { code: `import httpx\n\nclient = ${client}(http_client=httpx.Client(proxy="http://localhost:8080"))` },
  });
}

function showsDate(method: Method | undefined): boolean {
  return method !== undefined && /\bdatetime\.date/.test(flat(example(method)));
}

function usage(api: Api, first: Method | undefined, needsDatetime: boolean): Topic {
  const client = clientName(api.name);
  const credentials = credentialsOf(first?.security[0] ?? []).slice(0, 2);
  const options = credentials.map(({ name, variable }) => `${name}=os.environ[${quoted(variable)}]`);
  if (!api.servers[0]?.url.includes("://")) options.push('base_url="https://api.example.com"');
  const imports = [needsDatetime && "import datetime", credentials.length > 0 && "import os"];
  return {
    text: [
      `\`Async${client}\` has the same methods, to be awaited. An argument that you leave out is not sent, and \`None\` is`,
      `sent as null. For a nested object, pass a model from \`${packageName(api.name)}.types\` or a typed dictionary with the`,
      "API's own keys. Results are pydantic models, with `to_dict()` and `to_json()`.",
    ].join("\n"),
    code: paragraphs(
      imports.filter(Boolean).join("\n"),
      `from ${packageName(api.name)} import ${client}`,
      layOut(call(`client = ${client}`, options)),
      first && layOut(prefixed(first.result.kind === "none" ? "" : "result = ", example(first))),
    ),
  };
}

function loop(variable: string, method: Method): string {
  return `${layOut(suffixed(prefixed(`for ${variable} in `, example(method)), ":"))}\n${INDENT}print(${variable})`;
}

function example(method: Method, option?: string, isRaw = false): Code {
  const { positional, named } = signatureOf(method);
  const isShown = (field: Field): boolean => field.required || underlying(field.type).kind === "binary";
  const callee = `client.${callPath(method)}`;
  return call(isRaw ? callee.replace(/\.(?=\w+$)/, ".with_raw_response.") : callee, [
    ...positional.filter(isShown).map(({ type, name }) => sample(type, name, 0)),
    ...named.filter(isShown).map(({ type, name }) => keyword(name, sample(type, name, 0))),
    option,
  ]);
}

function sample(type: Type, name: string, depth: number): Code {
  const value = underlying(type);
  const shape = shapeOf(type);
  if (depth > EXAMPLE_DEPTH) return "...";
  if (shape?.kind === "enum" && shape.members[0]) return pythonLiteral(shape.members[0].value);
  if (shape?.kind === "union" && shape.variants[0]) return sample(shape.variants[0].type, name, depth + 1);
  if (shape?.kind === "object") {
    const required = shape.properties.filter((property) => property.required);
    return dict(
      required.map((property) => [quoted(property.wireName), sample(property.type, property.name, depth + 1)]),
    );
  }
  switch (value.kind) {
    case "string":
      if (value.format === "date-time") return "datetime.datetime.now(datetime.timezone.utc)";
      return value.format === "date"
        ? "datetime.date.today()"
        : quoted(sampleText(name.replace(/_$/, ""), value.format));
    case "literal":
      return pythonLiteral(value.value);
    case "integer":
    case "number":
      return "1";
    case "boolean":
      return "True";
    case "binary":
      return 'Path("file.bin")';
    case "array":
      return list([sample(value.items, name, depth + 1)]);
    case "tuple":
      return call(
        "",
        value.items.map((item) => sample(item, name, depth + 1)),
      );
    default:
      return "{}";
  }
}
