import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { forscript, scratch, testWith, until, which } from "../support/run.js";
import { bytes, out, size, transcript } from "./make.js";
import { recordInTmux } from "./tmux.js";

const screen = (input, ...args) =>
  forscript(["screen", "-", ...args], { input, env: { TZ: "Asia/Tokyo" } });
const SMALL = { columns: 20, rows: 2 };
const TIMED = transcript([out("a", 1), out("b", 90.5), out("c", 3700)], SMALL);

test.each([
  ["0", ""],
  ["1", "a"],
  ["90.499", "a"],
  ["1:30.5", "ab"],
  ["1:01:40", "abc"],
  ["2023-11-14T22:14:50.499Z", "a"],
  ["2023-11-14T17:14:50.5-05:00", "ab"],
  ["2023-11-14 23:14:51", "ab"],
])("at %s the screen holds %j", (at, text) => {
  expect(screen(TIMED, "--at", at)).toMatchObject({ status: 0, stdout: `${text}\n\n`, stderr: "" });
});

test("a recording without timing is not taken for one that ended early", () => {
  expect(screen(transcript([out("a", 0)], SMALL), "--at", "5")).toMatchObject({
    stdout: "a\n\n",
    stderr: expect.stringContaining("has no timing"),
  });
});

test("a time outside the recording, or none at all, is named", () => {
  expect(screen(TIMED, "--at", "9999")).toMatchObject({
    status: 0,
    stdout: "abc\n\n",
    stderr: expect.stringMatching(/last screen before/),
  });
  expect(screen(TIMED, "--at", "2020-01-01 00:00").stderr).toMatch(
    /starts later, at 2023-11-14T22:13:20/,
  );
  for (const at of ["noon", "-1", "1:99", "2023-02-30 10:00", ""]) {
    expect(screen(TIMED, `--at=${at}`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/--at takes/),
    });
  }
});

test("each session has a fresh terminal, and time runs through them", () => {
  const first = transcript([out("one\x1b[?1049h\x1b(0\x1b[8m\x1b]0;", 10)], SMALL);
  const input = Buffer.concat([first, transcript([out("two", 5)], SMALL).subarray(5)]);
  expect(screen(input)).toMatchObject({ stdout: "two\n\n", stderr: "" });
  expect(screen(input, "--at", "14").stdout).toBe("\n\n");
  expect(screen(input, "--at", "5", "--session", "2").stdout).toBe("two\n\n");
});

test("resizes and the alternate screen", () => {
  const input = transcript(
    ["shell", out("\x1b[?1049h\x1b[Heditor", 1), size(6, 3), out("\x1b[?1049l\r\n1234567", 2)],
    SMALL,
  );
  expect(screen(input, "--at", "1").stdout).toBe("editor\n\n\n");
  expect(screen(input).stdout).toBe("shell\n123456\n7\n");
});

test.each([
  ["de_DE.ISO-8859-1", "gr\xf6\xdfe\xa4", "größe¤"],
  ["de_DE@euro", "\xa4", "€"],
  ["ru_RU.KOI8-R", "\xc4\xc1", "да"],
  ["ru_RU.CP1251", "\xe4\xe0", "да"],
  ["ja_JP.eucJP", "\xb4\xc1\xbb\xfa\xff!", "漢字\\xff!"],
  ["ja_JP.SJIS", "\x8a\xbf\xb1", "漢ｱ"],
  ["zh_CN.GB18030", "\xba\xba\x94\x39\xfc\x36", "汉😀"],
  ["zh_TW.Big5", "\xba\x7e", "漢"],
  ["ko_KR.EUC-KR", "\xc7\xd1", "한"],
  ["xx_XX.NOSUCH", "a\xe4", "a\\xe4"],
])("the locale %s, a byte at a time", (locale, output, text) => {
  const input = transcript([...output].map(bytes), { ...SMALL, locale });
  expect(screen(input).stdout).toBe(`${text}\n\n`);
});

test("ANSI has the styles and nothing else", () => {
  const input = transcript(
    ["\x1b]52;c;eA==\x07\x1b[6n\x1b[1;91;48;5;200ma\x1b[0;38;2;1;2;3m\u202eb"],
    SMALL,
  );
  expect(screen(input, "--format", "ansi").stdout).toBe(
    "\x1b[1;91;48;5;200ma<U+202E>\x1b[0m\x1b[38;2;1;2;3mb\x1b[0m\n\n",
  );
});

test("the extension chooses the format, and no file is replaced unasked", () => {
  const file = join(scratch(), "a.svg");
  expect(screen(TIMED, "-o", file).status).toBe(0);
  expect(readFileSync(file, "utf8")).toMatch(/^<svg/);
  expect(screen(TIMED, "-o", file).stderr).toMatch(/--force/);
});

