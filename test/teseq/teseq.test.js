import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Restorer } from "../../generated/teseq/reseq.ts";
import { explain } from "../../generated/teseq/functions.ts";
import * as lines from "../../generated/teseq/lines.ts";
import { EXECUTABLE, FORSCRIPT, forscript, scratch, until } from "../support/run.js";
import { openTerminal } from "../support/terminal.js";
import { encode, session } from "../support/transcripts.js";
import { latin1, NOISE, terminalBytes, translate } from "./bytes.js";

const teseq = (input, ...args) => forscript(["teseq", ...args], { input });

test("the paper's example", () => {
  expect(teseq("\x1b[1mHi \x1b[m\r\n").stdout).toBe(
    [
      ": Esc [ 1 m",
      "& SGR: SELECT GRAPHIC RENDITION",
      '" Turn on bold.',
      "|Hi |",
      ": Esc [ m",
      "& SGR: SELECT GRAPHIC RENDITION",
      '" Return to plain text.',
      ". CR/^M LF/^J\n",
    ].join("\n"),
  );
});

test("any bytes, however cut, give one text of short ASCII lines that restores them", () => {
  const check = (bytes, cuts) => {
    const text = translate([bytes]);
    const places = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b)];
    expect(translate(places.map((at, n) => bytes.subarray(at, places[n + 1])))).toBe(text);
    expect(text).toMatch(/^([ -~]{1,78}\n)*$/);
    expect(Buffer.concat([...new Restorer(false).restore(latin1(text))])).toEqual(bytes);
  };
  fc.assert(fc.property(terminalBytes, fc.array(fc.nat(), { size: "medium" }), check), {
    numRuns: 300,
  });
  check(latin1(`\x1b[${"9".repeat(900)}m\x1b]2;${"\xff".repeat(9000)}\x07`), [1, 500, 4000]);
});

test("files are read and written, and replaced only with --force", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "in"), NOISE);
  expect(forscript(["teseq", "in", "text"], { cwd }).status).toBe(0);
  expect(forscript(["reseq", "text", "back"], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, "back")).equals(NOISE)).toBe(true);
  expect(forscript(["teseq", "in", "text"], { cwd }).stderr).toContain("--force");
  expect(forscript(["teseq", "--force", "in", "in"], { cwd }).stderr).toContain("input file");
  expect(forscript(["teseq", "gone"], { cwd })).toMatchObject({
    status: 1,
    stderr: "forscript: gone: no such file or directory\n",
  });
});

test("leading zeros are lost only under -LD, and never in silence", () => {
  const like = teseq("ab\x1b[01;34m", "-LD");
  expect(like.stdout).toBe("|ab|\n: Esc [ 1 ; 34 m\n");
  expect(like.stderr).toMatch(/offset 2 .*--exact/);
  expect(teseq("\x1b[01;34m", "-LD", "--exact")).toMatchObject({
    stdout: ": Esc [ 01 ; 34 m\n",
    stderr: "",
  });
});

