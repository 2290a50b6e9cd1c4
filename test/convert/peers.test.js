import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { run, testWith } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { encode, session } from "../support/transcripts.js";
import { folderWith, load } from "./support.js";

const PROGRAM = String.raw`printf 'ready\n'; read word; printf '%s é😀\377\016\n' "$word"; read last; exit 3`;
const SHOWN = Buffer.concat([
  Buffer.from("ready\r\nkey\r\nkey é😀"),
  Buffer.of(0xff, 0x0e),
  Buffer.from("\r\n\r\n"),
]);

/** Runs a peer recorder on a terminal of 90 by 30, and types into PROGRAM. */
async function record(cwd, argv) {
  const terminal = onTerminal(argv, { cwd, columns: 90, rows: 30, env: { HOME: cwd } });
  await terminal.waitFor("ready\r\n");
  terminal.type("key\r");
  await terminal.waitFor(/😀.*\n/s);
  terminal.type("\r");
  await terminal.exited();
}

for (const [logs, args, inputBytes] of [
  [["data"], ["data"], 0],
  [["-T", "t", "data"], ["-T", "t", "data"], 0],
  [["-T", "t", "-B", "data"], ["-T", "t", "data"], 5],
  [["-T", "t", "-O", "data", "-I", "keys"], ["t"], 5],
]) {
  testWith("script")(`script ${logs.join(" ")} is read, after -a too`, async () => {
    const { cwd, run, info } = folderWith();
    await record(cwd, ["script", "-q", "-c", PROGRAM, ...logs]);
    expect(run(["replay", "--raw", "-i", "0", ...args]).bytes).toEqual(SHOWN);
    await record(cwd, ["script", "-qa", "-c", `echo again; ${PROGRAM}`, ...logs]);
    const [first, second] = info(...args).sessions;
    expect(first).toMatchObject({ columns: 90, rows: 30, exitStatus: 3, duration: 0 });
    expect(second).toMatchObject({ inputBytes, outputBytes: SHOWN.length + 7, exitStatus: 3 });
    expect(second.duration > 0).toBe(logs.includes("-T"));
    expect(Math.abs(Date.parse(second.start) - Date.now())).toBeLessThan(600_000);
  });
}

testWith("asciinema")("asciinema's recording is read", async () => {
  const { cwd, path } = folderWith();
  await record(cwd, ["asciinema", "rec", "-q", "--stdin", "-c", PROGRAM, "log"]);
  const { output, input, all } = await load(path("log"));
  expect([`${output}`, `${input}`]).toEqual([`${SHOWN}`, "key\r\r"]);
  expect(all("resize")[0]).toMatchObject({ columns: 90, rows: 30 });
});

testWith("ttyrec", "ttyplay")("ttyrec's recording is read as ttyplay reads it", async () => {
  const { cwd, path } = folderWith();
  await record(cwd, ["ttyrec", "-e", PROGRAM, "log"]);
  const { output, damage } = await load(path("log"));
  expect([output, damage]).toEqual([run(["ttyplay", "-n", path("log")]).bytes, []]);
  expect(output.subarray(0, SHOWN.length - 2)).toEqual(SHOWN.subarray(0, -2));
});

testWith("tlog-rec", "/var/run/utmp")("tlog-rec's recording is read", async () => {
  const { cwd, path } = folderWith();
  const options = ["--log-input", "--payload=32", "-o", "log"];
  await record(cwd, ["tlog-rec", ...options, "--", "sh", "-c", PROGRAM]);
  const { output, input, all, damage } = await load(path("log"));
  expect([output, `${input}`, damage]).toEqual([SHOWN, "key\r\r", []]);
  expect(all("resize")[0]).toMatchObject({ columns: 90, rows: 30 });
  expect(Math.abs(all("begin")[0].start.seconds - Date.now() / 1000)).toBeLessThan(600);
});

function exported(...args) {
  const parts = [SHOWN.subarray(0, 17), SHOWN.subarray(17)];
  const events = parts.flatMap((data) =>
    session([
      { type: "input", data: "typed", time: 1e6 },
      { type: "resize", columns: 9, rows: 9, time: 2e6 },
      { type: "output", data, time: 3e6 },
    ]),
  );
  const folder = folderWith({ own: encode(events) });
  expect(folder.run(["convert", "own", "out", ...args]).status).toBe(0);
  return folder;
}

// scriptreplay ends its output with a line feed of its own.
const replayed = (cwd, ...args) => run(["scriptreplay", "-T", "t", ...args], { cwd }).bytes;

testWith("scriptreplay")("scriptreplay plays both of our timing forms", () => {
  for (const format of ["script", "script-advanced"]) {
    const { cwd } = exported("--to", format, "--timing-out", "t");
    expect(replayed(cwd, "-O", "out").subarray(0, -1)).toEqual(SHOWN);
  }
  const { cwd } = exported("--to", "script-advanced", "--timing-out", "t", "--with-input");
  expect(replayed(cwd, "-B", "out").subarray(0, -1)).toEqual(SHOWN);
  expect(`${replayed(cwd, "-B", "out", "-x", "in")}`).toBe("typedtyped\n");
  expect(`${replayed(cwd, "--summary")}`).toMatch(/COLUMNS: +80.*EXIT_CODE: +0/s);
});

testWith("asciinema")("asciinema plays our asciicast", async () => {
  const { cwd } = exported("--to", "asciicast-v2");
  const terminal = onTerminal(["asciinema", "play", "out"], { cwd, env: { HOME: cwd } });
  expect(await terminal.exited()).toBe(0);
  expect(terminal.text.replaceAll("\r", "")).toBe(`${SHOWN}`.replaceAll("\r", ""));
});

testWith("ttyplay")("ttyplay plays our ttyrec", () => {
  const { cwd } = exported("--to", "ttyrec");
  expect(run(["ttyplay", "-n", "out"], { cwd })).toMatchObject({ bytes: SHOWN, stderr: "" });
});

testWith("sed")("our script++ without its delays is the output", () => {
  const { path } = exported("--to", "script++");
  const options = { input: readFileSync(path("out")), env: { LANG: "C" } };
  expect(run(["sed", "s/\x1b\\[42;[0-9]*;[0-9]*\\]//g"], options).bytes).toEqual(SHOWN);
});
