import { spawnSync } from "node:child_process";
import { describe, it } from "vitest";

function isInstalled(program: string) {
  return spawnSync("sh", ["-c", 'command -v "$0"', program]).status === 0;
}

/** Tests that need other programs: skipped by name where one is missing, and a failure under CI=true. */
export function describeWith(programs: string[], title: string, tests: () => void) {
  const missing = programs.filter((program) => !isInstalled(program));
  if (missing.length === 0) {
    describe(title, tests);
    return;
  }
  const name = `${title} (needs ${missing.join(", ")})`;
  it.skipIf(process.env.CI !== "true")(name, () => {
    throw new Error(`${missing.join(", ")} must be installed for CI: see .ci/run`);
  });
}
