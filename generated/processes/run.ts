// <<file: processes/run.ts>> from appendices/processes/runs.lit.md. Generated: do not edit.
import type { Covered } from "../format/cover.js";
import type { EventOf, Nanoseconds } from "../format/events.js";
import { listOf } from "../format/summary.js";

export interface RunStart extends Covered {
  readonly session: number;
  readonly offset: number;
  readonly elapsed: Nanoseconds;
  /** Counted from 1 in each session. `by` is the run that started this one. */
  readonly id: number;
  readonly by: number | undefined;
  readonly pid: number | undefined;
  readonly parent: number | undefined;
  readonly uid: number | undefined;
  readonly euid: number | undefined;
  readonly user: string | undefined;
  readonly exe: string | undefined;
  /** Not masked. `null` if they were missed. */
  readonly argv: readonly string[] | null;
  readonly cwd: string | undefined;
  readonly parentCwd: string | undefined;
  readonly terminal: string | undefined;
  /** Why the arguments, or the time, are not all that they might be. */
  readonly caveat: "missed" | "withheld" | "cut" | "found" | undefined;
}

// <<How a run ended, and what explains it>>
export interface RunEnd {
  readonly elapsed: Nanoseconds;
  readonly exitStatus?: number | undefined;
  readonly signal?: string | undefined;
  /** The run that its process went on with. */
  readonly replacedBy?: number;
}

export type RunLink = "name" | "time" | "descent";

export interface ProgramRun extends RunStart {
  readonly end: RunEnd | undefined;
  /** The session's own program, which needs no entry to explain it. */
  readonly isFirst: boolean;
  /** The entry's number among the lines of its session, and its text, not masked. */
  readonly entry: number | undefined;
  readonly command: string | undefined;
  readonly link: RunLink | undefined;
  /** How many runs stand between it and the shell. */
  readonly depth: number;
}

// <<Read the start of a run>>
export function numberIn(text: string | undefined): number | undefined {
  return /^\d{1,15}$/.test(text ?? "") ? Number(text) : undefined;
}

export function timeOf({ time, fields }: EventOf<"process">): Nanoseconds {
  return Math.max(0, time - (numberIn(fields.ago) ?? 0));
}

export function startOf(event: EventOf<"process">): RunStart {
  const { session, offset, cover, signer, fields } = event;
  const [id = 0, by, pid, parent, uid, euid, argc = 0] =
    ["id", "by", "pid", "parent", "uid", "euid", "argc"].map((n) => numberIn(fields[n]));
  const argv = listOf(fields, "argv");
  const caveats = {
    missed: argv.length === 0, withheld: argv.length < argc,
    cut: fields.cut === "yes", found: fields.found === "yes",
  };
  return {
    session, offset, cover, signer, elapsed: timeOf(event), id, by, pid, parent, uid, euid,
    user: fields.user, exe: fields.exe, argv: caveats.missed ? null : argv,
    cwd: fields.cwd, parentCwd: fields["parent.cwd"], terminal: fields.terminal,
    caveat: (["missed", "withheld", "cut", "found"] as const).find((one) => caveats[one]),
  };
}
