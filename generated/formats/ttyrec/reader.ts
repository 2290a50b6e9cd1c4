// <<file: formats/ttyrec/reader.ts>> from appendices/formats/ttyrec/reader.lit.md. Generated: do not edit.
import { FrameClock, readFrames } from "../frames.js";
import type { EventMaker, Importing } from "../importer.js";
import type { InputFile } from "../inputs.js";

interface TtyrecFrame {
  readonly seconds: number;
  readonly microseconds: number;
  readonly length: number;
}

function frameAt(bytes: Buffer, at: number): TtyrecFrame {
  const word = bytes.readUInt32LE(at + 4);
  const seconds = bytes.readUInt32LE(at) + (word >>> 20) * 2 ** 32;
  return { seconds, microseconds: word & 0xfffff, length: bytes.readUInt32LE(at + 8) };
}

// <<What makes a frame impossible>>
const NO_TIME = "has an impossible time";

function faultOf({ seconds, microseconds, length }: TtyrecFrame): string | undefined {
  if (microseconds > 1e6 || seconds >= 253402300799) return NO_TIME;
  if (length <= 16 * 2 ** 20) return undefined;
  return `claims ${length} bytes, which passes the limit of 16 MiB`;
}

/** Why a file that begins with a time of our age is not taken for ttyrec, if it does. */
export function refusalOf(head: Buffer): string | undefined {
  const frame = head.length >= 12 ? frameAt(head, 0) : undefined;
  return frame && isOfOurAge(frame) ? faultOf(frame) : undefined;
}

function isOfOurAge({ seconds, microseconds }: TtyrecFrame): boolean {
  return seconds > 9e8 && seconds < 2 ** 32 && microseconds < 1e6;
}

// <<Recognising ttyrec>>
export function isTtyrec(head: Buffer): boolean {
  if (head.length < 12) return false;
  const first = frameAt(head, 0);
  const next = 12 + first.length;
  if (faultOf(first)) return false;
  if (first.length > 0 && (next === head.length || isOfOurAge(first))) return true;
  if (next + 12 > head.length) return false;
  const second = frameAt(head, next);
  const gap = second.seconds - first.seconds;
  const follows = faultOf(second) !== NO_TIME && gap >= 0 && gap < 31 * 86400;
  return follows && first.length + second.length > 0;
}

// <<Reading ttyrec's frames>>
export function readTtyrec(out: EventMaker, input: InputFile): Importing {
  const clock = new FrameClock(out);
  return readFrames(out, input, 12, (bytes) => {
    const frame = frameAt(bytes, 0);
    const fault = faultOf(frame);
    if (fault) return fault;
    if (out.session === 0) {
      clock.begin(frame);
      out.ending = { status: null };
    }
    clock.moveTo(frame);
    return { type: "output", length: frame.length };
  });
}
