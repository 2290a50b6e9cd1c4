import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ShownText } from "../../generated/text/shown.ts";
import { eventsFrom, key, out, size } from "../screen/make.js";
import { compare, floodsAndNoise } from "./floods.js";

const lines = (make = (n) => `line ${n}`, count = 12) =>
  Array.from({ length: count }, (_, n) => `${make(n)}\r\n`).join("");
/** Fills the window of three rows. Its first line feed comes too high up to begin a flood. */
const FULL = "1\r\n2\r\n3\r\n";

test("floods change no item and no cell", () => {
  let direct = 0;
  const check = (parts) => void (direct += compare(parts));
  fc.assert(fc.property(floodsAndNoise, check), { numRuns: 200 });
  expect(direct).toBeGreaterThan(200);
});

test.each([
  ["plain text", lines()],
  ["empty lines", lines(() => "")],
  ["wrapped lines", lines((n) => `${n}${"漢😀 x".repeat(9)}  `)],
  ["tabs", lines((n) => `${n}漢😀\tb\t`)],
  ["styles", lines((n) => `\x1b[3${n % 8}m\x1b[K${n}`)],
  ["a style that was set long before", `\r\n\x1b[1;44m${lines()}`],
  ["overstriking", lines((n) => `_\b${n % 10}_\bx\tд\bд漢`)],
  ["two carriage returns", lines((n) => `${n}\r`)],
])("all but the first line and a screenful pass directly: %s", (_, text) => {
  expect(compare([FULL, text])).toBe(text.split("\n").length - 1 - 1 - 3);
});

test.each([
  ["concealed text", "\x1b[8m"],
  ["text in the colour of its background", "\x1b[34;44m"],
  ["line drawing", "\x1b(0"],
  ["no wrapping", "\x1b[?7l"],
  ["a scrolling region at the bottom", "\x1b[2;3r\x1b[3H"],
  ["a scrolling region at the top", "\x1b[1;2r\x1b[3H"],
  ["an open control string", "\x1b]0;"],
  ["the alternate screen", "\x1b[?1049h\x1b[3H"],
  ["a cursor above the bottom row", "\x1b[2J\x1b[Ha"],
  ["untouched rows above the cursor", "\x1b[2J\x1b[3Ha"],
  ["text in the bottom row", "old text\x1b[Aa"],
  ["insertion", "\x1b[4h"],
  ["a cursor in the middle of the row", "", "query\n"],
  ["a cursor that was just put there", "\x1b[3H\x1b[m", "\r\n"],
  ["text that a clear has spared", '\x1b[1"qspared\x1b[0"q\x1b[?2J\x1b[Ha\x1b[2Hb'],
  ["a full-screen program", "\x1b[?1h\x1b[2J\x1b[2Hb\x1b[Ha\x1b[Hc\x1b[2H"],
])("no flood begins with %s", (_, before, first = "query\r\n") => {
  expect(compare([FULL + before, first + lines((n) => `${n} a queue of long lines`)])).toBe(0);
});

test("no flood begins below a scrolling region", () => {
  const parts = [`${FULL}\x1b[1;2r\x1b[3H`, `last\r\n${lines()}`];
  expect(compare(parts, { columns: 20, rows: 4 })).toBe(0);
});

test("no flood begins while Enter awaits its echo", () => {
  const program = `${FULL}\x1b[?1h\x1b[?25l\x1b[2J\x1b[Ha\x1b[2Hb\x1b[3Hc`;
  expect(compare([program, `quit\r\n${lines()}`])).toBe(12 - 3);
  expect(compare([program, key("\r"), `quit\r\n${lines()}`])).toBe(0);
});

test.each([
  ["a tab to the edge", "0123456789abcdefg\t漢"],
  ["a tab in the second row", `${"x".repeat(22)}\ty`],
  ["a tab after an accent", "\u0301e\u0301\ty"],
  ["an erasure to the left", "abc\x1b[1K"],
  ["a control of eight bits", "abc\x9b2K"],
  ["a carriage return", "evil\rgood"],
  ["a backspace that erases", "evil\b!"],
  ["a backspace at the edge", `${"x".repeat(19)}_\by`],
  ["a backspace after an accent", "\u0301_\by"],
  ["two backspaces", "a_\b\bb"],
  ["an underlined wide character", "a_\b漢"],
  ["a bold wide character", "漢\b漢"],
  ["an underlined control", "a_\b\x85"],
  ["a line feed alone", "a\nb"],
  ["concealed text", "a\x1b[8mb\x1b[m"],
  ["another sequence that ends in m", "\x1b[>8ma\x1b(m"],
  ["a line of 40,000 characters", "abcd".repeat(10_000)],
])("a flood ends before %s", (_, text) => {
  expect(compare([FULL, `${lines()}${text}\r\n${lines()}`])).toBe(12 - 1 - 3);
});

test.each([
  ["a key", key("a")],
  ["a resize", size(9, 2)],
  ["the recorder's own lines", { ...out(lines()), own: true }],
  ["a move up into its last lines", "\x1b[2Agone\x1b[J"],
])("a flood is interrupted by %s", (_, event) => {
  expect(compare([FULL, lines(), "$ ", event, lines()])).toBeGreaterThan(0);
});

test("lines keep their places when each byte is an event", () => {
  const text = lines((n) => `\x1b[1m${n} é😀\t\x1b[m`, 40);
  const bytes = [...Buffer.from(text)].map((byte) => Buffer.of(byte));
  expect(compare([FULL, "start\r\n", ...bytes])).toBe(40 - 3);
});

test("lines and events that overfill the room take the long way", () => {
  const long = lines((n) => `${n % 10}`.repeat(30_000), 30);
  expect(compare([`${"\r\n".repeat(40)}\b`, long], { columns: 1000, rows: 30 })).toBe(0);
  expect(compare([FULL, lines(), ..."x".repeat(20_000), lines()])).toBeGreaterThan(0);
});

test("no tab stop is sought from an unknown column, far left of the screen", () => {
  const model = new ShownText(() => {});
  const [begin, ...events] = eventsFrom([FULL, lines(() => "e\u0301\tx")], {
    columns: 20,
    rows: 3,
  });
  model.see(begin);
  const nextStop = vi.spyOn(model.emulator.core.buffer, "nextStop");
  for (const event of events) model.see(event);
  expect(nextStop).toHaveBeenCalled();
  expect(nextStop.mock.calls.filter(([column]) => column < 0)).toEqual([]);
});
