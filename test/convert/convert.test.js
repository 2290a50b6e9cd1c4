import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { ENV, FORSCRIPT, jsonLines } from "../support/run.js";
import { onTerminal } from "../support/terminal.js";
import { encode, eventsOf, session } from "../support/transcripts.js";
import { folderWith, FOOTER, frame, HEADER, jsonl, load, sha256 } from "./support.js";

const CAST = jsonl({ version: 2, width: 80, height: 24 }, [1, "o", "a"], [2, "i", "k"]);
const RICH = session([
  { type: "output", data: "Password: ", time: 1e9 },
  { type: "input", data: "hunter2\r", time: 2e9 },
  { type: "resize", columns: 100, rows: 30, time: 3e9 },
  { type: "output", data: [0x41, 0xff], time: 4e9 },
]).map((e) => (e.type === "environment" ? { ...e, entries: ["TERM=xterm", "KEY=canary"] } : e));

describe("an import", () => {
  test("names each source and its digest before any output, and is unsealed", async () => {
    const files = { data: gzipSync(`${HEADER}\x0els\r\x0f${FOOTER}`), timing: "1.5 5\n" };
    const { run, path } = folderWith(files);
    expect(run(["convert", "-T", "timing", "data", "out"])).toMatchObject({
      status: 0,
      stderr: "",
    });
    const events = await eventsOf(path("out"));
    expect(
      events
        .slice(0, 5)
        .map(({ type }) => type)
        .join(),
    ).toBe("begin,environment,locale,resize,import");
    expect(events[4].fields).toEqual({
      ...{ source: "data", format: "script", sha256: sha256(files.data) },
      ...{ "source.1": "timing", "sha256.1": sha256(files.timing) },
    });
    expect(events.filter(({ type }) => type === "input")).toEqual([]);
    expect(run(["verify", "out"]).status).toBe(4);
    expect(statSync(path("out")).mode & 0o777).toBe(0o600);
  });

  test("from a pipe to a pipe has the digest too, and leaves no file behind", async () => {
    const { run, cwd } = folderWith();
    const input = CAST + jsonl([3, "o", "x".repeat(300_000)]);
    const { bytes } = run(["convert", "-", "-"], { input, env: { TMPDIR: cwd } });
    const events = await eventsOf(bytes);
    expect(events[4].fields).toMatchObject({ source: "standard input", sha256: sha256(input) });
    expect(readdirSync(cwd)).toEqual([]);
  });

  test("invents no start, size or status, by way of any format", () => {
    const { run, info } = folderWith({ source: "\x1b[42;1;0]a\x1b[42;1;0]b" });
    for (const format of ["forscript", "asciicast", "asciicast-v2", "ttyrec", "script"]) {
      expect(run(["convert", "source", format, "--to", format]).status).toBe(0);
      const unknown = { start: null, zone: null, columns: null, exitStatus: null, outputBytes: 2 };
      expect(info(format).sessions).toMatchObject([unknown]);
    }
  });

  test("takes no date from a month that it could mistake", () => {
    const header = (month) => `Script started on ma 3 ${month} 2014 08:00:00 UTC\na`;
    const { info } = folderWith({ fi: header("marras"), hr: header("lip"), fr: header("mars") });
    const starts = ["fi", "hr", "fr"].map((name) => info(name).sessions[0].start);
    expect(starts).toEqual([null, null, expect.stringMatching(/^2014-03-03/)]);
  });

  test("of a damaged source is whole, and records the damage", async () => {
    const { run, path, info } = folderWith({ cut: `${CAST}[3, "o", "b` });
    expect(run(["convert", "cut", "out"])).toMatchObject({ status: 3 });
    const { output, damage, all } = await load(path("out"));
    expect([`${output}`, damage]).toEqual(["a", []]);
    expect(all("act")[0].fields).toMatchObject({ act: "damage", kind: "cut" });
    expect(info("out").sessions[0].ending).toMatchObject({ reason: "the source has no end" });
  });

  test("of our own session keeps its facts and loses its seals", async () => {
    const { run, path, info } = folderWith();
    run(["-q", "-c", "echo one", "own"], { input: "" });
    run(["-qae", "--case", "C-1", "-c", "read a; exit 5", "own"], { input: "typed\n" });
    expect(run(["convert", "--session", "2", "own", "out"]).stderr).toMatch(/the seals/);
    const [before, [after]] = [info("own").sessions[1], info("out").sessions];
    const verdict = { verdict: "intact", verifiedBytes: `${readFileSync(path("own")).length}` };
    const imported = { source: "own", format: "forscript", session: "2", ...verdict };
    expect(after).toEqual({
      ...before,
      ...{ cover: "none", headerCover: "none", endCover: "none", covered: null },
      ...{ session: 1, details: { ...before.details, seal: undefined } },
      imported: { ...imported, sha256: sha256(readFileSync(path("own"))) },
    });
    const types = (await eventsOf(path("out"))).map(({ type }) => type);
    expect(types.filter((type) => /seal|checkpoint|certificate/.test(type))).toEqual([]);
    expect(run(["verify", "out"]).status).toBe(4);
  });

  test("keeps a step of the wall clock", () => {
    const clock = new Date(1_700_003_601_000).toISOString();
    const own = encode(session([{ type: "checkpoint", fields: { clock }, time: 1e9 }]));
    const { run, info } = folderWith({ own });
    run(["convert", "own", "out"]);
    expect(info("out").sessions[0].warnings).toEqual([expect.stringMatching(/stepped by 3600 s/)]);
  });

  test("does not believe chunks that an original session's output imitated", async () => {
    const [begin] = session([]);
    const forged = { type: "listener", fields: { echo: "no" }, time: 1 };
    const old = encode([begin, { type: "output", data: Buffer.from("a") }, forged, RICH.at(-1)]);
    const { run, path } = folderWith({ old });
    expect(run(["convert", "old", "out"]).stderr).toMatch(/imitate ours/);
    expect((await load(path("out"))).all("listener")).toEqual([]);
  });

  test("of a file that changes meanwhile fails", async () => {
    const { cwd, path } = folderWith({ cast: CAST + jsonl([3, "o", "x".repeat(4e6)]) });
    const child = spawn(FORSCRIPT[0], [FORSCRIPT[1], "convert", "cast", "-"], { cwd, env: ENV });
    await once(child.stdout, "readable");
    appendFileSync(path("cast"), "\n");
    child.stdout.resume();
    const message = child.stderr.toArray();
    expect((await once(child, "close"))[0]).toBe(1);
    expect((await message).join("")).toMatch(/changed while it was read/);
  });
});

