// After:  @Column(nullable = false, length = 80) private String title;

import { InputError, Refusal } from "../../errors.js";
import type { Report } from "../../workspace/report.js";
import type { Annotations } from "../annotations.js";
import { addAttribute } from "../attribute.js";
import { columnName } from "../columns.js";
import { findMapped, JPA_ROLES, roleOf } from "../entities.js";
import type { JavaType } from "../java/java-type.js";
import { basicTypes, boxOf } from "../java/names.js";
import type { JavaProject } from "../java/project.js";
import { qualifiedTypeOf } from "../value-type.js";

interface Options {
  readonly name: string;
  readonly entity: string;
  readonly type: string;
  readonly column?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  readonly unique: boolean;
  readonly nullable: boolean;
  readonly lob: boolean;
  readonly temporal?: string;
  readonly "time-zone-storage"?: string;
  readonly enum?: string;
  readonly accessors: boolean;
}

/** The types that an option means something for. A provider would ignore it on another, or fail at start-up. */
const FITTING_TYPES: readonly (readonly [keyof Options, RegExp, string])[] = [
  ["length", /String$|\[\]$|[BC]lob$|URL$|^enum$/, "text, bytes or an enum"],
  ["precision", /Big(Decimal|Integer)$/, "BigDecimal or BigInteger"],
  ["scale", /BigDecimal$/, "BigDecimal"],
  ["lob", /String$|\[\]$|[BC]lob$/, "String, byte[], char[], Blob or Clob"],
  ["temporal", /^java\.util\.(Date|Calendar)$/, "Date or Calendar"],
  ["time-zone-storage", /(Offset(Date)?Time|ZonedDateTime)$/, "OffsetDateTime, OffsetTime or ZonedDateTime"],
  ["enum", /^enum$/, "an enum"],
];

export async function addField(project: JavaProject, options: Options): Promise<Report> {
  const entity = await findMapped(project, options.entity, JPA_ROLES);
  const type = await qualifiedTypeOf(project, options.type);
  const declared = await project.typeWithFullName(type);
  const category = categoryOf(type, declared, options);
  checkOptions(options, category);

  const isAdded = await addAttribute(project, entity, {
    name: options.name,
    accessors: options.accessors,
    describe: (annotations) => ({
      type: annotations.names.write(type),
      annotations:
        category === "embeddable" ? [annotations.write("Embedded")] : marksOf(annotations, options, category),
    }),
  });
  return isAdded ? { summary: `Added the field \`${options.name}\` to \`${entity.name}\`.` } : {};
}

/** "enum", "embeddable", "unknown" for a library's type, or else the basic type itself. */
function categoryOf(type: string, declared: JavaType | undefined, options: Options): string {
  if (!declared) {
    const isBasic = boxOf(type) !== undefined || type.endsWith("[]") || basicTypes().includes(type);
    if (isBasic) return type;
    return options.enum ? "enum" : "unknown";
  }
  if (declared.kind === "enum") return "enum";
  if (roleOf(declared) === "embeddable") return "embeddable";
  const remedy = roleOf(declared)
    ? "Use jpa-relation for a field that refers to an entity."
    : "Use a basic type, an enum or an @Embeddable.";
  throw new Refusal(`A column cannot hold a ${declared.name}.`, { where: declared.where, remedy });
}

function checkOptions(options: Options, category: string): void {
  for (const [option, fits, description] of FITTING_TYPES) {
    const isGiven = options[option] !== undefined && options[option] !== false;
    if (isGiven && category !== "unknown" && !fits.test(category)) {
      throw new InputError(`\`${option}\` does not apply to ${options.type}.`, { remedy: `It is for ${description}.` });
    }
  }
  if (category === "embeddable" && (options.column || options.unique || !options.nullable)) {
    throw new InputError(`${options.type} is embedded, so it has no column of its own.`, {
      remedy: "Set the options on its fields.",
    });
  }
  if (options.scale !== undefined && options.scale > (options.precision ?? Number.POSITIVE_INFINITY)) {
    throw new InputError("`scale` cannot be more than `precision`.");
  }
}

function marksOf(annotations: Annotations, options: Options, category: string): string[] {
  const { length, precision, scale, "time-zone-storage": zoneStorage } = options;
  const choice = (name: string, type: string, value: string | undefined): string[] =>
    annotations.ifAny(name, { value: value && annotations.constant(type, value) });
  if (zoneStorage && annotations.style.persistence === "javax.persistence") {
    throw new Refusal("Time-zone storage needs Hibernate 6, and this project uses javax.persistence.", {
      remedy: "Leave it out.",
    });
  }
  return [
    ...(options.lob ? [annotations.write("Lob")] : []),
    // By position, reordering the constants would change what stored rows mean.
    ...choice("Enumerated", "EnumType", category === "enum" ? (options.enum ?? "string") : undefined),
    ...choice("Temporal", "TemporalType", options.temporal),
    ...choice(
      "org.hibernate.annotations.TimeZoneStorage",
      "org.hibernate.annotations.TimeZoneStorageType",
      zoneStorage,
    ),
    ...annotations.ifAny("Column", {
      name: columnName(options.name, options.column),
      nullable: options.nullable ? undefined : false,
      unique: options.unique || undefined,
      length,
      precision,
      scale,
    }),
  ];
}
