import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Exporter } from "../../generated/formats/exporter.ts";
import { openRecording } from "../../generated/formats/open.ts";
import { bytesOf, session } from "../support/transcripts.js";
import { bsdFrame, folderWith, FOOTER, HEADER, jsonl, load, loadBytes, piped } from "./support.js";

const TRICKS = ["\x1b[42;1;2]", "\x1b[42;", "1;", "2]", "\x0e", "\r\n", '"\\', "é😀", "[{,"];
const text = fc
  .array(fc.oneof(fc.constantFrom(...TRICKS), fc.string({ unit: "binary" })), { maxLength: 4 })
  .map((parts) => Buffer.from(`${parts.join("")}.`.slice(0, parts.join("") ? -1 : 1)));
const bytes = fc.oneof(text, fc.uint8Array({ minLength: 1 }).map(Buffer.from));
const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1, maxLength: 4 });

/** Events in order of time, whose times are whole `unit`s of nanoseconds. The first is output. */
const bodies = (data, unit = 1) =>
  fc
    .array(fc.tuple(fc.boolean(), data, fc.nat(2e9)), { minLength: 1, maxLength: 12 })
    .map((rows) => {
      let time = 0;
      return rows.map(([isInput, data, delay], at) => {
        time += delay - (delay % unit);
        return { type: isInput && at > 0 ? "input" : "output", data, time };
      });
    });

function write(format, events) {
  const [data, timing] = [[], []];
  const sinks = { data: (part) => data.push(part), timing: (part) => timing.push(part) };
  const exporter = new Exporter(format, { ...sinks, withInput: true }, {});
  for (const event of events) exporter.write({ session: 1, offset: 0, time: 0, ...event });
  exporter.finish();
  return { data: Buffer.concat(data), timing: Buffer.concat(timing) };
}

const whole = (body) => session(body).with(-1, { type: "end", status: 0, time: body.at(-1).time });
const optionsFor = (format, timing, blocks) =>
  /^script(-advanced)?$/.test(format)
    ? { timing: "timing", open: () => piped(timing, blocks) }
    : {};
/** The time of every byte of one stream. */
const timesOf = (events, type) =>
  events.filter((e) => e.type === type).flatMap((e) => Array(e.data.length).fill(e.time));

function asV1(body) {
  const frames = body.filter(({ type }) => type === "output");
  const stdout = frames.map((e, at) => [(e.time - (frames[at - 1]?.time ?? 0)) / 1e9, `${e.data}`]);
  return { data: Buffer.from(JSON.stringify({ version: 1, width: 8, height: 2, stdout })) };
}

function asTlog(body) {
  const messages = body.map(({ type, data, time }, at) => {
    const [key, plain, binary] = type === "input" ? ["in", "<", "["] : ["out", ">", "]"];
    const isText = Buffer.from(`${data}`).equals(data);
    return {
      ...{ rec: "r", id: at + 1, pos: time / 1e6 },
      timing: isText ? `${plain}${[...`${data}`].length}` : `${binary}1/${data.length}`,
      ...{ [`${key}_txt`]: isText ? `${data}` : "\ufffd", [`${key}_bin`]: isText ? [] : [...data] },
    };
  });
  return { data: Buffer.from(jsonl(...messages)) };
}

function asBsd(body) {
  const frames = body.map(({ type, data, time }) => bsdFrame(type[0], 1.7e9 + time / 1e9, data));
  return { data: Buffer.concat([bsdFrame("s", 1.7e9), ...frames, bsdFrame("e", 1.8e9)]) };
}

function asPutty(body) {
  const bar = "=~".repeat(11);
  const opening = Buffer.from(`${bar}= PuTTY log 2024.03.04 10:00:00 ${bar}=\r\n`);
  return { data: Buffer.concat([opening, bytesOf(body, "output")]) };
}

