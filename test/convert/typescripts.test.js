import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parseDate } from "../../generated/formats/script/dates.ts";
import { folderWith, FOOTER, HEADER, load, loadBytes, SPELLINGS } from "./support.js";

const wrap = (data) => HEADER + data + FOOTER;
const timed = (data, timing, files, options) => {
  const { path } = folderWith({ data, timing, ...files });
  return load(path("data"), { timing: path("timing"), ...options?.(path) });
};

describe("headers", () => {
  test.each([
    ["2026-03-01 10:15:00+01:00", "2026-03-01T09:15:00", 60],
    ["2018-06-01 10:15:00-0330", "2018-06-01T13:45:00", -210],
    ["2026-03-01 10:15:00-00:00", "2026-03-01T10:15:00", null],
    ["Fri 21 Feb 2014 12:58:43 PM EST", "2014-02-21T17:58:43", -300],
    ["Wed 19 Feb 2014 12:31:36 AM UTC", "2014-02-19T00:31:36", 0],
    ["Tue Jan  1 01:02:03 CET 2019", "2019-01-01T00:02:03", 60],
    ["Mo 03 Mär 2014 08:00:00 CET", "2014-03-03T07:00:00", 60],
    ["mar. 18 févr. 2014 08:00:00 CET", "2014-02-18T07:00:00", 60],
    ["Вт 18 фев 2014 08:00:00 +04", "2014-02-18T04:00:00", 240],
    ["18.02.2014 08:00:00 EET", "2014-02-18T06:00:00", 120],
    ["2014年02月21日 12時58分43秒 JST", "2014-02-21T03:58:43", 540],
  ])("the date %s is %s UTC", (text, utc, zone) => {
    const start = { seconds: Date.parse(`${utc}Z`) / 1000, nanoseconds: null };
    expect(parseDate(text)).toMatchObject({ start, zone });
  });

  test.each([
    "Fri Feb 21 12:58:43 2014",
    "Fri 21 Feb 2014 12:58:43 PM IST",
    "01/02/2014 12:00:00 UTC",
    "2014-02-30 12:00:00+00:00",
    "2014-02-03 25:00:00+00:00",
  ])("the date %s leaves the start unknown, and is kept as text", async (date) => {
    const { all } = await loadBytes(`Script started on ${date}\nx`);
    expect(all("begin")).toMatchObject([{ start: null, zone: null }]);
    expect(all("import")[0].fields.date).toBe(date);
  });

  test.each([
    ["Skript gestartet auf 2026-03-01 10:15:00+01:00", "Skript beendet auf 2026-03-01 10:15:01"],
    ["Le script a débuté sur dim. 01 mars 2026 10:15:00 CET", "Script terminé sur 10:15:01"],
    ['脚本启动于 2026-03-01 17:15:00+08:00 [TERM="xterm"]', "脚本完成于 2026-03-01 17:15:01+08:00"],
    ['Ræst 2026-03-01 09:15:00+00:00 [COMMAND="ls"]', "Lokið 2026-03-01 09:15:01+00:00"],
  ])("a translated header is found, in appended sessions too: %s", async (header, footer) => {
    const { steps, all } = await loadBytes(`${header}\na\r\n\n${footer}\n`.repeat(2));
    expect(steps).toEqual([1, 2].map((session) => [session, 0, "output", "a\r\n"]));
    expect(all("begin")[1].start.seconds).toBe(Date.parse("2026-03-01T09:15:00Z") / 1000);
  });

  test("a command may hold quotation marks, brackets and line feeds", async () => {
    const command = 'echo "a] TERM="b"\nls';
    const header = `Script started on X [COMMAND="${command}" TERM="vt100" COLUMNS="-1" LINES="-1"]\n`;
    const { all, output } = await loadBytes(`${header}out${FOOTER}`);
    expect([all("import")[0].fields.command, `${output}`]).toEqual([command, "out"]);
    expect([all("environment")[0].entries, all("resize")]).toEqual([["TERM=vt100"], []]);
  });

  test.each(["\n", "\r\n\r\n", " \t\n\n"])("blank lines %j may come first", async (blank) => {
    for (const sizes of [[1], [65536]]) {
      const { format, steps, all } = await loadBytes(blank + wrap("a") + wrap("b"), {}, sizes);
      expect([format, ...steps.map((step) => step[0] + step[3])]).toEqual(["script", "1a", "2b"]);
      expect(all("begin")[0].start.seconds).toBe(Date.parse("2026-03-01T09:15:00Z") / 1000);
      expect(all("end").map(({ status }) => status)).toEqual([7, 7]);
    }
    const plus = await loadBytes(blank + wrap("\x1b[42;1;0]a"));
    expect([plus.format, plus.steps]).toEqual(["script++", [[1, 1, "output", "a"]]]);
  });

  test("lines of spaces may follow the footer", async () => {
    for (const text of [`${wrap("a")}  \n\t\n`, `${wrap("a")} \n`.replaceAll("\n", "\r\n")]) {
      const { output, all } = await loadBytes(text);
      expect([`${output}`, all("end")[0].status]).toEqual(["a", 7]);
    }
  });

  test("a header does not swallow a file that has no line feed", async () => {
    expect(`${(await loadBytes(`${HEADER.trim()}\rab\rc`)).output}`).toBe("ab\rc");
  });

  test("a typescript that a session shows is output", async () => {
    const shown = wrap("inner").replaceAll("\n", "\r\n");
    expect((await loadBytes(wrap(shown))).steps).toEqual([[1, 0, "output", shown]]);
  });

  test("a session that was killed has no end, and the next is still found", async () => {
    const { steps, all } = await loadBytes(`${HEADER}$ ${wrap("two")}`);
    expect(steps.map((step) => step[3])).toEqual(["$ ", "two"]);
    expect(all("end")).toMatchObject([{ session: 2, status: 7 }]);
  });
});

