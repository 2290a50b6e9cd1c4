import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FORSCRIPT, run, scratch, testWith, until } from "../support/run.js";
import { onTerminal, openTerminal } from "../support/terminal.js";
import { encode, session } from "../support/transcripts.js";

const out = (seconds, data) => ({ type: "output", data, time: seconds * 1e9 });
const REPLAY = [...FORSCRIPT, "replay"];
const LINE = REPLAY.map((word) => `'${word}'`).join(" ");

function folderWith(events, options) {
  const cwd = scratch();
  writeFileSync(join(cwd, "file"), encode(session(events, options)));
  return cwd;
}

const play = (events, ...args) =>
  onTerminal([...REPLAY, "file", ...args], { cwd: folderWith(events) });
const STUCK = [out(0, "\x1b[?1049h\x1b[?25l\x1b[31mready"), out(1e6, "never")];

test("line feeds reach the terminal untranslated", async () => {
  const terminal = play([out(0, "a\nb\r\n\x1b[6n")], "--raw", "-i", "0");
  expect(await terminal.exited()).toBe(0);
  expect(terminal.text).toBe("a\nb\r\n\x1b[6n");
});

test.each([
  ["q", 0],
  ["SIGINT", 130],
  ["SIGTERM", 143],
  ["SIGHUP", 129],
  ["\x03", 130],
  ["\x1c", 131],
])("%j restores the screen and the settings", async (how, code) => {
  const terminal = openTerminal();
  const before = terminal.stty("-g");
  terminal.start([...REPLAY, "file"], { cwd: folderWith(STUCK) });
  await terminal.waitFor("ready");
  if (how.startsWith("SIG")) terminal.kill(how);
  else terminal.type(how);
  expect(await terminal.exited()).toBe(code);
  expect(terminal.text.split("ready")[1]).toBe("\x1b[?1049l\x1b[?25h\x1b[m\r\n");
  expect(terminal.stty("-g")).toBe(before);
});

test("keys and a terminal's answers are not left for the shell", async () => {
  const script = `${LINE} --raw file; echo over; read line; echo "[$line]"`;
  const terminal = onTerminal(["sh", "-c", script], {
    cwd: folderWith([out(0, "ready"), out(1e6, "last")]),
  });
  await terminal.waitFor("ready");
  terminal.type("\x1bP>|quux\x1b\\xyz.");
  await terminal.waitFor("last");
  await terminal.waitFor("over");
  terminal.type("mine\n");
  await terminal.waitFor("[mine]");
  expect(terminal.text).not.toContain("xyz");
});

test("keys and Ctrl-C work where the C library cannot be loaded", async () => {
  const cwd = folderWith(STUCK);
  writeFileSync(
    join(cwd, "other.cjs"),
    'Object.defineProperty(process, "arch", { value: "mips" });',
  );
  const terminal = openTerminal();
  const before = terminal.stty("-g");
  terminal.start([process.execPath, "-r", "./other.cjs", ...REPLAY.slice(1), "file"], { cwd });
  await terminal.waitFor("ready");
  expect(terminal.stty("-a")).toContain("-isig");
  terminal.type("\x03");
  expect(await terminal.exited()).toBe(130);
  expect(terminal.stty("-g")).toBe(before);
});

test("step shows one event, and skip a stretch, while paused", async () => {
  const terminal = play([
    out(0, "<0>"),
    out(1000, "<1>"),
    out(1004, "<2>"),
    out(1060, "<3>"),
    out(1070, "<4>"),
  ]);
  await terminal.waitFor("<0>");
  for (const [key, shown] of [
    [".", "<1>"],
    ["\x1b[C", "<2>"],
    ["F", "<3>"],
  ]) {
    terminal.type(key);
    await terminal.waitFor(shown);
    expect(terminal.text.endsWith(shown)).toBe(true);
  }
  terminal.type("q");
  await terminal.exited();
  expect(terminal.text).toBe("<0><1><2><3>\r\n");
});

test("+ is faster, - is slower, and space pauses and resumes", async () => {
  const terminal = play([out(0, "<0>"), out(400, "<1>"), out(1e6, "<2>"), out(1e6 + 256, "<3>")]);
  await terminal.waitFor("<0>");
  terminal.type("+".repeat(10));
  await terminal.waitFor("<1>");
  terminal.type("--.");
  await terminal.waitFor("<2>");
  const resumed = performance.now();
  terminal.type(" ");
  await terminal.waitFor("<3>");
  expect(performance.now() - resumed).toBeGreaterThan(990);
});

