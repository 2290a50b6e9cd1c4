import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { openRecording, openSource } from "../../generated/formats/open.ts";
import { FORSCRIPT, run, testWith } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";
import { folderWith, frame, jsonl, load, loadBytes, SPELLINGS } from "./support.js";

const V2 = { version: 2, width: 80, height: 24 };
const V3 = { version: 3, term: { cols: 80, rows: 24 } };
const V1 = { version: 1, width: 80, height: 24, stdout: [[0.5, 'é"],😀'], [1, "\\"]] }; // prettier-ignore
const message = (id, more) => ({ ver: "2.3", host: "h", rec: "r", id, pos: id * 1000, ...more });
const says = (id, text) => message(id, { timing: `>${[...text].length}`, out_txt: text });

describe.each([
  ["asciicast-v1", JSON.stringify(V1, null, 2)],
  ["asciicast-v2", jsonl(V2, [0.5, "o", 'é"],😀'], [1.5, "o", "\\"])],
  ["asciicast", jsonl(V3, [0.5, "o", 'é"],😀'], [1, "o", "\\"])],
  ["tlog", jsonl({ ...says(1, 'é"],😀'), pos: 500 }, { ...says(2, "\\"), pos: 1500 })],
])("%s", (format, text) => {
  const steps = [
    [1, 0.5, "output", 'é"],😀'],
    [1, 1.5, "output", "\\"],
  ];
  test.each(Object.keys(SPELLINGS))("reads the same with %s, gzipped or not", async (name) => {
    const bytes = SPELLINGS[name](text);
    expect(await loadBytes(bytes, {}, [1])).toMatchObject({ format, steps, damage: [] });
    expect(await loadBytes(gzipSync(bytes), {}, [3])).toMatchObject({ format, steps, damage: [] });
  });

  test("with its end cut off gives what came before, and exits 3", () => {
    const input = text.slice(0, text.lastIndexOf("\\"));
    const result = folderWith().run(["replay", "--raw", "-i", "0", "-"], { input });
    expect(result).toMatchObject({ status: 3, stdout: 'é"],😀' });
    expect(result.stderr).toMatch(/(line \d+|JSON) is cut off/);
  });
});

describe("asciicast", () => {
  test("keeps input, sizes, markers, the exit status and the header's facts", async () => {
    const header = { ...V3, timestamp: 1700000000, title: "T", env: { A: "b", N: null }, new: 1 };
    const events = [[1, "i", "k"], [1, "r", "90x30"], [1, "m", "here"], [1, "z", null], [1, "x", "4"]]; // prettier-ignore
    const { all, input, damage } = await loadBytes(jsonl(header, ...events));
    expect([`${input}`, damage]).toEqual(["k", []]);
    expect(all("begin")).toMatchObject([{ start: { seconds: 1700000000 }, zone: null }]);
    expect(all("environment")[0].entries).toEqual(["A=b"]);
    expect(all("resize")[1]).toMatchObject({ columns: 90, rows: 30, time: 2e9 });
    expect(all("act").map(({ fields }) => fields.act)).toEqual(["marker", "foreign"]);
    expect(all("end")).toMatchObject([{ status: 4, time: 5e9 }]);
  });

  test("a bad line costs only itself", async () => {
    const text = `${jsonl(V2)}[1, "o"\n{\n[2, "r", "9x"]\n${jsonl([3, "o", "ok"])}`;
    const { output, damage } = await loadBytes(text);
    expect(`${output}`).toBe("ok");
    expect(damage.map((one) => /line \d/.exec(one)[0])).toEqual(["line 2", "line 3", "line 4"]);
  });

  test("a time that goes back keeps its place, and is mentioned", async () => {
    const { steps, damage } = await loadBytes(jsonl(V2, [2, "o", "a"], [1, "o", "b"]));
    expect(steps.map((step) => step[1])).toEqual([2, 2]);
    expect(damage).toEqual([expect.stringMatching(/^interrupted: the clock goes back/)]);
  });

  test("version 1 may put its frames first", async () => {
    const stdout = Array(20_000).fill([0.001, "xx"]);
    const { all, output } = await loadBytes(JSON.stringify({ stdout, width: 9, height: 8 }));
    expect([output.length, all("resize")[0].columns]).toEqual([40_000, 9]);
    expect(all("end")[0].time).toBe(20e9);
  });

  test("joined files are sessions; a later version is refused", async () => {
    const { steps } = await loadBytes(jsonl(V2, [1, "o", "a"], V3, [2, "o", "b"]));
    expect(steps.map((step) => step.join())).toEqual(["1,1,output,a", "2,2,output,b"]);
    await expect(loadBytes(jsonl({ ...V3, version: 4 }))).rejects.toThrow(/version 4/);
  });
});

