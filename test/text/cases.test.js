import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { eventsFrom, key, out, transcript } from "../screen/make.js";
import { recordInTmux } from "../screen/tmux.js";
import { forscript, jsonLines, run, scratch, testWith } from "../support/run.js";
import { encode } from "../support/transcripts.js";

const textOf = (input, ...args) =>
  forscript(["convert", "-", "-", "--to", "text", ...args], { input }).stdout;
const hitsOf = (input, pattern) =>
  jsonLines(forscript(["search", "--json", "-E", pattern, "-"], { input }).stdout);
const screenAt = (input, { elapsed }) =>
  forscript(["screen", "-", "--at", `${elapsed}`], { input }).stdout;
const cast = (TERM, ...outputs) =>
  [{ version: 2, width: 80, height: 24, env: { TERM } }, ...outputs]
    .map((line) => `${JSON.stringify(line)}\n`)
    .join("");
const BASH = "env PS1='lab$ ' bash --norc";

/** Records `argv`, presses the keys of each step, and waits for its pattern on the screen. */
async function record(folder, argv, steps) {
  writeFileSync(join(folder, "ev.txt"), "first exhibit\n");
  const rows = Array.from({ length: 200 }, (_, n) => `row ${n + 1}.\n`);
  writeFileSync(join(folder, "rows"), rows.join(""));
  const tmux = recordInTmux(argv, { folder });
  for (const [keys, pattern] of steps) {
    tmux.keys(...keys);
    await tmux.shows(pattern ?? /(?:)/);
  }
  return tmux.ended();
}

function recordInnerTmux(steps) {
  const folder = scratch();
  const inner = ["tmux", "-u", "-S", join(folder, "inner"), "-f", "/dev/null"];
  onTestFinished(() => void run([...inner, "kill-server"]));
  const argv = [...inner, "set", "-g", "default-command", BASH, ";", "new"];
  // The outer tmux would take a lone semicolon for the end of its own command.
  return record(
    folder,
    argv.map((word) => word.replace(/^;$/, "\\;")),
    [[[], /lab\$/], ...steps],
  );
}

testWith("tmux", "bash")("in tmux, a file's text stays with the cat that printed it", async () => {
  const input = await recordInnerTmux([
    [["cat ev.txt", "Enter"], /exhibit\nlab\$/],
    [["seq 60", "Enter"], /60\nlab\$/],
    [["clear", "Enter"], /^lab\$\n\n/],
    [["exit", "Enter"]],
  ]);
  const hits = hitsOf(input, "exhibit");
  expect(hits).toMatchObject([{ command: "cat ev.txt" }]);
  expect(screenAt(input, hits[0])).toContain("exhibit");
  expect(screenAt(input, hits[0])).not.toContain("seq 60");
});

testWith("tmux", "bash")(
  "output in one pane is not credited to a command in the other",
  async () => {
    const input = await recordInnerTmux([
      [["mkfifo go; cat go", "Enter"], /cat go\n/],
      [["C-b", "%"], /│lab\$/],
      [["sha256sum ev.txt >go", "Enter"], /ev\.txt +│.*\nlab\$/],
      [["exit", "Enter"], /^[^│]*$/],
      [["exit", "Enter"]],
    ]);
    expect(hitsOf(input, "[0-9a-f]{64}")).toMatchObject([{ command: "mkfifo go; cat go" }]);
  },
);

testWith(
  "tmux",
  "bash",
  "less",
  "vim",
)("pages of less and lines deleted in vim are found", async () => {
  const input = await record(
    scratch(),
    ["sh", "-c", BASH],
    [
      [[], /lab\$/],
      [["less rows", "Enter"], /row 23\.\nrows/],
      ...[46, 69, 92].map((n) => [["Space"], new RegExp(`row ${n}\\.\\n:`)]),
      [["q"], /rows\nlab\$/],
      [["vim -u NONE ev.txt", "Enter"], /exhibit/],
      [["o", "second thought"], /thought/],
      [["Escape", "ggdG"], /^(?![^]*exhibit)/],
      [[":wq", "Enter"], /ev\.txt\nlab\$/],
      [["exit", "Enter"]],
    ],
  );
  const hits = hitsOf(input, "row 30\\.|exhibit|thought$").filter(({ status }) => !status);
  const vim = "vim -u NONE ev.txt";
  expect(hits.map(({ command }) => command)).toEqual(["less rows", vim, vim]);
  for (const hit of hits) expect(screenAt(input, hit)).toContain(hit.text);
  const text = textOf(input);
  expect(text.match(/^row \d+/gm)).toEqual(Array.from({ length: 92 }, (_, n) => `row ${n + 1}`));
  expect(text).toMatch(/first exhibit\n[^]*second thought/);
});