test("--from draws the earlier part at once", async () => {
  const terminal = play([out(5000, "early "), out(9000, "late\r\n")], "--from", "2:30:00");
  await terminal.exited();
  expect(terminal.text).toBe("early late\r\n");
});

test("a window that is too small is named, before playback or after it", async () => {
  const cwd = folderWith([out(0, "text\r\n")], { columns: 100, rows: 20 });
  const small = onTerminal([...REPLAY, "file"], { cwd });
  await small.exited();
  expect(small.text).toMatch(/^forscript: file: .*80x24.*smaller.*100x20.*\r\ntext\r\n$/);
  const grown = play([out(0, "a"), { type: "resize", columns: 80, rows: 50 }, out(0, "b")]);
  await grown.exited();
  expect(grown.text).toMatch(/^ab\r\nforscript: .*80x50.*\r\n$/);
});

test("keys work while the recording comes from a silent pipe", async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "file"), encode(session([out(0, "ready")]).slice(0, -1)));
  run(["mkfifo", "fifo"], { cwd });
  for (const operand of ["fifo", "- <fifo"]) {
    const script = `exec 3<>fifo; cat file >&3; exec ${LINE} ${operand}`;
    const terminal = onTerminal(["sh", "-c", script], { cwd });
    await terminal.waitFor("ready");
    terminal.type("q");
    expect(await terminal.exited()).toBe(0);
  }
});

test("Ctrl-Z gives the shell its terminal, and a background job leaves it alone", async () => {
  const cwd = folderWith([out(0, "ready\r\n"), out(1e6, "last\r\n")]);
  const terminal = onTerminal(["sh", "-i"], { cwd, env: { PS1: "% " } });
  terminal.type(`${LINE} file\n`);
  await terminal.waitFor("ready");
  terminal.type("\x1a");
  await terminal.waitFor("Stopped");
  expect(terminal.stty("-a")).toMatch(/\sopost/);
  terminal.type("fg\n");
  await until(() => terminal.stty("-a").includes("-opost"));
  terminal.type(".");
  await terminal.waitFor(/last[^]*[%#$] /);
  terminal.type(`${LINE} -i 0 file & wait $!; echo status=$?\n`);
  await terminal.waitFor(/last[^]*status=0/);
});

test("Ctrl-Z leaves the alternate screen and shows the cursor, until fg", async () => {
  const terminal = onTerminal(["sh", "-i"], { cwd: folderWith(STUCK), env: { PS1: "% " } });
  terminal.type(`${LINE} file\n`);
  await terminal.waitFor("ready");
  terminal.type("\x1a");
  await terminal.waitFor("Stopped");
  const undo = "\x1b[?1049l\x1b[?25h\x1b[m";
  expect(terminal.text).toContain(`ready${undo}`);
  terminal.type("fg\n");
  await terminal.waitFor(/\[\?1049h.\[\?25l/);
  terminal.type("q");
  await terminal.waitFor(/\[\?1049l.\[\?25h/);
});

for (const [program, command, ready, keys, last] of [
  ["vim", "vim -u NONE -N -c 'set nu' text", "line 20", ["\x06", "5dd", "Oé漢 done\x1b"], "done"],
  ["htop", "htop -d 1000", "Quit", ["h"], "Press any key"],
]) {
  testWith("tmux", program)(`${program} looks in tmux as it did when recorded`, async () => {
    const cwd = scratch();
    const lines = Array.from({ length: 99 }, (_, n) => `line ${n + 1}\n`);
    writeFileSync(join(cwd, "text"), lines.join(""));
    const tmux = (...args) =>
      run(["tmux", "-u", "-S", "socket", "-f", "/dev/null", ...args], { cwd, env: { HOME: cwd } });
    const screen = (name) => tmux("capture-pane", "-ep", "-t", name).stdout;
    const start = (name, line) => tmux("new", "-d", "-s", name, "-x", "100", "-y", "40", line);
    try {
      start("live", `${FORSCRIPT.join(" ")} -q file -- ${command}`);
      await until(() => screen("live").includes(ready));
      for (const key of keys) tmux("send-keys", "-t", "live", "-l", key);
      await until(() => screen("live").includes(last));
      start("again", `${LINE} --follow file`);
      await until(
        () => screen("again") === screen("live"),
        () => screen("again"),
      );
      expect(screen("again")).toContain(last);
    } finally {
      tmux("kill-server");
    }
  });
}
