// <<file: formats/frames.ts>> from appendices/formats/data-log.lit.md. Generated: do not edit.
import { DataLog } from "./data-log.js";
import { type EventMaker, type Importing, Unreadable } from "./importer.js";
import type { InputFile } from "./inputs.js";

/** `readHeader` says what follows a header, or else why it is impossible. */
export async function* readFrames(
  out: EventMaker, input: InputFile, headerSize: number,
  readHeader: (bytes: Buffer) => { type: "input" | "output"; length: number } | string,
): Importing {
  const log = new DataLog(input);
  for (;;) {
    if (log.ready < headerSize) {
      yield;
      if ((await log.want(headerSize)) === 0) return;
    }
    const { offset } = log;
    out.offset = offset;
    const frame = log.ready >= headerSize ? readHeader(log.take(headerSize)) : undefined;
    if (typeof frame === "string") {
      throw new Unreadable(`the frame at offset ${offset} ${frame}`);
    }
    if (frame && log.ready >= frame.length) out.data(frame.type, log.take(frame.length));
    else if (frame) yield* log.pour(out, frame.type, frame.length);
    if (out.isFull) yield;
    if (!frame || log.offset < offset + headerSize + frame.length) {
      const how = "is cut off by the end of the file";
      return out.damage("cut", `the frame at offset ${offset} ${how}`);
    }
  }
}

// <<The clock of frames>>
interface FrameTime {
  readonly seconds: number;
  readonly microseconds: number;
}

export class FrameClock {
  private last: FrameTime = { seconds: 0, microseconds: 0 };

  constructor(private readonly out: EventMaker) {}

  begin(time: FrameTime): void {
    const { seconds, microseconds } = (this.last = time);
    const nanoseconds = Math.min(microseconds, 999_999) * 1000;
    this.out.begin({ start: seconds < 365 * 86400 ? null : { seconds, nanoseconds } });
  }

  moveTo(time: FrameTime): void {
    const { last, out } = this;
    const seconds = time.seconds - last.seconds;
    out.moveTo(out.time + (seconds * 1e6 + time.microseconds - last.microseconds) * 1000);
    this.last = time;
  }
}
