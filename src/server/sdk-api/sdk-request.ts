import { posix } from "node:path";
import type { Place } from "../../bot/isolation/isolation.js";
import { InputError } from "../../errors.js";
import { type RawOptions, resolveOptions } from "../../recipe/arguments/step-options.js";
import type { Recipe } from "../../recipe/recipe.js";
import { step } from "../../recipe/steps/sdk.js";
import { didYouMean } from "../../spelling.js";
import type { Options } from "./kept-options.js";
import type { Part } from "./upload.js";

/** The uploaded spec is given to the step as if it were another repository's, which keeps it out of the SDK. */
const SPEC_ORIGIN = "request/spec:";
/** The step's options that a caller may give. `format` is not one: it is a command. */
const SHAPING_OPTIONS = ["package", "methods", "types", "skip", "pagination"];
const OTHER_OPTIONS = ["language", "name", "on-conflict"];
const REPEATABLE_PARTS = ["spec", "skip"];
/** What curl sends for `-F spec=openapi.yaml`, with no `@`. */
const MERE_PATH = /^[\w./-]+$/;

export const GENERATE_PARTS = ["spec", "language", "name", ...SHAPING_OPTIONS];
export const UPDATE_PARTS = ["spec", "sdk", "on-conflict", ...SHAPING_OPTIONS];

/** A request's parts, as a recipe of one `sdk` step. */
export class SdkRequest {
  /** The main file comes first. */
  readonly #specFiles: ReadonlyMap<string, Buffer>;

  constructor(
    private readonly parts: readonly Part[],
    allowed: readonly string[],
  ) {
    for (const { name } of parts) this.#assertExpected(name, allowed);
    this.file("spec");
    const pathOf = ({ filename }: Part): string => posix.normalize(`/${filename || "spec"}`).slice(1);
    this.#specFiles = new Map(this.#named("spec").map((part) => [pathOf(part), part.bytes]));
    if (this.#specFiles.size < this.#named("spec").length) {
      throw new InputError("Two parts of the spec have the same file name.", {
        remedy: "Give each the path that `$ref` uses.",
      });
    }
  }

  readonly readRepositoryFile: Place["readRepositoryFile"] = async (_repository, path) => this.#specFiles.get(path);

  file(name: string): Buffer {
    const [part] = this.#named(name);
    const remedy = `With curl, add -F ${name}=@FILE.`;
    if (!part) throw new InputError(`The part "${name}" is missing.`, { remedy });
    if (!part.filename && MERE_PATH.test(part.bytes.toString())) {
      throw new InputError(`The part "${name}" holds the name of a file, and not its content.`, { remedy });
    }
    return part.bytes;
  }

  /** The options that shape the SDK: those that are given, and else those of `before`. An empty part unsets one. */
  shapingOptions(before: Options = {}): Options {
    const entries = SHAPING_OPTIONS.flatMap((name) => {
      const value = this.#named(name).length > 0 ? this.#valueOf(name) : before[name];
      return value?.length ? [[name, value] as const] : [];
    });
    return Object.fromEntries(entries);
  }

  recipe(known: RawOptions): Recipe {
    const given = Object.fromEntries(OTHER_OPTIONS.map((name) => [name, this.#valueOf(name)]));
    const [mainFile] = this.#specFiles.keys();
    const options = { ...given, spec: SPEC_ORIGIN + mainFile, ...known };
    const door = { locate: () => undefined, spell: (key: string): string => `"${key}"` };
    return { name: step.name, steps: [{ step: step.name, options: resolveOptions(step, options, door), filters: [] }] };
  }

  #assertExpected(name: string, allowed: readonly string[]): void {
    if (!allowed.includes(name)) {
      throw new InputError(`There is no part "${name}".`, { remedy: didYouMean(name, allowed) });
    }
    if (!REPEATABLE_PARTS.includes(name) && this.#named(name).length > 1) {
      throw new InputError(`The part "${name}" is given twice.`);
    }
  }

  #valueOf(name: string): string | string[] | undefined {
    const texts = this.#named(name).map(({ bytes }) => bytes.toString());
    return REPEATABLE_PARTS.includes(name) ? texts.filter((text) => text !== "") : texts[0];
  }

  #named(name: string): Part[] {
    return this.parts.filter((part) => part.name === name);
  }
}

/** Messages name a spec's files as the caller did. */
export function withCallersPaths(message: string): string {
  return message.replaceAll(SPEC_ORIGIN, "");
}
