import { cpSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { MAIN_DOCUMENT, tangle } from "../../tangle/program.js";
import { type Bench, compare, type Job } from "../measure.js";

/** Tangles and weaves a copy of the project's own source; `scale` does not apply. */
export function run(bench: Bench): void {
  const copy = join(bench.folder, "project");
  const left = ["node_modules", "dist", "generated", ".git"].map((name) => resolve(name));
  cpSync(resolve("."), copy, { recursive: true, filter: (path) => !left.includes(path) });
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"));
  const lines = tangle().files.reduce((sum, file) => sum + file.lines.length, 0);
  const time = (script: string, most: number, runs: number): void => {
    const job: Job = { argv: ["npm", "run", "--silent", "--prefix", copy, script] };
    const [{ seconds, megabytes }] = compare(bench, [job], runs);
    bench.report({
      work: `${script} ${MAIN_DOCUMENT}, ${lines} lines of code`,
      ours: `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
      peer: "",
      result: `${seconds.toFixed(2)} s`,
      target: `under ${most} s`,
      met: seconds < most,
    });
  };
  time("tangle", 2, bench.runs);
  time("weave", 60, Math.min(bench.runs, 3));
}
