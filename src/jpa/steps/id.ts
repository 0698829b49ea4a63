// After:  @Id @GeneratedValue(strategy = GenerationType.IDENTITY) private Long id;

import { InputError, Refusal } from "../../errors.js";
import type { Report } from "../../workspace/report.js";
import type { Annotations } from "../annotations.js";
import { addAttribute } from "../attribute.js";
import { columnName } from "../columns.js";
import { findMapped, idMemberOf, idTypeOf, roleOf } from "../entities.js";
import { fieldNamed } from "../java/java-type.js";
import { boxOf, sqlName, stringLiteral } from "../java/names.js";
import type { JavaProject } from "../java/project.js";
import { qualifiedTypeOf } from "../value-type.js";

interface Options {
  readonly name: string;
  readonly entity: string;
  readonly type: string;
  readonly generation: "none" | "auto" | "identity" | "sequence" | "uuid";
  readonly column?: string;
  readonly "sequence-name"?: string;
  readonly "initial-value"?: number;
  readonly "allocation-size"?: number;
  readonly accessors: boolean;
}

const WHOLE_NUMBERS = [
  "java.lang.Long",
  "java.lang.Integer",
  "java.lang.Short",
  "java.math.BigInteger",
  "java.math.BigDecimal",
];
const GENERATED_TYPES: Readonly<Record<Options["generation"], readonly string[] | undefined>> = {
  none: undefined,
  auto: [...WHOLE_NUMBERS, "java.util.UUID"],
  identity: WHOLE_NUMBERS,
  sequence: WHOLE_NUMBERS,
  uuid: ["java.util.UUID", "java.lang.String"],
};

export async function addId(project: JavaProject, options: Options): Promise<Report> {
  const entity = await findMapped(project, options.entity, ["entity", "mapped-superclass"]);
  const type = await qualifiedTypeOf(project, options.type);
  checkOptions(options, boxOf(type) ?? type);

  const lineage = await project.lineage(entity);
  const holder = lineage.find(idMemberOf) ?? ((await idTypeOf(project, lineage)) ? entity : undefined);
  if (holder && !fieldNamed(holder, options.name)) {
    throw new Refusal(`${entity.name} already has an id.`, {
      where: holder.where,
      remedy: "Edit that one, or add a plain field with jpa-field.",
    });
  }
  const isComposite = (await project.typesNamed(type)).some((declared) => roleOf(declared) === "embeddable");
  const isAdded = await addAttribute(project, entity, {
    name: options.name,
    accessors: options.accessors,
    isFirst: true,
    describe: (annotations) => ({
      type: annotations.names.write(type),
      annotations: isComposite
        ? [annotations.write("EmbeddedId")]
        : [
            annotations.write("Id"),
            ...generatorOf(annotations, options, entity.name, type),
            ...annotations.ifAny("Column", { name: columnName(options.name, options.column) }),
          ],
    }),
  });
  return isAdded ? { summary: `Added the id \`${options.name}\` to \`${entity.name}\`.` } : {};
}

function checkOptions(options: Options, type: string): void {
  const fitting = GENERATED_TYPES[options.generation];
  if (fitting && !fitting.includes(type)) {
    throw new InputError(`Generation by ${options.generation} cannot give a ${options.type}.`, {
      remedy: `It gives ${fitting.join(", ")}.`,
    });
  }
  const stray = (["sequence-name", "initial-value", "allocation-size"] as const).find(
    (key) => options[key] !== undefined,
  );
  if (stray && options.generation !== "sequence") {
    throw new InputError(`\`${stray}\` goes with generation by sequence.`);
  }
}

function generatorOf(annotations: Annotations, options: Options, entityName: string, type: string): string[] {
  if (options.generation === "none") return [];
  // GenerationType.UUID came with Jakarta Persistence 3.1. Before it, AUTO makes a UUID for a field of that type.
  const lacksUuid = options.generation === "uuid" && annotations.style.persistence === "javax.persistence";
  if (lacksUuid && type !== "java.util.UUID") {
    throw new Refusal("With javax.persistence, only an id of type UUID can be generated as one.", {
      remedy: "Use --type UUID.",
    });
  }
  const strategy = annotations.constant("GenerationType", lacksUuid ? "auto" : options.generation);
  if (options.generation !== "sequence") return [annotations.write("GeneratedValue", { strategy })];

  const generator = stringLiteral(`${sqlName(entityName)}_gen`);
  return [
    annotations.write("GeneratedValue", { strategy, generator }),
    annotations.write("SequenceGenerator", {
      name: generator,
      sequenceName: stringLiteral(options["sequence-name"] ?? `${sqlName(entityName)}_seq`),
      initialValue: options["initial-value"],
      allocationSize: options["allocation-size"],
    }),
  ];
}
