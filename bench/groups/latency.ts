import { spawnSync } from "node:child_process";
import { closeSync, readdirSync, readFileSync, readSync, writeSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Child, findProgram } from "../../generated/system/child.js";
import { Pseudoterminal } from "../../generated/system/terminal.js";
import { type Bench, ENVIRONMENT, FORSCRIPT, median, need } from "../measure.js";

export const CHILD = ["-q", "-c", "stty raw -echo; printf R; exec cat"];

/** Starts a recorder on a terminal, and runs `work` once its child is ready. */
export async function recording<T>(
  argv: string[],
  work: (master: number, pid: number) => Promise<T>,
): Promise<T> {
  const pty = new Pseudoterminal();
  const environment = Object.entries(ENVIRONMENT).flatMap(([n, v]) => (v ? [`${n}=${v}`] : []));
  const child = new Child({ path: findProgram(argv[0] ?? ""), argv, environment }, pty.name);
  const buffer = Buffer.alloc(4096);
  while (!buffer.subarray(0, readSync(pty.master, buffer)).includes("R"));
  const result = await work(pty.master, child.pid);
  child.signal("SIGKILL");
  while (!child.reap()) await setTimeout(5);
  [pty.master, pty.slave].forEach((fd) => closeSync(fd));
  return result;
}

/** Milliseconds from each key to its echo, with `pause` milliseconds between keys. */
export async function echoTimes(master: number, keys: number, pause: number): Promise<number[]> {
  const times: number[] = [];
  const buffer = Buffer.alloc(16);
  while (times.length < keys) {
    await setTimeout(pause);
    const start = performance.now();
    writeSync(master, "k");
    readSync(master, buffer);
    times.push(performance.now() - start);
  }
  return times;
}

async function keystrokes(bench: Bench, keys: number, pause: number): Promise<void> {
  const [ours, peer]: [number[], number[]] = [[], []];
  const type = (master: number): Promise<number[]> => echoTimes(master, keys, pause);
  for (let round = 0; round < bench.runs; round++) {
    const log = join(bench.folder, `log${round}-${pause}`);
    ours.push(...(await recording([...FORSCRIPT, ...CHILD, log], type)));
    peer.push(...(await recording(["script", ...CHILD, "-B", log, "-T", `${log}.t`], type)));
  }
  for (const [name, share, most] of [
    ["median", 0.5, 0.5],
    ["99th percentile", 0.99, 1],
  ] as const) {
    const work = `${ours.length} keys ${pause} ms apart, to their echo, ${name}`;
    reportExtra(bench, work, median(ours, share), "script", median(peer, share), most);
  }
}

function start(bench: Bench): void {
  const time = ([program = "", ...args]: string[]): number => {
    const begin = performance.now();
    const { status } = spawnSync(program, args, { env: ENVIRONMENT, stdio: "ignore" });
    if (status !== 0) throw new Error(`${args.join(" ")} failed`);
    return performance.now() - begin;
  };
  const empty = join(bench.folder, "empty.cjs");
  spawnSync("touch", [empty]);
  const rounds = Array.from({ length: 20 * bench.runs }, (_, round) => ({
    ours: time([...FORSCRIPT, "-q", "-c", "true", join(bench.folder, `start${round}`)]),
    peer: time([process.execPath, empty]),
  }));
  const [ours, peer] = [median(rounds.map((r) => r.ours)), median(rounds.map((r) => r.peer))];
  reportExtra(bench, "forscript -q -c true", ours, "empty Node script", peer, 40);
}

/** Processor time of all threads over ten idle seconds, after the first checkpoint. */
async function idle(bench: Bench): Promise<void> {
  const used = (pid: number): number =>
    readdirSync(`/proc/${pid}/task`)
      .map((task) => parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, "latin1")) / 1e6)
      .reduce((sum, milliseconds) => sum + milliseconds);
  const watch = async (_: number, pid: number): Promise<number> => {
    await setTimeout(20_000);
    const before = used(pid);
    await setTimeout(10_000);
    return used(pid) - before;
  };
  const [ours, peer] = await Promise.all([
    recording([...FORSCRIPT, ...CHILD, join(bench.folder, "idle")], watch),
    recording(["script", ...CHILD, join(bench.folder, "idle.script")], watch),
  ]);
  reportExtra(bench, "processor time in 10 idle seconds", ours, "script", peer, 1);
}

function reportExtra(
  bench: Bench,
  work: string,
  ours: number,
  peerName: string,
  peer: number,
  most: number,
): void {
  const ms = (value: number): string => `${value.toFixed(most > 10 ? 1 : 2)} ms`;
  bench.report({
    ...{ work, ours: ms(ours), peer: `${peerName}: ${ms(peer)}` },
    ...{ result: `${ms(ours - peer)} more`, target: `at most ${most}`, met: ours - peer <= most },
  });
}

export async function run(bench: Bench): Promise<void> {
  need("script");
  await keystrokes(bench, 400 * bench.scale, 2);
  // The others have no size.
  if (bench.scale !== 1) return;
  // At a typist's pace each key takes longer, for both recorders.
  await keystrokes(bench, 200, 50);
  start(bench);
  await idle(bench);
}
