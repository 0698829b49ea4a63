import { derivesOf } from "../../tree/arranging/derives.js";
import { mayRepeat } from "../../tree/arranging/twins.js";
import { type Item, layoutOf } from "../../tree/reading/layout.js";
import { bindingsOf, identityOf, isImport, partsAt } from "../../tree/reading/names.js";
import type { Part } from "../../tree/reading/part.js";
import { type ListRule, patternOf } from "../../tree/reading/rules.js";

/** A name or value that an element takes in its list. Two claims with one key are a duplicate. */
export interface Claim {
  readonly key: string;
  readonly part: Part;
  readonly name?: string;
}

const CASE = /^(?:case|when) /;
const LITERAL_VALUE = /=\s*(?:(-?\d\w*)|["']([^"']*)["'])$/;

export function nameClaims(item: Item, list: ListRule): Claim[] {
  return [...ownClaims(item, list), ...exportClaims(item), ...memberClaims(item), ...traitClaims(item)];
}

function ownClaims({ core, identity }: Item, list: ListRule): Claim[] {
  const claimsInside = (block: Part): Claim[] => layoutOf(block).elements.flatMap((item) => ownClaims(item, list));
  if (!identity && core.rules.has("groups", core)) return claimsInside(core);
  if (!identity || isImport(core)) return bindingsOf(core).map(({ key, name }) => ({ key, name, part: core }));
  if (CASE.test(core.text)) return labelClaims(core, identity.name);
  if (!mayRepeat(core)) {
    const mayBeSetAgain = list.kind === "sequence" && core.rules.has("variables", core);
    return mayBeSetAgain ? [] : [{ key: identity.key, name: identity.name, part: core }];
  }
  // Blocks of one name, such as two `impl A`, declare their members together.
  const body = core.children.find((child) => child.list?.scope);
  return body ? claimsInside(body).map((claim) => ({ ...claim, key: `${identity.key} ${claim.key}` })) : [];
}

/** `case 1, 2:` takes both values. A label with brackets in it is a pattern, and counts as one. */
function labelClaims(part: Part, name: string): Claim[] {
  const labels = /[([{]/.test(name) ? [name] : name.replace(/^case\s*/, "").split(",");
  return labels.map((label) => ({ key: `case ${label}`, name, part }));
}

/** `export function a` exports what `export { a }` does, and a file has one default export. */
function exportClaims({ core, identity }: Item): Claim[] {
  if (/^export default\b/.test(core.text)) return [{ key: "export default", name: "default", part: core }];
  const isExported = identity && core.text.startsWith("export ") && !isImport(core);
  return isExported ? [{ key: `export${identity.key}`, name: identity.name, part: core }] : [];
}

/** A Go method takes the name of a field from outside its struct, as the TOML table `[a.b]` takes that of a key. */
function memberClaims({ core, identity }: Item): Claim[] {
  const path = core.rules.path("members", core);
  if (path === undefined || !identity) return [];
  const owner = identity.key.replaceAll(".", " ");
  const members = partsAt(core, path).flatMap((part): Claim[] => {
    const name = identityOf(part)?.name;
    return name === undefined ? [] : [{ key: `${owner} ${name}`, name, part }];
  });
  return owner === identity.key ? members : [{ key: owner, name: identity.name, part: core }, ...members];
}

/** A type has a trait once, whether it is derived or written out. */
function traitClaims({ core, leading, identity }: Item): Claim[] {
  const { implementation } = core.rules.data;
  if (implementation === undefined || !identity) return [];
  const claim = (trait: string, type: string, part: Part): Claim => ({ key: `${trait} for ${type}`, name: type, part });
  const [, trait, type] = patternOf(implementation).exec(core.text) ?? [];
  if (trait && type) return [claim(trait, type, core)];
  return leading.flatMap(derivesOf).map((derive) => claim(derive.trait, identity.name, derive.part));
}

/** The value of each member of an enum: its literal, or else the number after that of the member before. */
export function valueClaims(members: readonly Item[], { enumerated }: ListRule): Claim[] {
  if (!enumerated) return [];
  const claims: Claim[] = [];
  let number = -1;
  for (const { core, identity } of members) {
    if (!identity) continue;
    const [, digits, text] = LITERAL_VALUE.exec(core.text) ?? [];
    number = core.text.includes("=") ? Number(digits?.replaceAll("_", "")) : number + 1;
    const value = Number.isSafeInteger(number) ? number : (digits ?? JSON.stringify(text));
    if (value !== undefined) claims.push({ key: `= ${value}`, name: identity.name, part: core });
  }
  return claims;
}
