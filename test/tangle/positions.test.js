import { copyFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, run, scratch } from "../support/run.js";
import { define, tool, write } from "./literate.js";

const MAIN =
  "# Title\n\n" +
  define("file: cli/main.ts", "export function main(): void {", "  // <<Step>>", "}") +
  define("file: index.ts", "export {};") +
  "@include [Steps](appendices/steps.lit.md)\n";

/** A tangled project with this one's configuration. The step stands on line 5 of the appendix. */
function projectWith(step) {
  const appendix = `# Steps\n\n${define("Step", step)}`;
  const folder = write(scratch(), {
    "forscript.lit.md": MAIN,
    "appendices/steps.lit.md": appendix,
  });
  for (const file of ["package.json", "tsconfig.json", "tsconfig.build.json", "eslint.config.js"]) {
    copyFileSync(join(ROOT, file), join(folder, file));
  }
  symlinkSync(join(ROOT, "tools"), join(folder, "tools"));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  const use = (script, ...args) => run([...tool(script), ...args], { cwd: folder });
  expect(use("tangle/cli.ts").status).toBe(0);
  return { folder, use };
}

test("type errors point to the line and column in the source", () => {
  const { folder, use } = projectWith('const count: number = "one";');
  for (const script of ["tools/typecheck.ts", "tools/build.ts"]) {
    const { status, stderr } = use(script);
    expect(stderr).toMatch(/^appendices\/steps\.lit\.md:5:7: error TS2322/);
    expect(status).toBe(1);
  }
  // A file that has drifted has no true place in the source.
  write(folder, { "generated/cli/main.ts": '\nexport const count: number = "one";\n' });
  expect(use("tools/typecheck.ts").stderr).toMatch(/drifted.*\ngenerated\/cli\/main\.ts:2:14: /);
});

test("the bundler's syntax errors point to the source", () => {
  const { status, stderr } = projectWith("const = 1;").use("tools/build.ts", "--quick");
  expect(stderr).toMatch(/^appendices\/steps\.lit\.md:5:7: /);
  expect(status).toBe(1);
});

test("the linter's errors point to the source", () => {
  const { status, stderr } = projectWith("if (process.pid == 1) return;").use(
    "tools/lint.ts",
    "generated",
  );
  expect(stderr).toMatch(/^appendices\/steps\.lit\.md:5:17: .*\(eqeqeq\)\n$/);
  expect(status).toBe(1);
});