describe("what is not understood", () => {
  const others = ({ all }) => JSON.parse(all("import")[0].fields["other-keys"] ?? "null");
  const acts = ({ all }) => all("act").map(({ fields }) => `${fields.code}=${fields.text}`);
  const extra = { case: { id: 7 }, title: [1], env: { B: true }, ["__proto__"]: "p" };

  test.each([
    ["version 1", JSON.stringify({ ...V1, ...extra }), extra],
    ["version 2", jsonl({ ...V2, ...extra, env: { A: "b", B: true } }), extra],
    ["version 3", jsonl({ ...V3, term: { ...V3.term, dpi: 9 } }), { term: { dpi: 9 } }],
    ["a header that is all known", jsonl({ ...V3, title: "T", env: {}, tags: [], x: null }), null],
    ["tlog", jsonl({ ...says(1, "a"), relay: "r" }), { relay: "r" }],
  ])("is kept from the header: %s", async (_, text, expected) => {
    const loaded = await loadBytes(text);
    expect([JSON.stringify(others(loaded)), loaded.damage]).toEqual([JSON.stringify(expected), []]);
  });

  test("is kept from sudo's facts, without the caller's credentials", async () => {
    const facts = { runuser: "root", runuid: 0, submitenv: ["A=b", "API_TOKEN=hunter22"] };
    const files = { timing: "4 1.0 1\n", ttyout: "a", "log.json": JSON.stringify(facts) };
    const submitenv = ["A=b", "API_TOKEN=[withheld]"];
    expect(others(await load(folderWith(files).cwd))).toEqual({ runuid: 0, submitenv });
  });

  test("survives in a transcript, and is named as lost in another format", () => {
    const { run, info } = folderWith({ in: jsonl({ ...V2, case: "7" }, [1, "o", "a"]) });
    expect(run(["convert", "in", "t"])).toMatchObject({ status: 0, stderr: "" });
    expect(info("t").sessions[0].imported["other-keys"]).toBe('{"case":"7"}');
    expect(run(["convert", "in", "o.cast"]).stderr).toMatch(/not kept.*'other-keys'/);
  });

  test("is kept from events, and from members long after the header", async () => {
    const events = [[1, "z", { a: 1 }], [1, "o", "a", 5], [1, "x", "-9"]]; // prettier-ignore
    expect(acts(await loadBytes(jsonl(V3, ...events)))).toEqual(['z={"a":1}', "o=[5]", "x=-9"]);
    const stdout = Array(20_000).fill([0.001, "xx"]);
    const late = JSON.stringify({ duration: 1, env: {}, ...V1, stdout, case: "7" });
    expect(acts(await loadBytes(late))).toEqual(["case=7"]);
  });

  test.each([`"${"x".repeat(2 ** 20)}"`, "[".repeat(50_000) + "]".repeat(50_000)])(
    "is reported if it is too large to keep (%#)",
    async (value) => {
      const header = `{"version":2,"width":80,"height":24,"big":${value}}\n`;
      const { output, damage } = await loadBytes(`${header}[1,"z",${value}]\n[1,"o","a"]\n`);
      expect(`${output}`).toBe("a");
      expect(damage.join("\n")).toMatch(/^interrupted: the unknown keys.*\nmalformed: .*too large/);
    },
  );
});

