// <<file: system/process-facts.ts>> from appendices/system/process-events.lit.md. Generated: do not edit.
import { closeSync, openSync, readdirSync, readFileSync, readSync } from "node:fs";
import { splitStrings } from "../format/text.js";
import { attempt, linkTarget } from "./host.js";

export interface ProcessFacts {
  readonly exe: string | undefined;
  readonly argv: readonly string[];
  /** The arguments go on beyond these. */
  readonly cut: boolean;
  readonly cwd: string | undefined;
  readonly parentCwd: string | undefined;
  /** Its standard input, if that is a terminal. */
  readonly terminal: string | undefined;
}

const MOST_ARGUMENT_BYTES = 65536;
const buffer = Buffer.alloc(MOST_ARGUMENT_BYTES + 1);

export function factsAbout(pid: number, parent: number): ProcessFacts | undefined {
  const exe = linkTarget(`/proc/${pid}/exe`);
  const size = attempt(() => readStart(`/proc/${pid}/cmdline`));
  if (!size) return undefined;
  const cwd = linkTarget(`/proc/${pid}/cwd`);
  const input = linkTarget(`/proc/${pid}/fd/0`);
  const parentCwd = parent > 0 ? linkTarget(`/proc/${parent}/cwd`) : undefined;
  return {
    exe, cwd, parentCwd: parentCwd === cwd ? undefined : parentCwd,
    argv: splitStrings(buffer.subarray(0, Math.min(size, MOST_ARGUMENT_BYTES))),
    cut: size > MOST_ARGUMENT_BYTES,
    terminal: /^\/dev\/(pts\/|tty)/.test(input ?? "") ? input : undefined,
  };
}

// <<Read the start of a file in /proc>>
function readStart(path: string): number {
  const fd = openSync(path, "r");
  try {
    return readSync(fd, buffer);
  } finally {
    closeSync(fd);
  }
}

// <<List the processes that live>>
export interface LivingProcess {
  readonly pid: number;
  readonly parent: number;
  /** In seconds. */
  readonly age: number;
}

export function livingProcesses(): LivingProcess[] {
  const uptime = parseFloat(readFileSync("/proc/uptime", "latin1"));
  return readdirSync("/proc").filter((name) => /^\d+$/.test(name)).flatMap((name) => {
    const stat = attempt(() => readFileSync(`/proc/${name}/stat`, "latin1"));
    const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
    if (!fields || fields[0] === "Z") return [];
    const [parent, birth] = [Number(fields[1]), Number(fields[19]) / 100];
    return { pid: Number(name), parent, age: uptime - birth };
  });
}

export function tasksOf(pid: number): number[] {
  return attempt(() => readdirSync(`/proc/${pid}/task`).map(Number)) ?? [pid];
}

/** The real and the effective user. */
export function usersOf(pid: number): { uid?: number; euid?: number } {
  const status = attempt(() => readFileSync(`/proc/${pid}/status`, "latin1")) ?? "";
  const found = /^Uid:\t(\d+)\t(\d+)/m.exec(status);
  return found ? { uid: Number(found[1]), euid: Number(found[2]) } : {};
}