test("a counter's value that stood for three seconds is found", () => {
  const input = transcript([out("bad: 412", 1), out("\rbad: 413", 1), out("\rbad: 0  \r\n", 4)]);
  expect(textOf(input)).toBe("⟦counter: bad: 413⟧\nbad: 0\n");
  const hits = hitsOf(input, "41");
  expect(hits.map((hit) => screenAt(input, hit).trim())).toEqual(["bad: 413"]);
});

test("each answer stands with its own question", () => {
  const ask = (question, answer) => [question, key(answer), answer, key("\r"), "\r\n"];
  const input = transcript([...ask("Case number: ", "114"), ...ask("Examiner name: ", "Doe")]);
  expect(textOf(input)).toBe("Case number: 114\nExaminer name: Doe\n");
});

test.each(["10", "??"])("a counter that is wiped with spaces, at %s, is no warning", (share) => {
  const line = (n) => `${n}2768 bytes ( ${n}2 K ) copied ( ${share}% ), ${n} s, ${n}.1 M/s `;
  const wiped = (n, end) => out(`${"\r".padStart(79)}${line(n)}${end}`, n / 10);
  const text = textOf(transcript([wiped(1, "\r"), wiped(3, "\r\n")]), "--overwritten");
  expect(text).toBe(`${line(3).trimEnd()}\n`);
});

testWith("tmux", "zsh")("zsh's clock, transient prompt and menu are no warning", async () => {
  const folder = scratch();
  const settings = [
    "long() { PS1=\"t$ticks in %1~\"$'\\nlab%% ' }; precmd_functions=(long); TMOUT=1",
    "TRAPALRM() { ((ticks++)); long; zle reset-prompt }",
    "zle-line-finish() { PS1='> '; zle reset-prompt }; zle -N zle-line-finish",
  ];
  writeFileSync(join(folder, ".zshrc"), settings.join("\n"));
  const input = await record(
    folder,
    ["zsh", "-d"],
    [
      [[], /^t\d+ in/],
      [["ls ", "C-d"], /ev\.txt +rows/],
      [["rows", "Enter"], /^> ls rows\nrows\n.*\nlab%/],
      [["exit", "Enter"]],
    ],
  );
  const text = textOf(input, "--overwritten");
  expect(text).toMatch(/⟦redrawn: t\d+ in[^]*⟦redrawn: ev\.txt +rows/);
  expect(text).not.toContain("⟦overwritten");
});

test("a window's name is no output under a multiplexer, and is elsewhere", () => {
  const output = [1, "o", "\x1bkcät\x1b\\42\r\n"];
  expect(textOf(cast("screen-256color", output))).toBe("42\n");
  expect(textOf(cast("xterm", output))).toBe("cät42\n");
});

test("an editor that feeds a line, and leaves a moment later, keeps its top row", () => {
  const drawing = [1, "o", "\x1b[?1049h\x1b[?1h\x1b[Htop\x1b[24H:wq"];
  const text = textOf(cast("xterm", drawing, [9, "o", "\r\n"], [9.01, "o", "\x1b[?1049l$ "]));
  expect(text).toMatch(
    /^⟦full-screen program: its last screen⟧\ntop\n+:wq\n⟦end of screen⟧\n\$\n$/,
  );
});

test("output after the last seal is marked, and changes nothing before it", () => {
  const folder = scratch();
  const file = join(folder, "transcript");
  forscript(["-q", file, "-c", "printf '3 files differ'"], { input: "" });
  const sealed = run(["cat", file]).bytes;
  const input = Buffer.concat([sealed, encode(eventsFrom(["forged"])).subarray(5)]);
  expect(textOf(input)).toMatch(/^3 files differ\n⟦session 2⟧\n⟦covered by no seal.*⟧\nforged\n$/);
  const page = (bytes) => forscript(["screen", "-", "--format", "html"], { input: bytes }).stdout;
  expect(page(input)).toMatch(/Note: this screen shows output covered by no seal/);
  expect(page(sealed)).not.toContain("no seal");
});
