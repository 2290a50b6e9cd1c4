import { chmodSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Finder } from "../../generated/finder/finder.ts";
import { ctrl, UP } from "../commands/lines.js";
import { brief, deskWith } from "../commands/support.js";
import { eventsFrom, key } from "../screen/make.js";
import { forscript, run, testWith, until } from "../support/run.js";

const PROMPT = /\$ $/;

/** bash, with a file whose fate says what really ran. */
async function bench(options = {}) {
  const desk = deskWith("bash", { prompt: { bash: "PS1='ex@lab:~$ '" }, ...options });
  desk.write("ev.txt", "evidence\n");
  desk.write("tmux.conf", "set -g default-command bash\nset -s escape-time 0\nset -g mode-keys vi");
  desk.isDeleted = () => !existsSync(join(desk.home, "ev.txt"));
  return desk.open();
}

/** Ends the session, checks that all input is accounted for, and gives all entries. */
async function listed(desk, keys) {
  const entries = (await desk.close(keys)).entries("--all");
  const [{ inputBytes }] = JSON.parse(forscript(["info", "--json", desk.file]).stdout).sessions;
  expect(entries.reduce((sum, entry) => sum + entry.inputBytes, 0)).toBe(inputBytes);
  return entries;
}

const lines = (entries) => entries.filter(({ kind }) => kind !== "keys");
const keysBy = (entries, rule) => entries.filter((entry) => entry.rule === rule);

async function inTmux(work) {
  const desk = await bench();
  const tmux = (...words) => run(["tmux", "-S", join(desk.home, "socket"), ...words]);
  await desk.send("tmux -S socket -f tmux.conf\r");
  await desk.terminal.waitFor(/\[0\]/);
  desk.others.push(Number(tmux("display", "-p", "#{pid}").stdout));
  await desk.shows(PROMPT);
  try {
    await work(desk, (format) => tmux("display", "-p", format).stdout.trim());
  } finally {
    tmux("kill-server");
  }
  await desk.shows(/\[(server )?exited\]\n.*\$ $/);
  return listed(desk);
}

testWith("bash")("a background job prints into a completed line", async () => {
  const desk = await bench();
  await desk.send("mkfifo gate; (cat gate; sha256sum ev.txt) &\r", "rm ev.", "\t");
  await desk.feed("gate", "");
  await desk.shows(/ {2}ev\.txt\n$/);
  await desk.send("\r");
  expect(desk.isDeleted()).toBe(true);
  const entry = lines(await listed(desk))[1];
  expect(entry).toMatchObject({ text: "rm ev.txt", certain: false, rule: "disturbed" });
});

for (const [how, rc, first, args] of [
  ["typed", "", ["trap '' INT\r"], []],
  ["typed, with hooks", "", ["trap '' INT\r"], ["--shell-hooks"]],
  ["set at the start", "trap '' INT", ["true\r"], []],
]) {
  testWith("bash")(`Ctrl-C is ignored by a trap that is ${how}`, async () => {
    const desk = await bench({ rc, args });
    await desk.send(...first, "rm ev.txt", ctrl("c"));
    await desk.rest(8);
    await desk.send("\r");
    expect(desk.isDeleted()).toBe(true);
    expect(brief(lines(await listed(desk))).slice(1)).toEqual(["rm ev.txt", "exit"]);
  });
}

for (const args of [[], ["--shell-hooks"]]) {
  testWith("bash", "vim")(`a line is finished in an editor ${args}`, async () => {
    const desk = await bench({ args, env: { EDITOR: "vim -u NONE -i NONE -n" } });
    await desk.send("rm", ctrl("x") + ctrl("e"));
    await desk.terminal.waitFor("bash-fc");
    await desk.send("A ev.txt", "\x1b", ":wq\r");
    await until(desk.isDeleted);
    await desk.shows(PROMPT);
    const entries = lines(await listed(desk));
    expect(brief(entries)).toEqual(["rm ev.txt", "exit"]);
    expect(entries[0].certain).toBe(args.length > 0);
  });
}

