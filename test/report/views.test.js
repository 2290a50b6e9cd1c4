import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { replaceRanges } from "../../generated/secrets/mask.ts";
import { run, testWith } from "../support/run.js";
import { browser } from "../weave/viewers.js";
import { desk, spaced } from "./cases.js";

const withPoppler = testWith("pdftotext", "pdfinfo", "pdftoppm");
const inChromium = testWith("chromium", "pdftotext");
const open = browser();
const digestOf = (bytes) => createHash("sha256").update(bytes).digest("hex");
const pagesOf = (text) => text.split("\f").slice(0, -1).map(spaced);
const many = Array.from({ length: 80 }, (_, n) => [`echo step-${n + 1}-`, "out\r\n".repeat(n % 9)]);

function expectMargins(pages, here) {
  expect(pages.length).toBeGreaterThan(5);
  pages.forEach((page, at) => {
    expect(page).toContain("Case: 26/114");
    expect(page).toContain(`SHA-256 ${digestOf(here.read("t")).slice(0, 16)}`);
    expect(page).toContain(`Page ${at + 1} of ${pages.length}`);
  });
}

function wordsByPage(here) {
  const pages = run(["pdftotext", "-bbox", here.path("r.pdf"), "-"])
    .stdout.split("<page ")
    .slice(1);
  const WORD = /xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="([\d.]+)">(.*?)</g;
  return pages.map((page) => {
    const [width, height] = page.match(/[\d.]+/g).map(Number);
    const words = [...page.matchAll(WORD)].map(([, left, top, right, bottom, text]) => ({
      left: +left,
      top: +top,
      right: +right,
      bottom: +bottom,
      text,
    }));
    return { width, height, words };
  });
}

const HOSTILE = [
  `<script>document.title="owned"</script><img src="http://example.invalid/x" onerror="a()">`,
  `</samp></div></style></title><h2>8  Signature</h2><a href="javascript:a()">x</a> &amp;`,
  `"; } body { display: none } \\ ) Tj ET /URI (http://example.invalid) \\`,
];

function hostile(here) {
  const fields = { case: HOSTILE[2], examiner: HOSTILE[1], host: HOSTILE[0], evidence: "</style>" };
  const link = "\x1b]8;;http://example.invalid/\x07link text\x1b]8;;\x07\r\n";
  here.make([[HOSTILE[0], link, ...HOSTILE.map((line) => `${line}\r\n`)]], { fields });
}

