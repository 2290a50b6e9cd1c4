// <<file: formats/ttyrec/writer.ts>> from appendices/formats/ttyrec/writer.lit.md. Generated: do not edit.
import type { Happening, Nanoseconds } from "../../format/events.js";
import type { Opening } from "../opening.js";
import type { Destination, ExportTarget, FormatWriter } from "../writer.js";

export function ttyrecTarget(to: Destination): ExportTarget {
  const writer = new TtyrecWriter(to);
  return { writer, holds: ["start", "fraction"], unit: 1000, reopens: true };
}

class TtyrecWriter implements FormatWriter {
  private origin = { seconds: 0, nanoseconds: 0 };
  private last: typeof this.origin | undefined;
  private isDated: boolean | undefined;

  constructor(private readonly to: Destination) {}

  open({ start }: Opening): void {
    this.isDated ??= start !== null;
    if (start && !this.isDated) this.to.lose("the start time of later sessions");
    this.origin = start && this.isDated
      ? { seconds: start.seconds, nanoseconds: start.nanoseconds ?? 0 }
      : (this.last ?? this.origin);
  }

  write(event: Happening, time: Nanoseconds): void {
    if (event.type !== "output" || event.data.length === 0) return;
    if (!this.last && time >= 1000) this.to.lose("the pause before the first output");
    // <<Write a ttyrec frame>>
    const since = Math.round((this.origin.nanoseconds + time) / 1000);
    const seconds = this.origin.seconds + Math.floor(since / 1e6);
    const microseconds = since % 1e6;
    const data = this.last ? event.data : event.data.subarray(0, 32768);
    const header = Buffer.allocUnsafe(12);
    header.writeUInt32LE(seconds % 2 ** 32, 0);
    header.writeUInt32LE(Math.floor(seconds / 2 ** 32) * 2 ** 20 + microseconds, 4);
    header.writeUInt32LE(data.length, 8);
    this.to.data(header);
    this.to.data(data);
    this.last = { seconds, nanoseconds: microseconds * 1000 };
    if (data !== event.data) this.write({ ...event, data: event.data.subarray(32768) }, time);
  }

  finish(): void {
    if (!this.last) this.to.lose("the session itself, which has no output to make a frame");
  }
}
