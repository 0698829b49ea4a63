import { showcase } from "../emit/examples.js";
import { renderReadme, renderReference, type Topic } from "../emit/manual.js";
import type { Api, Method } from "../model/api.js";
import { callPath, credentialsOf } from "../model/inspect.js";
import { EXAMPLE_WIDTH, exampleCall, exampleStatement } from "./examples.js";
import { clientName } from "./naming.js";
import { argumentList, resultType } from "./signature.js";
import { bracketed } from "./syntax.js";
import { moduleOf, TypeWriter } from "./types.js";

export function reference(api: Api): string {
  const signature = (method: Method): string => {
    const writer = new TypeWriter(method.resource);
    const list = argumentList(method, writer).map(({ name, type, required }) => {
      const shown = `${name}${required ? "" : "?"}`;
      return name === "params" || name === "body" ? `${shown}: ${type}` : shown;
    });
    return `client.${callPath(method)}(${list.join(", ")}): ${resultType(method, writer)}`.replace(/\s*\n\s*/g, " ");
  };
  return renderReference(api, signature, (resource) => `src/${moduleOf(resource)}.ts`);
}

export function readme(api: Api, packageName: string): string {
  const { first, paginated, streaming, upload } = showcase(api);
  const client = clientName(api.name);
  const call = (options?: string): string =>
    first
      ? exampleCall(first, options)
      : `client.request({ method: "GET", path: "/" }${options ? `, ${options}` : ""})`;
  const credentials = credentialsOf(api.authSchemes.slice(0, 1)).slice(0, 2);
  const settings = credentials.map(({ name, variable }) => `${name}: process.env.${variable}`);
  if (!api.servers[0]?.url.includes("://")) settings.push('baseURL: "https://api.example.com"');
  return renderReadme(api, {
    language: "TypeScript",
    install: `npm install ${packageName}`,
    requirements:
      "It has no dependencies, and needs only the standard `fetch`: Node.js 20 or later, browsers and edge runtimes.",
    usage: {
      text: "An integer past 2^53 is rounded, unless the client has `exactIntegers: true`, which gives a `bigint` for it.",
      code: `import { ${client} } from "${packageName}";

const client = ${bracketed(`new ${client}({`, settings, "})", EXAMPLE_WIDTH)};

const result = await ${call()};`,
    },
    pagination: paginated && {
      text: "Iterate over a list to get the items of all its pages. Await it for one page, or iterate over `.pages()` for each.",
      code: exampleStatement(paginated),
    },
    streaming: streaming && {
      text: "Leaving the loop closes the connection.",
      code: exampleStatement(streaming),
    },
    uploads: upload && {
      text: "A file can be a `File`, a `Blob`, bytes, or a stream such as `fs.createReadStream` gives.",
      code: `await ${exampleCall(upload)};`,
    },
    errors: errorsTopic(packageName, call()),
    retries: {
      code: `const client = new ${client}({ maxRetries: 5, timeout: 20_000 });

// Or for one call, which a signal can also cancel.
await ${call("{ maxRetries: 0, signal: AbortSignal.timeout(5_000) }")};`,
    },
    rawResponse: {
      code: `const { data, response } = await ${call()}.withResponse();\nconsole.log(response.status, response.headers.get("date"), data);`,
    },
    httpClient: {
      text: "Give any function that works as `fetch` does, to add logging or a proxy, or to test without a network.",
      code: `const client = new ${client}({
  fetch: (url, init) => {
    console.log(init.method, url);
    return fetch(url, init);
  },
});`,
    },
  });
}

function errorsTopic(packageName: string, call: string): Topic {
  return {
    text: `An answer other than 2xx throws an \`APIError\`: \`BadRequestError\` (400), \`AuthenticationError\` (401),
\`PermissionDeniedError\` (403), \`NotFoundError\` (404), \`ConflictError\` (409), \`UnprocessableEntityError\` (422),
\`RateLimitError\` (429) or \`InternalServerError\` (5xx). No answer at all is an \`APIConnectionError\` or an
\`APITimeoutError\`.`,
    code: `import { APIError } from "${packageName}";

try {
  await ${call.replaceAll("\n", "\n  ")};
} catch (error) {
  if (!(error instanceof APIError)) throw error;
  console.log(error.status, error.body);
}`,
  };
}
