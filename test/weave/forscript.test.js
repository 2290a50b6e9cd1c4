import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { LAYERS } from "../../eslint.config.js";
import { forscript, ROOT, run, scratch, testWith } from "../support/run.js";
import { generated, tool } from "../tangle/literate.js";
import { badAnchors, expectWithinMargins, pagesOf, squeezed } from "./viewers.js";

// The project's own paper.
const PDF = join(ROOT, "dist/paper/forscript.pdf");
const PATIENCE = 900_000;
let html, closing, digest;

const textOf = (markup) =>
  markup
    .replace(/<[^>]*>/g, "")
    .replace(/&(lt|gt|quot|amp);/g, (_, name) => ({ lt: "<", gt: ">", quot: '"', amp: "&" })[name]);

beforeAll(() => {
  expect(run(tool("weave/cli.ts"), { cwd: ROOT, timeout: PATIENCE })).toMatchObject({
    status: 0,
    stderr: "",
  });
  html = readFileSync(join(ROOT, "dist/paper/forscript.html"), "utf8");
  closing = html.slice(html.indexOf('<h2 id="digest">'));
  digest = /Digest of the program<\/td><td><code>(\w{64})</.exec(closing)[1];
}, PATIENCE);

/** The generated lines, less the chunk names, which the paper sets in its own way. */
const codeLines = () =>
  Object.values(generated(ROOT))
    .flatMap((text) => text.split("\n"))
    .filter((line) => !/^\s*\S+ <<.+>>/.test(line));

test("the paper, --version and a transcript give one digest", () => {
  expect(forscript(["--version"]).stdout).toContain(digest);
  const file = join(scratch(), "transcript");
  forscript(["-q", "-c", "true", file]);
  expect(readFileSync(file, "latin1")).toContain(`digest=${digest}\0`);
  expect(forscript(["info", file]).stdout).toContain(digest);
});

test("the closing table gives the hash of each file", () => {
  const rows = [...closing.matchAll(/<td>(\S+)<\/td><td><code>(\w{64})</g)];
  for (const [, path, hash] of rows) {
    expect(
      createHash("sha256")
        .update(readFileSync(join(ROOT, path)))
        .digest("hex"),
      path,
    ).toBe(hash);
  }
  const wanted = Object.keys(generated(ROOT)).map((path) => `generated/${path}`);
  expect(rows.map(([, path]) => path)).toEqual(
    expect.arrayContaining(["forscript.lit.md", ...wanted]),
  );
  expect(textOf(closing)).toMatch(/does not cover:[^]*Node[^]*dependencies[^]*dishonest host/);
});

testWith(
  "find",
  "xargs",
  "sha256sum",
)("the printed command gives the digest", () => {
  const command = textOf(/<pre>.*?<\/pre>/s.exec(closing)[0]);
  expect(run(["sh", "-c", command], { cwd: ROOT }).stdout).toBe(`${digest}  -\n`);
});

test("the HTML has every generated line, and no dead link", () => {
  const chunks = html.replace(/<noscript>.*?<\/noscript>/gs, "").replaceAll("<pre>", "\n");
  const shown = new Set(
    textOf(chunks)
      .split("\n")
      .map((line) => line.trim()),
  );
  expect(codeLines().filter((line) => !shown.has(line.trim()))).toEqual([]);
  expect(badAnchors(html)).toEqual([]);
});

testWith("pdftotext")("the PDF has every generated line, within the margins", () => {
  // A folded line may run over a page's foot and the next one's head.
  const bodies = pagesOf(PDF).map((page) =>
    page.replace(/^.*chunks? [\d–]+\n|.*Page \d+ of \d+\n/gm, ""),
  );
  const text = squeezed(bodies.join(""));
  const lines = new Set(bodies.join("").split("\n").map(squeezed));
  const ascii = codeLines()
    .map(squeezed)
    .filter((line) => /^\p{ASCII}*$/u.test(line));
  expect(ascii.filter((line) => !lines.has(line) && !text.includes(line))).toEqual([]);
  expect(text).toContain(digest);
  expectWithinMargins(PDF);
});

test("the table of folders allows what the linter allows, and has every folder", () => {
  const source = readFileSync(join(ROOT, "forscript.lit.md"), "utf8");
  const table = source.slice(source.indexOf("### Folders"), source.indexOf("Table: The folders"));
  const rows = [...table.matchAll(/^\| `(\w+)` +\|.*\|(.*)\|$/gm)];
  const printed = rows.map(([, folder, imports]) => [folder, imports.match(/\w+(?=`)/g) ?? []]);
  expect(Object.fromEntries(printed)).toEqual({ ...LAYERS, cli: [] });
  const folders = Object.keys(generated(ROOT)).flatMap((path) => /^\w+(?=\/)/.exec(path) ?? []);
  expect(new Set(folders)).toEqual(new Set(printed.map(([folder]) => folder)));
});
