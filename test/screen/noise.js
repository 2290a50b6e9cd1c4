import fc from "fast-check";
import "../support/seed.js";

const count = fc.constantFrom("", "0", "1", "2", "3", "9", "70");
const csi = (finals) =>
  fc.tuple(count, fc.constantFrom(...finals)).map(([n, final]) => `\x1b[${n}${final}`);

/** Controls that move the cursor, scroll, erase or change the style. */
export const control = fc.oneof(
  fc.constantFrom("\r\n", "\r\n", "\n", "\r", "\b", "\t", "\x1bM", "\x1bD", "\x1bE", "\x1bc"),
  fc.constantFrom("\x1b7", "\x1b8", "\x1b[r", "\x1b[2;4r", "\x1b[1;3r", "\x1b[H\x1b[2J", "\x1b[!p"),
  fc.constantFrom("\x1b[m", "\x1b[1;31m", "\x1b[44m", "\x1b[4m", "\x1b[4h", "\x1b[4l"),
  csi([..."@ABCDEFGJKLMPSTXZd", ";5H", ";70H", " @", " A", "'}", "'~"]),
);

export const windowSize = fc
  .tuple(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 8 }))
  .map(([columns, rows]) => ({ type: "resize", columns, rows }));

/** Anything at all: also modes, wide and joining characters, and random bytes. */
export const anything = fc.oneof(
  control,
  control,
  fc.constantFrom("abc", "größe", "漢字", "e\u0301", "\u202e", "😀", "x".repeat(23), "\x1b[5b"),
  fc.constantFrom("да", "a漢b字", "漢".repeat(9), "\x1b[4:3m", "\x1b[24m"),
  fc.constantFrom("\x1b(0", "\x1b(B", "\x1b#8", '\x1b[1"q', "\x1b[?J", "\x1b[?K", "\x1b]0;t\x07"),
  fc
    .tuple(fc.constantFrom(1, 6, 7, 25, 45, 47, 1049, 2004), fc.constantFrom("h", "l"))
    .map(([mode, final]) => `\x1b[?${mode}${final}`),
  fc.uint8Array({ maxLength: 5 }).map(Buffer.from),
);
