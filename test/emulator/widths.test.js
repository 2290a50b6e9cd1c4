import { expect, test } from "vitest";
import { widthOf } from "../../generated/emulator/widths.ts";
import { run, testWith } from "../support/run.js";

const LIST_WIDTHS = `
import ctypes, locale
locale.setlocale(locale.LC_ALL, "C.UTF-8")
wcwidth = ctypes.CDLL("libc.so.6").wcwidth
print(*(wcwidth(code) for code in range(0x20000)))`;

/** Characters whose width differs between glibc 2.36 and the releases since. */
const CHANGED = [
  // Wide since Unicode 16.
  ...[
    [0x2630, 0x2637],
    [0x268a, 0x268f],
    [0x1d300, 0x1d356],
    [0x1d360, 0x1d376],
  ],
  // No longer an accent.
  [0x1171e],
  // What takes no cell is decided by Default_Ignorable_Code_Point, not by the category Cf.
  ...[[0x3164], [0xffa0], [0xfff9, 0xfffb], [0x13430, 0x1343f]],
];

testWith("python3")("each character that the C library knows has its width", () => {
  const theirs = run(["python3", "-c", LIST_WIDTHS]).stdout.split(" ").map(Number);
  const known = [...theirs.entries()].filter(([code, width]) => code >= 0xa0 && width >= 0);
  expect(known.length).toBeGreaterThan(70_000);
  const isChanged = (code) => CHANGED.some(([from, to = from]) => code >= from && code <= to);
  const differing = known.filter(([code, width]) => widthOf(code) !== width && !isChanged(code));
  expect(differing.map(([code]) => code.toString(16)).join(" ")).toBe("");
});

test.each([
  ["a trigram, wide since Unicode 16", 0x2630, 2],
  ["an emoji of Unicode 15", 0x1fae8, 2],
  ["an ideograph of Unicode 15", 0x31350, 2],
  ["an accent of Unicode 14", 0x1ac1, 0],
  ["an invalid byte", 0xdcff, 1],
])("%s", (_, code, width) => {
  expect(widthOf(code)).toBe(width);
});
