import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect } from "vitest";
import { ROOT, run } from "../support/run.js";
import { define, DOCUMENT, extend, fence, tool, write } from "../tangle/literate.js";

export const weave = (folder, options = [], settings = {}) =>
  run([...tool("weave/cli.ts"), ...options, join(folder, DOCUMENT)], settings);

/** Markup of both views, which each must show as it stands. */
export const MARKUP = '#panic("x") $a^2$ @b <c> <script>window.ran=1</script> /* d */ ] = e';
export const LONG = "0123456789".repeat(25);

// The comments give the number of each chunk.
const MAIN = [
  "# Tally: a program that counts\n\n## Abstract\n\nIt counts.\n\n## Counting\n\n",
  "It starts in `<<Add up>>`; see [the helpers](more/help.lit.md#twice-over), ",
  "[the notes](notes.md#limits) and [a site](https://example.org/).\n\n",
  `${MARKUP}\n\n<img src="https://example.org/x.png">\n\n`,
  define(
    // 1
    "file: main.ts",
    'import { double, type Box } from "./help.js";',
    "export function sum(values: number[]): number {",
    "  let total = 0;",
    "  // <<Add up>>",
    "  return total;",
    "}",
    "export function product(values: number[]): Box {",
    "  let total = 1;",
    "  // <<Multiply>>",
    "}",
    "// <<Texts>>",
  ),
  "### Steps\n\n",
  define("Add up", "for (const value of values) {", "  // <<Add one>>", "}"), // 2
  define("Add one", "total += double(value);"), // 3
  define("Multiply", "total *= values.length;", "return { size: total };"), // 4
  define("Texts", 'console.log("double sum total"); // product'), // 5
  extend("Add up", "total -= 1;"), // 6
  extend("Texts", `console.log('${MARKUP}');`, `console.log("${LONG}", "日");`), // 7
  extend("Add up", "total += 1;"), // 8
  "| Name | Size |\n| --- | --: |\n| `sum` | 1 |\n\nTable: The sizes.\n\n",
  "![The bytes.](figure.svg)\n\n",
  fence("ts", "// example", "sum([1, 2]);"),
  `## Filling\n\n${"Words that fill the page. ".repeat(400)}\n\n`,
  "@include [Helpers](more/help.lit.md)\n",
].join("");

const HELP =
  "# Helpers\n\n## Twice over\n\nBack to [the steps](../doc.lit.md#steps).\n\n" +
  define(
    // 9
    "file: help.ts",
    "export interface Box { size: number }",
    "export interface Bag { size: number }",
    "export const double = (n: number): number => 2 * n;",
  ) +
  fence("sh", "# <<file: run.sh>>=", "#!/bin/sh", "if true; then echo 'double'; fi"); // 10

export const SAMPLE = {
  [DOCUMENT]: MAIN,
  "more/help.lit.md": HELP,
  "notes.md": "# Notes\n\n## Limits\n",
  "figure.svg": readFileSync(join(ROOT, "figures/chunk.svg"), "utf8"),
};

/** Weaves the sample once for a test file. The result has its paths once the tests run. */
export function wovenSample(...options) {
  const paths = {};
  beforeAll(() => {
    const folder = write(mkdtempSync(join(tmpdir(), "forscript-")), SAMPLE);
    const base = join(folder, "dist/paper/doc");
    Object.assign(paths, { folder, html: `${base}.html`, pdf: `${base}.pdf` });
    expect(weave(folder, options)).toMatchObject({ status: 0, stderr: "" });
  });
  afterAll(() => rmSync(paths.folder, { recursive: true }));
  return paths;
}
