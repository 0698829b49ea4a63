import type { Security } from "../emit/defaults.js";
import { describeFailures, describeMethod } from "../emit/method-docs.js";
import { indent, paragraphs } from "../emit/text.js";
import type { Method, Resource } from "../model/api.js";
import { spreadDefinition } from "../model/inspect.js";
import { exampleStatement } from "./examples.js";
import { methodBody } from "./request.js";
import { argumentList, declareParams, returnType } from "./signature.js";
import { bracketed, docComment, type Imports, WIDTH } from "./syntax.js";
import { docText, moduleOf, TypeWriter } from "./types.js";

/** A resource's class, and then the types of its methods. */
export function resourceFile(resource: Resource, usualSecurity: Security): string {
  const writer = new TypeWriter(resource);
  const { imports } = writer;
  const members = [
    resourceFields(resource.children, "this._client", (child) => `./${moduleOf(child).split("/")[1]}.js`, imports),
    ...resource.methods.map((method) => methodText(method, writer, usualSecurity)),
  ];
  const header = `export class ${resource.typeName} extends ${imports.value("APIResource", "../core/client.js")}`;
  const resourceClass = `${docComment(resource.description ?? "")}${header} {\n${members.filter(Boolean).join("\n\n")}\n}`;
  // The params type stands in for an inline body.
  const replaced = new Set(resource.methods.map(spreadDefinition));
  const declarations = [
    ...resource.methods.map((method) => declareParams(method, writer)),
    ...resource.types.filter((type) => type.name && !replaced.has(type)).map((type) => writer.declare(type)),
  ];
  return `${paragraphs(String(imports), resourceClass, declarations.filter(Boolean).join("\n\n"))}\n`;
}

/** The fields through which a client or a resource gives its resources. */
export function resourceFields(
  resources: readonly Resource[],
  client: string,
  moduleFor: (resource: Resource) => string,
  imports: Imports,
): string {
  const fields = resources.map((resource) => {
    const typeName = imports.value(resource.typeName, moduleFor(resource));
    return `  readonly ${resource.name}: ${typeName} = new ${typeName}(${client});`;
  });
  return fields.join("\n");
}

function methodText(method: Method, writer: TypeWriter, usualSecurity: Security): string {
  const parameters = argumentList(method, writer).map(
    ({ name, type, required }) => `${name}${required ? "" : "?"}: ${type}`,
  );
  parameters.push(`options?: ${writer.core("RequestOptions", "options")}`);
  const signature = bracketed(`${method.name}(`, parameters, `): ${returnType(method, writer)} {`, WIDTH - 2);
  const body = indent(methodBody(method, writer.imports, usualSecurity), "    ");
  return `${docComment(methodDocs(method), "  ")}${indent(signature, "  ")}\n${body}\n  }`;
}

function methodDocs(method: Method): string {
  const { pathParameters, body, result, docsUrl } = method;
  const tags = pathParameters.flatMap((parameter) =>
    parameter.description ? `@param ${parameter.name} ${parameter.description}` : [],
  );
  if (body?.description && !body.fields) tags.push(`@param body ${body.description}`);
  if (result.description) tags.push(`@returns ${result.description}`);
  if (docsUrl) tags.push(`@see ${docsUrl}`);
  const example = exampleStatement(method);
  if (example) tags.push(`@example\n\`\`\`ts\n${example}\n\`\`\``);
  const failures = describeFailures(method, (name) => `\`${name}\``);
  return docText(method, paragraphs(describeMethod(method), failures, tags.join("\n")));
}
