import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { run, SAMPLES, testWith } from "../support/run.js";
import { folderWith, load, sha256 } from "./support.js";

const test = testWith(SAMPLES);
const sample = (name) => join(SAMPLES, name);

for (const [name, size, start] of [
  ["hello", 1768, "2014-02-21T17:58:43Z"],
  ["htop", 12825, "2014-02-19T05:31:36Z"],
  ["binary", 46433, "2014-05-01T19:34:44Z"],
]) {
  test(`the typescript ${name} gives its timed bytes, with or without its timing`, async () => {
    const [path, timing] = [sample(`script/${name}.script`), sample(`script/${name}.time`)];
    const expected = readFileSync(path).subarray(50, 50 + size);
    for (const options of [{ timing }, {}]) {
      const { output, damage } = await load(path, options);
      expect([output.equals(expected), damage]).toEqual([true, []]);
    }
    const lines = readFileSync(timing, "utf8").trim().split("\n");
    const [session] = folderWith().info("-T", timing, path).sessions;
    expect(session.start).toBe(start);
    expect(session.duration).toBeCloseTo(
      lines.reduce((sum, line) => sum + parseFloat(line), 0),
      6,
    );
  });
}

test("an advanced log is read by either of its files", async () => {
  const timing = sample("script/advanced.time");
  for (const [path, options] of [[timing], [sample("script/advanced.io"), { timing }]]) {
    const { format, input, output, all } = await load(path, options);
    expect(format).toBe("script-advanced");
    expect(`${input}`).toMatch(/^echo helk\x7flo\r.*not-a-secret\r.*exit 3\r$/s);
    expect(`${output}`).not.toContain("not-a-secret");
    expect(all("resize").map(({ columns, rows }) => `${columns}x${rows}`)).toEqual([
      "80x24",
      "100x30",
    ]);
    expect(all("end")).toMatchObject([{ status: 3, time: 2_437_477_000 }]);
  }
});

test("every asciicast gives the text and times that JSON.parse finds in it", async () => {
  for (const name of readdirSync(sample("asciicast"))) {
    const text = readFileSync(sample(`asciicast/${name}`), "utf8");
    const frames = name.includes("v1")
      ? JSON.parse(text).stdout.map(([delay, data]) => [delay, "o", data])
      : text.match(/^\[.*/gm).map((line) => JSON.parse(line));
    let now = 0;
    const expected = frames
      .map(([time, code, data]) => [(now = name.includes("v2") ? time : now + time), code, data])
      .filter(([, code]) => code === "o" || code === "i");
    const { steps, damage } = await load(sample(`asciicast/${name}`));
    expect(damage).toEqual([]);
    expect(steps.map(([, time, type, data]) => [time.toFixed(6), type[0], data])).toEqual(
      expected.map(([time, code, data]) => [time.toFixed(6), code, data]),
    );
  }
});

testWith(SAMPLES, "ttyplay")("the ttyrec sample gives what ttyplay shows", async () => {
  const path = sample("ttyrec/termrecord-test.ttyrec");
  const { output, steps } = await load(path);
  expect([steps.length, output.length]).toEqual([66, 13677]);
  expect(output.equals(run(["ttyplay", "-n", path]).bytes)).toBe(true);
});

test("a sudo folder gives its streams, gzipped or not, by any of its names", async () => {
  for (const name of ["test1", "test2"]) {
    const { path, info } = folderWith();
    cpSync(sample(`sudo/${name}`), path("z"), { recursive: true });
    for (const file of ["timing", "ttyin", "ttyout"]) {
      const bytes = gzipSync(readFileSync(path(`z/${file}`)));
      run(["chmod", "-R", "u+w", path("z")]);
      writeFileSync(path(`z/${file}`), bytes);
    }
    for (const named of [sample(`sudo/${name}`), path("z"), path("z/timing"), path("z/log")]) {
      const { format, input, output, damage } = await load(named);
      expect([format, damage]).toEqual(["sudo", []]);
      expect(input).toEqual(readFileSync(sample(`sudo/${name}/ttyin`)));
      expect(output).toEqual(readFileSync(sample(`sudo/${name}/ttyout`)));
    }
    expect(info("z").sessions[0]).toMatchObject({ columns: 80, rows: 24, exitStatus: null });
  }
});

test("the paper's transcript stays ambiguous through two conversions", () => {
  const { run, info } = folderWith();
  const source = sample("forscript/paper-example.transcript");
  expect(run(["convert", source, "one"])).toMatchObject({ status: 0, stderr: "" });
  expect(run(["convert", "one", "two"]).status).toBe(0);
  expect(info("one").sessions[0].imported.sha256).toBe(sha256(readFileSync(source)));
  for (const name of ["one", "two"]) {
    expect(info(name).sessions[0]).toEqual({
      ...info(source).sessions[0],
      imported: expect.objectContaining({ ambiguous: "yes" }),
    });
  }
});
