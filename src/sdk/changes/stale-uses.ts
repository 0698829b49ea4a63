// Finds the lines of custom code that name something which the API no longer has.

import type { Section } from "../../workspace/report.js";
import { byKey } from "./memory.js";
import type { MemberSurface, Surface } from "./surface.js";

export interface CustomSource {
  readonly path: string;
  readonly text: string;
  /** What the generator wrote there, if it is a generated file with edits. */
  readonly generated?: string;
}

interface Gone {
  /** As the report calls it. */
  readonly label: string;
  /** The identifier that a line must hold. */
  readonly name: string;
  isUsedIn(line: string, source: CustomSource): boolean;
}

const COMMENT = /^\s*(?:\/\/|#|\/?\*)/;
const IDENTIFIER = /[\w$]+/g;
const QUOTED_KEY = /(?<=["'])[^"'\s]+(?=["'])/g;
/** A receiver and its member. Python has its raw responses one step further on. */
const MEMBER_ACCESS = /([\w$]+)(?:\.with_raw_response)?[?!]?\.(?=([\w$]+))/g;
/** Go's receivers are a letter or two. */
const OWN_RECEIVER = /^(?:this|self|[a-z]{1,2})$/;

export function staleUses(before: Surface, after: Surface, sources: readonly CustomSource[]): Section["items"] {
  if (sources.length === 0) return [];
  const goneByName = new Map<string, Gone[]>();
  for (const gone of [...goneMethods(before, after), ...goneTypes(before, after), ...goneMembers(before, after)]) {
    goneByName.set(gone.name, [...(goneByName.get(gone.name) ?? []), gone]);
  }
  return sources.flatMap((source) => {
    const generated = new Set(source.generated?.split("\n").map((line) => line.trim()));
    return source.text.split("\n").flatMap((line, index) => {
      if (generated.has(line.trim()) || COMMENT.test(line)) return [];
      const words = new Set([...(line.match(IDENTIFIER) ?? []), ...(line.match(QUOTED_KEY) ?? [])]);
      const used = [...words].flatMap(
        (word) => goneByName.get(word)?.find((gone) => gone.isUsedIn(line, source)) ?? [],
      );
      return used.map(({ label }) => ({ text: `Uses ${label}.`, where: { path: source.path, line: index + 1 } }));
    });
  });
}

/** Method names such as `list` are common, so one counts only behind its resource, or on the resource itself. */
function goneMethods(before: Surface, after: Surface): Gone[] {
  const calls = new Set(after.methods.map(({ call }) => call));
  const resources = byKey(before.resources);
  return before.methods.flatMap(({ call, name, resource: key }): Gone[] => {
    const resource = resources.get(key);
    if (calls.has(call) || !resource) return [];
    const isUsedIn = (line: string, { text }: CustomSource): boolean =>
      Array.from(line.matchAll(MEMBER_ACCESS)).some(([, receiver = "", member]) => {
        const isResource =
          receiver === resource.name || (OWN_RECEIVER.test(receiver) && text.includes(resource.typeName));
        return member === name && isResource;
      });
    return [{ label: `\`${call}\``, name, isUsedIn }];
  });
}

function goneTypes(before: Surface, after: Surface): Gone[] {
  const namesIn = ({ types, resources, methods }: Surface): string[] => [
    ...types.map(({ name }) => name),
    ...types.flatMap(({ kind, members = [] }) => (kind === "enum" ? members.map(([, constant]) => constant) : [])),
    ...resources.map(({ typeName }) => typeName),
    ...methods.map(({ paramsName }) => paramsName),
  ];
  const present = new Set(namesIn(after));
  return namesIn(before)
    .filter((name) => !present.has(name))
    .map((name) => ({
      label: `\`${name}\``,
      name,
      isUsedIn: (line) => line.replace(/"[^"]*"|'[^']*'/g, "").includes(name),
    }));
}

/** An object with its properties, or a method with its arguments. */
interface Owner {
  readonly name: string;
  readonly members: readonly MemberSurface[];
  readonly isMethod: boolean;
}

function ownersIn({ types, methods }: Surface): Owner[] {
  const objects = types.filter(({ kind }) => kind === "object");
  return [
    ...objects.map(({ name, members = [] }) => ({ name, members, isMethod: false })),
    ...methods.map((method) => ({ name: method.call, members: method.arguments, isMethod: true })),
  ];
}

/** A property or an argument counts if the file names its owner, or if nothing else in the API has its name. */
function goneMembers(before: Surface, after: Surface): Gone[] {
  const present = new Map(ownersIn(after).map(({ name, members }) => [name, members]));
  const survivors = new Set([...present.values()].flatMap((members) => members.map(([, name]) => name)));
  return ownersIn(before).flatMap((owner) => {
    const kept = present.get(owner.name);
    if (!kept) return [];
    const gone = owner.members.filter(([key]) => !key.startsWith("path ") && !kept.some(([other]) => other === key));
    return gone.map(
      ([, name]): Gone => ({
        label: owner.isMethod ? `the argument \`${name}\` of \`${owner.name}\`` : `\`${owner.name}.${name}\``,
        name,
        isUsedIn: (line, { text }) => namesMember(line, name) && (!survivors.has(name) || text.includes(owner.name)),
      }),
    );
  });
}

function namesMember(line: string, name: string): boolean {
  const forms = [`.${name}`, `${name}:`, `${name}=`, `"${name}"`, `'${name}'`, `{ ${name}`, `, ${name} }`];
  return forms.some((form) => line.includes(form));
}
