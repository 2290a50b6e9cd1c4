import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { type Bench, compare, FORSCRIPT, type Job, need, timeRow } from "../measure.js";
import { DRAIN, writeListing } from "./record.js";

export function run(bench: Bench): void {
  need("age-keygen", "python3");
  const size = 64 * bench.scale;
  writeListing(join(bench.folder, "listing"), size);
  const identity = execFileSync("age-keygen", { stdio: "pipe" });
  const recipient = execFileSync("age-keygen", ["-y"], { input: identity }).toString().trim();
  const record = (command: string, ...options: string[]): Job => ({
    argv: ["/usr/bin/python3", "-c", DRAIN, ...FORSCRIPT, ...options, "-q", "-c", command, "log"],
    prepare: () => rmSync(join(bench.folder, "log"), { force: true }),
  });
  const [encrypted, plain, start, plainStart] = compare(bench, [
    record("cat listing", "--encrypt-to", recipient),
    record("cat listing"),
    record("true", "--encrypt-to", recipient),
    record("true"),
  ]);
  const peer = "without encryption";
  bench.report(timeRow(`record ${size} MB on a terminal, encrypted`, encrypted, peer, plain, 1.15));
  bench.report(timeRow("record nothing, encrypted", start, peer, plainStart));
}