testWith("chromium")(
  "in a browser, recorded text stays text, in colour and on its grid",
  async () => {
    const markup = '<script>alert("&")</script>';
    const input = transcript([
      `${markup}\r\n\x1b[31mred\x1b[m \x1b[8msecret\x1b[m\uffff\r\n漢字\x1b[1m|\x1b[m\r\nabcd\x1b[1m|`,
    ]);
    const browser = await chromium.launch({ executablePath: which("chromium") });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    for (const [format, paint] of [
      ["html", "color"],
      ["svg", "fill"],
    ]) {
      const file = join(scratch(), `screen.${format}`);
      screen(input, "-o", file);
      await page.goto(`file://${file}`);
      expect(await page.locator("script, parsererror, a").count()).toBe(0);
      const text = await page.locator(":root").textContent();
      for (const part of [markup, "secret", "was concealed"]) expect(text).toContain(part);
      const colour = (node, name) => globalThis.getComputedStyle(node)[name];
      expect(await page.getByText("red", { exact: true }).evaluate(colour, paint)).toBe(
        "rgb(205, 0, 0)",
      );
      const bars = await page.getByText("|", { exact: true }).all();
      const [one, other] = await Promise.all(bars.map((bar) => bar.boundingBox()));
      expect(Math.abs(one.x - other.x)).toBeLessThan(0.5);
    }
  },
);

testWith("chromium")("a page keeps its grid under any font, and hides no text", async () => {
  const rows = ["abcdefghijkl", "⣿".repeat(12), "⏎⌘✔★\ue0b0⚙".repeat(2), "한글かな漢字"];
  const input = transcript([
    rows.map((row) => `${row}\x1b[1m|\x1b[m\r\n`).join(""),
    "\x1b[30mblack\x1b[m \x1b[47mpale\x1b[m \x1b[2;41mfaint",
  ]);
  const browser = await chromium.launch({ executablePath: which("chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const styleOf = (text, name) =>
    page
      .getByText(text, { exact: true })
      .evaluate((node, property) => globalThis.getComputedStyle(node)[property], name);
  for (const [format, paint] of Object.entries({ svg: "fill", html: "color" })) {
    const file = join(scratch(), `screen.${format}`);
    screen(input, "-o", file);
    await page.goto(`file://${file}`);
    const bars = await page.getByText("|", { exact: true }).all();
    const boxes = await Promise.all(bars.map((bar) => bar.boundingBox()));
    expect(boxes.length).toBe(rows.length);
    boxes.forEach(({ x, y }, row) => {
      expect(Math.abs(x - boxes[0].x)).toBeLessThan(0.5);
      expect(Math.abs(y - boxes[0].y - 18 * row)).toBeLessThan(0.5);
    });
    expect(await styleOf("black", paint)).toBe("rgb(229, 229, 229)");
    const text = await page.locator(":root").textContent();
    expect(text).toContain("dotted frame");
    expect(text).not.toContain("was concealed");
  }
  expect(await styleOf("pale", "outlineStyle")).toBe("dotted");
  expect(await styleOf("faint", "opacity")).toBe("1");
  expect(await styleOf("faint", "color")).toBe("rgba(229, 229, 229, 0.7)");
});

const TEXT = Array.from(
  { length: 200 },
  (_, n) => `${n}\t漢字 e\u0301 größe 😀 ${"word ".repeat(n % 23)}`,
);
const drawing = String.raw`printf '\033(0lqqk\nx\033(B漢\033(0x\nmqqj\033(B\n'; read line`;

for (const [name, argv, steps] of [
  [
    "vim",
    ["vim", "-u", "NONE", "-N", "-n", "text"],
    [
      [[], /^0 /],
      [[":vsplit", "Enter", "50G", "Onew", "Escape"], /new/],
      [[100, 30], /(.*\n){30}/],
      [["C-w", "w", "G"], /199/],
    ],
  ],
  [
    "less",
    ["less", "text"],
    [
      [[], /^0 /],
      [["Space", "/^77", "Enter"], /^77 /],
      [["k", "k"], /^75 /],
      [[60, 15], /^(.*\n){15}$/],
    ],
  ],
  [
    "top",
    ["top", "-d", "1000"],
    [
      [[], /PID/],
      [[100, 30], /^(.*\n){30}$/],
    ],
  ],
  ["sh", ["sh", "-c", drawing], [[[], /漢/]]],
  // The kernel erases a line that has wrapped.
  [
    "cat",
    ["sh", "-c", "echo ready; cat"],
    [
      [[], /ready/],
      [["-l", "x".repeat(200)], /xxx\n/],
      [["C-w", "again"], /again/],
    ],
  ],
]) {
  testWith("tmux", name)(`${name} gives the same text as tmux`, async () => {
    const folder = scratch();
    writeFileSync(join(folder, "text"), `${TEXT.join("\n")}\n`);
    const tmux = recordInTmux(argv, { folder });
    // tmux prints line drawing as the letters that stand for it.
    const drawn = (text) =>
      name === "sh" ? text.replace(/[lqkxmj]/g, (c) => "┌─┐│└┘"["lqkxmj".indexOf(c)]) : text;
    for (const [keys, pattern] of steps) {
      if (typeof keys[0] === "number") tmux.resize(...keys);
      else tmux.keys(...keys);
      await tmux.shows(pattern);
      let ours;
      await until(
        () => (ours = forscript(["screen", tmux.file]).stdout) === drawn(tmux.capture()),
        () => `ours\n${ours}\nand tmux's\n${tmux.capture()}`,
      );
    }
  });
}
