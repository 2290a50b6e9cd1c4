// <<file: timeline/first-pass.ts>> from appendices/timeline/first-pass.lit.md. Generated: do not edit.
import type { Entry } from "../finder/entry.js";
import { Finder } from "../finder/finder.js";
import { type ClockStep, milliseconds } from "../format/clock.js";
import type { Event, Events, Nanoseconds } from "../format/events.js";
import { Summary } from "../format/summary.js";
import { Secrets } from "../secrets/learn.js";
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

interface SessionReader {
  readonly number: number;
  see(event: Event): void;
  end(): void;
}

export class FirstPass {
  readonly sessions: Spool<SessionFacts>;
  readonly entries: Spool<Entry>;
  readonly events: Spool<Event>;

  // <<Begin a first pass>>
  readonly secrets: Secrets;
  readonly overhear: Secrets["overhear"];

  constructor(
    store: Store,
    /** With `entriesOnly`, the events are not kept, and there can be no second pass. */
    private readonly options: { secrets?: Secrets; entriesOnly?: boolean },
  ) {
    this.sessions = new Spool(store);
    this.entries = new Spool(store);
    this.events = new Spool(store);
    this.secrets = options.secrets ?? new Secrets(true);
    this.overhear = this.secrets.overhear;
  }

  // <<Read a recording for the first time>>
  async read(events: Events, format: string): Promise<void> {
    let session: SessionReader | undefined;
    try {
      for await (const batch of events) {
        for (const event of batch) {
          if (session?.number !== event.session) {
            session?.end();
            session = this.begin(event.session, format);
          }
          session.see(event);
        }
      }
    } finally {
      session?.end();
      this.secrets.finish();
      for (const spool of [this.sessions, this.entries, this.events]) spool.flush();
    }
  }

  // <<Begin a session, and find its entries>>
  private begin(number: number, format: string): SessionReader {
    const summary = new Summary(number);
    const counts: SessionCounts = { entries: 0, events: 0, gaps: [], acts: new Map() };
    const finder = new Finder({
      gap: (_, reason) => counts.gaps.length < MOST_KINDS && counts.gaps.push(reason),
      entry: (entry) => {
        this.secrets.learn(entry);
        this.entries.push(entry, entry.text?.length);
        counts.entries++;
      },
    });
    const see = (event: Event): void => {
      summary.see(event);
      this.secrets.see(event);
      finder.see(event);
      if (!this.options.entriesOnly) this.keep(event, counts);
    };
    const end = (): void => {
      finder.end();
      const [clockSteps, ambiguous] = [summary.clockSteps, summary.isAmbiguous(format)];
      this.sessions.push({ ...summary, ...counts, clockSteps, ambiguous }, 16384);
    };
    return { number, see, end };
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
