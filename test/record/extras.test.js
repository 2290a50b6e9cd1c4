import { readdirSync, statSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run, testWith, until } from "../support/run.js";
import { bytesOf } from "../support/transcripts.js";
import { isRunning, workplace, natively } from "./recording.js";

const SESSION = ["-q", "-c", "read x; printf 'got \\016\\377 %s' $x"];

for (const [logs, replay, timing] of [
  ["-O out -T time", "-O out -T time", /^[\d.]+ \d+$/m],
  ["--timing=time", "-t time", /^[\d.]+ \d+$/m],
  ["-O out -T time -m advanced", "-O out -T time", /^H [\d.]+ EXIT_CODE 0$/m],
  ["-B both -T time", "-B both -T time", /^I [\d.]+ 4$/m],
  ["-I in -O out -T time", "-I in -O out -T time", /^I [\d.]+ 4$/m],
]) {
  testWith("scriptreplay")(`scriptreplay plays the logs of ${logs}`, () => {
    const here = workplace();
    expect(here.run([...logs.split(" "), ...SESSION], { input: "key\n" }).status).toBe(0);
    const play = (...more) =>
      run(["scriptreplay", "-m", "0.001", ...replay.split(" "), ...more], { cwd: here.cwd }).bytes;
    expect(play().toString("latin1")).toBe("key\r\ngot \x0e\xff key\n");
    if (/-[BI]/.test(logs)) expect(`${play("--stream", "in")}`).toBe("key\n\n");
    expect(`${here.read("time")}`).toMatch(timing);
    const modes = readdirSync(here.cwd).map((name) => statSync(here.path(name)).mode & 0o777);
    expect([new Set(modes), here.verdict()]).toEqual([new Set([0o600]), "intact"]);
  });
}

test("-k logs the bare input, appends with -a, and keeps an old log otherwise", () => {
  const here = workplace();
  for (const flags of ["-q", "-q", "-a"])
    here.run([flags, "-k", "keys", ...SESSION], { input: "a\n" });
  expect([`${here.read("keys")}`, `${here.read("keys.~1~")}`]).toEqual(["a\na\n", "a\n"]);
});

natively("--omit-secrets applies to every log", () => {
  const here = workplace();
  const logs = ["--omit-secrets", "-k", "keys", "-B", "both", "-T", "time"];
  here.run([...logs, "-q", "-E", "never", "-c", "read x"], { input: "hunter2\n" });
  const files = readdirSync(here.cwd);
  expect(files).toHaveLength(4);
  expect(files.filter((name) => here.read(name).includes("hunter2"))).toEqual([]);
});

test.for([
  [["-O", "./transcript"], "would be written twice"],
  [["-T", "time", "typescript"], "name the output log with -O"],
  [["-B", "a", "-T", "b", "-m", "classic"], "cannot time both"],
  [["-i", "0"], "more than 0"],
  [["-i", "soon"], "takes a number"],
])("%j is refused before anything is written", ([args, cause]) => {
  const here = workplace();
  const { status, stderr } = here.run([...args, "-c", "true"]);
  expect([status, stderr, readdirSync(here.cwd)]).toEqual([1, expect.stringContaining(cause), []]);
});

test.for(["-O", "-k"])(
  "a log of %s that fails ends the session, and the transcript is sealed",
  (flag) => {
    const here = workplace();
    const { status, stderr } = here.run([flag, "/dev/full", "-c", "sleep 100"], { input: "x" });
    expect([status, stderr]).toEqual([1, expect.stringContaining("/dev/full: no space")]);
    expect(here.verdict()).toBe("intact");
  },
);

test("-i ends an idle session, counting from the last activity", async () => {
  const here = workplace();
  const terminal = here.start(["-i", "1", "-c", "sleep 0.2; echo a; sleep 1000"]);
  expect(await terminal.exited()).toBe(0);
  expect(terminal.text).toContain("it was idle for 1 s");
  const events = await here.events();
  const idle = events.findIndex((event) => event.fields?.act === "idle");
  const last = events.slice(0, idle).findLast((event) => event.type === "output");
  expect(events[idle].time - last.time).toBeGreaterThan(0.9e9);
  expect(await here.fields("ending")).toMatchObject([{ reason: "idle", signal: "SIGHUP" }]);
  expect(here.verdict()).toBe("intact");
});

const SAVER = ["-q", "-i", "0.3", "-s", "printf '\\033[?25l\\033[?1000hSAVER%s.' $$; sleep 1000"];

natively("a key ends the screensaver and does not reach the shell", async () => {
  const here = workplace();
  const terminal = here.start([...SAVER, "-c", "stty raw -echo; echo go; head -c 1 >got"]);
  await terminal.waitFor("go");
  const pid = Number((await terminal.waitFor(/SAVER(\d+)\./))[1]);
  terminal.type("w");
  await terminal.waitFor("\x1b[?25h\x1b[?1000l\x1b[?1049l");
  await until(() => !isRunning(pid));
  await until(() => terminal.hasExited || void terminal.type("k"));
  const events = await here.events();
  expect(`${here.read("got")}${bytesOf(events, "input")}`).toMatch(/^kk+$/);
  expect(`${bytesOf(events, "output")}`).toMatch(/^go\nk*$/);
  const acts = (await here.fields("act")).map(({ act, by }) => by ?? act).join(" ");
  expect(acts).toContain("idle screensaver input");
});

natively("new output ends the screensaver, and is shown after it", async () => {
  const here = workplace();
  const child = "until [ -e wake ]; do sleep 0.05; done; echo news; read x";
  const terminal = here.start([...SAVER, "-c", child]);
  await terminal.waitFor(/SAVER\d+\./);
  writeFileSync(here.path("wake"), "");
  await terminal.waitFor("\x1b[?1049lnews");
  const pid = Number((await terminal.waitFor(/SAVER(\d+)\./))[1]);
  terminal.kill("SIGTERM");
  expect(await terminal.exited()).toBe(143);
  await until(() => !isRunning(pid));
  const wakes = (await here.fields("act")).filter(({ act }) => act === "wake");
  expect(wakes.map(({ by }) => by)).toEqual(["output", "end"]);
});

test("a mistake with a log changes no file", () => {
  const here = workplace();
  here.run(["-c", "true"]);
  const before = here.read("transcript");
  expect(here.run(["-a", "-O", "transcript", "-c", "true", "t"]).stderr).toContain(
    "is a transcript",
  );
  expect(here.run(["-O", "transcript", "-c", "true", "no/t"]).stderr).toContain("no/t: no such");
  expect([readdirSync(here.cwd), here.read("transcript")]).toEqual([["transcript"], before]);
});

test("-tFILE names the timing log", () => {
  const here = workplace();
  here.run(["-tcase.tm", "-tqc", "echo hi"]);
  expect(`${here.read("case.tm")}`).toMatch(/^[\d.]+ \d\n/);
});