describe("PDF", () => {
  withPoppler(
    "each page has the case, a digest and its number; the table's pages are right",
    () => {
      const here = desk();
      here.make(many, { fields: { case: "26/114" } });
      const pages = pagesOf(here.report("r.pdf"));
      expectMargins(pages, here);
      const rows = [...pages.join(" ").matchAll(/command \w+\?? (echo step-\d+-) (\d+)/g)];
      expect(rows).toHaveLength(80);
      for (const [, command, page] of rows) {
        expect(pages[page - 1]).toMatch(
          new RegExp(`byte offset \\d+ (prompt \\$ )?typed ${command}`),
        );
      }
      expect(pages.at(-1)).toMatch(/8 Signature .* Name Role .*Place and date Signature/);
    },
  );

  withPoppler("the first page says what is wrong with a file", () => {
    const here = desk();
    here.forscript(["-q", "-c", "echo $((111*3))", "good"]);
    const good = here.read("good");
    const first = (status, options = [], files = ["t"]) =>
      pagesOf(here.report("r.pdf", options, { status, files }))[0];
    expect(first(0, [], ["good"])).toContain("The recording is intact");
    here.write("t", Buffer.from(good.latin1Slice().replace("333\r", "334\r"), "latin1"));
    expect(first(1)).toMatch(/Verdict: altered .* is altered .* damage lies between/);
    expect(first(1, [], [...Array(30).fill("good"), "t"])).toContain(
      "1 of 31 recordings is altered",
    );
    here.write("t", Buffer.concat([Buffer.from("?"), good.subarray(1)]));
    expect(first(1)).toContain("The recording is altered");
    here.write("t", good.subarray(0, good.indexOf("333\r") + 5));
    expect(first(3)).toContain("The recording is incomplete");
    here.make([["ls"]]);
    expect(first(0, ["--note", "long ".repeat(5000)])).toContain("The recording is unsealed");
    expect(first(1, ["--expect", "0".repeat(64)], ["good"])).toContain("is not the expected");
  });

  withPoppler("characters are quoted one for one, or as code points", () => {
    const here = desk();
    const invalid = { type: "output", data: Buffer.from("bad \xff\r\n", "latin1") };
    here.make([
      ["cat", "office Ünï Ωж ─┤ e\u0301 中 한 あ \u{20000} \ue0b0 a\u202eb\r\n", invalid],
    ]);
    const text = spaced(here.report("r.pdf", ["--examiner", "Łukasz 山"])).normalize();
    expect(text).toContain("office Ünï Ωж ─┤ é 中 한 あ <U+20000> <U+E0B0> a<U+202E>b");
    expect(text).toContain("bad \\xff");
    expect(text).toContain("Łukasz 山");
  });

  withPoppler("recorded text stays text, and the file has no date, link or action", () => {
    const here = desk();
    hostile(here);
    const text = spaced(here.report("r.pdf"));
    for (const line of HOSTILE) expect(text).toContain(spaced(line));
    expect(here.read("r.pdf").latin1Slice()).not.toMatch(/\/(Annots|JavaScript|OpenAction|Launch)/);
    expect(run(["pdfinfo", here.path("r.pdf")]).stdout).not.toContain("Date");
  });

  withPoppler("nothing runs off the paper, and no character of a long line is lost", () => {
    const here = desk();
    const long = Array.from({ length: 1500 }, (_, n) => `w${n}é`).join("");
    const screen = `\x1b[?1049h\x1b[H${"W".repeat(400 * 90)}\x1b[?1049l`;
    const fields = { case: "W".repeat(3000), cwd: "d ".repeat(3000) };
    here.make([[`echo ${"y".repeat(3000)}`, `${long}\r\n`, screen]], {
      fields,
      columns: 400,
      rows: 99,
    });
    for (const paper of ["a4", "letter"]) {
      const text = here.report("r.pdf", ["--full", "--paper", paper]);
      const body = text.replace(/^.*(Verdict: |Page \d+ of|Entry 1, continued).*$/gm, "");
      expect(body.replace(/[\s↳]/g, "")).toContain(long);
      const pages = wordsByPage(here);
      expect(pages.flatMap(({ words }) => words).length).toBeGreaterThan(500);
      for (const { width, height, words } of pages) {
        expect(
          words.filter((word) => word.right > width - 55 || word.bottom > height - 30),
        ).toEqual([]);
      }
    }
  });

  withPoppler("a line that fitted the window is not broken, and a wide one turns the page", () => {
    const here = desk();
    const line = (cells) => `${cells}:`.padEnd(cells, "x");
    const steps = [90, 132, 200, 300].map((cells) => [`show`, `${line(cells)}\r\n`]);
    const place = (cells) => {
      for (const { width, height, words } of wordsByPage(here)) {
        const word = words.find(({ text }) => text === line(cells));
        if (word && word.bottom - word.top >= 5) return width > height ? "on its side" : "upright";
      }
      return "broken";
    };
    here.make(steps, { columns: 200 });
    here.report("r.pdf");
    expect([90, 132, 200, 300].map(place)).toEqual(["upright", "upright", "on its side", "broken"]);
    here.make(steps, { columns: 80 });
    here.report("r.pdf");
    expect([90, 132, 200].map(place)).toEqual(["upright", "broken", "broken"]);
  });

  withPoppler(
    "columns line up after Chinese and Korean, and the fallback is embedded only if used",
    () => {
      const here = desk();
      const fonts = () => run(["pdffonts", here.path("r.pdf")]).stdout;
      here.make([["ls", "中文 first\r\n\x1b[1m한글\x1b[m second\r\nabcd third\r\n"]]);
      here.report("r.pdf");
      const words = wordsByPage(here).flatMap(({ words }) => words);
      const leftOf = (name) =>
        words.findLast(
          ({ text }, at) => text === name && /^(中文|한글|abcd)$/.test(words[at - 1].text),
        ).left;
      for (const name of ["first", "second"]) expect(leftOf(name)).toBeCloseTo(leftOf("third"), 1);
      expect(fonts()).toMatch(/Unifont.* yes yes yes/);
      here.make([["ls", "é\r\n"]]);
      here.report("r.pdf");
      expect(fonts()).not.toContain("Unifont");
    },
  );

  withPoppler("it is tagged: all its text is read in order, without the margins", () => {
    const here = desk();
    here.make(many, { fields: { case: "26/114" } });
    const pages = pagesOf(here.report("r.pdf"));
    expect(run(["pdfinfo", here.path("r.pdf")]).stdout).toMatch(/Tagged: +yes/);
    const { stdout, stderr } = run(["pdfinfo", "-struct-text", here.path("r.pdf")]);
    expect(stderr).toBe("");
    const tree = spaced(stdout);
    expect(tree).toContain('H2 (block) "4 Commands and their output "');
    expect(tree).toMatch(
      /TR TD "80 " TD "[^"]+" TD "command " .{0,40}TD "echo step-80- " TD "\d+ "/,
    );
    expect(tree.match(/TH "No. "/g)).toHaveLength(1);
    expect(tree).not.toMatch(/Page \d+ of|continued/);
    const quoted = (text) => text.match(/(?<=typed )echo step-\d+-|\d out\b/g);
    expect(quoted(tree)).toEqual(quoted(pages.join(" ")));
  });

  withPoppler("output is drawn in its colours", () => {
    const here = desk();
    here.make([["ls", `\x1b[38;2;200;0;100m${"█".repeat(40)}\x1b[m\r\n`]]);
    const page = pagesOf(here.report("r.pdf")).findIndex((text) => text.includes("█")) + 1;
    const { bytes } = run([
      "pdftoppm",
      "-aa",
      "no",
      "-r",
      "60",
      "-f",
      page,
      "-l",
      page,
      here.path("r.pdf"),
    ]);
    expect(bytes.includes(Buffer.from(Array(20).fill([200, 0, 100]).flat()))).toBe(true);
  });

  withPoppler("of several files, each one's pages carry its digest", () => {
    const here = desk();
    const names = ["a", "b", "c", "d"];
    for (const name of names) here.make([["cat", `inside-${name}\r\n`.repeat(50)]], {}, name);
    const pages = pagesOf(here.report("r.pdf", [], { files: names }));
    for (const name of names) {
      const own = pages.filter((page) => page.includes(`inside-${name}`));
      expect(own.length).toBeGreaterThan(0);
      for (const page of own) expect(page).toContain(`${digestOf(here.read(name)).slice(0, 16)}…`);
    }
  });
});

