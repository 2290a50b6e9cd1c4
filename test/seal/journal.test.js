import { createHash } from "node:crypto";
import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { VERSION_CHUNK } from "../../generated/format/chunks.ts";
import { WallClock } from "../../generated/format/clock.ts";
import { Journal } from "../../generated/record/journal.ts";
import { Sealer } from "../../generated/seal/sealer.ts";
import { scratch } from "../support/run.js";
import { eventsOf, session } from "../support/transcripts.js";

// A test cannot suspend the machine or wait for minutes, so these run on a simulated clock.
function startJournal() {
  vi.useFakeTimers({
    now: 1_700_000_000_000,
    toFake: ["Date", "hrtime", "setTimeout", "clearTimeout"],
  });
  const path = join(scratch(), "transcript");
  const [sealer, fd] = [new Sealer(createHash("sha256")), openSync(path, "a")];
  onTestFinished(() => (vi.useRealTimers(), closeSync(fd)));
  const journal = new Journal(sealer, process.hrtime.bigint());
  journal.prepare(sealer.cover(VERSION_CHUNK), session([]).slice(0, -1));
  journal.open(fd, path);
  journal.begin(() => undefined);
  return { path, key: () => journal.record({ type: "input", data: Buffer.from("k") }) };
}

test("checkpoints come within 5 s of activity, and every 3 minutes without", async () => {
  const { path, key } = startJournal();
  vi.advanceTimersByTime(200_000);
  for (let second = 0; second < 6; second++) {
    key();
    vi.advanceTimersByTime(1000);
  }
  vi.advanceTimersByTime(10_000);
  const checkpoints = (await eventsOf(path)).filter(({ type }) => type === "checkpoint");
  expect(checkpoints.map(({ time }) => time / 1e9)).toEqual([4, 184, 204, 208]);
});

test("the first key after a suspend has its true time", async () => {
  const { path, key } = startJournal();
  vi.advanceTimersByTime(1000);
  vi.setSystemTime(Date.now() + 3_600_000);
  key();
  const [clock, events] = [new WallClock(), await eventsOf(path)];
  events.forEach((event) => clock.see(event));
  const { time } = events.find(({ type }) => type === "input");
  expect([time, clock.at(time)]).toEqual([1e9, 1_700_003_601_000]);
});
