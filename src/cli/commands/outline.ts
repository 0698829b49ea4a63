import { InputError } from "../../errors.js";
import { JPA_ROLES } from "../../jpa/entities.js";
import { type OutlinedDeclaration, withMappings } from "../../jpa/mappings.js";
import { DECLARATION_KINDS, type Declaration, TYPE_KINDS } from "../../match/outline/declaration.js";
import { outlineFiles } from "../../match/outline/outline-files.js";
import { stepContext } from "../../recipe/run.js";
import { didYouMean } from "../../spelling.js";
import type { Command, Outcome } from "../command.js";
import { describeNote } from "../describe-result.js";
import { localSetting } from "../editing.js";
import { tell } from "../terminal.js";

const KINDS: readonly string[] = ["type", ...DECLARATION_KINDS, ...JPA_ROLES];

export const command: Command = {
  usage: "[PATH]... [options]",
  summary: "List packages, types, fields and methods, with their annotations and positions.",
  flags: [
    { name: "kind", kind: "list", placeholder: "KIND", choices: KINDS, description: "Only declarations of this kind." },
    {
      name: "annotated",
      kind: "list",
      placeholder: "NAME",
      description: "Only those with this annotation, attribute or decorator.",
    },
    {
      name: "stdin",
      kind: "string",
      placeholder: "PATH",
      description: "Take standard input as this file's unsaved content.",
    },
  ],
  async run(invocation): Promise<Outcome> {
    const { args, json } = invocation;
    const unknown = args.list("kind").find((kind) => !KINDS.includes(kind));
    if (unknown !== undefined) {
      throw new InputError(`There is no kind "${unknown}".`, { remedy: didYouMean(unknown, KINDS) });
    }

    const context = stepContext({ step: "outline", filters: [] }, args.positionals, await localSetting(invocation));
    const { declarations, notes } = await outlineFiles(context.files(), context);
    const listed = (await withMappings(context.workspace, declarations)).filter(
      (declaration) => hasKind(declaration, args.list("kind")) && hasAnnotation(declaration, args.list("annotated")),
    );
    if (!json) for (const note of notes) tell(describeNote(note));
    return {
      stdout: listed.map(describe).join(""),
      data: () => ({ declarations: listed, ...overviewOf(listed), notes }),
    };
  },
};

function hasKind({ kind, jpa }: OutlinedDeclaration, wanted: readonly string[]): boolean {
  const isType = TYPE_KINDS.some((type) => type === kind);
  return (
    wanted.length === 0 || wanted.some((name) => name === kind || name === jpa?.role || (name === "type" && isType))
  );
}

/** `Entity`, `@Entity` and `jakarta.persistence.Entity` all name one annotation. */
function hasAnnotation({ annotations }: Declaration, wanted: readonly string[]): boolean {
  const simple = (name: string): string | undefined => name.split(/[@.:]/).at(-1);
  return wanted.length === 0 || annotations.some(({ name }) => wanted.map(simple).includes(simple(name)));
}

function overviewOf(declarations: readonly OutlinedDeclaration[]): object {
  const entry = ({ name, qualifiedName, path, jpa }: OutlinedDeclaration): object => ({
    name,
    qualifiedName,
    path,
    ...jpa,
  });
  const packages = declarations.filter(({ kind }) => kind === "package").map(({ qualifiedName }) => qualifiedName);
  return {
    packages: [...new Set(packages)].sort(),
    entities: declarations.filter(({ jpa }) => jpa?.role === "entity").map(entry),
    mappedSuperclasses: declarations.filter(({ jpa }) => jpa?.role === "mapped-superclass").map(entry),
    enums: declarations.filter(({ kind }) => kind === "enum").map(entry),
  };
}

function describe({ path, position, kind, qualifiedName, type, superclass, annotations }: Declaration): string {
  const details = [
    type && `: ${type}`,
    superclass && ` extends ${superclass}`,
    ...annotations.map(({ name }) => ` @${name}`),
  ];
  return `${path}:${position.line}:${position.column}: ${kind} ${qualifiedName}${details.join("").replace(/\s+/g, " ")}\n`;
}