describe("tlog", () => {
  test("deals out code points, bytes, sizes and delays", async () => {
    const timing = "=80x24<1+2>2]1/2+3=90x30[1/1";
    const texts = { in_txt: "a\ufffd", in_bin: [200], out_txt: "😀é\ufffd", out_bin: [255, 254] };
    const first = message(1, { timing, time: 1700000001.25, ...texts });
    const { all, input, output, damage } = await loadBytes(JSON.stringify(first, null, 2));
    expect(damage).toEqual([]);
    expect([input.toString("hex"), output.toString("hex")]).toEqual(["61c8", "f09f9880c3a9fffe"]);
    expect(all("resize").at(-1)).toMatchObject({ columns: 90, time: 1.005e9 });
    expect(all("begin")[0].start).toEqual({ seconds: 1700000000, nanoseconds: 250e6 });
  });

  test("names a gap, and a timing that does not fit, and loses nothing else", () => {
    const input = jsonl(says(2, "a"), says(5, "b"), message(6, { timing: ">1", out_txt: "cd" }));
    const result = folderWith().run(["replay", "--raw", "-i", "0", "-"], { input });
    expect(result).toMatchObject({ status: 1, stdout: "abcd" });
    expect(result.stderr).toMatch(/1 is missing\n.*line 2: a gap.* 3 to 4 are missing\n.*line 3/);
  });

  test("recordings that alternate keep their own ids", async () => {
    const other = { ...says(1, "x"), rec: "other" };
    const { steps, damage } = await loadBytes(jsonl(says(1, "a"), other, says(2, "b")));
    expect([steps.map((step) => step[0] + step[3]), damage]).toEqual([["1a", "1b", "2x"], []]);
  });
});

describe("ttyrec", () => {
  const first = frame(1700000000, 999999, "a");

  test("takes its start from the first frame, and follows a clock that is set back", async () => {
    const frames = [first, frame(1600000000, 0, "b"), frame(1600000001, 5, "c")];
    const { steps, all } = await loadBytes(Buffer.concat(frames));
    expect(steps.map((step) => step[1])).toEqual([0, 0, 1.000005]);
    expect(all("begin")[0].start).toEqual({ seconds: 1700000000, nanoseconds: 999999000 });
  });

  test("reads the high seconds of OVH's variant", async () => {
    const { all } = await loadBytes(frame(5, 2 ** 20 + 7, "a"));
    expect(all("begin")[0].start).toEqual({ seconds: 2 ** 32 + 5, nanoseconds: 7000 });
  });

  test.each([
    [frame(1700000001, 0, "bc", 9), "abc", /^cut: the frame at offset 13 is cut off/],
    [Buffer.of(1, 2, 3), "a", /^cut: the frame at offset 13/],
    [frame(1700000001, 0, "b", 2 ** 32 - 1), "a", /^malformed: .* limit of 16 MiB/],
    [frame(1700000001, 2 ** 20 - 1, "b"), "a", /^malformed: .* impossible time/],
  ])("gives what comes before a bad frame (%#)", async (bad, text, cause) => {
    const { output, damage } = await loadBytes(Buffer.concat([first, bad]));
    expect([`${output}`, damage]).toEqual([text, [expect.stringMatching(cause)]]);
  });

  test("a first frame past the limit is named as the cause", async () => {
    const bytes = frame(1700000000, 0, "b", 2 ** 31);
    for (const from of [undefined, "ttyrec"]) {
      await expect(loadBytes(bytes, { from })).rejects.toThrow(/limit of 16 MiB/);
    }
  });
});

