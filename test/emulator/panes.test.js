import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Emulator } from "../../generated/emulator/emulator.ts";
import { comparePanes, layoutOf } from "../../generated/emulator/panes.ts";
import { run, scratch, testWith, until } from "../support/run.js";
import { Terminal } from "../support/terminal.js";

/** Starts a program on a terminal. Returns a function that gives its screen so far. */
function watch(argv, options) {
  const terminal = new Terminal().start(argv, options);
  onTestFinished(() => terminal.dispose());
  const emulator = new Emulator();
  let fed = 0;
  return () => {
    emulator.write(terminal.bytes.subarray(fed));
    fed = terminal.bytes.length;
    return emulator;
  };
}

function startTmux(...flags) {
  const argv = ["tmux", "-S", join(scratch(), "socket"), "-f", "/dev/null"];
  const tmux = (...args) => run([...argv, ...args]).stdout;
  tmux("new", "-d", "cat");
  onTestFinished(() => void tmux("kill-server"));
  return { tmux, screen: watch([...argv, ...flags, "attach"]) };
}

const idsOf = (emulator) => layoutOf(emulator).panes.map(({ id }) => id);

for (const [status, prefix, top] of [
  ["bottom", "0:0 ", 0],
  ["top", "0:0 ", 1],
  ["off", "", 0],
]) {
  testWith("tmux")(`the panes are those that tmux lists, with the status ${status}`, async () => {
    const { tmux, screen } = startTmux("-u");
    tmux("set", ...(status === "off" ? ["status", "off"] : ["status-position", status]));
    for (const split of ["-h", "-v", "-h", "-fv"]) {
      tmux("split-window", split, "cat");
      const format = `${prefix}#{pane_width}x#{pane_height}+#{pane_left}+#{e|+:#{pane_top},${top}}`;
      const listed = () => tmux("list-panes", "-F", format).trim().split("\n").sort().join();
      await until(
        () => idsOf(screen()).sort().join() === listed(),
        () => `${listed()}, not ${idsOf(screen())}`,
      );
    }
    expect(idsOf(screen())).toHaveLength(5);
  });
}

testWith("tmux")("a pane that scrolls between margins leaves its neighbour alone", async () => {
  const { tmux, screen } = startTmux("-u", "-T", "margins");
  const rows = (from, to) =>
    Array.from({ length: 23 }, (_, y) => screen().grid.row(y).read(from, to).text.trimEnd());
  tmux("send-keys", "west", "Enter");
  tmux("split-window", "-h", "seq 20; cat");
  await until(() => rows(41).includes("20"));
  for (const word of ["a", "b", "c"]) {
    tmux("send-keys", word, "Enter");
    await until(() => rows(41).filter((row) => row === word).length === 2);
  }
  expect(`${rows(41).join("\n")}\n`).toBe(tmux("capture-pane", "-p"));
  expect(rows(0, 40).slice(0, 3)).toEqual(["west", "west", ""]);
});

testWith("screen")("the panes of GNU screen are named by their captions", async () => {
  const folder = scratch();
  const env = { SCREENDIR: folder, HOME: folder };
  const screen = watch(["screen", "-q", "-c", "/dev/null", "-S", "one", "cat"], { env });
  const send = (...args) => run(["screen", "-S", "one", "-X", ...args], { env });
  onTestFinished(() => void send("quit"));
  await until(() => screen().isAlternate);
  send("eval", "split", "focus", "screen cat", "split -v", "focus", "screen cat");
  await until(() => idsOf(screen()).at(-1).startsWith("2 "));
  expect(idsOf(screen())).toEqual(["0 80x11+0+0", "1 39x11+0+12", "2 40x11+40+12"]);
});

test.each([
  ["a rule", `a\r\n${"─".repeat(80)}b`],
  ["dashes", `a\r\n\x1b[31m${"-".repeat(80)}b`],
  ["a green frame", `\x1b[32m┌─┬─┐\r\n${"│ │ │\r\n".repeat(22)}└─┴─┘`],
  ["an editor's title", `\x1b[7m${"  nano 7.2   notes *".padEnd(80)}`],
])("%s divides nothing", (_, output) => {
  const emulator = new Emulator();
  emulator.write(Buffer.from(output));
  expect(idsOf(emulator)).toEqual(["80x24+0+0"]);
});

test("a screen of nothing but borders is divided only so far", () => {
  const emulator = new Emulator();
  emulator.see({ type: "resize", columns: 1000, rows: 50 });
  emulator.write(Buffer.from(`\x1b[32m${"a│".repeat(25_000)}`));
  expect(idsOf(emulator).length).toBeGreaterThan(50);
  expect(idsOf(emulator).length).toBeLessThan(200);
});

test.each([
  ["0:1 80x23+0+0", "0:2 80x23+0+0", "other"],
  ["0:1 40x23+0+0", "0:1 39x23+41+0", "other"],
  ["0:1 80x23+0+0", "0:1 40x23+0+0", "same"],
  ["0:1 80x23+0+0", "0:1 39x23+41+0", "other"],
  ["0:1 40x23+0+0", "0:1 80x23+0+0", "unknown"],
  ["0:1Z 80x23+0+0", "0:1 40x23+0+0", "unknown"],
  ["80x24+0+0", "1 80x11+0+0", "unknown"],
  [undefined, "0:1 40x23+0+0", "same"],
])("given in %s and shown in %s: %s", (givenIn, shownIn, answer) => {
  expect(comparePanes(givenIn, shownIn)).toBe(answer);
});
