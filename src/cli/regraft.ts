#!/usr/bin/env node
import { allowEngineFlags } from "../engine-flags.js";
import { codeOf } from "../errors.js";
import { main } from "./main.js";

for (const stream of [process.stdout, process.stderr]) {
  // A reader that has seen enough, as `head` has, is no error.
  stream.on("error", (error) => {
    if (codeOf(error) !== "EPIPE") throw error;
  });
}

allowEngineFlags();
process.exitCode = await main(process.argv.slice(2));