describe("sudo", () => {
  const facts = {
    timestamp: { seconds: 1700000000, nanoseconds: 5 },
    ...{ columns: 80, lines: 24, command: "/bin/echo", runargv: ["echo", "a b"] },
    ...{ runenv: ["TERM=vt100"], exit_value: 2, run_time: { seconds: 9, nanoseconds: 0 } },
  };
  const files = {
    "log.json": JSON.stringify(facts),
    timing: "0 1.0 1\n1 1.0 1\n2 1.0 1\n5 1.0 30 100\n7 1.0 TSTP\n4 1.0 2\n",
    ...{ stdin: "i", stdout: "o", stderr: "e", ttyout: "tt" },
  };

  test("reads log.json, every stream, resizes and suspensions", async () => {
    const { input, output, all, damage } = await load(folderWith(files).cwd);
    expect([`${input}`, `${output}`, damage]).toEqual(["i", "oett", []]);
    expect(all("import")[0].fields.command).toBe("/bin/echo 'a b'");
    expect(all("resize")[1]).toMatchObject({ columns: 100, rows: 30 });
    expect(all("act")[0].fields).toEqual({ act: "signal", signal: "SIGTSTP" });
    expect(all("end")).toMatchObject([{ status: 2, time: 9e9 }]);
  });

  test("streams that do not fit the timing are given, and named", async () => {
    const { output, damage } = await load(folderWith({ ...files, ttyout: "t", stdout: "oO" }).cwd);
    expect(`${output}`).toBe("oetO");
    expect(damage.join()).toMatch(/line 6 .* end of ttyout.* last byte of stdout/);
  });

  test("an ordinary folder is refused", () => {
    expect(folderWith({ a: "" }).run(["info", "."]).stderr).toMatch(/is a directory/);
  });
});

describe("gzip", () => {
  const lines = Array.from({ length: 20_000 }, (_, n) => [n, "o", `${n * 7919}`]);
  const text = lines.map((line) => line[2]).join("");
  const zipped = gzipSync(jsonl(V2, ...lines));

  test("a cut file gives all before the cut", async () => {
    const { output, damage } = await loadBytes(zipped.subarray(0, -100));
    expect(text.startsWith(`${output}`) && text.length - output.length).toBeLessThan(300);
    expect(damage.at(-1)).toMatch(/^cut: the gzip data is cut off/);
  });

  test.each([
    ["a wrong checksum", Buffer.concat([zipped.subarray(0, -8), Buffer.alloc(8, 1)]), 1],
    ["trailing text", Buffer.concat([zipped, Buffer.from("more".repeat(50))]), 1],
    ["text after padding", Buffer.concat([zipped, Buffer.alloc(50), Buffer.from("more")]), 1],
    ["padding", Buffer.concat([zipped, Buffer.alloc(20_000)]), 0],
    ["a second member", Buffer.concat([zipped, gzipSync("\n")]), 0],
  ])("%s loses nothing", async (_, bytes, count) => {
    const { output, damage } = await loadBytes(bytes);
    expect([`${output}` === text, damage.length]).toEqual([true, count]);
  });

  testWith("gzip")("what gzip itself writes is read, and damage inside it is named", async () => {
    const { cwd, path } = folderWith({ cast: jsonl(V2, ...lines) });
    run(["gzip", "cast"], { cwd });
    expect(`${(await load(path("cast.gz"))).output}` === text).toBe(true);
    const { output, damage } = await loadBytes(readFileSync(path("cast.gz")).fill(255, 100_000));
    expect([`${output}`.slice(0, 50_000), damage.at(-1)]).toEqual([
      text.slice(0, 50_000),
      expect.stringMatching(/the gzip data is (damaged|cut)/),
    ]);
  });

  test("a sealed transcript is read, and verified by its content", () => {
    const { run, path, put } = folderWith();
    run(["-q", "-c", "echo hello", "plain"], { input: "" });
    put("z", gzipSync(readFileSync(path("plain"))));
    expect(run(["replay", "--raw", "-i", "0", "z"]).stdout).toBe("hello\r\n");
    const [plain, zipped] = ["plain", "z"].map((f) =>
      JSON.parse(run(["verify", "--json", f]).stdout),
    );
    expect(zipped).toMatchObject({ verdict: "intact", sha256: plain.sha256 });
  });
});

