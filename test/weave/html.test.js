/* global document, window, getComputedStyle */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { testWith } from "../support/run.js";
import { LONG, MARKUP, wovenSample } from "./sample.js";
import { badAnchors, browser } from "./viewers.js";

const sample = wovenSample("--html");
const open = browser();
const inChromium = testWith("chromium");

const texts = async (page, selector) =>
  (await page.locator(selector).allTextContents()).map((text) => text.replace(/\s+/g, " ").trim());

test("every link within the page leads to one place", () => {
  expect(badAnchors(readFileSync(sample.html, "utf8"))).toEqual([]);
});

inChromium("it loads nothing, and shows markup in the source as text", async () => {
  const { page, requests, errors } = await open(sample.html);
  expect(requests.filter((url) => !url.startsWith("data:"))).toEqual([page.url()]);
  expect(errors).toEqual([]);
  expect(await texts(page, "main > p")).toContain(MARKUP);
  expect(await page.textContent("#chunk-7 .code")).toContain(MARKUP);
  expect(await texts(page, ".example pre")).toContain('<img src="https://example.org/x.png">');
  expect(await page.evaluate(() => [window.ran, document.scripts.length])).toEqual([undefined, 1]);
});

inChromium("it has a title, an abstract, numbered sections, tables and figures", async () => {
  const { page } = await open(sample.html);
  expect(await texts(page, "h1")).toEqual(["Tally: a program that counts"]);
  expect(await texts(page, "#abstract p")).toEqual(["It counts."]);
  expect(await texts(page, "nav li > a")).toEqual([
    ...["1 Counting", "1.1 Steps", "2 Filling", "A Helpers", "A.1 Twice over"],
    ...["Index of files", "Index of chunks", "Index of identifiers", "The digest of the program"],
  ]);
  expect(await texts(page, "caption")).toEqual(["Table 1. The sizes."]);
  expect(await texts(page, "img + figcaption")).toEqual(["Figure 1. The bytes."]);
  expect(await page.evaluate(() => document.images[0].naturalWidth)).toBe(640);
  expect(await texts(page, ".example")).toContain("not part of the programsum([1, 2]);");
  expect((await texts(page, "main > p"))[0]).toBe(
    "It starts in ⟨Add up 2⟩; see the helpers (§A.1), the notes (notes.md) and a site.",
  );
  const links = page.locator("main > p").first().locator("a");
  expect(await links.evaluateAll((all) => all.map((a) => a.getAttribute("href")))).toEqual([
    "#chunk-2",
    "#section-twice-over",
    "https://example.org/",
  ]);
});

inChromium("a header gives the number, the users, the neighbours and the lines", async () => {
  const { page } = await open(sample.html);
  expect(await texts(page, ".chunk > header")).toEqual([
    "1 ⟨file: main.ts 1⟩≡ main.ts:2–23",
    "2 ⟨Add up 2⟩≡ used in 1 · next 6 · main.ts:6–9",
    "3 ⟨Add one 3⟩≡ used in 2 · main.ts:8",
    "4 ⟨Multiply 4⟩≡ used in 1 · main.ts:17–18",
    "5 ⟨Texts 5⟩≡ used in 1 · next 7 · main.ts:21",
    "6 ⟨Add up 2⟩+≡ used in 1 · previous 2 · next 8 · main.ts:10",
    "7 ⟨Texts 5⟩+≡ used in 1 · previous 5 · main.ts:22–23",
    "8 ⟨Add up 2⟩+≡ used in 1 · previous 6 · main.ts:11",
    "9 ⟨file: help.ts 9⟩≡ help.ts:2–4",
    "10 ⟨file: run.sh 10⟩≡ run.sh:1–3",
  ]);
});

