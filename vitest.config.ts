import { defineConfig } from "vitest/config";

const FIXTURES = ["**/fixtures/**", "**/node_modules/**"];
/** These load most of the source and many grammars. Sharing a process between their files nearly halves their cost. */
const ENGINE_TESTS = "test/{match,merge,recipe,refactor,sdk}/**/*.test.ts";

export default defineConfig({
  test: {
    // Tests start real compilers and servers. The limits only catch a hang; they do not measure speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Optimising the big grammars in the background costs more than it saves in a short run.
    execArgv: ["--liftoff-only"],
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: {
          name: "engine",
          include: [ENGINE_TESTS],
          exclude: FIXTURES,
          isolate: false,
          restoreMocks: true,
          unstubEnvs: true,
        },
      },
      {
        extends: true,
        test: { name: "product", include: ["test/**/*.test.ts"], exclude: [ENGINE_TESTS, ...FIXTURES] },
      },
    ],
  },
});
