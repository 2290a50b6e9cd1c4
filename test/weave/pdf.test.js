import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run, scratch, testWith } from "../support/run.js";
import { write } from "../tangle/literate.js";
import { LONG, MARKUP, SAMPLE, weave, wovenSample } from "./sample.js";
import { expectWithinMargins, pagesOf, squeezed } from "./viewers.js";

const sample = wovenSample();
const withPoppler = testWith("pdftotext", "pdftohtml");

withPoppler("pages have running heads and say page x of y", () => {
  const pages = pagesOf(sample.pdf);
  pages.forEach((page, index) => expect(page).toContain(`Page ${index + 1} of ${pages.length}`));
  const continued = pages.filter((page) => page.includes("Words that fill")).at(-1);
  expect(continued.trim()).toMatch(/^2 Filling\n/);
});

withPoppler("the contents and the indexes give the right pages", () => {
  const pages = pagesOf(sample.pdf);
  const pageOf = (text) => pages.findIndex((page) => squeezed(page).includes(squeezed(text))) + 1;
  const helpers = pageOf("export const double");
  expect(pages[1]).toMatch(new RegExp(`A\\.1 Twice over[ .]*${helpers}\\n`));
  expect(pages[1]).toContain(`2 Filling ${pageOf("Words that fill")}\n`);
  expect(pageOf(`double constant in help.ts 9 (p. ${helpers}); used in 3`)).toBeGreaterThan(
    helpers,
  );
  expect(pageOf(`⟨Add one 3⟩ (p. ${pageOf("total += double")}); used in 2`)).toBeGreaterThan(
    helpers,
  );
  expect(pageOf(`help.ts 4 9 (p. ${helpers})`)).toBeGreaterThan(helpers);
});

withPoppler("it has bookmarks, and references are links", () => {
  const { stdout } = run(["pdftohtml", "-xml", "-i", "-stdout", sample.pdf]);
  const bookmarks = [...stdout.matchAll(/<item page="\d+">(.*?)</g)].map(([, title]) => title);
  expect(bookmarks).toEqual(expect.arrayContaining(["1.1 Steps", "A Helpers", "Index of chunks"]));
  expect(stdout).toMatch(/<a href="[^"]*#\d+">(<i>)?Multiply/);
  expect(stdout).toContain('<a href="https://example.org/">');
});

withPoppler("chunks have the numbers, headers and notes of the HTML", () => {
  const text = squeezed(pagesOf(sample.pdf).join(""));
  const html = readFileSync(sample.html, "utf8");
  const parts = [...html.matchAll(/<(header|footer)>(.*?)<\/\1>/g)];
  expect(parts.length).toBeGreaterThan(15);
  for (const [, , part] of parts) expect(text).toContain(squeezed(part.replace(/<.*?>/g, "")));
});

withPoppler("source text is text, and none is lost or in the margin", () => {
  const text = squeezed(pagesOf(sample.pdf).join(""));
  expect(text.split(squeezed(MARKUP))).toHaveLength(3);
  expect(text).toContain(`console.log("${LONG}","⟦U+65E5⟧");`);
  expect(text).toContain("Figure1.Thebytes.");
  expectWithinMargins(sample.pdf);
});

test("the same source gives the same bytes, in another folder, zone, locale and line ending", () => {
  const files = Object.entries(SAMPLE).map(([path, text]) => [path, text.replaceAll("\n", "\r\n")]);
  const folder = write(scratch(), Object.fromEntries(files));
  expect(
    weave(folder, [], { cwd: folder, env: { TZ: "Asia/Tokyo", LANG: "sv_SE.UTF-8" } }).status,
  ).toBe(0);
  for (const format of ["html", "pdf"]) {
    const bytes = readFileSync(join(folder, `dist/paper/doc.${format}`));
    expect(bytes.equals(readFileSync(sample[format])), format).toBe(true);
  }
  expect(readFileSync(sample.pdf, "latin1")).not.toMatch(/CreationDate|CreateDate/);
});
