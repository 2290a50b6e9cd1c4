import { join } from "node:path";
import { type Bench, compare, FORSCRIPT, measure, memoryRow, need, timeRow } from "../measure.js";
import { writeListing } from "./record.js";

export function run(bench: Bench): void {
  need("sha256sum");
  const size = 640 * bench.scale;
  writeListing(join(bench.folder, "listing"), 64);
  const command = `stty -opost; for n in $(seq ${size / 64}); do cat listing; done`;
  measure(bench, { argv: [...FORSCRIPT, "-q", "-c", command] });
  const [ours, peer] = compare(bench, [
    { argv: [...FORSCRIPT, "verify", "transcript"] },
    { argv: ["sha256sum", "transcript"] },
  ]);
  bench.report(timeRow(`verify ${size} MB`, ours, "sha256sum", peer, 1));
  bench.report(memoryRow(`verify ${size} MB`, ours.megabytes, 120));
}