test.each([
  ["[38;2;255;128;0m", "foreground 24-bit colour #ff8000 (RGB 255, 128, 0)"],
  ["[48:2::1:2:3m", "background 24-bit colour #010203"],
  ["[58:2:1:2:3m", "underline 24-bit colour #010203"],
  ["[38;5;9;1m", "colour 9 of the palette of 256 (bright red). Turn on bold."],
  ["[38;2;1m", "incomplete"],
  ["[4:3;104m", "Draw a curly underline. Make the background bright blue."],
  ["[8m", "Conceal"],
  ["[0A", "1 row up"],
  ["[3B", "3 rows down"],
  ["[;7H", "row 1, column 7"],
  ["[6n", "Ask for the cursor's position."],
  ["[?1049;25l", "Turn off the alternate screen, with a saved cursor. Hide the cursor"],
  ["[5 q", "blinking bar"],
  ["[9 q", "Shape 9 is not known"],
  ["[2T", "2 rows down"],
  ["[1;2;3;4;5T", "tracks the mouse"],
  ["[97;5u", "a key, here of code 97"],
  ["[8;;100t", "height unchanged, width 100 columns"],
  ["[4;0;640t", "height that of the display, width 640 pixels"],
  [`[${"9".repeat(400)}A`, "999999999 rows up. A number above 999999999 was taken as that"],
  ["]4;1;red;2;?\x07", 'Set palette colour "1" to "red". Ask for palette colour "2".'],
  ["]10;red;?\x07", 'to "red". Ask for the default background colour.'],
  ["]9;9;C:/x\x07", 'working directory is "C:/x"'],
  ["]52;p;YQ==\x07", 'Put "a" on the selection.'],
  ["(0", "G0 stand for DEC's line-drawing characters"],
  ["$)C", "G1 stand for KS X 1001"],
  [']2;a "b" \xe2\x80\xae\x07', 'window title to "a \\"b\\" <U+202E>"'],
  ["]8;id=1;https://example.org/a;b\x1b\\", 'hyperlink to "https://example.org/a;b"'],
  ["]8;;\x1b\\", "End the hyperlink."],
  ["]52;c;cm0gLXJmIH4=\x07", 'Put "rm -rf ~" on the clipboard.'],
  ["]52;c;?\x07", "Ask for what is on the clipboard."],
  ["]133;A\x07", "a prompt begins"],
  ["]133;D;3\x07", "ended with exit status 3"],
  ["]11;?\x1b\\", "Ask for the default background colour."],
  ["P$qm\x1b\\", "DECRQSS"],
  [`]2;${"a ".repeat(3000)}\x07`, "Only its first 4096 bytes"],
])("description %#", (body, expected) => {
  const text = translate([latin1(`\x1b${body}`)]).split("\n");
  const said = text.filter((line) => line.startsWith('"')).map((line) => line.slice(1).trim());
  expect(said.join(" ")).toContain(expected);
});

test("renditions put together from parts have the text of the general way", () => {
  const amount = fc.oneof(fc.nat(255), fc.constantFrom("", "00", "007", 2, 5, 38, 256));
  const target = fc.constantFrom(38, 48, 58);
  const rendition = fc
    .tuple(
      fc.oneof(
        fc.tuple(fc.nat(110)),
        fc.tuple(target, fc.constant(5), amount),
        fc.tuple(target, fc.constant(2), amount, amount, amount),
        fc.tuple(target, fc.constant(2), amount, amount, amount, amount),
        fc.array(amount, { maxLength: 4 }),
      ),
      fc.constantFrom(";", ";", ":"),
    )
    .map(([numbers, between]) => numbers.join(between));
  const check = (parts, escapes, labels, descriptions, coloured) => {
    const body = `[${parts.join(";")}m`;
    const colours = coloured ? lines.coloursOf() : new Map();
    const style = { escapes, labels, descriptions, colours };
    const said = explain(body);
    const expected = lines.printLines(style, [
      ...(escapes ? lines.wrap(":", lines.spellSequence(body)) : []),
      ...(labels ? [`& ${said.label}`] : []),
      ...(descriptions ? said.descriptions.flatMap((each) => lines.wrap('"', each)) : []),
    ]);
    expect(translate([latin1(`\x1b${body}`.repeat(3))], style)).toBe(expected.repeat(3));
  };
  const flags = Array(4).fill(fc.boolean());
  fc.assert(fc.property(fc.array(rendition, { maxLength: 6 }), ...flags, check), { numRuns: 600 });
});

test("the longest text of one sequence is whole, wherever it falls in the buffer", () => {
  const style = { colours: lines.coloursOf(`"=${"1;".repeat(32)}`) };
  const text = translate([latin1(`${"a\n".repeat(8_000)}\x1b[?${";".repeat(1021)}r`)], style);
  expect(text.split("not known here.").length - 1).toBe(1022);
});

test("a control string that is abandoned is not described", () => {
  for (const stop of ["\x18", "\x1b[m", "\x1b7"]) {
    expect(translate([latin1(`\x1b]2;x${stop}\x07`)])).not.toContain("title");
  }
});

const TRANSCRIPT = encode(
  session([
    { type: "output", data: "$ \x1b[0", time: 5e8 },
    { type: "input", data: "ls\r", time: 1.75e9 },
    { type: "output", data: "1mls\x0e", time: 2e9 },
  ]),
);

test("a transcript shows output, delays and keys, and keeps sequences whole", () => {
  expect(teseq(TRANSCRIPT, "-LD").stdout.split("\n")).toEqual([
    " session 1 begins at 2023-11-14T22:13:20.000000000Z",
    " window of 80 columns and 24 rows",
    "@ 0.500000",
    "|$ |",
    ": Esc [ 01 m",
    "@ 1.250000",
    " typed |ls| CR/^M",
    "@ 0.250000",
    "|ls|",
    ". SO/^N",
    " session 1 ends, status 0",
    "",
  ]);
  const cut = teseq(TRANSCRIPT.subarray(0, -2), "-LD");
  expect(cut.status).toBe(3);
  expect(cut.stdout).toContain(". SO/^N\n");
});

