import fc from "fast-check";
import { expect, test } from "vitest";
import { bytes, eventsFrom, key, out, size } from "../screen/make.js";
import { anything, control, windowSize } from "../screen/noise.js";
import { brief, itemsOf, shown } from "./items.js";

const SMALL = { columns: 12, rows: 5 };
const BACK = "\b\x1b[K";

test.each([
  ["a carriage return", ["evil\rgood"], ["overwritten: evil", "good"]],
  ["letter by letter", ["evil\r", "g", "o", "o", "d"], ["overwritten: evil", "good"]],
  ["backspaces", ["evil\b\b\b\bgood"], ["overwritten: evil", "good"]],
  ["cursor up and erase", ["evil\r\n\x1b[A\x1b[2Kgood"], ["overwritten: evil", "good"]],
  ["a deleted row", ["a\r\nevil\r\nb\x1b[A\x1b[M"], ["a", "overwritten: evil", "b"]],
  [
    "erasing below",
    ["a\r\nb\r\nc\x1b[2A\x1b[J"],
    ["a", "overwritten: b", "", "overwritten: c", ""],
  ],
  ["one changed number", ["3 failed\r0 failed"], ["overwritten: 3 failed", "0 failed"]],
  ["a removed sign", ["sum -5\rsum  5"], ["overwritten: sum -5", "sum  5"]],
  ["an inserted word", ["is safe\ris not safe"], ["overwritten: is safe", "is not safe"]],
  [
    "a word before a finished line",
    ["match\r\n\x1b[Ano match"],
    ["overwritten: match", "no match"],
  ],
  ["a forged line editor", ["\x1b[?2004h", "evil", "\rgood"], ["overwritten: evil", "good"]],
  ["a counter", ["file 1\rfile 2\rfile 3\rfile 10"], ["file 10"]],
  ["a percentage", ["get 10%\rget 90%"], ["get 90%"]],
  ["other words with a percentage", ["disk 93%\rcpus 3% "], ["overwritten: disk 93%", "cpus 3%"]],
  ["progress through names", ["1% ab\r2% cd\r3% ef\r4% gh"], ["4% gh"]],
  ["changing units", ["998 kB\r999 kB\r1.1 MB"], ["1.1 MB"]],
  ["a word after a counter", ["n 1\rn 2\rn 3\revil\rgood"], ["overwritten: evil", "good"]],
  [
    "a word added to a counter",
    ["n 1\rn 2\rn 3\rn 4\rn 4 evil\r\x1b[Kok"],
    ["overwritten: n 4 evil", "ok"],
  ],
  ["a bar", ["1.0 [>  ]\r2.0 [=> ]\r3.0 [==>]\r4.0 [===]\r10. [###]"], ["10. [###]"]],
  [
    "a word in a bar",
    ["n 1 [>  ]\rn 2 [=> ]\rn 3 [==>]\rn 4 [===]\rn 5 [bad]\rn 6 [===]"],
    ["overwritten: n 5 [bad]", "n 6 [===]"],
  ],
  ["a spinner", ["wait |\b/\b-\bdone"], ["wait done"]],
  ["overstriking", ["b\bbo\bo _\bu"], ["bo u"]],
  ["underlining", ["see _\bf_\bi_\b__\be."], ["see fi_e."]],
  ["a mark that moves along", ["a|\bb|\bc|\b "], ["abc"]],
  ["a word before a mark", ["is safe_\ris not safe_"], ["overwritten: is safe_", "is not safe_"]],
  ["a redraw", ["loading\rloading done"], ["loading done"]],
  ["editing", ["$ ", key("-l"), "-l", key("\x7f"), BACK, key("n"), "n"], ["edited: $ -l", "$ -n"]],
  ["editing typed ahead", [key("a\nlx\x7fs\n"), "$ a\r\n$ lx", BACK, "s"], ["$ a", "$ ls"]],
  ["a reply, which is no key", ["evil", key("\x1b[1;5R"), "\rgood"], ["overwritten: evil", "good"]],
  ["a question answered by a key", ["evil?", key("y"), "\rgood!"], ["overwritten: evil?", "good!"]],
  [
    "a command that rewrites its own line",
    ["$ ", key("rm"), "rm", key("\r"), "\r\n", "\x1b[A$ ls\r\n"],
    ["overwritten: $ rm", "$ ls"],
  ],
  [
    "a value that stood",
    ["n 1\rn 2\rn 3", out("\rn 4", 0.5), out("\rn 5", 0.99), "\rn 6"],
    ["counter: n 3", "n 6"],
  ],
  [
    "a value that stood, though printed again and again",
    ["n 1\rn 2", ...[1, 2, 3, 4, 5, 6].map((n) => out("\r\x1b[Kn 3", n / 10)), out("\rn 4", 0.61)],
    ["counter: n 3", "n 4"],
  ],
  [
    "values at which keys were pressed",
    ["n 12", key(" "), "\r\x1b[Kn 13", key(" "), "\r\x1b[Kn 0"],
    ["counter: n 12", "counter: n 13", "n 0"],
  ],
  ["a spinner that stood", ["wait |", out("\b/", 1), "\bdone"], ["counter: wait |", "wait done"]],
  [
    "a row that stood after a part of it was overwritten",
    ["ab cd\rxy", out("\x1b[4Gef", 1)],
    ["overwritten: ab cd", "overwritten: xy cd", "xy ef"],
  ],
  [
    "Backspace after Backspace",
    ["$ ", key("abc"), "abc", key("\x7f"), BACK, key("\x7f"), BACK, key("x"), "x"],
    ["edited: $ abc", "$ ax"],
  ],
  [
    "a pager's prompt",
    ["a\r\n--More--(5%)", key(" "), "\r\x1b[Kb"],
    ["a", "redrawn: --More--(5%)", "b"],
  ],
  [
    "a prompt of two lines that shrinks after Enter",
    ["~/case\r\n$ \x1b[?2004h", key("l"), "l", key("\r"), "\x1b[?2004l\r\x1b[A\x1b[J> l\r\n"],
    ["redrawn: ~/case", "> l", "edited: $ l", ""],
  ],
  [
    "editing typed ahead, in a line editor",
    [key("ab\x1bbx\r"), "c\r\n", "\x1b[?2004h$ ab\b\bxab\r\n\x1b[?2004l"],
    ["c", "redrawn: $ ab", "$ xab"],
  ],
  [
    "a job that rewrites earlier output while the prompt waits",
    ["3 bad\r\n", "\x1b[?2004h$ ", out("\x1b7\x1b[A\r0\x1b8", 2), key("l", 3), "l"],
    ["overwritten: 3 bad", "0 bad", "$ l"],
  ],
  [
    "a command's first output, straight after the line editor",
    ["\x1b[?2004h$ ", key("c\r"), "c\r\n\x1b[?2004l\revil\rgood"],
    ["$ c", "overwritten: evil", "good"],
  ],
])("erased text: %s", (_, parts, expected) => {
  expect(shown(parts)).toEqual(expected);
});

