// With each real language server, renames a method across a real project, then builds that and runs its tests.
//
//   npm run bench -- language-servers [--server jdtls]...
//   npm run bench -- language-servers --launchers       prints a folder to put on the PATH for `refactor --lsp auto`

import path from "node:path";
import { parseArgs } from "node:util";
import { withScratchFolder } from "../../src/workspace/scratch.js";
import { printTable } from "../support/measure.js";
import { runCheck } from "./check.js";
import { launchers } from "./install.js";
import { RENAMES } from "./projects.js";
import { SAMPLES } from "./samples.js";

const { values } = parseArgs({
  options: { server: { type: "string", multiple: true }, launchers: { type: "boolean" } },
});

if (values.launchers) {
  console.log(launchers());
} else {
  process.env.PATH = `${launchers()}${path.delimiter}${process.env.PATH}`;
  const rows: string[][] = [];
  for (const check of [...RENAMES, ...SAMPLES].filter(({ server }) => values.server?.includes(server) ?? true)) {
    const { result, passes } = await withScratchFolder((folder) => runCheck(check, folder));
    rows.push([check.server, check.project.name, result, passes ? "pass" : "FAIL"]);
    if (!passes) process.exitCode = 1;
  }
  printTable(["Server", "Project", "Result", "Check"], rows);
}
