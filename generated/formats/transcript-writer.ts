// <<file: formats/transcript-writer.ts>> from appendices/formats/transcript-writer.lit.md. Generated: do not edit.
import { DLE, SO, TYPE, VERSION_CHUNK } from "../format/chunks.js";
import { Encoder } from "../format/encoder.js";
import type { Fields, Happening, Nanoseconds } from "../format/events.js";
import type { Opening } from "./opening.js";
import type { Destination, ExportTarget, FormatWriter } from "./writer.js";

export function transcriptTarget(to: Destination): ExportTarget {
  const writer = new TranscriptWriter(to);
  return { writer, holds: ["everything"], unit: 1, reopens: true };
}

class TranscriptWriter implements FormatWriter {
  private readonly encoder = new Encoder();
  private time: Nanoseconds = 0;
  private isEnded = true;
  private ending: Fields | undefined;
  private damage: { count: number; cause?: string } = { count: 0 };

  constructor(private readonly to: Destination) {
    to.data(VERSION_CHUNK);
  }

  // <<Open a converted session>>
  open({ start, zone, environment, locale, size, details, imported = {} }: Opening): void {
    this.finish();
    [this.time, this.isEnded, this.ending, this.damage] = [0, false, undefined, { count: 0 }];
    const fits = !start || start.seconds < 2 ** 32;
    if (!fits) this.to.lose("a start time after the year 2106");
    this.put({ type: "begin", start: fits ? start : null, zone });
    this.put({ type: "environment", entries: environment });
    this.put({ type: "locale", entries: locale.length ? locale : Array<string>(7).fill("") });
    this.put({ type: "resize", columns: 0, rows: 0, ...size });
    if (details) this.put({ type: "details", fields: { ...details, seal: undefined } });
    this.put({ type: "import", fields: imported });
  }

  private put(event: Happening): void {
    for (const chunk of this.encoder.encode(event, this.time)) this.to.data(chunk);
  }

  // <<Write an event to a converted session>>
  write(event: Happening, time: Nanoseconds): void {
    this.time = time;
    if ("fields" in event && /^(certificate|checkpoint|seal)$/.test(event.type)) {
      const { clock } = event.fields;
      this.to.lose("the seals, which hold only for the source");
      if (clock) this.put({ type: "act", fields: { act: "clock", clock } });
    } else if (event.type === "damage") {
      const fields = { act: "damage", kind: event.kind, message: event.message };
      if (event.data) this.to.lose("the bytes of damaged chunks");
      if (++this.damage.count <= 1000) this.put({ type: "act", fields });
      this.damage.cause = event.message;
    } else if (event.type === "unknown" && isReserved(event.code)) {
      this.to.lose("chunks of the original program's session that imitate ours");
    } else if (event.type === "output" && !event.own) {
      // <<Write output a little at a time>>
      if (event.data.length <= 8192) return this.put(event);
      for (let at = 0; at < event.data.length; at += 8192) {
        this.put({ type: "output", data: event.data.subarray(at, at + 8192) });
      }
    } else if (event.type === "end") {
      this.end(event, this.ending ?? {});
    } else {
      if (event.type === "ending") this.ending = event.fields;
      this.put(event);
    }
  }

  // <<End a converted session>>
  private end(event: Happening & { type: "end" }, ending: Fields): void {
    if (event.status === null && this.ending?.status !== "unknown") {
      this.put({ type: "ending", fields: { ...ending, status: "unknown" } });
    }
    this.put(event);
    this.isEnded = true;
  }

  finish(): void {
    if (this.isEnded) return;
    const ending = { reason: "the source has no end", cause: this.damage.cause };
    this.ending = undefined;
    this.end({ type: "end", status: null }, ending);
  }
}

// <<Chunk types that cannot be copied>>
function isReserved(code: number): boolean {
  return (code >= SO && code <= DLE) || Object.values<number>(TYPE).includes(code);
}
