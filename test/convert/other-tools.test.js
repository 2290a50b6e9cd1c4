import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { run, testWith } from "../support/run.js";
import { encode, session } from "../support/transcripts.js";
import { bsdFrame, folderWith, frame, jsonl, load, loadBytes, SPELLINGS } from "./support.js";

const SIZES = [[65536], [1], [7, 30]];
const texts = ({ steps }) =>
  steps.reduce((all, [n, , , text]) => ({ ...all, [n]: (all[n] ?? "") + text }), {});

describe("tlog", () => {
  const says = (rec, id, text) => ({
    ...{ ver: "2.3", host: "h", rec, id, pos: id },
    ...{ timing: `>${text.length}`, out_txt: text },
  });
  const messages = [says("A", 1, "rm -r /"), says("B", 1, "b\x85"), says("A", 2, "srv")];
  const expected = { 1: "rm -r /srv", 2: "b\x85" };
  const forged = `Invalid user ${JSON.stringify(says("F", 1, "forged"))}`;
  const binary = (text) => {
    const length = Buffer.alloc(8);
    length.writeUInt32LE(Buffer.byteLength(text));
    return Buffer.concat(["__CURSOR=s\nMESSAGE\n", length, `${text}\n\n`].map(Buffer.from));
  };
  const entry = (MESSAGE) => ({ __CURSOR: "s", TLOG_REC: "A", MESSAGE });

  test.each([
    ["syslog", (text) => `Oct  9 08:53:20 h -tlog-rec-session[12]: ${text}\n`],
    ["rsyslog's own format", (text) => `2025-10-09T08:53:20.1+02:00 h tlog: ${text}\n`],
    ["RFC 5424", (text) => `<86>1 2025-10-09T08:53:20Z h tlog 12 - - ${text}\n`],
    ["the journal's JSON", (text) => jsonl(entry(text))],
    ["the journal's JSON, as bytes", (text) => jsonl(entry([...Buffer.from(text)]))],
    ["the journal's spread JSON", (text) => `${JSON.stringify(entry(text), null, 2)}\n`],
    ["the journal's export", (text) => `__CURSOR=s\n_PID=1\nMESSAGE=${text}\n\n`],
    ["the journal's binary export", binary],
  ])("is found in %s, among other programs' lines", async (_, wrap) => {
    const lines = [forged, ...messages.map((one) => JSON.stringify(one)), "{}"];
    const found = await loadBytes(Buffer.concat(lines.map((line) => Buffer.from(wrap(line)))));
    expect([found.format, texts(found), found.damage]).toEqual(["tlog", expected, []]);
  });

  test("a message that the system's log has cut or left out is reported", async () => {
    const whole = JSON.stringify(messages[0]);
    const lines = [whole, whole.slice(0, 30), "[2.1K blob data]"];
    const syslog = await loadBytes(lines.map((l) => `Oct  9 08:53:20 h tlog[1]: ${l}\n`).join(""));
    expect(syslog.damage.join()).toMatch(/line 2 is not a tlog message.*line 3 .*--all/);
    const journal = await loadBytes(jsonl(entry(whole), entry(null)));
    expect(journal.damage.join()).toMatch(/line 2 .*journalctl needs --all/);
  });

  test("recordings that ran at once are whole, also past what memory holds", async () => {
    const [all, want] = [[], {}];
    for (let id = 1; id <= 100; id++) {
      for (const n of [1, 2, 3]) {
        all.push(says(`r${n}`, id, `${n}:${id}\udcff`.padEnd(50_000)));
        want[n] = (want[n] ?? "") + all.at(-1).out_txt.replace("\udcff", "\ufffd");
      }
    }
    const found = await loadBytes(jsonl(...all));
    expect(found.damage).toEqual([]);
    expect(JSON.stringify(texts(found)) === JSON.stringify(want)).toBe(true);
    expect(found.output.includes(Buffer.from("3:1\xff", "latin1"))).toBe(true);
  });
});

