import fc from "fast-check";
import { expect, test } from "vitest";
import { fromBytes } from "../../generated/format/text.ts";
import { CharacterDecoder, charsetOf } from "../../generated/emulator/charset.ts";
import { Emulator } from "../../generated/emulator/emulator.ts";
import { screenOf } from "../../generated/screen/screen.ts";
import { ActionReporter } from "../../generated/emulator/observer.ts";
import { isReply, withoutReplies } from "../../generated/emulator/replies.ts";
import { eventsFrom } from "../screen/make.js";
import { anything, windowSize } from "../screen/noise.js";

function screenAfter(parts, emulator = new Emulator({ scrollback: 2 })) {
  for (const event of eventsFrom(parts, { columns: 12, rows: 5 })) emulator.see(event);
  return JSON.stringify(screenOf(emulator, []));
}

test("an observer is told of each row's writing, before and after", () => {
  const [emulator, told] = [new Emulator(), []];
  const tell = (name) => (y, from, to) =>
    told.push([name, y, from, to, emulator.grid.row(y).read().text]);
  new ActionReporter(emulator, { writing: tell("writing"), wrote: tell("wrote") });
  for (const event of eventsFrom(["evil\rgood morning"], { columns: 10 })) emulator.see(event);
  expect(told).toEqual([
    ["writing", 0, 0, 4, ""],
    ["wrote", 0, 0, 4, "evil"],
    ["writing", 0, 0, 10, "evil"],
    ["wrote", 0, 0, 10, "good morni"],
    ["writing", 1, 0, 2, ""],
    ["wrote", 1, 0, 2, "ng"],
  ]);
});

test("being observed changes no cell", () => {
  const parts = fc.array(fc.oneof(anything, anything, anything, windowSize), { size: "large" });
  const check = (list) => {
    const observed = new Emulator({ scrollback: 2 });
    new ActionReporter(observed, new Proxy({}, { get: () => () => false }));
    expect(screenAfter(list, observed)).toBe(screenAfter(list));
  };
  fc.assert(fc.property(parts, check), { numRuns: 100 });
});

test.each([
  "\x1b[12;40R",
  "\x1b[?62;22c",
  "\x1b[?2026;2$y",
  "\x1b[<0;3;4M",
  "\x1b[I",
  "\x1b[?1u",
  "\x1b]11;rgb:00/00/00\x07",
  "\x1bP>|tmux 3.3a\x1b\\",
])("%j is a reply", (reply) => {
  expect(isReply(reply)).toBe(true);
  expect(withoutReplies(`a${reply}\x1b[A\x1b[3~\x1b[97;5u`)).toBe("a\x1b[A\x1b[3~\x1b[97;5u");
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
