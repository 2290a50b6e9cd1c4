import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { run, testWith, until } from "../support/run.js";
import { openTerminal } from "../support/terminal.js";
import { bytesOf } from "../support/transcripts.js";
import { inShell, isRunning, processField, workplace, natively } from "./recording.js";

const LINES = Array.from({ length: 100_000 }, (_, n) => `${n}`.padEnd(99, ".")).join("\n");

test.for([
  ["nothing", ""],
  ["a line", "a\n"],
  ["no last newline", "a\nb"],
  ["10 MB", LINES],
])("the child gets piped input and sees its end: %s", async ([, input]) => {
  const here = workplace();
  expect(here.run(["-q", "-c", "cat >got; cat; cat"], { input }).status).toBe(0);
  expect(`${here.read("got")}` === input).toBe(true);
  expect(`${bytesOf(await here.events(), "input")}` === input).toBe(true);
  expect(await here.fields("act")).toContainEqual({ act: "end-of-input", key: "4" });
});

test.for(["<&-", "</dev/null", "<lines"])("standard input may be %s", (redirection) => {
  const here = workplace();
  writeFileSync(here.path("lines"), "");
  const result = run(inShell(`"$@" -qe -c 'cat; echo done' ${redirection}`), { cwd: here.cwd });
  expect(result).toMatchObject({ status: 0, stdout: "done\r\n" });
});

for (const shell of ["sh", "bash", "zsh", "fish"]) {
  testWith(shell)(`${shell} runs a piped last line without a newline, and exits`, () => {
    const here = workplace();
    writeFileSync(here.path(".zshrc"), "");
    mkdirSync(here.path(".local/share/fish/generated_completions"), { recursive: true });
    const env = { SHELL: shell, HOME: here.cwd };
    expect(here.run(["-q"], { input: "echo a >one\necho b >two", env }).status).toBe(0);
    expect(`${here.read("one")}${here.read("two")}`).toBe("a\nb\n");
  });
}

test("a 10 MB paste that the child echoes does not deadlock", async () => {
  const here = workplace();
  const script = `stty raw -echo; printf go; head -c ${LINES.length}`;
  const terminal = here.start(["-q", "-c", script]);
  await terminal.waitFor("go");
  terminal.type(LINES);
  await terminal.exited();
  expect(terminal.text === `go${LINES}`).toBe(true);
});

natively(
  "a paste that the child does not read stays outside, and the recorder sleeps",
  async () => {
    const here = workplace();
    const terminal = here.start(["-q", "-c", "stty raw -echo; echo go; exec sleep 1000"]);
    await terminal.waitFor("go");
    terminal.type(LINES);
    // A recorder that spins is never found asleep a hundred times running with no switch.
    const status = () => readFileSync(`/proc/${terminal.child.pid}/status`, "latin1");
    let [last, quiet] = ["", 0];
    await until(() => {
      const now = status()
        .match(/State:.*|.*ctxt_switches.*/g)
        .join();
      quiet = now === last && now.includes("sleeping") ? quiet + 1 : 0;
      last = now;
      return quiet === 100;
    });
    expect(terminal.channel.pending).toBeGreaterThan(9_000_000);
    terminal.kill("SIGTERM");
    expect(await terminal.exited()).toBe(143);
    expect(Number((await here.fields("ending"))[0].undelivered)).toBeGreaterThan(0);
  },
);

test.for(["sleep 1000", "yes"])("a background `%s` does not delay the exit", async (job) => {
  const here = workplace();
  const terminal = here.start(["-qe", "-c", `trap '' HUP; ${job} & echo $! >pid; exit 5`]);
  expect(await terminal.exited()).toBe(5);
  const pid = Number(here.read("pid"));
  onTestFinished(() => void run(["sh", "-c", `kill -9 ${pid}`]));
  if (job !== "yes") expect(isRunning(pid)).toBe(true);
  expect(here.verdict()).toBe("intact");
});

test("a stopped child does not end the recording", async () => {
  const here = workplace();
  const terminal = here.start(["-qe", "-c", "echo pid $$.; kill -STOP $$; echo on; exit 4"]);
  const pid = Number((await terminal.waitFor(/pid (\d+)\./))[1]);
  await until(() => processField(pid, 3) === "T");
  terminal.type("still here");
  await terminal.waitFor("still here");
  process.kill(pid, "SIGCONT");
  expect(await terminal.exited()).toBe(4);
});

