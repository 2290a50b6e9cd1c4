import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { isCredential } from "../../generated/format/credentials.ts";
import { inShell } from "../record/recording.js";
import {
  FORSCRIPT,
  forscript,
  jsonLines,
  run,
  SAMPLES,
  scratch,
  testWith,
  until,
} from "../support/run.js";
import { bytesOf, encode, eventsOf, session } from "../support/transcripts.js";

const EXAMPLE = join(SAMPLES, "forscript/paper-example.transcript");
const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const original = (...tail) => Buffer.concat([encode(session([]).slice(0, 4)), ...tail.map(hex)]);
const DELAY = "0e0e16 00000000 00000001 0f";
const END = "0e0e03 00 0f";

function stored(bytes) {
  const path = join(scratch(), "file");
  writeFileSync(path, bytes);
  return path;
}

test("chunks have the bytes that the 2010 report gives", () => {
  const input = encode([{ type: "input", data: hex("4e 0f 00 61 74 10") }]);
  expect(input.subarray(-10)).toEqual(hex("0e 4e 10 0f 00 61 74 10 10 0f"));
  const size = encode([{ type: "resize", columns: 80, rows: 16 }]);
  expect(size).toEqual(hex("0e0e01010f 0e 0e 11 00 50 00 10 10 0f"));
});

testWith(SAMPLES)("info, dump and replay read the 2010 report's example", () => {
  expect(JSON.parse(forscript(["info", "--json", EXAMPLE]).stdout)).toMatchObject({
    format: "forscript",
    sessions: [
      {
        ...{ start: "2010-02-22T18:46:11.072190947Z", zone: "+01:00", columns: 168, rows: 55 },
        ...{ exitStatus: 0, inputBytes: 11, ambiguous: true },
      },
    ],
  });
  expect(forscript(["info", EXAMPLE]).stdout).toContain("could have been forged by output");
  const rows = jsonLines(forscript(["dump", "--json", EXAMPLE]).stdout);
  const data = (type) =>
    rows
      .filter((r) => r.type === type)
      .map((r) => atob(r.data))
      .join("");
  expect(rows.filter((row) => row.type === "delay")).toHaveLength(23);
  expect(data("input")).toBe("echo -l\x7fn\r\x04");
  expect(forscript(["replay", "--raw", "-i", "0", EXAMPLE]).stdout).toBe(data("output"));
  const digits = forscript(["dump", EXAMPLE]).stdout.match(/(?<=^ {2}[0-9a-f]{8} ).{49}/gm);
  expect(hex(digits.join(""))).toEqual(readFileSync(EXAMPLE));
});

test("in the original's sessions, what cannot be a real chunk is output", async () => {
  const curses = ["41 0e 6c716b 0f", "0e0e16 01 0f", "0e 71", DELAY, "0f 10"];
  const events = await eventsOf(original(...curses, DELAY, "0e 78 0f", END));
  expect(bytesOf(events, "output")).toEqual(hex("41 0e6c716b0f 0e0e16010f 0e71 0f10"));
  expect(`${bytesOf(events, "input")}`).toBe("x");
  expect(events.filter((event) => event.type === "damage")).toEqual([]);
});

test("details that output printed do not make a session exact", async () => {
  const events = await eventsOf(original("41", "0e0e21 0f", "0e0e22 0f", END));
  expect(events.slice(5, 7).map((event) => event.type)).toEqual(["unknown", "unknown"]);
});

test("a delay of a full second in nanoseconds is accepted; unknown types are kept", () => {
  const file = stored(original("0e0e16 00000001 3b9aca00 0f", "0e0e7f 6162 0f", END));
  const rows = jsonLines(forscript(["dump", "--json", file]).stdout);
  expect(rows.at(-2)).toMatchObject({ type: "unknown", code: 127, data: btoa("ab"), time: 2 });
});