describe("classic timing", () => {
  const expected = [
    [1, 0.5, "output", "ab"],
    [1, 1.75, "output", "cde"],
  ];

  test.each(Object.keys(SPELLINGS))("reads the same with %s", async (name) => {
    const { steps, damage } = await timed(wrap("abcde"), SPELLINGS[name]("0,5 2\n1.25\t3\n"));
    expect([steps, damage]).toEqual([expected, []]);
  });

  test.each([
    ["no header", "abcde"],
    ["blank lines before its header", `\n\n${wrap("abcde")}`],
    ["an empty line for a header", "\nabcde"],
    ["no footer", `${HEADER}abcde`],
    ["a header that says nothing we know", "Hello\nabcde"],
    ["a footer that is cut", wrap("abcde").slice(0, -30)],
    ["UTF-16", Buffer.from(`\ufeff${wrap("abcde")}`, "utf16le")],
  ])("fits a typescript with %s", async (_, data) => {
    const { steps, damage } = await timed(data, "0.5 2\n1.25 3\n");
    expect([steps, damage]).toEqual([expected, []]);
  });

  test("may count the line feed before the footer", async () => {
    const { output, damage } = await timed(wrap("ab\r"), "0.5 4\n");
    expect([`${output}`, damage]).toEqual(["ab\r\n", []]);
  });

  test.each([
    ["0.5 2\n", 3, /timing file ends early: the 3 bytes from offset 85 of data/],
    ["0.5 2\n1 900000000000\n1 1\n", 3, /line 2 of the timing file counts past the end/],
    ["0.5 2\n1.2", 3, /timing: line 2 is cut off/],
    ["0.5 2\nnonsense\n1 3\n", 1, /timing: line 2 is not a step/],
    ["", 3, /timing file ends early/],
  ])("%j gives all the data and names the cause", (timing, status, cause) => {
    const { run } = folderWith({ data: wrap("abcde"), timing });
    const result = run(["replay", "--raw", "-i", "0", "-T", "timing", "data"]);
    expect(result).toMatchObject({ status, stdout: "abcde", stderr: expect.stringMatching(cause) });
  });

  test.each([
    ["the last session", "1 4\n", [0, 0, 1]],
    ["all sessions", "1 2\n2 3\n3 4\n", [1, 2, 3]],
    ["the last two", "2 3\n3 4\n", [0, 2, 3]],
    ["the first", "1 2\n", [1, 0, 0]],
    ["the middle one", "1 3\n", [0, 1, 0]],
  ])("is laid over %s, where it fits", async (_, timing, times) => {
    const texts = ["aa", "bbb", "cccc"];
    const { steps, damage } = await timed(texts.map(wrap).join(""), timing);
    expect(steps).toEqual(texts.map((text, at) => [at + 1, times[at], "output", text]));
    expect(damage.map((one) => one.replace(/ \d.*/, ""))).toEqual(
      times.filter((t) => !t).map(() => "interrupted: the timing file does not cover session"),
    );
  });

  test("exposes a boundary that the session forged", async () => {
    const forged = `a${FOOTER}${HEADER}b`;
    const { steps } = await timed(wrap(forged), `1 ${forged.length}\n`);
    expect(steps).toEqual([[1, 1, "output", forged]]);
  });

  test("given as the file, or swapped with it, is explained", () => {
    const { run } = folderWith({ data: wrap("a\nb\n"), timing: "1 4\n" });
    expect(run(["info", "timing"]).stderr).toMatch(/looks like a timing file.*-T/);
    expect(run(["info", "-T", "data", "timing"]).stderr).toMatch(/data: line 1 is not/);
  });
});

