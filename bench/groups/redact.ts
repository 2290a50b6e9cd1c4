import { join } from "node:path";
import { type Bench, compare, FORSCRIPT, measure, memoryRow, timeRow } from "../measure.js";
import { writeListing } from "./record.js";

export function run(bench: Bench): void {
  const size = 640 * bench.scale;
  writeListing(join(bench.folder, "listing"), size / 10);
  const record = (file: string, times: number): void => {
    const command = `for n in $(seq ${times}); do cat listing; echo "$API_TOKEN to J. Smith"; done`;
    measure(bench, {
      argv: ["env", "API_TOKEN=tulip-42x", ...FORSCRIPT, "-q", "-c", command, file],
    });
  };
  record("small", 1);
  record("large", 10);
  const redact = [...FORSCRIPT, "redact", "--force", "--text", "J. Smith"];
  const [large, small] = compare(
    bench,
    [{ argv: [...redact, "large", "copy"] }, { argv: [...redact, "small", "copy"] }],
    1,
  );
  bench.report(timeRow(`redact ${size} MB`, large, `redact ${size / 10} MB`, small, 12));
  bench.report(memoryRow(`redact ${size} MB`, large.megabytes, 300));
}
