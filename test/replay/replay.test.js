import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { Pace } from "../../generated/replay/pace.ts";
import { forscript, run, scratch, testWith } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";

const out = (seconds, data) => ({ type: "output", data, time: seconds * 1e9 });
const typed = (seconds, data) => ({ type: "input", data, time: seconds * 1e9 });
const replay = (events, ...args) => forscript(["replay", "-", ...args], { input: encode(events) });
const HOURS = session([out(0, "a"), out(3600, "b"), out(7200, "c")]);

test("--raw -i 0 prints exactly the output, or exactly the input", () => {
  const all = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  const events = session([out(1, all), typed(2, all.toReversed()), out(9000, "\x1b[6n")]);
  expect(replay(events, "--raw", "-i", "0").bytes).toEqual(Buffer.from([...all, 27, 91, 54, 110]));
  expect([...replay(events, "--raw", "-i0", "--stream", "in").bytes]).toEqual([...all].reverse());
});

test("a file of many blocks comes out whole, whatever chunks span them", () => {
  const cwd = scratch();
  const events = Array.from({ length: 40 }, (_, n) =>
    (n % 2 ? typed : out)(n, Buffer.alloc(n === 21 ? 1_500_000 : 9973 * n, `${n}\x0e\x10text`)),
  );
  writeFileSync(join(cwd, "file"), encode(session(events)));
  for (const [stream, type] of [
    ["out", "output"],
    ["in", "input"],
  ]) {
    const { bytes } = forscript(["replay", "--raw", "-i0", "--stream", stream, "file"], { cwd });
    const wanted = events.filter((event) => event.type === type).map((event) => event.data);
    expect(bytes.equals(Buffer.concat(wanted))).toBe(true);
  }
});

test("keystrokes are written out, with a line for each Enter", () => {
  const events = session([typed(0, "ls\x7f\x1b[A\r"), typed(0, [0xc3]), typed(0, [0xa9, 0xff])]);
  expect(replay(events, "--stream", "in").stdout).toBe("ls\\x7f\\x1b[A\né\\xff");
  expect(replay(events, "-x", "in", "-c", "never").stdout).toBe("ls\\x7f\\x1b[A\\x0dé\\xff");
});

test.each([
  ["-x", "14400"],
  ["-d", "14400"],
  ["-i", "0.25"],
  ["-m", "0.25"],
])("%s %s makes two hours last half a second", (...args) => {
  const start = performance.now();
  expect(replay(HOURS, ...args)).toMatchObject({ status: 0, stdout: "abc" });
  expect(performance.now() - start).toBeGreaterThan(500);
});

test("late wake-ups do not add up, and the longest wait counts after the speed", () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  const playedAt = (pace, times) =>
    times.map((time) => {
      while (!pace.isDue(time)) now += 7;
      return now;
    });
  const times = Array.from({ length: 1000 }, (_, n) => 20 * (n + 1));
  const steady = playedAt(new Pace(2, Infinity), times);
  now = 0;
  const limited = playedAt(new Pace(2, 700), [140, 100_140, 100_280]);
  clock.mockRestore();
  expect(steady.at(-1)).toBe(10_003);
  expect(limited).toEqual([70, 770, 840]);
});

test("--from leaves out what came before, by seconds, h:m:s or date", () => {
  for (const from of ["3600", "0:59:59.9", "2023-11-14T23:13:20Z", "2023-11-15 00:13"]) {
    expect(replay(HOURS, "--from", from, "-i", "0").stdout).toBe("bc");
  }
  expect(replay(HOURS, "--from", "7199.9").stdout).toBe("c");
  expect(replay(HOURS, "--from", "9999").stderr).toContain("ends before");
});

test("sessions play in turn, or one alone", () => {
  const events = [...session([out(0, "one")]), ...session([out(0, "two")])];
  expect(replay(events).stdout).toBe("onetwo");
  expect(replay(events, "--session", "2").stdout).toBe("two");
  expect(replay(events, "--session", "3").stderr).toContain("no session 3");
});

test("a cut file plays as far as it goes, and bad arguments are named", () => {
  const cut = forscript(["replay", "-i0", "-"], { input: encode(HOURS).subarray(0, -2) });
  expect(cut).toMatchObject({ status: 3, stdout: "abc" });
  expect(cut.stderr).toMatch(/offset \d+/);
  expect(replay(HOURS, "-x", "0").stderr).toContain("above 0");
  expect(replay(HOURS, "--from", "soon").stderr).toContain("soon");
  expect(forscript(["replay"]).stderr).toContain("an argument is missing");
  expect(forscript(["replay", "gone"]).stderr).toBe("forscript: gone: no such file or directory\n");
});

test("every form of scriptreplay's command line finds the files", () => {
  const cwd = scratch();
  const header = "Script started on 2024-01-01 00:00:00+00:00 [<not executed on terminal>]\n";
  writeFileSync(join(cwd, "typescript"), `${header}abc`);
  writeFileSync(join(cwd, "time"), "0.0 1\n9000.0 2\n");
  const forms = [
    ...["time typescript 1e6", "typescript time 1e6", "time -m 0", "-t time -m 0"],
    ...["-t time typescript 1e6", "-T time -O typescript -d 1e6", "time -s typescript -m 0"],
    "--timing=time --log-out typescript --maxdelay 0",
  ];
  for (const form of forms) {
    expect([form, forscript(["replay", ...form.split(" ")], { cwd }).stdout]).toEqual([
      form,
      "abc",
    ]);
  }
});

testWith("script")("util-linux's logs of both streams play in either direction", () => {
  const cwd = scratch();
  const command = ["-c", "read line; echo got $line"];
  run(["script", "-q", "-B", "both", "-T", "t1", ...command], { cwd, input: "key\n" });
  run(["script", "-q", "-I", "in", "-O", "out", "-T", "t2", ...command], { cwd, input: "key\n" });
  const play = (form) => forscript(["replay", "-m0", ...form.split(" ")], { cwd }).stdout;
  for (const form of ["-B both -T t1", "-I in -O out -T t2", "-O out -T t2"]) {
    expect(play(form)).toBe("key\r\ngot key\r\n");
  }
  for (const form of ["-B both -T t1 -x in", "-I in -O out -T t2 --stream in", "-I in -T t2"]) {
    expect(play(form)).toMatch(/^key\n(\\x04)?$/);
  }
});
