import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";

export const FORSCRIPT = [process.execPath, resolve("dist/bin/forscript.cjs")];
export const MB = 1_000_000;

/** What a group of measurements is given. */
export interface Bench {
  /** A scratch folder, removed afterwards. */
  readonly folder: string;
  /** Multiplies each workload's size: 1, or 10 for the long run. */
  readonly scale: number;
  /** How many alternating runs each median is taken over. */
  readonly runs: number;
  report(row: Row): void;
}

export interface Row {
  readonly work: string;
  readonly ours: string;
  readonly peer: string;
  /** The figure that the target is about, such as "1.08 times". */
  readonly result: string;
  readonly target?: string;
  readonly met?: boolean;
}

export interface Measurement {
  readonly seconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
}

export interface Job {
  readonly argv: readonly string[];
  /** Files for standard input and output; /dev/null by default. */
  readonly stdin?: string;
  readonly stdout?: string;
  /** Runs before each measurement, untimed. */
  readonly prepare?: () => void;
}

/** The benchmark's environment: extra certificates would slow each start of Node. */
export const ENVIRONMENT: NodeJS.ProcessEnv = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_OPTIONS: undefined,
  SHELL: "/bin/sh",
};

export function need(...tools: string[]): void {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const missing = tools.filter((tool) => !folders.some((f) => existsSync(join(f, tool))));
  if (missing.length > 0) throw new Error(`needs ${missing.join(", ")}`);
}

export function median(values: readonly number[], share = 0.5): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)] ?? NaN;
}

/** Runs a job once under GNU time. A job that fails is an error, never a figure. */
export function measure(bench: Bench, job: Job): Measurement {
  need("time");
  job.prepare?.();
  const usage = join(bench.folder, "usage");
  const input = openSync(job.stdin ?? "/dev/null", "r");
  const output = openSync(job.stdout ?? "/dev/null", "w");
  const start = performance.now();
  const { status, stderr } = spawnSync("time", ["-o", usage, "-f", "%M", ...job.argv], {
    cwd: bench.folder,
    env: ENVIRONMENT,
    stdio: [input, output, "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  [input, output].forEach((fd) => closeSync(fd));
  if (status !== 0) throw new Error(`${job.argv.join(" ")} failed: ${stderr.toString()}`);
  return { seconds, megabytes: (Number(readFileSync(usage, "utf8")) * 1024) / MB };
}

/** Runs the jobs in turn, `runs` times over. Gives each one's median time and highest memory. */
export function compare<const Jobs extends readonly Job[]>(
  bench: Bench,
  jobs: Jobs,
  runs = bench.runs,
): { [Index in keyof Jobs]: Measurement } {
  // The kernel would otherwise write the fresh workload to disk during the first job.
  spawnSync("sync");
  const rounds = Array.from({ length: runs }, () => jobs.map((job) => measure(bench, job)));
  return jobs.map((_, index) => {
    const own = rounds.flatMap((round) => round[index] ?? []);
    const megabytes = Math.max(...own.map((one) => one.megabytes));
    return { seconds: median(own.map((one) => one.seconds)), megabytes };
  }) as { [Index in keyof Jobs]: Measurement };
}

/** A row that compares times; `most` is the highest ratio that meets the target. */
export function timeRow(
  work: string,
  ours: Pick<Measurement, "seconds">,
  peerName: string,
  peer: Pick<Measurement, "seconds">,
  most?: number,
): Row {
  const ratio = ours.seconds / peer.seconds;
  return {
    work,
    ours: `${ours.seconds.toFixed(2)} s`,
    peer: `${peerName}: ${peer.seconds.toFixed(2)} s`,
    result: `${ratio.toFixed(2)} times`,
    ...(most !== undefined && { target: `at most ${most}`, met: ratio <= most }),
  };
}

export function memoryRow(work: string, megabytes: number, most: number): Row {
  const ours = `${megabytes.toFixed(0)} MB`;
  const target = `under ${most} MB`;
  return { work: `${work}, memory`, ours, peer: "", result: ours, target, met: megabytes < most };
}
