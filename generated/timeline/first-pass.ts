// <<file: timeline/first-pass.ts>> from appendices/timeline/index.lit.md. Generated: do not edit.
import { type ClockStep, milliseconds } from "../format/clock.js";
import type { Event, Events, Nanoseconds } from "../format/events.js";
import { Summary } from "../format/summary.js";
import type { Entry } from "../finder/entry.js";
import { Finder } from "../finder/finder.js";
import type { Secrets } from "../secrets/learn.js";
import { Spool, type Store } from "./store.js";

// <<What is known of a session>>
/** The most gaps, and the most kinds of act, that are kept of one session. */
const MOST_KINDS = 20;

export interface SessionFacts extends Omit<Summary, "clock" | "see" | "isAmbiguous"> {
  readonly clockSteps: readonly ClockStep[];
  readonly ambiguous: boolean;
  readonly entries: number;
  readonly events: number;
  /** Why commands cannot be established, in all of the session or in a part. */
  readonly gaps: readonly string[];
  /** How often the recorder did what. */
  readonly acts: ReadonlyMap<string, number>;
}

export class Survey {
  readonly sessions: Spool<SessionFacts>;
  readonly entries: Spool<Entry>;
  readonly events: Spool<Event>;
  readonly overhear: ((event: Event) => void) | undefined;

  constructor(store: Store, private readonly secrets?: Secrets) {
    this.sessions = new Spool(store);
    this.entries = new Spool(store);
    this.events = new Spool(store);
    if (secrets) this.overhear = (event) => this.learnOnly(event);
  }

  // <<Survey a recording>>
  async read(events: Events, format: string): Promise<void> {
    let session: ReturnType<Survey["begin"]> | undefined;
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
      this.other?.finder.end();
      for (const spool of [this.sessions, this.entries, this.events]) spool.flush();
    }
  }

  // <<Survey one session>>
  private begin(
    number: number, format: string,
  ): { number: number; see(event: Event): void; end(): void } {
    const summary = new Summary(number);
    const found = {
      entries: 0, events: 0, gaps: [] as string[], acts: new Map<string, number>(),
    };
    const finder = new Finder({
      gap: (_, reason) => found.gaps.length < MOST_KINDS && found.gaps.push(reason),
      entry: (entry) => {
        this.secrets?.learn(entry);
        this.entries.push(entry, entry.text?.length);
        found.entries++;
      },
    });
    const see = (event: Event): void => {
      for (const reader of [summary, finder]) reader.see(event);
      this.secrets?.see(event);
      // <<Keep the event, and count the recorder's acts>>
      this.events.push(
        event, "data" in event ? event.data?.length : JSON.stringify(event).length,
      );
      found.events++;
      const act = event.type === "act" ? event.fields.act : undefined;
      if (act !== undefined && (found.acts.has(act) || found.acts.size < MOST_KINDS)) {
        found.acts.set(act, (found.acts.get(act) ?? 0) + 1);
      }
    };
    const end = (): void => {
      finder.end();
      const [clockSteps, ambiguous] = [summary.clockSteps, summary.isAmbiguous(format)];
      this.sessions.push({ ...summary, ...found, clockSteps, ambiguous }, 16384);
    };
    return { number, see, end };
  }

  // <<Learn the secrets of a session that was not chosen>>
  private other: { session: number; finder: Finder } | undefined;

  private learnOnly(event: Event): void {
    if (this.other?.session !== event.session) {
      this.other?.finder.end();
      const finder = new Finder({
        gap: () => undefined, entry: (entry) => this.secrets?.learn(entry),
      });
      this.other = { session: event.session, finder };
    }
    this.other.finder.see(event);
    this.secrets?.see(event);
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
