import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect } from "vitest";
import { forscript, run, SAMPLES, scratch, testWith } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";
import { latin1, NOISE, translate } from "./bytes.js";

const judged = testWith("teseq", "reseq");
const gnu = (args, options) => run(["teseq", "-b", ...args], options);
const gnuReseq = (input) => run(["reseq", "-", "-"], { input }).bytes;

function expectSame(args, options) {
  const [ours, theirs] = [forscript(["teseq", ...args], options), gnu(args, options)];
  // In colour, GNU leaves the reset off some control lines.
  const lines = ({ stdout }) => stdout.replace(/^(\x1b\[\d+m\..*)\x1b\[m$/gm, "$1").split("\n");
  const [a, b] = [ours, theirs].map(lines);
  const at = b.findIndex((line, index) => line !== a[index]);
  if (at >= 0)
    expect(a.slice(Math.max(0, at - 3), at + 3)).toEqual(b.slice(Math.max(0, at - 3), at + 3));
  expect(a.length).toBe(b.length);
}

for (const options of ["-LD", "-LDC", "-LDE", '-&"^x', "-LD --color"]) {
  judged(`${options} equals GNU's output on seeded noise`, () => {
    expectSame(options.split(" "), { input: NOISE });
  });
}

judged("TESEQ_COLORS has GNU's effect", () => {
  const env = { TESEQ_COLORS: "|>=4,|=1,.=35,:=3;4,3=4" };
  expectSame(["-LD", "--color"], { input: NOISE.subarray(0, 20_000), env });
});

judged("sequences at the length limit, and numbers past 32 bits, are treated alike", () => {
  const long = [1020, 1021, 1022, 1023, 1024, 1025, 3000].flatMap((n) =>
    ["[1", "[;", "[ ", "[?", "(("].map(([a, b]) => `\x1b${a}${b.repeat(n)}m`),
  );
  const numbers = "\x1b[01;00;2147483648;4294967297;99999999999999999999m\x1b(0\x1b0\x1b[1";
  expectSame(["-LD"], { input: long.join("") + numbers });
});

testWith(
  "teseq",
  "reseq",
  SAMPLES,
)("all samples agree, and survive both round trips", () => {
  const paths = readdirSync(SAMPLES, { recursive: true }).map((name) => join(SAMPLES, name));
  const files = paths.filter((path) => statSync(path).isFile());
  expect(files.length).toBeGreaterThan(20);
  const input = Buffer.concat([latin1("\n"), ...files.map((path) => readFileSync(path))]);
  expectSame(["-LD"], { input });
  expect(gnuReseq(forscript(["teseq"], { input }).bytes).equals(input)).toBe(true);
  const theirs = gnu([], { input }).bytes;
  expect(forscript(["reseq", "-", "-"], { input: theirs }).bytes.equals(input)).toBe(true);
  for (const name of ["hello", "htop", "binary"]) {
    expectSame(["-LD", "-t", `${name}.time`, `${name}.script`], { cwd: join(SAMPLES, "script") });
  }
});

judged("each reseq restores the other's text", () => {
  expect(gnuReseq(forscript(["teseq"], { input: NOISE }).bytes).equals(NOISE)).toBe(true);
  // GNU's text cannot hold a leading zero or a number past 32 bits.
  const input = latin1(
    NOISE.toString("latin1")
      .replaceAll("0", "5")
      .replace(/\d{10,}/g, "7"),
  );
  const theirs = gnu([], { input }).bytes;
  expect(forscript(["reseq", "-", "-"], { input: theirs }).bytes.equals(input)).toBe(true);
});

judged("delay lines fall where GNU puts them, and reseq -t writes the same timings", () => {
  const cwd = scratch();
  const input = NOISE.subarray(0, 40_000);
  const entry = fc.tuple(fc.nat(3_000_000), fc.integer({ min: 0, max: 12 }));
  for (const count of [0, 1, 2, 3000, 12_000]) {
    const lines = fc.sample(entry, count).map(([us, n]) => `${(us / 1e6).toFixed(6)} ${n}\n`);
    writeFileSync(join(cwd, "timing"), lines.join(""));
    expectSame(["-LD", "-t", "timing"], { input, cwd });
    const text = gnu(["-t", "timing"], { input, cwd }).bytes;
    run(["reseq", "-t", "theirs", "-", "-"], { input: text, cwd });
    forscript(["reseq", "--force", "-t", "ours", "-", "-"], { input: text, cwd });
    const [ours, theirs] = ["ours", "theirs"].map((name) => readFileSync(join(cwd, name), "utf8"));
    expect(ours).toBe(theirs);
  }
});

judged("GNU's reseq gives back a transcript's output, without the keystrokes", () => {
  const events = [
    { type: "output", data: "$ \x1b[0", time: 1e9 },
    { type: "input", data: `|x|.\n: Esc\n${"y".repeat(500)}`, time: 2e9 },
    { type: "output", data: "1mok\r\n", time: 3e9 },
  ];
  const text = forscript(["teseq"], { input: encode(session(events)) }).bytes;
  expect(gnuReseq(text).toString()).toBe("$ \x1b[01mok\r\n");
});

judged("every standard function that GNU names has the same acronym here", () => {
  const finals = Array.from({ length: 63 }, (_, n) => String.fromCharCode(0x40 + n));
  const starts = [
    "",
    "[",
    "[ ",
    "(",
    ")",
    "*",
    "+",
    "-",
    ".",
    "/",
    "$(",
    "$)",
    "$-",
    "!",
    '"',
    "%",
  ];
  const bodies = starts.flatMap((start) => finals.map((final) => start + final));
  const input = bodies.map((body) => `\x1b${body}\x01`).join("");
  const acronyms = (text) => text.split(". SOH/^A\n").map((one) => /^& (\w+):/m.exec(one)?.[1]);
  const [ours, theirs] = [translate([latin1(input)]), gnu([], { input }).stdout].map(acronyms);
  const differing = bodies.flatMap((body, at) =>
    theirs[at] && theirs[at] !== ours[at] ? `${body} ${theirs[at]} ${ours[at]}` : [],
  );
  expect(theirs.filter(Boolean).length).toBeGreaterThan(500);
  expect(differing).toEqual([]);
});
