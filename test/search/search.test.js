import { createWriteStream, mkdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { desk, shell } from "../report/cases.js";
import { FORSCRIPT, jsonLines, SAMPLES, testWith, until } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { encode } from "../support/transcripts.js";

const hits = (here, ...args) => jsonLines(here.forscript(["search", "--json", ...args]).stdout);
const texts = (here, ...args) => hits(here, ...args, "t").map(({ text }) => text);
const status = (here, ...args) => here.forscript(["search", ...args]).status;

test("finds text that colours, chunks, the window's edge and its own bytes split", () => {
  const here = desk();
  const [first, second] = [Buffer.from("naï").subarray(0, 3), Buffer.from("ïve\r\n").subarray(1)];
  here.make([
    ["one", "na\x1b[31mï\x1b[mve\r\n"],
    ["two", { type: "output", data: first }, { type: "output", data: second }],
    ["three", `${"-".repeat(78)}naïve\r\n`],
    ["four", "\x1b]0;naïve\x07na ïve\r\n"],
  ]);
  expect(hits(here, "naïve", "t").map(({ command }) => command)).toEqual(["one", "two", "three"]);
});

test("the paper's example", () => {
  const here = desk();
  here.make([
    ["grep voice *", "a:in\x1b[31mvoice\x1b[m 17\r\n"],
    ["./pay", "invoice 18\rall is well\r\n"],
  ]);
  expect(here.forscript(["search", "invoice 1[78]", "t"]).stdout).toBe(
    "t: session 1: 2023-11-14T22:13:25.000Z: output of 'grep voice *': a:invoice 17\n" +
      "t: session 1: 2023-11-14T22:13:30.000Z: overwritten output of './pay': invoice 18\n",
  );
});

test("prints file, session, time and command, and finds a command once", () => {
  const here = desk();
  here.make([["true"], ["grep it's x", "it's here\r\n"]]);
  expect(here.forscript(["search", "it's", "t"])).toMatchObject({
    status: 0,
    stderr: "",
    stdout:
      "t: session 1: 2023-11-14T22:13:27.000Z: command: grep it's x\n" +
      "t: session 1: 2023-11-14T22:13:29.000Z: output of 'grep it'\\''s x': it's here\n",
  });
  expect(hits(here, "here", "t")).toEqual([
    {
      file: "t",
      session: 1,
      time: "2023-11-14T22:13:29.000Z",
      elapsed: 9,
      offset: here.read("t").indexOf("it's here"),
      where: "output",
      concealed: false,
      text: "it's here",
      match: "here",
      index: 5,
      command: "grep it's x",
      cover: "none",
    },
  ]);
  expect(texts(here, "--in", "commands", "it's")).toEqual(["grep it's x"]);
  expect(texts(here, "--in", "output", "it's")).toEqual(["it's here"]);
});

test("finds and marks what was concealed, overwritten, cleared or on a full screen", () => {
  const here = desk();
  here.make([
    ["a", "\x1b[8mcash 1\x1b[m\r\n"],
    ["b", "cash 2\rnothing\r\n"],
    ["c", "cash 3\r\n\x1b[H\x1b[2J"],
    ["d", "\x1b[?1049h\x1b[5;1Hcash 4\x1b[?1049l"],
  ]);
  expect(hits(here, "cash", "t").map((h) => [h.command, h.where, h.concealed])).toEqual([
    ["a", "output", true],
    ["b", "overwritten", false],
    ["c", "output", false],
    ["d", "screen", false],
  ]);
});

test("a pattern is text or an expression, unless told which", () => {
  const here = desk();
  here.make([["cat", "a+b\r\naab\r\nC:\\Users\r\nf(x\r\nÄRGER 17\r\n-x\r\n"]]);
  expect(texts(here, "a+b")).toEqual(["a+b", "aab"]);
  expect(texts(here, "-F", "a+b")).toEqual(["a+b"]);
  expect(texts(here, "-E", "a+b")).toEqual(["aab"]);
  expect(texts(here, "C:\\Users")).toEqual(["C:\\Users"]);
  expect(texts(here, "f(x")).toEqual(["f(x"]);
  expect(texts(here, "-i", "^ärger [[:digit:]]+$")).toEqual(["ÄRGER 17"]);
  expect(texts(here, "--", "-x")).toEqual(["-x"]);
  expect(status(here, "ärger", "t")).toBe(1);
  expect(status(here, "-F", "g(x", "t")).toBe(1);
  for (const args of [["g(x"], ["-E", "f(x"], [""], ["-E", "-F", "a"]]) {
    expect(status(here, ...args, "t"), `${args}`).toBe(2);
  }
});

test("a match is found once across the pieces of a very long line", () => {
  const here = desk();
  const marks = Array.from({ length: 30_000 }, (_, n) => `<${`${n}`.padStart(9, "0")}>`).join("");
  here.make([["cat", `${marks}\r\n`]]);
  const [{ text }] = hits(here, "<0+>", "t");
  expect(text.length).toBeLessThan(marks.length);
  for (const at of [text.length - 100, text.length - 15]) {
    expect(hits(here, "-F", marks.slice(at, at + 30), "t")).toHaveLength(1);
  }
});

test("a pattern that would never end is an error", () => {
  const here = desk();
  here.make([["cat", `${"a".repeat(70)}!\r\n`]]);
  expect(here.forscript(["search", "^(a+)+$", "t"])).toMatchObject({
    status: 2,
    stderr: "forscript: t: the pattern takes too long; simplify it, or give -F\n",
  });
});

test("walks folders in order, passes over other files, and follows no loop", () => {
  const here = desk();
  mkdirSync(here.path("cases/deep"), { recursive: true });
  for (const name of ["cases/z", "cases/deep/a", "cases/b\x1b"])
    here.make([["ls", "needle\r\n"]], {}, name);
  here.write("cases/cast", '{"version":2,"width":80,"height":24}\n[1.5,"o","needle"]\n');
  here.write("cases/image", Buffer.alloc(100, 0xfe));
  symlinkSync("..", here.path("cases/deep/up"));
  symlinkSync("nowhere", here.path("cases/gone"));
  here.sh("mkfifo cases/pipe");
  const result = here.forscript(["search", "-l", "needle", "cases/"]);
  expect(result.stdout).toBe("cases/b\\x1b\ncases/cast\ncases/deep/a\ncases/z\n");
  expect(result.stderr.split("\n")).toEqual([
    "forscript: cases/deep/up: a link to a folder; passed over",
    "forscript: cases/gone: a broken link, or out of reach; passed over",
    expect.stringMatching(/^forscript: cases\/image: .*passed over$/),
    "forscript: cases/pipe: not a regular file; passed over",
    "",
  ]);
  expect(result.status).toBe(0);
  expect(here.forscript(["search", "needle", "cases/cast"]).stdout).toBe(
    "cases/cast: session 1: +1.500 s: output: needle\n",
  );
  for (const bad of ["cases/image", "missing"]) {
    const { status, stdout } = here.forscript(["search", "-l", "needle", bad, "cases/z"]);
    expect([status, stdout]).toEqual([2, "cases/z\n"]);
  }
});

test("sessions, a pipe, a cut file and a closed output", () => {
  const here = desk();
  for (const n of [1, 2]) here.forscript(["-aq", "-c", `echo $((${n}*111)); seq 20000`, "t"]);
  const sessions = (...args) => hits(here, "^(111|222)$", ...args).map((hit) => hit.session);
  expect(sessions("t")).toEqual([1, 1, 1, 2, 2, 2]);
  expect(sessions("t", "--session", "2")).toEqual([2, 2, 2]);
  const input = here.read("t").subarray(0, here.read("t").indexOf("111\r") + 5);
  const cut = here.forscript(["search", "^111", "-"], { input });
  expect([cut.status, cut.stdout]).toEqual([0, expect.stringMatching(/^-: session 1: .*: 111\n$/)]);
  expect(cut.stderr).toContain("forscript: -: ");
  expect(here.sh(`${FORSCRIPT.join(" ")} search . t | head -n 1`).stderr).toBe("");
});

test("what it prints is harmless", () => {
  const here = desk();
  here.make([["cat", "x\u202ey\r\n"]]);
  expect(here.forscript(["search", "x", "t"]).stdout).toContain(": x<U+202E>y\n");
});

testWith("bash")("a recalled command is found, and a password is not", async () => {
  const here = desk();
  await here.bash([
    "echo $((6*7))",
    "\x1b[A",
    ["read -rsp 'Pass''word: ' p; echo\r", "Password: "],
    "hunter2-horse",
    'echo "it was $p"',
    ["cat\r", "\n"],
    ["\x04", "lab$ "],
  ]);
  expect(hits(here, "-F", "6*7", "t").map(({ where }) => where)).toEqual(["command", "command"]);
  expect(hits(here, "^42", "t").map(({ command }) => command)).toEqual(
    Array(2).fill("echo $((6*7))"),
  );
  expect(status(here, "hunter", "t")).toBe(1);
  expect(texts(here, "^it was")).toEqual(["it was [masked]"]);
  const shown = hits(here, "--show-secrets", "hunter", "t");
  expect(shown.map(({ where }) => where)).toEqual(["secret", "output"]);
});

testWith(SAMPLES)("searches a folder of other tools' recordings", () => {
  const files = hits(desk(), "PID USER", SAMPLES).map(({ file }) => file.slice(SAMPLES.length));
  expect(files).toEqual(expect.arrayContaining(["/asciicast/htop-v2.cast", "/script/htop.script"]));
});

test("plain text finds accents in either form, and tabs that became spaces", () => {
  const here = desk();
  here.make([["ls", "e\u0301t\u00e9 a\tb\r\n", "ete ab\r\n"]]);
  for (const pattern of ["\u00e9t\u00e9", "e\u0301te\u0301", "a\tb"]) {
    expect(texts(here, pattern), pattern).toHaveLength(1);
    expect(texts(here, "-F", pattern), pattern).toHaveLength(1);
  }
});

test("--session masks the secrets of the sessions before and after it", () => {
  const here = desk();
  const sessions = [
    shell([["export API_TOKEN='first of two'"]]),
    shell([["cat notes", "first of two, second-of-two\r\n"]]),
    shell([["export API_TOKEN=second-of-two"]]),
  ];
  here.write("t", encode(sessions.flat()));
  expect(texts(here, "--session", "2", ",")).toEqual(["[masked], [masked]"]);
  expect(texts(here, "--session", "2", "export")).toEqual([]);
  const report = here.report("r.txt", ["--session", "2"]);
  expect(report).toContain("| [masked], [masked]");
  expect(report).not.toContain("export");
});

test("a prompt's line is found as it stood, and its command only once", () => {
  const here = desk();
  here.make([["true"], ["ls -l"]]);
  expect(here.forscript(["search", "-F", "$ ls", "t"]).stdout).toMatch(
    /^t: session 1: \S+: prompt after 'true': \$ ls -l\n$/,
  );
  expect(hits(here, "-F", "ls -l", "t").map(({ where }) => where)).toEqual(["command"]);
});

test("says when masked text would have matched, without showing it", () => {
  const here = desk();
  here.make([["export API_TOKEN=tangerine-42"], ["env", "T=tangerine-42\r\n", "gerund\r\n"]]);
  const message = "forscript: t: masked text would match in 2 lines; --show-secrets searches it\n";
  expect(here.forscript(["search", "tanger", "t"])).toMatchObject({
    status: 1,
    stdout: "",
    stderr: message,
  });
  expect(here.forscript(["search", "ger", "t"])).toMatchObject({ status: 0, stderr: message });
  expect(here.forscript(["search", "gerund", "t"])).toMatchObject({ status: 0, stderr: "" });
});

test("many files give the same bytes on several threads as on one", () => {
  const here = desk();
  mkdirSync(here.path("case"));
  const lines = (count) => `${"needle ".repeat(10)}\r\n`.repeat(count);
  for (let n = 10; n < 90; n++) here.make([[`cat ${n}`, lines(n % 3)]], {}, `case/${n}`);
  for (const n of [11, 12]) here.make([["cat", lines(16_000)]], {}, `case/${n}`);
  here.write("case/50", here.read("case/50").subarray(0, -3));
  here.write("case/51", Buffer.alloc(100, 0xfe));
  const command = `${FORSCRIPT.join(" ")} search needle case missing`;
  const search = (before) => here.sh(`${before} ${command} >out 2>&1; echo $?; cksum <out`).stdout;
  const alone = search("taskset -c 0");
  expect(search("")).toBe(alone);
  expect(alone).toMatch(/^2\n/);
  const printed = here.read("out").toString().split("\n");
  const files = printed.map((line) => /case\/(\d+)/.exec(line)?.[1]).filter(Boolean);
  expect(files).toEqual(files.toSorted());
  expect(files.length).toBeGreaterThan(32_000);
  expect(here.sh(`${FORSCRIPT.join(" ")} search needle case | head -n 1`).stderr).toBe("");
});

test("a progress bar shows on a terminal, and is erased", async () => {
  const here = desk();
  here.make([["cat", "needle\r\n"]]);
  here.sh("mkfifo slow");
  const terminal = onTerminal([...FORSCRIPT, "search", "needle", "slow", "t"], { cwd: here.cwd });
  const writer = createWriteStream(here.path("slow"));
  writer.write(encode(shell([["true"]]).slice(0, -1)));
  await until(() => (writer.write("x".repeat(4096)), /\d MB/.test(terminal.text)));
  writer.end();
  await terminal.exited();
  expect(terminal.text).toMatch(/ MB\r[^]*\r +\rt: session 1: /);
});
