import { uniquePairs } from "../../text/common-subsequence.js";
import type { Versions } from "../../text/pieces.js";
import type { Part, Source } from "../reading/part.js";

/** Lines that are indented by `from` in their version are indented by `to` in the result. */
interface Anchor {
  readonly from: ReadonlyMap<Source, string>;
  readonly to: string;
  readonly outer?: Anchor;
}

/** One side changed the file's step of indentation, so the other versions' steps are converted. */
interface Restyling {
  readonly by: Source;
  readonly from: string;
  readonly to: string;
}

/** How text from each version is indented at one place in the result. */
export class Indentation {
  private constructor(
    readonly restyling?: Restyling,
    readonly anchor?: Anchor,
  ) {}

  static of({ base, mine, generated }: Versions<Source>): Indentation {
    if (base.rules.data.aligned) return new Indentation();
    const [byMine, byGenerator] = [restylingOf(base, mine), restylingOf(base, generated)];
    return new Indentation(byMine && byGenerator ? undefined : (byMine ?? byGenerator));
  }

  /** For the inside of parts that stand in one place in the result, at the depth of the side that changed it. */
  alignedAt(parts: Partial<Versions<Part | undefined>>): Indentation {
    const from = new Map<Source, string>();
    const [base, mine, generated] = [parts.base, parts.mine, parts.generated].map((part) => {
      const indent = part?.indent;
      if (!part || indent === undefined) return undefined;
      from.set(part.source, indent);
      return this.#translate(part.source, indent);
    });
    const to = mine === undefined || (mine === base && generated !== undefined) ? generated : mine;
    const isSettled =
      to === undefined || [base, mine, generated].every((indent) => indent === undefined || indent === to);
    return isSettled ? this : new Indentation(this.restyling, { from, to, outer: this.anchor });
  }

  /** White space from a version, with the indentation of its last line adjusted. */
  gap(source: Source, gap: string): string {
    const lineStart = gap.lastIndexOf("\n") + 1;
    return lineStart === 0 ? gap : gap.slice(0, lineStart) + this.#translate(source, gap.slice(lineStart));
  }

  textOf(part: Part): string {
    if ((!this.anchor && !this.restyling) || !part.text.includes("\n")) return part.text;
    const strings = multilineStrings(part);
    return part.text.replace(/\n([ \t]*)(?=\S)/g, (whole, indent: string, offset: number) => {
      const isInString = strings.some(({ start, end }) => start <= part.start + offset && part.start + offset < end);
      return isInString ? whole : `\n${this.#translate(part.source, indent)}`;
    });
  }

  #translate(source: Source, indent: string): string {
    for (let anchor = this.anchor; anchor; anchor = anchor.outer) {
      const from = anchor.from.get(source);
      if (from !== undefined && indent.startsWith(from)) {
        return anchor.to + this.#restyle(source, indent.slice(from.length));
      }
    }
    return this.#restyle(source, indent);
  }

  #restyle(source: Source, indent: string): string {
    return this.restyling && source !== this.restyling.by ? converted(indent, this.restyling) : indent;
  }
}

function converted(indent: string, { from, to }: Restyling): string {
  let steps = 0;
  while (indent.startsWith(from, steps * from.length)) steps++;
  return to.repeat(steps) + indent.slice(steps * from.length);
}

function multilineStrings(part: Part): Part[] {
  if (!part.text.includes("\n")) return [];
  return part.isString ? [part] : part.children.flatMap(multilineStrings);
}

/** The smallest indentation of a line of code. The stars of a block comment are one space off. */
function stepOf(text: string): string | undefined {
  let step: string | undefined;
  for (const [indent] of text.matchAll(/^(?:\t| {2,})[ \t]*(?=[^\s*])/gm)) {
    if (step === undefined || indent.length < step.length) step = indent;
  }
  return step;
}

/** A new step counts only if most of the lines that both versions have follow it. */
function restylingOf(base: Source, side: Source): Restyling | undefined {
  const [from, to] = [stepOf(base.file.text), stepOf(side.file.text)];
  if (from === undefined || to === undefined || from === to) return undefined;
  const restyling = { by: side, from, to };
  const [before = [], after = []] = [base, side].map(({ file }) => file.text.match(/^[ \t]+\S.*/gm) ?? []);
  const pairs = uniquePairs(before.map(lettersOf), after.map(lettersOf));
  const indentOf = (line = ""): string => line.slice(0, line.length - line.trimStart().length);
  const following = pairs.filter(([old, now]) => converted(indentOf(before[old]), restyling) === indentOf(after[now]));
  return following.length * 2 > pairs.length ? restyling : undefined;
}

function lettersOf(line: string): string {
  return line.replace(/\W+/g, "");
}
