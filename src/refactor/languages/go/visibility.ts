import { InputError } from "../../../errors.js";
import { startsWithCapital } from "../../analysis/names.js";

export function checkVisibility({ name, visibility }: { name: string; visibility?: string }): void {
  const isExported = startsWithCapital(name);
  if (visibility === undefined || (visibility === "public") === isExported) return;
  throw new InputError(`In Go a name is public if it starts with a capital, so \`${name}\` cannot be ${visibility}.`, {
    remedy: `Start the name with ${isExported ? "a small" : "a capital"} letter, or leave out \`--visibility\`.`,
  });
}
