// <<file: format/clock.ts>> from appendices/format/clock.lit.md. Generated: do not edit.
import type { Event, Instant, Nanoseconds } from "./events.js";

/** Milliseconds by which the two clocks may differ before it counts as a step. */
export const CLOCK_TOLERANCE = 1000;
const MOST_STEPS = 1000;

export interface ClockStep {
  readonly offset: number;
  readonly time: Nanoseconds;
  /** Forward if positive. */
  readonly seconds: number;
}

export class WallClock {
  /** The steps of the current session; at most the first thousand. */
  steps: ClockStep[] = [];
  private origin: number | null = null;

  see(event: Event): void {
    if (event.type === "begin") {
      this.origin = event.start && milliseconds(event.start);
      this.steps = [];
    } else if ("fields" in event && /^(checkpoint|seal|act)$/.test(event.type)) {
      // <<Follow the wall clock if it has stepped>>
      const step = Date.parse(event.fields.clock ?? "") - (this.at(event.time) ?? NaN);
      if (this.origin === null || !(Math.abs(step) > CLOCK_TOLERANCE)) return;
      this.origin += step;
      if (this.steps.length < MOST_STEPS) {
        const { offset, time } = event;
        this.steps.push({ offset, time, seconds: Math.round(step) / 1000 });
      }
    }
  }

  /** Milliseconds since 1970 at this time of the session, if its start is known. */
  at(time: Nanoseconds): number | null {
    return this.origin === null ? null : this.origin + time / 1e6;
  }

  iso(time: Nanoseconds): string | null {
    return isoTime(this.at(time));
  }
}

// <<Writing instants and zones>>
export function milliseconds({ seconds, nanoseconds }: Instant): number {
  return seconds * 1000 + Math.floor((nanoseconds ?? 0) / 1000) / 1000;
}

export function isoTime(sinceEpoch: number | null): string | null {
  const date = new Date(sinceEpoch ?? NaN);
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}

/** ISO 8601 in UTC, with all the digits that are known. */
export function isoInstant({ seconds, nanoseconds }: Instant): string {
  const fraction = nanoseconds === null ? "" : `.${`${nanoseconds}`.padStart(9, "0")}`;
  return `${new Date(seconds * 1000).toISOString().slice(0, -5)}${fraction}Z`;
}

/** Minutes east of UTC, as `+01:00`. */
export function isoZone(zone: number): string {
  const two = (value: number): string => `${Math.floor(value)}`.padStart(2, "0");
  return `${zone < 0 ? "-" : "+"}${two(Math.abs(zone) / 60)}:${two(Math.abs(zone) % 60)}`;
}
