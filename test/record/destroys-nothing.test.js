import * as fs from "node:fs";
import { expect, test } from "vitest";
import { readAsIn2010 } from "../support/paper-reader.js";
import { run } from "../support/run.js";
import { bytesOf, eventsOf } from "../support/transcripts.js";
import { inShell, workplace } from "./recording.js";

test("a transcript is created with mode 0600", () => {
  const here = workplace();
  run(inShell(`umask 0; "$@" -q -c true; : >empty; "$@" -q -c true empty`), { cwd: here.cwd });
  expect(fs.statSync(here.file).mode & 0o777).toBe(0o600);
  expect(fs.statSync(here.path("empty")).mode & 0o777).toBe(0o600);
});

test("an existing file is kept as FILE.~N~, with a message even under -q", () => {
  const here = workplace();
  fs.writeFileSync(here.file, "first");
  expect(here.run(["-q", "-c", "true"]).stderr).toContain("is kept as transcript.~1~");
  const second = here.read("transcript");
  expect(here.run(["-q", "-c", "true"]).stderr).toContain("is kept as transcript.~2~");
  expect(`${here.read("transcript.~1~")}`).toBe("first");
  expect(here.read("transcript.~2~")).toEqual(second);
});

test.for(["symlinkSync", "linkSync"])("the default name may not be a link (%s)", (link) => {
  const here = workplace();
  fs.writeFileSync(here.path("precious"), "keep");
  fs[link](here.path("precious"), here.file);
  const refused = here.run(["-c", "true"]);
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining("is a link")]);
  expect(fs.readdirSync(here.cwd)).toHaveLength(2);
  expect(here.run(["-c", "true", link === "linkSync" ? "--force" : "transcript"]).status).toBe(0);
  expect(here.verdict()).toBe("intact");
  expect(`${here.read(link === "linkSync" ? "precious" : "precious.~1~")}`).toBe("keep");
});

test.for([
  ["Script started on 2020\n", "not a forscript transcript"],
  ["\x0e\x0e\x01\x02\x0f\x0e\x0e\x02", "version is 2"],
])("-a refuses another format or version: %j", ([content, cause]) => {
  const here = workplace();
  fs.writeFileSync(here.file, content);
  const { status, stderr } = here.run(["-a", "-c", "true"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  expect(`${here.read("transcript")}`).toBe(content);
});

test("-a creates a missing file, and then adds sessions to it", async () => {
  const here = workplace();
  for (const word of ["one", "two"]) here.run(["-aq", "-c", `echo ${word}`]);
  expect(here.run(["replay", "--raw", "-i0", "--session=2", "transcript"]).stdout).toBe("two\r\n");
  expect(readAsIn2010(here.read("transcript")).meta.filter(([t]) => t === 1)).toHaveLength(1);
  expect(here.verdict()).toBe("intact");
});

test("-a after a crash in mid-chunk adds a readable session and changes no byte", async () => {
  const here = workplace();
  here.run(["-q", "-c", "read x"], { input: "rm -rf /tmp/x\n" });
  const whole = here.read("transcript");
  const cut = whole.subarray(0, whole.indexOf("\x0erm -rf /") + 9);
  fs.writeFileSync(here.file, cut);
  expect(here.run(["-aq", "-c", "echo after"]).status).toBe(0);
  expect(here.read("transcript").subarray(0, cut.length)).toEqual(cut);
  const events = await here.events();
  expect(bytesOf(events, "input")).toHaveLength(0);
  expect(`${bytesOf(events, "output")}`).toBe("after\r\n");
  expect(events.at(-1)).toMatchObject({ session: 2, type: "seal" });
  expect(here.verdict()).toBe("incomplete");
});

test("a second recorder on a file in use is refused", async () => {
  const here = workplace();
  const terminal = here.start(["-q", "-c", "echo go; read x"]);
  await terminal.waitFor("go");
  for (const flags of ["-q", "-a"]) {
    const { status, stderr } = here.run([flags, "-c", "true"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("in use by another recorder")]);
  }
  terminal.type("\r");
  await terminal.exited();
  expect(fs.readdirSync(here.cwd)).toEqual(["transcript"]);
  expect(here.verdict()).toBe("intact");
});

test.for(["-q", "-aq"])("a FIFO and /dev/null work as the target with %s", async (flags) => {
  const here = workplace();
  const script = `mkfifo f; cat f >copy & "$@" ${flags} -c 'echo hi' f; wait`;
  expect(run(inShell(script), { cwd: here.cwd }).stdout).toBe("hi\r\n");
  expect(`${bytesOf(await eventsOf(here.path("copy")), "output")}`).toBe("hi\r\n");
  expect(here.run(["verify", "copy"]).status).toBe(0);
  const discarded = here.run([flags, "-c", "echo hi", "/dev/null"]);
  expect(discarded).toMatchObject({ status: 0, stdout: "hi\r\n", stderr: "" });
});

test("a target that cannot be meant is refused, and nothing changes", () => {
  const here = workplace();
  fs.writeFileSync(here.file, "keep");
  expect(here.run(["-c", "true", "."]).stderr).toContain(".: is a directory");
  expect(here.run(["-c", "true", "no/such"]).stderr).toContain("no/such: no such file");
  const own = run(inShell(`"$@" -c true >>transcript`), { cwd: here.cwd });
  expect([own.status, own.stderr]).toEqual([1, expect.stringContaining("is also standard")]);
  expect(fs.readdirSync(here.cwd)).toEqual(["transcript"]);
  expect(`${here.read("transcript")}`).toBe("keep");
});

test.skipIf(process.getuid() !== 0)("another user's empty file is not written to", () => {
  const here = workplace();
  fs.writeFileSync(here.file, "");
  fs.chownSync(here.file, 65534, 65534);
  here.run(["-aq", "-c", "true"]);
  expect([fs.statSync(here.file).uid, here.read("transcript.~1~").length]).toEqual([0, 0]);
});
