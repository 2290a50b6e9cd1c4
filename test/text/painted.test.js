import fc from "fast-check";
import { expect, test } from "vitest";
import { Emulator } from "../../generated/emulator/emulator.ts";
import { eventsFrom, key, out } from "../screen/make.js";
import { control } from "../screen/noise.js";
import { brief, itemsOf, shown } from "./items.js";

const SIZE = { columns: 21, rows: 5 };
const ENTER = "\x1b[?1049h\x1b[?1h";
const paint = (...rows) => `\x1b[H${rows.map((row) => `${row}\x1b[K`).join("\r\n")}\x1b[J`;
const status = (window) => `\x1b7\x1b[5H\x1b[42m${`[0] ${window}:sh*`.padEnd(21)}\x1b[m\x1b8`;
/** What tmux sends to show a window, with the cursor left after its last row. */
const window = (number, ...rows) => `\x1b[1;4r${paint(...rows)}${status(number)}`;
const sideBySide = (left, right) =>
  [0, 1, 2, 3]
    .map((y) => `\x1b[${y + 1}H\x1b[K${left[y] ?? ""}\x1b[11G\x1b[32m│\x1b[m${right[y] ?? ""}`)
    .join("") + status(0);
const linesOf = (parts) =>
  itemsOf(eventsFrom([ENTER, ...parts], SIZE)).filter(({ decoration }) => !decoration);
const texts = (parts) => linesOf(parts).map(brief);

test("each page of a pager is kept once, however often it comes back", () => {
  const [one, two] = [paint("a", "}", "b", "}", ":"), paint("c", "d", "e", "f", ":")];
  const parts = [one, key(" "), two, key("b"), one, key(" "), two, key("q")];
  expect(texts(parts)).toEqual(["a", "}", "b", "}", "screen: c|d|e|f|:"]);
});

test("a line is kept if it stood, and has the time at which it was first written", () => {
  const frames = [0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.55].map((time) =>
    out(`\x1b[2J${paint(time < 0.5 ? "steady" : "end", `tick ${time}`, "bar")}`, 1 + time),
  );
  const [line, screen, more] = linesOf(frames);
  expect([line.text, line.last.time, more]).toEqual(["steady", 1e9, undefined]);
  expect(screen.rows.map(({ last }) => last.time)).toEqual([1.5e9, 1.55e9, 1e9]);
});

test("a command's output is new each time, and a window's return is not", () => {
  const run = [key("c"), "c", key("\r"), "\r\nout\r\n$ "];
  const parts = [window(0, "$ "), ...run, key("\x02c"), window(1, "$ "), ...run];
  const back = [key("\x02p"), window(0, "$ c", "out", "$ "), ...run];
  const lines = linesOf([...parts, ...back]).filter(({ text }) => text === "out");
  expect(lines.map(({ pane }) => pane)).toEqual(["0:0 21x4+0+0", "0:1 21x4+0+0", "0:0 21x4+0+0"]);
  expect(lines.some(({ revealed }) => revealed)).toBe(false);
});

test("what a hidden window printed is marked as revealed", () => {
  const parts = [window(0, "$ w"), key("\x02c"), window(1, "% "), key("\x02p")];
  const lines = linesOf([...parts, window(0, "$ w", "late")]);
  expect(lines.at(-1)).toMatchObject({ text: "late", revealed: true });
});

test("a command that fills the pane twice is credited twice, and the shell's return once", () => {
  const page = window(0, "1", "2", "3", ":");
  const less = (...above) => [key("l"), "l", key("\r"), page, key("q"), window(0, ...above, "$ ")];
  const all = texts([window(0, "$ "), ...less("$ l"), ...less("$ l", "$ l")]);
  expect(all).toEqual(["$ l", "1", "2", "3", "$ l", "1", "2", "3", "$"]);
});

test("the shell's screen is known when it returns to a wiped pane, or without a prompt", () => {
  const before = [window(0, "a", "b", "$ v"), key("\r"), window(0, "page", ":"), key("q")];
  const back = out(`${window(0, "a", "b", "$ v")}\r\n`, 2);
  for (const between of [[], [out(window(0), 1)]]) {
    expect(texts([...before, ...between, back])).toEqual(["a", "b", "$ v", "page"]);
  }
});

test("a look in the middle of a repaint does not credit old rows to the new command", () => {
  const frames = [
    ["b", "c", "c", "$ p"],
    ["b", "c", "$ p", "d"],
  ];
  const parts = [sideBySide([], ["a", "b", "c", "$ p"]), key("\r")];
  const later = frames.map((right, n) => out(sideBySide([], right), 0.01 * (n + 1)));
  expect(texts([...parts, ...later])).toEqual(["a", "b", "c", "$ p", "d"]);
});

test("a multiplexer that is attached again adds nothing", () => {
  const visit = [window(0, "a", "b", "$ "), key("\x02d"), "\x1b[?1049l"];
  expect(texts([...visit, ENTER, ...visit])).toEqual(["a", "b", "$"]);
});

test("a pane at the side scrolls by being drawn anew, and its long lines are whole", () => {
  const frames = [
    ["x", "x", "x"],
    ["x", "x", "x", "0123456789"],
    ["x", "0123456789", "abc", "y"],
    ["abc", "y", "y", "z"],
  ].map((right, n) => out(sideBySide(["left"], right), n));
  const lines = linesOf(frames).map(({ text, pane }) => `${pane.slice(4)} ${text}`);
  const right = ["x", "x", "x", "0123456789abc", "y", "y", "z"];
  expect(lines).toEqual(["10x4+0+0 left", ...right.map((text) => `10x4+11+0 ${text}`)]);
});

test("a flood in a multiplexer keeps each line, empty, repeated or longer than the pane", () => {
  const long = Array.from({ length: 90 }, (_, n) => n).join("");
  const lines = Array.from({ length: 30_000 }, (_, n) => ["y", "y", "", `n${n}`][n % 4]);
  lines.splice(50, 0, long);
  const all = texts([window(0, "$ c"), key("\r"), `\r\n${lines.join("\r\n")}`]);
  expect(all.join("\n") === ["$ c", ...lines].join("\n")).toBe(true);
});

test("output that the multiplexer jumped over is named", () => {
  const parts = [window(0, "$ c"), key("\r"), "\r\n1\r\n", "\x1b[4S\x1b[H7\r\n8\r\n9\r\n$ "];
  expect(texts(parts)).toEqual(["$ c", "1", expect.stringMatching(/^note: .*missing/), ..."789$"]);
});

test("in a multiplexer, counters and corrections do not pass for output", () => {
  const typing = [key("cx"), "cx", key("\x7f"), "\b\x1b[K", key("\r")];
  const counting = ["\r\nn 1", out("\rn 2", 1), out("\rn 3\r\n$ ", 2)];
  expect(texts([window(0, "$ "), ...typing, ...counting])).toEqual([
    ...["edited: $ cx", "$ c"],
    ...["counter: n 1", "counter: n 2", "n 3", "$"],
  ]);
});

test("a pager on the ordinary screen does not repeat a page either", () => {
  const parts = ["\x1b[?1h1\r\n2\r\n3\r\n4\r\n:", key("j"), "\r5\r\n:", key("k")];
  const back = ["\r\x1b[K\x1b[H\x1bM1\x1b[5H\x1b[K:", key("q"), "\r\x1b[K\x1b[?1l$ "];
  expect(shown([...parts, ...back], SIZE)).toEqual([..."1234:5$"]);
});

test("looks that cannot be paid for are named", () => {
  const parts = [ENTER, "\x1b[Hx\x1b[S".repeat(400)];
  expect(shown(parts, { columns: 1000, rows: 1000 }).join()).toContain("passed over");
});

const words = fc.constantFrom("ab", "cd", "n 1", "n 2", "$ ", "x".repeat(15));
const step = fc.oneof(
  { weight: 5, arbitrary: words },
  { weight: 5, arbitrary: control },
  fc.constantFrom(ENTER, "\x1b[?1049l", "\x1b[?2004h", "\x1b[?25l", status(0), status(1)),
  { weight: 3, arbitrary: fc.constantFrom(key("a"), key("\r"), key("\x7f"), "pause") },
);
const scripts = fc.array(step, { maxLength: 40, size: "max" });

function eventsOfScript(steps) {
  let time = 0;
  return eventsFrom(
    steps.map((part) => (part === "pause" ? out("\x1b[m", (time += 0.5)) : part)),
    SIZE,
  );
}

test("whatever is drawn, each row that stood is in some item", () => {
  const check = (steps) => {
    const events = eventsOfScript(steps);
    const all = itemsOf(events).map(brief).join("\n");
    const emulator = new Emulator();
    for (const [at, event] of events.entries()) {
      const stood = event.type === "input" || event.time > events[at - 1]?.time;
      for (let y = 0; stood && y < SIZE.rows; y++) {
        expect(all).toContain(emulator.grid.row(y).read().text.trim());
      }
      emulator.see(event);
    }
  };
  fc.assert(fc.property(scripts, check), { numRuns: 200 });
});

test("whatever follows the last seal, the covered items are those of the file without it", () => {
  const check = (sealed, appended) => {
    const head = eventsOfScript(sealed)
      .slice(0, -1)
      .map((one) => ({ ...one, cover: "signed" }));
    const tail = eventsOfScript([...sealed, ...appended]).slice(head.length);
    const covered = itemsOf([...head, ...tail]).filter(({ cover }) => cover === "signed");
    expect(covered).toEqual(itemsOf(head));
  };
  fc.assert(fc.property(scripts, scripts, check), { numRuns: 100 });
});

const inView = (parts, text) =>
  itemsOf(eventsFrom(parts, SIZE))
    .filter((item) => item.text === text)
    .map(({ last, inView }) => [last.time / 1e9, inView && inView.time / 1e9]);

test("a line that is hidden as it is written says when it came into view", () => {
  const [leave, panels] = ["\x1b[?1049l", paint("panels")];
  const hidden = [out("seen\r\n", 1), out(`hidden\r\n${ENTER}${panels}`, 2)];
  const parts = [...hidden, out(`${leave}${ENTER}${panels}`, 3), out(leave, 4), out("$ ", 5)];
  expect(["seen", "hidden"].map((text) => inView(parts, text))).toEqual([
    [[1, undefined]],
    [[2, 4]],
  ]);
  const scrolled = [...hidden, out(`${leave}${"\r\n".repeat(9)}`, 3), out("$ ", 4)];
  expect(inView(scrolled, "hidden")).toEqual([[2, undefined]]);
  const order = itemsOf(eventsFrom(parts, SIZE)).map(brief);
  expect(order).toEqual(["seen", "hidden", "screen: panels", "screen: panels", "$"]);
});

test("so does one that scrolls by in a pane, and is then looked up in its history", () => {
  const flood = out(`\r\n${"a b c d e f".split(" ").join("\r\n")}\r\n$ `, 2);
  const start = [ENTER, window(0, "$ c"), key("\r", 1), flood, key("\x02", 3), key("[", 3)];
  const parts = [...start, out(window(0, "a", "b", "c", "d"), 4), key("q", 5)];
  expect(["a", "d"].map((text) => inView(parts, text))).toEqual([[[2, 4]], [[2, undefined]]]);
});

test("GNU screen's copy mode repeats nothing", () => {
  const run = (name, ...rows) => [key(name), name, key("\r"), `\r\n${rows.join("\r\n")}\r\n$ `];
  const parts = [window(0, "$ "), ...run("x", "a", "b"), ...run("y", "c", "d", "e", "f")];
  const back = [key("\x01"), key("["), key("\x15"), window(0, "a", "b", "$ y", "c"), key("q")];
  expect(texts([...parts, ...back]).filter((text) => text === "a")).toEqual(["a"]);
});

test("output that a new picture covers at once keeps its own time", () => {
  const start = [ENTER, window(0, "$ c"), key("\r", 1), out("\r\nout\r\n$ ", 2)];
  const parts = [...start, out(window(0, "panels"), 2.001), key("q", 3)];
  const back = out(window(0, "$ c", "out", "$ "), 4);
  expect(inView([...parts, back], "out").map(([time]) => time)).toEqual([2]);
});

test("rows that only look alike or full are not joined into one line", () => {
  const frames = [
    ["a", "b", "c", "$ p"],
    ["b", "b", "c", "$ p"],
    ["b", "c", "$ p", "d"],
  ].map((right, n) => out(sideBySide([], right), n));
  expect(texts(frames)).not.toContain("bb");
  const cutShort = sideBySide([], ["012345678\x1b[7m>\x1b[m", "next"]);
  expect(texts([cutShort, key("q")])).toEqual(["012345678>", "next"]);
});

test("an editor's last filler is not the start of the prompt that returns", () => {
  const shell = ["~ $ c", "out", "~ $ v"];
  const edit = [window(0, ...shell), key("\r"), window(0, "", "~", "~", "~"), key("q")];
  expect(texts([...edit, window(0, ...shell, "~ $ ")])).toEqual([...shell, "~ $"]);
});

test("GNU screen's panes stay apart when output has run over a caption", () => {
  const rows = [1, 2, 3, 4].map((y) => `\x1b[${y}Hleft ${y}\x1b[10G\x1b[7m \x1b[mright ${y}`);
  const captions = "\x1b[5Hp\x1b[7m sh          1 sh   \x1b[m";
  const all = texts([rows.join("") + captions, key("q")]);
  expect(all.slice(0, 5)).toEqual(["left 1", "left 2", "left 3", "left 4", "right 1"]);
});
