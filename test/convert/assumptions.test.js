import { describe, expect, test } from "vitest";
import { folderWith, frame, jsonl, loadBytes, piped } from "./support.js";

async function assuming(bytes, options) {
  const told = [];
  const found = await loadBytes(bytes, { ...options, onAssumption: (one) => told.push(one) });
  const sizes = found.all("resize").map(({ columns, rows }) => `${columns}x${rows}`);
  return { ...found, told: told.join("\n"), sizes };
}
const ttyrec = (...parts) => Buffer.concat(parts.map((part, at) => frame(1.7e9 + at, 0, part)));

describe("the window", () => {
  test.each([
    [["plain"], [], "80x24 is assumed"],
    [["\x1b[1;30r"], ["80x30"], "80x30 is assumed from the output"],
    [["x", "\x1b[4", "1d\x1b[1;100", "Hright"], ["104x41"], "104x41"],
    [["\x1b[90G"], ["90x24"], "90x24"],
    [["\x1b[1;78Hright"], [], "80x24"],
    [["\x1b[999;999H", "\x1b[200;200H\x1b[6n"], [], "80x24"],
  ])("after %j is %j", async (parts, sizes, words) => {
    const found = await assuming(ttyrec(...parts), { use: "screen" });
    expect([found.sizes, `${found.output}`]).toEqual([sizes, parts.join("")]);
    expect(found.told).toContain(words);
    expect(found.all("import")[0].fields["assumed.size"]).toBe(found.told);
  });

  test("is not assumed where nothing depends on it", async () => {
    expect(await assuming(ttyrec("\x1b[1;30r"))).toMatchObject({ sizes: [], told: "" });
  });

  test("grows if output reaches further after the part that is held", async () => {
    const filler = Array(6).fill("x".repeat(2 ** 20));
    const found = await assuming(ttyrec("a", ...filler, "\x1b[50;1Hlow"), { use: "screen" });
    expect([found.sizes, found.all("resize")[0].time]).toEqual([["80x50"], 7e9]);
    expect(found.told).toMatch(/80x24 is assumed.*\n.*grows/);
  });

  test("is given by --size, which never replaces a stated one", async () => {
    const given = await assuming(ttyrec("\x1b[1;30r"), { size: "132x20" });
    expect([given.sizes, given.told]).toEqual([["132x20"], expect.stringMatching(/--size says/)]);
    const cast = jsonl({ version: 2, width: 90, height: 30 }, [0, "o", "\x1b[50;1H"]);
    const stated = await assuming(cast, { size: "132x20", use: "screen" });
    expect([stated.sizes, stated.told]).toEqual([["90x30"], expect.stringMatching(/not used/)]);
    await expect(loadBytes(cast, { size: "0x5" })).rejects.toThrow(/COLUMNSxROWS/);
  });

  test("no row of a large window is lost from the text, also after a conversion", () => {
    const rows = Array.from({ length: 30 }, (_, at) => `\x1b[${at + 1};1Hrow${at + 1}.`);
    const here = folderWith({ f: ttyrec(`\x1b[?1049h${rows.join("")}`, "\x1b[?1049l") });
    expect(here.run(["convert", "f", "t"]).stderr).toBe("");
    const { stdout, stderr } = here.run(["convert", "--to", "text", "t", "-"]);
    expect(stdout.match(/^row\d+\./gm)).toHaveLength(30);
    expect(stderr).toMatch(/t: the window size is not recorded; 80x30 is assumed/);
  });
});

describe("the zone", () => {
  test.each([
    ["CET", undefined, "11:58:43", /^$/],
    ["CET", "+08:00", "11:58:43", /^$/],
    ["EST", undefined, "17:58:43", /EST is assumed to be -05:00.*Australia.*--zone/],
    ["PST", "+08:00", "04:58:43", /\+08:00 is assumed, as --zone says/],
    ["CST", undefined, null, /CST has no single meaning.*--zone/],
    ["IST", "+0530", "07:28:43", /\+05:30 is assumed/],
    ["", "UTC", "12:58:43", /\+00:00 is assumed/],
  ])("%j with --zone %s puts the start at %s UTC", async (name, zone, utc, words) => {
    const found = await assuming(`Script started on Fri 21 Feb 2014 12:58:43 ${name}\nx`, { zone });
    const seconds = utc ? Date.parse(`2014-02-21T${utc}Z`) / 1000 : undefined;
    expect(found.all("begin")[0].start?.seconds).toBe(seconds);
    expect(found.told).toMatch(words);
  });

  test("that is no offset is refused", async () => {
    await expect(loadBytes(ttyrec("x"), { zone: "CST" })).rejects.toThrow(/--zone takes an offset/);
  });
});

describe("the delays of an old script", () => {
  const OLD = "Mon Dec 21 02:55:24 2026";
  const timed = (date, first, options) =>
    assuming(`Script started on ${date}\nabc`, {
      ...{ timing: "timing", ...options },
      open: () => piped(Buffer.from(`${first} 1\n0.25 1\n4.0 1\n`), [4]),
    });
  const times = ({ steps }) => steps.map(([, time]) => time);

  test("are read as usual, with a warning, and one line earlier on request", async () => {
    const [usual, late] = [await timed(OLD, 0.5), await timed(OLD, 0.5, { lateDelays: true })];
    expect([times(usual), times(late)]).toEqual([[0.5, 0.75, 4.75], [0.75, 4.75, 4.75]]); // prettier-ignore
    expect([usual.told, late.told].join("\n")).toMatch(/give --late-delays\n.*--late-delays says/);
  });

  test("are ruled out by an ISO date, or by a long first delay", async () => {
    expect((await timed("2018-03-01 10:15:00+0100", 0.5)).told).toBe("");
    expect((await timed(OLD, 2.5)).told).toBe("");
  });
});
