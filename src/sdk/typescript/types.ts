import { describeField, literalText, paragraphs, quoted } from "../emit/text.js";
import type { Definition, Documented, Field, Home, ObjectShape, Shape, Type, UnionShape } from "../model/types.js";
import { constantsOf, takesText } from "../schemas/tags.js";
import { docComment, Imports, propertyKey, WIDTH } from "./syntax.js";

const LONGEST_INLINE_UNION = 90;
const INHERITED_KEYS = new Set(
  "constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf".split(" "),
);

/** The path of a home's file from `src`, without its extension. */
export function moduleOf({ kind, slug }: Home): string {
  const stem = slug === "index" ? "index_" : slug.replaceAll("_", "-");
  return `${kind === "resource" ? "resources" : "types"}/${stem}`;
}

export function docText({ description = "", deprecated }: Documented, text = description): string {
  return deprecated ? paragraphs(text, "@deprecated") : text;
}

/** Writes the types of one file, and notes what it must import for them. */
export class TypeWriter {
  readonly imports = new Imports();

  constructor(readonly home: Home) {}

  /** A type of the runtime. */
  core(name: string, module: string): string {
    return this.imports.type(name, `../core/${module}.js`);
  }

  write(type: Type): string {
    return this.#alternatives(type).join(" | ");
  }

  declare(definition: Definition): string {
    const { name, shape } = definition;
    const comment = docComment(docText(definition));
    if (shape.kind !== "object") {
      return comment + assignment(`export type ${name} =`, this.#shapeAlternatives(shape), "");
    }
    return comment + this.#object(name, shape);
  }

  /** `header` is what follows `interface`. */
  interface(header: string, fields: readonly Field[], last?: string): string {
    let body = "";
    let wasDocumented = false;
    for (const field of fields) {
      const comment = docComment(docText(field, describeField(field)), "  ");
      if (body && (comment || wasDocumented)) body += "\n";
      const key = `${propertyKey(field.name)}${field.required ? "" : "?"}:`;
      body += `${comment}${assignment(key, this.#fieldAlternatives(field), "  ")}\n`;
      wasDocumented = comment !== "";
    }
    if (last) body += `${body && "\n"}  ${last}\n`;
    return `export interface ${header} {${body && "\n"}${body}}`;
  }

  #object(name: string, { properties, additional }: ObjectShape): string {
    if (!additional && properties.length === 0) return `export type ${name} = { [key: string]: never };`;
    if (!additional) return this.interface(name, properties);
    // An index signature has to allow for the listed properties too.
    const ofProperties = properties.flatMap((property) => this.#fieldAlternatives(property));
    const values = new Set([...this.#alternatives(additional), ...ofProperties]);
    if (properties.some(({ required }) => !required)) values.add("undefined");
    const value = values.has("unknown") ? "unknown" : [...values].join(" | ");
    return this.interface(name, properties, `[key: string]: ${value};`);
  }

  #fieldAlternatives({ name, type, required }: Field): string[] {
    // An object that leaves out such a key still has it, from its prototype.
    const isInherited = !required && INHERITED_KEYS.has(name);
    return isInherited ? [...this.#alternatives(type), `Object[${quoted(name)}]`] : this.#alternatives(type);
  }

  #alternatives(type: Type): string[] {
    switch (type.kind) {
      case "integer":
        return ["number"];
      case "binary":
        return [this.core("Uploadable", "body")];
      case "literal":
        return [literalText(type.value)];
      case "nullable":
        return [...this.#alternatives(type.type), "null"];
      case "array":
        return [this.#list(type.items)];
      case "map":
        return [`{ [key: string]: ${this.write(type.values)} }`];
      case "tuple": {
        const items = type.items.map((item, index) =>
          index < type.required ? this.write(item) : `${this.#operand(item)}?`,
        );
        return [`[${[...items, ...(type.rest ? [`...${this.#list(type.rest)}`] : [])].join(", ")}]`];
      }
      case "named":
        return type.definition.name
          ? [this.#reference(type.definition)]
          : this.#shapeAlternatives(type.definition.shape);
      default:
        return [type.kind];
    }
  }

  #operand(type: Type): string {
    const text = this.write(type);
    return /[|&]/.test(text) ? `(${text})` : text;
  }

  #list(items: Type): string {
    const alternatives = this.#alternatives(items);
    const text = alternatives.join(" | ");
    if (/^[\w[\]]+$/.test(text)) return `${text}[]`;
    const isLong = alternatives.length > 1 && text.length > LONGEST_INLINE_UNION;
    return isLong ? `Array<${oneALine(alternatives, "  ")}\n>` : `Array<${text}>`;
  }

  #reference({ name, home }: Definition): string {
    if (home === this.home) return name;
    const module = moduleOf(home);
    return this.imports.type(name, home.kind === this.home.kind ? `./${module.split("/")[1]}.js` : `../${module}.js`);
  }

  #shapeAlternatives(shape: Shape): string[] {
    if (shape.kind === "enum") return shape.members.map(({ value }) => literalText(value));
    if (shape.kind === "alias") return this.#alternatives(shape.type);
    return shape.kind === "union" ? this.#variants(shape) : [];
  }

  #variants({ variants, discriminator }: UnionShape): string[] {
    const written = variants.flatMap(({ type, tags }) => {
      const own = discriminator === undefined ? [] : constantsOf(type, discriminator);
      const isWider = own.length === 0 || (own.length > tags.length && tags.every((tag) => own.includes(tag)));
      if (discriminator === undefined || !isWider || !takesText(type, discriminator)) return this.#alternatives(type);
      // With its tag spelled out, a check of the discriminator narrows the union to this variant.
      return `(${this.#operand(type)} & { ${propertyKey(discriminator)}: ${tags.map(quoted).join(" | ")} })`;
    });
    const distinct = [...new Set(written)];
    if (!distinct.some((text) => text.startsWith('"'))) return distinct;
    // A plain `string` would swallow the listed values, and editors would no longer offer them.
    return distinct.map((text) => (text === "string" ? "(string & {})" : text));
  }
}

function assignment(left: string, alternatives: readonly string[], margin: string): string {
  const line = `${margin}${left} ${alternatives.join(" | ")};`;
  if (line.length > WIDTH && alternatives.length > 1) {
    return `${margin}${left}${oneALine(alternatives, `${margin}  `)};`;
  }
  return line.length > LONGEST_INLINE_UNION ? line.replaceAll("\n", `\n${margin}`) : line;
}

function oneALine(alternatives: readonly string[], margin: string): string {
  return alternatives.map((alternative) => `\n${margin}| ${alternative.replaceAll("\n", `\n${margin}  `)}`).join("");
}

/** The file of a named schema. */
export function schemaFile(home: Home): string {
  const writer = new TypeWriter(home);
  const declarations = home.types.filter(({ name }) => name).map((definition) => writer.declare(definition));
  return `${paragraphs(String(writer.imports), declarations.join("\n\n"))}\n`;
}
