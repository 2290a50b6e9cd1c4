import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromBase85, packReel, toBase85, unpackReel } from "../../generated/viewer/packing.ts";
import { folderWith, frame, jsonl } from "../convert/support.js";
import "../support/seed.js";
import { eventsOf } from "../support/transcripts.js";
import { command, input, output, PROMPT, transcript, viewed } from "./support.js";

/** All that a page holds but its script and style, with the reels unpacked. */
const contentOf = (file) =>
  readFileSync(file, "utf8")
    .replace(/<(script|style)>[^]*?<\/\1>/g, "")
    .replace(/(?<=class="reel">)[^<]+/g, (reel) => `${gunzipSync(fromBase85(reel))}`);

const typedSlowly = (seconds, text) =>
  [...text].flatMap((key, at) => [input(seconds + at / 10, key), output(seconds + at / 10, key)]);
const SECRETIVE = transcript([
  PROMPT,
  ...typedSlowly(1, "mysql -pZq8xKw31 db"),
  input(4, "\r"),
  output(4.1, "\r\nex@lab:~$ "),
  ...command(5, "sudo id").slice(0, -1),
  output(5.1, "\r\n[sudo] password for ex: "),
  input(6, "Vb72nQ-horse\r"),
  output(7, "\r\nVb72\x1b[1mnQ-horse\x1b[m\r\nex@lab:~$ "),
]);

test("no secret is in the page, nor the start of one, unless it says so", () => {
  const masked = contentOf(viewed({ t: SECRETIVE }).file);
  expect(masked).toMatch(/mysql -p█+ db/);
  expect(masked).toContain("Secrets are masked");
  expect(masked).not.toMatch(/-pZ|Zq8|Vb72|horse/);
  const shown = contentOf(viewed({ t: SECRETIVE }, "--show-secrets").file);
  expect(shown).toMatch(/mysql -pZq8xKw31[^]*Made with --show-secrets/);
});

test("a secret of one file is masked in the file before it", () => {
  const earlier = transcript([output(1, "it was Vb72nQ-horse\r\n")]);
  expect(contentOf(viewed({ earlier, t: SECRETIVE }).file)).not.toContain("horse");
});

test("the same input gives the same bytes, without the session's id or its keys", async () => {
  const here = folderWith();
  const args = ["-q", "-E", "never", "--case", "2026-114", "-c", "read x; echo shown", "t"];
  here.run(args, { input: "\x1b[Aunshown\x15\n" });
  const pages = ["UTC", "Asia/Tokyo"].map((TZ) => {
    expect(here.run(["view", "t", "-o", TZ.slice(0, 3)], { env: { TZ } }).status).toBe(0);
    return readFileSync(here.path(TZ.slice(0, 3)));
  });
  expect(pages[0].equals(pages[1])).toBe(true);
  const { id } = (await eventsOf(here.path("t"))).find(({ type }) => type === "details").fields;
  const content = contentOf(here.path("UTC"));
  expect(content).toMatch(/<b>Intact<\/b>[^]*2026-114/);
  expect([content.includes(id), content.includes("unshown")]).toEqual([false, false]);
  expect(here.run(["view", "t", "-o", "t", "--force"]).stderr).toMatch(/never overwritten/);
});

test("a folder gives all its recordings, and the page names what is none", () => {
  const here = folderWith({
    "case/a.cast": jsonl({ version: 2, width: 9, height: 2 }, [1, "o", "from cast"]),
    "case/b.ttyrec": frame(1.7e9, 0, "from ttyrec"),
    "case/notes.txt": "Seized on Monday",
  });
  expect(here.run(["view", "case", "-o", "p"]).status).toBe(0);
  const content = contentOf(here.path("p"));
  expect(content).toMatch(
    /80x24 is assumed[^]*notes.txt: .*passed over[^]*from cast[^]*from ttyrec/,
  );
});

test("a part holds nothing of the rest, keeps its entries' numbers, and says so", () => {
  const steps = ["one", "two", "three"].flatMap((word, at) =>
    command(10 * at + 1, `echo ${word}`, "\x1b[2J\x1b[H"),
  );
  const here = viewed({ t: transcript([PROMPT, ...steps]) }, "--from", "5", "--to", "0:15");
  const content = contentOf(here.file);
  expect(content).toMatch(/"number">2<.*echo two[^]*from 0:00:05 to 0:00:15/);
  expect(content).not.toMatch(/echo (one|three)/);
  expect(here.run(["view", "t", "-o", "-", "--from", "99"]).stderr).toMatch(/no session lasts/);
});

test("past its limit, it says how to pick a part", async () => {
  const { ReelMaker } = await import("../../generated/viewer/reels.ts");
  const maker = new ReelMaker({ from: 0, to: Infinity });
  maker.spent.bytes = 50e6;
  maker.see({ session: 1, offset: 0, time: 0, type: "begin", start: null, zone: null });
  expect(() => maker.endSession()).toThrow(/limit of 50 MB.*--session, --from and --to/);
});

test("any bytes come back from base 85, which cannot close an element", () => {
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.nat(9).map((size) => new Uint8Array(size).fill(255)),
  );
  fc.assert(
    fc.property(bytes, (given) => {
      expect(toBase85(given)).toMatch(/^[(-;=-}]*$/);
      expect(fromBase85(toBase85(given))).toEqual(given);
    }),
  );
});

test("the paper's reel is packed as it says, and unpacks to what it was", () => {
  const events = [
    [0.1, "o", "$ "],
    [1.2, "o", "id"],
    [1.5, "o", "\r\n\x1b[1mroot\x1b[m\r\n$ "],
  ];
  const { file } = viewed({ t: jsonl({ version: 2, width: 20, height: 2 }, ...events) });
  const packed = JSON.parse(/(?<=class="reel">)[^<]+/.exec(contentOf(file))[0]);
  const paper = readFileSync("appendices/viewer/packing.lit.md", "utf8");
  expect(packed.texts).toEqual(["$ id", "root", "$", ""]);
  for (const one of [...packed.lines, ...packed.changes])
    expect(paper).toContain(JSON.stringify(one));
  expect(packReel(unpackReel(packed))).toEqual(packed);
  expect(unpackReel(packed).changes[3].rows).toEqual([
    [0, "\x1b[0;1mroot"],
    [1, "$"],
  ]);
});