describe("detection", () => {
  const transcript = encode(session([{ type: "output", data: "\x1b[42;1;2]" }]));

  test("refuses what is no recording", async () => {
    const others = ["hello\n", '{"version": 2}', "[1]", Buffer.alloc(4096), "MZ\x90\0\x03\0\0\0"];
    for (const bytes of [...others, readFileSync(process.execPath).subarray(0, 70_000)]) {
      await expect(loadBytes(bytes)).rejects.toThrow(/nor a recording in another known format/);
    }
  });

  test("no change of a transcript's first byte passes for another format", async () => {
    for (let byte = 0; byte < 256; byte++) {
      if (byte === transcript[0]) continue;
      const changed = Buffer.concat([Buffer.of(byte), transcript.subarray(1)]);
      await expect(loadBytes(changed)).rejects.toThrow(/not a forscript transcript/);
    }
  });

  test("verify calls a foreign recording unsealed, and fails on other bytes", () => {
    const { run } = folderWith({ cast: jsonl(V2), z: gzipSync(jsonl(V2)), text: "hello\n" });
    expect(["cast", "z", "text"].map((name) => run(["verify", name]).status)).toEqual([4, 4, 2]);
  });

  test("a live transcript is passed on as soon as its source pauses", async () => {
    async function* live() {
      yield* [
        Buffer.alloc(0),
        transcript.subarray(0, 2),
        transcript.subarray(2, -5),
        Buffer.alloc(0),
      ];
      await new Promise(() => {});
    }
    const { events } = await openRecording("-", { source: await openSource("-", live()) });
    const types = [];
    for await (const batch of events) {
      types.push(...batch.map(({ type }) => type));
      if (types.includes("output")) break;
    }
    expect(types.at(-1)).toBe("output");
  });
});

describe("limits", () => {
  test.each([
    ["asciicast", `${jsonl(V2)}[1, "o", "`, /line 2 is longer than the limit of 16 MiB/],
    ["asciicast-v1", '{"version": 1, "stdout": [[1, "a"], [1, "', /passes the limit of 16 MiB/],
    ["tlog", `${jsonl(says(1, "a"))}{"out_txt": "`, /line 2 is longer than the limit/],
  ])("an endless value in %s is refused", (_, start, cause) => {
    const script = '{ printf %s "$1"; yes | tr -d "\\n"; } | (shift; "$@" info -)';
    const { status, stderr } = run(["sh", "-c", script, "sh", start, ...FORSCRIPT]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
  });

  test("a long line of invalid bytes is read in little memory, and keeps them", () => {
    const bytes = Buffer.alloc(4e6, 0xff);
    const input = Buffer.concat([Buffer.from(`${jsonl(V2)}[0,"o","`), bytes, Buffer.from('"]')]);
    const env = { NODE_OPTIONS: "--max-old-space-size=64" };
    const result = folderWith().run(["replay", "--raw", "-"], { input, env });
    expect([result.status, result.bytes.equals(bytes)]).toEqual([0, true]);
  });

  test("a line of brackets is not parsed", async () => {
    const { damage } = await loadBytes(`${jsonl(V2)}[1,"o","",${"[],".repeat(200_000)}0]\n`);
    expect(damage).toEqual([expect.stringMatching(/line 2 is not an asciicast event/)]);
  });

  test("a time beyond any session stops the reading", async () => {
    const { output, damage } = await loadBytes(jsonl(V2, [1, "o", "a"], [1e300, "o", "b"]));
    expect([`${output}`, damage]).toEqual(["a", [expect.stringMatching(/100 years/)]]);
  });
});