test("the chapter's example", () => {
  const typing = ["$ ", key("echo -l"), "echo -l", key("\x7fn\r"), `${BACK}n\r\n`];
  const output = ["evil\rgood\r\nbad: 412\rbad: 413", out("\rbad: 0\x1b[K\r\n\x1b[H\x1b[2J$ ", 1)];
  expect(shown([...typing, ...output])).toEqual([
    ...["edited: $ echo -l", "$ echo -n", "overwritten: evil", "good"],
    ...["counter: bad: 413", "bad: 0", "$"],
  ]);
});

test("of binary data only the row is saved, and of text the whole line", () => {
  const erased = (byte) => shown([bytes(`0123456789ab${byte}evil\b\b\b\bgood`)], SMALL)[0];
  expect(erased("!")).toBe("overwritten: 0123456789ab!evil");
  expect(erased("\xff")).toBe("overwritten: \udcffevil");
});

test("in a recording without keys, stepping back is taken for editing", () => {
  const events = eventsFrom(["$ echo -l", BACK, "n"]).filter(({ type }) => type !== "details");
  expect(itemsOf(events).map(brief)).toEqual(["$ echo -n"]);
});

test("lines know their places and their styles, across the edge", () => {
  const events = eventsFrom([out("a\r\n0123456789\x1b[1;31mre", 1), out("d\x1b[m.", 2)], SMALL);
  const [, line] = itemsOf(events, { styles: true });
  expect(line).toMatchObject({
    text: "0123456789red.",
    first: { session: 1, offset: 5, time: 1e9 },
    last: { offset: 6, time: 2e9 },
    spans: [{ start: 10, end: 13, style: { bold: true, foreground: 1 } }],
  });
});