describe("an export", () => {
  const convert = (format, ...more) => {
    const folder = folderWith({ rich: encode(RICH) });
    const timing = /^script(-advanced)?$/.test(format) ? ["--timing-out", "timing"] : [];
    const result = folder.run(["convert", "rich", "out", "--to", format, ...timing, ...more]);
    expect(result.status).toBe(0);
    const written = ["out", ...timing.slice(1)].map((name) => readFileSync(folder.path(name)));
    return { stderr: result.stderr, written: written.join("") };
  };

  test.each([
    ["asciicast", ["UTF-8", "time zone", "locale", "details"], ["resizes", "exit status"]],
    ["asciicast-v2", ["UTF-8", "exit status"], ["resizes", "window size"]],
    ["ttyrec", ["window size", "resizes", "exit status", "pause before the first"], ["UTF-8"]],
    ["script", ["resizes", "locale"], ["UTF-8", "time zone", "window size"]],
    ["script-advanced", ["locale"], ["resizes", "exit status"]],
    ["script++", ["start time", "window size", "resizes"], ["UTF-8"]],
    ["text", ["start time", "resizes", "exit status", "--timestamps"], ["UTF-8", "colours"]],
  ])("to %s names what it loses, and holds no input or environment", (format, lost, kept) => {
    const { stderr, written } = convert(format);
    for (const what of [...lost, "input (8 bytes)", "environment"]) expect(stderr).toContain(what);
    for (const what of kept) expect(stderr).not.toContain(what);
    expect(written).not.toMatch(/hunter2|canary/);
  });

  test("to text names the colours and the overwritten text only if it drops some", () => {
    const header = { version: 2, width: 80, height: 24, timestamp: 1700000000 };
    const { run } = folderWith({ cast: jsonl(header, [1, "o", "evil\r\x1b[1mgood\r\n"]) });
    const told = (...more) => run(["convert", "cast", "-", "--to", "text", ...more]).stderr;
    expect(told()).toMatch(/not kept in text: the start time; .*overwritten at once.*colours/);
    expect(told("--timestamps", "--overwritten")).toBe(
      "forscript: -: not kept in text: the window size; times within a line; " +
        "colours and other control sequences\n",
    );
  });

  test("to ttyrec says that a session without output leaves nothing", () => {
    const { run } = folderWith({ quiet: encode(session([])) });
    expect(run(["convert", "quiet", "a.ttyrec"]).stderr).toMatch(/no output to make a frame/);
  });

  test("with --with-input has both, where the format can", () => {
    expect(convert("asciicast", "--with-input").written).toMatch(/"KEY":"canary".*"i", "hunter2/s);
    expect(convert("script-advanced", "--with-input").written).toMatch(/hunter2.*I 1.000000 8/s);
    expect(convert("ttyrec", "--with-input").stderr).toMatch(/not kept in ttyrec: .*input \(8/);
  });

  test("that loses nothing is silent, and gives the same file", () => {
    const frames = Buffer.concat([frame(1700000000, 5, "a"), frame(1700000009, 1, "\xff")]);
    const { run, path } = folderWith({ frames });
    expect(run(["convert", "frames", "b.ttyrec"])).toMatchObject({ status: 0, stderr: "" });
    expect(readFileSync(path("b.ttyrec"))).toEqual(frames);
  });

  test("to asciicast joins a split character, and is safe to print", () => {
    const bytes = [...Buffer.from("😀\u009b\u202e")];
    const events = bytes.map((byte, at) => ({ type: "output", data: [byte], time: at * 1e9 }));
    const { stdout, stderr } = folderWith({ a: encode(session(events)) }).run([
      "convert",
      "a",
      "-",
      "--to",
      "asciicast-v2",
    ]);
    expect(
      jsonLines(stdout)
        .slice(1)
        .map((event) => event.join()),
    ).toEqual(["3,o,😀", "5,o,\u009b", "8,o,\u202e"]);
    expect(stdout + stderr).not.toMatch(/[\u009b\u202e]|UTF-8/);
  });

  test("joins sessions where the format holds one, and says so", async () => {
    const one = session([{ type: "output", data: "a", time: 1e9 }]);
    const two = session([{ type: "output", data: "b", time: 2e9 }], { columns: 90 });
    const { run, path } = folderWith({ two: encode([...one, ...two]) });
    expect(run(["convert", "two", "a.cast"]).stderr).toMatch(/between sessions.*--session/);
    const { steps, all } = await load(path("a.cast"));
    expect(steps.map((step) => step.join())).toEqual(["1,1,output,a", "1,3,output,b"]);
    expect(all("resize").map(({ columns }) => columns)).toEqual([80, 90]);
  });
});

describe("the command", () => {
  test("takes the format from the name, and compresses .gz", () => {
    const { run, path, info } = folderWith({ cast: CAST + jsonl([3, "o", "x".repeat(1.1e6)]) });
    const names = { "a.CAST": "asciicast", "a.ttyrec": "ttyrec", "a.script": "script" };
    const more = { "typescript++": "script++", "a.json": "forscript", "a.cast.gz": "asciicast" };
    for (const [name, format] of Object.entries({ ...names, ...more })) {
      run(["convert", "cast", name]);
      expect(info(name)).toMatchObject({ format, sessions: [{ outputBytes: 1.1e6 + 1 }] });
    }
    expect(gunzipSync(readFileSync(path("a.cast.gz"))).equals(readFileSync(path("a.CAST")))).toBe(
      true,
    );
  });

  test("never overwrites an input, and another file only with --force", () => {
    const timing = "H 0.0 OUTPUT_LOG data\nO 1.0 1\n";
    const { run, path } = folderWith({ timing, data: `${HEADER}a${FOOTER}`, old: "old" });
    expect(run(["convert", "timing", "old"]).stderr).toMatch(/exists; --force/);
    expect(run(["convert", "--force", "timing", "data"]).stderr).toMatch(/is an input file/);
    expect(run(["convert", "timing", "new", "--timing-out", "old"]).status).toBe(1);
    expect([existsSync(path("new")), `${readFileSync(path("old"))}`]).toEqual([false, "old"]);
    expect(run(["convert", "--force", "timing", "old"]).status).toBe(0);
  });

  test.each([
    [["junk", "out"], /nor a recording/],
    [["junk", "out", "--from", "asciicast"], /line 1 is not an asciicast header/],
    [["cast", "out", "--to", "sudo"], /--to takes one of/],
    [["cast", "out", "--to", "script-advanced"], /needs --timing-out/],
    [["cast", "out.cast", "--timing-out", "t"], /--timing-out is for script/],
    [["cast", "out", "--timing-out", "./out"], /different files/],
    [["cast", "out", "-T", "junk"], /-T and -I are for typescripts/],
    [["cast", "out", "--session", "2"], /there is no session 2/],
  ])("%j fails and writes nothing", (args, cause) => {
    const { run, cwd } = folderWith({ cast: CAST, junk: "junk\n" });
    const { status, stderr } = run(["convert", ...args]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
    expect(readdirSync(cwd).sort()).toEqual(["cast", "junk"]);
  });

  test("draws a progress bar on a terminal, and erases it before a message", async () => {
    const { cwd } = folderWith({ cast: CAST });
    const terminal = onTerminal([...FORSCRIPT, "convert", "cast", "a.ttyrec"], { cwd });
    expect(await terminal.exited()).toBe(0);
    expect(terminal.text).toMatch(/^\r\[#+\] 100%\r\r +\rforscript: a.ttyrec: not kept/);
  });

  test("writes no raw output to a terminal", async () => {
    const { cwd } = folderWith({ cast: CAST });
    const terminal = onTerminal([...FORSCRIPT, "convert", "cast", "-"], { cwd });
    expect([await terminal.exited(), terminal.text]).toEqual([
      1,
      expect.stringMatching(/not safe/),
    ]);
  });
});
