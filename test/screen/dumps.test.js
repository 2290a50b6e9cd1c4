import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readDump } from "../../generated/screen/dump-reader.ts";
import { forscript, run, SAMPLES, scratch, testWith } from "../support/run.js";
import "../support/seed.js";
import { bytes, transcript } from "./make.js";

const screen = (input, format = "text") =>
  forscript(["screen", "-", "--format", format], { input });
const STYLED = transcript(
  [
    "\x1b[1;4m{\x1b[24m}\x1b[0;7;31m\\\x1b[m é漢e\u0301\r\n\x1b[2;5;38;2;1;2;3;44m😀\x1b[m\x1b(0q\x1b(B\x1b[1;3mi",
  ],
  { columns: 10, rows: 3 },
);

function getwin() {
  const folder = scratch();
  const [program, file] = [join(folder, "getwin"), join(folder, "dump")];
  const built = run(["gcc", "-o", program, join(import.meta.dirname, "getwin.c"), "-lncursesw"]);
  expect(built.status, built.stderr).toBe(0);
  return (dump) => (writeFileSync(file, dump), run([program, file]).stdout.trim().split("\n"));
}

testWith("gcc", "/usr/include/curses.h")("the real getwin loads our dump", () => {
  const { bytes: dump, stderr } = screen(STYLED, "scr_dump");
  expect(getwin()(dump).join("; ")).toBe(
    "10x3 4,1; 0,0 { BU0; 1,0 } B0; 2,0 \\ R1; 4,0 é 0; 5,0 漢 0; 6,0 漢 0; 7,0 e\u0301 0; " +
      "0,1 😀 DK2; 1,1 😀 DK2; 2,1 ─ 0; 3,1 i B0",
  );
  expect(stderr).toBe(
    "forscript: -: colour pair 1: foreground 1 (red), background -1 (default)\n" +
      "forscript: -: colour pair 2: foreground #010203, background 4 (blue)\n" +
      "forscript: -: ncurses 6.4 loads italic text as upright, and invisible text as blinking\n",
  );
});

testWith(
  "gcc",
  "/usr/include/curses.h",
  SAMPLES,
)("a dump of ncurses survives both formats", () => {
  const [load, sample] = [getwin(), readFileSync(join(SAMPLES, "ncurses6-wide.dump"))];
  expect(screen(sample).stdout).toBe("a\\b{ é 漢字 e\u0301\nred 😀─\n\n\n");
  expect(load(sample)).toContain("6,1 q A1");
  expect(load(screen(screen(sample, "xpg4").bytes, "scr_dump").bytes)).toEqual(load(sample));
});

testWith(SAMPLES)("the manual's two examples, as they are printed", () => {
  const manual = readFileSync(join(SAMPLES, "../reference/004_3836999c99e0a226.txt"), "utf8");
  const examples = [/ +(\\210){4}ncurses 6[^]*? 10:.*\n/, / +MAX=10[^]*?CUR=.*\n/];
  for (const [example] of examples.map((pattern) => pattern.exec(manual))) {
    expect(screen(example, "ansi")).toMatchObject({
      status: 0,
      stdout: "\n\n\n\n     \x1b[1mHello\x1b[0m\n     \x1b[7mWorld!\x1b[0m\n\n\n\n\n",
    });
    expect(screen(example, "xpg4").stdout).toMatch(/\n5,5,0x4,2,World!\n[^]*CUR=11,5\n$/);
  }
});

test.each(["scr_dump", "xpg4"])("%s is read back, also with CR LF or cut short", (format) => {
  const dump = screen(STYLED, format).bytes;
  expect(screen(dump, format).bytes).toEqual(dump);
  const text = screen(STYLED).stdout;
  expect(screen(bytes(dump.toString("latin1").replaceAll("\n", "\r\n"))).stdout).toBe(text);
  expect(screen(dump.subarray(0, -12))).toMatchObject({ status: 3, stdout: text });
});

test("the xpg4 dump has Solaris's settings, bits and order", () => {
  const input = transcript(["\x1b[1mHi\x1b[m\u202e\r\n\x1b[4;32m,"], { columns: 4, rows: 2 });
  expect(screen(input, "xpg4").stdout).toBe(
    "MAX=2,4\nBEG=0,0\nSCROLL=0,2\nVMIN=1\nVTIME=0\nFLAGS=0x1000\nFG=0,0\nBG=0,0, \n" +
      "0,0,0x20,0,Hi\n0,2,0,0,  \n1,0,0x2,1,,\n1,1,0,0,   \nCUR=1,1\n",
  );
});

const NCURSES = "\x88\x88\x88\x88ncurses 6\n_maxy=1\n_maxx=3\nrows:\n";

test.each([
  ["\x01\x1b", /SVr2/],
  ["\x1c\x01\xc3\xd6\xf3\x58\x05\x00\x0b\x00\x0a\x00\x14\x00", /SVr3/],
  ["\x01\x1d\0\0\0\0\0\0\0\0\0\0\0\0", /SVr4/],
  ["PDC\x01\0\0", /PDCurses/],
  [`${NCURSES}2:a\n`, /line 5: row 1 was expected/],
  [`${NCURSES}1:abcde\n`, /line 5: the row is too long/],
  [`${NCURSES}1:\\{LOUD}a\n`, /line 5: the attribute 'LOUD'/],
  [`${NCURSES}1:\\Uffffffff\n`, /line 5: .* is no character/],
  ["MAX=65535,65535\n", /line 1: .* limits/],
  ["MAX=2,2\n2,0,0,0,a\n", /line 2: .* outside/],
])("%j is refused with its cause", (dump, cause) => {
  expect(screen(bytes(dump))).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(cause),
  });
});

test("controls in a dump reach no terminal", () => {
  expect(screen(bytes(`${NCURSES}1:\\033\\012a\n2:\n`)).stdout).toBe("\\x1b\\x0aa\n\n");
});

test("a damaged dump gives a whole screen, or an error that names a line", async () => {
  const dumps = ["scr_dump", "xpg4"].map((format) => screen(STYLED, format).bytes);
  const check = async (dump, at, byte) => {
    const damaged = Buffer.from(dump);
    damaged[at % dump.length] = byte;
    const result = await readDump([damaged]).catch((error) => error);
    if (result instanceof Error) return void expect(result.message).toMatch(/^line \d+: /);
    const { rows, columns } = result.screen;
    for (const row of rows) expect(row.reduce((sum, cell) => sum + cell.width, 0)).toBe(columns);
  };
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("\\\n09,{}+")));
  await fc.assert(fc.asyncProperty(fc.constantFrom(...dumps), fc.nat(999), byte, check), {
    numRuns: 1000,
  });
});
