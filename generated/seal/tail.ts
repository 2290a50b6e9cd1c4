// <<file: seal/tail.ts>> from appendices/seal/session-check.lit.md. Generated: do not edit.
import type { Decoded } from "../format/decoder.js";
import { type Nanoseconds, SECOND } from "../format/events.js";
import type { SealPlace, Tail } from "./verdict.js";

/** A recorder seals this soon after an event, this often when idle, and by this size. */
const MOST = { busy: 5 * SECOND, idle: 185 * SECOND, bytes: 16 * 2 ** 20 };

export class TailMeter {
  private sealedAt: Nanoseconds = 0;
  private firstAt: Nanoseconds | undefined;
  private lastAt: Nanoseconds = 0;

  constructor(private from: number) {}

  see({ time }: Decoded, seal: SealPlace | undefined): void {
    this.lastAt = time;
    if (seal) [this.from, this.sealedAt, this.firstAt] = [seal.end, time, undefined];
    else this.firstAt ??= time;
  }

  measure(end: number): Tail {
    const { sealedAt, lastAt, firstAt = lastAt } = this;
    const bytes = end - this.from;
    const isTooLong =
      lastAt - firstAt > MOST.busy || firstAt - sealedAt > MOST.idle || bytes > MOST.bytes;
    return { bytes, seconds: (lastAt - sealedAt) / SECOND, isTooLong };
  }
}

export const tailInWords = ({ bytes, seconds }: Tail): string =>
  `its tail, ${bytes} bytes over ${seconds.toFixed(1)} s, is longer than a crash can ` +
  "leave: a running recorder seals within 5 s of any event, and every 3 minutes and 16 MiB";
