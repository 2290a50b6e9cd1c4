import { spawn } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { workplace } from "../record/recording.js";
import { verify } from "../seal/files.js";
import { FORSCRIPT, run, testWith } from "../support/run.js";
import { Terminal } from "../support/terminal.js";
import { bytesOf, eventsOf } from "../support/transcripts.js";
import { randomBytes, seeded } from "./random.js";

function keepCoresBusy() {
  for (let core = 0; core < availableParallelism(); core++) {
    const spinner = spawn("sh", ["-c", "while :; do :; done"], { stdio: "ignore" });
    onTestFinished(() => void spinner.kill());
  }
}

/** Runs `count` rounds, four at a time, each with its own terminal. */
async function rounds(count, round) {
  const lane = async (first) => {
    const here = workplace();
    for (let index = first; index < count; index += 4) {
      const terminal = new Terminal();
      rmSync(here.file, { force: true });
      await round(here, terminal, seeded(index)).finally(() => terminal.dispose());
    }
  };
  await Promise.all([0, 1, 2, 3].map(lane));
}

test("1,000 short recordings with all cores busy lose no byte", async () => {
  keepCoresBusy();
  await rounds(1000, async (here, terminal, random) => {
    const [output, input] = [
      randomBytes(random, random(100_000)),
      randomBytes(random, 1 + random(9000)),
    ];
    writeFileSync(here.path("data"), output);
    const script = `stty raw -echo -iexten; printf go; head -c ${input.length} >got; cat data`;
    here.start(["-q", "-c", script], { terminal });
    await terminal.waitFor("go");
    terminal.type(input);
    expect(await terminal.exited()).toBe(0);
    const events = await here.events();
    for (const shown of [terminal.bytes, bytesOf(events, "output")]) {
      expect(shown.subarray(2).equals(output)).toBe(true);
    }
    for (const typed of [here.read("got"), bytesOf(events, "input")]) {
      expect(typed.equals(input)).toBe(true);
    }
    expect(verify(here.read("transcript")).verdict).toBe("intact");
  });
});

test("200 kills at random moments each leave a file that replays all that was shown", async () => {
  let [early, longest] = [0, 0];
  await rounds(200, async (here, terminal, random) => {
    writeFileSync(here.path("data"), randomBytes(random, 50_000));
    here.start(["-c", "while cat data; do :; done"], { terminal });
    // The moment is the test's input: in the start-up for some, in mid-output for most.
    if (random(5) > 0) await terminal.waitFor("started");
    await setTimeout(random(400));
    terminal.kill("SIGKILL");
    await terminal.exited();
    const shown = terminal.bytes;
    longest = Math.max(longest, shown.length);
    if (!existsSync(here.file)) return void (early++, expect(shown).toHaveLength(0));
    const replayed = here.run(["replay", "--raw", "-i", "0", "transcript"]).bytes;
    expect(replayed.subarray(0, shown.length).equals(shown)).toBe(true);
    expect(verify(here.read("transcript")).verdict).toBe("incomplete");
  });
  console.log(
    `${early} kills came before the file existed; the longest run showed ${longest} bytes`,
  );
  expect(early).toBeLessThan(100);
});

test("a storm of resizes during heavy output loses nothing", async () => {
  await rounds(1, async (here, terminal, random) => {
    const data = randomBytes(random, 1_000_000);
    writeFileSync(here.path("data"), data);
    const script =
      "stty raw -echo; for n in $(seq 50); do cat data; done; head -c 1; stty size >size";
    here.start(["-q", "-c", script], { terminal });
    let sent = 0;
    while (terminal.bytes.length < 50 * data.length) {
      for (let burst = 0; burst < 50; burst++, sent++) terminal.resize(random(300), random(100));
      await setTimeout(1);
    }
    terminal.resize(333, 111);
    while (!here.read("transcript").subarray(-2000).includes("\x0e\x0e\x11\x01\x4d"))
      await setTimeout(5);
    terminal.type(".");
    expect(await terminal.exited()).toBe(0);
    const events = await here.events();
    const expected = Buffer.concat([...Array(50).fill(data), Buffer.from(".")]);
    expect([terminal.bytes.equals(expected), bytesOf(events, "output").equals(expected)]).toEqual([
      true,
      true,
    ]);
    expect([`${here.read("size")}`, here.verdict()]).toEqual(["111 333\n", "intact"]);
    console.log(
      `${sent} resizes sent, ${events.filter((e) => e.type === "resize").length} recorded`,
    );
  });
});

testWith("unshare")(
  "a disk that fills up ends the session, and the file can be continued",
  async () => {
    for (const kilobytes of [4, 8, 64, 100, 1000, 20_000]) {
      const here = workplace();
      mkdirSync(here.path("disk"));
      const script = `mount -t tmpfs -o size=${kilobytes}k none disk || exit
      "$@" -q -c 'while cat data; do :; done' disk/t; code=$?; cp disk/t transcript; exit $code`;
      writeFileSync(here.path("data"), randomBytes(seeded(kilobytes), 3000));
      const full = run(["unshare", "-rm", "sh", "-c", script, "sh", ...FORSCRIPT], {
        cwd: here.cwd,
      });
      expect([full.status, full.stderr]).toEqual([
        1,
        expect.stringContaining("no space left on device"),
      ]);
      const recorded = bytesOf(await eventsOf(here.file), "output");
      expect(recorded.subarray(0, full.bytes.length).equals(full.bytes)).toBe(true);
      expect([here.verdict(), here.run(["-aq", "-c", "true"]).status]).toEqual(["incomplete", 0]);
      expect(verify(here.read("transcript")).sessions.at(-1).verdict).toBe("intact");
    }
  },
);

test("a session that stays idle gets a checkpoint after three minutes", async () => {
  const here = workplace();
  await here.start(["-q", "-c", "echo go; read line"]).waitFor("go");
  const times = async () =>
    (await here.events()).filter(({ type }) => type === "checkpoint").map(({ time }) => time / 1e9);
  await expect.poll(times, { interval: 1000, timeout: 240_000 }).toHaveLength(2);
  const [first, second] = await times();
  expect(first).toBeLessThan(5);
  expect(second - first).toBeGreaterThan(179);
  expect(second - first).toBeLessThan(185);
});
