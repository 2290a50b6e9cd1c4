import { defineConfig } from "vitest/config";

// `npm test` runs *.test.js. The modes "release" and "soak" run the slow files of those names.
export default defineConfig(({ mode }) => ({
  test: {
    include: [`test/**/*.${mode}.js`],
    globalSetup: "test/support/build.js",
    setupFiles: "test/support/seed.js",
    // Tests wait for conditions; this only ends one whose condition never comes.
    testTimeout: mode === "test" ? 180_000 : 3_600_000,
    hookTimeout: mode === "test" ? 180_000 : 900_000,
    maxWorkers: mode === "test" ? 2 : 1,
  },
}));
