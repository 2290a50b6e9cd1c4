// <<file: timeline/first-pass.ts>> from appendices/timeline/first-pass.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import { Finder } from "../finder/finder.js";
import { type ClockStep, isoTime, milliseconds } from "../format/clock.js";
import { coverOf } from "../format/cover.js";
import type { Cover, Event, Events, Nanoseconds } from "../format/events.js";
import { Summary } from "../format/summary.js";
import type { ProgramRun } from "../processes/run.js";
import { ProcessWitness, type RunCounts } from "../processes/witness.js";
import type { Secrets } from "../secrets/learn.js";
import { Spool, type Store } from "./store.js";

// <<What is known of a session>>
export interface SessionFacts extends Omit<Summary, "clock" | "see" | "isAmbiguous"> {
  readonly clockSteps: readonly ClockStep[];
  readonly ambiguous: boolean;
  readonly segments: readonly Segment[];
  /** Why commands cannot be established, in all of the session or in a part. */
  readonly gaps: readonly string[];
  /** How often the recorder did what, in the first segment. */
  readonly acts: ReadonlyMap<string, number>;
  /** How many entries are lines and how many are other keys, and the input of each. */
  readonly entries: number;
  readonly keys: number;
  readonly lineBytes: number;
  readonly keyBytes: number;
  /** If its processes were recorded. */
  readonly processes: RunCounts | undefined;
}

/** Where a text stands among the sessions and seals of its recording. */
export interface Standing {
  readonly session: number;
  readonly cover: Cover;
  readonly signer: string | undefined;
}

export const UNDECIDED = "the seals end before it was settled";

export function isUndecided({ doubt }: Entry): boolean {
  return doubt?.startsWith(UNDECIDED) === true;
}

export interface Segment extends Standing {
  /** The session's output before it. */
  readonly bytesBefore: number;
  events: number;
  /** Lines and other keys. */
  entries: number;
  readonly acts: Map<string, number>;
}

export class FirstPass {
  readonly sessions: Spool<SessionFacts>;
  readonly entries: Spool<Entry>;
  readonly events: Spool<Event>;
  /** The programs that ran, in the sessions that were recorded with `--processes`. */
  readonly runs: Spool<ProgramRun>;

  // <<Begin a first pass>>
  readonly secrets: Secrets;
  readonly overhear: Secrets["overhear"];

  constructor(
    readonly store: Store,
    /** With `entriesOnly`, the events are not kept, and there can be no second pass. */
    readonly options: { secrets: Secrets; entriesOnly?: boolean },
  ) {
    this.sessions = new Spool(store);
    this.entries = new Spool(store);
    this.events = new Spool(store);
    this.runs = new Spool(store);
    this.secrets = options.secrets;
    this.overhear = this.secrets.overhear;
  }

  // <<Read a recording for the first time>>
  async read(events: Events, format: string): Promise<void> {
    let session: SessionReader | undefined;
    const finder = new Finder({
      entry: (entry) => session?.take(entry),
      keys: (entry) => session?.take(entry),
      gap: (_, reason) => session?.addGap(reason),
    });
    try {
      for await (const batch of events) {
        for (const event of batch) {
          if (session?.summary.session !== event.session) {
            session?.end();
            session = new SessionReader(event.session, format, this, finder);
          }
          session.see(event);
        }
      }
    } finally {
      session?.end();
      this.secrets.finish();
      for (const spool of [this.sessions, this.entries, this.events, this.runs]) {
        spool.flush();
      }
    }
  }
}

// <<Reading one session>>
/** The most gaps, and the most kinds of act, that are kept of one session. */
const MOST_KINDS = 20;

class SessionReader {
  readonly summary: Summary;
  private readonly segments: Segment[] = [];
  private readonly gaps: string[] = [];
  private readonly counts = { entries: 0, keys: 0, lineBytes: 0, keyBytes: 0 };
  private readonly witness: ProcessWitness;

  constructor(
    number: number, readonly format: string, readonly pass: FirstPass,
    private readonly finder: Finder,
  ) {
    this.summary = new Summary(number);
    this.witness = new ProcessWitness(() => new Spool(pass.store), {
      entry: (entry) => this.add(entry),
      run: (run) => pass.runs.push(run, 512 + (run.argv?.join().length ?? 0)),
    });
  }

