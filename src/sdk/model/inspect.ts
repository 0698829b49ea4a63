import type { Api, AuthScheme, Credential, Method, Resource } from "./api.js";
import type { Definition, Field, Literal, ObjectShape, Shape, Type } from "./types.js";

export function withoutNull(type: Type): Type {
  return type.kind === "nullable" ? type.type : type;
}

/** What a type is once null and aliases are set aside. */
export function underlying(type: Type): Type {
  let inner = withoutNull(type);
  while (inner.kind === "named" && inner.definition.shape.kind === "alias") {
    inner = withoutNull(inner.definition.shape.type);
  }
  return inner;
}

/** The object, enum or union that a type comes down to. */
export function shapeOf(type: Type): Shape | undefined {
  const inner = underlying(type);
  return inner.kind === "named" ? inner.definition.shape : undefined;
}

export function objectOf(type: Type): ObjectShape | undefined {
  const shape = shapeOf(type);
  return shape?.kind === "object" ? shape : undefined;
}

/** The values of a constant or an enum. None for any other type. */
export function valuesOf(type: Type): Literal[] {
  const [inner, shape] = [underlying(type), shapeOf(type)];
  if (inner.kind === "literal") return [inner.value];
  return shape?.kind === "enum" ? shape.members.map(({ value }) => value) : [];
}

/** Visits the definitions that a type names, without looking inside them. */
export function visitDefinitions(type: Type, visit: (definition: Definition) => void): void {
  if (type.kind === "named") visit(type.definition);
  else if (type.kind === "nullable") visitDefinitions(type.type, visit);
  else if (type.kind === "array") visitDefinitions(type.items, visit);
  else if (type.kind === "map") visitDefinitions(type.values, visit);
  else if (type.kind === "tuple") {
    for (const item of type.rest ? [...type.items, type.rest] : type.items) visitDefinitions(item, visit);
  }
}

/** The types that a shape is made of. */
export function typesIn(shape: Shape): Type[] {
  switch (shape.kind) {
    case "object": {
      const types = shape.properties.map(({ type }) => type);
      return shape.additional ? [...types, shape.additional] : types;
    }
    case "union":
      return shape.variants.map(({ type }) => type);
    case "alias":
      return [shape.type];
    case "enum":
      return [];
  }
}

export function methodsOf(api: Pick<Api, "resources">): Method[] {
  return api.resources.flatMap((resource) => resource.methods);
}

/** The named arguments of a method: its body's fields and its query, header and cookie parameters. */
export function argumentsOf(method: Method): Field[] {
  return [...(method.body?.fields ?? []), ...method.parameters];
}

/** The definition of a body whose fields are arguments. */
export function spreadDefinition({ body }: Method): Definition | undefined {
  const type = body?.fields && withoutNull(body.type);
  return type?.kind === "named" ? type.definition : undefined;
}

/** A resource after its ancestors. */
export function lineage(resource: Resource): Resource[] {
  return resource.parent ? [...lineage(resource.parent), resource] : [resource];
}

/** How a method is reached from the client, such as `emails.attachments.list`. */
export function callPath(method: Method): string {
  return [...lineage(method.resource), method].map(({ name }) => name).join(".");
}

/** The client's credential options, each once. */
export function credentialsOf(schemes: readonly AuthScheme[]): Credential[] {
  return [...new Set(schemes.flatMap(credentialsOfScheme))];
}

function credentialsOfScheme(scheme: AuthScheme): Credential[] {
  switch (scheme.kind) {
    case "bearer":
      return [scheme.token];
    case "basic":
      return [scheme.username, scheme.password];
    case "apiKey":
      return [scheme.key];
    case "clientCredentials":
      return [scheme.clientId, scheme.clientSecret, scheme.token];
  }
}