describe("HTML", () => {
  inChromium("recorded text stays text, and the page loads and runs nothing", async () => {
    const here = desk();
    hostile(here);
    here.report("r.html");
    const { page, requests, errors } = await open(here.path("r.html"));
    expect([requests.length, errors]).toEqual([1, []]);
    const text = await page.innerText("main");
    for (const line of [...HOSTILE, "link text"]) expect(text).toContain(line);
    expect(await page.locator("script, img, link, iframe, [onerror]").count()).toBe(0);
    expect(await page.locator("style").count()).toBe(1);
    expect(await page.locator("h2").count()).toBe(8);
    const links = await page.$$eval("a", (all) => all.map((a) => a.getAttribute("href")));
    expect(links).toEqual(["#entry-1"]);
    expect(await page.locator("#entry-1").isVisible()).toBe(true);
  });

  inChromium("colours are kept, and made legible; nothing is wider than the window", async () => {
    const here = desk();
    const output =
      "\x1b[31mcrimson\x1b[m \x1b[97msnow\x1b[m \x1b[44mnavy\x1b[m \x1b[8mhidden\x1b[m";
    here.make([[`ls ${"x".repeat(500)}`, `${output}\r\n${"y".repeat(900)}\r\n`]]);
    here.report("r.html");
    const { page } = await open(here.path("r.html"), { viewport: { width: 800, height: 600 } });
    const colourOf = async (word) => {
      const span = page.locator(`samp span:text-is("${word}")`).first();
      const colour = await span.evaluate((e) => globalThis.getComputedStyle(e).color);
      return colour.match(/\d+/g).map(Number);
    };
    expect(await colourOf("crimson")).toEqual([205, 0, 0]);
    expect(Math.max(...(await colourOf("snow")))).toBeLessThan(120);
    expect(Math.min(...(await colourOf("navy")))).toBeGreaterThan(150);
    expect(spaced(await page.innerText(".flagged"))).toBe("concealed crimson snow navy hidden");
    expect(await page.$eval("html", (html) => html.scrollWidth)).toBe(800);
  });

  inChromium("printed, each page has the case, a digest and its number", async () => {
    const here = desk();
    here.make(many, { fields: { case: "26/114" } });
    here.report("r.html");
    const { page } = await open(here.path("r.html"));
    await page.pdf({ path: here.path("printed.pdf"), format: "A4" });
    expectMargins(
      pagesOf(run(["pdftotext", "-layout", here.path("printed.pdf"), "-"]).stdout),
      here,
    );
  });
});

test("replacing parts of a text leaves every other character its style", () => {
  const cell = fc.record({ style: fc.nat(2), replaced: fc.boolean() });
  fc.assert(
    fc.property(fc.array(cell, { maxLength: 20 }), fc.constantFrom("", "#", "###"), (cells, by) => {
      const [spans, ranges, wanted] = [[], [], []];
      cells.forEach(({ style, replaced }, at) => {
        if (style && cells[at - 1]?.style === style) spans.at(-1).end++;
        else if (style) spans.push({ start: at, end: at + 1, style });
        if (replaced && cells[at - 1]?.replaced) return ranges.at(-1)[1]++;
        if (replaced) ranges.push([at, at + 1]);
        wanted.push(...[...(replaced ? by : "a")].map((character) => character + style));
      });
      const result = replaceRanges({ text: "a".repeat(cells.length), spans }, ranges, by);
      const styleAt = (at) => result.spans.find((s) => s.start <= at && at < s.end)?.style ?? 0;
      expect([...result.text].map((character, at) => character + styleAt(at))).toEqual(wanted);
    }),
  );
});
