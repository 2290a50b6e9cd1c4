// <<file: formats/delays.ts>> from appendices/formats/exporting.lit.md. Generated: do not edit.
import type { Nanoseconds } from "../format/events.js";

export class Delays {
  private written = 0;

  constructor(private readonly unit: Nanoseconds = 1000) {}

  /** The whole units from the last call's time to this one. */
  until(time: Nanoseconds): number {
    const delay = Math.max(0, Math.round(time / this.unit) - this.written);
    this.written += delay;
    return delay;
  }
}

/** Microseconds as seconds, with six decimals. */
export function decimal(microseconds: number): string {
  const fraction = microseconds % 1e6;
  return `${(microseconds - fraction) / 1e6}.${`${fraction}`.padStart(6, "0")}`;
}
