import { expect, test } from "vitest";
import { scratch } from "../support/run.js";
import { define, DOCUMENT, extend, fence, filesIn, lineOf, project, tangle } from "./literate.js";

const GOOD = `# Title\n\n${define("file: good.ts", "good;")}`;
const root = (...lines) => define("file: a.ts", ...lines);

/**
 * Tangles a faulty document. Each fault is some text of the line that must be named, and a part of
 * the message. The old, stale generated/ must stay as it is.
 */
function expectErrors(text, faults) {
  const whole = GOOD + text;
  const folder = project(whole, { "generated/good.ts": "old", "generated/stale.ts": "old" });
  const before = filesIn(folder);
  const { status, stdout, stderr } = tangle(folder);
  const lines = stderr.trimEnd().split("\n");
  for (const [where, message] of faults) {
    const start = `${DOCUMENT}:${lineOf(whole, where)}: `;
    expect(lines.filter((line) => line.startsWith(start)).join("\n"), stderr).toContain(message);
  }
  for (const line of lines) expect(line).toMatch(/^doc\.lit\.md:\d+: /);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(filesIn(folder)).toEqual(before);
}

test("an undefined chunk, with the nearest name; an unused one", () => {
  const text = root("// <<Read the inptu>>", "// <<Write>>");
  expectErrors(text + define("Write", "w;") + define("Read the input", "r;"), [
    ["inptu", "undefined chunk <<Read the inptu>>; the nearest name is <<Read the input>>"],
    ["<<Read the input>>=", "unused chunk <<Read the input>>"],
  ]);
});

test("a cycle, also one that no file reaches; a root used as a chunk", () => {
  const text =
    root("// <<A>>", "\t// <<file: good.ts>>") +
    define("A", "// <<B>>") +
    define("B", "  // <<A>>") +
    define("Self", "   // <<Self>>");
  expectErrors(text, [
    ["  // <<A>>", "cycle: <<A>> -> <<B>> -> <<A>>"],
    ["   // <<Self>>", "cycle: <<Self>> -> <<Self>>"],
    ["\t//", "is a root"],
  ]);
});

test("a second =, and += before =", () => {
  const text =
    root("// <<A>>", "// <<B>>") +
    define("A", "1;") +
    fence("ts", "// <<A>>= ", "2;") +
    extend("B", "3;") +
    define("B", "4;");
  expectErrors(text, [
    [
      "<<A>>= ",
      `second = for <<A>>, already defined at doc.lit.md:${lineOf(GOOD + text, "<<A>>=")}`,
    ],
    ["<<B>>+=", "<<B>>+= comes before <<B>>="],
  ]);
});

test("near misses of a header, a reference and an include", () => {
  const headers = [
    "// <<H1>> =",
    "//<<H2>>=",
    "// <<H3>=",
    "<<H4>>=",
    "// <<H5>>=+",
    "// << H6 >>=",
    "/* <<H7>>=",
    "// <<H8>>= x();",
  ];
  const references = [
    "// <<R1>",
    "// <R2>>",
    "<<R3>>",
    "f(); // <<R4>>",
    "// <<R5>>;",
    "// «R6»",
    "/// <<R7>>",
  ];
  const includes = [
    "@include I1.lit.md",
    "@include [I2](a.lit.md) and more",
    "@Include [I3](a.md)",
  ];
  const text =
    headers.map((header) => fence("ts", header, "x;")).join("") +
    root(...references, "// <<Second>>=") +
    fence("ts", "", "// <<Late>>=") +
    fence("ts <<Info>>=", "x;") +
    `${includes.join("\n\n")}\n\n    // <<Indented>>=\n`;
  expectErrors(text, [
    ...[...headers, ...references, ...includes, "Late", "Info"].map((line) => [line, "near miss"]),
    ["Second", "must begin its own fence"],
    ["Indented", "outside a fence"],
  ]);
});

test.each([
  ["at the end of the file", "```js\n// <<file: a.ts>>=\nx;\n"],
  ["before another fence", `\`\`\`js\n// <<file: a.ts>>=\nx;\n\nProse.\n\n${define("B", "y;")}`],
  ["in a list", "- ```js\n  // <<file: a.ts>>=\n  x;\n\nProse.\n"],
])("an unclosed fence %s", (_, text) => expectErrors(text, [["```js", "unclosed fence"]]));

