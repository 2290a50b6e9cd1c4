// <<file: redact/copy.ts>> from appendices/redact/copy.lit.md. Generated: do not edit.
import { VERSION_CHUNK } from "../format/chunks.js";
import { WallClock } from "../format/clock.js";
import { Encoder } from "../format/encoder.js";
import type { Event, Fields, Happening, Nanoseconds } from "../format/events.js";
import { certify } from "../seal/certify.js";
import { Sealer } from "../seal/sealer.js";
import { redactEvents } from "./events.js";
import type { RedactionSurvey } from "./first-pass.js";
import { HEADER } from "./source.js";
import type { Item, Wanted } from "./wanted.js";

export interface CopyRequest {
  /** What the details of this session of the original gain. */
  declaration(session: number): Fields;
  /** The file of the key to sign with. */
  readonly key: string | undefined;
  write(bytes: Buffer): void;
}

// <<Make the copy>>
export function makeCopy(
  events: Iterable<Event>, wanted: Wanted, survey: RedactionSurvey, request: CopyRequest,
): void {
  const writer = new SealedWriter(wanted.items, request);
  for (const event of redactEvents(events, wanted, survey)) writer.put(event);
}

// <<Write sealed sessions>>
const MOST_UNSEALED = 2 ** 22;

class SealedWriter {
  private readonly sealer = new Sealer();
  private readonly encoder = new Encoder();
  private readonly clock = new WallClock();
  private isInHeader = true;
  private unsealed = 0;

  constructor(private readonly items: readonly Item[], private readonly to: CopyRequest) {
    to.write(this.sealer.cover(VERSION_CHUNK));
  }

  put(event: Event): void {
    const { type, time, session } = event;
    if (type === "begin") this.isInHeader = true;
    if (this.isInHeader && (!HEADER.includes(type) || time > 0)) this.endHeader();
    if (type === "details" && this.isInHeader) {
      const fields = { ...event.fields, seal: "sha256", ...this.to.declaration(session) };
      this.encode({ type, fields }, time);
    } else {
      this.encode(event, time);
    }
    this.clock.see(event);
    const isDue = (type === "output" || type === "input") && this.unsealed > MOST_UNSEALED;
    if (type === "end" || isDue) this.seal(isDue ? "checkpoint" : "seal", time);
  }

  // <<Write the chunks of a copy>>
  private endHeader(): void {
    this.isInHeader = false;
    if (this.to.key !== undefined) this.to.write(certify(this.sealer, this.to.key));
    for (const { number, fields } of this.items) {
      this.encode({ type: "schedule", fields: { item: `${number}`, ...fields } }, 0);
    }
  }

  private encode(happening: Happening, time: Nanoseconds): void {
    const bytes = Buffer.concat(this.encoder.encode(happening, time));
    this.to.write(this.sealer.cover(bytes));
    this.unsealed += bytes.length;
  }

  private seal(kind: "checkpoint" | "seal", time: Nanoseconds): void {
    const clock = this.clock.iso(time) ?? new Date().toISOString();
    this.to.write(this.sealer.chunk(kind, `clock=${clock}`));
    this.unsealed = 0;
  }
}
