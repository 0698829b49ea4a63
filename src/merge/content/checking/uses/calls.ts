import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../../text/group-by.js";
import { otherSide, SIDES, type Side, type Versions } from "../../../text/pieces.js";
import { layoutOf } from "../../../tree/reading/layout.js";
import type { Part } from "../../../tree/reading/part.js";
import { remembered } from "../../../tree/reading/remembered.js";
import type { Declared } from "../../../tree/scopes/declarations.js";
import { usesOf } from "../../../tree/scopes/uses.js";
import type { BrokenUse } from "./broken-use.js";
import { accepts, argumentsOf, shiftsArguments, signatureOf } from "./signature.js";

/** A declaration that may be a function, under the name that it is called by. */
interface Callee extends Pick<Declared, "name" | "kind" | "part"> {
  readonly scope: Part;
  /** Its name after those of the declarations round it. */
  readonly path: string;
}

interface Call {
  readonly nameEnd: number;
  /** Its arguments. */
  readonly list: Part;
  /** From the name on. */
  readonly text: string;
}

const CONSTRUCTORS = ["__init__", "constructor", "__construct"];
const CALLED_NAME = /(?<![\w$])[\w$]+[?!]?(?=[(<]|::<| +[\w:@"'])/g;
/** What may stand between a name and its arguments: type arguments, or a space. */
const BEFORE_ARGUMENTS = /^(?:(?:::)?<[^()]*>| )?/;

/** Calls that one side wrote, and that do not fit the parameters which the other side gave the function. */
export function brokenCalls(merged: Part, roots: Versions<Part>): BrokenUse[] {
  return SIDES.flatMap((user) =>
    [...namesCalledInOwnLines(user, roots)]
      .filter((name) => mayHaveChanged(name, user, roots))
      .flatMap((name) => calleesIn(roots[user]).get(name) ?? [])
      .flatMap((callee) => brokenCallOf(callee, user, merged, roots) ?? []),
  );
}

/** A quick first look, by text, at the lines that the other side does not have. */
function namesCalledInOwnLines(user: Side, roots: Versions<Part>): Set<string> {
  const others = linesIn(roots[otherSide(user)]);
  const own = [...linesIn(roots[user])].filter((line) => !others.has(line));
  return new Set(own.flatMap((line) => line.match(CALLED_NAME) ?? []));
}

const linesIn = remembered(({ text }: Part) => new Set(text.split("\n")));

function mayHaveChanged(name: string, user: Side, roots: Versions<Part>): boolean {
  const textsOn = (root: Part): string[] => (calleesIn(root).get(name) ?? []).map(({ part }) => part.text);
  return textsOn(roots[user]).length > 0 && !isDeepStrictEqual(textsOn(roots.mine), textsOn(roots.generated));
}

const calleesIn = remembered((root: Part) => groupBy(calleesUnder(root, []), ({ name }) => name));

function calleesUnder(scope: Part, owners: readonly string[]): Callee[] {
  const kind = scope.list?.scope === "members" ? "member" : "name";
  return layoutOf(scope).elements.flatMap(({ core: part, identity }): Callee[] => {
    if (!identity) return [];
    const body = part.children.find(({ list }) => list?.scope && list.kind !== "sequence");
    if (body) return calleesUnder(body, [...owners, identity.name]);
    const owner = owners.at(-1);
    const isConstructor = owner !== undefined && [owner, ...CONSTRUCTORS].includes(identity.name);
    const called = isConstructor ? ({ name: owner, kind: "name" } as const) : ({ name: identity.name, kind } as const);
    return [{ ...called, part, scope, path: [...owners, identity.name].join(".") }];
  });
}

function brokenCallOf(callee: Callee, user: Side, merged: Part, roots: Versions<Part>): BrokenUse | undefined {
  const { name, path, part: declaration } = callee;
  const calls = callsNamed(name, merged);
  if (calls.length === 0) return undefined;
  const namesakes = calleesIn(merged).get(name) ?? [];
  const overloads = namesakes.filter((other) => other.path === path);
  const [first] = overloads;
  const before = signatureOf(declaration);
  const after = overloads.flatMap(({ part }) => signatureOf(part) ?? []);
  if (!first || !before || after.length === 0 || after.some((one) => isDeepStrictEqual(one, before))) return undefined;

  const isBroken = ({ list, text }: Call): boolean => {
    const given = argumentsOf(list);
    // A call that never fitted is of some other function.
    if (!given || !accepts(before, given)) return false;
    const accepting = after.filter((signature) => accepts(signature, given));
    if (accepting.some((signature) => !shiftsArguments(before, signature, given))) return false;
    const isWrittenBy = (side: Side): boolean => roots[side].text.includes(text);
    // In a call that was merged from both sides, the arguments may have moved with their parameters.
    return !isWrittenBy(otherSide(user)) && (accepting.length === 0 || isWrittenBy(user));
  };
  // Where several classes have a member of this name, only its own class is known to mean this one.
  const reach = namesakes.length === overloads.length ? merged : first.scope;
  const isOfCallee = ({ nameEnd }: Call): boolean => usesOf(reach, callee).some(({ end }) => end === nameEnd);
  const call = calls.filter(isBroken).find(isOfCallee);
  if (!call) return undefined;
  return { user, declaration, spans: [first.part, call.list], symbol: path, reason: reasonFor(name, user) };
}

const calledNamesIn = remembered(({ source }: Part) =>
  groupBy([...source.file.text.matchAll(CALLED_NAME)], ([name]) => name),
);

function callsNamed(name: string, root: Part): Call[] {
  return (calledNamesIn(root).get(name) ?? []).flatMap(({ index, input }) => {
    const nameEnd = index + name.length;
    const between = BEFORE_ARGUMENTS.exec(input.slice(nameEnd))?.[0] ?? "";
    const list = argumentListAt(root, nameEnd + between.length);
    return list ? { nameEnd, list, text: name + between + list.text } : [];
  });
}

function argumentListAt(part: Part, place: number): Part | undefined {
  if (part.start === place && part.list && part.type.includes("argument")) return part;
  const child = part.children.find(({ start, end }) => start <= place && place < end);
  return child && argumentListAt(child, place);
}

function reasonFor(name: string, user: Side): string {
  return user === "mine"
    ? `The generator changed the parameters of \`${name}\`, and your code calls it with the old ones.`
    : `You changed the parameters of \`${name}\`, and new generated code calls it with the old ones.`;
}