describe("sudo", () => {
  const log = "1700000000:ex:root::/dev/pts/1:24:80\n/\n/bin/ls\n";

  test("piped lines begin in column 1, and stay as they are for those who want bytes", async () => {
    const timing = "1 0.1 4\n2 0.1 2\n1 0.1 2\n4 0.1 2\n";
    const here = folderWith({ log, timing, stdout: "a\nb\r\nc\n", stderr: "e\n", ttyout: "t\n" });
    expect(`${(await load(here.cwd)).output}`).toBe("a\nb\re\n\nct\n\n");
    const shown = await load(here.cwd, { use: "playback" });
    expect(`${shown.output}`).toBe("a\r\nb\re\r\n\nct\n\r\n");
    expect(shown.all("import")[0].fields["assumed.line-ends"]).toMatch(/CR added/);
  });

  testWith("xz")("a stream that holds a compressed file is not decompressed", async () => {
    const stdout = run(["xz"], { input: "inside" }).bytes;
    const timing = `1 0.1 ${stdout.length}\n2 0.1 ${gzipSync("x").length}\n`;
    const { cwd } = folderWith({ log, timing, stdout, stderr: gzipSync(gzipSync("x")) });
    expect((await load(cwd)).output).toEqual(Buffer.concat([stdout, gzipSync("x")]));
  });

  test("log.json may hold raw control characters", async () => {
    const json = '{\n"runuser": "root",\n"runenv": ["PS1=\x1b[1m\\"\t\n"], "command": "/bin/sh"}';
    const found = await load(folderWith({ "log.json": json, timing: "", ttyout: "" }).cwd);
    expect(found.damage).toEqual([]);
    expect(found.all("import")[0].fields).toMatchObject({ "run-as": "root", command: "/bin/sh" });
    expect(found.all("environment")[0].entries).toEqual(['PS1=\x1b[1m"\t\n']);
  });
});

describe("typescripts", () => {
  const DATE = "2025-10-09 10:53:20+02:00";

  test.each([
    ["Skript gestartet auf", "nicht im Terminal ausgeführt", 'COMMAND_EXIT_CODE="7"]'],
    ["Script spuštěn v", "nespuštěn na terminálu", "NÁVRATOVÝ_KÓD_PŘÍKAZU=„7“]"],
    ["Script iniciado en", "not executed on terminal", 'CÓDIGO_SALIDA_ORDEN="7"]'],
    ["Skriptet startade på", "not executed on terminal", "COMMAND_EXIT_CODE=”7”]\n"],
    ["Сценарій на", "не виконано у терміналі", 'COMMAND_EXIT_CODE="7"]'],
  ])("a header that says '%s' keeps its command and status", async (words, noTerminal, code) => {
    const header = `${words} ${DATE} [COMMAND="make" <${noTerminal}>]\n`;
    const one = `${header}hello\r\n\n${words} ${DATE} [${code}\n`;
    const found = await loadBytes(one + one.trimEnd());
    expect(texts(found)).toEqual({ 1: "hello\r\n", 2: "hello\r\n" });
    expect(found.all("import").map(({ fields }) => fields.command)).toEqual(["make", "make"]);
    expect(found.all("end").map(({ status }) => status)).toEqual([7, 7]);
  });

  test.each(SIZES)("BSD's lines for the command and its status are no output", async (...sizes) => {
    const date = "Thu Oct  9 08:53:20 2025";
    const one = (command, output, status) =>
      `Script started on ${date}\n${command}${output}${status}\nScript done on ${date}\n`;
    const printed = "Command: printed\r\nCommand exit status: 9\r\n";
    const file =
      one("Command: sh -c false\n", "a\r\n", "\nCommand exit status: 1") +
      one("", printed, "") +
      one("Command: id\n", "", "\nCommand exit status: 0");
    const found = await loadBytes(file, {}, sizes);
    expect(texts(found)).toEqual({ 1: "a\r\n", 2: printed });
    const commands = found.all("import").map(({ fields }) => fields.command);
    expect(commands).toEqual(["sh -c false", undefined, "id"]);
    expect(found.all("end").map(({ status }) => status)).toEqual([1, null, 0]);
  });
});

describe("BSD's script -r", () => {
  const frames = (order) =>
    [["s", 0], ["o", 1, "$ "], ["i", 2.5, "id\r"], ["e", 3]] // prettier-ignore
      .map(([letter, time, data]) => bsdFrame(letter, 1.7e9 + time, data, order));

  test.each(["LE", "BE"])("is read in the byte order %s, with appended sessions", async (order) => {
    const found = await loadBytes(Buffer.concat([...frames(order), ...frames("LE")]), {}, [5]);
    expect([found.format, found.damage]).toEqual(["script-bsd", []]);
    const steps = (n) => [[n, 1, "output", "$ "], [n, 2.5, "input", "id\r"]]; // prettier-ignore
    expect(found.steps).toEqual([...steps(1), ...steps(2)]);
    expect(found.all("begin")[0].start).toEqual({ seconds: 1.7e9, nanoseconds: 0 });
    expect(found.all("end").map(({ time }) => time)).toEqual([3e9, 3e9]);
  });

  test("a killed session and an impossible frame are named", async () => {
    const killed = frames("LE").slice(0, -1);
    expect((await loadBytes(Buffer.concat([...killed, ...killed]))).damage).toEqual([
      "interrupted: session 1 stops before its end",
      "cut: session 2 stops before its end",
    ]);
    const spoilt = await loadBytes(Buffer.concat([...killed, Buffer.alloc(24, "x")]));
    expect(spoilt.damage.join()).toMatch(/offset 77 has an impossible header/);
  });
});