test.for([["info"], ["dump"], ["replay", "--raw", "-i0"]])(
  "%s uses all of a cut or damaged file, and gives the offset",
  (command) => {
    const words = ["before", "typed", "after"];
    const whole = encode(
      session(words.map((data, time) => ({ type: time === 1 ? "input" : "output", data, time }))),
    );
    const at = whole.indexOf("\x0etyped");
    const cut = forscript([...command, stored(whole.subarray(0, at + 3))]);
    expect([cut.status, cut.stderr]).toEqual([3, expect.stringContaining(`offset ${at} is cut`)]);
    expect(cut.stdout).toMatch(/before|6 bytes/);
    const damaged = forscript([...command, stored(Buffer.from(whole.with(at + 6, 0x41)))]);
    expect([damaged.status, damaged.stderr]).toEqual([1, expect.stringContaining(`offset ${at} `)]);
    expect(damaged.stdout).toMatch(/after|output, 5 bytes|11 bytes/);
  },
);

test("a chunk over 16 MiB is refused without reading on", () => {
  const start = stored(original("0e0e12"));
  const { status, stderr } = run(inShell(`{ cat ${start}; yes; } | "$@" info -`));
  expect([status, stderr]).toEqual([1, expect.stringContaining("limit of 16 MiB")]);
});

test("recorded text is harmless in info and dump, and credentials are masked", () => {
  const events = session([], { fields: { case: "a\x1b]0;x\x07\u202e\nSession 2" } });
  events[1].entries.push("DB_PASSWORD=hunter2", "X=\x9b2J");
  const file = stored(encode(events));
  for (const command of [
    ["info", "--environment"],
    ["info", "--json"],
    ["dump"],
    ["dump", "--json"],
  ]) {
    const { stdout } = forscript([...command, file]);
    expect(stdout).not.toMatch(/[\x1b\x07\x9b\u202e]|^Session 2/m);
    expect(stdout.includes("hunter2")).toBe(command[0] === "dump");
  }
  expect(forscript(["info", "--json", "--show-secrets", file]).stdout).toContain("hunter2");
});

test("a step of the wall clock is pointed out", () => {
  const clock = new Date(1_700_000_000_000 + 3_605_000).toISOString();
  const file = stored(encode(session([{ type: "checkpoint", fields: { clock }, time: 5e9 }])));
  expect(forscript(["info", file]).stdout).toContain("the wall clock stepped by 3600 s");
});

test("errors name the file and the cause; a closed pipe is none", () => {
  const file = stored(encode(session([{ type: "output", data: "x".repeat(1e6) }])));
  const missing = forscript(["info", "no\x1bfile", file]);
  expect(missing.stderr).toBe("forscript: no\\x1bfile: no such file or directory\n");
  expect([missing.status, missing.stdout]).toEqual([1, expect.stringContaining("Session 1")]);
  expect(forscript(["teseq", "/"]).stderr).toBe("forscript: /: is a directory\n");
  expect(forscript(["dump", "--session", "2", file]).stderr).toContain("there is no session 2");
  expect(forscript(["info", stored("\x0e\x0e\x01\x07\x0f")]).stderr).toContain("version is 7");
  expect(run(inShell(`{ "$@" dump ${file}; echo $? >&2; } | head -c 1`)).stderr).toBe("0\n");
});

test("info goes on to the next file after one that fails while it is read", () => {
  const one = stored(encode(session([])));
  const two = stored(encode([...session([]), ...session([])]));
  const { status, stdout, stderr } = forscript(["info", "--json", "--session", "2", one, two]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("there is no session 2")]);
  expect(jsonLines(stdout)).toMatchObject([{ file: two, sessions: [{ session: 2 }] }]);
});

test("credentials are told from other variables", () => {
  const secret =
    "AWS_SECRET_ACCESS_KEY=x PGPASSWORD=x MYSQL_PWD=x GH_TOKEN=x api_key=x U=a://u:p@h";
  const plain =
    "PWD=/x OLDPWD=/x SSH_AUTH_SOCK=/x XAUTHORITY=/x TOKEN= KEYMAP=us U=http://h:80/a@b";
  expect(secret.split(" ").filter((entry) => !isCredential(entry))).toEqual([]);
  expect(plain.split(" ").filter(isCredential)).toEqual([]);
});

test("an interrupted command leaves no half of a file", async () => {
  const cwd = scratch();
  const child = spawn(FORSCRIPT[0], [FORSCRIPT[1], "convert", "-", "out.cast"], { cwd });
  child.stdin.write(encode(session([{ type: "output", data: "x" }]).slice(0, -1)));
  await until(() => readdirSync(cwd).length > 0);
  child.kill("SIGINT");
  expect([(await once(child, "exit"))[1], readdirSync(cwd)]).toEqual(["SIGINT", []]);
});
