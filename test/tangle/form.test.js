import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Linter } from "eslint";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { tangle } from "../../tangle/program.ts";
import { noImportCircle } from "../../tools/import-circles.js";
import { ROOT, scratch } from "../support/run.js";
import { write } from "./literate.js";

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

const program = tangle(join(ROOT, "forscript.lit.md"));
const folderOf = (path) => /^(\w+)\//.exec(path.replace(/^appendices\//, ""))?.[1];

test("a file is defined in the appendix of its own folder, or in the main file", () => {
  const strays = program.files.filter(({ path, lines: [, { file }] }) => {
    return file !== "forscript.lit.md" && folderOf(file) !== folderOf(path);
  });
  expect(strays.map(({ path }) => path)).toEqual([]);
});

test("each folder's chapter has a figure and its terms before its first chunk", () => {
  const lacking = [...new Set(appendices.map(folderOf))].filter(Boolean).filter((folder) => {
    const text = readFileSync(join(ROOT, "appendices", folder, "index.lit.md"), "utf8");
    const [opening] = text.split(/^\S+ <<.+>>=/m);
    return !/^!\[/m.test(opening) || !/^\| Term +\| Meaning +\|$/m.test(opening);
  });
  expect(lacking).toEqual([]);
});

test("no two types or classes have one name", () => {
  const declaration = /^(?:export )?(?:abstract )?(?:class|interface|type) (\w+)/gm;
  const names = program.files.flatMap(({ text }) =>
    [...text.matchAll(declaration)].map((m) => m[1]),
  );
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});

test("the linter names an import circle, and only a circle", () => {
  const folder = write(scratch(), {
    "a.ts": 'import "./b.js";\nimport "./leaf.js";\n',
    "b.ts": 'export type {\n  C,\n} from "./c.js";\n',
    "c.ts": 'import { a } from "./a.js";\n',
    "leaf.ts": 'await import("./a.js");\n',
  });
  const rules = { circle: noImportCircle };
  const config = { files: ["*.ts"], plugins: { own: { rules } }, rules: { "own/circle": "error" } };
  const file = join(folder, "a.ts");
  const found = new Linter({ cwd: folder }).verify(readFileSync(file, "utf8"), [config], file);
  expect(found.map(({ message }) => message)).toEqual([
    "import circle: a.ts -> b.ts -> c.ts -> a.ts",
  ]);
});
