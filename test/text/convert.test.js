import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { bytes, eventsFrom, out, size, transcript } from "../screen/make.js";
import { recordInTmux } from "../screen/tmux.js";
import { FORSCRIPT, forscript, run, SAMPLES, scratch, testWith } from "../support/run.js";
import { encode } from "../support/transcripts.js";

const convert = (input, ...args) =>
  forscript(["convert", "-", "-", "--to", "text", ...args], { input });
const textOf = (parts, options, ...args) => convert(transcript(parts, options), ...args).stdout;

test("text that was scrolled away, cleared or reset stays, in order", () => {
  const lines = Array.from({ length: 30_000 }, (_, n) => `line ${n} ${"x".repeat(n % 200)}`.trim());
  const wipes = ["\x1b[H\x1b[2J\x1b[3J", "\x1bc", "\x1b[H\x1b[J", "\x1b[2J\x1b[H"];
  const parts = lines.map((line, n) => `${line}\r\n${n % 97 ? "" : wipes[n % 4]}`);
  expect(textOf(parts)).toBe(`${lines.join("\n")}\n`);
});

test("a line of any length stays one line", () => {
  const line = "漢a".repeat(400_000);
  expect(textOf([line, "\r\nb"]) === `${line}\nb\n`).toBe(true);
});

test("concealed, invisible and invalid text is shown and marked", () => {
  const parts = [
    "a \x1b[8mhid\x1b[1mden\x1b[m b \x1b[31;41msame\x1b[m \x1b[38;5;16;40mtoo\x1b[m\x1b[44;34m  \x1b[m.\r\n",
    "\u202eabc\u200b\ufeff\u{e0041}\u00ad ⟦note⟧\r\n",
    bytes("\xff \xc3 \xe6\xbc"),
    bytes("\xa2 \xe6"),
  ];
  expect(textOf(parts).split("\n")).toEqual([
    "a ⟦concealed: hidden⟧ b ⟦concealed: same⟧ ⟦concealed: too⟧  .",
    "<U+202E>abc<U+200B><U+FEFF><U+E0041><U+00AD> <U+27E6>note<U+27E7>",
    "\\xff \\xc3 漢 \\xe6",
    "",
  ]);
});

test("overwritten text is given if it could be seen, or on request", () => {
  const parts = ["evil\rgood\r\nslow", out("\rfast\r\nline\r\n\x1b[A\x1b[K", 1)];
  const seen = "good\n⟦overwritten: slow⟧\nfast\n⟦overwritten: line⟧\n\n";
  expect(textOf(parts)).toBe(seen);
  expect(textOf(parts, {}, "--overwritten")).toBe(`⟦overwritten: evil⟧\n${seen}`);
});

test("each line has its time, through a clock step and into the next session", () => {
  const step = { type: "checkpoint", fields: { clock: "2023-11-14T23:13:23.000Z" }, time: 3e9 };
  const first = transcript([out("a\r\n$ ", 1.5), out("b\r\n", 2), step, out("c", 4)]);
  const input = Buffer.concat([first, transcript(["d"]).subarray(5)]);
  expect(convert(input, "--timestamps").stdout.split("\n")).toEqual([
    "2023-11-14T22:13:21.500Z a",
    "2023-11-14T22:13:22.000Z $ b",
    "2023-11-14T23:13:24.000Z c",
    "2023-11-14T22:13:20.000Z ⟦session 2⟧",
    "2023-11-14T22:13:20.000Z d",
    "",
  ]);
  const cast = '{"version":2,"width":80,"height":24}\n[1.25,"o","a"]\n';
  expect(convert(cast, "--timestamps").stdout).toBe("+1.250s a\n");
});

test("a cut file gives all that is there, and exits 3", () => {
  const result = convert(encode(eventsFrom(["a\r\nb"]).slice(0, -1)));
  expect(result).toMatchObject({ status: 3, stdout: "a\nb\n" });
});

test("the extension .txt means text, and text's options mean nothing else", () => {
  const [folder, input] = [scratch(), transcript(["a"])];
  expect(forscript(["convert", "-", join(folder, "a.txt")], { input }).status).toBe(0);
  expect(readFileSync(join(folder, "a.txt"), "utf8")).toBe("a\n");
  const refused = forscript(["convert", "-", join(folder, "a.cast"), "--timestamps"], { input });
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("are for text") });
});

const HUGE = { columns: 65535, rows: 65535 };
const storm = Array.from({ length: 20_000 }, (_, n) => (n % 2 ? size(2, 1) : size(1000, 1000)));

