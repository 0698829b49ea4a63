import { capitalized } from "../../../wording.js";
import { objectOf, typesIn, underlying, visitDefinitions } from "../../model/inspect.js";
import type { Definition, Literal, Type, UnionShape, Variant } from "../../model/types.js";
import { typesModule } from "../layout.js";
import { paramName } from "../naming.js";
import { type Code, call, flat, membersOf, subscript, union } from "../source/code.js";
import { pythonLiteral, quoted } from "../source/literals.js";
import type { Module } from "../source/module.js";
import { variantsForPydantic } from "./variant-order.js";

/** pyright gives up on an expression that is nested 256 deep, and each `|` is a level. */
const MAX_CHAINED_MEMBERS = 200;

/** Where an annotation stands. */
export interface Place {
  readonly module: Module;
  /** An argument also takes dictionaries for models, and any sequence or mapping. */
  readonly isArgument?: boolean;
  /** Whether a type's module can be imported only after this one has loaded. */
  isLate?(definition: Definition): boolean;
  /** Given in an expression that runs as the module loads: the types for which this is true are quoted. */
  isUndefined?(definition: Definition): boolean;
}

/** Whether a type has a second name for what may be passed for it. That is so if it is sent and has a model in it. */
export function hasParam(definition: Definition): boolean {
  const reached = new Set([definition]);
  for (const { shape } of definition.sent ? reached : []) {
    if (shape.kind === "object") return true;
    for (const type of typesIn(shape)) visitDefinitions(type, (inner) => reached.add(inner));
  }
  return false;
}

export function annotation(type: Type, place: Place): Code {
  const { module } = place;
  switch (type.kind) {
    case "string":
      if (type.format === "date-time") return module.use("datetime", "datetime");
      return type.format === "date" ? module.use("datetime", "date") : module.builtin("str");
    case "integer":
      return module.builtin("int");
    case "number":
      return module.builtin("float");
    case "boolean":
      return module.builtin("bool");
    case "binary":
      return module.core("FileInput");
    case "unknown":
      return module.use("typing", "Any");
    case "null":
      return "None";
    case "literal":
      return literals([type.value], module);
    case "array":
      return sequence([type.items], place);
    case "tuple": {
      if (type.rest || type.required < type.items.length || type.items.length === 0) {
        return sequence([...type.items, ...(type.rest ? [type.rest] : [])], place);
      }
      const items = type.items.map((item) => annotation(item, place));
      return container("tuple", items, module);
    }
    case "map":
      return mapping(type.values, place);
    case "nullable":
      return either([annotation(type.type, place), "None"], place);
    case "named":
      return reference(type.definition, place);
  }
}

/** What an enum, union or alias stands for. */
export function expansion({ shape }: Definition, place: Place): Code {
  if (shape.kind === "alias") return annotation(shape.type, place);
  if (shape.kind === "union") {
    const variants = variantsForPydantic(shape).map((variant) => variantAnnotation(variant, shape, place));
    return either(variants, place);
  }
  const values = shape.kind === "enum" ? shape.members.map(({ value }) => value) : [];
  return literals(values, place.module);
}

export function orNone(code: Code): Code {
  return /^_?Any$/.test(flat(code)) ? code : union([code, "None"]);
}

function reference(definition: Definition, place: Place): Code {
  const { shape, name } = definition;
  // `None | None` is an error, so an alias of None is not used.
  if (!name || underlying({ kind: "named", definition }).kind === "null") return expansion(definition, place);
  const spell = (spelling: string): string => {
    const { module } = place;
    module.take(
      typesModule(definition.home),
      spelling,
      place.isLate?.(definition) ? module.lateImports : module.imports,
    );
    return place.isUndefined?.(definition) ? quoted(spelling) : spelling;
  };
  if (!place.isArgument || !hasParam(definition)) return spell(name);
  if (shape.kind !== "object") return spell(paramName(name));
  // A typed dictionary cannot say that it takes other keys as well.
  const open = shape.additional ? [mapping({ kind: "unknown" }, place)] : [];
  return either([spell(name), spell(paramName(name)), ...open], place);
}

function literals(values: readonly Literal[], module: Module): Code {
  const hasFraction = values.some((value) => typeof value === "number" && !Number.isSafeInteger(value));
  return hasFraction ? module.builtin("float") : subscript(module.use("typing", "Literal"), values.map(pythonLiteral));
}

function sequence(types: readonly Type[], place: Place): Code {
  const { module } = place;
  const known = types.length > 0 ? types : [{ kind: "unknown" } as const];
  const items = known.map((type) => annotation(type, place));
  if (!place.isArgument) return container("list", [either(items, place)], module);
  const takesText = known.some((type) => underlying(type).kind === "string");
  const generic = takesText ? module.core("SequenceNotStr") : module.use("collections.abc", "Sequence");
  return subscript(generic, [either(items, place)]);
}

export function mapping(values: Type, place: Place): Code {
  const { module } = place;
  const items = [module.builtin("str"), annotation(values, place)];
  return place.isArgument
    ? subscript(module.use("collections.abc", "Mapping"), items)
    : container("dict", items, module);
}

/** Python 3.10 resolves the quoted name in `List["Node"]`, but not in `list["Node"]`. */
function container(name: string, items: readonly Code[], module: Module): Code {
  return subscript(items.some(isQuoted) ? module.use("typing", capitalized(name)) : module.builtin(name), items);
}

function isQuoted(code: Code): boolean {
  return typeof code === "string" && code.startsWith('"');
}

function either(codes: readonly Code[], place: Place): Code {
  const all = union(codes);
  const members = membersOf(all);
  // `|` does not work on a quoted name.
  const hasQuoted = members.length > 1 && members.some(isQuoted);
  const isTooLong = members.length > MAX_CHAINED_MEMBERS;
  return hasQuoted || isTooLong ? subscript(place.module.use("typing", "Union"), members) : all;
}

function variantAnnotation(variant: Variant, { discriminator }: UnionShape, place: Place): Code {
  const code = annotation(variant.type, place);
  if (place.isArgument || discriminator === undefined || statesItsTag(variant, discriminator)) return code;
  const tag = call(place.module.core("Tagged"), [discriminator, ...variant.tags].map(quoted));
  return subscript(place.module.use("typing", "Annotated"), [code, tag]);
}

/** Whether the variant's own type already says which value of the discriminator it has. */
function statesItsTag({ type, tags }: Variant, discriminator: string): boolean {
  const property = objectOf(type)?.properties.find(({ wireName }) => wireName === discriminator);
  const value = property && underlying(property.type);
  return value?.kind === "literal" && tags.length === 1 && tags[0] === value.value;
}
