// Lays out TypeScript as Prettier or Biome would, at the width that the runtime has.

import { indent, quoted, wrap } from "../emit/text.js";

export const WIDTH = 120;
const COMMENT_WIDTH = 100;

export function isIdentifier(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

export function propertyKey(name: string): string {
  return isIdentifier(name) ? name : quoted(name);
}

/** An entry of an object literal, in short form where it can be. */
export function entry(key: string, value: string): string {
  // Written plainly, this key would set the object's prototype.
  if (key === "__proto__") return `["__proto__"]: ${value}`;
  return key === value && isIdentifier(key) ? key : `${propertyKey(key)}: ${value}`;
}

/** A doc comment with its line end, or nothing. */
export function docComment(text: string, margin = ""): string {
  if (text === "") return "";
  const safe = text.replaceAll("*/", "*\\/");
  if (safe.length + margin.length <= COMMENT_WIDTH && !safe.includes("\n")) return `${margin}/** ${safe} */\n`;
  let comment = `${margin}/**\n`;
  for (const line of wrap(safe, COMMENT_WIDTH - margin.length)) {
    comment += line ? `${margin} * ${line}\n` : `${margin} *\n`;
  }
  return `${comment}${margin} */\n`;
}

/** Items between brackets: on one line if that takes at most `room` columns, and otherwise a line each. */
export function bracketed(open: string, items: readonly string[], close: string, room: number): string {
  if (items.length === 0) return open + close;
  const padding = open.endsWith("{") ? " " : "";
  const line = `${open}${padding}${items.join(", ")}${padding}${close}`;
  if (line.length <= room && !line.includes("\n")) return line;
  return `${open}\n${items.map((item) => `${item.includes("\n") ? indent(item, "  ") : `  ${item}`},\n`).join("")}${close}`;
}

export function stringList(texts: readonly string[]): string {
  return `[${texts.map(quoted).join(", ")}]`;
}

/** The imports of one file, gathered while its text is written. */
export class Imports {
  readonly #byModule = new Map<string, Map<string, boolean>>();

  /** Returns the name. */
  type(name: string, module: string): string {
    return this.#add(name, module, false);
  }

  value(name: string, module: string): string {
    return this.#add(name, module, true);
  }

  toString(): string {
    const statements = [...this.#byModule.keys()].sort().map((module) => {
      const names = this.#byModule.get(module) ?? new Map<string, boolean>();
      const hasValues = [...names.values()].includes(true);
      const items = [...names.keys()].sort().map((name) => (hasValues && !names.get(name) ? `type ${name}` : name));
      return bracketed(
        hasValues ? "import {" : "import type {",
        items,
        `} from "${module}";`,
        items.length > 1 ? WIDTH : Infinity,
      );
    });
    return statements.join("\n");
  }

  #add(name: string, module: string, isValue: boolean): string {
    const names = this.#byModule.get(module) ?? new Map<string, boolean>();
    this.#byModule.set(module, names.set(name, isValue || (names.get(name) ?? false)));
    return name;
  }
}