test.each([
  ["a repeat count", ["x\x1b[2000000000b"], {}, /cut to the limit of 65535/],
  ["many repeats", ["x\x1b[65535b".repeat(20_000)], {}, /limit on work/],
  ["scrolls and tabs", [[..."LMSTIZ@PX"].map((c) => `\x1b[2000000000${c}`).join("")], {}, /65535/],
  ["an endless title", [`\x1b]0;${"t".repeat(1.1e7)}`], {}, /control string passed the limit/],
  ["an endless device string", [`\x1bP$q${"t".repeat(3e6)}`], {}, /control string passed/],
  ["a huge window", ["\x1b[65535;65535Hx"], HUGE, /65535x65535 was cut to 1000x1000/],
  [
    "clears of a huge window",
    ["x\x1b[2J\x1bc\x1b[?1049h\x1b[?1049l".repeat(2000)],
    HUGE,
    /limit on work/,
  ],
  ["a storm of resizes", [...storm, size(80, 24)], {}, /limit on work/],
  ["endless accents", [`e${"\u0301".repeat(2e5)}`], {}, /^e\u0301{1000}/],
  ["endless links", ["\x1b]8;;http://a.invalid\x07x\r".repeat(100_000)], {}, /^x\n/],
  ["endless overwriting", ["evil\rgood\r".repeat(200_000)], {}, /^good\n/],
])("%s: bounded, and what follows is shown", (_, parts, options, pattern) => {
  const input = transcript([...parts, "\r\nafter"], options);
  const [node, ...rest] = FORSCRIPT;
  for (const args of [
    ["convert", "-", "-", "--to", "text"],
    ["screen", "-"],
  ]) {
    const result = run([node, "--max-old-space-size=100", ...rest, ...args], { input });
    expect(result.status).toBe(0);
    if (args[0] === "convert") expect(result.stdout).toMatch(pattern);
    expect(result.stdout.replaceAll("\n", "").includes("after")).toBe(true);
  }
});

test("a session that ends inside a control string says so", () => {
  expect(textOf(["a\x1b]0;title"])).toMatch(/ends inside a control string/);
});

testWith(SAMPLES)("the paper's example reads as it was typed", () => {
  const { stdout } = convert(readFileSync(join(SAMPLES, "forscript/paper-example.transcript")));
  expect(
    stdout
      .split("\n")
      .slice(1, 3)
      .map((line) => line.split("$ ")[1]),
  ).toEqual(["echo -n", "exit"]);
});

for (const shell of ["bash --norc", "zsh -f", "fish --no-config"]) {
  const argv = shell.split(" ");
  testWith("tmux", argv[0])(`${argv[0]}: edits are applied, and a pager is a block`, async () => {
    const tmux = recordInTmux(argv, { columns: 50, rows: 12 });
    const long = Array.from({ length: 40 }, (_, n) => n).join(" ");
    const steps = [
      [[], /[$#%>] *\n/],
      [["echo wrold"], /wrold/],
      [["BSpace", "BSpace", "BSpace", "BSpace", "orld", "Enter"], /^world\n.+[$#%>] *\n/m],
      [["junk"], /junk/],
      [["C-u", `echo ${long}`], /3\n?9/],
      [["C-a", "Right", "Right", "Right", "Right", " mid"], /mid/],
      [["Enter"], /^mid[^]*[$#%>] *\n/m],
      [["seq 100 | less", "Enter"], /^11\n:/m],
      [["Space"], /^22\n:/m],
      [["q"], /less\n.+[$#%>] *\n/],
      [["exit", "Enter"], /(?:)/],
    ];
    for (const [keys, pattern] of steps) {
      tmux.keys(...keys);
      await tmux.shows(pattern);
    }
    const input = await tmux.ended();
    const { stdout } = convert(input);
    expect(stdout).toContain(" echo world\nworld\n");
    expect(stdout).toContain(` echo mid ${long}\nmid ${long}\n`);
    expect(stdout).toMatch(/less\n⟦full-screen program: lines that it showed⟧\n1\n[^]*11\n/);
    expect(stdout).toMatch(/⟦full-screen program: its last screen⟧\n12\n[^]*22\n⟦end of screen⟧/);
    expect(stdout).not.toMatch(/wrold|junk|overwritten/);
    const all = convert(input, "--overwritten").stdout;
    expect(all).toMatch(/⟦edited: .* echo wrold⟧/);
    expect(all).not.toContain("⟦overwritten");
  });
}

testWith("tmux")("what a shell inside tmux scrolls away or clears stays, in order", async () => {
  const folder = scratch();
  const inner = ["tmux", "-S", join(folder, "inner"), "-f", "/dev/null"];
  onTestFinished(() => void run([...inner, "kill-server"]));
  const tmux = recordInTmux([...inner, "new", "env PS1=% sh"], { rows: 10, folder });
  const steps = [
    [[], /^%$/m],
    [["seq 101 103", "Enter"], /103\n%/],
    [["clear", "Enter"], /^%\n\n/],
    [["seq 104 109", "Enter"], /109\n%/],
    [["seq 110 115", "Enter"], /115\n%/],
    [["clear", "Enter"], /^%\n\n/],
    [["exit", "Enter"], /(?:)/],
  ];
  for (const [keys, pattern] of steps) {
    tmux.keys(...keys);
    await tmux.shows(pattern);
  }
  const numbers = convert(await tmux.ended()).stdout.match(/^\d+$/gm);
  expect(numbers).toEqual(Array.from({ length: 15 }, (_, n) => `${101 + n}`));
});
