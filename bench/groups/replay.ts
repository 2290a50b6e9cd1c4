import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { type Bench, compare, ENVIRONMENT, FORSCRIPT, median } from "../measure.js";
import { memoryRow, need, timeRow } from "../measure.js";
import { writeListing } from "./record.js";

const [NODE = "", EXECUTABLE = ""] = FORSCRIPT;
const CLOCK = "sleep 1; for i in $(seq 200); do date +%s%3N; sleep 0.013; done";

/** Milliseconds from a program's printing the time to a follower's showing it. */
async function lags(cwd: string): Promise<number[]> {
  const options = { cwd, env: ENVIRONMENT };
  const recorder = spawn(NODE, [EXECUTABLE, "-q", "-c", CLOCK, "live"], options);
  const follower = spawn(NODE, [EXECUTABLE, "replay", "--follow", "live"], options);
  const found: number[] = [];
  follower.stdout.on("data", (data: Buffer) => {
    for (const time of data.toString().match(/\d{13}/g) ?? [])
      found.push(Date.now() - Number(time));
  });
  await Promise.all([once(recorder, "exit"), once(follower, "close")]);
  if (found.length < 190) throw new Error(`the follower showed ${found.length} of 200 lines`);
  return found;
}

export async function run(bench: Bench): Promise<void> {
  need("scriptreplay");
  const { folder } = bench;
  const size = 640 * bench.scale;
  writeListing(join(folder, "listing"), size);
  // One recording gives both programs the same events.
  const record = ["-q", "-c", "cat listing", "-O", "typescript", "-T", "timing", "transcript"];
  execFileSync(NODE, [EXECUTABLE, ...record], { cwd: folder, env: ENVIRONMENT, stdio: "ignore" });
  rmSync(join(folder, "listing"));
  const [raw, safe, peer] = compare(bench, [
    { argv: [...FORSCRIPT, "replay", "--raw", "-i", "0", "transcript"] },
    { argv: [...FORSCRIPT, "replay", "-i", "0", "transcript"] },
    { argv: ["scriptreplay", "-d", "1000000000", "timing", "typescript"] },
  ]);
  bench.report(timeRow(`replay --raw -i 0, ${size} MB`, raw, "scriptreplay", peer, 1));
  bench.report(timeRow(`replay -i 0, ${size} MB`, safe, "scriptreplay", peer));
  bench.report(memoryRow(`replay, ${size} MB`, Math.max(raw.megabytes, safe.megabytes), 200));

  const all = await lags(folder);
  const worst = Math.max(...all);
  bench.report({
    work: "replay --follow, lag",
    ours: `median ${median(all)} ms`,
    peer: "",
    result: `at worst ${worst} ms`,
    target: "at most 100 ms",
    met: worst <= 100,
  });
}
