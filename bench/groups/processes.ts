import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { type Bench, compare, FORSCRIPT, measure, median, need, timeRow } from "../measure.js";
import { CHILD, echoTimes, recording } from "./latency.js";

/** Runs a program `count` times, each with its turn as the last argument. */
const loop = (count: number, program: string): string[] => [
  ...["sh", "-c"],
  `n=0; while [ $n -lt ${count} ]; do n=$((n + 1)); ${program}$n; done`,
];

/** Runs `work` while each processor has a shell that repeats `command` as long as we live. */
async function beside<T>(command: string, work: () => T | Promise<T>): Promise<T> {
  const start = (): ChildProcess =>
    spawn("sh", ["-c", `while kill -0 $PPID; do ${command}; done`], { stdio: "ignore" });
  const others = Array.from({ length: availableParallelism() }, start);
  try {
    return await work();
  } finally {
    for (const other of others) other.kill();
  }
}

/** Records a loop. Gives how many runs it has, and how many with their arguments. */
function recordLoop(bench: Bench, argv: string[]): { runs: number; caught: number } {
  const file = join(bench.folder, "loop");
  rmSync(file, { force: true });
  measure(bench, { argv: [...FORSCRIPT, "-q", "--processes", file, "--", ...argv] });
  const [node = "", ...args] = [...FORSCRIPT, "processes", "--json", file];
  const listing = execFileSync(node, args, { maxBuffer: 2 ** 30, stdio: "pipe" }).toString();
  const runs = listing.trim().split("\n").slice(1);
  const caught = runs.filter((line, at) => {
    const { argv } = JSON.parse(line) as { argv: string[] | null };
    if (argv && !argv.at(-1)?.endsWith(`${at + 1}`)) throw new Error(`wrong arguments: ${line}`);
    return argv;
  });
  return { runs: runs.length, caught: caught.length };
}

function completeness(bench: Bench, count: number, started: number, isIdle: boolean): void {
  const machine = isIdle ? "idle" : "all processors busy";
  const short = recordLoop(bench, loop(count, "/bin/true "));
  bench.report({
    work: `${count} runs of true, ${machine}`,
    ours: `${short.runs} counted, ${short.caught} with arguments`,
    peer: `strace -f: ${started}`,
    result: `${((100 * short.caught) / started).toFixed(1)}% with arguments`,
    target: isIdle ? "all counted, 95%" : "all counted",
    met: short.runs === started && (!isIdle || short.caught >= 0.95 * started),
  });
  const longer = recordLoop(bench, loop(300, "sleep 0.02000"));
  bench.report({
    work: `300 programs of 20 ms, ${machine}`,
    ours: `${longer.runs} counted, ${longer.caught} with arguments`,
    peer: "",
    result: `${((100 * longer.caught) / 300).toFixed(1)}% with arguments`,
    ...(isIdle && { target: "all", met: longer.caught === 300 }),
  });
}

function slowdown(bench: Bench, count: number): void {
  const file = join(bench.folder, "timed");
  const job = (...options: string[]): { argv: string[]; prepare: () => void } => ({
    argv: [...FORSCRIPT, "-q", ...options, file, "--", ...loop(count, "/bin/true ")],
    prepare: () => rmSync(file, { force: true }),
  });
  const [ours, peer] = compare(bench, [job("--processes"), job()]);
  bench.report(timeRow(`${count} runs of true`, ours, "without --processes", peer, 1.3));
}

/** Types while programs start outside the session as fast as they can. */
async function storm(bench: Bench): Promise<void> {
  const resident = (pid: number): number =>
    Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "latin1"))?.[1]) / 1000;
  const type = (...options: string[]): Promise<{ delay: number; growth: number }> => {
    const argv = [...FORSCRIPT, ...options, ...CHILD, join(bench.folder, `keys${options.length}`)];
    return recording(argv, async (master, pid) => {
      await echoTimes(master, 1000, 5);
      const before = resident(pid);
      const delay = median(await echoTimes(master, 2000 * bench.scale, 5), 0.99);
      return { delay, growth: resident(pid) - before };
    });
  };
  const ours = await beside("/bin/true", () => type("--processes"));
  const peer = await beside("/bin/true", () => type());
  bench.report({
    work: "a key's echo in a storm of other processes, 99th percentile",
    ours: `${ours.delay.toFixed(2)} ms`,
    peer: `without --processes: ${peer.delay.toFixed(2)} ms`,
    result: `${(ours.delay - peer.delay).toFixed(2)} ms more`,
    ...{ target: "at most 10", met: ours.delay - peer.delay <= 10 },
  });
  bench.report({
    work: "growth of memory in that storm",
    ...{ ours: `${ours.growth.toFixed(1)} MB`, result: `${ours.growth.toFixed(1)} MB` },
    peer: `without --processes: ${peer.growth.toFixed(1)} MB`,
    ...{ target: "under 10 MB", met: ours.growth < 10 },
  });
}

export async function run(bench: Bench): Promise<void> {
  need("strace");
  const [count, trace] = [Math.round(10_000 * bench.scale), join(bench.folder, "trace")];
  const strace = ["strace", "-f", "--seccomp-bpf", "-z", "-e", "trace=execve", "-o", trace];
  measure(bench, { argv: [...strace, ...loop(count, "/bin/true ")] });
  const started = readFileSync(trace, "latin1").split('execve("/bin/true"').length - 1;
  completeness(bench, count, started, true);
  await beside(":", () => completeness(bench, count, started, false));
  slowdown(bench, count);
  await storm(bench);
}
