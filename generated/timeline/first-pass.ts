// <<file: timeline/first-pass.ts>> from appendices/timeline/first-pass.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import { Finder } from "../finder/finder.js";
import { type ClockStep, milliseconds } from "../format/clock.js";
import type { Event, Events, Nanoseconds } from "../format/events.js";
import { Summary } from "../format/summary.js";
import type { Secrets } from "../secrets/learn.js";
import { Spool, type Store } from "./store.js";

// <<What is known of a session>>
/** The most gaps, and the most kinds of act, that are kept of one session. */
const MOST_KINDS = 20;

interface SessionCounts {
  entries: number;
  events: number;
  /** Why commands cannot be established, in all of the session or in a part. */
  readonly gaps: string[];
  /** How often the recorder did what. */
  readonly acts: Map<string, number>;
}

export interface SessionFacts
  extends Omit<Summary, "clock" | "see" | "isAmbiguous">, Readonly<SessionCounts> {
  readonly clockSteps: readonly ClockStep[];
  readonly ambiguous: boolean;
}

export class FirstPass {
  readonly sessions: Spool<SessionFacts>;
  readonly entries: Spool<Entry>;
  readonly events: Spool<Event>;

  // <<Begin a first pass>>
  readonly overhear: ((event: Event) => void) | undefined;
  private overheard: Finder | undefined;

  constructor(
    store: Store,
    /** With `entriesOnly`, the events are not kept, and there can be no second pass. */
    private readonly options: { secrets?: Secrets; entriesOnly?: boolean },
  ) {
    this.sessions = new Spool(store);
    this.entries = new Spool(store);
    this.events = new Spool(store);
    if (!options.secrets) return;
    this.overhear = (event) => this.teach((this.overheard ??= this.finder()), event);
  }

  // <<Read a recording for the first time>>
  async read(events: Events, format: string): Promise<void> {
    let session: { summary: Summary; counts: SessionCounts; finder: Finder } | undefined;
    const endSession = (): void => {
      if (!session) return;
      const { summary, counts, finder } = session;
      finder.end();
      const [clockSteps, ambiguous] = [summary.clockSteps, summary.isAmbiguous(format)];
      this.sessions.push({ ...summary, ...counts, clockSteps, ambiguous }, 16384);
    };
    try {
      for await (const batch of events) {
        for (const event of batch) {
          if (session?.summary.session !== event.session) {
            endSession();
            const counts = { entries: 0, events: 0, gaps: [], acts: new Map() };
            const summary = new Summary(event.session);
            session = { summary, counts, finder: this.finder(counts) };
          }
          session.summary.see(event);
          this.teach(session.finder, event);
          if (!this.options.entriesOnly) this.keep(event, session.counts);
        }
      }
    } finally {
      endSession();
      this.overheard?.end();
      for (const spool of [this.sessions, this.entries, this.events]) spool.flush();
    }
  }

  // <<Keep an event, and count the recorder's acts>>
  private keep(event: Event, counts: SessionCounts): void {
    const size = "data" in event ? event.data?.length : JSON.stringify(event).length;
    this.events.push(event, size);
    counts.events++;
    const act = event.type === "act" ? event.fields.act : undefined;
    if (act !== undefined && (counts.acts.has(act) || counts.acts.size < MOST_KINDS)) {
      counts.acts.set(act, (counts.acts.get(act) ?? 0) + 1);
    }
  }

  // <<Find entries, and learn secrets from them>>
  private teach(finder: Finder, event: Event): void {
    finder.see(event);
    this.options.secrets?.see(event);
  }

  private finder(counts?: SessionCounts): Finder {
    return new Finder({
      entry: (entry) => {
        this.options.secrets?.learn(entry);
        if (!counts) return;
        this.entries.push(entry, entry.text?.length);
        counts.entries++;
      },
      gap: (_, reason) => {
        if (counts && counts.gaps.length < MOST_KINDS) counts.gaps.push(reason);
      },
    });
  }
}

export class Survey extends FirstPass {
  constructor(store: Store, secrets?: Secrets) {
    super(store, { secrets });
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
  return Number.isNaN(new Date(time).getTime()) ? null : new Date(time).toISOString();
}
