import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts", "tests-mzn/**/*.test.ts"],
    // Only there to end a hang: no test is timed.
    testTimeout: 120_000 * Math.max(1, Number(process.env.KALIS_CAMPAIGN ?? 1)),
    hookTimeout: 120_000,
    isolate: false,
  },
});
