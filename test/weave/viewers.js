import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { run, which } from "../support/run.js";

/** Gives a function that opens a file in Chromium. One browser serves a test file. */
export function browser() {
  let started;
  afterAll(async () => (await started)?.close());
  return async (file, options = {}) => {
    started ??= chromium.launch({ executablePath: which("chromium") });
    const page = await (
      await started
    ).newPage({ viewport: { width: 1400, height: 900 }, offline: true, ...options });
    onTestFinished(() => page.close());
    page.setDefaultTimeout(120_000);
    const seen = { requests: [], errors: [] };
    page.on("request", (request) => seen.requests.push(request.url()));
    page.on("pageerror", (error) => seen.errors.push(error.message));
    page.on("console", (message) => seen.errors.push(message.text()));
    await page.goto(pathToFileURL(file).href);
    return { page, ...seen };
  };
}

/** The links within a page that lead nowhere, and the anchors that it has twice. */
export function badAnchors(html) {
  const ids = new Set();
  const twice = [...html.matchAll(/<[^<>]* id="([^"]*)"/g)].filter(
    ([, id]) => ids.has(id) || !ids.add(id),
  );
  const dead = [...html.matchAll(/<[^<>]* href="#([^"]*)"/g)].filter(([, id]) => !ids.has(id));
  return [...twice, ...dead].map(([, id]) => id);
}

export const squeezed = (text) => text.replace(/\s+/g, "");

/** The text of each page of a PDF, with single spaces. */
export function pagesOf(pdf) {
  const { stdout } = run(["pdftotext", "-layout", pdf, "-"]);
  return stdout
    .split("\f")
    .slice(0, -1)
    .map((page) => page.replace(/[ \u00a0]+/g, " "));
}

/** The text block ends at 518 pt; punctuation may hang a little beyond it. */
export function expectWithinMargins(pdf) {
  const words = [
    ...run(["pdftotext", "-bbox", pdf, "-"]).stdout.matchAll(/xMax="([\d.]+)".*?>(.*)</g),
  ];
  expect(words.length).toBeGreaterThan(100);
  expect(words.filter(([, right]) => Number(right) > 524).map(([, , word]) => word)).toEqual([]);
}
