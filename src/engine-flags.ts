// V8 is tuned for programs that run for long. A command that ends within seconds is better off with less of that.

let mayChangeFlags = false;

/** V8's flags belong to the whole process, so only a program that owns its process calls this. The library does not. */
export function allowEngineFlags(): void {
  mayChangeFlags = true;
}

/**
 * By default, ten lines are enough for V8 to start optimising a parser. That takes a third of a second, and the process
 * cannot exit before it is done. With this budget it takes some hundreds of lines.
 */
export function delayWasmOptimiser(): void {
  setFlags("--wasm-tiering-budget=100000000");
}

/** WebAssembly that `compile` loads is never optimised, where that is allowed. */
export function withBaselineCompiler<Result>(compile: () => Promise<Result>): Promise<Result> {
  // A module keeps the kind of tiering that was set when it was compiled. The second flag only matters without it.
  return withFlags("--no-wasm-dynamic-tiering --no-wasm-tier-up", "--wasm-dynamic-tiering", compile);
}

/**
 * For one pass over a great deal of data, in which hundreds of functions grow hot at once and most objects stay alive.
 * With inlining, most functions would still be waiting for the compiler when the pass ends. The young heap grows in one
 * step, so that the objects are not copied at each of four.
 */
export function withOnePassTuning<Result>(pass: () => Promise<Result>): Promise<Result> {
  const during = "--no-turbo-inlining --semi-space-growth-factor=16";
  return withFlags(during, "--turbo-inlining --semi-space-growth-factor=2", pass);
}

async function withFlags<Result>(during: string, after: string, work: () => Promise<Result>): Promise<Result> {
  setFlags(during);
  try {
    return await work();
  } finally {
    setFlags(after);
  }
}

function setFlags(flags: string): void {
  // An import would make every command load this module.
  if (mayChangeFlags) process.getBuiltinModule("node:v8").setFlagsFromString(flags);
}
