import fc from "fast-check";
import { expect } from "vitest";
import { screenOf } from "../../generated/screen/screen.ts";
import { ShownText } from "../../generated/text/shown.ts";
import { eventsFrom, key, out } from "../screen/make.js";
import { anything, windowSize } from "../screen/noise.js";

const oneOf = (...values) => fc.constantFrom(...values);
const text = oneOf(
  "a",
  "bc",
  " ",
  "   ",
  "größe",
  "да",
  "漢",
  "😀",
  "\u0301",
  "x".repeat(11),
  "12",
);
const style = oneOf("", "0", "1;31", "44", "7", "4:3", "38;5;9", "48;2;1;2;3", "39", "28");
const simple = fc.oneof(
  { weight: 6, arbitrary: text },
  { weight: 2, arbitrary: style.map((params) => `\x1b[${params}m`) },
  { weight: 1, arbitrary: oneOf("_\ba", "b\bb", "_\b_", "_\b ", "д\bд", "_\b‐", "_", " \b ") },
  { weight: 1, arbitrary: oneOf("\t", "\x1b[K", "\u202e", "\xa0", Buffer.of(0xff)) },
);
/** Each differs from something simple by little, or changes what simple output does. */
const nearly = oneOf(
  ...["\r", "\n", "\b", "\x7f", "\x85", "\x9b2K", "\x1b[1K", "\x1b[2K", "\x1b[>4m", "\x1b[4 m"],
  ...["\x1b[8m", "\x1b[34;44m", `\x1b[${"0;".repeat(40)}m`, "\x1bH", "\x1b[3g", "\x1b]0;", "\x1bP"],
  ...["\x1b[4h", "\x1b[?7l", "\x1b(0", "\x1b[1;2r", "\x1b[2;9r", "\x1b[9H", "\x1b[2J", "\x1bc"],
  ...["\x1b[A", "\x1b[2A\x1b[J", "\x1b[?1h\x1b[2J", "\x1b[?1049h", "\x1b[?1049l", "\x1b#8", "\t\t"],
);
const bytesOf = (parts) => Buffer.concat(parts.flat().map((part) => Buffer.from(part)));
const line = fc.tuple(
  fc.array(fc.oneof({ weight: 60, arbitrary: simple }, nearly), { maxLength: 7 }),
  oneOf("\r\n", "\r\n", "\r\n", "\r\r\n"),
);

/** Lines, cut into events at any byte. */
const flood = fc
  .tuple(fc.array(line, { maxLength: 40, size: "max" }), oneOf(1, 3, 17, 100, 4096))
  .map(([lines, step]) => {
    const all = bytesOf(lines.flat());
    const count = Math.ceil(all.length / step);
    return Array.from({ length: count }, (_, at) => all.subarray(at * step, (at + 1) * step));
  });

const other = oneOf(key("a"), key("\r"), key("\x7f"), { ...out("notice\r\n"), own: true });
export const floodsAndNoise = fc
  .array(fc.oneof(flood, flood, flood, nearly, anything, other, windowSize), { maxLength: 12 })
  .map((parts) => parts.flat());

/** The items, the last screen, and how many of the lines were never on the screen. */
function follow(events, withFloods) {
  const items = [];
  const model = new ShownText((item) => items.push(item));
  const read = new Set();
  const { lines } = model.flood.reader;
  lines.push = (one) => (read.add(one.item), Array.prototype.push.call(lines, one));
  if (!withFloods) model.flood.begin = () => false;
  for (const event of events) model.see(event);
  model.finish();
  const direct = items.filter((item) => read.has(item)).length;
  return { items, screen: screenOf(model.emulator, []), direct };
}

/** Fails if floods change the result. Returns how many lines they gave out. */
export function compare(parts, size = { columns: 20, rows: 3 }) {
  const events = eventsFrom(parts, size);
  const [{ direct, ...quick }, { direct: none, ...slow }] = [true, false].map((withFloods) =>
    follow(events, withFloods),
  );
  if (JSON.stringify(quick) !== JSON.stringify(slow)) expect(quick).toEqual(slow);
  expect(none).toBe(0);
  return direct;
}
