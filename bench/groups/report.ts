import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  type Bench,
  compare,
  ENVIRONMENT,
  FORSCRIPT,
  type Job,
  measure,
  memoryRow,
  need,
  timeRow,
} from "../measure.js";

/** Records bash running `count` commands, each of which prints 20 kB in colour. */
function record(bench: Bench, count: number): void {
  const line = (n: number): string =>
    `\x1b[32m${`${n}`.padStart(6, "0")}\x1b[0m -rw-r--r-- 1 root root ${(n * 7919) % 99991} ` +
    `\x1b[1;34m/evidence/item/file-${n}.dat\x1b[0m`.padEnd(44, ".");
  const text = Array.from({ length: 223 }, (_, n) => `${line(n)}\n`).join("");
  writeFileSync(join(bench.folder, "listing"), text);
  const commands = Array.from({ length: count }, (_, n) => `cat listing # ${n}\n`);
  writeFileSync(join(bench.folder, "keys"), commands.join(""));
  const argv = [...FORSCRIPT, "-q", "report.transcript", "--", "bash", "--norc", "-i"];
  measure(bench, { argv, stdin: join(bench.folder, "keys") });
}

/** A report that had lost its commands would be quick too. */
function checkReport(bench: Bench, count: number): void {
  const { stdout } = spawnSync("grep", ["-c", "^ *typed > cat listing # ", "out.txt"], {
    cwd: bench.folder,
    env: ENVIRONMENT,
  });
  if (Number(stdout) !== count) throw new Error(`the report has ${Number(stdout)} commands`);
}

export function run(bench: Bench): void {
  need("bash", "grep");
  const count = Math.round(1000 * bench.scale);
  record(bench, count);
  const job = (...args: string[]): Job => ({ argv: [...FORSCRIPT, ...args] });
  const peer = job("convert", "report.transcript", "plain.txt", "--to", "text", "--force");
  const size = `${count} commands, ${count / 50} MB`;
  for (const options of [["out.pdf"], ["out.html"], ["out.txt"], ["full.pdf", "--full"]]) {
    const report = job("report", "report.transcript", "--force", "-o", ...options);
    const [ours, text] = compare(bench, [report, peer], Math.min(bench.runs, 3));
    const work = `report -o ${options.join(" ")}, ${size}`;
    const most = 10 * bench.scale;
    const target = { target: `under ${most} s`, met: ours.seconds < most };
    bench.report({ ...timeRow(work, ours, "convert --to text", text), ...target });
    bench.report(memoryRow(work, ours.megabytes, 400));
  }
  checkReport(bench, count);
  const search = job("search", "file-17\\.dat", "report.transcript");
  const [ours, text] = compare(bench, [search, peer], Math.min(bench.runs, 3));
  bench.report(timeRow(`search, ${size}`, ours, "convert --to text", text));
  bench.report(memoryRow(`search, ${size}`, ours.megabytes, 400));
}
