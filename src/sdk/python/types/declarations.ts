import { describeField, paragraphs } from "../../emit/text.js";
import type { Definition, ObjectShape, Property } from "../../model/types.js";
import { isKeyword, paramName } from "../naming.js";
import { blocks, type Code, call, dict, INDENT, layOut, statement, subscript, tall } from "../source/code.js";
import { docstring, withDeprecation } from "../source/docstrings.js";
import { pythonLiteral, quoted } from "../source/literals.js";
import { annotation, expansion, hasParam, mapping, orNone, type Place } from "./annotations.js";

/** A place in a module of types, which knows what is not defined yet. */
export type TypePlace = Required<Omit<Place, "isArgument">>;

/** A named type, followed by what may be passed for it. */
export function declaration(definition: Definition, place: TypePlace): string {
  const { shape, name } = definition;
  const description = withDeprecation(definition.description, definition);
  const isSent = hasParam(definition);
  if (shape.kind === "object") {
    return blocks(model(name, description, shape, place), isSent && typedDict(name, shape, place));
  }
  const own = [alias(name, definition, place), docstring(description, "")].filter(Boolean).join("\n");
  return paragraphs(own, isSent && alias(paramName(name), definition, { ...place, isArgument: true }));
}

function model(name: string, description: string, shape: ObjectShape, { module, isLate }: TypePlace): string {
  const place = { module, isLate };
  const fields = shape.properties.map((property) => {
    const type = annotation(property.type, place);
    const full = property.required ? type : orNone(type);
    const aliased = (): Code =>
      subscript(module.use("typing", "Annotated"), [
        full,
        call(module.use("pydantic", "Field"), [`alias=${quoted(property.wireName)}`]),
      ]);
    const code = property.name === property.wireName ? full : aliased();
    return attribute(module.declare(property.name), code, property.required ? "" : " = None", property);
  });
  const extras = shape.additional && statement("__pydantic_extra__: ", mapping(shape.additional, place), "", INDENT);
  const body = paragraphs(docstring(description, INDENT), joinAttributes(fields), extras);
  const base = module.core(hasClashingNames(shape) ? "ClashingModel" : "BaseModel");
  return `${layOut(call(`class ${module.declare(name)}`, [base]))}:\n${body || `${INDENT}pass`}`;
}

/** Whether one field's wire name is the attribute of another, as when a name was kept from an earlier run. */
function hasClashingNames({ properties }: ObjectShape): boolean {
  const renamed = properties.filter(({ name, wireName }) => name !== wireName);
  const attributes = new Set(renamed.map(({ name }) => name));
  return renamed.some(({ wireName }) => attributes.has(wireName));
}

function typedDict(modelName: string, shape: ObjectShape, place: TypePlace): string {
  // Type checkers allow no empty key. The model can still carry one.
  const properties = shape.properties.filter(({ wireName }) => wireName !== "");
  const { module, isLate } = place;
  const name = module.declare(paramName(modelName));
  const base = module.use("typing_extensions", "TypedDict");
  const value = (property: Property, where: Place): Code => {
    const code = annotation(property.type, { ...where, isArgument: true });
    return property.required ? subscript(module.use("typing_extensions", "Required"), [code]) : code;
  };
  if (!properties.every(canBeAttribute)) {
    const entries = properties.map((property) => [quoted(property.wireName), value(property, place)] as const);
    return layOut(call(`${name} = ${base}`, [quoted(name), tall(dict(entries)), "total=False"]));
  }
  const keys = properties.map((property) =>
    attribute(module.declare(property.wireName), value(property, { module, isLate }), "", property),
  );
  return `${layOut(call(`class ${name}`, [base, "total=False"]))}:\n${joinAttributes(keys) || `${INDENT}pass`}`;
}

/** A key that starts with a capital could hide a type. */
function canBeAttribute({ wireName }: Property): boolean {
  return /^[a-z]\w*$/.test(wireName) && !isKeyword(wireName) && wireName !== "builtins";
}

function attribute(name: string, type: Code, initial: string, property: Property): string {
  const line = statement(`${name}: `, type, initial, INDENT);
  const docs = docstring(withDeprecation(describeField(property, pythonLiteral), property), INDENT);
  return docs ? `${line}\n${docs}` : line;
}

/** With docstrings between them, attributes need room. */
function joinAttributes(attributes: readonly string[]): string {
  return attributes.join(attributes.some((text) => text.endsWith('"""')) ? "\n\n" : "\n");
}

function alias(name: string, definition: Definition, place: TypePlace & Place): string {
  const { module } = place;
  let looksAhead = false;
  const isUndefined = (other: Definition): boolean => {
    looksAhead ||= place.isUndefined(other);
    return place.isUndefined(other);
  };
  const value = expansion(definition, { ...place, isUndefined });
  module.declare(name);
  // Only this form remembers the module in which its quoted names are to be looked up.
  if (looksAhead) {
    return layOut(call(`${name} = ${module.use("typing_extensions", "TypeAliasType")}`, [quoted(name), value]));
  }
  return statement(`${name}: ${module.use("typing", "TypeAlias")} = `, value, "");
}