testWith("bash", "tmux")("tmux: copy mode, a prompt, and a wrapped line in a pane", async () => {
  const long = `echo ${"inode ".repeat(9)}end`;
  const entries = await inTmux(async (desk, ask) => {
    const order = async (key, format, value) => {
      await desk.send(ctrl("b"), key);
      await until(() => ask(format) === value);
      await desk.rest(6);
    };
    await desk.ask("rm -f ev.txt\r", PROMPT);
    await order("[", "#{pane_in_mode}", "1");
    await desk.send(UP, "\r", ctrl("b"), ",", ctrl("u"), "disk1", "\r");
    await until(() => ask("#{window_name}") === "disk1");
    await desk.ask("echo disk1", /disk1$/);
    await order("%", "#{window_panes}", "2");
    await desk.shows(/│ex@lab:~\$ $/);
    await desk.ask(`${long}\r`, PROMPT);
    await desk.ask(UP, /end$/);
    await desk.ask(" more", /more$/);
    await desk.ask("\r", PROMPT);
    await order("o", "#{pane_index}", "0");
    await desk.ask("\r", PROMPT);
  });
  const given = lines(entries).slice(1, -1);
  expect(brief(given)).toEqual(["rm -f ev.txt", long, `${long} more`, "echo disk1"]);
  expect(given.map(({ certain }) => certain)).toEqual([true, true, true, true]);
  expect(given[0].via).toEqual([{ program: "tmux", known: "kernel" }]);
  expect(given[2].pane).not.toBe(given[3].pane);
  expect(keysBy(entries, "multiplexer-key").map(({ text }) => text)).toEqual([
    ...["^B[<Up><Enter>", "^B,^Udisk1<Enter>", "^B%", "^Bo"],
  ]);
});

for (const prompt of ["=> ", "➜  ~ "]) {
  testWith("bash")(`the first line at ${prompt} is ended by Alt-#`, async () => {
    const desk = await bench({ prompt: { bash: `PS1='${prompt}'` } });
    await desk.ask("rm ev.txt", /txt$/);
    await desk.ask("\x1b#", new RegExp(`${prompt}$`));
    expect(brief(lines(await listed(desk)))).toEqual(["#rm ev.txt", "exit"]);
  });
}