describe("advanced timing", () => {
  const steps = "I 1.0 2\nO 0.5 3\nS 0.5 SIGWINCH ROWS=30 COLS=100\nO 1.0 1\n";
  const names = "H 0.0 OUTPUT_LOG /far/out\nH 0.0 INPUT_LOG ../in\n";
  const expected = [
    [1, 1, "input", "ls"],
    [1, 1.5, "output", "abc"],
    [1, 3, "output", "d"],
  ];

  test("two logs are found from any of the three files", async () => {
    const { path } = folderWith({ t: names + steps, out: wrap("abcd"), in: wrap("ls") });
    for (const name of ["t", "out", "in"]) {
      expect((await load(path(name), { timing: path("t") })).steps).toEqual(expected);
    }
  });

  test("-I names an input log that was renamed; without it the output is read", () => {
    const { run, info } = folderWith({ t: names + steps, o: wrap("abcd"), i: wrap("ls") });
    expect(info("-T", "t", "-I", "i", "o").sessions[0].inputBytes).toBe(2);
    const result = run(["replay", "--raw", "-i", "0", "-T", "t", "o"]);
    expect(result).toMatchObject({ status: 0, stdout: "abcd" });
    expect(result.stderr).toMatch(/its log was not found; -I names it/);
  });

  test("without names, the sizes show whether the log is shared", async () => {
    expect((await timed(wrap("lsabcd"), steps)).steps).toEqual(expected);
    expect((await timed(wrap("abcd"), steps)).steps).toEqual(expected.slice(1));
  });

  test("a timing file cannot lead to a link, or to what is no typescript", async () => {
    const { path, put } = folderWith({ t: names + steps, out: wrap("abcd"), in: "private" });
    expect((await load(path("t"))).input.length).toBe(0);
    put("sub/t", names + steps);
    symlinkSync(path("out"), path("sub/out"));
    await expect(load(path("sub/t"))).rejects.toThrow(/no typescript out is beside it/);
  });

  test("a fact that is unknown or late is kept, and costs no other", async () => {
    const timing = "H 0.0 CASE 7\nH 0.0 COMMAND a\nb\nO 1.0 1\nH 0.0 TERM late\n";
    const { all, damage } = await timed(wrap("a"), timing);
    expect([all("import")[0].fields.command, damage]).toEqual(["a\nb", []]);
    expect(all("act").map(({ fields }) => fields)).toEqual([
      { act: "foreign", code: "CASE", text: "7" },
      { act: "foreign", code: "TERM", text: "late" },
    ]);
  });

  test("each START_TIME begins a session", async () => {
    const take = (day) => `H 0.0 START_TIME 2026-03-0${day} 10:00:00+00:00\nO ${day}.0 1\n`;
    const { steps, damage, all } = await timed(wrap("a") + wrap("b"), take(1) + take(2));
    expect([steps.map((step) => step.join()), damage]).toEqual([
      ["1,1,output,a", "2,2,output,b"],
      [],
    ]);
    expect(all("begin")[1].start.seconds).toBe(Date.parse("2026-03-02T10:00:00Z") / 1000);
  });
});

describe("script++", () => {
  const body = "a\x1b[42;1;5]\x1b[42;30mb\x1b[42;0;250]c\x1b[42;";

  test.each([[body], [wrap(body)]])("delays become times; colours stay", async (text) => {
    const { format, steps, output } = await loadBytes(text);
    expect([format, `${output}`]).toEqual(["script++", "a\x1b[42;30mbc\x1b[42;"]);
    expect([...new Set(steps.map((step) => step[1]))]).toEqual([0, 1.005, 1.255]);
  });

  test("--input-format script keeps the sequences as output", () => {
    const { run } = folderWith({ log: wrap(body) });
    expect(run(["replay", "--raw", "--input-format", "script", "log"]).stdout).toBe(body);
  });
});

describe("a typescript that an editor has changed", () => {
  const header =
    'Script started on 2026-03-01 10:15:00+01:00 [COMMAND="a b" TERM="xterm" LINES="24"]';
  const rest = '\nout\n\nScript done on 2026-03-01 10:15:02+01:00 [COMMAND_EXIT_CODE="3"]\n';
  const factsOf = async (text) => {
    const { all, output } = await loadBytes(text);
    const { command, "assumed.header": unread } = all("import")[0].fields;
    return { command, unread, output: `${output}`.trim(), status: all("end")[0].status };
  };
  const FACTS = { command: "a b", unread: undefined, output: "out", status: 3 };

  test.each([
    ["CR line ends", (header + rest).replaceAll("\n", "\r"), {}],
    ["no-break spaces", header.replaceAll(" ", "\xa0") + rest, { command: "a\xa0b" }],
    ["a remark", `${header} by me${rest}`, { unread: "the header's 'by me' is not understood" }],
    [
      "a cut header",
      header.slice(0, 55) + rest,
      { command: undefined, unread: `the header's 'COMMAND="a' is not understood` },
    ],
  ])("%s", async (_, text, differences) => {
    expect(await factsOf(text)).toEqual({ ...FACTS, ...differences });
  });
});
