#!/usr/bin/env node
import { allowEngineFlags } from "../engine-flags.js";
import { codeOf } from "../errors.js";
import { main } from "./main.js";

// A reader that has seen enough, as `head` has, is no error. A full disk is.
process.stdout.on("error", (error) => {
  if (codeOf(error) === "EPIPE") return;
  process.stderr.write(`The output cannot be written (${codeOf(error)}).\n`);
  process.exit(2);
});
// There is nowhere left to report this.
process.stderr.on("error", () => undefined);

allowEngineFlags();
process.exitCode = await main(process.argv.slice(2));
