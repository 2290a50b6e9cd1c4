import fc from "fast-check";
import { expect, test } from "vitest";
import { readTranscript } from "../../generated/format/reader.ts";
import { mending, Scanner } from "../../generated/format/scanner.ts";
import { fromBytes, harmless, harmlessJson, toBytes } from "../../generated/format/text.ts";
import { Verifier } from "../../generated/seal/verifier.ts";
import { readAsIn2010 } from "../support/paper-reader.js";
import { bytesOf, collect, encode, eventsOf, session } from "../support/transcripts.js";

const special = fc.constantFrom(0x0e, 0x0f, 0x10, 0, 1, 2, 3, 0x11, 0x16, 0x20, 0x21, 0x24, 0x2a);
const bytes = (minLength) =>
  fc.array(fc.oneof(special, fc.nat(255)), { minLength, maxLength: 60 }).map(Buffer.from);
const text = bytes(0).map((raw) => fromBytes(Buffer.from(raw.filter((byte) => byte !== 0))));
const fields = fc.dictionary(fc.stringMatching(/^[a-z_]{1,9}$/), text, { noNullPrototype: true });
const kind = (type, members) =>
  fc.record({ type: fc.constantFrom(...type.split(" ")), ...members }, { noNullPrototype: true });
const happening = fc.oneof(
  kind("output input", { data: bytes(1) }),
  kind("output", { data: bytes(1), own: fc.constant(true) }),
  kind("resize", { columns: fc.nat(65535), rows: fc.nat(65535) }),
  kind("listener act", { fields }),
  kind("environment", { entries: fc.array(text) }),
  kind("unknown", { code: fc.integer({ min: 0x40, max: 0xff }), data: bytes(0) }),
);
const sessions = fc
  .array(fc.array(fc.tuple(fc.integer({ min: 1, max: 5e12 }), happening)), { minLength: 1 })
  .map((all) =>
    all.flatMap((steps, index) => {
      let time = 0;
      const events = session(steps.map(([delay, event]) => ({ ...event, time: (time += delay) })));
      events.at(-1).time = time;
      return events.map((event) => ({ time: 0, ...event, session: index + 1 }));
    }),
  );
const cuts = fc.array(fc.nat());

function split(file, places) {
  const sorted = places.map((at) => at % (file.length + 1)).sort((a, b) => a - b);
  return [0, ...sorted].map((from, index) => file.subarray(from, sorted[index]));
}

/** Without offsets, and with the pieces of one output event joined again. */
function joined(events) {
  const result = [];
  for (const event of events) {
    const last = result.at(-1);
    if (event.type === "output" && last.type === "output" && last.time === event.time) {
      expect(event.own).toBe(last.own);
      last.data = Buffer.concat([last.data, event.data]);
    } else result.push({ ...event, offset: undefined });
  }
  return result;
}

test("any events survive writing and reading, at any split of the bytes", async () => {
  await fc.assert(
    fc.asyncProperty(sessions, cuts, async (events, places) => {
      const blocks = split(encode(events), places);
      expect(joined(await collect(readTranscript(blocks)))).toEqual(events);
    }),
  );
});

test("a reader of the 2010 format gets the input, and the output less its SO bytes", () => {
  fc.assert(
    fc.property(sessions, (events) => {
      const { input, output } = readAsIn2010(encode(events));
      const all = Buffer.concat(events.filter((e) => e.type === "output").map((e) => e.data));
      expect(input).toEqual(bytesOf(events, "input"));
      expect([...output]).toEqual([...all].filter((byte) => byte !== 0x0e));
    }),
  );
});

test("no bytes crash the reader, none are skipped, and the split does not matter", async () => {
  const starts = [0, 1, 5].map((count) => encode(session([]).slice(0, count)));
  const noise = fc.array(bytes(0)).map((parts) => Buffer.concat(parts));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...starts), noise, cuts, async (start, tail, places) => {
      const file = Buffer.concat([start, tail]);
      const blocks = split(file, places).filter((block) => block.length > 0);
      expect(await collect(readTranscript(blocks))).toEqual(await eventsOf(file));
      const [scanner, verifier] = [new Scanner(), new Verifier()];
      const pieces = [...blocks.flatMap((block) => scanner.push(block)), ...scanner.end()];
      expect(Buffer.concat(pieces.map((piece) => piece.raw))).toEqual(file);
      blocks.forEach((block) => verifier.push(block));
      expect(verifier.end()).toMatchObject({ size: file.length, verifiedBytes: 0 });
    }),
    { numRuns: 500 },
  );
});

test("a mended stump never passes for a whole chunk, and old readers get past it", async () => {
  const next = encode(session([{ type: "output", data: "next" }])).subarray(5);
  await fc.assert(
    fc.asyncProperty(sessions, fc.nat(), async (events, at) => {
      const whole = encode(events);
      const cut = whole.subarray(0, 5 + (at % (whole.length - 5)));
      const scanner = new Scanner();
      const last = [...scanner.push(cut), ...scanner.end()].at(-1);
      const file = Buffer.concat([
        cut,
        last.kind === "cut" ? mending(last.raw) : Buffer.of(),
        next,
      ]);
      const read = await eventsOf(file);
      expect(bytesOf(read, "input")).toEqual(bytesOf(await eventsOf(cut), "input"));
      expect(read.filter((event) => event.kind === "malformed")).toEqual([]);
      expect(`${read.at(-2).data}`).toBe("next");
      expect(`${readAsIn2010(file).output.subarray(-4)}`).toBe("next");
    }),
    { numRuns: 500 },
  );
});

test("text keeps its bytes, and its harmless forms hold nothing invisible", () => {
  const valid = fc.string({ unit: "binary" }).map(Buffer.from);
  fc.assert(
    fc.property(fc.array(fc.oneof(bytes(0), valid)), (parts) => {
      const raw = Buffer.concat(parts);
      expect(toBytes(fromBytes(raw))).toEqual(raw);
      expect(harmless(fromBytes(raw)) + harmlessJson(fromBytes(raw))).not.toMatch(
        /[\p{Cc}\p{Cf}\p{Cs}]/u,
      );
      const wellFormed = raw.toString();
      expect(JSON.parse(harmlessJson(wellFormed))).toBe(wellFormed);
    }),
  );
  expect(harmless("a\x1b\u202e\udcff\x9bé")).toBe("a\\x1b<U+202E>\\xff<U+009B>é");
});
