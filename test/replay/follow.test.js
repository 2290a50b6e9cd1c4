import { spawn } from "node:child_process";
import { appendFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { EXECUTABLE, FORSCRIPT, forscript, run, scratch, until } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { encode, session } from "../support/transcripts.js";

function follow(cwd, ...args) {
  const child = spawn(process.execPath, [EXECUTABLE, "replay", "--follow", "file", ...args], {
    cwd,
  });
  onTestFinished(() => child.kill());
  const seen = { text: "", errors: "" };
  child.stdout.on("data", (data) => (seen.text += data));
  child.stderr.on("data", (data) => (seen.errors += data));
  seen.status = new Promise((resolve) => child.on("close", resolve));
  seen.shows = (text) =>
    until(
      () => seen.text.includes(text),
      () => `${text} in ${seen.text}${seen.errors}`,
    );
  return seen;
}

const SCRIPT = "printf first; read line; printf second; read line";
const record = (cwd, ...args) =>
  onTerminal([...FORSCRIPT, "-q", ...args, "-c", SCRIPT, "file"], { cwd });

test("a live session after a finished one is followed to its end", async () => {
  const cwd = scratch();
  forscript(["-q", "-c", "printf old", "file"], { cwd });
  const recorder = record(cwd, "-a");
  await recorder.waitFor("first");
  const seen = follow(cwd);
  await seen.shows("oldfirst");
  recorder.type("\n");
  await seen.shows("second");
  recorder.type("\n");
  expect(await seen.status).toBe(0);
  expect(seen.text).toBe("oldfirst\r\nsecond\r\n");
  expect(await follow(cwd, "--session", "1").status).toBe(0);
  expect(await follow(cwd).status).toBe(0);
});

test("a FIFO is followed, whichever side opens it first", async () => {
  const cwd = scratch();
  run(["mkfifo", "file"], { cwd });
  const seen = follow(cwd);
  const recorder = record(cwd);
  await seen.shows("first");
  recorder.type("\n\n");
  expect(await seen.status).toBe(0);
  expect(seen.text).toContain("second");
});

test("a recorder that dies, or is dead already, ends it with code 3", async () => {
  const cwd = scratch();
  const recorder = record(cwd);
  await recorder.waitFor("first");
  const seen = follow(cwd);
  await seen.shows("first");
  recorder.kill("SIGKILL");
  expect(await seen.status).toBe(3);
  const late = follow(cwd);
  expect(await late.status).toBe(3);
  expect(late.text).toBe("first");
  expect(late.errors).toContain("before its end");
});

const WHOLE = encode(session([{ type: "output", data: "one two", time: 9e12 }]));

test("a file may grow in any pieces, and must not shrink", async () => {
  const cwd = scratch();
  const [path, middle] = [join(cwd, "file"), WHOLE.indexOf(" two")];
  writeFileSync(path, WHOLE.subarray(0, middle));
  const growing = follow(cwd);
  await growing.shows("one");
  appendFileSync(path, WHOLE.subarray(middle, -2));
  await growing.shows("one two");
  appendFileSync(path, WHOLE.subarray(-2));
  expect(await growing.status).toBe(0);

  writeFileSync(path, WHOLE.subarray(0, middle));
  const shrinking = follow(cwd);
  await shrinking.shows("one");
  truncateSync(path, 3);
  expect(await shrinking.status).toBe(1);
  expect(shrinking.errors).toContain("shrunk");
});