  // <<Keep an event in its segment>>
  see(event: Event): void {
    const [{ session, signer }, cover] = [event, coverOf(event)];
    let segment = this.segments.at(-1);
    if (segment?.cover !== cover) {
      this.awaitLastEntries();
      const [bytesBefore, acts] = [this.summary.outputBytes, new Map<string, number>()];
      segment = { session, cover, signer, bytesBefore, events: 0, entries: 0, acts };
      this.segments.push(segment);
    }
    this.summary.see(event);
    this.pass.secrets.see(event);
    this.witness.see(event);
    this.finder.see(event);
    this.takeLastEntries();
    const [{ acts }, act] = [segment, event.type === "act" ? event.fields.act : undefined];
    if (act !== undefined && (acts.has(act) || acts.size < MOST_KINDS)) {
      acts.set(act, (acts.get(act) ?? 0) + 1);
    }
    if (this.pass.options.entriesOnly) return;
    const size = "data" in event ? event.data?.length : JSON.stringify(event).length;
    this.pass.events.push(event, size);
    segment.events++;
  }

  // <<Doubt the entries that the end of the seals cuts short>>
  private last: Entry[] | undefined;

  take(entry: Entry): void {
    if (this.last) this.last.push(entry);
    else this.witness.entry(entry);
  }

  private awaitLastEntries(): void {
    const { cover = "none" } = this.segments.at(-1) ?? {};
    if (cover !== "none" && !this.summary.ended) this.last = [];
  }

  private takeLastEntries(): void {
    const { last } = this;
    if (!last) return;
    this.last = undefined;
    const shown = last.filter(({ basis, cover, certain }) =>
      cover !== "none" && certain && (basis === "screen" || basis === "hook"));
    const from = last[0]?.basis === "argv" ? last.indexOf(shown.at(-2) as Entry) : 0;
    last.forEach((entry, at) => {
      const isSettled = (at < from && entry.basis !== "argv") || entry.cover === "none";
      const doubt = entry.doubt ? `${UNDECIDED}; ${entry.doubt}` : UNDECIDED;
      this.take(isSettled ? entry : { ...entry, certain: false, doubt });
    });
  }

  // <<Keep an entry in its segment>>
  private add(entry: Entry): void {
    const { kind, text = "", prompt = "", inputBytes = 0 } = entry;
    const [before, latest] = [this.segments.at(-2), this.segments.at(-1) as Segment];
    const isEarlier = before?.cover === entry.cover && latest.entries === 0;
    (isEarlier && before ? before : latest).entries++;
    this.counts[kind === "keys" ? "keys" : "entries"]++;
    this.counts[kind === "keys" ? "keyBytes" : "lineBytes"] += inputBytes;
    const isEchoCutOff = isUndecided(entry) && entry.rule === "never-echoed";
    if (!isEchoCutOff) this.pass.secrets.learn(entry);
    this.pass.entries.push(entry, 256 + text.length + prompt.length);
  }

  // <<Keep the facts of a session>>
  addGap(reason: string): void {
    if (this.gaps.length < MOST_KINDS) this.gaps.push(reason);
  }

  end(): void {
    const { summary, segments, gaps, counts } = this;
    this.awaitLastEntries();
    this.finder.end();
    this.takeLastEntries();
    this.witness.end();
    const { offset, duration } = summary.covered;
    const clockSteps = summary.clockSteps.map((step) =>
      step.offset <= offset ? step : { ...step, time: Math.max(step.time, duration + 1) });
    const ambiguous = summary.isAmbiguous(this.format);
    const { acts } = segments[0] as Segment;
    const facts = { ...summary, ...counts, clockSteps, ambiguous, segments, gaps, acts };
    const processes = this.witness.isWatched ? this.witness.counts : undefined;
    this.pass.sessions.push({ ...facts, processes }, 16384);
  }
}

// <<The time by the wall clock>>
/** ISO 8601 in UTC, if the session's start is known. */
export function timeIn(session: SessionFacts, elapsed: Nanoseconds): string | null {
  if (!session.start) return null;
  let time = milliseconds(session.start) + elapsed / 1e6;
  for (const step of session.clockSteps) {
    if (step.time <= elapsed) time += 1000 * step.seconds;
  }
  return isoTime(time);
}