describe("PuTTY", () => {
  const bar = "=~".repeat(11);
  const opening = `${bar}= PuTTY log 2024.03.04 10:00:00 ${bar}=\r\n`;

  test("each opening line begins a session, wherever the blocks fall", async () => {
    for (const length of [0, 65536 - 160, 65536 - 100, 65536 - 80, 65536 - 40]) {
      const first = "at 10:00:00\r\n".padStart(length);
      const found = await loadBytes(`${opening}${first}${opening}second`, {}, [1000]);
      expect([found.format, texts(found)]).toEqual(["putty", { 1: first, 2: "second" }]);
    }
  });

  test("its date needs --zone", async () => {
    const [bare, zoned] = [await loadBytes(opening), await loadBytes(opening, { zone: "+01" })];
    expect(bare.all("begin")[0].start).toBe(null);
    expect(bare.all("import")[0].fields.date).toBe("2024.03.04 10:00:00");
    expect(zoned.all("begin")[0].start.seconds).toBe(Date.parse("2024-03-04T09:00Z") / 1000);
  });

  test("is read however an editor saved it", async () => {
    for (const [name, spell] of Object.entries(SPELLINGS)) {
      const { output } = await loadBytes(spell(`${opening.trimEnd()}  \nhello\n`));
      expect(`${output}`.trim(), name).toBe("hello");
    }
  });

  test("a log of packets is refused", async () => {
    await expect(loadBytes(`${opening}Event Log: Writing\r\n`)).rejects.toThrow(/SSH packets/);
  });
});

describe.each(["xz", "bzip2", "zstd"])("%s", (program) => {
  const noise = Buffer.from(Array.from({ length: 40_000 }, (_, n) => (n * n) % 9973).join());
  const ttyrec = Buffer.concat([frame(1.7e9, 0, "first"), frame(1.7e9 + 1, 0, noise)]);
  const packed = (input = ttyrec) => run([program, "-c"], { input }).bytes;

  testWith(program)("is read from a file and a pipe, and may hold a transcript", async () => {
    const want = Buffer.concat([Buffer.from("first"), noise]);
    const file = await load(folderWith().put("any", packed()));
    expect([file.format, file.damage, file.output.equals(want)]).toEqual(["ttyrec", [], true]);
    expect((await loadBytes(packed(), {}, [3, 999])).output.equals(want)).toBe(true);
    const transcript = encode(session([{ type: "output", data: Buffer.from("x") }]));
    expect((await loadBytes(packed(transcript))).format).toBe("forscript");
  });

  testWith(program)("a cut and a flipped bit are reported", async () => {
    const [whole, more] = [packed(), packed(frame(1.7e9 + 2, 0, noise))];
    const cut = await loadBytes(Buffer.concat([whole, more.subarray(0, 99)]));
    expect(cut.damage).toContain(`cut: the ${program} data is cut off`);
    more[more.length >> 1] ^= 1;
    const flipped = await loadBytes(Buffer.concat([whole, more]));
    expect(flipped.damage.join()).toMatch(`malformed: ${program} complains`);
  });

  testWith(program)("without its program, the remedy is named", () => {
    const result = folderWith({ f: packed() }).run(["dump", "f"], { env: { PATH: "/nowhere" } });
    expect(result.status).toBe(1);
    expect(result.stderr).toMatch(`f: is compressed with ${program}; install ${program}`);
  });
});

test.each([
  ["PK\x03\x04\x14\0\0\0\x08\0abcdefgh", /a ZIP archive; unpack it/],
  [`${"a.cast".padEnd(257, "\0")}ustar`, /a tar archive; unpack it/],
  ["age-encryption.org/v1\n-> X25519", /encrypted with age; age -d/],
  ["LPKSHHRH\0\0\0\0", /journalctl --file/],
  [`${"*".repeat(22)}\r\nWindows PowerShell transcript start`, /--input-format script/],
  ["# The configurations\nconfig:\n  cols: 80\nrecords:\n", /Terminalizer/],
  ["Oct  9 08:53:20 h sshd[1]: Accepted\n", /a system log; .*--input-format tlog/],
  ["$ ls\r\nnotes\r\n", /plain log, --input-format script/],
  [" \r\n\n", /the file is empty/],
])("%j is named, with the remedy", async (start, words) => {
  await expect(loadBytes(Buffer.from(start, "latin1"))).rejects.toThrow(words);
});

test.each(["script", "script++", "ttyrec", "asciicast", "asciicast-v1", "tlog", "putty"])(
  "an empty file is called empty, also as %s",
  async (from) =>
    expect((await loadBytes("", { from })).damage).toContain("cut: the file is empty"),
);

test("gzip's header names the same system everywhere", () => {
  const here = folderWith({ f: frame(1.7e9, 0, "x") });
  here.run(["convert", "f", "out.gz"]);
  expect(readFileSync(here.path("out.gz")).toString("hex", 0, 10)).toBe("1f8b0800000000000003");
});