inChromium("notes and the index follow symbols, not spelling", async () => {
  const { page } = await open(sample.html);
  expect(await texts(page, "#chunk-3 footer p")).toEqual(["Uses double 9, total 1, value 2."]);
  // These words stand only in a string and a comment.
  expect(await texts(page, "#chunk-5 footer p")).toEqual([]);
  const index = await texts(page, "#identifiers ~ .index li");
  expect(index.filter((entry) => /^(double|size|total) /.test(entry))).toEqual([
    "double constant in help.ts 9; used in 3",
    "size field of Box 9; used in 4",
    "size field of Bag 9",
    "total local in sum 1; used in 3, 6, 8",
    "total local in product 1; used in 4",
  ]);
  expect(await texts(page, "#chunks + p + .index li")).toContain(
    "⟨Add up 2⟩; continued in 6, 8; used in 1",
  );
  expect(await texts(page, "#files + p + .table tr:nth-child(2) td")).toEqual([
    "main.ts",
    "23",
    "1",
    "2–8",
  ]);
});

inChromium("without scripts, identifiers lead to their definitions", async () => {
  const { page } = await open(sample.html, { javaScriptEnabled: false });
  const definitionOf = async (chunk, name) => {
    await page.locator(`#chunk-${chunk} .code a`, { hasText: name }).first().click();
    return (await page.locator(":target").locator("..").textContent()).trim();
  };
  expect(await definitionOf(3, "total")).toBe("let total = 0;");
  expect(await definitionOf(4, "total")).toBe("let total = 1;");
  expect(await definitionOf(3, "double")).toMatch(/^export const double/);
  expect(await texts(page, "#chunk-10 :is(.k, .s)")).toEqual(["if", "then", "'double'", "fi"]);
});

for (const javaScriptEnabled of [true, false]) {
  inChromium(
    `a reference expands in place, scripts ${javaScriptEnabled ? "on" : "off"}`,
    async () => {
      const { page } = await open(sample.html, { javaScriptEnabled });
      const shown = () => page.innerText("#chunk-1");
      const toggle = (name) => page.locator("#chunk-1 summary", { hasText: name }).click();
      expect(await shown()).not.toContain("total -= 1");
      await toggle("Add up");
      await expect
        .poll(shown, { timeout: 120_000 })
        .toMatch(/for \(const[^]*total -= 1;\s+total \+= 1;/);
      if (!javaScriptEnabled) return;
      await toggle("Add one");
      await expect.poll(shown, { timeout: 120_000 }).toContain("total += double(value);");
      expect(badAnchors(await page.content())).toEqual([]);
    },
  );
}

inChromium("the contents are a sidebar that follows the reader", async () => {
  const { page } = await open(sample.html);
  await page.click("nav >> text=Filling");
  await page.waitForSelector("nav [aria-current][href='#section-filling']");
  const [nav, main] = [
    await page.locator("nav").boundingBox(),
    await page.locator("main").boundingBox(),
  ];
  expect(nav.y).toBe(0);
  expect(nav.x + nav.width).toBeLessThan(main.x);
});

inChromium("all text has contrast, in light and in dark", async () => {
  const luminance = (colour) => {
    const [r, g, b] = colour.match(/\d+/g).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  for (const colorScheme of ["light", "dark"]) {
    const { page } = await open(sample.html, { colorScheme });
    const [ground, ...inks] = await page.evaluate(() => [
      getComputedStyle(document.querySelector(".code")).backgroundColor,
      ...new Set([...document.querySelectorAll("main *")].map((e) => getComputedStyle(e).color)),
    ]);
    expect(inks.length).toBeGreaterThanOrEqual(6);
    for (const ink of inks) {
      const ratio = luminance(ground) / luminance(ink);
      expect(colorScheme === "light" ? ratio : 1 / ratio, ink).toBeGreaterThan(4.5);
    }
  }
});

inChromium("at a phone's width, no line is cut off", async () => {
  const { page } = await open(sample.html, { viewport: { width: 340, height: 700 } });
  expect(await page.innerText("#chunk-7")).toContain(LONG);
  const wide = await page.evaluate(() =>
    [...document.querySelectorAll("html, .code, pre, p, header")]
      .filter((e) => e.scrollWidth > e.clientWidth)
      .map((e) => e.outerHTML.slice(0, 80)),
  );
  expect(wide).toEqual([]);
});