const ours = (format) => (body) => write(format, whole(body));
describe.each([
  ["forscript", bodies(bytes), ours("forscript"), 0, true],
  ["script", bodies(bytes), ours("script"), 500, false],
  ["script-advanced", bodies(bytes), ours("script-advanced"), 500, true],
  ["script++", bodies(bytes), ours("script++"), 500_000, false],
  ["ttyrec", bodies(bytes), ours("ttyrec"), 1000, false],
  ["asciicast", bodies(text), ours("asciicast"), 500, true],
  ["asciicast-v2", bodies(text), ours("asciicast-v2"), 500, true],
  ["asciicast-v1", bodies(text), asV1, 0, false],
  ["tlog", bodies(bytes, 1e6), asTlog, 0, true],
  ["script-bsd", bodies(bytes, 1e6), asBsd, 0, true],
  ["putty", bodies(bytes), asPutty, Infinity, false],
])("%s", (format, anyBody, encode, tolerance, hasInput) => {
  test("keeps bytes and times, however its blocks fall", async () => {
    const check = async (body, blocks, isZipped) => {
      const { data, timing } = encode(body);
      const options = optionsFor(format, timing, blocks);
      const found = await loadBytes(isZipped ? gzipSync(data) : data, options, blocks);
      expect([found.format, found.damage]).toEqual([format, []]);
      for (const type of hasInput ? ["output", "input"] : ["output"]) {
        expect(found[type]).toEqual(bytesOf(body, type));
        const origin = format === "ttyrec" ? body[0].time : 0;
        const times = timesOf(found.events, type);
        const errors = timesOf(body, type).map((time, at) => Math.abs(time - origin - times[at]));
        expect(Math.max(0, ...errors)).toBeLessThanOrEqual(tolerance);
      }
    };
    await fc.assert(fc.asyncProperty(anyBody, sizes, fc.boolean(), check), { numRuns: 60 });
  });

  test("after any damage is refused, or gives events that every format can take", async () => {
    const patch = fc.constantFrom(
      "",
      "\n",
      "\0",
      "-",
      "9e99",
      "99999999999",
      '"',
      "{",
      "]",
      "null",
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(9), patch), { maxLength: 3 });
    const edit = (file, list) =>
      list.reduce((bytes, [where, size, text]) => {
        const at = where % (bytes.length + 1);
        const rest = bytes.subarray(size === 9 ? Infinity : at + size);
        return Buffer.concat([bytes.subarray(0, at), Buffer.from(text), rest]);
      }, file);
    const check = async (body, one, other) => {
      const { data, timing = data } = encode(body);
      const options = { from: format, ...optionsFor(format, edit(timing, other)) };
      const found = await loadBytes(edit(data, one), options).catch((error) => {
        expect(error.name).toBe("Error");
      });
      const isDamaged = !edit(data, one).equals(data);
      if (!isDamaged && edit(timing, other).equals(timing)) expect(found.damage).toEqual([]);
      if (found) expectSound(found.events);
      if (isDamaged && found?.output.length > 0) salvaged++;
    };
    let salvaged = 0;
    await fc.assert(fc.asyncProperty(anyBody, edits, edits, check), { numRuns: 150 });
    expect(salvaged, "damaged files that still gave output").toBeGreaterThan(10);
  });
});

function expectSound(events) {
  const goesBack = (e, at) =>
    e.session === events[at - 1]?.session && !(e.time >= events[at - 1].time);
  expect(events.filter(goesBack)).toEqual([]);
  if (events.some(({ time }) => time > 3e18)) return;
  for (const format of ["forscript", "script-advanced", "asciicast", "ttyrec", "script++"]) {
    write(format, events);
  }
}

test("a sudo log gives every byte of its streams, whatever its timing says", async () => {
  const { cwd, put } = folderWith({ log: "1700000000:u:root::/dev/pts/0:24:80\n/\nls\n" });
  const step = fc.tuple(fc.nat(8), fc.constantFrom("0.5", "1,5", "-1", "x"), fc.nat(20));
  const check = async (ttyin, ttyout, steps) => {
    put("ttyin", Buffer.concat([Buffer.from("i"), ttyin]));
    put("ttyout", Buffer.concat([Buffer.from("o"), ttyout]));
    put("timing", steps.map((fields) => `${fields.join(" ")}\n`).join(""));
    const { input, output, events } = await load(cwd);
    expect([input.subarray(1), output.subarray(1)]).toEqual([ttyin, ttyout]);
    expectSound(events);
  };
  await fc.assert(fc.asyncProperty(bytes, bytes, fc.array(step), check), { numRuns: 60 });
});

test("appended typescripts part at the same places, however their blocks fall", async () => {
  const body = fc.tuple(text, fc.nat(6000)).map(([start, size]) => `${start}${"x".repeat(size)}`);
  const blocks = fc.array(fc.integer({ min: 20, max: 9000 }), { minLength: 1 });
  const check = async (texts, sizes) => {
    const file = texts.map((text) => HEADER + text + FOOTER).join("");
    const { events } = await loadBytes(file, { from: "script" }, sizes);
    const of = (at) =>
      `${bytesOf(
        events.filter((e) => e.session === at + 1),
        "output",
      )}`;
    expect([texts.map((_, at) => of(at)), events.at(-1).session]).toEqual([texts, texts.length]);
  };
  await fc.assert(fc.asyncProperty(fc.array(body, { minLength: 1, maxLength: 5 }), blocks, check));
});

test("random bytes are not taken for a recording", async () => {
  const check = (random) => expect(loadBytes(random)).rejects.toThrow(/not a forscript|gzip/);
  const random = fc.noBias(fc.uint8Array({ minLength: 12, maxLength: 300, size: "max" }));
  await fc.assert(
    fc.asyncProperty(random, async (one) => void (await check(one))),
    { numRuns: 500 },
  );
});

test.each([
  ["script", 1400],
  ["asciicast", 1400],
  ["script++", 1_400_000],
])("the time of the millionth event in %s has not drifted", async (format, delay) => {
  const data = Buffer.from("x");
  function* events() {
    yield* session([]).slice(0, -1);
    for (let n = 1; n <= 1e6; n++) yield { type: "output", data, time: n * delay };
  }
  const files = write(format, events());
  const options = { source: await piped(files.data), ...optionsFor(format, files.timing) };
  let [count, time] = [0, 0];
  for await (const batch of (await openRecording("-", options)).events) {
    for (const event of batch) {
      if (event.type === "output") [count, time] = [count + event.data.length, event.time];
    }
  }
  expect([count, time]).toEqual([1e6, 1e6 * delay]);
});
