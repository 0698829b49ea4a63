// V8 is tuned for programs that run for long. A command that ends within seconds is better off with less of that.

let mayChangeFlags = false;

/** V8's flags belong to the whole process, so only a program that owns its process calls this. The library does not. */
export function allowEngineFlags(): void {
  mayChangeFlags = true;
}

/** WebAssembly that `compile` loads is never optimised, where that is allowed. */
export function withBaselineCompiler<Result>(compile: () => Promise<Result>): Promise<Result> {
  // A module keeps the kind of tiering that was set when it was compiled. The second flag only matters without it.
  return withFlags("--no-wasm-dynamic-tiering --no-wasm-tier-up", "--wasm-dynamic-tiering", compile);
}

/**
 * For one pass over a great deal of data, in which hundreds of functions grow hot at once. With inlining, most would
 * still be waiting for the compiler when the pass ends.
 */
export function withQuickOptimiser<Result>(pass: () => Promise<Result>): Promise<Result> {
  return withFlags("--no-turbo-inlining", "--turbo-inlining", pass);
}

async function withFlags<Result>(during: string, after: string, work: () => Promise<Result>): Promise<Result> {
  if (!mayChangeFlags) return work();
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString(during);
  try {
    return await work();
  } finally {
    setFlagsFromString(after);
  }
}
