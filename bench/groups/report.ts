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

/** Real frames of top, three seconds apart for `hours`, with figures that never repeat a line. */
function writeTop(bench: Bench, hours: number): string {
  const command = "stty rows 40 cols 100; top -d 0.2 -n 3";
  const { stdout } = spawnSync("script", ["-qc", command, "/dev/null"], {
    env: { ...ENVIRONMENT, TERM: "xterm" },
    encoding: "utf8",
  });
  // A later frame has only the rows that changed, so the first is the one that is sure to be whole.
  const [start = "", first] = stdout.split("\x1b[H");
  const frame = first?.replace("\x1b[2J", "");
  if (!frame) throw new Error("top drew nothing");
  let seed = 1;
  const digit = (): number => (seed = (seed * 48271) % 2147483647) % 10;
  const events: unknown[] = [
    { version: 2, width: 100, height: 40 },
    [0, "o", "lab$ "],
    [1, "i", "top\r"],
    [1, "o", `top\r\n${start}\x1b[H\x1b[2J`],
  ];
  for (let second = 3; second <= hours * 3600; second += 3) {
    const figures = frame.replace(/\d\.\d/g, () => `${digit()}.${digit()}`);
    events.push([second, "o", `\x1b[H${figures}`]);
  }
  const name = `top-${hours}.cast`;
  writeFileSync(join(bench.folder, name), events.map((one) => `${JSON.stringify(one)}\n`).join(""));
  return name;
}

function measureTop(bench: Bench): void {
  need("script", "top", "pdfinfo");
  const job = (hours: number): Job => ({
    argv: [...FORSCRIPT, "report", writeTop(bench, hours), "--force", "-o", `top-${hours}.pdf`],
  });
  const [short, long] = compare(bench, [job(1), job(10)], Math.min(bench.runs, 3));
  const work = "report -o out.pdf, ten hours of top";
  bench.report(timeRow(work, long, "one hour", short, 11));
  bench.report(memoryRow(work, long.megabytes, 300));
  const search = (hours: number): Job => ({
    argv: [...FORSCRIPT, "search", "Cpu", `top-${hours}.cast`],
  });
  const [one, ten] = compare(bench, [search(1), search(10)], Math.min(bench.runs, 3));
  bench.report(timeRow("search, ten hours of top", ten, "one hour", one, 11));
  bench.report(memoryRow("search, ten hours of top", ten.megabytes, 300));
  const { stdout } = spawnSync("pdfinfo", [join(bench.folder, "top-10.pdf")], { encoding: "utf8" });
  const pages = Number(/Pages: +(\d+)/.exec(stdout)?.[1]);
  const ours = `${pages} pages`;
  const target = { target: "at most 12 pages", met: pages <= 12 };
  bench.report({ work: `${work}, length`, ours, peer: "", result: ours, ...target });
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
  measureTop(bench);
}
