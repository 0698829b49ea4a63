import { capitalized } from "../../wording.js";
import type { Conversion } from "./format.js";

type Separator = NonNullable<Conversion["separatedBy"]>[number];

const SEPARATORS: Readonly<Record<Separator, string>> = {
  dash: "-",
  dot: "\\.",
  slash: "/",
  space: " ",
  underscore: "_",
  // Before the N of `getName`, and before the P of `XMLParser`.
  caseChange: "(?<=\\p{Ll})(?=\\p{Lu})|(?=\\p{Lu}\\p{Ll})",
};

export function convertCase(text: string, { toCase, separatedBy }: Conversion): string {
  const separators = separatedBy?.map((name) => SEPARATORS[name]) ?? Object.values(SEPARATORS);
  const words = text.split(new RegExp(separators.join("|") || "$", "u")).filter(Boolean);
  switch (toCase) {
    case "lowerCase":
      return text.toLowerCase();
    case "upperCase":
      return text.toUpperCase();
    case "capitalize":
      return capitalized(text);
    case "camelCase":
      return words.map((word, index) => (index === 0 ? word.toLowerCase() : capitalized(word))).join("");
    case "pascalCase":
      return words.map(capitalized).join("");
    case "snakeCase":
      return words.join("_").toLowerCase();
    case "kebabCase":
      return words.join("-").toLowerCase();
  }
}
