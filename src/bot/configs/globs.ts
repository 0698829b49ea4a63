import { CONFIG_PATH } from "../../recipe/reading/config-paths.js";
import { globTest } from "../../workspace/globs.js";
import { withTimeLimit } from "../../workspace/time-limit.js";

const TIME_LIMIT_MS = 2000;

/** Globs from a config are matched on the worker's own thread, which a slow one must not hold up. */
export function matchesAny(globs: readonly string[], paths: readonly string[]): boolean {
  return globs.length > 0 && withTimeLimit(CONFIG_PATH, () => paths.some(globTest(globs)), TIME_LIMIT_MS);
}

/** GitHub ignores case in the names of repositories. */
export function matchesName(globs: readonly string[], name: string): boolean {
  return matchesAny(
    globs.map((glob) => glob.toLowerCase()),
    [name.toLowerCase()],
  );
}
