import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run, testWith, until } from "../support/run.js";
import { onTerminal, openTerminal } from "../support/terminal.js";
import { inShell, IS_NATIVE, processField, workplace, natively } from "./recording.js";

natively("the child gets the outer terminal's settings and size", async () => {
  const terminal = openTerminal({ columns: 132, rows: 43 });
  terminal.stty("erase", "^H", "intr", "^G", "iutf8", "-ixon", "tostop");
  const settings = terminal.stty("-g").trim();
  workplace().start(["-q", "-c", "stty -g; stty size"], { terminal });
  await terminal.exited();
  expect(terminal.text).toBe(`${settings}\r\n43 132\r\n`);
});

natively("the child gets the environment and its arguments byte for byte", async () => {
  const here = workplace();
  const environment = [
    ...["B=\udcff\udcfe", "TMUX=x", "TERM=odd", "PWD=/nowhere", "A=1", "A=2", "no equals sign"],
    ...["NODE_UNIQUE_ID=7", "C=line\nbreak\x0e\x0f\x10", "E="],
  ];
  const args = ["-q", "--", "/bin/cp", "/proc/self/environ", "caf\udce9"];
  expect(await here.start(args, { environment }).exited()).toBe(0);
  const copy = readFileSync(Buffer.concat([Buffer.from(here.path("caf")), Buffer.of(0xe9)]));
  const expected = environment.map((entry) => `${entry}\0`).join("");
  expect(copy).toEqual(Buffer.from(expected, "latin1"));
  expect((await here.events())[1].entries).toEqual(environment);
});

test("the child gets default signal actions, and none blocked", () => {
  const { cwd } = workplace();
  const script = `trap '' INT HUP; exec "$@" -q -- grep -E '^Sig(Ign|Blk)' /proc/self/status`;
  expect(run(inShell(script), { cwd }).stdout).toMatch(/^SigBlk:\t0+\r\nSigIgn:\t0+\r\n$/);
});

test("the child gets no descriptor of ours, and the terminal as its own", async () => {
  const here = workplace();
  const list = ["sh", "-c", "ls /proc/$$/fd; echo yes >/dev/tty"];
  const direct = onTerminal(list);
  const recorded = here.start(["-q", "--", ...list]);
  await Promise.all([direct.exited(), recorded.exited()]);
  // node-pty also closes those that the tests' own caller may have left open.
  expect(recorded.text).toBe(IS_NATIVE ? direct.text : "0  1  2\r\nyes\r\n");
  expect(recorded.text).toMatch(/^0\s+1\s+2\s[^]*yes/);
});

test("the outer terminal is fully raw, again after the recorder was stopped", async () => {
  const terminal = workplace().start(["-q", "-c", "echo go; read line"]);
  await terminal.waitFor("go");
  const flags = () => terminal.stty("-a").split(/\s+/);
  const raw = ["-icanon", "-echo", "-isig", "-iexten", "-opost", "-icrnl", "-ixon", "cs8"];
  expect(flags()).toEqual(expect.arrayContaining(raw));
  terminal.kill("SIGSTOP");
  await until(() => processField(terminal.child.pid, 3) === "T");
  terminal.stty("sane");
  terminal.kill("SIGCONT");
  await until(() => raw.every((flag) => flags().includes(flag)));
});

test.for(["exit", "SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT", "SIGUSR1", "SIGALRM"])(
  "the outer terminal is restored after %s",
  async (way) => {
    const terminal = openTerminal();
    terminal.stty("erase", "^H");
    const before = terminal.stty("-g");
    workplace().start(["-q", "-c", "echo go; read line"], { terminal });
    await terminal.waitFor("go");
    expect(terminal.stty("-g")).not.toBe(before);
    if (way === "exit") terminal.type("\r");
    else terminal.kill(way);
    await terminal.exited();
    expect(terminal.stty("-g")).toBe(before);
    expect(terminal.text).not.toContain("Debugger");
  },
);

test("the shared descriptors never become non-blocking", async () => {
  const here = workplace();
  const terminal = here.start(["-q", "-c", "echo go; read line"]);
  await terminal.waitFor("go");
  const info = `/proc/${terminal.child.pid}/fdinfo/0`;
  expect(existsSync(info)).toBe(true);
  expect(parseInt(/flags:\s*(\d+)/.exec(readFileSync(info, "latin1"))[1], 8) & 0o4000).toBe(0);
});

testWith("bash")("the child does not inherit the way to a transcript or a log", () => {
  const here = workplace();
  const script = `"$@" -q >(cat >piped) -k /dev/fd/20 -c 'ls -l /proc/$$/fd' 20>log; wait $!`;
  const { stdout } = run(["bash", ...inShell(script).slice(1)], { cwd: here.cwd });
  expect(stdout).toContain(" 2 -> /dev/pts/");
  expect(stdout).not.toMatch(/ (20|6\d) -> |\/log\b/);
  expect(here.run(["verify", "piped"]).status).toBe(0);
});
