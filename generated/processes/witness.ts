// <<file: processes/witness.ts>> from appendices/processes/runs.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import { type Covered, mayAffect } from "../format/cover.js";
import type { Event, EventOf, Nanoseconds } from "../format/events.js";
import { amended } from "./amendments.js";
import { Attribution, type TimedStart } from "./attribution.js";
import { numberIn, type ProgramRun, type RunEnd, startOf, timeOf } from "./run.js";

// <<What the witness needs and gives>>
export const MOST_RUNS = 1_000_000;

export interface LongList<T> extends Iterable<T, undefined> {
  push(item: T, bytes?: number): void;
}

export interface Testimony {
  entry(entry: Entry): void;
  run(run: ProgramRun): void;
}

export interface RunCounts {
  runs: number;
  /** Runs whose arguments were missed, and runs that no entry explains. */
  missed: number;
  unexplained: number;
  /** How often the kernel dropped events. */
  losses: number;
  /** Runs beyond the limit. */
  over: number;
}

export class ProcessWitness {
  readonly counts: RunCounts = { runs: 0, missed: 0, unexplained: 0, losses: 0, over: 0 };
  isWatched = false;
  private readonly entries: LongList<Entry>;
  private readonly starts: LongList<TimedStart>;
  private readonly ends = new Map<number, RunEnd>();
  private readonly running = new Map<number | undefined, Covered & { id: number }>();
  private keys: Nanoseconds[] = [];

  constructor(newList: <T>() => LongList<T>, private readonly out: Testimony) {
    [this.entries, this.starts] = [newList(), newList()];
  }

  entry(entry: Entry): void {
    if (this.isWatched) this.entries.push(entry, entry.text?.length);
    else this.out.entry(entry);
  }

  // <<Show the witness an event>>
  see(event: Event): void {
    if (event.type === "details" && event.fields.processes) this.isWatched = true;
    if (!this.isWatched) return;
    if (event.type === "input" && this.keys.push(event.time) > 8192) {
      this.keys = this.keys.slice(4096);
    }
    if (event.type !== "process") return;
    const { event: what, id, pid, status, signal } = event.fields;
    if (what === "start") this.started(event);
    if (what === "lost") this.counts.losses++;
    const run = this.running.get(numberIn(pid));
    if (what !== "end" || !run || run.id !== numberIn(id) || !mayAffect(event, run)) return;
    this.running.delete(numberIn(pid));
    this.ends.set(run.id, { elapsed: timeOf(event), exitStatus: numberIn(status), signal });
  }

  // <<Keep a start, and end the run that it replaces>>
  private lastId = 0;

  private started(event: EventOf<"process">): void {
    if (this.counts.runs >= MOST_RUNS) return void this.counts.over++;
    const start = startOf(event);
    const { pid, by, elapsed, cover, signer, argv } = start;
    const id = (this.lastId = Math.max(start.id, this.lastId + 1));
    const old = this.running.get(pid);
    if (old && old.id === by && mayAffect(start, old)) {
      this.ends.set(old.id, { elapsed, replacedBy: id });
    }
    this.running.set(pid, { id, cover, signer });
    const lastKey = this.keys.findLast((time) => time <= elapsed) ?? 0;
    this.starts.push({ ...start, id, lastKey }, 512 + (argv?.join().length ?? 0));
    this.counts.runs++;
    if (!argv) this.counts.missed++;
  }

  // <<Hand on the entries and the runs>>
  end(): void {
    if (!this.isWatched) return;
    const attribution = new Attribution(this.entries[Symbol.iterator](), this.ends);
    for (const start of this.starts) {
      const run = attribution.place(start);
      if (!run.link && !run.isFirst) this.counts.unexplained++;
      this.out.run(run);
    }
    const isWhole = this.counts.losses + this.counts.over === 0;
    let number = 0;
    for (const entry of this.entries) {
      const deeds = entry.kind === "keys" ? undefined : attribution.deeds.get(++number);
      this.out.entry(deeds ? amended(entry, deeds, isWhole) : entry);
    }
  }
}