testWith("bash", "mc")("a line in mc", async () => {
  const desk = await bench();
  await desk.send("mc -u\r");
  await desk.terminal.waitFor("Quit");
  await desk.shows(/[$#] $/);
  await desk.ask("rm -f ev.txt", /ev\.txt$/);
  await desk.send("\r");
  await until(desk.isDeleted);
  await desk.shows(/Hint.*\n.*[$#] $/);
  await desk.ask("\x1b[21~", PROMPT);
  const entries = lines(await listed(desk));
  expect(brief(entries)).toEqual(["mc -u", "rm -f ev.txt", "exit"]);
  expect(entries[1]).toMatchObject({ program: "mc", certain: true });
});

function entriesFrom(parts) {
  const entries = [];
  const finder = new Finder({ entry: (entry) => entries.push(entry) });
  for (const event of eventsFrom(parts, { columns: 40, rows: 6 })) finder.see(event);
  finder.end();
  return entries;
}
const [OPEN, CLOSE] = ["\x1b[?2004h", "\x1b[?2004l"];
const typed = (keys, echo = keys) => [key(keys), echo];
const ENTERED = typed("\r", `\r\n${CLOSE}\r`);
const IN_TMUX = [`${OPEN}$ `, ...typed("tmux"), ...ENTERED, "\x1b[?1049h\x1b[H"];
const texts = (entries) => entries.map((entry) => entry.text);

test.each([
  ["show 1", "show 1"],
  [`show ${"1".repeat(40)}`, "1".repeat(20)],
])("a line in mc is not read from an old row, nor cut to its end: %s", (text, visible) => {
  const panels = `\x1b[?1049h${OPEN}\x1b[6H 1Help 2Menu 10Quit\x1b[5H# `;
  const line = [...typed("\x1bOB", "\x1b7\x1b8"), ...typed(text, visible), key("\r")];
  const run = [`\x1b[2J${CLOSE}\x1b[?1049l\r\r\n`, panels, key("\x1b[21~")];
  const entries = entriesFrom([`${OPEN}# `, ...typed("mc"), ...ENTERED, panels, ...line, ...run]);
  expect(entries.map((entry) => entry.text)).toEqual(["mc", text]);
});

test("Tab in mc is no part of the line", () => {
  const panels = `\x1b[?1049h${OPEN}\x1b[6H 1Help 2Menu 10Quit\x1b[5H# `;
  const line = [...typed("\t", "\x1b7\x1b8"), ...typed("show 1"), key("\r")];
  const run = `\x1b[2J${CLOSE}\x1b[?1049l\r\n# show 1\r\n`;
  const entries = entriesFrom([`${OPEN}# `, ...typed("mc"), ...ENTERED, panels, ...line, run]);
  expect(entries.map((entry) => entry.text)).toEqual(["mc", "show 1"]);
});

test("in tmux, a paste that was never found does not take the text of the next line", () => {
  const tmux = [`${OPEN}$ `, ...typed("tmux"), ...ENTERED, "\x1b[?1049h\x1b[H$ "];
  const cat = [...typed("cat"), ...typed("\r", "\r\n"), ...typed("x"), ...typed("\r", "\r\n")];
  const paste = typed("\x1b[200~echo a\recho b\x1b[201~", "echo a\r\necho b");
  const next = [...typed("\r", "\r\na\r\nb\r\n$ "), ...typed("id"), ...typed("\r", "\r\n0\r\n$ ")];
  const entries = entriesFrom([...tmux, ...cat, ...typed("\x04", "$ "), ...paste, ...next]);
  expect(entries.slice(-2).map((entry) => entry.text)).toEqual(["echo a\necho b", "id"]);
});

test("a line that fills its row in tmux is not the start of the next", () => {
  const full = `ask ${"x".repeat(34)}`;
  const lines = [full, "yes"].flatMap((text) => [...typed(text), ...typed("\r", "\r\n")]);
  const entries = entriesFrom([...IN_TMUX, "$ ", ...lines, "$ ", key("i")]);
  expect(entries.slice(1).map((entry) => entry.text)).toEqual([full, "yes"]);
});

test("a long line that a search puts into ksh's editor is not yet a command", () => {
  const long = `echo ${"x".repeat(31)}`;
  const first = ["$ ", ...typed(long), ...typed("\r", "\r\nout\r\n$ ")];
  const search = [...typed("\x12", "^R: "), ...typed("x"), ...typed("\r", `\r$ ${long}`)];
  const more = [...typed(" yz", " y\r\nz"), ...typed("\r", "\r\n$ ")];
  const entries = entriesFrom([...first, ...search, ...more]);
  expect(entries.map((entry) => entry.text)).toEqual([long, `${long} yz`]);
});

test("at a first prompt of `>`, a line under output continues nothing", () => {
  const enter = (text, output = "") => [...typed(text), ...typed("\r", `\r\n${output}> `)];
  const error = enter("for f in a; id", "syntax error\r\n");
  const loop = ["while id", "do id", "done"];
  const entries = entriesFrom(["> ", ...error, ...loop.flatMap((line) => enter(line))]);
  expect(texts(entries)).toEqual(["for f in a; id", loop.join("\n")]);
});

test("a long line after vim in tmux is not taken for vim's keys", () => {
  const vim = [...typed("vim"), ...typed("\r", "\x1b[H\x1b[2Jtext"), ...typed(":q")];
  const rows = ["echo ".padEnd(38, "a"), "b".repeat(40), "c"];
  const long = typed(rows.join(""), rows.join("\r\n"));
  const line = [...long, ...typed("\x1b#", "\r\n$ "), key("i")];
  const entries = entriesFrom([
    ...IN_TMUX,
    "$ ",
    ...vim,
    ...typed("\r", "\x1b[H\x1b[2J$ "),
    ...line,
  ]);
  expect(texts(entries)).toEqual(["tmux", "vim", rows.join("")]);
});

test.each([
  ["tmux's position, under its cursor", "\x1b[43m[0/0\x1b[m$", 0],
  ["no position", "     ", 1],
])("an old line in copy mode is never certain: %s", (_, corner, count) => {
  const old = [...typed("echo a"), ...typed("\r", "\r\na\r\n$ ")];
  const copy = [key("\x02"), ...typed("[", `\x1b[1;36H${corner}\x1b[1;9H`)];
  const moves = [...typed(UP, "\x1b[1;9H"), ...typed("\r", "\x1b[1;9H\x1b[K\x1b[3;3H"), key("i")];
  const entries = entriesFrom([...IN_TMUX, "$ ", ...old, ...copy, ...moves]).slice(2);
  expect(entries.map((entry) => entry.certain)).toEqual(Array(count).fill(false));
});

test("a line typed ahead is no pager's, though a program has left the cursor keys on", () => {
  const lines = typed("id\rpwd\r", `id\r\n${"root\r\n".repeat(20)}$ pwd\r\n/\r\n$ `);
  expect(texts(entriesFrom(["\x1b[?1h$ ", ...lines, key("i")]))).toEqual(["id", "pwd"]);
});

test("behind ssh, a line before Ctrl-D is not the shell's by a count of prompts", () => {
  const reader = [
    "$ ",
    ...typed("collect"),
    ...typed("\r", "\r\n"),
    ...typed("data\r", "data\r\n"),
  ];
  const entries = entriesFrom([...reader, ...typed("\x04", "$ \r\n$ "), key("i")]);
  expect(entries.filter((entry) => entry.kind === "command" && entry.certain)).toHaveLength(1);
});

test("a line in mc is not read from a prompt that was drawn again", () => {
  const mc = [`${OPEN}# `, ...typed("mc"), ...typed("\r", `${CLOSE}\r\n# mc\r\n`)];
  const panels = `\x1b[?1049h${OPEN}\x1b[6H 1Help 2Menu 10Quit\x1b[5H# `;
  const run = typed("\r", `\x1b[2J${CLOSE}\x1b[?1049l\r\n# id\r\n${CLOSE}\rout\r\n`);
  const entries = entriesFrom([...mc, panels, key(UP), ...typed("id"), ...run]);
  expect(texts(entries)).toEqual(["mc", "id"]);
});

test("a blank at the start of a guess does not pass for what stands there", () => {
  const line = [
    ...typed(" -v"),
    ...typed("\x17", "\b \b"),
    ...typed("1"),
    ...typed("\r", "\r\n$ "),
  ];
  expect(entriesFrom([...IN_TMUX, "$ ", ...line, key("i")])[1].text).toBe(" -1");
});

test("in a pane, a completion that begins in the next row is part of the line", () => {
  const start = "ls ".padEnd(38, "e");
  const line = [...typed(start), ...typed("\t", "\r\n.img"), ...typed("\r", "\r\n$ ")];
  expect(entriesFrom([...IN_TMUX, "$ ", ...line, key("i")])[1].text).toBe(`${start}.img`);
});

test("in a pane, a line that Enter has changed is not certain", () => {
  const old = [...typed("ls logs"), ...typed("\r", "\r\n$ ")];
  const line = [...typed("lg"), ...typed("\r", "\x1b[H\x1b[2J$ ls logs\r\n\r\n$ ")];
  expect(entriesFrom([...IN_TMUX, "$ ", ...old, ...line, key("i")])[2].certain).toBe(false);
});

test("a line at a prompt of unusual looks is taken up again after copy mode", () => {
  const corner = (text) => `\x1b7\x1b[1;36H${text}\x1b8`;
  const copy = [
    key("\x02"),
    ...typed("[", corner("\x1b[43m[0/0]")),
    ...typed("q", corner("\x1b[K")),
  ];
  const line = [...typed("rm a"), ...copy, ...typed(" b"), ...typed("\r", "\r\nlab » ")];
  expect(entriesFrom([...IN_TMUX, "lab » ", ...line, key("i")])[1].text).toBe("rm a b");
});

test("a gap in what a search has left on the screen is a doubt", () => {
  const search = [...typed("\x12", "^R: "), ...typed("\r", `\r$ ${" ".repeat(20)}[20:0 ls`)];
  const entries = entriesFrom([`${OPEN}$ `, ...search, ...ENTERED]);
  expect(entries.map((entry) => entry.certain)).toEqual([false]);
});

test.each(["far# ", "far » "])("a block is fish's first line behind ssh, at %s", (prompt) => {
  const ssh = [`${OPEN}$ `, ...typed("ssh far"), ...ENTERED, "Passphrase: "];
  const far = [...typed("sesame\r", `\r\n${OPEN}${prompt}`), ...typed("echo 'a")];
  const block = [
    ...typed("\r", "\r\n\x1b[5C"),
    ...typed("b'"),
    ...ENTERED,
    `a\r\nb\r\n${OPEN}${prompt}`,
  ];
  expect(entriesFrom([...ssh, ...far, ...block]).at(-1)).toMatchObject({
    kind: "command",
    text: "echo 'a\nb'",
  });
});

test("a recalled line that may end in the rest of a right-hand prompt is not certain", () => {
  const prompt = `${OPEN}\x1b[33G11:49:55\r$ `;
  const recalled = (echo) => entriesFrom([prompt, ...typed(UP, `${echo}\x1b[K`), ...ENTERED])[0];
  expect(recalled("echo a")).toMatchObject({ text: "echo a", certain: true });
  expect(recalled("echo a:55")).toMatchObject({ certain: false });
});

const FZF = "/usr/share/doc/fzf/examples/key-bindings.bash";
testWith(
  "bash",
  "fzf",
  FZF,
)("a search in vi mode or in fzf is no command", async () => {
  const desk = await bench({ rc: `. ${FZF}; FZF_CTRL_R_OPTS=--no-height; set -o vi` });
  await desk.send("echo uno\r", "echo due\r", "\x1b");
  await desk.type("/uno", "\r", "\r");
  await desk.ask(ctrl("r"), /> $/);
  await desk.ask("'due", /due$/);
  await desk.terminal.waitFor(/1\/\d \+S/);
  await desk.ask("\r", /\$ echo due$/);
  await desk.send("\r");
  expect(brief(lines(await listed(desk)))).toEqual([
    ...["echo uno", "echo due", "echo uno", "echo due", "exit"],
  ]);
});

for (const [name, key, spelled] of [
  ["an unknown key", "\x1b[15~", "<Esc>[15~"],
  ["a usual key", ctrl("f"), "^F"],
]) {
  testWith("bash")(`${name} is bound to a command`, async () => {
    const desk = await bench({ rc: `bind -x '"${key}": rm ev.txt'` });
    await desk.send("echo a", key, "\r");
    expect(desk.isDeleted()).toBe(true);
    const entries = await listed(desk);
    expect(entries.filter((entry) => entry.unexplained)).toMatchObject([{ text: spelled }]);
    expect(lines(entries)[0]).toMatchObject({ text: "echo a", certain: true });
  });
}

testWith("bash")("a command that is typed ahead with echo off is withheld", async () => {
  const desk = await bench({ args: ["--omit-secrets"] });
  await desk.send("mkfifo gate; stty -echo; cat gate\r", "rm ev.txt\r");
  await desk.feed("gate", "");
  await until(desk.isDeleted);
  const [, entry] = lines(await listed(desk));
  expect(entry).toMatchObject({ kind: "secret", certain: false, rule: "withheld-unasked" });
});

testWith("bash")("a line typed ahead has the time at which it was taken", async () => {
  const desk = await bench();
  desk.write("ask", "#!/bin/sh\nprintf 'Case number: '; read x\n");
  chmodSync(join(desk.home, "ask"), 0o755);
  await desk.send("./ask\r", "114\r");
  await desk.ahead("echo later\r");
  const entries = lines(await listed(desk));
  expect(entries[1]).toMatchObject({ kind: "input", prompt: "Case number: ", text: "114" });
  const [ahead, ...others] = entries.filter(({ typedAhead }) => typedAhead);
  expect([ahead.text, ...others]).toEqual(["echo later"]);
  expect(ahead.takenElapsed).toBeGreaterThan(ahead.elapsed);
});