test("--from raw, and bytes that only begin like a transcript, are plain", () => {
  const restored = (text) => forscript(["reseq", "-", "-"], { input: text }).bytes;
  expect(restored(teseq(TRANSCRIPT, "--from", "raw").bytes)).toEqual(TRANSCRIPT);
  expect(teseq(TRANSCRIPT.subarray(0, 5), "-C")).toMatchObject({
    status: 0,
    stdout: ". SO SO SOH SOH SI\n",
  });
  expect(teseq("")).toMatchObject({ status: 0, stdout: "" });
});

test("timing files may be spelled as editors and locales leave them", () => {
  const cwd = scratch();
  const withTiming = (timing) => {
    writeFileSync(join(cwd, "timing"), timing);
    return forscript(["teseq", "-t", "timing"], { cwd, input: "Header\nabcdef" });
  };
  const stdout = "|Header|.\n@ 0.200000\n|ab|\n@ 0.000000\n|cdef|\n";
  const odd = "\ufeff0,1 2\r\n\r\n0,2 3";
  for (const timing of ["0.1 2\n0.2 3\n", odd, Buffer.from(odd, "utf16le")]) {
    expect(withTiming(timing)).toMatchObject({ status: 0, stdout });
  }
  const bad = withTiming("0.1 2\n0.2 3\noops\n");
  expect(bad).toMatchObject({ status: 1, stdout });
  expect(bad.stderr).toContain("timing: line 3");
});

test("a pipe is answered at once", async () => {
  const child = spawn(process.execPath, [EXECUTABLE, "teseq"]);
  onTestFinished(() => child.kill());
  let text = "";
  child.stdout.on("data", (data) => (text += data));
  child.stdin.write("a");
  await until(() => text === "|a");
  child.stdin.end("b");
  await until(() => text === "|ab|\n");
});

test("at a terminal, keys are shown unechoed, and Ctrl-C finishes the line", async () => {
  const terminal = openTerminal();
  const before = terminal.stty("-g");
  terminal.start([...FORSCRIPT, "teseq", "-LD"]);
  await until(() => terminal.stty("-a").includes("-icanon"));
  terminal.type("\x04hi\x1b(");
  await terminal.waitFor("|hi");
  terminal.type("\x03");
  expect(await terminal.exited()).toBe(130);
  expect(terminal.text).toBe(". EOT/^D\r\n|hi|\r\n. ESC/^[\r\n|(|\r\n");
  expect(terminal.stty("-g")).toBe(before);
});

test("a closed pipe ends an interactive run quietly", async () => {
  const line = `'${FORSCRIPT.join("' '")}' teseq | { exec <&-; echo closed; }; echo over`;
  const terminal = openTerminal().start(["sh", "-c", line]);
  await terminal.waitFor("closed");
  await until(() => terminal.stty("-a").includes("-icanon"));
  terminal.type("x");
  await terminal.exited();
  expect(terminal.text).toBe("closed\r\nxover\r\n");
});

test("with -I the terminal keeps its lines, its echo and its Ctrl-D", async () => {
  const terminal = openTerminal().start([...FORSCRIPT, "teseq", "-I", "--color=never"]);
  terminal.type("ax\x7fb\n");
  await terminal.waitFor("|ab|.");
  terminal.type("\x04");
  expect(await terminal.exited()).toBe(0);
});

test("--color=auto colours a terminal only, and obeys NO_COLOR", async () => {
  expect(teseq("a", "--color=auto").stdout).toBe("|a|\n");
  const cwd = scratch();
  writeFileSync(join(cwd, "in"), "a");
  for (const [NO_COLOR, text] of [
    ["", "|\x1b[36;7ma\x1b[m|\r\n"],
    ["1", "|a|\r\n"],
  ]) {
    const terminal = openTerminal();
    terminal.start([...FORSCRIPT, "teseq", "--color=auto", "in"], { cwd, env: { NO_COLOR } });
    await terminal.exited();
    expect(terminal.text).toBe(text);
  }
});