test.for(["SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT"])(
  "%s ends it with a complete file, the reason and the child's true status",
  async (signal) => {
    const here = workplace();
    const script = "trap 'echo last words; exit 7' HUP TERM; echo go; while :; do sleep 1; done";
    const terminal = here.start(["-qe", "-c", script]);
    await terminal.waitFor("go");
    terminal.kill(signal);
    expect(await terminal.exited()).toBe(128 + constants.signals[signal]);
    expect(terminal.text).toContain("last words");
    expect(await here.fields("ending")).toMatchObject([{ reason: "signal", cause: signal }]);
    expect(await here.fields("act")).toEqual([{ act: "signal", signal }]);
    expect([await here.status(), here.verdict()]).toEqual([7, "intact"]);
  },
);

natively("a child that ignores signals is killed, though the screen has stalled", async () => {
  const here = workplace();
  const terminal = here.start(["-q", "-c", "trap '' HUP TERM; exec yes"]);
  await terminal.waitFor("y");
  terminal.reading = false;
  terminal.kill("SIGTERM");
  expect(await terminal.exited()).toBe(143);
  expect(await here.fields("ending")).toMatchObject([{ status: "137", signal: "SIGKILL" }]);
  expect(here.verdict()).toBe("intact");
});

test.for(["echo y; read x", "exec yes"])("a closed window ends `%s` as a hangup", async (job) => {
  const here = workplace();
  const terminal = here.start(["-c", job]);
  await terminal.waitFor(/^y/m);
  terminal.hangUp();
  expect(await terminal.exited()).toBe(129);
  expect(await here.fields("ending")).toMatchObject([{ reason: "signal", cause: "SIGHUP" }]);
  expect(here.verdict()).toBe("intact");
});

test("a 0x0 window is passed on as it is", async () => {
  const here = workplace();
  const terminal = openTerminal({ columns: 0, rows: 0 });
  expect(await here.start(["-q", "-c", "stty size"], { terminal }).exited()).toBe(0);
  expect(terminal.text).toBe("0 0\r\n");
  expect((await here.events())[3]).toMatchObject({ type: "resize", columns: 0, rows: 0 });
});

test("a missing shell or program is named, and no file is made", () => {
  const here = workplace();
  const shell = here.run([], { env: { SHELL: "/no/shell" } });
  expect([shell.status, shell.stderr]).toEqual([1, expect.stringContaining("/no/shell: no such")]);
  expect(here.run(["--", "no-such-program"]).stderr).toContain("no-such-program: not found");
  expect(readdirSync(here.cwd)).toEqual([]);
});

natively("a program that the kernel will not run leaves a complete file", async () => {
  const here = workplace();
  writeFileSync(here.path("junk"), "\0junk", { mode: 0o755 });
  const { status, stderr } = here.run(["-q", "--", "./junk"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("./junk: exec format error")]);
  expect([await here.status(), here.verdict()]).toEqual([null, "intact"]);
});

natively("an uninstalled locale is recorded as the C that is in force", async () => {
  const here = workplace();
  expect(here.run(["-c", "true"], { env: { LANG: "xx_YY.UTF-8" } }).status).toBe(0);
  expect((await here.events())[2].entries).toEqual(Array(7).fill("C"));
});

test("a closed standard output is handled", async () => {
  const here = workplace();
  expect(run(inShell(`"$@" -q -c 'echo hi' >&-`), { cwd: here.cwd }).status).toBe(0);
  expect(`${bytesOf(await here.events(), "output")}`).toBe("hi\r\n");
  const piped = run(inShell(`{ "$@" -aq -c yes; echo $? >&2; } | head -n 1`), { cwd: here.cwd });
  expect(piped.stderr).toMatch(/standard output: broken pipe; the session was ended\n1\n$/);
  expect(here.verdict()).toBe("intact");
});

natively("a FIFO whose writer has left, a write-only input and a Ctrl-S all end", () => {
  const { cwd } = workplace();
  const count = (script, input) => run(inShell(script), { cwd, input }).stdout;
  const record = `"$@" -q -E never -c 'wc -c' /dev/null`;
  expect(count(`mkfifo p; echo hi >p & exec <p; wait; ${record}`)).toBe("3\r\n");
  expect(count(`${record} 0>/dev/null`)).toBe("0\r\n");
  expect(count(record, "a\x13b\n")).toBe("4\r\n");
});
