import fc from "fast-check";
import { expect, test } from "vitest";
import { fromBytes } from "../../generated/format/text.ts";
import { CharacterDecoder, charsetOf } from "../../generated/emulator/charset.ts";
import { Emulator } from "../../generated/emulator/emulator.ts";
import { screenOf } from "../../generated/screen/screen.ts";
import { widthOf } from "../../generated/emulator/widths.ts";
import { eventsFrom } from "./make.js";
import { anything, windowSize } from "./noise.js";

function screenAfter(parts, emulator = new Emulator({ scrollback: 2 })) {
  for (const event of eventsFrom(parts, { columns: 12, rows: 5 })) emulator.see(event);
  return JSON.stringify(screenOf(emulator, []));
}

test("the shortcuts leave every cell as the library would", () => {
  const parts = fc.array(fc.oneof(anything, anything, anything, windowSize), { size: "large" });
  const check = (list) => {
    const slow = new Emulator({ scrollback: 2 });
    delete slow.core._bufferService.scroll;
    const actions = slow.core._inputHandler;
    delete actions._eraseInBufferLine;
    const print = actions.print;
    actions.print = (codes, start, end) =>
      widthOf(codes[start]) > 0
        ? Object.getPrototypeOf(actions).print.call(actions, codes, start, end)
        : print(codes, start, end);
    expect(screenAfter(list)).toBe(screenAfter(list, slow));
  };
  fc.assert(fc.property(parts, check), { numRuns: 100 });
});

test("an accent joins the last character of a full bottom row", () => {
  const full = `\x1b[5H${"x".repeat(11)}e`;
  expect(screenAfter([full, "\u0301!"])).toBe(screenAfter([`${full}\u0301`, "!"]));
  expect(screenAfter([full, "\u0301!"])).toContain("e\u0301");
});

test("a window can grow after it has cut a wide character in half", () => {
  const size = (columns, rows) => ({ type: "resize", columns, rows });
  const parts = [
    "漢".repeat(9),
    "\r\n",
    size(10, 2),
    "\x1bM",
    size(7, 2),
    "\x1b[70;70H",
    size(8, 1),
  ];
  expect(screenAfter([...parts, "\r!"])).toContain('"!"');
});

test("UTF-8 is decoded as everywhere else, however it is cut", () => {
  const byte = fc.constantFrom(...Buffer.from("a é漢😀\ufeff"), 0xc0, 0xed, 0xa0, 0xf4, 0x90, 0xff);
  const check = (chunks) => {
    const decoder = new CharacterDecoder("utf-8");
    const take = (count) => String.fromCodePoint(...decoder.codes.subarray(0, count));
    const text = chunks.map((chunk) => take(decoder.decode(Buffer.from(chunk)))).join("");
    expect(text + take(decoder.finish())).toBe(fromBytes(Buffer.from(chunks.flat())));
  };
  fc.assert(fc.property(fc.array(fc.array(byte)), check), { numRuns: 1000 });
});

test("each pair of bytes is decoded alike, whatever follows it", () => {
  const decoder = new CharacterDecoder("utf-8");
  for (let first = 0x7f; first <= 0xff; first++) {
    const thirds = [0x7f, 0x80, 0xbf, 0xc0];
    const seconds = Array.from({ length: 256 }, (_, second) => second);
    const bytes = Buffer.from(
      seconds.flatMap((second) => thirds.flatMap((third) => [first, second, third, 0x80, 0x20])),
    );
    const text = String.fromCodePoint(...decoder.codes.subarray(0, decoder.decode(bytes)));
    expect(text).toBe(fromBytes(bytes));
  }
});

test.each([
  [["x", "x", "ru_RU.KOI8-R"], ["LANG=C.UTF-8"], "koi8-r"],
  [["C", "C", "C"], ["LANG=en_US.UTF-8", "LC_CTYPE=de_DE.iso885915@euro"], "iso-8859-15"],
  [[], ["LC_ALL=", "LANG=ja_JP.eucJP"], "euc-jp"],
  [["de_DE"], [], "iso-8859-1"],
  [["C"], ["LANG=C"], "utf-8"],
  [[], [], "utf-8"],
])("the locale %j with %j means %s", (locale, environment, charset) => {
  expect(charsetOf(locale, environment)).toBe(charset);
});
