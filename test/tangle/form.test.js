import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { ROOT } from "../support/run.js";

// The form of the project's own paper.
const appendices = readdirSync(join(ROOT, "appendices"), { recursive: true })
  .filter((name) => name.endsWith(".lit.md"))
  .map((name) => `appendices/${name}`);
const files = ["forscript.lit.md", ...appendices];
const chunks = files.flatMap((file) => {
  const tokens = new MarkdownIt().parse(readFileSync(join(ROOT, file), "utf8"), {});
  return tokens.flatMap(({ type, content, map }, at) => {
    const [name, ...lines] = content.trimEnd().split("\n");
    if (type !== "fence" || !/<<.+>>\+?=/.test(name)) return [];
    const before = tokens.slice(0, at).findLast((token) => token.type !== "fence");
    const between = tokens.slice(tokens.indexOf(before) + 1, at);
    const isExplained =
      before.type !== "heading_close" && !between.some((t) => /^.*<<.+>>\+?=/.test(t.content));
    return [{ place: `${file}:${map[0] + 2}`, lines, isExplained }];
  });
});
const where = (isFaulty) => chunks.filter(isFaulty).map(({ place }) => place);

test("prose stands before every chunk", () => {
  expect(chunks.length).toBeGreaterThan(500);
  expect(where(({ isExplained }) => !isExplained)).toEqual([]);
});

test("no chunk passes 40 lines, and no line the width of the page", () => {
  expect(where(({ lines }) => lines.length > 40)).toEqual([]);
  expect(where(({ lines }) => lines.some((line) => [...line].length > 92))).toEqual([]);
});

test("a caption follows its table, since anywhere else it is woven as plain prose", () => {
  const stray = /(?<!\|\n\n)^Table: .*/gm;
  const found = files.flatMap((file) => readFileSync(join(ROOT, file), "utf8").match(stray) ?? []);
  expect(found).toEqual([]);
});
