import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { FORSCRIPT, run, testWith, until } from "../support/run.js";
import { openTerminal } from "../support/terminal.js";
import { bytesOf } from "../support/transcripts.js";
import { inShell, isRunning, workplace } from "./recording.js";

test("a key is in the file when the child gets it, without -f", async () => {
  const here = workplace();
  const terminal = here.start(["-q", "-c", "stty -echo; echo go; read x; cp transcript seen"]);
  await terminal.waitFor("go");
  terminal.type("needle\r");
  await terminal.exited();
  expect(here.read("seen").includes("\x0eneedle\r\x0f")).toBe(true);
});

testWith("strace")("each direction is written to the file before it is forwarded", () => {
  const here = workplace();
  const trace = ["strace", "-o", "trace", "-y", "-s", "200", "-e", "trace=write"];
  const args = ["-q", "-c", "read x; echo $x | tr a-z A-Z"];
  run([...trace, ...FORSCRIPT, ...args], { cwd: here.cwd, input: "needle\n" });
  const lines = readFileSync(here.path("trace"), "latin1").split("\n");
  const toFile = (text) =>
    lines.filter((line) => line.includes(text)).map((line) => line.includes("/transcript>"));
  // The key, and then its echo.
  expect(toFile("needle")).toEqual([true, false, true, false]);
  expect(toFile("NEEDLE")).toEqual([true, false]);
});

test.for([1, 3_000, 100_000, 1_000_000])(
  "after SIGKILL at %i bytes, all that was on the screen can be replayed",
  async (size) => {
    const here = workplace();
    const terminal = here.start(["-c", "seq 1 100000000"]);
    await until(() => terminal.bytes.length >= size);
    terminal.kill("SIGKILL");
    await terminal.exited();
    const replayed = here.run(["replay", "--raw", "-i", "0", "transcript"]);
    expect(replayed.status).toBe(3);
    expect(replayed.bytes.subarray(0, terminal.bytes.length).equals(terminal.bytes)).toBe(true);
    expect(here.verdict()).toBe("incomplete");
  },
);

test("never unrecorded: on a full disk no child is started", () => {
  const here = workplace();
  const { status, stderr } = here.run(["-c", "touch ran", "/dev/full"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("/dev/full: no space left")]);
  expect(() => here.read("ran")).toThrow();
});

test("never unrecorded: a write that fails in mid-session ends the child", async () => {
  const here = workplace();
  const terminal = openTerminal();
  const before = terminal.stty("-g");
  const child = `trap "" HUP TERM; echo $$ >pid; seq 1 100000000`;
  terminal.start(inShell(`ulimit -f 100; exec "$@" -q -e -c '${child}'`), { cwd: here.cwd });
  expect(await terminal.exited()).toBe(1);
  const [shown, message] = terminal.text.split("forscript: ");
  expect(message).toMatch(/^transcript: file too large; the session was ended/);
  expect(`${bytesOf(await here.events(), "output")}`.startsWith(shown)).toBe(true);
  expect(isRunning(Number(here.read("pid")))).toBe(false);
  expect(terminal.stty("-g")).toBe(before);
  expect(here.verdict()).toBe("incomplete");
});

test("never unrecorded: a FIFO whose reader leaves ends the session", () => {
  const { cwd } = workplace();
  const script = `mkfifo f; head -c 9000 f >/dev/null & exec "$@" -q -c yes f >/dev/null`;
  const { status, stderr } = run(inShell(script), { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining("f: broken pipe")]);
});