test.each([
  [
    "a wipe before leaving",
    ["a\r\n\x1b[?1049h\x1b[Hone\x1b[Htwo\x1b[2J\x1b[?1049lb"],
    ["a", "screen: two", "b"],
  ],
  ["no end", ["\x1b[?47hvi"], ["screen: vi"]],
  [
    "the ordinary screen",
    ["\x1b[?1h\x1b[H\x1b[2Jone\x1b[Htwo\x1b[?1l\r\nb"],
    ["one", "screen: two", "b"],
  ],
  [
    "a pager's pages",
    ["\x1b[?1h\x1b[?1049h", key(" "), "1\r\n2\r\n3\r\n4\r\n5\r\n6"],
    ["1", "screen: 2|3|4|5|6"],
  ],
  [
    "a shell inside",
    ["\x1b[?1h\x1b[?1049h", key("\r"), "1\r\n2\r\n3\r\n4\r\n5\r\n6"],
    ["1", "screen: 2|3|4|5|6"],
  ],
  [
    "a key typed ahead of output",
    ["\x1b[?1h\x1b[?1049h", key("\r"), "1\r\n2\r\n3\r\n4\r\n5\r\n6", key("l"), "\r\n7"],
    ["1", "2", "screen: 3|4|5|6|7"],
  ],
  [
    "several rows scrolled at once, under a status line",
    ["\x1b[?1h\x1b[?1049h", key("\r"), "bar\r\n1\r\n2\r\n3\x1b[2;5r\x1b[2S"],
    ["1", "2", "screen: bar|3"],
  ],
  [
    "a clear on command, and a monitor's later ones",
    ["\x1b[?1h\x1b[?1049ha", key("\f"), "\x1b[H\x1b[2Jb", "\x1b[H\x1b[2Jc"],
    ["a", "screen: c"],
  ],
  [
    "a wipe after Enter, before leaving",
    ["\x1b[?1h\x1b[?1049ha", key("\r"), "\x1b[2J\x1b[?1049l"],
    ["screen: a"],
  ],
  [
    "an editor that leaves after Enter",
    ["\x1b[?1h\x1b[?1049ha\r\nb", key(":wq\r"), "\x1b[5Hsaved\r\n\x1b[?1049l"],
    ["screen: a|b|||saved"],
  ],
  [
    "a suspended editor",
    ["\x1b[?1h\x1b[?1049ha\r\nb", key("\x1a"), "\x1b[5H\r\n\x1b[?1049l"],
    ["screen: a|b"],
  ],
  [
    "a killed painter",
    ["\x1b[?1h\x1b[?25l\x1b[2J", "1\r\n2\r\n3\r\n4\r\n5\r\n6\r\n7"],
    ["screen: 1|2|3|4|5", "6", "7"],
  ],
])("full screen: %s", (_, parts, expected) => {
  expect(shown(parts, SMALL)).toEqual(expected);
});

test("a smaller window loses and repeats nothing", () => {
  const parts = ["one two three four\r\nb\r\nc\r\n", size(4, 2), "defghi\r\n", size(40, 9), "j"];
  expect(shown(parts, SMALL)).toEqual(["one two three four", "b", "c", "defghi", "j"]);
});

test("an alternate screen can grow in a window that shrank before it was used", () => {
  const parts = [
    size(2, 2),
    "\x1b[?1049h",
    "漢".repeat(9),
    "\x1b[1;3r",
    size(2, 3),
    "end",
    size(2, 4),
  ];
  expect(shown(parts, SMALL).join("")).toContain("en");
});

test("no letter is lost, whatever scrolls, erases, clears or resizes", () => {
  const step = fc.oneof(
    control,
    control,
    fc.integer({ min: 1, max: 20 }),
    fc.integer({ min: 1, max: 4 }),
    windowSize,
  );
  const check = (steps) => {
    let next = 0x1400;
    const letters = (count) =>
      Array.from({ length: count }, () => String.fromCharCode(0x1401 + (next++ - 0x1400))).join("");
    const parts = steps.map((part) => (typeof part === "number" ? letters(part) : part));
    const all = shown(parts, SMALL).join("");
    const printed = steps.flatMap((part, at) => (typeof part === "number" ? [...parts[at]] : []));
    expect(printed.filter((letter) => !all.includes(letter))).toEqual([]);
  };
  fc.assert(fc.property(fc.array(step, { maxLength: 30, size: "max" }), check), { numRuns: 300 });
});

test("any output, keys and sizes give well-formed items", () => {
  const keys = fc.constantFrom(key("a"), key("\r"), key("\x7f"));
  const parts = fc.array(fc.oneof(anything, anything, anything, keys, windowSize), {
    size: "large",
  });
  const check = (list) => {
    for (const item of itemsOf(eventsFrom(list, SMALL), { styles: true })) {
      for (const { text = "", spans = [] } of item.rows ?? [item]) {
        expect(text).not.toMatch(/[\0-\x1f\x7f-\x9f]/);
        const edges = [0, ...spans.flatMap(({ start, end }) => [start, end]), text.length];
        expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      }
    }
  };
  fc.assert(fc.property(parts, check), { numRuns: 80 });
});

test("a line that fills its row leaves no empty one, however often that is erased", () => {
  for (const again of ["", "\x1b[K"]) {
    const parts = ["$ 0123456789 \r\x1b[K", `${again}\r\r\nout`];
    expect(shown(parts, SMALL)).toEqual(["$ 0123456789", "out"]);
  }
});
