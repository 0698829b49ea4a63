import { InputError } from "../../errors.js";
import type { NameRule } from "../emitter.js";

/** Something that needs a name. */
export interface Claim {
  readonly rule: NameRule;
  /** Texts to make the name from, the best first. If all are taken, the first gets a number. */
  readonly candidates: readonly string[];
  /** The text that the config gives for it. */
  readonly configured?: string;
  /** The name that it had in the last run. */
  readonly remembered?: string;
  accept(name: string): void;
}

/** A set of names that must all differ. */
export class Scope {
  readonly #taken = new Set<string>();
  readonly #lastNumber = new Map<string, number>();

  /** With `ignoresCase`, names must differ in more than case and underscores, as those that become files must. */
  constructor(
    readonly reserved: readonly string[] = [],
    readonly ignoresCase = false,
  ) {}

  /** The config's word comes first, then the names of the last run, then each group before the next. */
  assign(...groups: readonly (readonly Claim[])[]): void {
    for (const claims of groups) for (const claim of claims) this.#assignConfigured(claim);
    const unnamed = groups.map((claims) =>
      claims.filter((claim) => claim.configured === undefined && !this.#offer(claim, claim.remembered)),
    );
    for (const claims of unnamed) if (claims.length > 0) this.#assignNew(claims);
  }

  #assignConfigured(claim: Claim): void {
    const name = claim.configured === undefined ? undefined : claim.rule.spell(claim.configured);
    if (name === undefined || this.#offer(claim, name)) return;
    throw new InputError(`The config gives the name \`${name}\`, which is reserved or is given twice.`, {
      remedy: "Choose another name.",
    });
  }

  #assignNew(claims: readonly Claim[]): void {
    const proposals = claims.map((claim) => {
      const text = claim.candidates[0] ?? "";
      const name = claim.rule.spell(text);
      return { claim, name, distance: distanceBetween(text, name) };
    });
    // Of `userId` and `user_id`, the one that is already spelled as the language would spell it keeps its name.
    proposals.sort((first, second) => first.distance - second.distance);
    const refused = new Set<Claim>();
    for (const { claim, name } of proposals) if (!this.#offer(claim, name)) refused.add(claim);
    let waiting = claims.filter((claim) => refused.has(claim));
    for (let round = 1; waiting.some(({ candidates }) => round < candidates.length); round++) {
      waiting = waiting.filter((claim) => {
        const text = claim.candidates[round];
        return text === undefined || !this.#offer(claim, claim.rule.spell(text));
      });
    }
    for (const claim of waiting) this.#assignNumbered(claim);
  }

  #assignNumbered(claim: Claim): void {
    const stem = claim.rule.spell(claim.candidates[0] ?? "");
    let number = this.#lastNumber.get(stem) ?? 1;
    do number++;
    while (!this.#offer(claim, claim.rule.spell(`${stem}_${number}`)));
    this.#lastNumber.set(stem, number);
  }

  #offer(claim: Claim, name: string | undefined): boolean {
    if (name === undefined || !this.#isFree(name, claim.rule)) return false;
    const companions = claim.rule.companions?.(name);
    if (companions?.some((companion) => !this.#isFree(companion, claim.rule))) return false;
    this.#taken.add(this.#folded(name));
    for (const companion of companions ?? []) this.#taken.add(this.#folded(companion));
    claim.accept(name);
    return true;
  }

  #isFree(name: string, { reserved }: NameRule): boolean {
    return !this.#taken.has(this.#folded(name)) && !this.reserved.includes(name) && !reserved?.includes(name);
  }

  #folded(name: string): string {
    return this.ignoresCase ? name.toLowerCase().replaceAll("_", "") : name;
  }
}

/** 0 if spelling changed nothing, 1 if only the first letter, and 2 otherwise. */
function distanceBetween(text: string, name: string): number {
  if (name === text) return 0;
  return name.slice(1) === text.slice(1) ? 1 : 2;
}
