// After, in Order:     @ManyToOne(fetch = FetchType.LAZY) @JoinColumn(name = "customer_id") private Customer customer;
// After, in Customer:  @OneToMany(mappedBy = "customer") private List<Order> orders = new ArrayList<>();

import { InputError } from "../../errors.js";
import type { Report } from "../../workspace/report.js";
import type { Annotations } from "../annotations.js";
import { type Attribute, type AttributeRequest, addAttribute } from "../attribute.js";
import { findMapped } from "../entities.js";
import type { JavaType } from "../java/java-type.js";
import { sqlName, stringLiteral } from "../java/names.js";
import type { JavaProject } from "../java/project.js";

interface Options {
  readonly name: string;
  readonly entity: string;
  readonly target: string;
  readonly kind: "one-to-one" | "many-to-one";
  readonly inverse?: string;
  readonly column?: string;
  readonly cascade?: readonly string[];
  readonly "inverse-cascade"?: readonly string[];
  readonly fetch: string;
  readonly optional: boolean;
  readonly unique: boolean;
  readonly "orphan-removal": boolean;
  readonly "inverse-orphan-removal": boolean;
  readonly collection?: keyof typeof COLLECTIONS;
  readonly accessors: boolean;
}

const COLLECTIONS = {
  list: ["java.util.List", "java.util.ArrayList"],
  set: ["java.util.Set", "java.util.LinkedHashSet"],
  collection: ["java.util.Collection", "java.util.ArrayList"],
} as const;

export async function addRelation(project: JavaProject, options: Options): Promise<Report> {
  checkOptions(options);
  const { name, inverse, accessors } = options;
  // The other side must name one entity, so a mapped superclass can only own a relation that has none.
  const owner = await findMapped(project, options.entity, inverse ? ["entity"] : ["entity", "mapped-superclass"]);
  const target = await findMapped(project, options.target, ["entity"]);

  const added: string[] = [];
  const addSide = async (type: JavaType, field: string, describe: AttributeRequest["describe"]): Promise<void> => {
    const isAdded = await addAttribute(project, type, { name: field, accessors, describe });
    if (isAdded) added.push(`\`${type.name}.${field}\``);
  };
  await addSide(owner, name, (annotations) => owningSide(annotations, options, target));
  if (inverse) await addSide(target, inverse, (annotations) => inverseSide(annotations, options, owner));
  return added.length > 0 ? { summary: `Added the ${options.kind} relation ${added.join(" and ")}.` } : {};
}

function checkOptions(options: Options): void {
  const isToMany = options.kind === "many-to-one";
  const ofInverse: (keyof Options)[] = ["inverse-cascade", "inverse-orphan-removal", "collection"];
  if (isToMany) ofInverse.push("orphan-removal");
  const stray = ofInverse.find((key) => options[key]);
  if (stray && !options.inverse) {
    throw new InputError(`\`${stray}\` is about the other side.`, { remedy: "Name that side with `inverse`." });
  }
  if (options.collection && !isToMany) throw new InputError("A one-to-one relation has no collection.");
}

function cascadeOf(annotations: Annotations, cascades: readonly string[] = []): string | undefined {
  const constants = [...new Set(cascades)].map((cascade) => annotations.constant("CascadeType", cascade));
  return constants.length > 1 ? `{${constants.join(", ")}}` : constants[0];
}

function owningSide(annotations: Annotations, options: Options, target: JavaType): Attribute {
  const isOneToOne = options.kind === "one-to-one";
  const required = options.optional ? undefined : false;
  return {
    type: annotations.names.write(target.qualifiedName),
    annotations: [
      annotations.write(isOneToOne ? "OneToOne" : "ManyToOne", {
        fetch: annotations.constant("FetchType", options.fetch),
        optional: required,
        cascade: cascadeOf(annotations, options.cascade),
        orphanRemoval: (isOneToOne && options["orphan-removal"]) || undefined,
      }),
      annotations.write("JoinColumn", {
        name: stringLiteral(options.column ?? `${sqlName(options.name)}_id`),
        nullable: required,
        unique: options.unique || undefined,
      }),
    ],
  };
}

function inverseSide(annotations: Annotations, options: Options, owner: JavaType): Attribute {
  const { names } = annotations;
  const isToMany = options.kind === "many-to-one";
  const mark = annotations.write(isToMany ? "OneToMany" : "OneToOne", {
    mappedBy: stringLiteral(options.name),
    cascade: cascadeOf(annotations, options["inverse-cascade"]),
    orphanRemoval: options["inverse-orphan-removal"] || (isToMany && options["orphan-removal"]) || undefined,
  });
  const element = names.write(owner.qualifiedName);
  if (!isToMany) return { type: element, annotations: [mark] };
  const [collection, implementation] = COLLECTIONS[options.collection ?? "list"];
  return {
    type: `${names.write(collection)}<${element}>`,
    annotations: [mark],
    initializer: `new ${names.write(implementation)}<>()`,
  };
}
