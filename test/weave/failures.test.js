import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tangle as programOf } from "../../tangle/program.js";
import { checkPrinted } from "../../weave/coverage.js";
import { define, DOCUMENT, lineOf, project, tangle, write } from "../tangle/literate.js";
import { weave } from "./sample.js";

const CODE = define("file: a.sh", "// <<Say hello>>") + define("Say hello", "echo one", "echo two");

function errorsOf(folder) {
  const { status, stderr } = weave(folder);
  expect(status).toBe(1);
  expect(existsSync(join(folder, "dist"))).toBe(false);
  return stderr.trimEnd().split("\n");
}

test("each broken link is named with its line, and nothing is written", () => {
  const broken = {
    "[a](#the-strat)": "no such heading in doc.lit.md; the nearest is #the-start",
    "[b](b.lit.md#none)": "no such heading in b.lit.md",
    "[c](docs/none.md)": "there is no file docs/none.md",
    "[d](notes.md#none)": "no such heading in notes.md",
    "`<<Say helo>>`": "no such chunk; the nearest is <<Say hello>>",
    "![e](none.svg)": "there is no file none.svg",
    "[words][label]": "no such label",
    "[f]()": "it has no target",
  };
  const sound = "[g](#the-start-1) [h](b.lit.md) [i](generated/a.sh) [j](my%20notes.txt) a[i][j]";
  const text =
    `# Title\n\n## The start\n\n## The start\n\n${sound}\n${Object.keys(broken).join("\n")}\n\n` +
    `${CODE}@include [B](b.lit.md)\n`;
  const others = { "b.lit.md": "# B\n", "notes.md": "# Notes\n", "my notes.txt": "" };
  const errors = errorsOf(project(text, others));
  expect(errors).toHaveLength(Object.keys(broken).length);
  for (const [link, why] of Object.entries(broken)) {
    expect(errors.find((line) => line.startsWith(`${DOCUMENT}:${lineOf(text, link)}: `))).toContain(
      why,
    );
  }
});

test("generated code that is not in the paper is an error", () => {
  const folder = project(CODE);
  tangle(folder);
  appendFileSync(join(folder, "generated/a.sh"), "echo three\n");
  write(folder, { "generated/b.sh": "echo four\n" });
  expect(errorsOf(folder).sort()).toEqual([
    "generated/a.sh:5: this line is not in the paper; run `npm run tangle`",
    "generated/b.sh:1: this file is not in the paper; run `npm run tangle`",
  ]);
});

test("a picture that cannot be set is named", () => {
  const errors = errorsOf(project("# Title\n\n![A.](bad.svg)\n", { "bad.svg": "<svg" }));
  expect(errors).toEqual([expect.stringMatching(/^weave: .*bad\.svg/)]);
});

// No document makes a sound weaver lose a line, so the check is given the views of a faulty one.
test("a view that drops or changes a line is refused", () => {
  const program = programOf(join(project(CODE), DOCUMENT));
  const check = (lines) => () =>
    checkPrinted(
      program,
      {
        printed: new Map([
          [1, ["⟨Say hello 2⟩"]],
          [2, lines],
        ]),
      },
      "PDF",
    );
  expect(check(["echo one", "echo two"])).not.toThrow();
  for (const lines of [["echo one"], ["echo one", "echo tw"]]) {
    expect(check(lines)).toThrow("doc.lit.md:9: generated/a.sh:4 does not appear in the PDF");
  }
});