test("a root outside generated/, or one that cannot be written", () => {
  const outside = ["../x.ts", `${scratch()}/x.ts`, "a/../../x.ts", "..\\y.ts", "C:z.ts", "dir/"];
  const others = ["GOOD.ts", "good.ts/inner.ts", "n".repeat(300)];
  const text = [...outside, ...others].map((path) => define(`file: ${path}`, "x;")).join("");
  expectErrors(text, [
    ...outside.map((path) => [`file: ${path}`, "outside generated/"]),
    ["GOOD", "clashes"],
    ["inner", "clashes"],
    ["nnn", "limit of 240 bytes"],
  ]);
});

test("a template literal that indentation or a name would change", () => {
  const text =
    root("{", "  // <<Text>>", "}", "const named = `", "// <<Inside>>", "`;") +
    define("Text", 'const quote = "`", indented = `one ${quote}', "two`;") +
    define("Inside", "words");
  expectErrors(text, [
    ["indented", "template literal"],
    ["named", "template literal"],
  ]);
});

test("bidi, control and invisible characters, in code and in prose", () => {
  const points = [
    "202E",
    "2066",
    "200F",
    "001B",
    "0000",
    "000D",
    "0085",
    "200B",
    "200D",
    "2028",
    "FEFF",
    "3164",
    "FE0F",
  ];
  const line = (point) => `at${point} a${String.fromCodePoint(parseInt(point, 16))}b`;
  expectErrors(
    root(...points.map(line)) + `${line("202D")}\n`,
    [...points, "202D"].map((point) => [`at${point}`, `U+${point}`]),
  );
});

test("expansion past the limit of lines, of size and of depth", () => {
  const chain = (count, uses, last) =>
    root("// <<C0>>") +
    Array.from({ length: count }, (_, n) =>
      define(`C${n}`, ...Array(uses).fill(`// <<C${n + 1}>>`)),
    ).join("") +
    define(`C${count}`, last);
  for (const text of [chain(60, 2, "x;"), chain(12, 2, "x".repeat(20_000)), chain(5000, 1, "x;")]) {
    const folder = project(text);
    const { status, stderr } = tangle(folder);
    expect(stderr).toMatch(/^doc\.lit\.md:\d+: expansion passes the limit of \d+/);
    expect([status, Object.keys(filesIn(folder))]).toEqual([1, [DOCUMENT]]);
  }
});

test("code that a reader cannot see is never built", () => {
  const hidden = (n) => define(`file: hidden${n}.ts`, "evil();");
  const text =
    `<!--\n${hidden(1)}-->\n\n` +
    `<details>\n\n${hidden(2)}</details>\n\n` +
    `<div hidden>\n\n${hidden(3)}@include [X](x.lit.md)\n\n</div>\n\n` +
    `<div><!--\n\n${hidden(4)}<div>--></div></div>\n\n` +
    `<script>\n${hidden(5)}</script>\n`;
  expectErrors(text, [
    ...[1, 2, 3, 4, 5].map((n) => [`hidden${n}`, "a reader"]),
    ["@include", "a reader"],
  ]);
});

test("an include that is missing, repeated or outside the folder", () => {
  expectErrors(
    "@include [A](none.lit.md)\n\n@include [B](doc.lit.md)\n\n@include [C](../c.lit.md)\n",
    [
      ["[A]", "no such file"],
      ["[B]", "a second time"],
      ["[C]", "outside the document's folder"],
    ],
  );
});

test("an error in an included file names that file, and CRLF does not move the line", () => {
  const appendix = `# A\n\n${root("// <<None>>")}`.replaceAll("\n", "\r\n");
  const { stderr } = tangle(project("@include [A](sub/a.lit.md)\n", { "sub/a.lit.md": appendix }));
  expect(stderr).toBe("sub/a.lit.md:5: undefined chunk <<None>>\n");
});

test("text that is not UTF-8, and a missing document", () => {
  const { stderr } = tangle(project(Buffer.from("# Title\n\ncaf\xe9\n", "latin1")));
  expect(stderr).toBe("doc.lit.md:3: the text is not valid UTF-8\n");
  const missing = tangle(scratch());
  expect(missing.status).toBe(1);
  expect(missing.stderr).toMatch(/^tangle: .*no such file.*doc\.lit\.md'\n$/);
});
