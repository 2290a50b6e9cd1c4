import { defineConfig } from "vitest/config";

// `npm test` runs *.test.js, and the recorder's tests once more through node-pty.
// The modes "release" and "soak" run the slow files of those names.
export default defineConfig(({ mode }) => {
  const project = (name, include, env) => ({
    test: {
      name,
      include: [include],
      env,
      setupFiles: "test/support/seed.js",
      // Tests wait for conditions; this only ends one whose condition never comes.
      testTimeout: mode === "test" ? 180_000 : 3_600_000,
      hookTimeout: mode === "test" ? 180_000 : 900_000,
    },
  });
  return {
    test: {
      globalSetup: "test/support/build.js",
      maxWorkers: mode === "test" ? 2 : 1,
      projects: [
        project("all", `test/**/*.${mode}.js`, { ROUTE: "native" }),
        project("node-pty", `test/record/*.${mode}.js`, { ROUTE: "node-pty" }),
      ],
    },
  };
});
