import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/run.js";
import { DOCUMENT, write } from "../tangle/literate.js";
import { weave } from "./sample.js";
import { badAnchors } from "./viewers.js";

const terms = (...names) =>
  `| Term | Meaning |\n| --- | --- |\n${names.map((n) => `| ${n} | about ${n} |\n`).join("")}\n`;

test("parts group the chapters, and a term is linked once a chapter, in its own part", () => {
  const folder = write(scratch(), {
    [DOCUMENT]:
      `# Title\n\n## Opening\n\nAn event, an event.\n\n${terms("event")}` +
      "# Part I: Keys\n\n## Typing\n\nA keyboard, `key`, Entries, a dead key and keys.\n\n" +
      `${terms("key", "dead key", "entry")}@include [More](more.lit.md)\n\n` +
      "# Part II: Signing\n\n## Seals\n\nA key signs _events_.\n",
    "more.lit.md": "# More\n\n- A key again.\n",
  });
  expect(weave(folder, ["--html"])).toMatchObject({ status: 0, stderr: "" });
  const html = readFileSync(join(folder, "dist/paper/doc.html"), "utf8");
  const links = [...html.matchAll(/href="#term-([\w-]+)">([^<]*)/g)].map((m) => `${m[2]}>${m[1]}`);
  expect(links).toEqual([
    ...["event>event", "Entries>entry", "dead key>dead-key", "keys>key"],
    ...["key>key", "events>event"],
  ]);
  const headings = [...html.matchAll(/<h2 id=.*?>(.*)<\/h2>/g)];
  expect(headings.map(([, text]) => text.replace(/<.*?>/g, "")).slice(0, 7)).toEqual([
    ...["1 Opening", "Part I: Keys", "2 Typing", "Appendix A More"],
    ...["Part II: Signing", "3 Seals", "Glossary"],
  ]);
  expect(html).toMatch(/id="term-dead-key"><strong>dead key<\/strong>: about dead key .*§2/);
  expect(badAnchors(html)).toEqual([]);
});

test("a term has one meaning", () => {
  const folder = write(scratch(), {
    [DOCUMENT]: `# Title\n\n${terms("key")}Or:\n\n${terms("Key")}`,
  });
  const { status, stderr } = weave(folder, ["--html"]);
  expect(stderr).toMatch(/doc.lit.md:9: "Key" is defined already, at .*doc.lit.md:3/);
  expect(status).toBe(1);
});
