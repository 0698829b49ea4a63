import type { Memory } from "./changes/memory.js";
import type { Naming } from "./emitter.js";
import type { Api, Method, Resource } from "./model/api.js";
import { credentialsOf } from "./model/inspect.js";
import type { Definition, Home } from "./model/types.js";
import { layOut } from "./naming/resources.js";
import { SLUG } from "./naming/slug.js";
import { nameArguments, nameCredentials, nameMembers, nameTypes } from "./naming/types.js";
import { compareText, pascalCase, snakeCase } from "./naming/words.js";
import { Auth } from "./operations/auth.js";
import { claimStreamSwitch, spreadBody } from "./operations/body.js";
import { readMethod, type Slot } from "./operations/method.js";
import { type Operation, readOperations } from "./operations/operation.js";
import { readServers } from "./operations/servers.js";
import { declareWebhooks } from "./operations/webhooks.js";
import { operationsNamed, schemasNamed } from "./overrides.js";
import { configuredPagination } from "./pagination/configured.js";
import { detectPagination } from "./pagination/detect.js";
import { reachable, settleDirections, type Typed } from "./schemas/directions.js";
import { cutEmptyCircles } from "./schemas/empty-circles.js";
import { SchemaReader } from "./schemas/reader.js";
import { tagVariants } from "./schemas/tags.js";
import type { PaginationSetting, SdkSettings } from "./settings.js";
import type { Spec } from "./spec/spec.js";
import { asLine, asProse } from "./spec/values.js";

/** The model of a spec, with names in the manner of one language. */
export function buildApi(spec: Spec, settings: SdkSettings, naming: Naming, memory: Memory): Api {
  const all = readOperations(spec);
  const toSkip = Object.fromEntries(settings.skip?.map((name) => [name, true]) ?? []);
  const skipped = operationsNamed(spec, all, "skip", toSkip);
  const renamed = operationsNamed(spec, all, "methods", settings.methods);
  const pagination = operationsNamed(spec, all, "pagination", settings.pagination);
  const operations = all.filter((operation) => !skipped.has(operation));
  memory.followMoves(operations);
  const { resources, slots } = layOut(spec, operations, renamed, naming, memory);

  const reader = new SchemaReader(spec, memory.variantLabels);
  const context = { reader, auth: new Auth(spec, operations), servers: readServers(spec) };
  const methods = new Map(slots.map((slot) => [slot, readMethod(slot, context)]));
  declareWebhooks(reader, operations);
  const types = settleTypes(reader, [...methods.values()]);
  for (const [slot, method] of methods) finishMethod(slot, method, pagination);

  const prefix = snakeCase(settings.name).toUpperCase();
  nameTypes(types, resources, schemasNamed(spec, types, settings.types), naming, memory);
  for (const definition of types) nameMembers(definition, naming, memory);
  for (const method of methods.values()) nameArguments(method, naming, memory);
  nameCredentials(credentialsOf(context.auth.schemes), prefix, naming, memory);

  const info = spec.follow(spec.root.info);
  return {
    name: settings.name,
    packageName: settings.package,
    title: asLine(info.title) ?? pascalCase(settings.name),
    description: asProse(info.description),
    version: asLine(info.version),
    servers: context.servers,
    baseUrlVariable: `${prefix}_BASE_URL`,
    authSchemes: context.auth.schemes,
    resources,
    schemas: moveIn(types, resources),
    types,
  };
}

/** Reads what is left to read, and returns the definitions that the SDK needs, by key. */
function settleTypes(reader: SchemaReader, methods: readonly Method[]): Definition[] {
  reader.catalog.drain();
  const declared: Typed[] = [...reader.catalog.declarations.values()].map(({ type }) => ({ type }));
  const bodies = methods.flatMap(({ body }) => body ?? []);
  const sent = [...bodies, ...methods.flatMap((method) => [...method.pathParameters, ...method.parameters])];
  const results = methods.flatMap(({ result }) => (result.kind === "binary" ? [] : result));
  const received = [...results, ...methods.flatMap(({ failures }) => failures)];
  const uploaded = bodies.filter(({ encoding }) => encoding === "multipart" || encoding === "binary");

  const read = reachable([...declared, ...sent, ...received]);
  cutEmptyCircles(read, reader.catalog);
  for (const { shape } of read) if (shape.kind === "union") tagVariants(shape);
  const sentDefinitions = reachable(sent);
  for (const { key } of sentDefinitions) {
    const warning = reader.warningsIfSent.get(key);
    if (warning) reader.spec.warn(warning, warning.message);
  }
  const needed = settleDirections({ sent, uploaded, received }, sentDefinitions, declared);
  return needed.sort((first, second) => compareText(first.key, second.key));
}

function finishMethod(slot: Slot, method: Method, settings: ReadonlyMap<Operation, PaginationSetting | "none">): void {
  spreadBody(method);
  if (slot.responses.streamsOnRequest) claimStreamSwitch(method, slot.isStream);
  const setting = slot.isStream ? "none" : settings.get(slot.operation);
  if (setting === undefined) method.pagination = detectPagination(method, slot.responses.hasLinkHeader);
  else if (setting !== "none") method.pagination = configuredPagination(method, setting);
  method.resource.methods.push(method);
}

/** Puts each definition in its home, and returns the homes of the named schemas. */
function moveIn(types: readonly Definition[], resources: readonly Resource[]): Home[] {
  const homes = new Set<Home>();
  for (const definition of types) {
    definition.home.types.push(definition);
    homes.add(definition.home);
  }
  for (const resource of resources) homes.delete(resource);
  for (const home of homes) home.slug = SLUG.spell(home.types[0]?.name ?? "");
  return [...homes].sort((first, second) => compareText(first.slug, second.slug));
}
